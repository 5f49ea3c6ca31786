"""What each pond of a trial achieved."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, positive, quietly
from fishxl.core.errors import InputError, doubt
from fishxl.core.ponds.samples import log_ratio
from fishxl.core.series import parted
from fishxl.core.trials.crops import Crop, read_crop, weights_on
from fishxl.core.trials.log import Log, Unit, read_log


class Measures(NamedTuple):
    """In the units of the samples. What they cannot give is NaN."""

    days: float
    initial_weight: float
    final_weight: float
    weight_gain: float
    daily_gain: float
    sgr: float
    survival: float
    production: float
    net_yield: float
    feed_conversion: float
    sgr_until_lost: float  # apart from sgr, since a few weeks' growth is not to be compared with a whole trial's


LABELS = "pond", "treatment", "block"
POND_COLUMNS = *LABELS, *Measures._fields


@dataclass(frozen=True)
class Outcome:
    """A pond, its species' crops, and each one's share of the fish at the start."""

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
    log = read_log(
        ponds, treatments, dates, blocks, species, numbers=numbers, weights=weights, feed=feed, areas=areas, **moves
    )
    rows = [(o.unit.pond, o.unit.treatment, o.unit.block, *o.measures) for o in outcomes(log)]
    return pd.DataFrame(rows, columns=POND_COLUMNS)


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
        elif len(parts) == 1 or part["species"][0] >= 0:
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
        feed_conversion=_conversion(unit, crops, start, end, net_yield) * feed_size,
        sgr_until_lost=sgr if lost else np.nan,
    )
    return Outcome(unit, crops, shares, measures)


def _conversion(unit: Unit, crops: list[Crop], start: float, end: float, net_yield: float) -> float:
    rows, dates = unit.rows, unit.rows["dates"]
    noted, during = ~np.isnan(rows["feed"]), (dates >= start) & (dates <= end)
    if np.isnan(net_yield) or not (rows["feed"] > 0).any():
        return np.nan
    if (outside := (rows["feed"] > 0) & ~during).any():
        doubt("trial_feed_outside", at=rows.at("feed", outside))
    feed, fed = rows["feed"][noted & during], dates[noted & during]
    if len(set(zip(fed[feed > 0], feed[feed > 0], strict=True))) < np.count_nonzero(feed):
        doubt("trial_feed_twice", at=rows.at("feed", 0), pond=unit.pond)
    if feed[fed == start].any() and feed[fed == end].any():
        doubt("trial_feed_on_first_date", at=rows.at("feed", noted & (dates == start)))
    # Feed may be one total, or stand at either end of each interval.
    weighed = crops[0].dates
    gaps = [np.diff(np.searchsorted(np.sort(fed), weighed, side)) == 0 for side in ("right", "left")]
    if np.unique(fed).size > 1 and gaps[0].any() and gaps[1].any():
        doubt("trial_feed_blank", at=rows.at("feed", dates == weighed[1:][gaps[0]][0]))
    if net_yield <= 0 and not any(crop.lost for crop in crops):
        doubt("trial_no_net_gain", at=rows.at("feed", 0), pond=unit.pond)
    return feed.sum() / net_yield if net_yield > 0 and feed.any() else np.nan
