"""One species of a pond, carried forward from its last sample."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import attempt
from fishxl.core.ponds.forecast import FEWEST_SAMPLES, fit_trend
from fishxl.core.ponds.samples import Pond

_TRIED = 3  # samples
_SLOWER = 0.6  # of the daily gain before


class Trial(NamedTuple):
    """The last samples, as they were weighed and as the samples up to ``origin`` forecast them."""

    origin: float
    dates: Floats
    weighed: Floats
    forecast: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True)
class History:
    """The weighings of the crop that is now in the pond, in g.

    Harvesting the largest fish lowers the mean weight, and is no loss of growth. So each weight times its ``scale``
    is what the fish that are now in the pond would have weighed.
    """

    dates: Floats
    weights: Floats
    scale: Floats
    biomass: Floats
    number: float  # after the last harvest or stocking
    mortality: float  # Z, per day
    spread: float  # the standard deviation of single fish's log weights, or NaN

    @classmethod
    def of(cls, one: Pond, grams: float) -> "History":
        rows, steps = one.rows, one.intervals
        start = int(np.flatnonzero(np.append(True, rows["numbers"][1:] == one.harvested[1:]))[-1])
        dates, weights = rows["dates"][start:], rows["weights"][start:]
        scale = np.cumprod((one.weights_after[start:] / weights)[::-1])[::-1]
        mortality = max(0.0, float(np.nansum(steps.Z[start:]) / np.ptp(dates))) if dates.size > 1 else 0.0
        used = rows["weighed"][start:] > 0
        used[[0, -1]] = True
        sd = np.where(rows["sd_weights"] > 0, rows["sd_weights"], np.sqrt(rows["var_weights"] * rows["fish_weighed"]))
        varied = (sd[start:] / weights)[sd[start:] > 0]
        spread = float(np.sqrt(np.log1p(varied[-1] ** 2))) if varied.size else np.nan
        biomass = (rows["numbers"][start:] * weights)[used]
        return cls(dates[used], weights[used] * grams, scale[used], biomass, one.numbers_after[-1], mortality, spread)

    @property
    def growth(self) -> Floats:
        return self.weights * self.scale

    def numbers_on(self, days: Floats) -> Floats:
        return self.number * np.exp(-self.mortality * (days - self.dates[-1]))

    def is_slowing(self) -> bool:
        """Whether the last third of the time had much less gain than the third before, and a heavier stock."""
        thirds = np.linspace(self.dates[0], self.dates[-1], 4)[1:]
        before, lately = np.diff(np.interp(thirds, self.dates, self.growth))
        heavier = self.biomass[-1] > np.interp(thirds[0], self.dates, self.biomass)
        return bool(self.dates.size > FEWEST_SAMPLES and lately < _SLOWER * before and heavier)

    def tried(self, confidence: float) -> Trial | None:
        """Up to three last samples are held back, if they are no further ahead than the others reach back."""
        dates, size = self.dates, self.dates.size
        for kept in range(max(FEWEST_SAMPLES, size - _TRIED), size):
            if dates[-1] - dates[kept - 1] <= dates[kept - 1] - dates[0] or kept == size - 1:
                return self._held_back(kept, confidence)
        return None

    def _held_back(self, kept: int, confidence: float) -> Trial | None:
        if not (trend := attempt(lambda: fit_trend(self.dates[:kept], self.growth[:kept]))[0]):
            return None
        forecast = trend.on(self.dates[kept:], confidence) / self.scale[kept:]
        return Trial(trend.day, self.dates[kept:], self.weights[kept:], *forecast)
