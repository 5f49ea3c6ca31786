"""Today's fishery beside others with a different effort, mesh or season, and the curves that show them all."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats
from fishxl.core.errors import doubt
from fishxl.core.fishery.reference_points import best_age_at_capture
from fishxl.core.fishery.slopes import solve_f_01, solve_f_max
from fishxl.core.fishery.spawning import Spawners, read_maturity
from fishxl.core.fishery.stock import Stock
from fishxl.core.fishery.value import catch_value, read_grades
from fishxl.core.growth import age_at


class Scenarios(NamedTuple):
    """Per recruit, with an element for today and one for each scenario. ``biomass`` counts every recruit."""

    F: Floats
    tc: Floats
    yields: Floats
    biomass: Floats
    mean_weight: Floats


def try_scenarios(F: float, stock: Stock, efforts: Floats, meshes: Floats, months_closed: Floats) -> Scenarios:
    """F goes as the effort and the months that are open, and the length at first capture as the mesh.

    Each of the three is a share of today's, or months, and NaN is no change. A scenario that changes nothing is NaN,
    as is one that cannot be, with a warning.
    """
    used = ~np.isnan([efforts, meshes, months_closed]).all(axis=0)
    effort, mesh, closed = (
        np.where(np.isnan(x), usual, x) for x, usual in ((efforts, 1), (meshes, 1), (months_closed, 0))
    )
    tc = np.where(mesh == 1, stock.tc, age_at(mesh * -np.expm1(-stock.K * (stock.tc - stock.t0)), 1, stock.K, stock.t0))
    faults = {
        "scenario_effort_out_of_range": ~((effort >= 0) & (effort <= 10)),
        "scenario_months_out_of_range": ~((closed >= 0) & (closed <= 12)),
        "scenario_mesh_too_small": (mesh <= 0) | (tc < stock.tr),
        "scenario_mesh_too_large": ~(tc < stock.tmax),
    }
    for code, faulty in faults.items():
        for index in np.flatnonzero(faulty & used).tolist():
            doubt(code, number=index + 1)
        used &= ~faulty
    rates = np.append(F, np.where(used, F * effort * (1 - closed / 12), np.nan))
    ages = np.append(stock.tc, np.where(used, tc, np.nan))
    # What is not used is calculated as today, since NaN would go to the slow quadrature.
    blank, rate, changed = 0 * rates, np.where(np.isnan(rates), F, rates), _at(stock, ages)
    youngest, exposed = np.maximum(stock.tr, stock.t0), changed.biomass(rate)
    too_young = stock.weight_years(stock.M, youngest, changed.tc, np.exp(-stock.M * (youngest - stock.tr)))
    return Scenarios(
        rates, ages, rates * exposed, exposed + too_young + blank, _mean_weight(changed, rate, exposed) + blank
    )


def _at(stock: Stock, ages: Floats) -> Stock:
    return stock._replace(tc=np.where(np.isnan(ages), stock.tc, ages))


def _mean_weight(stock: Stock, F: Floats, biomass: Floats) -> Floats:
    Z = F + stock.M
    return biomass * Z / (stock.reaching_capture * -np.expm1(-Z * (stock.tmax - stock.tc)))


def spawning_ratios(scenarios: Scenarios, stock: Stock, tm: float) -> Floats:
    spawners = Spawners(read_maturity(tm, stock), _at(stock, scenarios.tc))
    return spawners.ratio(np.nan_to_num(scenarios.F)) + 0 * scenarios.F


def values(scenarios: Scenarios, stock: Stock, grade_weights: ArrayLike, prices: ArrayLike) -> Floats:
    grades = read_grades(grade_weights, prices, stock)
    return catch_value(np.nan_to_num(scenarios.F), grades, _at(stock, scenarios.tc)) + 0 * scenarios.F


class Curves(NamedTuple):
    """Yield, biomass and mean weight per recruit at each F."""

    F: Floats
    yields: Floats
    biomass: Floats
    mean_weight: Floats


def curves(stock: Stock, F: Floats) -> Curves:
    biomass = stock.biomass(np.nan_to_num(F)) + 0 * F
    return Curves(F, F * biomass, biomass, _mean_weight(stock, F, biomass))


def axis(F: float, stock: Stock, points: int) -> tuple[Floats, Floats]:
    """Rates in round steps that take in today's F and F0.1; and those two with Fmax, which is NaN if it is far off."""
    marks = np.array([F, solve_f_01(stock), solve_f_max(stock)])
    top = max(1.3 * F, 2.5 * marks[1], min(1.2 * marks[2], 8 * marks[1]) if np.isfinite(marks[2]) else 0)
    rates = _rounded_up(top / (points - 1)) * np.arange(points)
    return rates, np.where(marks <= rates[-1], marks, np.nan)


def _rounded_up(step: float) -> float:
    """To one significant digit."""
    unit = 10 ** np.floor(np.log10(step) + 1e-9)
    return float(unit * np.ceil(step / unit - 1e-6))


class Isopleths(NamedTuple):
    """Yield with a row for each age at first capture and a column for each F, and each F's best age."""

    tc: Floats
    yields: Floats
    best_tc: Floats


def isopleths(stock: Stock, F: Floats, rows: int) -> Isopleths:
    """The ages go in round steps to past today's and the cohort's peak. Those from ``tmax`` on are NaN."""
    M, K, Winf, tc, tr, t0, b, tmax = stock
    youngest = max(tr, t0)
    step = 1.2 * (max(stock.peak_age, tc, youngest + 0.1 / K) - youngest) / (rows - 1)
    ages = youngest + _rounded_up(step) * np.arange(rows)
    ages[ages >= tmax - 1e-9] = math.nan
    yields = F * _at(stock, ages[:, None]).biomass(F[None]) + 0 * ages[:, None]
    return Isopleths(ages, yields, np.asarray(best_age_at_capture(F, M, K, Winf, tr, t0, b, tmax)))
