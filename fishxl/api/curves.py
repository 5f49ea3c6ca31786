"""Fits that also carry their curve and their data, to predict from and to plot."""

import inspect
from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple, ParamSpec

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError
from fishxl.core.statistics import Estimates

P = ParamSpec("P")
Given = Mapping[str, Any]


class Curve(NamedTuple):
    """``at`` gives the curve's height. ``x`` and ``y`` have an element for each row of the data."""

    at: Callable[[Floats], Floats]
    x: Floats
    y: Floats
    across: str
    up: str
    span: tuple[float, float] | None = None
    logged: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class FittedCurve(Estimates):
    """Estimates, with the curve that they describe."""

    _shape: Callable[[Estimates, Given], Curve]
    _given: Given

    @property
    def curve(self) -> Curve:
        return self._shape(self, self._given)

    def predict(self, x: ArrayLike) -> Any:
        """The curve's values at those ages or lengths."""
        return self.curve.at(np.asarray(x, float))[()]

    @property
    def residuals(self) -> Floats:
        """Each row's observed value less the curve's. A row with a blank has NaN."""
        return self.curve.y - self.curve.at(self.curve.x)

    def line(self) -> pd.DataFrame:
        """Points along the curve, over the range that was fitted."""
        first, last = self.curve.span or (float(np.nanmin(self.curve.x)), float(np.nanmax(self.curve.x)))
        x = np.linspace(first, last, 101)
        return pd.DataFrame({self.curve.across: x, self.curve.up: self.curve.at(x)})

    def plot(self, ax: Any = None) -> Any:
        """Draw the data and the curve with matplotlib. Returns the axes."""
        if ax is None:
            try:
                from matplotlib import pyplot
            except ImportError:
                raise InputError("plot_needs_matplotlib") from None
            ax = pyplot.subplots()[1]
        ax.plot(self.curve.x, self.curve.y, ".", color="#4C9BD1")
        ax.plot(*self.line().to_numpy().T, color="#B3362C")
        ax.set(xlabel=self.curve.across, ylabel=self.curve.up, yscale="log" if self.curve.logged else "linear")
        return ax


def with_curve(fit: Callable[P, Estimates], curve: Callable[[Estimates, Given], Curve]) -> Callable[P, FittedCurve]:
    """``curve`` gets the estimates, and the fit's arguments by name."""

    @wraps(fit)
    def fitted(*args: P.args, **kwargs: P.kwargs) -> FittedCurve:
        found = fit(*args, **kwargs)
        given = inspect.signature(fit).bind(*args, **kwargs).arguments
        return FittedCurve(found.table, found.statistics, curve, deepcopy(dict(given)))

    fitted.__annotations__ = fit.__annotations__ | {"return": FittedCurve}
    return fitted


def _columns(given: Given, *names: str) -> list[Floats]:
    """Of one length, with NaN for what is blank or is no plain number, such as a pooled class."""
    columns = [pd.to_numeric(pd.Series(np.ravel(given[name])), errors="coerce").astype(float) for name in names]
    return list(pd.concat(columns, axis=1).to_numpy().T)


def growth(fit: Estimates, given: Given) -> Curve:
    ages, lengths = _columns(given, "ages", "lengths")
    return Curve(lambda age: fit["Linf"] * -np.expm1(-fit["K"] * (age - fit["t0"])), ages, lengths, "Age", "Length")


def cohorts(fit: Estimates, _: Given) -> Curve:
    """Lengths give no ages, so there are no points. Any seasons are left out."""
    none, span = np.empty(0), (0, 3 / fit["K"])
    return Curve(lambda age: fit["Linf"] * -np.expm1(-fit["K"] * age), none, none, "Age after t0", "Length", span)


def weight(fit: Estimates, given: Given) -> Curve:
    lengths, weights = _columns(given, "lengths", "weights")
    return Curve(lambda length: fit["a"] * length ** fit["b"], lengths, weights, "Length", "Weight")


def _ogive(half: float, other: float, odds: float) -> Callable[[Floats], Floats]:
    return lambda length: special.expit(np.log(odds) * (length - half) / (other - half))


def _share(part: Floats, whole: Floats) -> Floats:
    return part / np.where(whole > 0, whole, np.nan)


def selection(fit: Estimates, given: Given) -> Curve:
    lengths, kept, lost = _columns(given, "lengths", "retained", "escaped")
    return Curve(_ogive(fit["L50"], fit["L75"], 3), lengths, _share(kept, kept + lost), "Length", "Share retained")


def maturity(fit: Estimates, given: Given) -> Curve:
    lengths, mature, *numbers = _columns(given, "lengths", "mature", *["numbers"] * (given.get("numbers") is not None))
    share = _share(mature, *numbers) if numbers else mature
    return Curve(_ogive(fit["L50"], fit["L95"], 19), lengths, share, "Length", "Share mature")


def _falling(shape: Callable[[Floats], Floats], x: Floats, y: Floats, span: tuple[float, float], across: str) -> Curve:
    """The curve is as high as makes its total equal the catch in the classes that were fitted."""
    used = (x >= span[0]) & (x <= span[1]) & np.isfinite(y)
    height = y[used].sum() / shape(x[used]).sum()
    return Curve(lambda at: height * shape(at), x, y, across, "Catch", span, logged=True)


def by_age(fit: Estimates, given: Given) -> Curve:
    ages, catches = _columns(given, "ages", "catches")
    return _falling(
        lambda age: np.exp(-fit["Z"] * (age - fit["first_age"])),
        ages,
        catches,
        (fit["first_age"], fit["last_age"]),
        "Age",
    )


def by_length(fit: Estimates, given: Given) -> Curve:
    """In a steady state the catch at length L goes as (Linf − L)^(Z/K − 1)."""
    lengths, catches = _columns(given, "midlengths", "catches")

    def shape(length: Floats) -> Floats:
        return np.where(length < given["Linf"], 1 - length / given["Linf"], np.nan) ** (fit["Z"] / given["K"] - 1)

    return _falling(shape, lengths, catches, (fit["first_length"], fit["last_length"]), "Length")
