"""The value of the catch when the price depends on a fish's weight."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, non_negative, quietly, suspect
from fishxl.core.errors import DomainError, InputError
from fishxl.core.fishery.solve import each, highest_peak
from fishxl.core.fishery.stock import Stock, fishing, read_stock
from fishxl.core.growth import age_at
from fishxl.core.notices import Place
from fishxl.core.series import Rows, filled

MOST_GRADES = 50


def read_grades(grade_weights: ArrayLike, prices: ArrayLike, stock: Stock) -> Rows:
    grades = filled({"grade_weights": grade_weights, "prices": prices})
    if not 1 <= len(grades) <= MOST_GRADES:
        raise InputError("grades_out_of_range", at=Place("grade_weights"), count=len(grades), most=MOST_GRADES)
    grades.non_negative("grade_weights", "prices")
    grades = grades.take(np.argsort(grades["grade_weights"], kind="stable"))
    if (twice := np.append(False, np.diff(grades["grade_weights"]) == 0)).any():
        raise DomainError("grade_repeated", at=grades.at("grade_weights", twice))
    heaviest = grades["grade_weights"][-1]
    suspect(heaviest >= stock.Winf, "grade_above_winf", weight=heaviest, Winf=stock.Winf)
    return grades


def _spans(grades: Rows, s: Stock) -> Iterator[tuple[float, Floats, Floats]]:
    """Each grade's price and the ages between which it is caught. A grade never caught has an empty span."""
    ages = [
        np.clip(age_at(np.minimum(w / s.Winf, 1) ** (1 / s.b), 1, s.K, s.t0), s.tc, s.tmax)
        for w in grades["grade_weights"]
    ]
    for price, first, last in zip(grades["prices"], ages, [*ages[1:], s.tmax], strict=True):
        yield price, np.where(np.isinf(first), s.tc, first), np.where(np.isinf(first), s.tc, last)


def catch_value(F: Floats, grades: Rows, s: Stock) -> Floats:
    Z = F + s.M
    parts = (p * np.exp(-Z * (a - s.tc)) * s.weight_years(Z, a, z) for p, a, z in _spans(grades, s))
    return F * s.reaching_capture * sum(parts)


def _most_profitable(grades: Rows, cost: Floats, *parameters: Floats) -> float:
    """For one stock, so that the grades can lie along a last axis and be worked out together."""
    s = Stock(*parameters)
    prices, first, last = np.array(list(_spans(grades, s))).T

    def slope(F: Floats) -> Floats:
        F = np.asarray(F)[..., None]
        Z, wait = F + s.M, first - s.tc
        parts = (1 - F * wait) * s.weight_years(Z, first, last) - F * s.weight_moment(Z, first, last)
        return s.reaching_capture * (np.exp(-Z * wait) * parts) @ prices - cost

    return highest_peak(lambda F: catch_value(F, grades, s) - cost * F, slope, s.pace)


@quietly
def value_per_recruit(
    F: ArrayLike,
    grade_weights: ArrayLike,
    prices: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The catch's value per recruit. Each price per unit of weight holds from its grade's weight up.

    Fish lighter than the first grade are worth nothing.
    """
    stock = read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    return finished(catch_value(fishing(F), read_grades(grade_weights, prices, stock), stock))


@quietly
def f_mey(
    cost: ArrayLike,
    grade_weights: ArrayLike,
    prices: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The F of greatest profit, value - ``cost``·F, per recruit. Of several peaks it is the highest."""
    cost, stock = non_negative("cost", cost), read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    grades = read_grades(grade_weights, prices, stock)
    F = each(partial(_most_profitable, grades), cost, *stock)
    suspect(F == 0, "no_fishing_pays")
    return finished(F, np.isinf(F), "no_f_mey")
