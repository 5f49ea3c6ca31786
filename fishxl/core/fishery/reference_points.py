"""Reference points of the yield curve, solved to full precision."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, quietly, suspect
from fishxl.core.cohort import relative_weight
from fishxl.core.fishery.slopes import solve_f_01, solve_f_max
from fishxl.core.fishery.solve import root
from fishxl.core.fishery.stock import EARLIEST, Stock, fishing, read_stock


def where_f_max_exists(values: Floats, stock: Stock) -> Real:
    return finished(values, stock.tc >= stock.peak_age, "no_f_max", tc=stock.tc, peak=stock.peak_age)


@quietly
def f_max(
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The F that gives the most yield per recruit. It exists only if tc is below the cohort's peak age."""
    stock = read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    F = solve_f_max(stock)
    flat = np.isfinite(F) & (F > 10 * stock.M) & (F > 5)
    suspect(flat, "f_max_flat", F=F)
    return where_f_max_exists(F, stock)


@quietly
def f_01(
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The F at which the yield curve's slope is a tenth of its slope at F = 0 (Gulland and Boerema 1973)."""
    return finished(solve_f_01(read_stock(M, K, Winf, tc, tr, t0, b, tmax)))


@quietly
def max_yield_per_recruit(
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """Y/R at Fmax."""
    stock = read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    F = solve_f_max(stock)
    return where_f_max_exists(F * stock.biomass(F), stock)


@quietly
def best_age_at_capture(
    F: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The tc that gives the most yield at this F: where a fish weighs just what it would later yield."""

    def gain_by_waiting(tc: Floats, F: Floats, *parameters: Floats) -> Floats:
        s = Stock(*parameters)
        return F * s.weight_years(F + s.M, tc, s.tmax) / s.Winf - relative_weight(0, s.K * (tc - s.t0), s.b)

    F, stock = fishing(F), read_stock(M, K, Winf, EARLIEST, tr, t0, b, tmax)
    at_once = stock.shaped(gain_by_waiting(stock.tc, F, *stock)) <= 0
    suspect(at_once, "best_age_is_earliest", F=F)
    latest = np.maximum(stock.tc, np.minimum(stock.peak_age, stock.tmax))
    return finished(np.where(at_once, stock.tc, root(gain_by_waiting, stock.tc, latest, F, *stock))[()])
