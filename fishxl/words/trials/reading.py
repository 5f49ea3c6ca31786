"""A trial's result in words: what is best, by how much, and how surely."""

from typing import Any, NamedTuple

import numpy as np

from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.footing import turned_by_start
from fishxl.core.trials.labels import dose_unit
from fishxl.core.trials.replicates import USUAL_POWER
from fishxl.core.trials.tested import View
from fishxl.words import render
from fishxl.words.phrases import chance, decimals, figure, listed, name, sentence
from fishxl.words.trials.measures import amount, factors, places, title


class Verdict(NamedTuple):
    """Three short texts, since a longer one than 255 characters is not safe in a table that Excel's VBA returns."""

    best_treatment: Any
    finding: str
    size: str = ""
    certainty: str = ""
    detectable: float = np.nan


class _Phrases:
    """The pieces of a verdict. Groups are given by their place in the view."""

    def __init__(self, analysis: Analysis, view: View) -> None:
        self.response = response = analysis.response
        self.groups, self.alpha, self.ranking = view.shown, analysis.alpha, response.ranking(view, analysis.sign)
        self.unit, self.places, self.title = response.measure.unit, places(response), title(response.measure)
        self.beyond, most = ("above", "highest") if analysis.sign > 0 else ("below", "lowest")
        self.mean = amount(self.groups.means[self.ranking.best], self.unit, self.places)
        self.top = f"the {most} {self.title}, {self.mean}"
        leaders = self.names(self.ranking.leaders)
        self.leads = f"{listed(leaders)} {'has' if len(leaders) == 1 else 'have'} {self.top}"

    def names(self, groups: list[int]) -> list[Any]:
        return [self.groups.names[i] for i in groups]

    def _gap(self, value: float, base: float, of: str = "") -> str:
        """A difference, and its share of ``base`` where that means something."""
        if self.unit == "%":
            return f"{figure(value, self.places)} points"
        share = f" ({value / base:.0%}{of})" if 0.005 * base < value < 5 * base else ""
        return amount(value, self.unit, self.places) + share

    def lead_over(self, other: int) -> str:
        groups, pairs, best = self.groups, self.groups.pairs, self.ranking.best
        pair = (pairs.first == min(best, other)) & (pairs.second == max(best, other))
        gap, reach = abs(pairs.difference[pair].item()), groups.reach(self.alpha)[pair].item()
        lead = f"{self.beyond} {name(groups.names[other])} by {self._gap(gap, groups.means[other])}"
        if self.response.whole:
            return lead
        ends = (figure(end, self.places) for end in (gap - reach, gap + reach))
        return f"{lead}, with a {100 * (1 - self.alpha):g}% interval of {' to '.join(ends)}"

    @property
    def could_miss(self) -> str:
        size = self._gap(self.ranking.missed, self.groups.means.mean(), " of the mean")
        return (
            f"the trial could have missed a true difference of up to {size}, the least that it would find "
            f"{10 * USUAL_POWER:g} times in 10."
        )


