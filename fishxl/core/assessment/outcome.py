"""The reference points of the parameters chosen, with their intervals and the yield curve."""

import math

import numpy as np

from fishxl.core.assessment import plausible
from fishxl.core.assessment.fit import Figures, Fit
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.assessment.sources import Sources
from fishxl.core.assessment.values import shared_errors
from fishxl.core.checks import Floats
from fishxl.core.errors import attempt, collecting, doubt
from fishxl.core.fishery.basis import Basis
from fishxl.core.fishery.risk import bounded_risk
from fishxl.core.fishery.rules import todays_spr
from fishxl.core.fishery.stock import Stock
from fishxl.core.notices import Place
from fishxl.core.statistics import percentiles

CURVE_POINTS = 41
_OF_TODAY = "chance_above_f_01", "chance_above_f_max", "share_m_above_z"


def outcome(sources: Sources) -> tuple[Fit, Basis | None]:
    """Also what rules can be compared on. Where F is not known, there are only the reference points."""
    plausible.errors(sources.used)
    tr, last = sources.inputs.number("age_at_recruitment") or 0, sources.inputs.number("last_age")
    # With a negative t0, fish can be caught before age 0 on the growth curve's scale.
    first = tr or min(0, float(sources["tc"]))
    plausible.ages(sources.used, first, last, sources.oldest)
    estimates = {symbol: float(sources[symbol]) for symbol in PARAMETERS}
    # Each draw works out for itself what has no error of its own.
    estimates |= {symbol: math.nan for symbol in ("F", "Winf", "tc", "Lc") if math.isnan(sources.used[symbol].se)}
    stand_ins = {symbol: value for symbol, value in (("Winf", 1), ("F", 0)) if not sources.used[symbol].known}
    drawn_from = list((estimates | stand_ins).values()), *shared_errors(sources.used), first, last
    with collecting():  # the steps have doubted each parameter already, and know where it came from
        risk, stock = bounded_risk(*drawn_from)
    if (impossible := risk["share_outside_domain"]) > 0.05:
        doubt("stock_impossible_draws", share=impossible)

    figures: Figures = {row[0]: [row[1], math.nan, *row[3:]] for row in risk.table.itertuples(index=False)}
    figures |= {label: [value] for label, value in risk.statistics.items()}
    if stand_ins:
        del figures["yield_per_recruit"]
    basis = None
    if "F" in stand_ins:
        figures = {label: row for label, row in figures.items() if label not in _OF_TODAY}
    else:
        L50, L95 = sources.maturity
        age = None if L50.known else attempt(lambda: sources.inputs.number("age_at_maturity"))[0]
        basis = Basis(*drawn_from, L50.estimate, L95, L50.se, age or math.nan)
    result = Fit(figures)
    heights, points = _curve(stock, float(sources["F"]), result["f_01"], result["f_max"])
    _doubt_m(sources, result["f_01"])
    return Fit(figures | heights | (_today(basis) if basis else {}), points=points), basis


def _today(basis: Basis) -> Figures:
    """F, the exploitation rate F/Z and SPR, with limits from the draws."""
    today, drawn = basis.fisheries()
    rates = [np.array([each.F, each.F / (each.F + each.stock.M)]) for each in (today, drawn)]
    limits = percentiles(rates[1][:, drawn.possible], 0.025, 0.975) + 0.0
    figures: Figures = {name: [x, math.nan, *ends] for name, x, ends in zip("FE", rates[0], limits, strict=True)}
    spr, notices = attempt(lambda: todays_spr(basis))
    for notice in notices:
        doubt("stock_no_spr", cause=notice)
    return figures | ({"spr": [spr[0], math.nan, *spr[1:]]} if spr else {})


def _doubt_m(sources: Sources, f_01: float) -> None:
    F, Z, M = (float(sources[symbol]) for symbol in "FZM")
    if Z < M and not sources.inputs.has("F"):
        doubt("stock_m_above_z", Place("longevity"), M=M, Z=Z)
    elif sources.m_is_ceiling and f_01 > F:
        doubt("stock_m_by_oldest", Place("longevity"), oldest=sources.prediction.ceiling)


def _curve(stock: Stock, F: float, f_01: float, f_max: float) -> tuple[Figures, dict[str, Floats]]:
    """Yield as a percentage of that at F0.1: at each of the three rates that the curve reaches, and along it."""
    rates = np.linspace(0, np.nanmax([1.3 * F, 2.5 * f_01, np.minimum(1.2 * f_max, 8 * f_01)]), CURVE_POINTS)
    marks = {name: x for name, x in {"f_01": f_01, "fishing_mortality": F, "f_max": f_max}.items() if x <= rates[-1]}
    every = np.append(rates, list(marks.values()))
    yields = every * stock.biomass(every)
    yields *= 100 / yields[CURVE_POINTS]
    heights: Figures = {f"height_at_{name}": [y] for name, y in zip(marks, yields[CURVE_POINTS:], strict=True)}
    return heights, {"x": rates, "fitted": yields[:CURVE_POINTS]}
