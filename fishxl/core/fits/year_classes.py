"""Total mortality from a catch at age in which some year classes are stronger than others.

The catch at age x has the mean μ = exp(a - Z·x) and the variance μ + σ²μ²: chance, and the year class's strength
(compare Millar 2015). σ² is as large as the scatter needs, so that Pearson's X² equals its degrees of freedom.
"""

from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import Mask
from fishxl.core.fits.survival import decline

# Past the oldest fish, so many empty ages are still evidence of how fast the stock dies out.
EMPTY_AGES = 2
_LEAST_EXPECTED = 0.5  # fish in an age that counts towards the scatter
_FREE_STEPS, _MOST_STEPS = 8, 200


class YearClasses(NamedTuple):
    """Z for one step of age, and the catch expected at age 0. ``spread`` is σ, and ``df`` that of Z's error."""

    Z: float
    se: float
    first: float
    spread: float
    df: int

    def chance_of_none(self, ages: Floats) -> float:
        """The chance that no fish of these ages is caught."""
        mean, variance = self.first * np.exp(-self.Z * ages), max(self.spread**2, 1e-12)
        return float(np.exp(-np.log1p(variance * mean).sum() / variance))


def fit_year_classes(ages: Floats, catches: Floats, pooled: bool = False) -> YearClasses:
    """``ages`` are in steps from 0. If the last class is ``pooled``, it holds all the older fish too."""
    Z, _, expected = decline(ages, catches)
    Z = max(Z, 0.05) if pooled else Z
    level, variance = np.log(expected[0]) + Z * ages[0], 0.0
    for step in range(_MOST_STEPS):
        mean, lever, mixing = _classes(level, Z, ages, pooled)
        if step < _FREE_STEPS:  # an age near the limit could go in and out for ever
            counted = (mean > _LEAST_EXPECTED) | (np.arange(ages.size) < 3)
        before = variance
        if step > 1:
            variance = (variance + 3 * _variance(catches, mean, mixing, counted)) / 4
        damping = 1 + variance * mixing * mean
        # The larger of the observed and the expected curvature, so that a wild catch cannot make a step overshoot.
        weights = mean / damping * np.maximum(1, (1 + variance * mixing * catches) / damping)
        centre, scores = weights @ lever / weights.sum(), (catches - mean) / damping
        fall = scores @ (centre - lever) / (weights @ (lever - centre) ** 2)
        rise = scores.sum() / weights.sum() + fall * centre
        moved = np.max(abs(rise - fall * lever)[counted])
        share = min(1 / max(1, moved), Z / 2 / -fall if pooled and fall < 0 else 1)
        level, Z = level + share * rise, Z + share * fall
        if step > 1 and not (moved > 1e-9 or abs(variance - before) > 1e-9 * (1 + variance)):
            break
    weights = mean / damping
    information = weights @ (lever - weights @ lever / weights.sum()) ** 2
    return YearClasses(Z, information**-0.5, np.exp(level), variance**0.5, int(counted.sum()) - 2)


def _classes(level: float, Z: float, ages: Floats, pooled: bool) -> tuple[Floats, Floats, Floats]:
    """Each class's mean, the slope of its logarithm on -Z, and the share of σ² that it keeps."""
    mean, lever, mixing = np.exp(level - Z * ages), ages.copy(), np.ones(ages.size)
    if pooled:  # its many year classes partly even out
        mean[-1] /= -np.expm1(-Z)
        lever[-1] += 1 / np.expm1(Z)
        mixing[-1] = np.tanh(Z / 2)
    return mean, lever, mixing


def _variance(catches: Floats, mean: Floats, mixing: Floats, counted: Mask) -> float:
    """The σ² at which X² equals its degrees of freedom, or 0. Newton's method on 1/X², which is nearly straight."""
    terms, sizes = ((catches - mean) ** 2 / mean)[counted], (mixing * mean)[counted]
    df, variance = terms.size - 2, 0.0
    for _ in range(50):
        shrunk = terms / (damping := 1 + variance * sizes)
        if not (total := shrunk.sum()) > df * (1 + 1e-10):
            break
        variance += total * (total / df - 1) / (shrunk @ (sizes / damping))
    return variance
