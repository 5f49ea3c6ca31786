"""What an assessment's results mean, in words."""

import math

from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.groups import SIGNIFICANT, differs
from fishxl.words.phrases import chance
from fishxl.words.reference_points import odds, rate, read_advice, read_reference_points


def reading(advice: Advice) -> str:
    sources, result = advice.sources, advice.result
    if not result.figures:
        return ""
    F, Z, M = (float(sources[symbol]) for symbol in "FZM")
    f_01, (lower, upper) = result["f_01"], result.limits("f_01")
    f_max = None if math.isnan(result["f_max"]) else result["f_max"]
    if math.isnan(F):
        return read_reference_points(f_01, f_max, lower, upper)
    if Z < M and not sources.inputs.has("F"):
        meaning = (
            f"Z ({rate(Z)}) is below M ({rate(M)}), which leaves nothing for fishing. Either fishing "
            "is very light, or M is too high, or the catch has more than its share of old fish."
        )
        return f"{meaning} {read_reference_points(f_01, f_max, lower, upper)} {odds(result['chance_above_f_01'])}"
    return read_advice(F, f_01, f_max, lower, upper, result["chance_above_f_01"], result["chance_above_f_max"])


def pooling(groups: Fit) -> str:
    """Whether the groups can be assessed together, or nothing if there are none."""
    if not groups.labels:
        return ""
    return f"{_compared('Growth', groups, 'growth')} {_compared('Weight at length', groups, 'weight')}"


def _compared(what: str, groups: Fit, curve: str) -> str:
    p, gap = groups[f"p_{curve}"], groups[f"gap_{curve}"]
    if math.isnan(p):
        return f"{what} cannot be compared: fewer than two groups have a curve of their own."
    if differs(groups, curve):
        return f"{what} differs between the groups ({chance(p)}), by up to {gap:.0%} from the common curve."
    if p < SIGNIFICANT:
        return f"{what} differs ({chance(p)}), but by only {gap:.0%} from the common curve, so pooling is safe."
    return f"{what} shows no difference between the groups ({chance(p)})."
