"""The two catch curves. Each takes its own table, or else counts the measured fish."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.fish import measured
from fishxl.core.assessment.fit import Figures, Fit, rows_of
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.checks import Floats, positive, single
from fishxl.core.classes import age_classes, length_classes, open_ended, whole_years
from fishxl.core.errors import NoAnswerError, WaitingError, collecting, doubt, restating
from fishxl.core.fits.age_key import age_length_key, keyed_catch_curve
from fishxl.core.fits.catch_curves import first_past_peak, fit_ages
from fishxl.core.fits.length_curves import fit_lengths
from fishxl.core.growth import age_at
from fishxl.core.lengths.table import length_table
from fishxl.core.notices import Notice, Place, moved
from fishxl.core.series import given
from fishxl.core.statistics import Estimates, line

METHODS = "smith", "chapman-robson", "regression", "weighted"
_NUDGE = 1e-3
# Sampling on one day of the year misplaces a true knife edge by a sawtooth, whose main wave has a standard deviation of
# 1/(π√2) of a class. Where fish first meet the gear at ages spread by s classes, exp(-2π²s²) of it is left.
# This is for a sharp gear, with s = 0.2.
_SEASON = 0.1
_SETTINGS = {f"{end}_{kind}": f"{end}_{kind}_fitted" for end in ("first", "last") for kind in ("age", "length")}
_SETTINGS["method"] = "catch_curve_method"


def by_age(inputs: Inputs, ages: ArrayLike, lengths: ArrayLike, catches: ArrayLike | None) -> Fit:
    """Z, and the age at first capture on the classes' own scale, where class 2 runs from 2 to 3."""
    first, last = inputs.number("first_age_fitted"), inputs.number("last_age_fitted") or None
    method = inputs.word("catch_curve_method", *METHODS)
    if catches is None:
        result, ages, catches = _count_ages(inputs, ages, lengths, first, last, method)
        classes = age_classes(ages, catches)
    else:
        classes = age_classes(ages, catches)
        result = _curve(
            partial(fit_ages, classes, first_past_peak(classes) if first is None else first, last, method, 0.95)
        )
    x, catch, step = classes.rows["ages"], classes.rows["catches"], classes.width
    figures = _figures(result, "age")
    Z, Z_se = figures["Z"][:2]
    heights = result["intercept"] - Z * x
    fitted = (x >= result["first_age"]) & (x <= result["last_age"])
    tc = _knife_edge(x, catch, fitted, np.exp(heights[fitted][0]) / -np.expm1(-Z * step), Z)
    figures["tc"] = [tc, np.hypot((x[fitted][0] - tc) * Z_se / Z, step * _SEASON)]
    figures["oldest"] = [classes.pooled.start if classes.pooled else x[catch > 0][-1]]
    figures |= {"class_width": [step], "exact_ages": [bool((x % 1).any())]}
    figures |= {name: [result.statistics.get(name, 0)] for name in ("cut_off", "missing_ages")}
    figures["key_width"] = [result.statistics.get("width", np.nan)]
    points = {"x": x, "observed": np.log(catch), "fitted": np.where(fitted, heights, np.nan)}
    return Fit(figures, points=points)


def _count_ages(
    inputs: Inputs, ages: ArrayLike, lengths: ArrayLike, first: float | None, last: float | None, method: str
) -> tuple[Estimates, Floats, Floats]:
    """The curve of the fish's ages, through a key if some were only measured, and the numbers that it fits."""
    ages, lengths = measured(inputs, "age", ages), measured(inputs, "length", lengths)
    if not given("ages", ages):
        raise WaitingError("stock_wants_catch")
    result = _curve(partial(keyed_catch_curve, ages, lengths, first, last, method), counted=True)
    if "width" in result.statistics:
        with collecting():
            key = age_length_key(ages, lengths, result["width"])
        return result, key["age"].to_numpy(float), key["number"].to_numpy(float)
    _note_quotas(lengths)
    years, fish = np.unique(whole_years(ages[~np.isnan(ages)]), return_counts=True)
    return result, years, fish.astype(float)


def _note_quotas(lengths: Floats) -> None:
    """Fish picked for ageing, so many from each length class, show as many classes with the same largest count."""
    for width in 0.5, 1, 2, 2.5, 2.54, 5, 10:
        counts = np.unique(whole_years(lengths[~np.isnan(lengths)] / width), return_counts=True)[1]
        quota = counts.max(initial=0)
        if quota >= 5 and (full := np.count_nonzero(counts == quota)) >= max(5, counts.size / 3):
            doubt("stock_picked_by_size", Place("lengths"), classes=full, quota=quota)
            return


