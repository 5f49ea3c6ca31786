"""Natural mortality, predicted from life history."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.values import WIDEST, Value
from fishxl.core.errors import DomainError, WaitingError, collecting, doubt, restating
from fishxl.core.fits.natural_mortality import RULES, natural_mortality
from fishxl.core.notices import Notice, Place, moved

METHODS = "automatic", *(rule.method for rule in RULES)
_BY_AGE, _BY_GROWTH = "Hamel-Cope age", "Then growth"
_INPUTS = {"tmax": "longevity", "tm": "age_at_maturity", "temperature": "water_temperature"}
_OF_SIZE = "k_unusual", "linf_of_a_giant", "winf_misfits_linf"


class Prediction(NamedTuple):
    """``ceiling`` is the age of the oldest fish, where that stood in for the longevity and so M is at its highest.

    ``without_oldest`` is what M would then be without the two oldest fish.
    """

    value: Value = Value()
    by_method: Mapping[str, float] = {}
    ceiling: float | None = None
    without_oldest: float = math.nan


def predict(inputs: Inputs, used: Mapping[str, Value], oldest: float, third_oldest: float) -> Prediction:
    """M by the method chosen. It scatters about its formula, and inherits the errors of Linf and K.

    With no longevity, M comes from growth, unless that is too high for the ``oldest`` fish aged.
    """
    growth = {symbol: used[symbol].estimate for symbol in ("Linf", "K", "Winf") if used[symbol].known}
    life = {"tmax": inputs.number("longevity"), "tm": inputs.number("age_at_maturity")}
    if "K" not in growth and not any(life.values()):
        raise WaitingError("stock_wants_m")
    life["temperature"] = inputs.number("water_temperature")
    with restating(_of_an_input):
        possible, ceiling = _each_method(growth | life), None

    method = inputs.word("m_method", *METHODS)
    if method == "automatic":
        if _BY_AGE not in possible and oldest > 0:
            with collecting():
                at_most = _each_method(growth | life | {"tmax": oldest})
            if at_most[_BY_AGE] < possible.get(_BY_GROWTH, 0):
                possible, ceiling = at_most, oldest
        method = _BY_AGE if _BY_AGE in possible else _BY_GROWTH
    if method not in possible:
        raise WaitingError("stock_m_method_lacks", at=Place("m_method"), method=method)
    rule, M = next(rule for rule in RULES if rule.method == method), possible[method]
    if "tmax" in rule.powers and (tmax := life["tmax"]) and oldest > 1.25 * tmax:
        doubt("stock_longevity_too_short", Place("longevity"), value=tmax, oldest=oldest)
    scatter = inputs.number("m_log_sd")
    if scatter is None:
        scatter = rule.scatter
    elif scatter > WIDEST:
        raise DomainError("stock_m_scatter", at=Place("m_log_sd"), value=scatter)
    # Winf is nearly proportional to the cube of Linf.
    powers = {"Linf": rule.powers.get("Linf", 0) + 3 * rule.powers.get("Winf", 0), "K": rule.powers.get("K", 0)}
    without = min(M * oldest / third_oldest, possible[_BY_GROWTH]) if ceiling and third_oldest > 0 else M
    return Prediction(Value(M, M * scatter, method, powers), possible, ceiling, without)


def _of_an_input(notice: Notice) -> Notice | None:
    """A doubt about the life history, under the input's own name. Those about size belong to other steps."""
    if notice.code in _OF_SIZE:
        return None
    return moved(notice, lambda place: place._replace(argument=_INPUTS.get(place.argument, place.argument)))


def _each_method(known: Mapping[str, float | None]) -> dict[str, float]:
    table = natural_mortality(**known)
    return {method: M for method, M in zip(table["method"], table["M"], strict=True) if math.isfinite(M)}
