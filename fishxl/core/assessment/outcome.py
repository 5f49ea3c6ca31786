"""The reference points of the parameters chosen, with their intervals and the yield curve."""

import math

import numpy as np

from fishxl.core.assessment import plausible
from fishxl.core.assessment.fit import Figures, Fit
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.assessment.sources import Sources
from fishxl.core.assessment.values import shared_errors
from fishxl.core.checks import Floats
from fishxl.core.errors import collecting, doubt
from fishxl.core.fishery.risk import bounded_risk
from fishxl.core.fishery.stock import Stock
from fishxl.core.notices import Place

CURVE_POINTS = 41
_OF_TODAY = "chance_above_f_01", "chance_above_f_max", "share_m_above_z"


def outcome(sources: Sources) -> Fit:
    """Where F is not known, the reference points alone."""
    plausible.errors(sources.used)
    tr, last = sources.inputs.number("age_at_recruitment") or 0, sources.inputs.number("last_age")
    # With a negative t0, fish can be caught before age 0 on the growth curve's scale.
    first = tr or min(0, float(sources["tc"]))
    plausible.ages(sources.used, first, last, sources.oldest)
    estimates = {symbol: float(sources[symbol]) for symbol in PARAMETERS}
    # Each draw works out for itself what has no error of its own.
    estimates |= {symbol: math.nan for symbol in ("F", "Winf", "tc", "Lc") if math.isnan(sources.used[symbol].se)}
    stand_ins = {symbol: value for symbol, value in (("Winf", 1), ("F", 0)) if not sources.used[symbol].known}
    errors, correlations = shared_errors(sources.used)
    with collecting():  # the steps have doubted each parameter already, and know where it came from
        risk, stock = bounded_risk(list((estimates | stand_ins).values()), errors, correlations, first, last)
    if (impossible := risk["share_outside_domain"]) > 0.05:
        doubt("stock_impossible_draws", share=impossible)

    figures: Figures = {row[0]: [row[1], math.nan, *row[3:]] for row in risk.table.itertuples(index=False)}
    figures |= {label: [value] for label, value in risk.statistics.items()}
    if stand_ins:
        del figures["yield_per_recruit"]
    if "F" in stand_ins:
        figures = {label: row for label, row in figures.items() if label not in _OF_TODAY}
    result = Fit(figures)
    heights, points = _curve(stock, float(sources["F"]), result["f_01"], result["f_max"])
    _doubt_m(sources, result["f_01"])
    return Fit(figures | heights, points=points)


def _doubt_m(sources: Sources, f_01: float) -> None:
    F, Z, M = (float(sources[symbol]) for symbol in "FZM")
    if Z < M and not sources.inputs.has("F"):
        doubt("stock_m_above_z", Place("longevity"), M=M, Z=Z)
    elif sources.prediction.ceiling and not sources.inputs.has("M") and f_01 > F:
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
