"""The length-based spawning potential ratio, LB-SPR, with groups that differ in Linf (Hordyk et al. 2016)."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, non_negative, positive, quietly, single
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.growth import below_linf
from fishxl.core.lengths.frequencies import MOST_CLASSES, Frequencies, read_catch
from fishxl.core.lengths.scatter import scatter
from fishxl.core.lengths.scoring import Point, descend
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Quantity
from fishxl.core.statistics import Estimates, critical

_FLOOR = 1e-15
_MOST_GROUPS = 200
# For derivatives. Smaller steps would let rounding differ between machines in the eighth digit of an error.
_NUDGES = 3e-4 * np.eye(3)
_CHANGES = ("Linf_low", 0.9, 1), ("Linf_high", 1.1, 1), ("M_K_low", 1, 0.9), ("M_K_high", 1, 1.1)
_BOUNDS = np.log([[0.01, 1e-3, 1e-4], [2, 2, 1e3]])


class Life(NamedTuple):
    """What LB-SPR takes as known."""

    Linf: float
    M_K: float
    L50: float
    L95: float
    lag: float
    cv: float


class SteadyStock:
    """The lengths and eggs of a stock in a steady state.

    ``theta`` holds the logarithms of SL50/Linf, (SL95 - SL50)/Linf and F/M, in one row or several.
    """

    def __init__(self, catch: Frequencies, life: Life) -> None:
        Linf, M_K, *maturity, lag, cv = life
        width, lowest = catch.width, catch.edges[0]
        added = max(0, int(lowest / width + 1e-9))
        size = max(catch.midlengths.size, int(np.ceil((max(1.3, 1 + 2 * cv) * Linf - lowest) / width)))
        if added + size > MOST_CLASSES:
            raise DomainError("lf_linf_far_above_classes", Linf=Quantity(Linf, "length"), most=MOST_CLASSES)
        classes = catch.between(-added, size)
        self.Linf, self.M_K, self.lengths = Linf, M_K, classes.midlengths
        self.fished_at = self.lengths - lag * width
        self.first, self.last = added, added + (catch.midlengths.size if catch.open_ended else size) - 1
        self.fish = classes.pooled[self.first : self.last + 1]

        z = np.linspace(-2, 2, int(np.clip(np.ceil((4 * cv * Linf + 1) / width), 13, _MOST_GROUPS)))[:, None]
        sizes = Linf * (1 + cv * z)
        self.recruits = np.exp(-(z**2) / 2)
        # Growth from the lowest edge to each other edge takes this many units of 1/K; a group never passes its Linf.
        to_grow = np.maximum(sizes - classes.edges, 1e-300)
        self.passage = np.where(classes.edges[1:] < sizes, -np.diff(np.log(to_grow)), np.inf)
        self.eggs = self.lengths**3 * _ogive(self.lengths, *(length * sizes / Linf for length in maturity))

    def _selection(self, theta: Floats, lengths: Floats) -> Floats:
        half, rise = self.Linf * np.exp(theta[..., 0, None]), self.Linf * np.exp(theta[..., 1, None])
        return _ogive(lengths, half, half + rise)

    def _abundance(self, F_M: Floats) -> Floats:
        """Fish alive in each group and class, given F/M in each class."""
        Z_K = self.M_K * (1 + F_M[..., None, :])
        past = np.exp(-np.cumsum(Z_K * self.passage, axis=-1))
        return self.recruits * -np.diff(past, prepend=1) / Z_K

    def _fished(self, theta: Floats) -> Floats:
        return self._abundance(np.exp(theta[..., 2, None]) * self._selection(theta, self.fished_at))

    def shares(self, theta: Floats) -> Floats:
        caught = self._selection(theta, self.lengths) * self._fished(theta).sum(axis=-2)
        caught[..., self.last] = caught[..., self.last :].sum(axis=-1)
        seen = caught[..., self.first : self.last + 1]
        return seen / (seen.sum(axis=-1, keepdims=True) + 1e-300)

    def spr(self, theta: Floats) -> Floats:
        unfished = self._abundance(np.zeros(self.lengths.size))
        return (self._fished(theta) * self.eggs).sum(axis=(-2, -1)) / (unfished * self.eggs).sum()

    def __call__(self, theta: Floats) -> Point:
        """The deviance of the counts."""
        theta = np.clip(theta, *_BOUNDS)
        shares, total = self.shares(theta) + _FLOOR, self.fish.sum()

        def slopes() -> tuple[Floats, Floats]:
            change = (self.shares(theta + _NUDGES) - self.shares(theta - _NUDGES)) / (2 * _NUDGES[0, 0])
            # A class with far more fish than expected bends the likelihood by its count, not by its expectation.
            weights = np.maximum(total / shares, np.where(total * shares < 1, self.fish / shares**2, 0))
            return -change @ (self.fish / shares), change * weights @ change.T + 1e-9 * np.eye(3)

        return Point(theta, 2 * float(special.xlogy(self.fish, self.fish / total / shares).sum()), slopes)

    def fit(self, start: Floats, tolerance: float = 1e-9) -> Point:
        return descend(self, start, 100, tolerance)

    def polished(self, point: Point) -> Point:
        """Newton's steps to where the gradient is 0. Comparing losses stops short of it, by the luck of rounding."""
        inverse = self.covariance(point.theta)
        for _ in range(3):
            step = inverse @ point.slopes()[0]
            if abs(step).max() > 1e-3:  # a bound or a ridge, with no summit near
                break
            point = self(point.theta - step)
        return point

    def covariance(self, theta: Floats) -> Floats:
        """From the likelihood's curvature; or from the information, on a ridge where that is not a summit."""
        point, nudges = self(theta), 5e-3 * np.eye(3)
        curvature = np.array([self(theta + h).slopes()[0] - self(theta - h).slopes()[0] for h in nudges]) / 1e-2
        curvature = (curvature + curvature.T) / 2
        return np.linalg.inv(curvature if np.linalg.eigvalsh(curvature)[0] > 1e-6 else point.slopes()[1])


