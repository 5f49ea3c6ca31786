"""What the two assessments share in Python: their result, and the step from the advice to it."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from fishxl.api.findings import status, worded
from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.assessment.verdict import CANNOT_TELL
from fishxl.core.checks import finite, single
from fishxl.core.errors import attempt, doubt
from fishxl.core.fishery.rules import USUAL_TARGET, Rule, compare_rules
from fishxl.core.notices import Notice
from fishxl.words import Audience, assessment, render, rules
from fishxl.words.assessment_methods import methods

RULE = *Rule._fields, "spr_target"


@dataclass(frozen=True, repr=False)
class StockAssessment:
    """An assessment's results, by its template's defined names, in cm, g and years.

    A figure that the data do not give is NaN, and ``status`` says why. ``parameters`` has each one's standard
    error, limits and source, and ``years`` each year's figures.
    """

    status: str
    reading: str
    f_01: float
    f_01_lower: float
    f_01_upper: float
    f_max: float
    yield_per_recruit: float
    chance_above_f_01: float
    asymptotic_length: float
    growth_coefficient: float
    age_at_length_zero: float
    weight_factor: float
    weight_exponent: float
    natural_mortality: float
    total_mortality: float
    length_at_capture: float
    fishing_mortality: float
    asymptotic_weight: float
    age_at_capture: float
    growth_status: str
    weight_status: str
    total_mortality_status: str
    natural_mortality_status: str
    selection_status: str
    advice_status: str
    pooling: str
    assumptions: tuple[str, ...]
    parameters: pd.DataFrame
    notices: tuple[Notice, ...]
    verdict: str
    spr: float
    length_at_maturity: float
    exploitation_rate: float
    phi_prime: float
    methods: str
    rule_yield_change: float
    rule_spr: float
    rules_reading: str
    years: pd.DataFrame

    def __repr__(self) -> str:
        table = self.parameters[["parameter", "estimate", "lower", "upper", "source"]].dropna(subset="estimate")
        figures = table.to_string(index=False, float_format="{:.4g}".format, na_rep="")
        return "\n\n".join([textwrap.fill(self.reading, 80), figures, textwrap.fill(self.status, 80)])


def step(fit: Callable[[], Fit], reader: Audience, counted: bool = False) -> Fit:
    """A fit with its findings in words, or only the findings."""
    result, notices = attempt(fit)
    return replace(result or Fit(), notices=worded(notices, reader), counted=counted)


def concluded(
    advice: Advice, reader: Audience, rule: Mapping[str, Any], found: Sequence[Notice] = (), **own: Any
) -> StockAssessment:
    """Each finding is issued as a warning. ``own`` are the results that only the caller knows."""
    result = advice.result
    named: dict[str, Any] = {x: result[x] for x in ("f_01", "f_max", "yield_per_recruit", "chance_above_f_01", "spr")}
    named |= dict(zip(("f_01_lower", "f_01_upper"), result.limits("f_01"), strict=True))
    named |= {parameter.name: float(advice.sources[symbol]) for symbol, parameter in PARAMETERS.items()}
    named |= {f"{name}_status": status(notices, reader) for name, notices in advice.steps.items()}
    compared, of_rule = attempt(lambda: _rule(advice, rule, reader))
    why_not = " ".join(render(notice, reader) for notice in of_rule)
    named |= compared or {"rule_yield_change": math.nan, "rule_spr": math.nan, "rules_reading": why_not}
    asked = any(value is not None for name, value in rule.items() if name != "spr_target")
    notices = worded([*advice.notices, *found, *(of_rule if asked else ())], reader)
    for notice in notices:
        doubt(notice)
    named |= {
        "status": status(notices, reader),
        "reading": assessment.reading(advice),
        "pooling": assessment.pooling(advice.sources.fits.by_group),
        "assumptions": tuple(render(notice, reader) for notice in advice.assumptions),
        "notices": notices,
        "parameters": pd.DataFrame(advice.parameters),
        "verdict": advice.verdict.word,
        "length_at_maturity": advice.sources.maturity.L50.estimate,
        "exploitation_rate": result["E"],
        "phi_prime": advice.phi_prime[0],
        "methods": methods(advice),
    }
    return StockAssessment(**named | own)


def _rule(advice: Advice, given: Mapping[str, Any], reader: Audience) -> dict[str, Any] | None:
    if not (advice.basis and advice.verdict.word):
        return None
    typed = {name: single(name, finite(name, value)) for name, value in given.items() if value is not None}
    target = typed.pop("spr_target", USUAL_TARGET)
    found = compare_rules(advice.basis, [Rule(**typed)], target)
    change, *_, spr = found.outcomes[0].figures[:, 0].tolist() if found.outcomes[0] else [math.nan] * 2
    reading = rules.reading(found, advice.verdict.word != CANNOT_TELL), *(render(x, reader) for x in found.lacking)
    return {"rule_yield_change": change, "rule_spr": spr, "rules_reading": " ".join(reading)}
