"""Each year's fish, mean length and Z, to show whether a stock is changing."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.catches import by_age, by_length
from fishxl.core.assessment.fish import measured
from fishxl.core.assessment.fit import Fit, Notices
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.tables import entered, only, read_years
from fishxl.core.checks import Floats, quietly
from fishxl.core.classes import open_ended
from fishxl.core.errors import InputError, Mask, WaitingError, attempt, doubt
from fishxl.core.notices import Level, Notice, Place
from fishxl.core.series import series
from fishxl.core.statistics import critical

MOST_YEARS = 40
FEWEST_FISH = 50
Interval = tuple[float, float, float]
_NONE: Interval = (math.nan,) * 3


class Year(NamedTuple):
    """The mean length is in cm. Each figure has its 95% limits after it. ``notices`` are about that year's Z."""

    year: int
    fish: float
    mean_length: Interval
    Z: Interval
    notices: Notices


class _Table(NamedTuple):
    """Each row's year and number of fish, and how some rows give a catch curve."""

    years: Floats
    fish: Floats
    curve: Callable[[Mask], Fit]


@quietly
def yearly(
    inputs: Mapping[str, Any] | None,
    growth: Fit | None = None,
    ages: ArrayLike | None = None,
    lengths: ArrayLike | None = None,
    years: ArrayLike | None = None,
    catch_ages: ArrayLike | None = None,
    catch_at_age: ArrayLike | None = None,
    catch_age_years: ArrayLike | None = None,
    catch_lengths: ArrayLike | None = None,
    catch_at_length: ArrayLike | None = None,
    catch_length_years: ArrayLike | None = None,
) -> list[Year]:
    """Every year's Z comes from one table and one method, so that the years can be compared."""
    settings, curve = Inputs(inputs), growth or Fit()
    age, length, year = _columns(ages, lengths, years)
    age_class, age_catch, age_year = _columns(catch_ages, catch_at_age, catch_age_years)
    middle, length_catch, length_year = _columns(catch_lengths, catch_at_length, catch_length_years)
    sizes = measured(settings, "length", length)

    def table(years: ArrayLike, fish: ArrayLike, curve: Callable[[Mask], Fit]) -> _Table:
        numbers = np.nan_to_num(series("catches", fish))
        return _Table(read_years(years, numbers > 0), numbers, curve)

    fish = table(
        year, 1.0 * (entered(age) | entered(length)), lambda r: by_age(settings, only(r, age), only(r, length))
    )
    measured_fish = table(year, 1.0 * entered(length), lambda r: by_length(settings, only(r, length), None, curve))
    at_age = table(age_year, age_catch, lambda r: by_age(settings, only(r, age_class), np.nan, only(r, age_catch)))
    at_length = table(
        length_year, length_catch, lambda r: by_length(settings, only(r, middle), only(r, length_catch), curve)
    )
    ranked = [at_age, at_length, fish if entered(age).any() else measured_fish]
    if settings.word("z_from", "automatic", "age", "length") == "length":
        ranked = [at_length, measured_fish, at_age]
    source = next((each for each in ranked if not np.isnan(each.years).all()), None)
    if source is None:
        raise WaitingError("stock_wants_years")
    sized = measured_fish
    if not np.isnan(at_length.years).all():
        sized, sizes = at_length, open_ended("midlengths", middle)[0] * settings.factor("length")

    every = np.unique(np.append(source.years, sized.years))
    every = every[~np.isnan(every)]
    if every.size > MOST_YEARS:
        doubt("stock_too_many_years", count=every.size, most=MOST_YEARS)
    return [_year(x, source, sized.fish * (sized.years == x), sizes) for x in every[-MOST_YEARS:]]


def _columns(*columns: ArrayLike | None) -> list[ArrayLike]:
    sizes = {np.size(column) for column in columns if column is not None}
    if len(sizes) > 1:
        raise InputError("stock_columns_differ", at=Place("years"))
    return [np.full(max(sizes, default=1), np.nan) if column is None else column for column in columns]


def _year(year: float, source: _Table, numbers: Floats, sizes: Floats) -> Year:
    rows = source.years == year
    fish, mean = float(source.fish[rows].sum()), _mean(sizes, numbers)
    if fish < FEWEST_FISH:
        few = Notice("stock_year_has_few_fish", Level.WAITING, facts={"count": fish, "least": FEWEST_FISH})
        return Year(int(year), fish or float(numbers.sum()), mean, _NONE, (few,))
    fit, notices = attempt(partial(source.curve, rows))
    return Year(int(year), fish, mean, _not_below_0(fit) if fit else _NONE, notices)


def _not_below_0(fit: Fit) -> Interval:
    lower, upper = fit.limits("Z")
    return fit["Z"], max(lower, 0.0), upper


def _mean(sizes: Floats, numbers: Floats) -> Interval:
    known = (numbers > 0) & ~np.isnan(sizes)
    x, weights = sizes[known], numbers[known]
    if (n := weights.sum()) < 2:
        return _NONE
    mean = float(weights @ x / n)
    reach = float(critical(0.95, n - 1) * np.sqrt(weights @ (x - mean) ** 2 / (n - 1) / n))
    return mean, mean - reach, mean + reach
