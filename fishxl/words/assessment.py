"""What an assessment's results mean, in words."""

import math
from typing import NamedTuple

from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.groups import SIGNIFICANT, differs
from fishxl.core.assessment.verdict import CANNOT_TELL, NOT_TOO_HEAVY, SPR_LIMIT, SURE, TOO_HEAVY
from fishxl.words.phrases import chance, sentence
from fishxl.words.reference_points import percent, rate


class _Step(NamedTuple):
    """What a step gives, and what to get if it fails: where fish are aged, and where they are only measured."""

    gives: str
    by_ages: str
    by_lengths: str = ""

    def cure(self, advice: Advice) -> str:
        return (advice.by_lengths and self.by_lengths) or self.by_ages


_STEPS = {
    "growth": _Step(
        "growth",
        "Age more fish, both young and old, or give a published Linf and K.",
        "Give a published Linf and K, or sample on more dates with a gear that also catches young fish.",
    ),
    "weight": _Step("weight at length", "Check the weights, or give a published a and b."),
    "total_mortality": _Step(
        "total mortality (Z)",
        "Get the ages or lengths of a random sample of the catch, or give a published Z.",
        "Check Linf, measure a larger random sample of the catch, or give a published Z.",
    ),
    "natural_mortality": _Step("natural mortality (M)", "Give the longevity of the species, or a published M."),
    "selection": _Step("the size at first capture", "Check the small fish in the catch, or give a published Lc."),
    "advice": _Step("the set of parameters", "Check the published values and the settings."),
}
_BETTER_M = _STEPS["natural_mortality"].by_ages
# Why the data cannot tell, and what would help.
_OBSTACLES = {
    "rough_growth": ("growth is only roughly known", "Give a published Linf and K."),
    "m_above_z": ("Z is below M, so either M is too high or the catch has too many old fish", _BETTER_M),
    "m_by_oldest": ("M comes from the oldest fish caught, which makes F too low", _BETTER_M),
    "dome": ("a gear that misses large fish makes F too high", "Sample with a gear that catches all sizes."),
    "low_spr": (f"SPR is below the usual limit of {SPR_LIMIT:.0%}", "Check the length at maturity."),
    "two_fish": ("two fish could turn the answer", "Check the oldest and the largest fish, and add more."),
}


def period(advice: Advice) -> str:
    """The years that the advice uses, if they are known."""
    first, last = advice.period
    if math.isnan(first) or math.isnan(last):
        return f"{first:.0f} and later" if first > 0 else f"{last:.0f} and earlier" if last > 0 else ""
    return f"{first:.0f}" if first == last else f"{first:.0f} to {last:.0f}"


def reading(advice: Advice) -> str:
    """The verdict first, in at most three sentences."""
    (word, cause), result = advice.verdict, advice.result
    if not word:
        step, f_01 = _STEPS[cause], result["f_01"]
        known = f" F0.1 is {rate(f_01)}, but there is no F to compare with it." if f_01 > 0 else ""
        return f"No verdict: {step.gives} is missing or cannot be trusted. {step.cure(advice)}{known}"
    F, f_01, years = float(advice.sources["F"]), result["f_01"], period(advice)
    today = f"F in {years} is {rate(F)}" if years else f"F is {rate(F)}"
    odds = f"the chance that F is above F0.1 is {percent(result['chance_above_f_01'])}"
    if word == CANNOT_TELL:
        why, then = _doubt(advice, odds)
        first = f"{today} and F0.1 is {rate(f_01)}, but {why}"
    else:
        first = f"{today} and F0.1 is {rate(f_01)}, and {odds}"
        then = "More effort would still raise the yield per recruit."
        if word == TOO_HEAVY:
            beyond = result["chance_above_f_max"] >= 0.9
            more = f", and F is also above Fmax ({rate(result['f_max'])}), so less effort would catch more" * beyond
            then = f"Reaching F0.1 takes {1 - f_01 / F:.0%} less effort{more}."
    return f"{sentence(word)}: {first}. {then}{_gear(advice)}"


def _doubt(advice: Advice, odds: str) -> tuple[str, str]:
    cause = advice.verdict.cause
    if cause in _STEPS:
        return f"a doubt about {_STEPS[cause].gives} could turn the answer", _STEPS[cause].cure(advice)
    rough_m = advice.sources.used["M"].se > 0.5 * advice.sources["M"]
    unsure = f"{odds}, and a verdict needs over {SURE:.0%} or under {1 - SURE:.0%}"
    return _OBSTACLES.get(cause, (unsure, _BETTER_M if rough_m else "More fish, or a measured M, would help."))


def _gear(advice: Advice) -> str:
    if not advice.sources.z_is_fitted:
        return ""
    if advice.sources.dome:
        return " This assumes that the gear misses large fish, so F may be lower."
    return " This assumes that the gear does not miss large fish."


def plainly(advice: Advice) -> str:
    """The verdict for a reader who is not a scientist."""
    word, cause = advice.verdict
    if word == TOO_HEAVY:
        cut = 1 - advice.result["f_01"] / advice.sources["F"]
        gain = "and would give a larger catch in the long run" if advice.result["chance_above_f_max"] >= 0.9 else ""
        return (
            "Fish are caught faster than is good for the long-run catch. "
            f"About {cut:.0%} less fishing would reach the cautious target{f', {gain}' if gain else ''}."
        )
    if word == NOT_TOO_HEAVY:
        return "Fishing is below the cautious target. More fishing would still raise the long-run catch."
    if word == CANNOT_TELL:
        why, cure = _doubt(advice, "the estimates are too uncertain")
        return f"The data cannot show whether fishing is too heavy: {why}. {cure}"
    step = _STEPS[cause]
    return f"The data do not show {step.gives}, so they cannot say whether fishing is too heavy. {step.cure(advice)}"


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
