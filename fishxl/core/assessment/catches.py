"""The two catch curves. Each takes its own table, or else counts the measured fish."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.fish import measured
from fishxl.core.assessment.fit import Figures, Fit, rows_of
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.tables import added_up, chosen_years, entered, note_half_filled, only
from fishxl.core.checks import Floats, positive, single
from fishxl.core.classes import Classes, age_classes, length_classes, open_ended, whole_years
from fishxl.core.errors import Mask, NoAnswerError, WaitingError, attempt, collecting, doubt, restating
from fishxl.core.fits.age_key import age_length_key, keyed_catch_curve
from fishxl.core.fits.catch_curves import first_past_peak, fit_ages
from fishxl.core.fits.length_curves import fit_lengths
from fishxl.core.growth import age_at
from fishxl.core.lengths.table import length_table
from fishxl.core.notices import Notice, Place, moved
from fishxl.core.series import aligned, given, series
from fishxl.core.statistics import Estimates, line

METHODS = "smith", "chapman-robson", "regression", "weighted", "year-classes"
# A blank method is the first, as it was in workbooks that are already saved. New ones ask for this.
BEST_METHOD = "year-classes"
_NUDGE = 1e-3
# Sampling on one day of the year misplaces a true knife edge by a sawtooth, whose main wave has a standard deviation of
# 1/(π√2) of a class. Where fish first meet the gear at ages spread by s classes, exp(-2π²s²) of it is left.
# This is for a sharp gear, with s = 0.2.
_SEASON = 0.1
_SETTINGS = {f"{end}_{kind}": f"{end}_{kind}_fitted" for end in ("first", "last") for kind in ("age", "length")}
_SETTINGS["method"] = "catch_curve_method"


def by_age(
    inputs: Inputs,
    ages: ArrayLike,
    lengths: ArrayLike,
    catches: ArrayLike | None = None,
    years: ArrayLike | None = None,
) -> Fit:
    """Z, and the age at first capture on the classes' own scale, where class 2 runs from 2 to 3."""
    first, last = inputs.number("first_age_fitted"), inputs.number("last_age_fitted") or None
    method = inputs.word("catch_curve_method", *METHODS)

    def of_fish(ages: Floats, lengths: Floats) -> Estimates:
        return _curve(partial(keyed_catch_curve, ages, lengths, first, last, method), counted=True)

    def of_table(classes: Classes) -> Estimates:
        start = first_past_peak(classes) if first is None else first
        return _curve(partial(fit_ages, classes, start, last, method, 0.95))

    if catches is None:
        fish = aligned(ages=measured(inputs, "age", ages), lengths=measured(inputs, "length", lengths))
        rows, period = chosen_years(inputs, years, entered(fish["ages"]) | entered(fish["lengths"]))
        ages, lengths = (np.where(rows, fish[name], np.nan) for name in ("ages", "lengths"))
        if not given("ages", ages):
            raise WaitingError("stock_wants_aged_fish" if period else "stock_wants_catch")
        result, doubts = _with_doubts(partial(of_fish, ages, lengths))
        classes = _counted_ages(ages, lengths, result)
        oldest = np.argsort(np.where(ages < result["last_age"] + 1, ages, -1), kind="stable")[-2:]
        without_two = partial(of_fish, np.delete(ages, oldest), np.delete(lengths, oldest))
    else:
        ages, catches, period = _table(inputs, "ages", ages, catches, years)
        classes = age_classes(ages, catches)
        result, doubts = _with_doubts(partial(of_table, classes))
        without_two = partial(of_table, _less_two(classes, classes.rows["ages"] <= result["last_age"]))
    x, catch, step = classes.rows["ages"], classes.rows["catches"], classes.width
    figures = _figures(result, "age")
    Z, Z_se = figures["Z"][:2]
    heights = result["intercept"] - Z * x
    fitted = (x >= result["first_age"]) & (x <= result["last_age"])
    tc = _knife_edge(x, x + step, catch, fitted, np.exp(heights[fitted][0]) / -np.expm1(-Z * step), Z)
    figures["tc"] = [tc, np.hypot((x[fitted][0] - tc) * Z_se / Z, step * _SEASON)]
    figures["oldest"] = [classes.pooled.start if classes.pooled else x[catch > 0][-1]]
    figures |= {"class_width": [step], "exact_ages": [bool((x % 1).any())]}
    figures |= {name: [result.statistics.get(name, 0)] for name in ("cut_off", "missing_ages")}
    figures["key_width"] = [result.statistics.get("width", np.nan)]
    other = attempt(without_two)[0]
    figures |= {"without_two_Z": [other["Z"]]} if other else {"rests_on_two": [1]}
    pooled = classes.pooled.catch if classes.pooled else 0
    figures["third_oldest"] = (
        figures["oldest"] if pooled > 2 else [x[np.argmax(np.cumsum(catch) > catch.sum() + pooled - 3)]]
    )
    figures |= {"fish": [catch.sum() + pooled], "method": [METHODS.index(method)], **period, **_other_z(doubts)}
    points = {"x": x, "observed": np.log(catch), "fitted": np.where(fitted, heights, np.nan)}
    return Fit(figures, points=points)


def _table(
    inputs: Inputs, name: str, classes: ArrayLike, catches: ArrayLike, years: ArrayLike | None
) -> tuple[ArrayLike, ArrayLike, Figures]:
    """The classes and catches of the years chosen, and those years."""
    catches = series("catches", catches)
    if np.size(classes) != catches.size:
        return classes, catches, {}  # the fit refuses them
    rows, period = chosen_years(inputs, years, entered(catches))
    classes, catches = only(rows, classes), only(rows, catches)
    note_half_filled(**{name: classes, "catches": catches})
    if years is not None and "first_year" in period:
        classes, catches = added_up(classes, catches, years)
    return classes, catches, period


