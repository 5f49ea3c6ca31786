"""Single lengths as counts by class and date."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, floats, option, positive, quietly, single
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.lengths.dates import DAY_ZERO, are_years, calendar, decimal_years, serials
from fishxl.core.notices import Quantity
from fishxl.core.series import filled

MOST_CLASSES = 2_000
MOST_CELLS = 1_000_000
_WANTED_CLASSES = 45
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
PERIODS = "day", *_MONTHS_IN
_P = ParamSpec("_P")
_R = TypeVar("_R")


@quietly
def length_table(
    lengths: ArrayLike, dates: ArrayLike | None = None, width: float | None = None, period: str = "day"
) -> pd.DataFrame:
    """Counts with a row for each length class, under ``midlength``, and a column for each date, or ``count``.

    Classes start from 0 and hold their lower edge. Samples that are pooled by ``period`` stand at the mean
    date of their fish. The length methods take the table whole, as their first argument.
    """
    period = option("period", period, *PERIODS)
    days, real_dates = serials(np.nan if dates is None else dates)
    dated = not np.isnan(days).all()
    fish = filled({"lengths": lengths}, {"dates": days if dated else 0})
    if not len(fish):
        raise InputError("lf_no_lengths")
    fish.positive("lengths")
    step = class_width(fish["lengths"]) if width is None else single("width", positive("width", width))
    if len(fish) >= 20 and (giant := fish["lengths"] > 2 * _large(fish["lengths"])).any():
        doubt("lf_giant", fish.at("lengths", giant))

    classes = np.floor(fish["lengths"] / step + 1e-6)
    first, size = classes.min(), classes.max() - classes.min() + 1
    if size > MOST_CLASSES:
        longest, each = (Quantity(x, "length") for x in (fish["lengths"].max(), step))
        raise DomainError("lf_narrow_classes", longest=longest, width=each, classes=size, most=MOST_CLASSES)
    sample, moments = pool_dates(fish["dates"], np.ones(len(fish)), period)
    if size * moments.size > MOST_CELLS:
        raise DomainError("lf_too_many_cells", classes=int(size), dates=moments.size, most=MOST_CELLS)
    counts = np.zeros((int(size), moments.size), int)
    np.add.at(counts, ((classes - first).astype(int), sample), 1)

    headings = list(pd.DatetimeIndex(calendar(moments))) if real_dates else moments.tolist()
    table = pd.DataFrame(counts, columns=pd.Index(headings if dated else ["count"], dtype=object))
    table.insert(0, "midlength", [float(f"{x:.12g}") for x in (first + np.arange(size) + 0.5) * step])
    return table


def split_table(table: pd.DataFrame) -> tuple[np.ndarray, Floats, Floats]:
    """The midlengths, dates and counts of a table as ``length_table`` gives it. Its headings may have become text."""
    headings = pd.Series(list(table.columns[1:]), dtype=object)
    numbers = pd.to_numeric(headings.map(str).str.removeprefix("X"), errors="coerce")
    undated = list(headings) == ["count"]
    dates = serials(numbers if undated or numbers.notna().all() else headings)[0]
    return table.iloc[:, 0].to_numpy(), dates, floats("counts", table.iloc[:, 1:].to_numpy())


def takes_a_table(method: Callable[_P, _R]) -> Callable[_P, _R]:
    """Let ``length_table``'s result stand for a method's midlengths and the arguments with its dates and counts."""
    dated = "dates" in inspect.signature(method).parameters
    untyped: Callable[..., _R] = method

    @wraps(method)
    def call(*positional: Any, **named: Any) -> _R:
        table = positional[0] if positional else named.get("midlengths")
        if not (isinstance(table, pd.DataFrame) and table.shape[1] > 1):
            return untyped(*positional, **named)
        named.pop("midlengths", None)
        midlengths, dates, counts = split_table(table)
        return untyped(midlengths, *[dates] * dated, counts, *positional[1:], **named)

    return call


def pool_dates(days: Floats, fish: Floats, period: str) -> tuple[np.ndarray, Floats]:
    """The sample that each date falls in, and each sample's date: the mean over its ``fish``."""
    in_years = are_years(days)
    if period == "day":
        moments, sample = np.unique(days if in_years else np.floor(days), return_inverse=True)
        return sample, moments
    if in_years:
        months = np.floor(12 * decimal_years(days))
    else:
        months = (calendar(days).astype("datetime64[M]") - DAY_ZERO.astype("datetime64[Y]")).astype(float)
    _, sample = np.unique(months // _MONTHS_IN[period], return_inverse=True)
    weights = fish + 1e-9
    moments = np.bincount(sample, weights * days) / np.bincount(sample, weights)
    return sample, moments if in_years else np.floor(moments + 1e-6)


def class_width(lengths: Floats) -> float:
    """A round width that gives 18 to 45 classes from 0 to the large fish.

    It is a multiple of the step in which the fish were measured, since classes that hold unequal numbers of
    steps show peaks that are not there.
    """
    large = _large(lengths)
    rounds = np.outer(10 ** (np.floor(np.log10(large)) + np.arange(-3, 1)), [1, 2, 5]).ravel()
    width = rounds[np.argmax(rounds * _WANTED_CLASSES >= large)]
    values, fish = np.unique(lengths, return_counts=True)
    gaps = np.diff(values)
    steps = np.append(rounds, np.quantile(gaps, 0.25, method="lower") if gaps.size else [])
    for step in np.sort(steps[(steps > width / 10) & (steps < large / 6)])[::-1]:
        marks = (values - values[np.argmax(fish)]) / step
        if lengths.size >= 20 and fish[abs(marks - marks.round()) < 0.01].sum() >= 0.8 * lengths.size:
            return float(f"{step * max(1, round(width / step)):.10g}")
    return float(f"{width:.10g}")


def _large(lengths: Floats) -> float:
    """A length near the top that a few mistyped fish do not move."""
    return float(np.quantile(lengths, 0.99, method="lower"))
