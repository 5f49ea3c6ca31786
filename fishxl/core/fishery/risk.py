"""The uncertainty of the advice, by simulation from the parameters' errors and correlations.

Parameters that must be positive are lognormal, with the estimate as median and se/estimate as the standard
deviation of the logarithm. Ages and the exponent b are normal.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finite, floats, last_age, non_negative, positive, quietly, single, whole
from fishxl.core.errors import DomainError, InputError, Mask, NoAnswerError, collecting, doubt, gap
from fishxl.core.fishery.slopes import solve_f_01, solve_f_max
from fishxl.core.fishery.stock import Stock, fishing, read_stock
from fishxl.core.growth import LARGEST_EXPONENT, age_at, below_linf
from fishxl.core.notices import Place
from fishxl.core.series import series
from fishxl.core.statistics import Estimates, generator, percentiles, tail

MOST_DRAWS = 100_000
_DRAWS = 2000
QUANTITIES = ["yield_per_recruit", "f_max", "f_01"]
_STOCK = ("F", "M", "K", "Winf", "tc", "t0", "b")
_FITTED = ("Linf", "K", "t0", "a", "b", "M", "Z", "Lc")
_DERIVED = {"F": ("Z",), "Winf": ("a", "Linf"), "tc": ("Lc", "Linf")}
NORMAL = ("tc", "t0", "b")


class Fishery(NamedTuple):
    """One fishery, or one for each draw. Linf is NaN where it is not known."""

    F: Floats
    stock: Stock
    Linf: Real = np.nan

    @property
    def possible(self) -> Mask:
        s = self.stock
        return (
            (self.F >= 0) & (s.tc >= np.maximum(s.tr, s.t0)) & (s.tc < s.tmax) & (s.b > 0) & (s.b <= LARGEST_EXPONENT)
        )


@quietly
def yield_risk(
    F: float,
    errors: ArrayLike,
    M: float,
    K: float,
    Winf: float,
    tc: float,
    tr: float,
    t0: float = 0,
    b: float = 3,
    tmax: float | None = None,
    correlations: ArrayLike | None = None,
    draws: int = _DRAWS,
    seed: int = 0,
    confidence: float = 0.95,
) -> Estimates:
    """Intervals for Y/R, Fmax and F0.1, and the chance that F is above each.

    ``errors`` holds the standard errors of F, M, K, Winf, tc, t0 and b, in that order, and ``correlations``
    their square matrix. Either may stop early: what is left out is 0.
    """
    today = Fishery(fishing(F), read_stock(M, K, Winf, tc, tr, t0, b, tmax))
    return summarise(today, known_draws(today, errors, correlations, draws, seed), confidence).estimates()


def known_draws(
    today: Fishery, errors: ArrayLike, correlations: ArrayLike | None, draws: int = _DRAWS, seed: int = 0
) -> Fishery:
    """The draws of ``yield_risk``."""
    values = {name: single(name, x) for name, x in {"F": today.F, **today.stock._asdict()}.items()}
    drawn = _draw({name: values[name] for name in _STOCK}, errors, correlations, draws, seed)
    return Fishery(drawn.pop("F"), today.stock._replace(**drawn), today.Linf)


@quietly
def assessment_risk(
    estimates: ArrayLike,
    errors: ArrayLike,
    correlations: ArrayLike | None = None,
    tr: float = 0,
    tmax: float | None = None,
    draws: int = _DRAWS,
    seed: int = 0,
    confidence: float = 0.95,
) -> Estimates:
    """As ``yield_risk``, from the parameters as they are fitted: Linf, K, t0, a, b, M, Z and Lc.

    Each draw works out its own F = Z - M, Winf = a·Linf^b and tc, which carries their shared errors exactly.
    A published F, Winf and tc may follow the eight, and replace those. What is then not needed may be NaN.
    """
    point = _read_fitted(estimates)
    F, stock = _derive(point, point, tr, tmax)
    if F < 0:
        raise DomainError("estimates_m_above_z", M=point["M"], Z=point["Z"])
    rate, stock = fishing(F), read_stock(*stock)
    drawn = _draw(point, errors, correlations, draws, seed)
    return summarise(Fishery(rate, stock), Fishery(*_derive(drawn, point, tr, tmax)), confidence).estimates()


def bounded_risk(
    estimates: ArrayLike, errors: ArrayLike, correlations: ArrayLike, tr: float, tmax: float | None
) -> tuple[Estimates, Stock]:
    """``assessment_risk`` with its stock, where a draw that passes a bound stops at it, and only the stock is doubted.

    M above Z then counts as no fishing. To leave such draws out would keep just those with a low M, which would
    lower the interval of F0.1 and raise the chance that F is above it.
    """
    today, drawn = fitted_draws(estimates, errors, correlations, tr, tmax)
    with collecting():
        risk = summarise(today, drawn, 0.95)
    return risk.estimates(share_m_above_z=float(np.mean(np.signbit(drawn.F)))), today.stock


def fitted_draws(
    estimates: ArrayLike, errors: ArrayLike, correlations: ArrayLike, tr: float, tmax: float | None
) -> tuple[Fishery, Fishery]:
    """Today's fishery and the draws of ``bounded_risk``. A draw with M above Z has an F of -0."""
    point = _read_fitted(estimates)
    F, stock = _derive(point, point, tr, tmax)
    today = Fishery(fishing(np.maximum(F, 0)), read_stock(*stock), point["Linf"])
    with collecting():
        parameters = _draw(point, errors, correlations, _DRAWS, 0)
    rates, drawn = _derive(parameters, point, tr, tmax)
    tc = np.maximum(drawn.tc, drawn.t0)
    drawn = drawn._replace(tc=tc, tr=np.minimum(drawn.tr, tc))
    return today, Fishery(np.where(rates < 0, -0.0, rates), drawn, parameters["Linf"])


