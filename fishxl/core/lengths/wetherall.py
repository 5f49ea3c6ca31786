"""Linf and Z/K from the mean length of the fish above each length (Powell 1979; Wetherall 1986)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, finite, quietly, single
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.lengths.frequencies import Frequencies, read_catch
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Quantity
from fishxl.core.statistics import Estimates, generator, percentile, tail

_RESAMPLES = 1000
_FEWEST_ABOVE = 10  # by default, a class is fitted if it and the longer ones hold this many fish


@takes_a_table
@quietly
def powell_wetherall(
    midlengths: ArrayLike,
    catches: ArrayLike,
    first_length: float | None = None,
    last_length: float | None = None,
    confidence: float = 0.95,
    seed: int = 0,
) -> Estimates:
    """Linf and Z/K of a stock in a steady state. Fish that differ in Linf make both too high.

    The line's points share their fish, so the errors come from resampling the fish, not from the regression.
    """
    return fit_wetherall(read_catch(midlengths, catches).trimmed(), first_length, last_length, confidence, seed)


def fit_wetherall(
    catch: Frequencies, first_length: float | None, last_length: float | None, confidence: float = 0.95, seed: int = 0
) -> Estimates:
    edge, random = tail(confidence), generator(seed)
    if catch.open_ended:
        raise InputError("lf_wetherall_open_class")
    fish = catch.measured().pooled.sum()
    shares = catch.pooled / catch.pooled.sum()
    chosen = _chosen(catch, shares * fish, first_length, last_length)
    intercept, slope = _lines(catch, shares, chosen)
    if not -1 < slope < 0:
        raise NoAnswerError("lf_wetherall_no_linf")
    resampled = random.multinomial(int(min(round(fish), 1e9)), shares, _RESAMPLES).astype(float)
    intercepts, slopes = _lines(catch, resampled, chosen)
    drawn = _parameters(intercepts, slopes)[:, (slopes > -1) & (slopes < 0)]
    if drawn.shape[1] < 0.5 * _RESAMPLES:
        raise NoAnswerError("lf_wetherall_few_fish")
    if drawn.shape[1] < 0.95 * _RESAMPLES:
        doubt("lf_wetherall_resamples", share=1 - drawn.shape[1] / _RESAMPLES)
    estimate = _parameters(intercept, slope)
    if estimate[0] > 1.5 * catch.largest:
        doubt("lf_linf_far_above_fish", Linf=Quantity(estimate[0], "length"), largest=Quantity(catch.largest, "length"))
    table = pd.DataFrame({"parameter": ["Linf", "Z_K"], "estimate": estimate, "se": drawn.std(axis=1, ddof=1)})
    for column, probability in ("lower", edge), ("upper", 1 - edge):
        table[column] = [percentile(row, probability) for row in drawn]
    first, last = catch.midlengths[chosen][[0, -1]]
    line = {"intercept": float(intercept), "slope": float(slope), "first_length": first, "last_length": last}
    return Estimates(table, line | {"n": int(chosen.sum())})


def _chosen(catch: Frequencies, fish: Floats, first_length: float | None, last_length: float | None) -> np.ndarray:
    x, slack = catch.midlengths, 0.1 * catch.width
    if first_length is None:
        chosen = x > x[np.argmax(fish)]
    else:
        chosen = x > single("first_length", finite("first_length", first_length)) - slack
    if last_length is None:
        chosen &= (_above(fish) >= max(_FEWEST_ABOVE, 0.005 * fish.sum())) & (x < x[-1])
    else:
        chosen &= x < single("last_length", finite("last_length", last_length)) + slack
    if chosen.sum() < 3:
        raise InputError("lf_wetherall_few_classes", count=int(chosen.sum()))
    return chosen


def _above(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def excess_lengths(catch: Frequencies, fish: Floats) -> Floats:
    """By how much the fish from each class up are longer, on average, than its lower edge."""
    return _above(fish * catch.midlengths) / _above(fish) - catch.edges[:-1]


def _lines(catch: Frequencies, fish: Floats, chosen: np.ndarray) -> tuple[Floats, Floats]:
    """Intercept and slope for each row of ``fish``. A class with no fish at or above it is no point."""
    cutoff, used = catch.edges[:-1][chosen], _above(fish)[..., chosen] > 0
    excess = np.where(used, excess_lengths(catch, fish)[..., chosen], 0)
    middle = used @ cutoff / used.sum(axis=-1)
    apart = used * (cutoff - middle[..., None])
    slope = (apart * excess).sum(axis=-1) / (apart**2).sum(axis=-1)
    return excess.sum(axis=-1) / used.sum(axis=-1) - slope * middle, slope


def _parameters(intercept: Floats, slope: Floats) -> Floats:
    return np.array([-intercept / slope, -(1 + slope) / slope])