def _ogive(lengths: Floats, half: Floats, most: Floats) -> Floats:
    return special.expit(np.log(19) * (lengths - half) / (most - half))


@takes_a_table
@quietly
def length_spr(
    midlengths: ArrayLike,
    catches: ArrayLike,
    Linf: float,
    M_K: float,
    L50: float,
    L95: float,
    lag: float = 0,
    cv_Linf: float = 0.1,
    confidence: float = 0.95,
) -> Estimates:
    """The gear's selection, F/M and SPR that fit the lengths of a stock in a steady state.

    The errors take Linf and M/K as known, which they never are: the statistics give SPR with each 10% lower and
    higher. ``se`` is the error of a random sample, and the intervals are widened for any extra scatter.
    A gear that misses large fish looks like overfishing.
    """
    return fit_spr(read_catch(midlengths, catches), read_life(Linf, M_K, L50, L95, lag, cv_Linf), confidence)


def read_life(Linf: float, M_K: float, L50: float, L95: float, lag: float = 0, cv_Linf: float = 0.1) -> Life:
    Linf, M_K = single("Linf", positive("Linf", Linf)), single("M_K", positive("M_K", M_K))
    maturity = _read_maturity(L50, L95, Linf)
    cv, shift = single("cv_Linf", positive("cv_Linf", cv_Linf)), single("lag", non_negative("lag", lag))
    if cv > 0.4 or shift > 1:
        raise DomainError("lf_spr_settings")
    return Life(Linf, M_K, *maturity, shift, cv)


def fit_spr(catch: Frequencies, life: Life, confidence: float = 0.95, sensitivity: bool = True) -> Estimates:
    reach, Linf = critical(confidence), life.Linf
    top = Linf * (1 + 2 * life.cv)
    if (too_long := catch.pooled[catch.edges[:-1] >= top].sum() / catch.pooled.sum()) > 0.25:
        raise DomainError("lf_fish_far_above_linf", share=too_long, Linf=Quantity(Linf, "length"))
    if np.count_nonzero(catch.pooled) < 4:
        raise InputError("lf_few_filled_classes", least=4)
    catch = _as_one_sample(catch)

    stock, mode = SteadyStock(catch, life), catch.midlengths[np.argmax(catch.pooled)] / Linf
    starts = np.log([[mode, mode / 5, 0.5], [catch.midlengths[catch.reaching(0.1)] / Linf, mode / 10, 1.5]])
    best = stock.polished(min((stock.fit(start) for start in starts), key=lambda point: point.loss))
    estimate = _results(stock, best.theta)
    slopes = (_results(stock, best.theta + _NUDGES) - _results(stock, best.theta - _NUDGES)) / (2 * _NUDGES[0, 0])
    se = np.sqrt(np.einsum("ij,jk,ik->i", slopes, stock.covariance(best.theta), slopes))
    dispersion = scatter(stock.fish[None], stock.shares(best.theta), 3)
    wide = reach * se * dispersion**0.5
    table = pd.DataFrame({"parameter": ["SL50", "SL95", "F_M", "SPR"], "estimate": estimate, "se": se})
    table["lower"], table["upper"] = np.maximum(estimate - wide, 0), np.minimum(estimate + wide, [np.inf] * 3 + [1])

    statistics = {}
    for name, size, ratio in _CHANGES if sensitivity else ():
        other = SteadyStock(catch, life._replace(Linf=size * Linf, M_K=ratio * life.M_K))
        start = np.append(best.theta[:2] - np.log(size), max(best.theta[2], np.log(0.1)))
        statistics[f"SPR_{name}"] = float(other.spr(other.fit(start, 1e-5).theta))
    _note_doubts(estimate, Linf, top if too_long else None)
    return Estimates(table, statistics | {"dispersion": dispersion, "NLL": best.loss / 2})


def _read_maturity(L50: float, L95: float, Linf: float) -> tuple[float, float]:
    half, most = single("L50", positive("L50", L50)), single("L95", positive("L95", L95))
    below_linf("L50", np.array(half), np.array(Linf))
    if most <= half:
        raise DomainError("lf_maturity_reversed", L50=Quantity(half, "length"), L95=Quantity(most, "length"))
    if half < 0.2 * Linf:
        doubt("lf_tiny_maturity", L50=Quantity(half, "length"), Linf=Quantity(Linf, "length"))
    return half, most


def _as_one_sample(catch: Frequencies) -> Frequencies:
    """The pooled catch, scaled to the number of fish that were measured."""
    counts = catch.pooled * catch.measured().pooled.sum() / catch.pooled.sum()
    return Frequencies(catch.midlengths, catch.width, counts[None], catch.years[:1], catch.open_ended)


def _results(stock: SteadyStock, theta: Floats) -> Floats:
    half, rise, F_M = np.exp(theta).T
    return np.array([stock.Linf * half, stock.Linf * (half + rise), F_M, stock.spr(theta)])


def _note_doubts(estimate: Floats, Linf: float, exceeded: float | None) -> None:
    caught, _, F_M, _ = estimate
    if F_M > 5:
        doubt("lf_spr_f_m_high", F_M=F_M)
    if F_M < 0.01:
        doubt("lf_spr_unfished")
    if caught > 0.85 * Linf:
        doubt("lf_spr_late_gear", SL50=Quantity(caught, "length"))
    if exceeded:
        doubt("lf_spr_fish_ignored", longest=Quantity(exceeded, "length"))
