"""The parameters as the advice takes them, and the errors that they share."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from fishxl.core.assessment.fit import Fit
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.checks import Floats
from fishxl.core.fishery.risk import NORMAL

PUBLISHED, ASSUMED = "published", "assumed"
# The largest standard deviation of a logarithm: a 95% interval then spans a factor of over 100,000.
WIDEST = 3


@dataclass(frozen=True)
class Value:
    """An estimate with its own standard error, and where it comes from.

    ``powers`` are the slopes of its logarithm on those of earlier parameters, whose errors it inherits.
    For a parameter that is drawn as normal, they are the slopes of its value.
    ``correlations`` are with earlier parameters of the same fit, and ``limits`` are that fit's own.
    """

    estimate: float = math.nan
    se: float = math.nan
    source: str = ""
    powers: Mapping[str, float] = field(default_factory=dict)
    correlations: Mapping[str, float] = field(default_factory=dict)
    limits: tuple[float, float] = math.nan, math.nan

    @property
    def known(self) -> bool:
        return not math.isnan(self.estimate)


def fitted(fit: Fit, label: str, source: str) -> Value:
    slope = fit[f"{label}_by_Linf"]
    return Value(
        fit[label], fit.error(label), source, {} if math.isnan(slope) else {"Linf": slope}, {}, fit.limits(label)
    )


def interval(symbol: str, value: Value, se: float) -> tuple[float, float]:
    """The 95% limits, given the whole standard error: a fit's own if it inherits none, and else those of the draws."""
    if not se > 0:
        return math.nan, math.nan
    if math.isclose(se, value.se) and not math.isnan(value.limits[0]):
        return value.limits
    x, reach = np.float64(value.estimate), 1.96 * se
    return (x - reach, x + reach) if symbol in NORMAL else (x * np.exp(-reach / x), x * np.exp(reach / x))


def shared_errors(values: Mapping[str, Value]) -> tuple[Floats, Floats]:
    """The whole standard error of each of the PARAMETERS, and their correlations."""
    place = {symbol: index for index, symbol in enumerate(PARAMETERS)}
    scales = np.nan_to_num([1 if symbol in NORMAL else values[symbol].estimate for symbol in place])
    own = np.nan_to_num([values[symbol].se for symbol in place]) / np.where(scales == 0, 1, scales)
    covariance = np.zeros((len(place), len(place)))
    for symbol, i in place.items():
        value, powers = values[symbol], np.zeros(len(place))
        powers[[place[other] for other in value.powers]] = list(value.powers.values())
        row = powers @ covariance
        row[i] = row @ powers + own[i] ** 2
        for other, r in value.correlations.items():
            if values[other].source == value.source and not math.isnan(r):
                row[place[other]] += r * own[i] * own[place[other]]
        covariance[i] = covariance[:, i] = row
    spreads = np.sqrt(np.diag(covariance))
    divisors = np.where(spreads == 0, 1, spreads)
    correlations = covariance / np.outer(divisors, divisors)
    np.fill_diagonal(correlations, 1)
    return spreads * np.where(scales == 0, 1, scales), correlations
