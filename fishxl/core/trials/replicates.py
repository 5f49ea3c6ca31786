"""How many ponds a trial needs, and the difference that a trial could miss."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Real, finished, finite, positive, quietly, refuse
from fishxl.core.notices import Place
from fishxl.core.trials.anova import MOST_TREATMENTS
from fishxl.core.trials.studentized import tukey_critical, tukey_p

USUAL_POWER = 0.8
_MOST_REPLICATES = 100_000
_SURE = 1_000  # standard errors, beyond which SciPy's noncentral t can fail to converge


@quietly
def replicates_needed(
    sd: ArrayLike,
    difference: ArrayLike,
    treatments: ArrayLike = 2,
    power: ArrayLike = USUAL_POWER,
    confidence: ArrayLike = 0.95,
) -> Real:
    """The fewest ponds for each treatment with which Tukey's method finds a true difference between two of them.

    For two treatments this is the two-sided t test.
    """
    sd, difference = positive("sd", sd), finite("difference", difference)
    refuse(difference == 0, "trial_no_difference")
    k = finite("treatments", treatments)
    refuse(
        (k < 2) | (k > MOST_TREATMENTS) | (k % 1 != 0), "trial_not_a_number_of_treatments", k=k, most=MOST_TREATMENTS
    )
    power, confidence = finite("power", power), finite("confidence", confidence)
    for name, x in ("power", power), ("confidence", confidence):
        refuse((x < 0.5) | (x > 0.9999), "trial_not_a_chance", at=Place(name), value=x)
    n = np.vectorize(_fewest, otypes=[float])(abs(difference) / sd, k, power, 1 - confidence)
    return finished(n, np.isinf(n), "trial_too_many_replicates", most=_MOST_REPLICATES)


def _fewest(effect: float, k: float, power: float, alpha: float) -> float:
    def enough(n: float) -> bool:
        df = k * (n - 1)
        reached = special.nctdtrit(df, min(effect * np.sqrt(n / 2), _SURE), 1 - power)
        return bool(reached > 0 and tukey_p(reached, int(k), df) <= alpha)

    # If sd were known, and not estimated from the trial, this many would do. The true number is a few more.
    known = 2 * ((tukey_critical(alpha, int(k), 1e9) + special.ndtri(power)) / effect) ** 2
    if known > _MOST_REPLICATES:
        return np.inf
    n = max(2, np.floor(known))
    while not enough(n):
        n += 1
    return n


def detectable(se: float, k: int, df: float, alpha: float, power: float = USUAL_POWER) -> float:
    """The true difference that Tukey's method finds with that power, where a difference has the error ``se``."""
    from scipy.optimize import brentq

    t = tukey_critical(alpha, k, df)
    return se * brentq(lambda shift: special.nctdtr(df, shift, t) - (1 - power), 0, 2 * t + 3)
