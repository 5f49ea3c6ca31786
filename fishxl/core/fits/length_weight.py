"""Fitting W = a·L^b."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import quietly
from fishxl.core.errors import DomainError, doubt
from fishxl.core.fits.diagnostics import counted
from fishxl.core.fits.influence import GROSS, SCATTER, Suspect, deleted, note_culprit, ordinary, told
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.core.series import Rows, complete
from fishxl.core.statistics import Estimates, Line, critical, line, parameter_table, two_sided_p

_WIDEST_SCATTER = 0.5  # in ln weight


@quietly
def fit_length_weight(lengths: ArrayLike, weights: ArrayLike, confidence: float = 0.95) -> Estimates:
    """a and b from the regression of ln W on ln L, with the test of b = 3.

    a·L^b is the median weight; ``bias_correction`` times it is the mean. ``correlation`` is that of ln a and b.
    """
    rows = complete(lengths=lengths, weights=weights)
    fit, df = log_line(rows), len(rows) - 2
    reach, a = critical(confidence, df), np.exp(fit.intercept)
    ln_a_limits, b_limits = np.array([[fit.intercept], [fit.slope]]) + np.outer(fit.errors, [-reach, reach])
    limits = np.array([np.exp(ln_a_limits), b_limits])
    table = parameter_table(["a", "b"], [a, fit.slope], fit.errors * [a, 1], reach, limits)
    x, y = np.log(rows["lengths"]), np.log(rows["weights"])
    t = (fit.slope - 3) / max(fit.errors[1], 1e-12)  # weights worked out from a formula have no scatter
    statistics = {
        "sigma": fit.sigma,
        "r_squared": 1 - fit.residuals.var() / y.var(),
        "t_b_equals_3": t,
        "p_b_equals_3": two_sided_p(t, df),
        "bias_correction": np.exp(fit.sigma**2 / 2),
        "correlation": -x.mean() / np.sqrt(np.mean(x**2)),
    }
    return Estimates(table, counted(rows) | {name: float(value) for name, value in statistics.items()})


def log_line(rows: Rows) -> Line:
    """The line of ln weight on ln length, with any doubts about it."""
    rows.positive("lengths", "weights")
    rows.at_least(3, "too_few_weighed_fish")
    x, y = np.log(rows["lengths"]), np.log(rows["weights"])
    for name, values in ("lengths", x), ("weights", y):
        if np.ptp(values) == 0:
            raise DomainError("sizes_all_the_same", at=Place(name))
    fit = line(x, y)
    big = float(np.partition(rows["lengths"], rank := int(0.95 * (len(rows) - 1)))[rank])
    estimates = _summary(fit.intercept, fit.slope, fit.sigma, big)
    quoted: dict[str, float | Quantity] = {**estimates, "weight": Quantity(estimates["weight"], "weight")}
    if note_culprit(quoted, _odd_fish(rows, fit, big), len(rows), length=Quantity(big, "length")):
        return fit
    if fit.sigma > _WIDEST_SCATTER:
        doubt("weights_scatter_widely", times=np.exp(fit.sigma))
    elif not 2.3 <= fit.slope <= 3.7:
        doubt("fitted_b_unusual", b=fit.slope)
    return fit


def _summary(intercept: float, b: float, sigma: float, big: float) -> dict[str, float]:
    """The advice rests on b and on a big fish's weight. The last two move far more easily than it does."""
    weight = np.exp(intercept + b * np.log(big))
    return {"b": b, "weight": weight, "a": np.exp(intercept), SCATTER: sigma}


def _odd_fish(rows: Rows, fit: Line, big: float) -> Iterator[Suspect]:
    """The fish furthest from the line through the others, and the one that tilts it most."""
    if len(rows) < 5:
        return
    lengths, weights, df = rows["lengths"], rows["weights"], len(rows) - 3
    others = deleted(x := np.log(lengths), fit)
    for index in {np.argmax(others.miss**2 / others.reach), np.argmax(abs(others.slope - fit.slope))}:
        intercept, b, miss = others.intercept[index], others.slope[index], others.miss[index]
        squares = np.delete(np.log(weights) - intercept - b * x, index) ** 2
        squares = squares[ordinary(squares)]
        # No scale weighs two fish of one length within 2% of each other.
        t = abs(miss) / np.sqrt(max(squares.sum() / (squares.size - 2), 0.02**2) * others.reach[index])
        fix = _slip(lengths[index], weights[index], miss, b) if t > 3 else None
        without = list(_summary(intercept, b, others.variance[index] ** 0.5, big).items())
        slip = fix is not None or t > GROSS
        length, weight = Quantity(lengths[index], "length"), Quantity(weights[index], "weight")
        yield Suspect(
            told("row_of_weighed_fish", rows.at("weights", int(index)), length=length, weight=weight),
            fix or told("fix_length_and_weight"),
            float(two_sided_p(t, df)),
            dict(without if slip else without[:2]),
            slip,
        )


def _slip(length: float, weight: float, miss: float, b: float) -> Notice | None:
    """A question, if moving one decimal point would put the fish near the line."""
    decades = abs(miss) / np.log(10)
    if abs(decades - 1) < 0.3:
        return told("fix_weight_is", weight=Quantity(weight * 10.0 ** -np.sign(miss), "weight"))
    if abs(decades - b) < 0.5:
        # A weight in kg among grams misses by as much.
        return told("fix_length_or_unit", length=Quantity(length * 10.0 ** np.sign(miss), "length"))
    return None
