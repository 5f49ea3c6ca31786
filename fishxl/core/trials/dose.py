"""Curves through the ponds of a trial with graded levels, and the level at which each turns.

All three are y = top + b·g, where g is min(x − knee, 0) for the broken line (Robbins et al. 2006), its square for the
quadratic plateau, and (x − knee)² for the quadratic. Between two levels the fit at any knee is a ratio of polynomials
in it, so the best knee and the ends of its profile interval are roots, and no search can miss them.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.series import Indices
from fishxl.core.trials.linear import Linear, indicators

MODELS = "broken line", "quadratic", "quadratic plateau"
FEWEST_LEVELS = {"broken line": 4, "quadratic": 3, "quadratic plateau": 4}
_FAR = 100  # ranges of the levels: beyond this a curve is a straight line


class Estimate(NamedTuple):
    value: float
    se: float
    lower: float
    upper: float


def _shape(model: str, beyond: Floats) -> Floats:
    below = beyond if model == "quadratic" else np.minimum(beyond, 0)
    return below if model == "broken line" else below**2


class Curve(NamedTuple):
    """``problem`` is the code of the reason why its knee is no optimum. ``way`` is −1 if the plateau comes first."""

    model: str
    way: int
    knee: Estimate
    top: Estimate
    coefficient: Estimate
    sigma: float
    r_squared: float
    p_lack_of_fit: float
    problem: str
    early: bool
    """Whether only one level lies before the plateau, so that the knee may be anywhere up to the next."""

    def predict(self, levels: Floats) -> Floats:
        return self.top.value + self.coefficient.value * _shape(self.model, self.way * (levels - self.knee.value))


class _Stretch(NamedTuple):
    """Knees from ``start`` to ``end``, where a curve explains product² / size of the sum of squares."""

    start: float
    end: float
    product: Floats
    size: Floats

    def explained(self, knees: Floats) -> Floats:
        return np.polyval(self.product, knees) ** 2 / np.polyval(self.size, knees)

    def _roots(self, polynomial: Floats) -> Floats:
        sizes = abs(polynomial)
        roots = np.roots(polynomial[np.argmax(sizes > 1e-12 * sizes.max()) :])
        real = roots.real[abs(roots.imag) < 1e-9]
        return real[(real > self.start) & (real < self.end)]

    def candidates(self) -> Floats:
        """Where the fit may be best."""
        rising = 2 * np.convolve(np.polyder(self.product), self.size)
        turns = self._roots(rising - np.convolve(self.product, np.polyder(self.size)))
        return np.array([self.start, *turns, self.end])

    def within(self, least: float) -> Floats:
        """The ends of the runs of knees that explain at least so much."""
        ends = np.array([self.start, self.end])
        crossings = self._roots(np.convolve(self.product, self.product) - least * self.size)
        return np.append(ends[self.explained(ends) >= least], crossings)


def fit_curve(
    model: str, levels: Floats, values: Floats, alpha: float, nuisance: Sequence[Floats] = (), way: int = 1
) -> Curve:
    """The least-squares curve. The ``nuisance`` columns, such as blocks, raise or lower it and average 0."""
    turned = way * levels
    low, span = turned.min(), np.ptp(turned)
    x, base = (turned - low) / span, Linear(np.ones(levels.size), *nuisance)
    y, df = base.residuals(values - values[0]), levels.size - base.rank - 2
    steps, codes = np.unique(x, return_inverse=True)
    stretches, total = _stretches(model, x, y, steps, base), y @ y

    knees = [stretch.candidates() for stretch in stretches]
    gains = np.concatenate([stretch.explained(own) for stretch, own in zip(stretches, knees, strict=True)])
    knee = np.concatenate(knees)[np.nanargmax(gains)]
    shape = _shape(model, x - knee)
    curve = Linear(base.columns, shape / abs(shape).max())
    *_, b = coefficients = curve.coefficients(values - values[0])
    b, squares = b / abs(shape).max(), _squares(curve, y)
    variance, t = squares / df, -special.stdtrit(df, alpha / 2)

    limit = squares + t**2 * variance
    inside = np.concatenate([[knee], *(stretch.within(total - limit) for stretch in stretches)])
    lowest, highest = inside.min(), inside.max()
    if model != "quadratic" and lowest <= steps[1]:
        lowest = 0  # with only the lowest level below it, any knee fits alike
    ends = sorted(way * (low + span * np.array([lowest, highest])))

    pull = -1.0 * (x < knee + 1e-12) if model == "broken line" else 2 * _pull(model, x - knee)
    tangent = Linear(base.columns, shape, pull)
    errors = np.sqrt(variance * np.diag(tangent.inverse)) * (1 if tangent.independent else np.nan)
    per_level = 1 / span if model == "broken line" else span**-2
    top, slope = values[0] + coefficients[0], b * per_level

    if not special.fdtrc(2, df, (total - squares) / 2 / variance) < alpha:
        problem = "trial_no_response"
    elif _squares(Linear(base.columns, x), y) <= limit + 1e-12 * total or not 0 < knee < 1:
        problem = "trial_optimum_not_reached"
    else:
        problem = ""
    return Curve(
        model,
        way,
        Estimate(way * (low + span * knee), span * errors[-1] / abs(b), *ends),
        _symmetric(top, errors[0], t),
        _symmetric(slope, errors[-2] * per_level, t),
        float(variance**0.5),
        float(1 - squares / total),
        _lack_of_fit(base, codes, y, squares, df),
        problem,
        model != "quadratic" and knee <= steps[1] + 1e-9,
    )


def _pull(model: str, beyond: Floats) -> Floats:
    return -(beyond if model == "quadratic" else np.minimum(beyond, 0))


def _squares(model: Linear, y: Floats) -> float:
    left = model.residuals(y)
    return float(left @ left)


def _symmetric(value: float, se: float, t: float) -> Estimate:
    return Estimate(value, se, value - t * se, value + t * se)


def _stretches(model: str, x: Floats, y: Floats, steps: Floats, base: Linear) -> list[_Stretch]:
    """g's coefficients in the knee are columns, from which ``base`` is taken out as it was from y."""
    one = np.ones(x.size)
    powers = np.column_stack([-one, x] if model == "broken line" else [one, -2 * x, x**2])
    edges = {"quadratic": [-_FAR, _FAR], "broken line": [*steps[1:]]}.get(model, [*steps[1:], _FAR])
    stretches = []
    for start, end in pairwise(edges):
        g = base.residuals(powers * (x < end)[:, None])
        g[:, 0] *= end <= 1  # a constant, but for rounding
        moments = np.fliplr(g.T @ g)
        size = np.array([moments.trace(k) for k in range(len(moments) - 1, -len(moments), -1)])
        stretches.append(_Stretch(start, end, y @ g, size))
    return stretches


def _lack_of_fit(base: Linear, codes: Indices, y: Floats, squares: float, df: int) -> float:
    """The p of the test that a mean for each level fits no better than the curve."""
    means = Linear(base.columns, indicators(codes))
    pure, pure_df = _squares(means, y), y.size - means.rank
    if not 0 < pure_df < df:
        return np.nan
    return float(special.fdtrc(df - pure_df, pure_df, max(squares - pure, 0) / (df - pure_df) / (pure / pure_df)))
