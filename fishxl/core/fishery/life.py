"""A cohort followed through bands of age, each with its own mortality. Nothing here is checked.

Within a band the death rate is steady, so each is Beverton and Holt's integral between two ages.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats, Real
from fishxl.core.cohort import isometric_integral
from fishxl.core.fishery.stock import Stock
from fishxl.core.growth import age_at

_LIFETIMES = 200  # after so many of 1/M no fish is left


class Band(NamedTuple):
    """From this age up to the next band's, fish are landed at the rate F, and die after release at ``F_released``."""

    age: Real
    F: Real
    F_released: Real = 0.0


class Maturity(NamedTuple):
    """Half the fish are mature at ``age``. The logit of that share rises by ``steepness`` for each Linf of length.

    With no steepness, all mature at that age. ``middle`` is the length at 50%, as a share of Linf.
    """

    age: Real
    middle: Real = np.nan
    steepness: Real | None = None


class Totals(NamedTuple):
    """For each recruit: the weight and the number landed, and the mature biomass."""

    weight: Floats
    number: Floats
    spawners: Floats


class Nodes(NamedTuple):
    """A tanh-sinh rule over the share of a band's deaths, with each node's distance from 1 kept apart."""

    shares: Floats
    complements: Floats
    weights: Floats

    @classmethod
    def spaced(cls, step: float, count: int, precision: type[np.floating[Any]] = np.float64) -> "Nodes":
        t = np.arange(-count, count + 1) * step
        shares = special.expit(np.pi * np.sinh(t))
        weights = np.cosh(t) * shares * shares[::-1]
        return cls(*(x.astype(precision) for x in (shares, shares[::-1], weights / weights.sum())))


EXACT = Nodes.spaced(1 / 16, 64)
FINE = Nodes.spaced(1 / 6, 16)  # about seven digits
QUICK = Nodes.spaced(0.5, 4, np.float32)  # about three, for the ends of an interval


def age_reaching(length: Real, Linf: Real, stock: Stock) -> Floats:
    """The age at a length, which is infinite from Linf up."""
    return age_at(np.minimum(length / Linf, 1), 1, stock.K, stock.t0)


def follow(stock: Stock, bands: Iterable[Band], maturity: Maturity | None, nodes: Nodes = EXACT) -> Totals:
    """Totals over life. Bands come in order of age, and none starts before ``stock.tc``, the first age caught."""
    end = np.minimum(stock.tmax, stock.tc + _LIFETIMES / stock.M)
    steps = [Band(stock.t0, 0.0), *(band._replace(age=np.clip(band.age, stock.tc, end)) for band in bands)]
    alive, weight, number, spawners = np.exp(stock.M * (stock.tr - stock.t0)), 0 * end, 0 * end, 0 * end
    for (first, F, F_released), last in zip(steps, [*(band.age for band in steps[1:]), end], strict=True):
        Z = stock.M + F + F_released
        # The rule crowds its nodes at both ends, so a cut at maturity resolves even a steep ogive.
        cut = last if maturity is None else np.clip(maturity.age, first, last)
        for start, stop, grown in (first, cut, False), (cut, last, True):
            if not np.any(stop > start):
                continue
            years, biomass, mature = _band(stock, Z, start, stop - start, maturity, nodes)
            weight, number = weight + alive * F * biomass, number + alive * F * years
            spawners = spawners + alive * (grown * biomass if mature is None else mature)
            alive = alive * np.exp(-Z * (stop - start))
    return Totals(weight, number, spawners)


def _band(
    s: Stock, Z: Floats, start: Real, span: Real, maturity: Maturity | None, nodes: Nodes
) -> tuple[Floats, Floats, Floats | None]:
    """For one fish alive at ``start``: its years, its biomass and, on an ogive, its mature biomass."""

    def across(x: Real) -> Floats:
        return np.asarray(x, nodes.shares.dtype)[..., None]

    dead, left = -np.expm1(-Z * span), np.exp(-Z * span)
    years, on_ogive = dead / Z, maturity is not None and maturity.steepness is not None
    if nodes is not EXACT and not on_ogive and np.all(s.b == 3):  # quick, though a very thin band loses digits
        p, since = Z / s.K, s.K * (start - s.t0)
        return (
            years,
            s.Winf / s.K * (isometric_integral(p, since) - left * isometric_integral(p, since + s.K * span)),
            None,
        )
    deaths = np.log1p(across(dead) * nodes.shares / (across(left) + across(dead) * nodes.complements))
    length = -np.expm1(-across(s.K / Z) * deaths - across(s.K * (start - s.t0)))
    weights = np.exp(across(s.b) * np.log(length))
    biomass = s.Winf * years * (weights @ nodes.weights)
    if maturity is None or maturity.steepness is None:
        return years, biomass, None
    weights /= 1 + np.exp((across(maturity.middle) - length) * across(maturity.steepness))
    return years, biomass, s.Winf * years * (weights @ nodes.weights)
