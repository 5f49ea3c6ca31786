"""The mean weight on dates to come, from the samples so far.

W^c is taken to rise in a straight line from the last sample, where c = 1 is a steady daily gain and c = 0 a steady
SGR. The forecast is the mean over c, weighted by how well each fits and by what is usual on farms.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, quietly
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt
from fishxl.core.notices import Place
from fishxl.core.series import aligned, day_numbers, filled
from fishxl.core.statistics import critical

FEWEST_SAMPLES = 3
_POWERS = np.linspace(1e-6, 1.25, 26)[:, None]
_USUAL_POWER, _POWER_SPREAD = 0.95, 0.2
_MEMORY = 0.7  # what a sample counts for, against one that is a mean interval later
_NOISE = 0.04  # of the last weight: a closer fit than this is luck, and says no more about c
# The log error of a forecast, on real crops: a part that is always there, and a share of the log growth.
_LEAST_ERROR, _GROWTH_ERROR = 0.07, 0.3


@dataclass(frozen=True)
class Trend:
    """Growth from the last sample on. ``slopes``, their variances and ``chances`` have a row for each power."""

    day: float
    weight: float
    reach: float  # the days from the first sample to the last
    slopes: Floats
    variances: Floats
    chances: Floats

    def on(self, days: Floats, confidence: float = 0.95) -> Floats:
        """Three rows: the mean weight on each of these days, and its lower and upper prediction limits."""
        ahead = days - self.day
        stretch = _POWERS * self.slopes * ahead
        growths = np.log1p(stretch) / _POWERS
        growth = self.chances @ growths
        variance = self.chances @ ((growths - growth) ** 2 + self.variances * (ahead / (1 + stretch)) ** 2)
        margin = critical(confidence) * np.sqrt(variance + _LEAST_ERROR**2 + (_GROWTH_ERROR * growth) ** 2)
        return self.weight * np.exp([growth, growth - margin, growth + margin])


def fit_trend(days: Floats, weights: Floats) -> Trend:
    """From samples in order of time, with one for each day."""
    if days.size < FEWEST_SAMPLES:
        raise InputError("forecast_few_samples", count=days.size, least=FEWEST_SAMPLES)
    reach, ratios = days[-1] - days[0], weights / weights[-1]
    shares = _MEMORY ** ((days[-1] - days) / reach * (days.size - 1))
    shares /= shares.sum()
    x = days - shares @ days
    leverage = shares * x / (shares @ x**2)
    if leverage @ ratios <= 1e-12 / reach or weights[-1] <= weights[0]:
        raise NoAnswerError("forecast_no_growth")

    y = np.expm1(_POWERS * np.log(ratios)) / _POWERS
    slopes = y @ leverage
    scatter = (y - (y @ shares)[:, None] - slopes[:, None] * x) ** 2 @ shares
    # Box and Cox's scaling makes the scatter of different powers comparable.
    comparable = scatter / np.exp(shares @ np.log(ratios)) ** (2 * (_POWERS[:, 0] - 1))
    samples = 1 / (shares @ shares)
    score = -samples * np.log(comparable + _NOISE**2) - ((_POWERS[:, 0] - _USUAL_POWER) / _POWER_SPREAD) ** 2
    chances = np.exp((score - score.max()) / 2)
    variances = scatter * samples / max(samples - 2, 0.5) * (leverage @ leverage)
    slopes = np.maximum(slopes, 0)[:, None]
    return Trend(float(days[-1]), float(weights[-1]), float(reach), slopes, variances[:, None], chances / chances.sum())


@quietly
def forecast_weights(
    dates: ArrayLike, weights: ArrayLike, future_dates: ArrayLike, confidence: float = 0.95
) -> pd.DataFrame:
    """The mean weight on each future date, with the interval in which a sample's mean should then lie.

    Samples may be in any order, and several weights on one date are averaged. The forecast knows nothing of a
    coming winter, a disease or a change of feed.
    """
    past, future = (list(np.ravel(values)) for values in (dates, future_dates))
    days = day_numbers(past + future)
    rows = filled({"weights": weights, "dates": days[: len(past)]})
    rows.positive("weights")
    sampled, day = np.unique(rows["dates"], return_inverse=True)
    trend = fit_trend(sampled, np.bincount(day, rows["weights"]) / np.bincount(day))
    wanted = aligned(future_dates=days[len(past) :])["future_dates"]
    if np.isnan(wanted).all():
        raise InputError("forecast_no_dates")
    if (earlier := wanted < trend.day).any():
        raise DomainError("forecast_past_date", at=Place("future_dates", int(earlier.argmax())))
    if (far := wanted > trend.day + trend.reach).any():
        doubt("forecast_too_far", at=Place("future_dates", int(far.argmax())), days=trend.reach)
    weight, lower, upper = trend.on(wanted, confidence)
    return pd.DataFrame({"date": future, "weight": weight, "lower": lower, "upper": upper})