def verdict(analysis: Analysis, view: View, groups: str = "treatments") -> Verdict:
    """``groups`` is what the view's groups are called."""
    say, anova = _Phrases(analysis, view), view.tested.anova
    rank = say.ranking
    best = say.names(rank.leaders)[0] if len(rank.leaders) < view.shown.k else None
    if anova.obstacle:
        if best is not None:
            return Verdict(best, f"{say.leads}, but this trial cannot show why.", render(anova.why_no_test))
        whose = name(view.shown.names[0]) if view.shown.k == 1 else "every treatment"
        return Verdict(None, f"The {say.title} of {whose} is {say.mean}.", render(anova.why_no_test))

    p = anova.p("cells") if view.effect == "interaction" else view.p
    if p >= analysis.alpha:
        finding = f"This trial shows no clear difference in {say.title} between {groups} ({chance(p)})."
        if rank.any_pair:
            finding += " It is close: by Tukey's method a pair does differ."
        size = "" if best is None else f"{say.leads}. It is {say.lead_over(rank.others[-1])}."
        certainty = f"That does not show that they are alike: {say.could_miss}"
    elif rank.beaten == rank.others:
        guessed = analysis.response.measure.own and not analysis.options.lower_is_better
        proviso = f", if {'higher' if analysis.sign > 0 else 'lower'} is better" * guessed
        finding = f"{name(best)} is best{proviso}: it has {say.top}."
        size = f"It is {say.lead_over(rank.beaten[0])}."
        ahead = ", and it is clearly ahead of every other" * (view.shown.k > 2)
        certainty = f"The {groups} differ ({chance(p)}){ahead}."
    else:
        finding = f"The {groups} differ in {say.title} ({chance(p)}), but none is clearly best. {say.leads}."
        lead = f"clearly {say.lead_over(rank.beaten[0])}" if rank.beaten else say.lead_over(rank.others[-1])
        size = f"{'It' if len(rank.leaders) == 1 else name(best)} is {lead}."
        rivals = listed(say.names([i for i in rank.others if i not in rank.beaten]))
        certainty = f"It is not significantly different from {rivals}: {say.could_miss}"
    return Verdict(best, finding, size, certainty, rank.missed)


def reading(analysis: Analysis) -> tuple[Any, str]:
    """The best treatment or combination, and the whole result in words."""
    response, (first, second) = analysis.response, factors(analysis)
    anova, views = response.anova, response.views
    if len(views) == 2:
        found, other = (verdict(analysis, view, "levels") for view in views)
        parts = [
            f"The two factors show no clear interaction ({chance(anova.p('interaction'))}), so each is read by itself.",
            f"{sentence(first)}: {found.finding}",
            found.size if views[0].p < analysis.alpha else "",
            found.certainty,
            f"{sentence(second)}: {other.finding}",
            other.certainty if views[1].p < analysis.alpha else "",
        ]
    else:
        found = verdict(analysis, views[0], "combinations" if anova.factorial else "treatments")
        parts = [found.finding, found.size, found.certainty]
        if views[0].effect == "interaction":
            parts.insert(
                0,
                f"The effect of {first} depends on {second}: they interact ({chance(views[0].p)}). "
                "So their main effects would mislead, and the combinations are compared.",
            )
    if analysis.covariate and "covariate" in anova.effects and response.shown.covariate is not None:
        level = amount(response.shown.covariate.mean(), analysis.covariate.unit)
        parts.append(f"The means are adjusted to the same {title(analysis.covariate)}, {level}.")
    if turned_by_start(analysis):
        parts.insert(0, "Take care: the fish started at unequal weights, and allowing for that changes this result.")
    if (optima := analysis.optima) and (optima.found or anova.p() < analysis.alpha):
        parts.append(optimum_reading(analysis, briefly=True))
    return found.best_treatment, " ".join(filter(None, parts))


def optimum_reading(analysis: Analysis, briefly: bool = False) -> str:
    if not (optima := analysis.optima):
        return (
            "These treatments are not taken as graded levels. If they are, name each by its level, such as 0%, 5% and "
            "10%, and choose yes above."
        )
    if optima.problem:
        return render(optima.problem)
    curve, measure, unit = optima.curves[optima.chosen], analysis.response.measure, dose_unit(list(analysis.levels))
    knee, digits = curve.knee, decimals(float(np.ptp(optima.levels)), 3)
    what = "the optimum" if curve.way > 0 else "the highest level with no loss"
    parts = [
        f"By the {curve.model}, {what} is {amount(knee.value, unit, digits)}, with a "
        f"{100 * (1 - analysis.alpha):g}% interval of {figure(knee.lower, digits)} to {figure(knee.upper, digits)}."
    ]
    if not briefly:
        parts.append(f"There {title(measure)} is {amount(curve.top.value, measure.unit, places(analysis.response))}.")
    return " ".join([*parts, *map(render, optima.doubts)])