def _derive(p: Mapping[str, Any], point: Mapping[str, Any], tr: float, tmax: float | None) -> tuple[Floats, Stock]:
    """F and the stock from the parameters ``p``. F, Winf and tc are worked out, unless ``point`` gives them."""
    first = np.array(single("tr", finite("tr", tr)))
    last = np.array(single("tmax", last_age("tmax", tmax)))
    worked_out = {
        "F": p["Z"] - p["M"],
        "Winf": p["a"] * p["Linf"] ** p["b"],
        "tc": age_at(p["Lc"], p["Linf"], p["K"], p["t0"]),
    }
    F, Winf, tc = (x if np.isnan(point[name]) else p[name] for name, x in worked_out.items())
    return F, Stock(p["M"], p["K"], Winf, tc, first, p["t0"], p["b"], last)


def _read_fitted(estimates: ArrayLike) -> dict[str, Any]:
    listed, names = series("estimates", estimates), (*_FITTED, *_DERIVED)
    if not len(_FITTED) <= listed.size <= len(names):
        raise InputError("estimates_miscounted", at=Place("estimates"), count=listed.size, names=names)
    point: dict[str, Any] = dict(zip(names, np.append(listed, [np.nan] * (len(names) - listed.size)), strict=True))
    needed = {"K", "t0", "b", "M"}.union(*(parts for name, parts in _DERIVED.items() if np.isnan(point[name])))
    for name, value in point.items():
        if not np.isnan(value):
            {"t0": finite, "tc": finite, "F": non_negative}.get(name, positive)(name, value)
        elif name in needed:
            raise InputError("estimate_blank", at=Place("estimates"), symbol=name)
    if "Lc" in needed:
        below_linf("Lc", point["Lc"], point["Linf"])
    return point


def _draw(
    point: dict[str, float], errors: ArrayLike, correlations: ArrayLike | None, draws: int, seed: int
) -> dict[str, Floats]:
    names, count = list(point), whole("draws", draws, 100, MOST_DRAWS)
    se = np.nan_to_num(series("errors", errors), posinf=np.inf, neginf=-np.inf)
    if se.size > len(names):
        raise InputError("errors_miscounted", at=Place("errors"), count=se.size, most=len(names), names=names)
    noise = _noise(whole("seed", seed, 0, 2**32 - 1), count, full_correlations(correlations, names).tobytes())
    drawn = {}
    for name, error, z in zip(names, [*se, *[0] * (len(names) - se.size)], noise, strict=True):
        value = point[name]
        if not 0 <= error < np.inf or (error > 0 and value == 0 and name not in NORMAL):
            raise DomainError("error_impossible", at=Place("errors"), symbol=name, value=error)
        if name in NORMAL or error == 0:
            drawn[name] = value + error * z
            continue
        if error > value and name != "a":
            doubt("error_above_value", symbol=name)
        drawn[name] = value * np.exp(error / value * z)
    return drawn


