"""Total mortality from the decline of the catch with age."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, option, quietly
from fishxl.core.classes import Classes, Pooled, age_classes
from fishxl.core.errors import DomainError, NoAnswerError, doubt
from fishxl.core.fits import survival
from fishxl.core.fits.catch_doubts import Curve, blaming_pool, note_likelihood, note_regression, note_year_classes
from fishxl.core.fits.falling_limb import RISES, between, bound, doubting_peak, falling_line, peak, z_estimates
from fishxl.core.fits.influence import MATTERS
from fishxl.core.fits.year_classes import EMPTY_AGES, YearClasses, fit_year_classes
from fishxl.core.series import Rows
from fishxl.core.statistics import Estimates, Line, critical, line

METHODS = "regression", "weighted", "chapman-robson", "smith", "year-classes"
# An interval is much narrower than another if it is below this share of it.
_NARROWER = 2 / 3
# A catch is cut off if the chance of catching no older fish is below this.
_ABRUPT = 0.003


@quietly
def catch_curve(
    ages: ArrayLike,
    catches: ArrayLike,
    first_age: float | None = None,
    last_age: float | None = None,
    method: str = "regression",
    confidence: float = 0.95,
) -> Estimates:
    """Z from the catch at age, from the age of the largest catch on unless ``first_age`` is given.

    ``method`` is ``"regression"`` of ln catch on age; ``"weighted"`` by the fitted ln catch (Maceina and
    Bettoli 1998); ``"chapman-robson"``; ``"smith"``, which widens that one's error for extra scatter; or
    ``"year-classes"``, which allows for strong and weak year classes, and is the best for counts of fish.

    The last age may be open, as ``"8+"``. An age with no row had no catch, and ``missing_ages`` counts those.
    Decimal ages are grouped into years. ``cut_off`` is 1 where the last three methods allowed for older fish
    that are not in the range.
    """
    classes = age_classes(ages, catches)
    option("method", method, *METHODS)
    with doubting_peak(classes, "age", classes.rows["catches"], first_age is not None):
        return fit_ages(classes, first_age, last_age, method, confidence)


def first_past_peak(classes: Classes) -> float:
    """The age after the largest catch, or that age itself where fewer than three would be left."""
    catches = classes.rows["catches"]
    top = peak(catches)
    return float(classes.rows["ages"][top + (np.count_nonzero(catches[top + 1 :]) >= 3)])


def fit_ages(
    classes: Classes,
    first_age: float | None,
    last_age: float | None,
    method: str,
    confidence: float,
    design_effect: Callable[[Floats], float] | None = None,
) -> Estimates:
    """``catch_curve`` for classes that have been read.

    Where the catches are estimates, ``design_effect`` gives the variance of the mean of the ages fitted,
    as a multiple of that in a plain count.
    """
    method = option("method", method, *METHODS)
    rows, step, pooled = classes
    by_likelihood = method not in ("regression", "weighted")
    first = bound("first_age", first_age, rows["ages"][peak(rows["catches"])])
    oldest = pooled.start if pooled and pooled.catch else rows["ages"][np.flatnonzero(rows["catches"])[-1]]
    last = bound("last_age", last_age, oldest)
    whole = last >= oldest - 1e-9
    in_pool = pooled.catch if pooled and whole else 0
    chosen = between(rows, "age", first, last, 2 if by_likelihood and in_pool else 3)
    ages = chosen["ages"]
    curve = Curve(
        replace(classes, rows=chosen), "age", ages, np.full(ages.size, step), oldest if whole and not pooled else None
    )
    limb = _Limb(curve, pooled if in_pool else None, whole, complete=pooled is not None)
    inflation = max(1, design_effect(ages) if design_effect else _counted_fish(chosen) if by_likelihood else 1)
    with blaming_pool(curve):
        if not by_likelihood:
            fit, doubted = _regression(curve, method == "weighted", confidence)
        elif method == "year-classes":
            fit, doubted = _year_classes(limb, inflation, confidence), True
        else:
            fit, doubted = _chapman_robson(limb, inflation, method == "smith", confidence)
    # Rates have no known scatter to set a regression's interval against.
    if not doubted and (by_likelihood or design_effect or not (curve.catches % 1).any()):
        _note_narrow(fit, limb, inflation, confidence)
    return fit


class _Limb(NamedTuple):
    """The ages to fit, and how the catch ends.

    It is ``whole`` if it runs to the oldest fish. A ``complete`` table has an open class, so it lacks no fish.
    """

    curve: Curve
    pooled: Pooled | None
    whole: bool
    complete: bool

    @property
    def step(self) -> float:
        return float(self.curve.spans[0])

    def even(self) -> survival.Survival:
        """The fit for even year classes, by the likelihood that suits the catch's end."""
        catches = self.curve.catches
        if self.pooled:
            closed = survival.decline(np.arange(catches.size, dtype=float), catches)
            if closed.Z + 2 * closed.se < 0:
                raise NoAnswerError(RISES)
            return survival.pooled_catch(catches, self.pooled.catch)
        falling_line(np.arange(catches.size, dtype=float), catches)
        if not self.whole:
            return survival.cut_off_catch(catches)
        caught = np.trim_zeros(catches, "b")
        if not self.complete and survival.ends_abruptly(caught, cut_off := survival.cut_off_catch(caught)):
            return cut_off
        return survival.whole_catch(catches)

    def year_classes(self, cut_off: bool, inflation: float, without: int = -1) -> YearClasses:
        """The fit to every class, or to all but one. A count with an ``inflation`` is worth that many fewer fish."""
        catches = self.curve.catches
        if self.pooled:
            catches = np.append(catches, self.pooled.catch)
        elif self.whole:
            catches = np.pad(np.trim_zeros(catches, "b"), (0, 0 if cut_off else EMPTY_AGES))
        ages = np.arange(catches.size, dtype=float)
        kept = ages != without
        fit = fit_year_classes(ages[kept], catches[kept] / inflation, self.pooled is not None)
        return fit._replace(Z=fit.Z / self.step, se=fit.se / self.step, first=fit.first * inflation)

    def uneven(self, even: survival.Survival, inflation: float) -> tuple[YearClasses, bool]:
        """The fit for uneven year classes, and whether it takes the catch as cut off before its oldest fish."""
        caught = np.trim_zeros(self.curve.catches, "b")
        if not (even.cut_off or self.complete or caught[-1] < 2):
            # Uneven classes can hide an abrupt end from the fit that takes them as even.
            cut_off = self.year_classes(True, inflation)
            later = self.step * (caught.size + np.arange(10))
            if cut_off.Z > 0 and cut_off.chance_of_none(later) < _ABRUPT:
                return cut_off, True
        return self.year_classes(even.cut_off, inflation), even.cut_off

    def statistics(self, Z: float, found: survival.Survival) -> dict[str, float]:
        ages = self.curve.ages
        return {
            "n": ages.size + bool(self.pooled),
            "intercept": np.log(found.first) + Z * ages[0],
            "first_age": ages[0],
            "last_age": self.pooled.start if self.pooled else ages[-1],
            "survival": found.survival,
            "survival_se": found.survival_se,
            "dispersion": found.dispersion,
            "missing_ages": self.curve.missing,
            "cut_off": float(found.cut_off),
        }


