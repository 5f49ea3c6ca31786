"""The uncertainty of the advice, by simulation from the parameters' errors and correlations.

Parameters that must be positive are lognormal, with the estimate as median and se/estimate as the standard
deviation of the logarithm. Ages and the exponent b are normal.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, finite, floats, last_age, non_negative, positive, quietly, single, whole
from fishxl.core.errors import DomainError, InputError, NoAnswerError, collecting, doubt, gap
from fishxl.core.fishery.slopes import solve_f_01, solve_f_max
from fishxl.core.fishery.stock import Stock, fishing, read_stock
from fishxl.core.growth import LARGEST_EXPONENT, age_at, below_linf
from fishxl.core.notices import Place
from fishxl.core.series import series
from fishxl.core.statistics import Estimates, generator, tail

MOST_DRAWS = 100_000
_DRAWS = 2000
_STOCK = ("F", "M", "K", "Winf", "tc", "t0", "b")
_FITTED = ("Linf", "K", "t0", "a", "b", "M", "Z", "Lc")
_DERIVED = {"F": ("Z",), "Winf": ("a", "Linf"), "tc": ("Lc", "Linf")}
NORMAL = ("tc", "t0", "b")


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
    rate, stock = fishing(F), read_stock(M, K, Winf, tc, tr, t0, b, tmax)
    values = {name: single(name, x) for name, x in {"F": rate, **stock._asdict()}.items()}
    drawn = _draw({name: values[name] for name in _STOCK}, errors, correlations, draws, seed)
    return _summary(rate, stock, drawn.pop("F"), stock._replace(**drawn), confidence)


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
    return _summary(rate, stock, *_derive(drawn, point, tr, tmax), confidence)


def bounded_risk(
    estimates: ArrayLike, errors: ArrayLike, correlations: ArrayLike, tr: float, tmax: float | None
) -> tuple[Estimates, Stock]:
    """``assessment_risk`` with its stock, where a draw that passes a bound stops at it, and only the stock is doubted.

    M above Z then counts as no fishing. To leave such draws out would keep just those with a low M, which would
    lower the interval of F0.1 and raise the chance that F is above it.
    """
    point = _read_fitted(estimates)
    F, stock = _derive(point, point, tr, tmax)
    rate, stock = fishing(np.maximum(F, 0)), read_stock(*stock)
    with collecting():
        rates, drawn = _derive(_draw(point, errors, correlations, _DRAWS, 0), point, tr, tmax)
        tc = np.maximum(drawn.tc, drawn.t0)
        risk = _summary(rate, stock, np.maximum(rates, 0), drawn._replace(tc=tc, tr=np.minimum(drawn.tr, tc)), 0.95)
    return Estimates(risk.table, {**risk.statistics, "share_m_above_z": float(np.mean(rates < 0))}), stock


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
    # Drawn one set at a time, so that more draws extend the same sequence.
    noise = generator(seed).standard_normal((count, len(names))) @ _matrix_root(correlations, names)
    drawn = {}
    for name, error, z in zip(names, np.pad(se, (0, len(names) - se.size)), noise.T, strict=True):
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


def _matrix_root(correlations: ArrayLike | None, names: Sequence[str]) -> Floats:
    """The symmetric square root of the correlation matrix, of which one triangle is enough."""
    matrix = np.eye(len(names))
    part = np.atleast_2d(floats("correlations", np.nan if correlations is None else correlations))
    if np.isnan(part).all():
        return matrix
    size = len(part)
    if part.shape != (size, size) or not 2 <= size <= len(names):
        raise InputError("correlations_not_square", most=len(names), names=names)
    part = np.where(np.isnan(part), part.T, part)
    part = np.where(np.isnan(part), np.eye(size), part)
    if not ((abs(part) <= 1 + 1e-9).all() and np.allclose(part, part.T) and np.allclose(np.diag(part), 1)):
        raise DomainError("correlations_out_of_range")
    matrix[:size, :size] = part
    sizes, axes = np.linalg.eigh(matrix)
    if sizes[0] < -1e-8:
        raise DomainError("correlations_contradict")
    return axes * np.sqrt(np.maximum(sizes, 0)) @ axes.T


def _advice(F: Floats, stock: Stock) -> Floats:
    return np.array([F * stock.biomass(F), solve_f_max(stock), solve_f_01(stock)])


def _summary(F: Floats, stock: Stock, rates: Floats, drawn: Stock, confidence: float) -> Estimates:
    edge = tail(confidence)
    inside = (rates >= 0) & (drawn.tc >= np.maximum(drawn.tr, drawn.t0)) & (drawn.tc < drawn.tmax)
    inside &= (drawn.b > 0) & (drawn.b <= LARGEST_EXPONENT)
    results = _advice(rates[inside], Stock(*(np.broadcast_to(x, inside.shape)[inside] for x in drawn)))
    solved = ~np.isnan(results).any(axis=0) & np.isfinite(results[0])
    results, used = results[:, solved], rates[inside][solved]
    if not used.size:
        raise DomainError("every_draw_impossible")
    outside = 1 - used.size / rates.size
    if outside:
        doubt("some_draws_impossible", count=rates.size - used.size, draws=rates.size)
    percentiles = np.quantile(results, [0.5, edge, 1 - edge], axis=1, method="inverted_cdf")
    columns = np.vstack([_advice(F, stock).ravel(), percentiles])
    endless = float(np.isinf(results[1]).mean())
    if np.isinf(columns[:, 1]).any():
        gap(NoAnswerError("f_max_unbounded", share=endless))
    elif endless:
        doubt("some_draws_lack_f_max", share=endless)
    statistics = {
        "share_no_f_max": endless,
        "chance_above_f_01": float(np.mean(used > results[2])),
        "chance_above_f_max": float(np.mean(used > results[1])),
        "share_outside_domain": outside,
        "draws": rates.size,
    }
    columns[np.isposinf(columns)] = np.nan
    table = dict(zip(("estimate", "median", "lower", "upper"), columns, strict=True))
    return Estimates(pd.DataFrame({"quantity": ["yield_per_recruit", "f_max", "f_01"], **table}), statistics)
