"""Fishing rules, and what it takes to reach the target, in words."""

import math

from fishxl.core.fishery.rules import Rule, RuleComparison
from fishxl.words.phrases import joined, sentence

_LONG_RUN = "These are long-run results: the catch falls first, and the gains take about a fish's lifetime."


def _cm(length: float) -> str:
    return f"{length:.4g} cm"


def describe(rule: Rule) -> str:
    """Such as "Minimum 30 cm and 25% less effort"."""
    minimum, start, end, effort, dying = (None if math.isnan(x) else x for x in rule)
    parts = [f"minimum {_cm(minimum)}"] if minimum else []
    if start:
        parts.append(f"release {start:.4g} to {_cm(end)}" if end else f"maximum {_cm(start)}")
    deaths = f"; {dying:.0%} of released fish die" if dying and parts else ""
    if effort:
        parts.append(
            "no fishing" if effort == -1 else f"{100 * abs(effort):.3g}% {'less' if effort < 0 else 'more'} effort"
        )
    return sentence(joined(parts) or "no change") + deaths


def reading(found: RuleComparison, firm: bool = True) -> str:
    """The smallest minimum length and cut in effort that reach the target, if the verdict is ``firm``."""
    spr, lower, upper = found.today.figures[3]
    if not firm:
        return f"The assessment cannot tell whether fishing is too heavy, so no rule can be advised. {_LONG_RUN}"
    if math.isnan(spr):
        return _LONG_RUN
    today = f"Today's SPR is {spr:.0%}" + (f" ({lower:.0%} to {upper:.0%})" if upper - lower >= 0.01 else "")
    if math.isnan(found.target):
        return f"{today}. {_LONG_RUN}"
    target = f"the target of {found.target:.0%}"
    if found.least_cut == 0:
        doubt = " The true SPR may still be below it." if lower < found.target else ""
        return f"{today}, which reaches {target} with no new rule.{doubt} {_LONG_RUN}"
    cut = f"{found.least_cut:.0%} less effort"
    deaths = (
        f"{found.release_mortality:.0%} of released fish die" if found.release_mortality else "all released fish live"
    )
    if not math.isnan(found.least_length):
        least = f"a minimum length of {_cm(found.least_length)} if {deaths}"
        ways = f"The smallest changes that reach it are {cut}, or {least}."
    else:
        ways = f"The smallest cut that reaches it is {cut}."
        ways += "" if math.isnan(found.length_at_capture) else f" No minimum length reaches it alone, if {deaths}."
    doubt = " The true SPR may already reach it." if upper >= found.target else ""
    return f"{today}, below {target}.{doubt} {ways} {_LONG_RUN}"
