"""What each pond of a trial achieved."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, positive, quietly
from fishxl.core.errors import InputError, doubt
from fishxl.core.ponds.samples import log_ratio
from fishxl.core.series import Rows, parted
from fishxl.core.trials.crops import Crop, read_crop, survival, weights_on
from fishxl.core.trials.log import Log, Unit, read_log


class Measures(NamedTuple):
    """In the units of the samples. What they cannot give is NaN."""

    days: float = np.nan
    initial_weight: float = np.nan
    final_weight: float = np.nan
    weight_gain: float = np.nan
    daily_gain: float = np.nan
    sgr: float = np.nan
    survival: float = np.nan
    production: float = np.nan
    net_yield: float = np.nan
    feed_conversion: float = np.nan
    sgr_until_lost: float = np.nan  # apart from sgr: a few weeks' growth is not to be compared with a whole trial's


LABELS = "pond", "treatment", "block"
POND_COLUMNS = *LABELS, *Measures._fields
_HARVEST = 7  # days within which weighings are one harvest


@dataclass(frozen=True)
class Outcome:
    """A pond, its species' crops, and each one's share of the fish at the start. It has no crops if weighed once."""

    unit: Unit
    crops: list[Crop]
    shares: Floats
    measures: Measures

    @property
    def lost(self) -> bool:
        return any(crop.lost for crop in self.crops)

    @property
    def start(self) -> float:
        return float(min(crop.dates[0] for crop in self.crops))

    @property
    def weighed(self) -> Floats:
        """The days of its weighings, counted from the first."""
        return np.concatenate([crop.dates for crop in self.crops]) - self.start

    def weights(self, days: Floats) -> Floats:
        return self.shares @ [weights_on(self.start + days, crop.dates, crop.weights) for crop in self.crops]


@quietly
def specific_growth_rate(first_weight: ArrayLike, last_weight: ArrayLike, days: ArrayLike) -> Real:
    """100·ln(last/first)/days, in % a day."""
    first, last = positive("first_weight", first_weight), positive("last_weight", last_weight)
    return finished(100 * log_ratio(last, first) / positive("days", days))


@quietly
def trial_ponds(
    ponds: ArrayLike,
    treatments: ArrayLike,
    dates: ArrayLike | None,
    numbers: ArrayLike | None,
    weights: ArrayLike,
    feed: ArrayLike | None = None,
    areas: ArrayLike | None = None,
    blocks: ArrayLike | None = None,
    species: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
) -> pd.DataFrame:
    """A row for each pond, from its samples, in the unit of ``weights``. What the samples cannot give is NaN.

    Production is P4, and includes the growth of fish that later died. Net yield is the gain in live weight, with
    the fish harvested on the way and less those stocked: the dead count for nothing in it, or in feed conversion,
    which is feed over net yield. With ``areas``, production and net yield are per unit of area.
    """
    moves = {"harvested": harvested, "stocked": stocked}
    moves |= {"harvest_weights": harvest_weights, "stocked_weights": stocked_weights}
    labels = {"ponds": ponds, "treatments": treatments, "blocks": blocks, "species": species}
    log = read_log(labels, dates, {"numbers": numbers, "weights": weights, "feed": feed, "areas": areas, **moves})
    rows = [(o.unit.pond, o.unit.treatment, o.unit.block, *o.measures) for o in outcomes(log)]
    return pd.DataFrame(rows, columns=POND_COLUMNS)


def outcomes_of_any_log(log: Log, feed_size: float) -> list[Outcome]:
    """Also of one that has only counts, or only the weights at harvest."""
    weighings = [unit.rows.take(unit.rows["weighed"] > 0) for unit in log.units]
    if not any(map(len, weighings)):
        return _counted(log)
    spans = [np.ptp(part["dates"]) for rows in weighings if len(rows) for part in parted(rows, "species")]
    # Day numbers from the start, or feed, show that a short trial really was one.
    short = log.dated and all(
        rows["dates"].min(initial=np.inf) > 1 and not (rows["feed"] > 0).any() for rows in weighings
    )
    if (longest := np.max(spans)) >= _HARVEST or (longest and not short):
        return outcomes(log, feed_size)
    if max(spans):
        doubt("trial_one_harvest", days=max(spans) + 1)
    else:
        doubt("trial_one_weighing")
    return [
        Outcome(unit, [], np.zeros(0), Measures(final_weight=_harvest_weight(rows)))
        for unit, rows in zip(log.units, weighings, strict=True)
    ]


def _harvest_weight(rows: Rows) -> float:
    if not len(rows):
        return np.nan
    return float(np.average(rows["weights"], weights=rows["numbers"] if (rows["numbers"] > 0).all() else None))


def _counted(log: Log) -> list[Outcome]:
    found = []
    for unit in log.units:
        parts = parted(unit.rows, "species")
        starts = [(p["numbers"] + np.nan_to_num(p["stocked"]) - np.nan_to_num(p["harvested"]))[:-1] for p in parts]
        lived = np.nan
        if all(start.size for start in starts) and (first := np.array([start[0] for start in starts])).sum() > 0:
            lived = first @ [survival(n, p["numbers"][1:]) for n, p in zip(starts, parts, strict=True)] / first.sum()
        if lived > 1 + 1e-9:
            doubt("trial_numbers_rise", at=unit.rows.at("numbers", len(unit.rows) - 1))
        found.append(Outcome(unit, [], np.zeros(0), Measures(survival=lived)))
    return found


def outcomes(log: Log, feed_size: float = 1) -> list[Outcome]:
    """``feed_size`` is the unit of the feed, in that of the weights."""
    found = [outcome for unit in log.units if (outcome := _outcome(unit, log.dated, feed_size))]
    if not found:
        raise InputError("trial_none_weighed_twice")
    if lost := [o.unit.pond for o in found if o.lost]:
        whole = all(crop.lost for o in found if o.lost for crop in o.crops)
        doubt("trial_ponds_lost" if whole else "trial_species_lost", ponds=lost)
    if 0 < len(uncounted := [o.unit.pond for o in found if np.isnan(o.measures.survival)]) < len(found):
        doubt("trial_uncounted", ponds=uncounted)
    if (ratios := [o.measures.feed_conversion for o in found if o.measures.feed_conversion > 0]) and not (
        0.2 <= (usual := float(np.median(ratios))) <= 20
    ):
        doubt("trial_odd_conversion", usual=usual)
    return found


def _outcome(unit: Unit, dated: bool, feed_size: float) -> Outcome | None:
    rows, crops = unit.rows, []
    parts = [rows] if rows["species"][0] == rows["species"][-1] else parted(rows, "species")
    for part in parts:
        if crop := read_crop(part):
            crops.append(crop)
        else:
            code = "trial_weighed_once" if len(parts) == 1 else "trial_species_weighed_once"
            doubt(code, at=part.at("ponds", 0), pond=unit.pond)
    if not crops:
        return None

    # Fixed shares, so that the death of the smaller species does not pass for growth.
    numbers = np.array([crop.number for crop in crops])
    shares = numbers / numbers.sum() if numbers.sum() > 0 else np.full(len(crops), 1 / len(crops))
    first = np.array([crop.weights[0] for crop in crops])
    latest = np.array([crop.weights[-1] for crop in crops])
    grown = np.array([crop.dates[-1] - crop.dates[0] if dated else np.nan for crop in crops])
    sgr, lost = shares @ (100 * np.log(latest / first) / grown), any(crop.lost for crop in crops)
    last = latest * (np.nan if lost else 1)
    start, end = min(crop.dates[0] for crop in crops), max(crop.end for crop in crops)
    net_yield, area = sum(crop.net_yield for crop in crops), 1 if np.isnan(unit.area) else unit.area
    measures = Measures(
        days=end - start if dated else np.nan,
        initial_weight=shares @ first,
        final_weight=shares @ last,
        weight_gain=shares @ (last - first),
        daily_gain=shares @ ((last - first) / grown),
        sgr=np.nan if lost else sgr,
        survival=shares @ [crop.survival for crop in crops],
        production=sum(crop.production for crop in crops) / area,
        net_yield=net_yield / area,
        feed_conversion=_conversion(unit, lost, net_yield) * feed_size,
        sgr_until_lost=sgr if lost else np.nan,
    )
    return Outcome(unit, crops, shares, measures)


def _conversion(unit: Unit, lost: bool, net_yield: float) -> float:
    if not unit.rows["feed_known"].any():
        return np.nan
    if net_yield <= 0 and not lost:
        doubt("trial_no_net_gain", at=unit.rows.at("feed", 0), pond=unit.pond)
    return float(np.nansum(unit.rows["feed"]) / net_yield) if net_yield > 0 else np.nan