def _counted_ages(ages: Floats, lengths: Floats, curve: Estimates) -> Classes:
    """The numbers that the curve of single fish was fitted to, which are a key's if some were only measured."""
    if "width" in curve.statistics:
        with collecting():
            key = age_length_key(ages, lengths, curve["width"])
        return age_classes(key["age"].to_numpy(float), key["number"].to_numpy(float))
    _note_quotas(lengths)
    years, fish = np.unique(whole_years(ages[~np.isnan(ages)]), return_counts=True)
    return age_classes(years, fish.astype(float))


def _less_two(classes: Classes, fitted: Mask) -> Classes:
    """Without the last two fish that were fitted. Rates and percentages hold no single fish, and stay as they are."""
    catch = classes.rows["catches"]
    if (catch % 1).any() or (classes.pooled and classes.pooled.catch > 2):
        return classes
    later = np.cumsum((catch * fitted)[::-1])[::-1] - catch * fitted
    fewer = catch - fitted * np.clip(2 - later, 0, catch)
    return replace(classes, rows=replace(classes.rows, columns={**classes.rows.columns, "catches": fewer}))


def _with_doubts(fit: Callable[[], Estimates]) -> tuple[Estimates, list[Notice]]:
    doubts: list[Notice] = []

    def kept(notice: Notice) -> Notice:
        doubts.append(notice)
        return notice

    with restating(kept):
        return fit(), doubts


def _other_z(doubts: Iterable[Notice]) -> Figures:
    """What the curve's doubts say that Z may be."""
    if any(notice.code == "outlier_makes_fit" for notice in doubts):
        return {"other_Z": [0]}
    others = [notice.facts[key] for notice in doubts for key in ("without", "likeliest") if key in notice.facts]
    return {"other_Z": others[:4]} if others else {}


def _note_quotas(lengths: Floats) -> None:
    """Fish picked for ageing, so many from each length class, show as many classes with the same largest count."""
    for width in 0.5, 1, 2, 2.5, 2.54, 5, 10:
        counts = np.unique(whole_years(lengths[~np.isnan(lengths)] / width), return_counts=True)[1]
        quota = counts.max(initial=0)
        if quota >= 5 and (full := np.count_nonzero(counts == quota)) >= max(5, counts.size / 3):
            doubt("stock_picked_by_size", Place("lengths"), classes=full, quota=quota)
            return


def _knife_edge(starts: Floats, stops: Floats, catch: Floats, fitted: Mask, from_first: float, Z: float) -> float:
    """The age from which fish on the fitted line would give as much catch as the classes before the line did.

    ``from_first`` is the line's whole catch from its first class on. It is exact if selection is a knife edge.
    """
    first = int(np.argmax(fitted))
    tc = starts[first] - np.log1p(catch[:first].sum() / from_first) / Z
    # Where the young classes stand far above the line, they show the gear better than it does.
    top = int(np.argmax((catch / (stops - starts))[: first + 1]))
    by_peak = starts[top] - np.log1p(catch[:top].sum() / catch[top] * -np.expm1(-Z * (stops - starts)[top])) / Z
    youngest = starts[catch > 0][0]
    return float(max(by_peak if tc < youngest else tc, youngest))


def by_length(
    inputs: Inputs, lengths: ArrayLike, catches: ArrayLike | None, growth: Fit, years: ArrayLike | None = None
) -> Fit:
    """Z with the slope of its logarithm on that of Linf, and L50."""
    factor = inputs.factor("length")
    if catches is None:
        lengths = measured(inputs, "length", lengths)
        if not given("lengths", lengths):
            raise WaitingError("stock_wants_catch")
        rows, period = chosen_years(inputs, years, entered(lengths))
        lengths = only(rows, lengths)
    else:
        lengths, catches, period = _table(inputs, "midlengths", lengths, catches, years)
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
    result, doubts = _with_doubts(partial(_curve, partial(fit_lengths, classes, Linf, K, first, last, 0.95), counted))

    figures, Z = _figures(result, "length"), result["Z"]
    starts, x, stops = (age_at(middles + side * width / 2, Linf, K, 0) for side in (-1, 0, 1))
    heights = result["intercept"] - Z * x
    fitted = (middles >= result["first_length"]) & (middles <= result["last_length"])
    caught = fitted & (catch > 0)
    nudged = _z_of_lengths(middles[caught], catch[caught], width, Linf * np.exp(_NUDGE), K)
    figures["Z_by_Linf"] = [np.log(nudged / Z) / _NUDGE]
    if np.isnan(L50 := result["L50"]):
        from_first = np.exp(result["intercept"] - Z * starts[fitted][0]) / Z
        L50 = Linf * -np.expm1(-K * _knife_edge(starts, stops, catch, fitted, from_first, Z))
    figures["L50"] = [max(L50, width / 2), width / 2]
    fewer = _less_two(replace(classes, pooled=None), fitted).rows["catches"]
    left = fitted & (fewer > 0)
    other = _z_of_lengths(middles[left], fewer[left], width, Linf, K) if left.sum() > 2 else 0
    figures |= {"without_two_Z": [other]} if other > 0 else {"rests_on_two": [1]}
    pooled = classes.pooled.catch if classes.pooled else 0
    above = catch @ np.clip((middles - Linf) / width + 0.5, 0, 1) + (pooled if middles[-1] + width / 2 >= Linf else 0)
    figures |= {
        "fish": [fish := catch.sum() + pooled],
        "share_above_linf": [above / fish],
        **period,
        **_other_z(doubts),
    }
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