def full_correlations(correlations: ArrayLike | None, names: Sequence[str]) -> Floats:
    """The whole matrix, of which one triangle is enough."""
    matrix = np.eye(len(names))
    part = np.atleast_2d(floats("correlations", np.nan if correlations is None else correlations))
    if np.isnan(part).all():
        return matrix
    size = len(part)
    if part.shape != (size, size) or not 2 <= size <= len(names):
        raise InputError("correlations_not_square", most=len(names), names=names)
    part = np.where(np.isnan(part), part.T, part)
    part = np.where(np.isnan(part), np.eye(size), part)
    uneven = max(abs(part - part.T).max(), abs(np.diag(part) - 1).max())
    if not (abs(part).max() <= 1 + 1e-9 and uneven <= 1e-5):
        raise DomainError("correlations_out_of_range")
    matrix[:size, :size] = part
    return matrix


@lru_cache(2)
def _noise(seed: int, count: int, correlations: bytes) -> Floats:
    """Correlated standard normals, with a row for each parameter."""
    matrix = np.frombuffer(correlations)
    sizes, axes = np.linalg.eigh(matrix.reshape(round(matrix.size**0.5), -1))
    if sizes[0] < -1e-8:
        raise DomainError("correlations_contradict")
    # Drawn one set at a time, so that more draws extend the same sequence.
    noise = generator(seed).standard_normal((count, sizes.size)) @ (axes * np.sqrt(np.maximum(sizes, 0)) @ axes.T)
    return noise.T.copy()


@lru_cache(4)
def _reference_points(parameters: bytes) -> tuple[Floats, Floats]:
    """Fmax and F0.1 of each stock. They take most of the time, and an edit of F does not change them."""
    stock = Stock(*np.frombuffer(parameters).reshape(len(Stock._fields), -1))
    return solve_f_max(stock), solve_f_01(stock)


def _advice(fishery: Fishery, kept: Mask) -> Floats:
    F, *parameters = np.array(np.broadcast_arrays(kept, fishery.F, *fishery.stock)[1:]).reshape(9, -1)[
        :, np.ravel(kept)
    ]
    return np.array([F * Stock(*parameters).biomass(F), *_reference_points(np.array(parameters).tobytes())])


class Risk(NamedTuple):
    """``figures`` has a row for each of QUANTITIES: its estimate, median, lower and upper limit."""

    figures: Floats
    statistics: dict[str, float]

    def estimates(self, **more: float) -> Estimates:
        columns = dict(zip(("estimate", "median", "lower", "upper"), self.figures.T, strict=True))
        return Estimates(pd.DataFrame({"quantity": QUANTITIES, **columns}), self.statistics | more)


def summarise(today: Fishery, drawn: Fishery, confidence: float) -> Risk:
    edge, inside, draws = tail(confidence), drawn.possible, drawn.F.size
    if not inside.any():
        raise DomainError("every_draw_impossible")
    results = _advice(drawn, inside)
    solved = ~np.isnan(results).any(axis=0) & np.isfinite(results[0])
    results, used = results[:, solved], drawn.F[inside][solved]
    if not used.size:
        raise DomainError("every_draw_impossible")
    if used.size < draws:
        doubt("some_draws_impossible", count=draws - used.size, draws=draws)
    figures = np.column_stack([_advice(today, np.True_), percentiles(results, 0.5, edge, 1 - edge)])
    endless = float(np.isinf(results[1]).mean())
    if np.isinf(figures[1]).any():
        gap(NoAnswerError("f_max_unbounded", share=endless))
    elif endless:
        doubt("some_draws_lack_f_max", share=endless)
    statistics = {
        "share_no_f_max": endless,
        "chance_above_f_01": float(np.mean(used > results[2])),
        "chance_above_f_max": float(np.mean(used > results[1])),
        "share_outside_domain": 1 - used.size / draws,
        "draws": draws,
    }
    return Risk(np.where(np.isposinf(figures), np.nan, figures), statistics)
