"""Which source each parameter comes from, what is assumed for want of one, and how each step stands as a result."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishxl.core.assessment import agreement, maturity, natural, plausible
from fishxl.core.assessment.fit import Fit, Notices
from fishxl.core.assessment.inputs import PARAMETERS, Inputs
from fishxl.core.assessment.values import ASSUMED, PUBLISHED, Value, fitted
from fishxl.core.errors import as_doubt, attempt
from fishxl.core.growth import age_at
from fishxl.core.notices import Level, Notice, Place, gravest, stands

# Most fish have a b from 2.6 to 3.4.
_CUBE = Value(3, 0.2, ASSUMED)
_NO_GROWTH = Notice("stock_wants_growth_for_lengths", Level.WAITING)


class Fits(NamedTuple):
    growth: Fit
    weight: Fit
    by_age: Fit
    by_length: Fit
    selection: Fit
    by_group: Fit
    maturity: Fit


class Sources:
    """``found`` is what the data give for each parameter, and ``used`` that or the published value.

    A step whose parameters are all published has no notices, whatever became of its fit. One that is not credible
    leaves its parameters unknown, so that nothing is built on them.
    """

    def __init__(self, inputs: Inputs, fits: Fits) -> None:
        self.inputs, self.fits = inputs, fits
        self.found = dict.fromkeys(PARAMETERS, Value())
        self.used = dict(self.found)
        self.faults: Notices = tuple(Notice("stock_se_alone", place=Place(name)) for name in inputs.errors_alone())
        """What is wrong with the published values and the settings."""
        self.oldest = float(np.fmax(fits.growth["oldest"], fits.by_age["oldest"]))
        z_from, fault = attempt(lambda: inputs.word("z_from", "automatic", "age", "length"))
        self.dome, other_fault = attempt(lambda: inputs.says_yes("gear_misses_large_fish"))
        self.faults += fault + other_fault
        growth = self._credible(
            self._growth(), lambda: plausible.credible_growth(self.used, fits.growth), "Linf", "K", "t0"
        )
        if self.found["K"].known and not self.used["K"].known:
            self.fits = fits._replace(by_length=Fit(notices=(_NO_GROWTH,), counted=fits.by_length.counted))
        self.curves = _ranked_curves(self.fits, z_from)
        weight, curve = self._weight(), self.curves[0][1]
        self.steps = {
            "growth": _then(growth, lambda: plausible.growth(inputs, self.used, self.oldest)),
            "weight": _then(weight, lambda: plausible.weight(self.used)),
            "total_mortality": self._credible(self._total_mortality(z_from), lambda: self._check_z(curve), "Z"),
            "natural_mortality": self._credible(
                self._natural_mortality(), lambda: plausible.credible_m(self.used), "M"
            ),
            "selection": _then(self._selection(), lambda: plausible.selection(self.used, self.oldest)),
        }
        self._take("F", Value(np.maximum(self["Z"] - self["M"], 0), source="Z and M"))
        found, notices = attempt(lambda: maturity.chosen(inputs, fits.maturity, float(self["Linf"]), self.length_at))
        self.maturity = found or maturity.Maturity()
        self.asides = tuple(map(as_doubt, notices)) + self._unused_faults()
        """Doubts that do not bear on the verdict."""

    @property
    def m_is_ceiling(self) -> bool:
        """Whether M comes from the oldest fish, and so is at its highest."""
        return bool(self.prediction.ceiling) and not self.inputs.has("M")

    @property
    def z_is_fitted(self) -> bool:
        return self.used["Z"].known and not (self.inputs.has("Z") or self.inputs.has("F"))

    @property
    def z_is_ceiling(self) -> bool:
        """A gear that misses large fish leaves the same catch as a higher Z would."""
        return bool(self.dome) and self.z_is_fitted

    @property
    def z_by_length(self) -> Value:
        """A curve by length gives Z/K, for a given Linf."""
        value = fitted(self.fits.by_length, "Z", "catch at length")
        return replace(value, powers={**value.powers, "K": 1})

    def _credible(self, notices: Notices, check: Callable[[], None], *symbols: str) -> Notices:
        refusal = attempt(check)[1] if stands(notices) else ()
        if refusal:
            self.used |= dict.fromkeys(symbols, Value())
        return refusal + notices

    def _check_z(self, curve: Fit) -> None:
        if not self.inputs.has("F"):
            plausible.credible_z(self.used, curve)

    def _unused_faults(self) -> Notices:
        """A table of catches that fails stops nothing if the other gives Z, but it must not be passed over."""
        told = [notice for notices in self.steps.values() for notice in notices]
        return tuple(
            Notice("stock_unused_table", place=cause.place, facts={"kind": kind, "cause": cause})
            for kind, fit in self.curves[1:]
            for cause in fit.notices[:1]
            if self.z_is_fitted and not fit.counted and gravest(fit.notices) is Level.ERROR and cause not in told
        )

    def __getitem__(self, symbol: str) -> np.float64:
        return np.float64(self.used[symbol].estimate)

    def _take(self, symbol: str, value: Value) -> None:
        self.found[symbol] = self.used[symbol] = value if math.isfinite(value.estimate) else Value()
        if self.inputs.has(symbol):
            published, fault = attempt(lambda: self.inputs.published(symbol))
            self.used[symbol] = Value(*published, PUBLISHED) if published else Value()
            self.faults += fault

    def _take_together(self, fit: Fit, source: str, *symbols: str) -> Notices:
        """Take the parameters of one fit. A doubt is added if some that it estimated are replaced and some not."""
        for index, symbol in enumerate(symbols):
            correlations = {other: fit[f"r_{other}_{symbol}"] for other in symbols[:index]}
            self._take(symbol, replace(fitted(fit, symbol, source), correlations=correlations))
        estimated = [symbol for symbol in symbols if self.found[symbol].known]
        replaced, kept = ([s for s in estimated if self.inputs.has(s) == wanted] for wanted in (True, False))
        if not (replaced and kept):
            return fit.notices
        at = Place(PARAMETERS[kept[0]].published)
        return (*fit.notices, Notice("stock_mixed_fit", place=at, facts={"replaced": replaced, "kept": kept}))

    def _growth(self) -> Notices:
        has, fit = self.inputs.has, self.fits.growth
        notices = self._take_together(fit, fit.labels.get("source", "growth fit"), "Linf", "K", "t0")
        if self.used["K"].known and not self.used["t0"].known:
            self._take("t0", Value(0, 0, ASSUMED))
        needs_no_fit = has("Linf") or (has("tc") and (has("Winf") or not self.used["Linf"].known))
        if needs_no_fit and has("K") and (has("t0") or self.used["t0"].source == ASSUMED):
            return ()
        groups = self.fits.by_group
        return notices + groups.notices if stands(groups.notices) else notices

    def _weight(self) -> Notices:
        has, fit = self.inputs.has, self.fits.weight
        notices = self._take_together(fit, "weight fit", "a", "b")
        if fit.waiting and self.used["K"].known:
            self._take("b", Value() if has("b") else _CUBE)
            notices = ()
        self._take("Winf", Value(self["a"] * self["Linf"] ** self["b"], source="a × Linf^b"))
        return () if has("b") and (has("a") or has("Winf")) else notices

    def _total_mortality(self, z_from: str | None) -> Notices:
        """Once a curve is chosen by ``z_from``, the other may disagree with it."""
        kind, fit = self.curves[0]
        self._take("Z", self.z_by_length if kind == "length" else fitted(fit, "Z", "catch at age"))
        if self.inputs.has("Z") or self.inputs.has("F"):
            return ()
        if z_from != "automatic":
            return fit.notices
        return _then(fit.notices, lambda: agreement.total_mortality(self.fits.by_age, self.fits.by_length, self.used))

    def _natural_mortality(self) -> Notices:
        third = float(np.fmax(self.fits.growth["third_oldest"], self.fits.by_age["third_oldest"]))
        prediction, self.m_notices = attempt(lambda: natural.predict(self.inputs, self.used, self.oldest, third))
        self.prediction = prediction or natural.Prediction()
        self._take("M", self.prediction.value)
        if self.inputs.has("M"):
            return _then((), lambda: agreement.natural_mortality(self.used["M"], self.found["M"]))
        return self.m_notices

    def _selection(self) -> Notices:
        """A trial comes first, then a real catch, where lengths are finer than ages, then the curve that gave Z."""
        catch = min(self.curves, key=lambda c: (c[1].waiting, c[1].counted, not c[1].counted and c[0] == "age"))
        kind, fit = catch if self.fits.selection.waiting else ("trial", self.fits.selection)
        self.selection_from = "" if self.inputs.has("Lc") or self.inputs.has("tc") else kind
        if kind == "age":
            tc = self._on_growth_scale(fit)
            self._take("Lc", Value(self.length_at(tc.estimate), source="tc and growth"))
        else:
            self._take("Lc", fitted(fit, "L50", "mesh trial" if kind == "trial" else "catch at length"))
        if kind != "age" or self.inputs.has("Lc"):
            tc = Value(float(age_at(self["Lc"], self["Linf"], self["K"], self["t0"])), source="Lc and growth")
        self._take("tc", tc)
        if self.inputs.has("tc") and not self.inputs.has("Lc"):
            self._take("Lc", Value(self.length_at(self["tc"]), source="tc and growth"))
        if self.selection_from == "trial" and not catch[1].counted:
            return _then(fit.notices, lambda: agreement.selection(self.used["Lc"], self._implied(*catch), catch[0]))
        return fit.notices if self.selection_from else ()

    def length_at(self, age: float) -> float:
        return float(self["Linf"] * -np.expm1(-self["K"] * np.maximum(age - self["t0"], 0)))

    def _implied(self, kind: str, curve: Fit) -> Value:
        """The length at first capture by a catch curve, with its error."""
        if kind == "length":
            return fitted(curve, "L50", "")
        tc = self._on_growth_scale(curve)
        Lc = self.length_at(tc.estimate)
        return Value(Lc, self["K"] * (self["Linf"] - Lc) * tc.se)

    def _on_growth_scale(self, fit: Fit) -> Value:
        """A curve fitted to whole ages gives at age 2 the mean length of class 2, so there that class starts at 1.5."""
        whole = self.fits.growth["whole_ages"] == 1 and not self.inputs.has("t0")
        shift = fit["class_width"] / 2 if whole or fit["exact_ages"] == 1 else 0
        # A curve from elsewhere may count ages from another birthday.
        offset = fit["class_width"] / 4 if self.used["t0"].source in (PUBLISHED, ASSUMED) else 0
        tc = np.maximum(fit["tc"] - shift, np.fmax(self["t0"], 0))
        return Value(tc, math.hypot(fit.error("tc"), offset), "catch at age")


def _ranked_curves(fits: Fits, z_from: str | None) -> list[tuple[str, Fit]]:
    """The catch curves, the one for Z first.

    The measured fish are often picked by size, so a real catch at length comes before counting their ages.
    If their ages give no Z, their lengths are no better.
    """
    if fits.by_length.counted and fits.by_age.waiting and fits.growth["n"] > 0 and z_from != "length":
        return [("age", fits.by_age)]
    curves = ("age", fits.by_age), ("length", fits.by_length)
    return sorted(curves, key=lambda c: (c[0] != z_from, c[1].counted, c[1].waiting))


def _then(notices: Notices, check: Callable[[], None]) -> Notices:
    """A step's notices with a check of its parameters, unless it has none."""
    return notices + attempt(check)[1] if stands(notices) else notices
