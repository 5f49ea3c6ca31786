"""A pond from its last sample on: when the fish reach a weight, what they will eat, and when to harvest."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.errors import NoAnswerError, WaitingError, attempt, doubt
from fishxl.core.ponds.forecast import fit_trend
from fishxl.core.ponds.reports.farm import Farm
from fishxl.core.ponds.reports.one_pond import fed_budget, shown_population
from fishxl.core.ponds.reports.projection import History, Trial
from fishxl.core.ponds.totals import pond_sum

LONGEST = 730  # days
MOST_WEEKS = 40  # in the schedule, whose last period is longer if it must be


class Days(NamedTuple):
    """A figure for each day from the last sample. The weights are one species', and the rest are the whole pond's.

    ``production`` is counted from the first sample, and ``feed`` from the last.
    """

    dates: Floats
    weight: Floats
    lower: Floats
    upper: Floats
    above_target: Floats
    number: Floats
    biomass: Floats
    production: Floats
    feed: Floats


class Crowding(NamedTuple):
    """The day that the pond is full, if any, and the share of its fish to take then, to stay below up to harvest."""

    day: int | None
    share: float


class Profit(NamedTuple):
    """The best day, unless profit still rises at the end, and what waiting until then gains over selling now."""

    day: int | None
    gain: float


@dataclass(frozen=True)
class Outlook:
    """Days are positions in ``days``, and None where they never come. The forecast ends on the day ``end``."""

    species: Any
    target: float
    confidence: float
    history: History
    days: Days
    harvest: int | None
    earliest: int | None
    latest: int | None
    end: int
    conversion: float
    crowding: Crowding | None
    profit: Profit | None
    trial: Trial | None

    @property
    def schedule(self) -> dict[str, Floats]:
        """A row for the start of each week, with the feed until the next row, and a last one for the harvest."""
        last = self.end if self.harvest is None else self.harvest
        rows = np.append(np.arange(0, last, 7)[:MOST_WEEKS], last)
        on_date = {name: values[rows] for name, values in self.days._asdict().items()}
        length, feed = (np.append(np.diff(values), np.nan) for values in (on_date["dates"], on_date["feed"]))
        fed = {"days": length, "feed": feed, "daily_feed": feed / length, "total_feed": on_date["feed"] + feed}
        return on_date | fed | {"feeding_rate": feed / length / on_date["biomass"]}


def look_ahead(farm: Farm) -> Outlook:
    settings = farm.settings
    if np.isnan(target := settings.amount("target_weight")):
        raise WaitingError("outlook_needs_target")
    if not farm.ponds[0].dated:
        raise NoAnswerError("outlook_needs_dates")
    shown = shown_population(farm)
    if not shown.numbers_after[-1]:
        raise NoAnswerError("outlook_no_fish")
    history = History.of(shown, settings.grams)
    conversion = _conversion(farm)
    days, reach = _days(farm, shown.rows["species"][0], history, target, conversion)

    harvest, earliest, latest = (_first(x >= target * (1 - 1e-12)) for x in (days.weight, days.upper, days.lower))
    if harvest is None:
        doubt("outlook_never", years=LONGEST // 365)
        earliest = latest = None
    elif harvest == 0:
        latest = 0
    elif harvest > reach:
        doubt("outlook_too_far", days=harvest, reach=float(np.ptp(history.dates)))
    end = min(max(harvest or 0, reach, 1), LONGEST)
    last = end if harvest is None else harvest
    if not np.isnan(conversion) and np.isnan(days.feed[last]):
        doubt("outlook_biomass_falls")
    return Outlook(
        farm.species_of(shown) if len(farm.ponds[0].populations) > 1 else "",
        target,
        settings.confidence_level,
        history,
        days,
        harvest,
        earliest,
        latest,
        end,
        conversion,
        _crowding(farm, days.biomass[: end + 1], last),
        _profit(farm, days, end),
        history.tried(settings.confidence_level),
    )


def _first(true: NDArray[np.bool_]) -> int | None:
    return int(true.argmax()) if true.any() else None


def _conversion(farm: Farm) -> float:
    if not np.isnan(typed := farm.settings.amount("expected_feed_conversion")):
        return typed
    own = fed_budget(farm).feed_conversion or np.nan
    if np.isnan(own):
        doubt("outlook_needs_conversion")
    return own


def _days(farm: Farm, species: float, shown: History, target: float, conversion: float) -> tuple[Days, int]:
    """Also the last day that is no further ahead than the samples reach back."""
    (pond,), settings = farm.ponds, farm.settings
    dates = pond.rows["dates"].max() + np.arange(LONGEST + 1.0)
    trend = fit_trend(shown.dates, shown.growth)
    weight, lower, upper = trend.on(dates, settings.confidence_level)
    number, biomass, production = np.zeros((3, dates.size))
    for one in (one for one in pond.populations if one.numbers_after[-1]):
        history, weights = shown, weight
        if one.rows["species"][0] != species:
            history = History.of(one, settings.grams)
            weights = _weights_of_another(history, dates, farm.species_of(one))
        numbers = history.numbers_on(dates)
        between = (numbers + np.append(history.number, numbers[:-1])) / 2
        number, biomass = number + numbers, biomass + numbers * weights / 1000
        production += np.cumsum(between * np.diff(weights, prepend=history.growth[-1])) / 1000
    production += pond_sum(pond, settings.model).value * settings.kg
    gain = np.diff(biomass, prepend=biomass[0])
    feed = conversion * np.cumsum(np.where(gain < 0, np.nan, gain))  # a shrinking stock still eats, but how much?
    above = special.ndtr(np.log(weight / target) / shown.spread - shown.spread / 2)
    reach = int(trend.day + trend.reach - dates[0])
    return Days(dates, weight, lower, upper, above, number, biomass, production, feed), reach


def _weights_of_another(history: History, dates: Floats, species: Any) -> Floats:
    if trend := attempt(lambda: fit_trend(history.dates, history.growth))[0]:
        return trend.on(dates)[0]
    doubt("outlook_species_held", species=species)
    return np.full(dates.size, history.growth[-1])


def _crowding(farm: Farm, biomass: Floats, harvest: int) -> Crowding | None:
    if np.isnan(capacity := farm.settings.amount("carrying_capacity")):
        return None
    if np.isnan(most := capacity * farm.hectares[0]):
        doubt("outlook_needs_area")
        return None
    return Crowding(_first(biomass >= most), max(0.0, float(1 - most / biomass[: harvest + 1].max())))


def _profit(farm: Farm, days: Days, end: int) -> Profit | None:
    amounts = [farm.settings.amount(name, may_be_0=True) for name in ("price", "feed_price", "daily_cost")]
    if np.isnan(amounts).any() or np.isnan(days.feed[0]):
        if not np.isnan(amounts).all():
            doubt("outlook_needs_prices")
        return None
    price, feed_price, daily_cost = amounts
    profit = (price * days.biomass - feed_price * days.feed - daily_cost * np.arange(days.dates.size))[: end + 1]
    best = int(np.nanargmax(profit))
    return Profit(best if best < end else None, float(profit[best] - profit[0]))
