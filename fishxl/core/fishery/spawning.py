"""Spawning potential, recruitment, and the F that allows for both."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, finite, non_negative, positive, quietly, refuse
from fishxl.core.fishery.slopes import solve_f_max
from fishxl.core.fishery.solve import each, fishing_root, highest_peak
from fishxl.core.fishery.stock import Stock, fishing, read_stock
from fishxl.core.notices import Place


class Spawners:
    """The biomass older than tm, in two parts: fish too young to be caught, and the rest."""

    def __init__(self, tm: Floats, stock: Stock) -> None:
        self.stock, self.first = stock, np.maximum(tm, stock.tc)
        self.safe = stock.weight_years(stock.M, tm, self.first)
        self.reaching = np.exp(-stock.M * (self.first - tm))
        self.unfished = self.safe + self._exposed(0)

    def _survivors(self, F: Real) -> Floats:
        return self.reaching * np.exp(-F * (self.first - self.stock.tc))

    def _exposed(self, F: Real) -> Floats:
        return self._survivors(F) * self.stock.weight_years(F + self.stock.M, self.first, self.stock.tmax)

    def ratio(self, F: Real) -> Floats:
        return (self.safe + self._exposed(F)) / self.unfished

    def slope(self, F: Real) -> Floats:
        later = self._survivors(F) * self.stock.weight_moment(F + self.stock.M, self.first, self.stock.tmax)
        return -(later + (self.first - self.stock.tc) * self._exposed(F)) / self.unfished


def read_maturity(tm: ArrayLike, stock: Stock) -> Floats:
    x = finite("tm", tm)
    refuse(x < stock.t0, "before_t0", Place("tm"), value=x, t0=stock.t0)
    refuse(x >= stock.tmax, "tm_not_below_tmax", Place("tm"), value=x, tmax=stock.tmax)
    return x


@quietly
def spawning_potential_ratio(
    F: ArrayLike,
    tm: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """SPR: the biomass older than the age at maturity ``tm``, over its unfished value."""
    stock = read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    return finished(stock.shaped(Spawners(read_maturity(tm, stock), stock).ratio(fishing(F))))


@quietly
def f_spr(
    target: ArrayLike,
    tm: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The F that brings SPR down to ``target``. There is none if enough fish spawn before they are caught."""

    def excess(F: Floats, target: Floats, tm: Floats, *parameters: Floats) -> Floats:
        return Spawners(tm, Stock(*parameters)).ratio(F) - target

    target, stock = positive("target", target), read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    refuse(target > 1, "target_above_1", Place("target"), value=target)
    tm = read_maturity(tm, stock)
    spawners = Spawners(tm, stock)
    floor = spawners.safe / spawners.unfished
    F = np.where(target == 1, 0, fishing_root(excess, stock.pace, target, tm, *stock))[()]
    return finished(F, target <= floor, "no_f_spr", target=target, floor=floor)


@quietly
def recruitment(spawners: ArrayLike, alpha: ArrayLike, beta: ArrayLike) -> Real:
    """Beverton and Holt's stock-recruit curve, R = alpha·S / (1 + beta·S)."""
    S = non_negative("spawners", spawners)
    return finished(positive("alpha", alpha) * S / (1 + non_negative("beta", beta) * S))


@quietly
def f_msy(
    steepness: ArrayLike,
    tm: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tc: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """The F of greatest yield when recruitment falls with the spawning stock. At steepness 1 it is Fmax."""
    h, stock = finite("steepness", steepness), read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    refuse((h <= 0.2) | (h > 1), "steepness_out_of_range", Place("steepness"), value=h)
    F = each(_one_f_msy, h, read_maturity(tm, stock), *stock)
    return finished(F, np.isinf(F), "no_f_msy", tc=stock.tc)


def _one_f_msy(h: Floats, tm: Floats, *parameters: Floats) -> float:
    stock = Stock(*parameters)
    if h == 1:
        return float(solve_f_max(stock))
    spawners = Spawners(tm, stock)

    # Recruitment is proportional to 4h - (1 - h)/SPR. Constant factors move no peak, and are left out.
    def per_recruit(F: Floats) -> Floats:
        return F * stock.weight_years(F + stock.M, stock.tc, stock.tmax) * stock.K / stock.Winf

    def value(F: Floats) -> Floats:
        return per_recruit(F) * np.maximum(0, 4 * h - (1 - h) / spawners.ratio(F))

    def slope(F: Floats) -> Floats:
        spr = spawners.ratio(F)
        return stock.slope(F) * (4 * h * spr - (1 - h)) * spr + per_recruit(F) * (1 - h) * spawners.slope(F)

    return highest_peak(value, slope, stock.pace)
