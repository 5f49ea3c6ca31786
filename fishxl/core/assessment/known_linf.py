"""K and t0 where Linf is published, for fish too young to show it."""

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.fits.aged_fish import aged_row
from fishxl.core.fits.influence import Suspect, note_culprit, told
from fishxl.core.notices import Place
from fishxl.core.series import Rows
from fishxl.core.statistics import two_sided_p

_PUBLISHED = Place("published_asymptotic_length")
_BENDS = np.geomspace(1e-3, 1e2, 60)  # K × the range of ages


def fit_with_linf(fish: Rows, Linf: float) -> tuple[Floats, Floats, Floats]:
    """K and t0 by least squares on length, their covariance, and the slopes of ln K and of t0 on ln Linf."""
    fish.non_negative("ages")
    fish.positive("lengths")
    fish.at_least(4, "stock_few_aged_fish")
    ages, lengths = fish["ages"], fish["lengths"]
    if np.ptp(ages) == 0:
        raise InputError("stock_one_age", at=Place("ages"))
    K, t0 = estimate = _least_squares(ages, lengths, Linf)
    if np.isnan(K):
        raise NoAnswerError("stock_no_rise_to_linf", at=_PUBLISHED, Linf=Linf)
    left = np.exp(-K * (ages - t0))
    misses = lengths - Linf * (1 - left)
    jacobian = Linf * left[:, None] * np.column_stack([ages - t0, np.full(ages.size, -K)])
    inverse = np.linalg.inv(jacobian.T @ jacobian)
    slopes = -inverse @ jacobian.T @ (lengths - misses) / [K, 1]
    if not _note_odd_fish(fish, Linf, K, misses) and np.mean(lengths > 1.15 * Linf) > 0.1:
        doubt("stock_fish_above_published_linf", _PUBLISHED, Linf=Linf)
    return estimate, inverse * (misses @ misses) / (len(fish) - 2), slopes


def _least_squares(ages: Floats, lengths: Floats, Linf: float) -> Floats:
    """For a given K, the length still to grow is proportional to exp(-K·age). NaN if no curve fits."""
    from scipy.optimize import minimize_scalar

    since, to_grow = ages - ages.min(), Linf - lengths

    def unexplained(K: float) -> float:
        x = np.exp(-K * since)
        return float(-(x @ to_grow) / np.sqrt(x @ x))

    rates = _BENDS / (since.max() or 1)
    best = int(np.argmin([unexplained(K) for K in rates]))
    if best in (0, rates.size - 1):
        return np.full(2, np.nan)
    K = minimize_scalar(unexplained, bounds=rates[[best - 1, best + 1]], options={"xatol": 1e-12}).x
    x = np.exp(-K * since)
    t0 = ages.min() + np.log(x @ to_grow / (x @ x) / Linf) / K
    return np.array([K + 0 * t0, t0])


def _note_odd_fish(fish: Rows, Linf: float, K: float, misses: Floats) -> bool:
    worst = int(np.argmax(abs(misses)))
    ages, lengths = np.delete(fish["ages"], worst), np.delete(fish["lengths"], worst)
    other_K, other_t0 = _least_squares(ages, lengths, Linf)
    misses = fish["lengths"] + Linf * np.expm1(-other_K * (fish["ages"] - other_t0))
    df = ages.size - 2
    chance = float(two_sided_p(misses[worst] / np.sqrt((misses @ misses - misses[worst] ** 2) / df), df))
    suspect = Suspect(aged_row(fish, worst), told("fix_age_and_length"), chance, {"K": other_K})
    return note_culprit({"K": K}, [suspect], len(fish))