def _knife_edge(starts: Floats, catch: Floats, fitted: np.ndarray, from_first: float, Z: float) -> float:
    """The age from which fish on the fitted line would give as much catch as the classes before the line did.

    ``from_first`` is the line's whole catch from its first class on. It is exact if selection is a knife edge.
    """
    first = int(np.argmax(fitted))
    return float(max(starts[first] - np.log1p(catch[:first].sum() / from_first) / Z, starts[catch > 0][0]))


def by_length(inputs: Inputs, lengths: ArrayLike, catches: ArrayLike | None, growth: Fit) -> Fit:
    """Z with the slope of its logarithm on that of Linf, and L50."""
    factor = inputs.factor("length")
    if catches is None:
        lengths = measured(inputs, "length", lengths)
        if not given("lengths", lengths):
            raise WaitingError("stock_wants_catch")
    Linf, K = (inputs.published(symbol)[0] if inputs.has(symbol) else growth[symbol] for symbol in ("Linf", "K"))
    if np.isnan(Linf + K):
        raise WaitingError("stock_wants_growth_for_lengths")
    Linf, K = single("Linf", positive("Linf", Linf)), single("K", positive("K", K))
    first, last = (factor * (inputs.number(f"{end}_length_fitted") or 0) or None for end in ("first", "last"))
    counted = catches is None
    if catches is None:
        table = length_table(np.divide(lengths, factor))  # so that the classes are round in the user's unit
        lengths, catches = table["midlength"].to_numpy(float), table["count"].to_numpy(float)
    lengths = _in_cm(lengths, factor)
    classes = replace(length_classes(lengths, catches), counted=counted)
    middles, catch, width = classes.rows["midlengths"], classes.rows["catches"], classes.width
    result = _curve(partial(fit_lengths, classes, Linf, K, first, last, 0.95), counted)

    figures, Z = _figures(result, "length"), result["Z"]
    starts, x, stops = (age_at(middles + side * width / 2, Linf, K, 0) for side in (-1, 0, 1))
    heights = result["intercept"] - Z * x
    fitted = (middles >= result["first_length"]) & (middles <= result["last_length"])
    caught = fitted & (catch > 0)
    nudged = _z_of_lengths(middles[caught], catch[caught], width, Linf * np.exp(_NUDGE), K)
    figures["Z_by_Linf"] = [np.log(nudged / Z) / _NUDGE]
    if np.isnan(L50 := result["L50"]):
        from_first = np.exp(result["intercept"] - Z * starts[fitted][0]) / Z
        L50 = Linf * -np.expm1(-K * _knife_edge(starts, catch, fitted, from_first, Z))
    figures["L50"] = [max(L50, width / 2), width / 2]
    points = {"x": x, "observed": np.log(catch / (stops - starts)), "fitted": np.where(fitted, heights, np.nan)}
    return Fit(figures, points=points)


def _z_of_lengths(middles: Floats, catch: Floats, width: float, Linf: float, K: float) -> float:
    starts, x, stops = (age_at(middles + side * width / 2, Linf, K, 0) for side in (-1, 0, 1))
    return -line(x, np.log(catch / (stops - starts))).slope


def _in_cm(midlengths: ArrayLike, factor: float) -> ArrayLike:
    x, pooled = open_ended("midlengths", midlengths)
    x = x * factor
    return np.where(pooled, [f">{length:f}" for length in x], x.astype(object)) if np.any(pooled) else x


def _curve(fit: Callable[[], Estimates], counted: bool = False) -> Estimates:
    """Fish that were picked to show growth often give no catch curve. That is no fault: a catch is then wanted."""
    try:
        with restating(_with_our_settings):
            return fit()
    except NoAnswerError:
        if counted:
            raise WaitingError("stock_fish_give_no_z") from None
        raise


def _with_our_settings(notice: Notice) -> Notice | None:
    if notice.code == "no_implied_l50":  # the knife edge stands in
        return None
    return moved(notice, lambda place: place._replace(argument=_SETTINGS.get(place.argument, place.argument)))


def _figures(result: Estimates, kind: str) -> Figures:
    ends = {end: [result[f"{end}_{kind}"]] for end in ("first", "last")}
    return rows_of(result, "Z") | ends | {"n": [result["n"]]}
