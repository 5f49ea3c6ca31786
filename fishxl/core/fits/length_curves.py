"""Total mortality from the decline of the catch with length."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Real, finished, non_negative, positive, quietly, refuse, single, suspect
from fishxl.core.classes import Classes, length_classes
from fishxl.core.errors import DomainError, NoAnswerError, doubt, gap
from fishxl.core.fits.catch_doubts import Curve, blaming_pool, note_regression
from fishxl.core.fits.falling_limb import between, bound, doubting_peak, falling_line, peak, z_estimates
from fishxl.core.growth import age_at, below_linf, growth_rate
from fishxl.core.notices import Quantity
from fishxl.core.series import Rows
from fishxl.core.statistics import Estimates, Line, critical, line


@quietly
def length_catch_curve(
    midlengths: ArrayLike,
    catches: ArrayLike,
    Linf: float,
    K: float,
    first_length: float | None = None,
    last_length: float | None = None,
    confidence: float = 0.95,
) -> Estimates:
    """Z from the catch in equal length classes (Pauly 1983), and the selection that the smaller ones imply.

    By default the fit runs from the class after the curve's peak to the last below 0.9·Linf. Its error
    takes Linf and K as known. The last class may be open, as ``">45"``: it has no age, and the line ends before it.
    """
    Linf, K = single("Linf", positive("Linf", Linf)), single("K", growth_rate(K))
    return fit_lengths(length_classes(midlengths, catches), Linf, K, first_length, last_length, confidence)


def fit_lengths(
    classes: Classes, Linf: float, K: float, first_length: float | None, last_length: float | None, confidence: float
) -> Estimates:
    """``length_catch_curve`` for classes that have been read."""
    rows, width, pooled = classes
    longest = np.inf if pooled else rows["midlengths"][np.flatnonzero(rows["catches"])[-1]]
    rows = _aged(rows, width, Linf, K, bound("last_length", last_length, np.inf))
    length = rows["midlengths"]

    first = bound("first_length", first_length, length[peak(rows["ln_rate"])] + width)
    last = bound("last_length", last_length, min(0.9 * Linf, length[np.flatnonzero(rows["catches"])[-1]]))
    with doubting_peak(replace(classes, rows=rows), "length", np.exp(rows["ln_rate"]), first_length is not None):
        chosen = between(rows, "length", first, last)
        caught = chosen.take(chosen["catches"] > 0)
        first, last = caught["midlengths"][[0, -1]]
        pooling = last - width / 2 if last == longest else None
        curve = Curve(replace(classes, rows=chosen), "length", chosen["age"], chosen["years"], pooling)
        with blaming_pool(curve):
            fit = falling_line(caught["age"], caught["ln_rate"])
        note_regression(curve, -fit.slope, line)
    statistics = {"intercept": fit.intercept, "first_length": first, "last_length": last}
    statistics |= _implied_selection(rows.take(length < first), fit, Linf, K)
    return z_estimates(-fit.slope, fit.errors[1], critical(confidence, len(caught) - 2), caught, statistics)


def _aged(rows: Rows, width: float, Linf: float, K: float, last: float) -> Rows:
    """The classes below Linf, each with its age, the years that it lasts, and the ln of its catch per year."""
    beyond, limit = rows["midlengths"] + width / 2 >= Linf, Quantity(Linf, "length")
    if np.count_nonzero(rows["catches"][~beyond]) < 3:
        raise DomainError("too_few_below_linf", Linf=limit)
    if (longest := rows["midlengths"][rows["catches"] > 0][-1]) < 0.4 * Linf:
        doubt("catch_far_below_linf", longest=Quantity(longest, "length"), share=longest / Linf, Linf=limit)
    # Fish differ, so a few always outgrow Linf. That matters if they are many, or were asked for.
    ungrown = beyond & (rows["catches"] > 0) & (rows["midlengths"] <= last)
    share = rows["catches"][ungrown].sum() / rows["catches"].sum()
    if share > (0.05 if np.isinf(last) else 0):
        doubt(
            "catch_beyond_linf",
            first=Quantity(rows["midlengths"][ungrown][0], "length"),
            Linf=limit,
            percent=100 * share,
        )
    rows = rows.take(~beyond)
    length = rows["midlengths"]
    years = age_at(length + width / 2, Linf, K, 0) - age_at(length - width / 2, Linf, K, 0)
    columns = {"age": age_at(length, Linf, K, 0), "years": years, "ln_rate": np.log(rows["catches"] / years)}
    return replace(rows, columns={**rows.columns, **columns})


def _implied_selection(small: Rows, curve: Line, Linf: float, K: float) -> dict[str, float]:
    """A logistic in age through the ratio of the small classes' catch to the line drawn back over them."""
    share = np.exp(small["ln_rate"] - curve.intercept - curve.slope * small["age"])
    partial = (share > 0) & (share < 1)
    ages = np.full(3, np.nan)
    if partial.sum() >= 2 and (ogive := line(small["age"][partial], special.logit(share[partial]))).slope > 0:
        ages = (np.log(3) * np.array([-1, 0, 1]) - ogive.intercept) / ogive.slope
    if not ages[1] > 0:
        ages[:] = np.nan
        gap(NoAnswerError("no_implied_l50"))
    return dict(zip(("L25", "L50", "L75"), -Linf * np.expm1(-K * np.maximum(ages, 0)), strict=True))


@quietly
def mean_length_mortality(mean_length: ArrayLike, cutoff_length: ArrayLike, Linf: ArrayLike, K: ArrayLike) -> Real:
    """Beverton and Holt's (1956) Z from the mean length of the fish above a fully selected length."""
    mean, cutoff = positive("mean_length", mean_length), non_negative("cutoff_length", cutoff_length)
    Linf = positive("Linf", Linf)
    below_linf("mean_length", mean, Linf)
    refuse(mean <= cutoff, "mean_below_cutoff", mean=Quantity(mean, "length"), cutoff=Quantity(cutoff, "length"))
    ratio = (Linf - mean) / (mean - cutoff)
    suspect(ratio > 15, "z_many_times_k", ratio=np.round(ratio))
    return finished(growth_rate(K) * ratio)
