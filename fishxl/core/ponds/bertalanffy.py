"""Production of a cohort with von Bertalanffy growth: Alagaraja's (1986) assumption IX."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Real, finished, finite, last_age, non_negative, positive, quietly, refuse
from fishxl.core.cohort import biomass_integral
from fishxl.core.growth import LARGEST_EXPONENT, growth_rate, weight_exponent


@quietly
def cohort_production(
    recruits: ArrayLike,
    Z: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    t_start: ArrayLike,
    t_end: ArrayLike | None = None,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    d: ArrayLike = 1,
) -> Real:
    """Production of ``recruits`` fish from age ``t_start`` to ``t_end``, in the unit of ``Winf``: eq. 17.

    Weight is Winf·(1 - exp(-K·d·(t - t0)))^(b/d).
    """
    recruits, Z, Winf = non_negative("recruits", recruits), non_negative("Z", Z), positive("Winf", Winf)
    t_start, t_end, t0 = finite("t_start", t_start), last_age("t_end", t_end), finite("t0", t0)
    refuse(t_start < t0, "cohort_starts_too_young", t=t_start, t0=t0)
    refuse(t_end < t_start, "cohort_ends_before_start", end=t_end, t=t_start)
    d = positive("d", d)
    rate, power = growth_rate(K) * d, weight_exponent(b) / d
    outside = (power < 0.5) | (power > LARGEST_EXPONENT)
    refuse(outside, "cohort_odd_power", power=power, most=LARGEST_EXPONENT)
    start, span = rate * (t_start - t0), rate * (t_end - t_start)
    growth = np.where(span > 0, biomass_integral(Z / rate + 1, start, span, power - 1), 0)
    return finished(recruits * Winf * power * np.exp(-start) * growth)
