"""A stock's parameters, checked once, and the unchecked curves that the fishery's functions share."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finite, last_age, non_negative, positive, refuse, suspect
from fishxl.core.cohort import biomass_integral, expand, integrate, relative_weight, survival_series
from fishxl.core.growth import growth_rate, weight_exponent
from fishxl.core.notices import Place

EARLIEST = np.array(-np.inf)
_FOR_EVER = last_age("tmax", None)


class Stock(NamedTuple):
    """Knife-edge selection at age tc, for a recruit alive at age tr."""

    M: Floats
    K: Floats
    Winf: Floats
    tc: Floats
    tr: Floats
    t0: Floats
    b: Floats
    tmax: Floats

    @property
    def reaching_capture(self) -> Floats:
        """The share of recruits that live to tc."""
        return np.exp(-self.M * (self.tc - self.tr))

    @property
    def peak_age(self) -> Floats:
        """The age at which an unfished cohort weighs most."""
        return self.t0 + np.log1p(self.b * self.K / self.M) / self.K

    @property
    def pace(self) -> Floats:
        """A rate of the size of the reference points, to scale a search for them."""
        return self.M + self.K + 1 / (self.tmax - self.tc)

    def shaped(self, values: Floats) -> Floats:
        """``values`` spread over every parameter, even one on which they do not depend."""
        return values + np.zeros(np.broadcast_shapes(*(x.shape for x in self)))

    def weight_years(self, Z: Real, first: Floats, last: Floats, fish: Real = 1) -> Floats:
        """The integral of survival × weight between two ages, for ``fish`` alive at the first."""
        K = self.K
        span = np.float64(last) if isinstance(last, float) and last == np.inf else K * (last - first)
        return self.Winf / K * fish * biomass_integral(Z / K, K * (first - self.t0), span, self.b)

    def weight_moment(self, Z: Real, first: Floats, last: Floats) -> Floats:
        """Minus the derivative of ``weight_years`` by Z."""
        K = self.K
        span, start = K * (last - first), K * (first - self.t0)
        return self.Winf / K**2 * integrate(lambda y, *rest: y * relative_weight(y, *rest), Z / K, span, start, self.b)

    def biomass(self, F: Real) -> Floats:
        """Biomass per recruit older than tc."""
        return self.weight_years(F + self.M, self.tc, self.tmax, self.reaching_capture)

    def slope(self, F: Real) -> Floats:
        """dY/dF, per fish alive at tc and in units of Winf/K."""
        return self.slope_series(F, 1)[0]

    def slope_series(self, F: Real, terms: int) -> Floats:
        """The slope where Z is (F + M)·(1 + d), as a power series in d.

        It is integrated by parts into mortality less growth. The direct form is a difference of two nearly
        equal integrals when F is large, which is where the existence of Fmax is decided.
        """
        K = self.K
        p, start, span = (F + self.M) / K, K * (self.tc - self.t0), K * (self.tmax - self.tc)
        series = expand(terms, _net_loss, p, span, start, self.b, self.M / K)
        if np.isinf(span).all():
            return series
        span = np.broadcast_to(np.where(np.isinf(span), 0, span), series.shape[1:])
        return series + span * relative_weight(span, start, self.b) * survival_series(terms, p * span)


def _net_loss(y: Floats, start: Floats, b: Floats, mortality: Floats) -> Floats:
    """y·r^(b - 1)·((mortality + b)·r - b), worked in place, since a simulation spends most of its time here."""
    r = np.subtract(-start, y)
    np.negative(np.expm1(r, out=r), out=r)
    loss = (mortality + b) * r
    loss -= b
    loss *= y
    loss *= np.power(r, b - 1, out=r)
    return loss


def read_stock(
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike,
    b: ArrayLike,
    tmax: ArrayLike | None,
) -> Stock:
    """Check a stock. A caller that has no knife edge passes ``tc`` as ``EARLIEST``."""
    M, K, Winf = positive("M", M), growth_rate(K), positive("Winf", Winf)
    tr, t0, tmax = finite("tr", tr), finite("t0", t0), _FOR_EVER if tmax is None else last_age("tmax", tmax)
    tc = np.maximum(tr, t0) if tc is EARLIEST else finite("tc", tc)
    refuse(tc < tr, "tc_before_tr", Place("tc"), value=tc, tr=tr)
    refuse(tc < t0, "before_t0", Place("tc"), value=tc, t0=t0)
    refuse(tmax <= tc, "tmax_not_above_tc", Place("tmax"), value=tmax, tc=tc)
    suspect_ratio(M / K)
    suspect(Winf < 1e-7, "winf_tiny", Place("Winf"), value=Winf)
    suspect(M * (tc - tr) > 12, "none_reach_tc", Place("tc"), value=tc)
    suspect(K * t0 < -2, "t0_far_below_zero", Place("t0"), value=t0)
    return Stock(M, K, Winf, tc, tr, t0, weight_exponent(b), tmax)


def suspect_ratio(M_K: Floats) -> None:
    suspect((M_K < 0.1) | (M_K > 15), "m_k_unusual", value=M_K)


def fishing(F: ArrayLike) -> Floats:
    x = non_negative("F", F)
    suspect(x > 20, "f_very_high", Place("F"), value=x)
    return x
