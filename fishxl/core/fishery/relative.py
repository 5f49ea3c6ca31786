"""Beverton and Holt's (1964) relative yield per recruit, as FiSAT II presents it.

E = F/Z is the exploitation rate, ``Lc_Linf`` the length at first capture over Linf, and ``M_K`` is M/K.
"""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, non_negative, positive, quietly, refuse
from fishxl.core.fishery.solve import root
from fishxl.core.fishery.stock import suspect_ratio
from fishxl.core.notices import Place


def _read(Lc_Linf: ArrayLike, M_K: ArrayLike) -> tuple[Floats, Floats]:
    c, ratio = non_negative("Lc_Linf", Lc_Linf), positive("M_K", M_K)
    refuse(c >= 1, "lc_linf_not_below_1", Place("Lc_Linf"), value=c)
    suspect_ratio(ratio)
    return c, ratio


def _exploitation(E: ArrayLike) -> Floats:
    x = non_negative("E", E)
    refuse(x > 1, "e_above_1", Place("E"), value=x)
    return x


def _mean_weight(E: Real, c: Floats, ratio: Floats) -> Floats:
    """1 - 3U/(1+m) + 3U²/(1+2m) - U³/(1+3m), with U = 1 - c and m = K/Z, arranged so that no term is subtracted."""
    m = (1 - E) / ratio
    step = (1 - c) * m
    return c**3 + 3 * step / (1 + m) * (c**2 + 2 * step / (1 + 2 * m) * (c + step / (1 + 3 * m)))


def _slope(E: Real, c: Floats, ratio: Floats) -> Floats:
    """The derivative of E × the mean weight, by a complex step, which is exact for a rational function."""
    z = E + 1e-60j
    return np.imag(z * _mean_weight(z, c, ratio)) / 1e-60  # type: ignore[arg-type]


def _biomass(E: Real, c: Floats, ratio: Floats) -> Floats:
    return (1 - E) * _mean_weight(E, c, ratio) / _mean_weight(0, c, ratio)


# At Lc = 0 the slope returns to 0 at E = 1, which is no maximum.
_NEARLY_ONE = 1 - 1e-14


@quietly
def relative_yield_per_recruit(E: ArrayLike, Lc_Linf: ArrayLike, M_K: ArrayLike) -> Real:
    """Y'/R: yield in units of Winf, per fish alive at t0."""
    E, (c, ratio) = _exploitation(E), _read(Lc_Linf, M_K)
    return finished(E * (1 - c) ** ratio * _mean_weight(E, c, ratio))


@quietly
def relative_biomass_per_recruit(E: ArrayLike, Lc_Linf: ArrayLike, M_K: ArrayLike) -> Real:
    """B'/R: the biomass longer than Lc, over its unfished value."""
    return finished(_biomass(_exploitation(E), *_read(Lc_Linf, M_K)))


@quietly
def e_max(Lc_Linf: ArrayLike, M_K: ArrayLike) -> Real:
    """The E that gives the most yield. It exists only if Lc/Linf is below 3/(3 + M/K)."""
    c, ratio = _read(Lc_Linf, M_K)
    limit = 3 / (3 + ratio)
    return finished(root(_slope, 0.0, _NEARLY_ONE, c, ratio), c >= limit, "no_e_max", c=c, limit=limit)


@quietly
def e_01(Lc_Linf: ArrayLike, M_K: ArrayLike) -> Real:
    """The E at which dY'/dE is a tenth of its value at E = 0. It is not the E of F0.1."""

    def excess(E: Real, c: Floats, ratio: Floats) -> Floats:
        return _slope(E, c, ratio) / _slope(0, c, ratio) - 0.1

    c, ratio = _read(Lc_Linf, M_K)
    return finished(root(excess, 0.0, _NEARLY_ONE, c, ratio), excess(_NEARLY_ONE, c, ratio) > 0, "no_e_01", c=c)


@quietly
def e_50(Lc_Linf: ArrayLike, M_K: ArrayLike) -> Real:
    """The E that halves the unfished biomass."""
    return finished(root(lambda *args: _biomass(*args) - 0.5, 0.0, 1.0, *_read(Lc_Linf, M_K)))