def _chapman_robson(limb: _Limb, inflation: float, widened: bool, confidence: float) -> tuple[Estimates, bool]:
    """The fit, and whether it was doubted."""
    found = limb.even()
    Z, spread = found.Z / limb.step, max(inflation, found.dispersion if widened else 1)
    doubted = note_likelihood(limb.curve, Z, limb.pooled)
    if not doubted and special.chdtrc(found.df, found.df * found.dispersion / spread) < 0.01:
        doubt("catches_scatter")
        doubted = True
    se = found.se * spread**0.5 / limb.step
    return z_estimates(Z, se, critical(confidence), limb.curve.rows, limb.statistics(Z, found)), doubted


def _year_classes(limb: _Limb, inflation: float, confidence: float) -> Estimates:
    found = limb.even()
    fit, cut_off = limb.uneven(found, inflation)
    if not fit.Z > 0:
        raise NoAnswerError(RISES)
    note_year_classes(limb.curve, fit, lambda index: limb.year_classes(cut_off, inflation, index), limb.pooled)
    alive = np.exp(-fit.Z * limb.step)
    found = found._replace(first=fit.first, survival=alive, survival_se=alive * fit.se * limb.step, cut_off=cut_off)
    statistics = limb.statistics(fit.Z, found) | {"year_class_sd": np.log1p(fit.spread**2) ** 0.5}
    return z_estimates(fit.Z, fit.se, critical(confidence, fit.df), limb.curve.rows, statistics)


def _note_narrow(fit: Estimates, limb: _Limb, inflation: float, confidence: float) -> None:
    """Warn if the interval claims much more than the uneven year classes in the catch allow."""
    try:
        other, _ = limb.uneven(limb.even(), inflation)
    except NoAnswerError:
        return
    Z, reach = fit["Z"], float(critical(confidence, other.df) * other.se)
    if other.spread > 0 and fit.table["upper"].item() - Z < _NARROWER * reach and reach > MATTERS * Z:
        doubt("z_interval_narrow", lower=max(0, other.Z - reach), upper=other.Z + reach)


def _counted_fish(rows: Rows) -> float:
    """The design effect of a plain count, which is 1. Fractions may be fish shared out by a key, or rates."""
    if rows["catches"].sum() < 30:
        rows.counts("catches")
    elif (parts := rows["catches"] % 1 != 0).any():
        doubt("catches_not_whole", rows.at("catches", parts))
    return 1.0


def _weights(x: Floats, y: Floats) -> Floats:
    return np.maximum(y - line(x, y).residuals, 0)


def _weighted_line(x: Floats, y: Floats) -> Line:
    weights = _weights(x, y)
    return line(x, y, weights if np.count_nonzero(weights) > 1 else None)


def _regression(curve: Curve, weighted: bool, confidence: float) -> tuple[Estimates, bool]:
    caught = curve.rows.take(curve.catches > 0)
    x, y = caught["ages"], np.log(caught["catches"])
    fit, df = falling_line(x, y), len(caught) - 2
    if weighted:
        if (df := int(np.count_nonzero(weights := _weights(x, y))) - 2) < 1:
            raise DomainError("too_few_for_weights")
        fit = falling_line(x, y, weights)
    doubted = note_regression(curve, -fit.slope, _weighted_line if weighted else line)
    statistics = {"intercept": fit.intercept, "first_age": x[0], "last_age": x[-1], "missing_ages": curve.missing}
    return z_estimates(-fit.slope, fit.errors[1], critical(confidence, df), caught, statistics), doubted
