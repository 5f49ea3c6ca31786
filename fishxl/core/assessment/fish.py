"""The fits to the measured fish: growth, and weight at length."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.fit import Figures, Fit, rows_of
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.known_linf import fit_with_linf
from fishxl.core.checks import Floats, Real
from fishxl.core.classes import open_ended, plain_ages
from fishxl.core.errors import InputError, WaitingError, attempt, doubt
from fishxl.core.fits.growth import PARAMETERS, GrowthFit
from fishxl.core.fits.length_weight import fit_length_weight
from fishxl.core.notices import Place
from fishxl.core.series import Rows, complete
from fishxl.core.statistics import critical

CURVE_POINTS, FISH_POINTS, _FAR_FISH = 41, 300, 30
_LINEAR = 0.05  # a change of K up to which one step of least squares is as good as a new fit


def measured(inputs: Inputs, kind: str, values: ArrayLike) -> Floats:
    """Each fish's age, length or weight, in years, cm or g."""
    x, pooled = plain_ages(values) if kind == "age" else open_ended(f"{kind}s", values)
    if np.any(pooled):
        raise InputError("stock_pooled_fish", at=Place(f"{kind}s", int(np.argmax(pooled))), kind=kind)
    return x * inputs.factor(kind)


def is_fishlike(length: Real, weight: Real) -> bool:
    """A fish of L cm weighs near 0.01·L³ g: an eel a sixth of that, and a sunfish six times."""
    return bool(0.05 <= np.median(100 * weight / length**3) <= 10)


def growth(inputs: Inputs, ages: ArrayLike, lengths: ArrayLike) -> Fit:
    """With a published Linf and no published K, only K and t0 are fitted."""
    ages, lengths = measured(inputs, "age", ages), measured(inputs, "length", lengths)
    fish = complete(ages=ages, lengths=lengths)
    if not len(fish):
        raise WaitingError("stock_wants_growth")
    figures: Figures = {"n": [len(fish)], "oldest": [fish["ages"].max()], "whole_ages": [not (fish["ages"] % 1).any()]}
    if inputs.has("Linf") and not inputs.has("K"):
        Linf = inputs.published("Linf")[0]
        estimate, covariance, slopes = fit_with_linf(fish, Linf)
        figures |= {"K_by_Linf": [slopes[0]], "t0_by_Linf": [slopes[1]]}
        names = ["K", "t0"]
    else:
        free = GrowthFit(ages, lengths, "additive")
        names, estimate, covariance, Linf = ["Linf", "K", "t0"], free.estimate, free.covariance, free.estimate[0]
    errors = np.sqrt(np.diag(covariance))
    reach = float(critical(0.95, len(fish) - len(names)))
    rows = zip(names, estimate, errors, strict=True)
    figures = {name: [x, se, x - reach * se, x + reach * se] for name, x, se in rows} | figures
    for j, i in zip(*np.tril_indices(len(names), -1), strict=True):
        figures[f"r_{names[i]}_{names[j]}"] = [covariance[i, j] / (errors[i] * errors[j]) if errors.all() else 0]
    K, t0 = estimate[-2:]
    figures |= {"longest": [fish["lengths"].max()], "third_oldest": [np.sort(fish["ages"])[-3]]}
    figures |= _without_two(fish, np.array([Linf, K, t0]), len(names) == 2)
    x = np.linspace(fish["ages"].min(), fish["ages"].max(), CURVE_POINTS)
    scales = inputs.factor("age"), inputs.factor("length")
    return Fit(figures, points=_points(x, Linf * -np.expm1(-K * (x - t0)), fish["ages"], fish["lengths"], *scales))


def _points(
    x: Floats, curve: Floats, fish_x: Floats, fish_y: Floats, x_unit: float, y_unit: float
) -> dict[str, Floats]:
    """The curve, and after it the fish. Of too many, those furthest from it are kept, and the rest thinned evenly."""
    order, distance = np.lexsort([fish_y, fish_x]), abs(fish_y - np.interp(fish_x, x, curve))
    if order.size > FISH_POINTS:
        far = np.argsort(distance[order], kind="stable")[-_FAR_FISH:]
        order = order[np.union1d(far, np.linspace(0, order.size - 1, FISH_POINTS - _FAR_FISH).astype(int))]
    observed = np.append(np.full(x.size, np.nan), fish_y[order])
    return {"x": np.append(x, fish_x[order]) / x_unit, "observed": observed / y_unit, "fitted": curve / y_unit}


def _without_two(fish: Rows, curve: Floats, linf_is_known: bool) -> Figures:
    """The curve without the two fish that raise K most, and without the two that lower it most."""
    Linf, K, t0 = curve
    since = fish["ages"] - t0
    left = np.exp(-K * since)
    slopes = np.column_stack([(1 - left) * (not linf_is_known), Linf * since * left, -Linf * K * left])
    pulls = np.linalg.pinv(slopes).T
    leverage = np.minimum((pulls * slopes).sum(axis=1), 1 - 1e-9)
    shifts = pulls * ((Linf * (1 - left) - fish["lengths"]) / (1 - leverage))[:, None]
    order, others = np.argsort(shifts[:, 1], kind="stable"), []
    for pair in order[:2], order[-2:]:
        other = curve + shifts[pair].sum(axis=0)
        if abs(other[1] / K - 1) > _LINEAR:
            rest = fish.take(np.delete(np.arange(len(fish)), pair))
            refitted = attempt(partial(_refit, rest, Linf if linf_is_known else None))[0]
            if refitted is None:
                return {"rests_on_two": [1]}
            other = refitted
        others.append(other)
    return {f"without_two_{name}": row for name, row in zip(PARAMETERS, np.transpose(others).tolist(), strict=True)}


def _refit(fish: Rows, Linf: float | None) -> Floats:
    if Linf is None:
        return GrowthFit(fish["ages"], fish["lengths"], "additive").estimate
    return np.append(Linf, fit_with_linf(fish, Linf)[0])


def weight(inputs: Inputs, lengths: ArrayLike, weights: ArrayLike) -> Fit:
    lengths, weights = measured(inputs, "length", lengths), measured(inputs, "weight", weights)
    fish = complete(lengths=lengths, weights=weights)
    if len(fish) < 3:
        raise WaitingError("stock_wants_weights")
    fish.positive("lengths", "weights")
    if (alone := np.isnan(lengths) & ~np.isnan(weights)).any():
        doubt("stock_weight_alone", Place("weights", int(np.argmax(alone))))
    if not is_fishlike(fish["lengths"], fish["weights"]):
        doubt("stock_weights_unlike_fish", weight=inputs.unit("weight"), length=inputs.unit("length"))
    result = fit_length_weight(lengths, weights)
    if not result["b"] > 0:
        raise InputError("stock_weights_do_not_rise", at=Place("weights"))
    figures = rows_of(result, "a", "b")
    figures |= {"n": [result["n"]], "p_b_equals_3": [result["p_b_equals_3"]], "r_a_b": [result["correlation"]]}
    x = np.linspace(fish["lengths"].min(), fish["lengths"].max(), CURVE_POINTS)
    scales = inputs.factor("length"), inputs.factor("weight")
    return Fit(figures, points=_points(x, result["a"] * x ** result["b"], fish["lengths"], fish["weights"], *scales))
