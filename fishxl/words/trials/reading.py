"""A trial's result in words: what is best, by how much, and how surely."""

from typing import Any, NamedTuple

import numpy as np

from fishxl.core.notices import Notice
from fishxl.core.trials.replicates import USUAL_POWER, detectable
from fishxl.core.trials.studentized import tukey_critical
from fishxl.core.trials.trial import MEASURES, Trial
from fishxl.words import render
from fishxl.words.phrases import chance, figure, listed, name
from fishxl.words.trials.measures import places, title


class Reading(NamedTuple):
    """Three short texts, since a longer one than 255 characters is not safe in a table that Excel's VBA returns."""

    best_treatment: Any
    finding: str
    size: str = ""
    certainty: str = ""
    detectable: float = np.nan


class _Phrases:
    """The pieces of a reading. Treatments are given by their place in the analysis."""

    def __init__(self, trial: Trial, response: str, alpha: float) -> None:
        self.anova = anova = trial.anova(response)
        self.alpha, self.unit, self.places = alpha, trial.units[response], places(trial, response)
        measure = MEASURES[response]
        self.title, self.beyond = title(response), "above" if measure.sign > 0 else "below"
        self.best, *self.others = np.argsort(-measure.sign * anova.means, kind="stable")
        level = np.isclose(anova.means, anova.means[self.best], rtol=1e-9, atol=0)
        self.leaders = [anova.names[i] for i in np.flatnonzero(level)]
        self.mean = self._amount(anova.means[self.best])
        self.top = f"the {'highest' if measure.sign > 0 else 'lowest'} {self.title}, {self.mean}"
        self.leads = f"{listed(self.leaders)} {'has' if len(self.leaders) == 1 else 'have'} {self.top}"

    def _amount(self, value: float) -> str:
        return f"{figure(value, self.places)} {self.unit}".replace(" %", "%").strip()

    def _gap(self, value: float, base: float, of: str = "") -> str:
        """A difference, and its share of ``base`` where that means something."""
        if self.unit == "%":
            return f"{figure(value, self.places)} points"
        return self._amount(value) + (f" ({value / base:.0%}{of})" if 0.005 * base < value < 5 * base else "")

    def lead_over(self, other: int) -> str:
        anova, pairs = self.anova, self.anova.pairs
        pair = (pairs.first == min(self.best, other)) & (pairs.second == max(self.best, other))
        gap, reach = abs(pairs.difference[pair].item()), pairs.se[pair].item()
        reach *= tukey_critical(self.alpha, anova.k, anova.df)
        return (
            f"{self.beyond} {name(anova.names[other])} by {self._gap(gap, anova.means[other])}, with a "
            f"{100 * (1 - self.alpha):g}% interval of {figure(gap - reach, self.places)} to "
            f"{figure(gap + reach, self.places)}"
        )

    def could_miss(self, difference: float) -> str:
        size = self._gap(difference, self.anova.means.mean(), " of the mean")
        return (
            f"the trial could have missed a true difference of up to {size}, the least that it would find "
            f"{10 * USUAL_POWER:g} times in 10."
        )


def read_out(trial: Trial, response: str, alpha: float) -> Reading:
    say, anova = _Phrases(trial, response, alpha), trial.anova(response)
    best = say.leaders[0] if len(say.leaders) < anova.k else None
    if anova.obstacle:
        why = render(Notice(anova.obstacle, facts={"treatment": anova.names[0]}))
        if best is not None:
            return Reading(best, f"{say.leads}, but this trial cannot show why.", why)
        whose = name(anova.names[0]) if anova.k == 1 else "every treatment"
        return Reading(None, f"The {say.title} of {whose} is {say.mean}.", why)

    missed = detectable(np.sqrt(np.mean(anova.pairs.se**2)), anova.k, anova.df, alpha)
    beaten = [i for i in say.others if anova.differ[say.best, i] < alpha]
    overall = chance(anova.p)
    if anova.p >= alpha:
        finding = f"This trial shows no clear difference in {say.title} between treatments ({overall})."
        if (anova.pairs.p < alpha).any():
            finding += " It is close: by Tukey's method a pair does differ."
        size = "" if best is None else f"{say.leads}. It is {say.lead_over(say.others[-1])}."
        certainty = f"That does not show that they are alike: {say.could_miss(missed)}"
    elif beaten == say.others:
        finding, size = f"{name(best)} is best: it has {say.top}.", f"It is {say.lead_over(beaten[0])}."
        certainty = f"The treatments differ ({overall}){', and it is clearly ahead of every other' * (anova.k > 2)}."
    else:
        finding = f"The treatments differ in {say.title} ({overall}), but none is clearly best. {say.leads}."
        lead = f"clearly {say.lead_over(beaten[0])}" if beaten else say.lead_over(say.others[-1])
        size = f"{'It' if len(say.leaders) == 1 else name(best)} is {lead}."
        rivals = listed([anova.names[i] for i in say.others if i not in beaten])
        certainty = f"It is not significantly different from {rivals}: {say.could_miss(missed)}"
    return Reading(best, finding, size, certainty, missed)
