"""What a comparison of rules rests on: the parameters of the advice, with their errors, and maturity."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, non_negative, positive
from fishxl.core.errors import DomainError, InputError, collecting
from fishxl.core.fishery.life import Maturity, age_reaching
from fishxl.core.fishery.risk import Fishery, fitted_draws, full_correlations, known_draws
from fishxl.core.fishery.spawning import read_maturity
from fishxl.core.fishery.stock import fishing, read_stock
from fishxl.core.growth import below_linf
from fishxl.core.notices import Place, Quantity
from fishxl.core.series import series
from fishxl.core.statistics import generator

_PARAMETERS = 11
_PAIRS = np.tril_indices(_PARAMETERS, -1)
_KNOWN = 7  # parameters that have errors, where they are not fitted


@dataclass(frozen=True)
class Basis:
    """If ``fitted``, the first five are the arguments of ``bounded_risk``. Otherwise the estimates are F, M, K, Winf,
    tc, t0, b and Linf, and the errors and correlations are those of ``yield_risk``. Either way the draws are the same.

    Fish mature at the age ``tm``, or at ``L50``, or on an ogive if there is also an ``L95``. NaN is not known.
    """

    estimates: ArrayLike
    errors: ArrayLike
    correlations: ArrayLike
    tr: float
    tmax: float | None
    L50: float = math.nan
    L95: float = math.nan
    L50_se: float = 0.0
    tm: float = math.nan
    fitted: bool = True

    PARAMETERS: ClassVar[int] = _PARAMETERS
    SIZE: ClassVar[int] = 84

    def numbers(self) -> Floats:
        """All of it as SIZE numbers, which cells can pass on. NaN is a blank."""
        numbers = np.full(self.SIZE, np.nan)
        for start, values in (0, series("estimates", self.estimates)), (_PARAMETERS, series("errors", self.errors)):
            numbers[start : start + values.size] = values
        last = self.tmax if self.tmax and self.tmax < math.inf else math.nan
        singles = self.tr, last, self.L50, self.L95, self.L50_se, self.tm, self.fitted
        numbers[2 * _PARAMETERS :] = *full_correlations(self.correlations, [""] * _PARAMETERS)[_PAIRS], *singles
        return numbers

    @classmethod
    def of(cls, numbers: ArrayLike) -> "Basis":
        x = np.ravel(np.asarray(numbers, float))
        if x.size != cls.SIZE or x[-1] not in (0, 1):
            raise InputError("not_a_basis", at=Place("basis"))
        tr, tmax, L50, L95, L50_se, tm, fitted = x[-7:].tolist()
        correlations = np.full((_PARAMETERS, _PARAMETERS), np.nan)
        correlations[_PAIRS] = x[2 * _PARAMETERS : -7]
        estimates, errors, last = x[:_PARAMETERS], x[_PARAMETERS : 2 * _PARAMETERS], None if math.isnan(tmax) else tmax
        return cls(estimates, errors, correlations, tr, last, L50, L95, L50_se, tm, bool(fitted))

    def fisheries(self) -> tuple[Fishery, Fishery]:
        """Today's fishery, and its draws. Their doubts are the advice's to give."""
        with collecting():
            if self.fitted:
                return fitted_draws(self.estimates, self.errors, self.correlations, self.tr, self.tmax)
            F, M, K, Winf, tc, t0, b, Linf = series("estimates", self.estimates)[: _KNOWN + 1]
            stock = read_stock(M, K, Winf, tc, self.tr, t0, b, self.tmax)
            today = Fishery(fishing(F), stock, Linf if np.isnan(Linf) else positive("Linf", Linf))
            errors, correlations = series("errors", self.errors), np.asarray(self.correlations)
            return today, known_draws(today, errors[:_KNOWN], correlations[:_KNOWN, :_KNOWN])

    def maturities(self, today: Fishery, drawn: Fishery) -> tuple[Maturity, Maturity] | None:
        """When fish mature today and in each draw, if that is known."""
        if not math.isnan(self.tm):
            return Maturity(read_maturity(self.tm, today.stock)), Maturity(self.tm)
        if math.isnan(self.L50 + today.Linf):
            return None
        below_linf("L50", positive("L50", self.L50), np.asarray(today.Linf))
        if self.L95 <= self.L50:
            raise DomainError("l95_not_above_l50", L50=Quantity(self.L50, "length"), L95=Quantity(self.L95, "length"))
        if not age_reaching(self.L50, today.Linf, today.stock) < today.stock.tmax:
            raise DomainError("mature_after_last_age", L50=Quantity(self.L50, "length"))
        spread = non_negative("L50_se", np.nan_to_num(self.L50_se)) / self.L50
        lengths = self.L50 * np.exp(spread * generator(1).standard_normal(drawn.F.size))
        return self._at(self.L50, today), self._at(lengths, drawn)

    def _at(self, L50: float | Floats, fishery: Fishery) -> Maturity:
        steepness = None if math.isnan(self.L95) else math.log(19) * fishery.Linf / (self.L95 - self.L50)
        return Maturity(age_reaching(L50, fishery.Linf, fishery.stock), L50 / fishery.Linf, steepness)
