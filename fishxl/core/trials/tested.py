"""One measure's analysis, and the comparisons that its interaction allows."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.trials.anova import Anova, Design, Groups
from fishxl.core.trials.replicates import detectable
from fishxl.core.trials.trial import Measure


class View(NamedTuple):
    """The groups that an effect compares, with their means as ``shown``, and on the scale that was ``tested``."""

    effect: str
    shown: Groups
    tested: Groups

    @property
    def p(self) -> float:
        return self.tested.anova.p(self.effect)


class Ranking(NamedTuple):
    """Groups are given by their place in a view. ``others`` run from the second best to the worst.

    ``leaders`` share the best mean, ``beaten`` are clearly behind it, and ``missed`` is the least true difference
    that the trial would find with the usual power.
    """

    best: int
    others: list[int]
    leaders: list[int]
    beaten: list[int]
    any_pair: bool
    missed: float


@dataclass(frozen=True)
class Tested:
    """With a ``whole``, the measure is a proportion of it, and is tested on the arcsine scale."""

    measure: Measure
    design: Design
    alpha: float
    whole: float | None = None

    @cached_property
    def shown(self) -> Anova:
        return Anova(self.design, self.measure.values)

    @cached_property
    def anova(self) -> Anova:
        return Anova(self.design, self._angle(self.measure.values)) if self.whole else self.shown

    def _angle(self, values: Floats) -> Floats:
        return np.arcsin(np.sqrt(np.clip(values / (self.whole or 1), 0, 1)))

    def view(self, effect: str) -> View:
        groups = {"treatment": "treatments", "second": "seconds"}.get(effect, "cells")
        return View(effect, getattr(self.shown, groups), getattr(self.anova, groups))

    @cached_property
    def views(self) -> list[View]:
        """Each factor by itself, unless they interact or cannot be parted: then their combinations."""
        anova = self.anova
        if not anova.factorial:
            return [self.view("treatment")]
        if anova.interacts(self.alpha):
            return [self.view("interaction")]
        return (
            [self.view("cells")] if anova.obstacle or anova.empty_cells else [*map(self.view, ("treatment", "second"))]
        )

    def ranking(self, view: View, sign: int) -> Ranking:
        means, tested = view.shown.means, view.tested
        best, *others = np.argsort(-sign * means, kind="stable").tolist()
        leaders = np.flatnonzero(np.isclose(means, means[best], rtol=1e-9, atol=0)).tolist()
        if self.anova.obstacle:
            return Ranking(best, others, leaders, [], False, np.nan)
        differ = tested.differ(self.alpha)
        beaten = [i for i in others if differ[best, i] and sign * tested.means[best] > sign * tested.means[i]]
        missed = detectable(np.sqrt(np.mean(tested.pairs.se**2)), tested.k, self.anova.df, self.alpha)
        if self.whole:  # from the mean, towards the side that has more room
            angle = float(self._angle(means.mean()))
            other = np.clip(angle + np.copysign(missed, np.pi / 4 - angle), 0, np.pi / 2)
            missed = self.whole * abs(np.sin(other) ** 2 - np.sin(angle) ** 2)
        return Ranking(best, others, leaders, beaten, bool(differ.any()), missed)
