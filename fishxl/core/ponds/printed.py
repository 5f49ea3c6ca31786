"""The variances as Alagaraja (1986) prints them, faults included, for comparison with published work."""

import numpy as np

from fishxl.core.checks import Floats, floats, single
from fishxl.core.errors import DomainError, NoAnswerError, doubt, gap
from fishxl.core.ponds import variances
from fishxl.core.ponds.samples import Pond, log_ratio


class Terms:
    """The quantities that the paper's expressions share, with 0 and 1 for an interval's two ends."""

    def __init__(self, pond: Pond) -> None:
        n, w, vn, vw = (pond.rows[name] for name in ("numbers", "weights", "var_numbers", "var_weights"))
        self.s = pond.intervals
        self.vn, self.vw = vn[:-1] + vn[1:], vw[:-1] + vw[1:]
        self.b0, self.b1 = _ends(n * w)
        self.cn0, self.cn1 = _ends(np.where(n > 0, vn / n**2, np.nan))
        self.cw0, self.cw1 = _ends(vw / w**2)
        self.vb0, self.vb1 = _ends(n**2 * vw + w**2 * vn)  # eq. 26
        self.var_G = self.cw0 + self.cw1  # eq. 23
        self.var_Z = self.cn0 + self.cn1  # eq. 24
        self.var_biomass = (self.vb0 + self.vb1) / 4  # eq. 25
        self.cov_G_biomass = (self.b1 * self.cw1 - self.b0 * self.cw0) / 2  # eq. 34, at rho = 1


def _ends(values: Floats) -> tuple[Floats, Floats]:
    return values[:-1], values[1:]


def _p1(t: Terms, rho: float) -> Floats:
    """Eqs. 27 to 31: the variance of the ratio G·(B1 - B0) / (G - Z)."""
    G, D, rise = t.s.G, log_ratio(t.b1, t.b0), t.b1 - t.b0
    by_weight = rho * (t.b1 * t.cw1 + t.b0 * t.cw0)
    by_number = rho * (t.b1 * t.cn1 + t.b0 * t.cn0)
    mean = rise * G + by_weight
    variance = G**2 * (t.vb1 + t.vb0) + rise**2 * t.var_G + 2 * rise * G * by_weight
    both = rho**2 * (t.b1 * t.cn1 * t.cw1 - t.b0 * t.cn0 * t.cw0)
    covariance = G * (by_weight + by_number) + rise * t.var_G + both
    return variance / D**2 + mean**2 * (t.var_G + t.var_Z) / D**4 - 2 * mean * covariance / D**3


def _p2(t: Terms, rho: float) -> Floats:
    """Eq. 35. With rho = 0 it is Chapman's (1971) form."""
    G, biomass = t.s.G, t.s.mean_biomass
    return biomass**2 * t.var_G + G**2 * t.var_biomass + 2 * G * biomass * rho * t.cov_G_biomass


def _p3(t: Terms, rho: float) -> Floats:
    """Eqs. 36 to 38."""
    Z, biomass = t.s.Z, t.s.mean_biomass
    dead = Z**2 * t.var_biomass + biomass**2 * t.var_Z + biomass * Z * rho * (t.b0 * t.cn0 - t.b1 * t.cn1)
    first, last = t.b0**2 * t.cn0, t.b1**2 * t.cn1
    cross = Z * (last * t.cw1 - first * t.cw0 + t.vb1 - t.vb0)
    cross -= rho * (last * (2 * t.cw1 + 1) + first * (2 * t.cw0 + 1) + t.b0 * t.b1 * t.var_Z)
    return t.vb0 + t.vb1 + dead + cross


def _p4(t: Terms, _rho: float) -> Floats:
    """Eq. 39."""
    return ((t.s.n0 + t.s.n1) ** 2 * t.vw + t.s.gain**2 * t.vn) / 4


def _p6(t: Terms, rho: float) -> Floats:
    """Eq. 41, whose last term has the wrong units. It vanishes when the numbers are counted."""
    Z, gain = t.s.Z, t.s.gain
    number = np.where(Z == 0, t.s.n0, (t.s.n0 - t.s.n1) / Z)
    counting = (gain**2 * (t.vn + number**2 * t.var_Z) - 2 * gain * number * rho * t.var_Z) / Z**2
    return number**2 * t.vw + np.where((t.vn == 0) | (gain == 0), 0, counting)


_EXPRESSIONS = {"P1": _p1, "P2": _p2, "P3": _p3, "P4": _p4, "P6": _p6, "P7": _p4, "P8": _p4}


def by_interval(pond: Pond, model: str, rho: float = 1) -> Floats:
    rho = single("rho", floats("rho", rho))
    if not -1 <= rho <= 1:
        raise DomainError("paper_rho_outside", rho=rho)
    if model == "P5":
        raise NoAnswerError("paper_lacks_p5")
    if pond.harvested[:-1].any() or pond.stocked[:-1].any():
        raise NoAnswerError("paper_lacks_moves")
    result = _EXPRESSIONS[model](Terms(pond), rho)
    full = variances.by_interval(pond, variances.estimate(pond, model))
    broken = ~(np.isfinite(result) & (result >= 0))
    if (broken & np.isfinite(full)).any():
        gap(DomainError("paper_variance_broken", model=model))
    elif model in ("P1", "P3", "P6") and (abs(result - full) > 0.1 * full).any():
        doubt("paper_variance_far", model=model)
    return np.where(broken, np.nan, result)
