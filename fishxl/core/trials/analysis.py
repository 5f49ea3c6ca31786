"""A trial from its data to each measure's tests, and the verdict on the measure that decides."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core import units
from fishxl.core.checks import Floats, option
from fishxl.core.errors import DomainError, InputError, WaitingError, doubt
from fishxl.core.trials import labels
from fishxl.core.trials.anova import Design
from fishxl.core.trials.comparison import significance
from fishxl.core.trials.dose import MODELS
from fishxl.core.trials.log import read_log
from fishxl.core.trials.optimum import Optima, optima_of
from fishxl.core.trials.ponds import Outcome, outcomes_of_any_log
from fishxl.core.trials.roster import Measured
from fishxl.core.trials.tested import Tested
from fishxl.core.trials.trial import Measure, Trial, as_trial

_LABELS = "ponds", "treatments", "seconds", "blocks", "species"


class Options(NamedTuple):
    """The template's inputs, by their names. A blank leaves the choice to fishxl."""

    response: str = ""
    lower_is_better: str = ""
    adjust_for: str = ""
    arcsine: str = "no"
    graded: str = ""
    optimum_model: str = "broken line"
    confidence_level: float = 0.95
    weight_unit: str = "g"
    feed_unit: str = "kg"
    area_unit: str = "ha"
    spread: str = "SE"
    treatment_name: str = ""
    second_name: str = ""


@dataclass(frozen=True)
class Analysis:
    """``tests`` has every measure. ``sign`` is −1 if a lower response is better. ``levels`` are by treatment."""

    trial: Trial
    options: Options
    alpha: float
    tests: dict[str, Tested]
    response: Tested
    sign: int
    covariate: Measure | None
    levels: dict[Any, float]

    def steps(self, tested: Tested) -> Floats | None:
        """The levels that a measure was taken at, if they are graded and enough for a trend."""
        names = tested.anova.names
        return np.array([self.levels[name] for name in names]) if self.levels and len(names) > 2 else None

    @cached_property
    def optima(self) -> Optima | None:
        if (steps := self.steps(self.response)) is None:
            return None
        model = option("optimum_model", self.options.optimum_model, *MODELS)
        return optima_of(self.response.shown, steps, self.sign, model, self.alpha)


def analyse(samples: Mapping[str, ArrayLike | None], measured: Measured, options: Options) -> Analysis:
    """``samples`` has the columns of a pond log by name, and ``treatments``, ``seconds``, ``blocks`` and ``areas``."""
    alpha = significance(options.confidence_level)
    grams = units.WEIGHT[option("weight_unit", options.weight_unit, *units.WEIGHT)]
    feed_grams = 1000 * units.FEED[option("feed_unit", options.feed_unit, *units.FEED)]
    hectares = units.AREA[option("area_unit", options.area_unit, *units.AREA)]
    outcomes = _outcomes({key: x for key, x in samples.items() if x is not None}, feed_grams / grams)
    if not outcomes and all(np.isnan(values).all() for values in measured.values.values()):
        raise WaitingError("trial_waiting")
    trial = as_trial(outcomes, measured, grams, hectares)
    if not trial.measures:
        raise WaitingError("trial_waiting")

    response = trial.response(options.response)
    covariate = (
        None if options.adjust_for.strip().casefold() in ("", "no", "none") else _covariate(trial, options, response)
    )
    wholes = _wholes(trial, options.arcsine)
    tests = {
        key: Tested(measure, _design(trial, measure, covariate), alpha, wholes.get(key))
        for key, measure in trial.measures.items()
    }
    lower = labels.lower_is_better(response.key)
    if options.lower_is_better:
        lower = option("lower_is_better", options.lower_is_better, "yes", "no") == "yes"
    return Analysis(
        trial, options, alpha, tests, tests[response.key], -1 if lower else 1, covariate, _levels(trial, options.graded)
    )


def _outcomes(samples: Mapping[str, ArrayLike], feed_size: float) -> list[Outcome]:
    if not samples:
        return []
    if "ponds" not in samples:
        raise WaitingError("trial_waiting_for_ponds")
    amounts = {"areas": None} | {key: x for key, x in samples.items() if key not in (*_LABELS, "dates")}
    return outcomes_of_any_log(read_log(samples, samples.get("dates"), amounts), feed_size)


def _covariate(trial: Trial, options: Options, response: Measure) -> Measure:
    covariate = trial.measure("adjust_for", options.adjust_for)
    if covariate is response:
        raise InputError("trial_adjusted_for_itself", measure=response.named)
    if np.isnan(covariate.values + response.values).all():
        raise InputError("trial_no_pond_has_both", measure=response.named, covariate=covariate.named)
    return covariate


def _design(trial: Trial, measure: Measure, covariate: Measure | None) -> Design:
    """The starting weight describes the ponds, so it is never adjusted."""
    if not covariate or measure is covariate or measure is trial.starting_weight:
        return trial.design
    if np.isnan(covariate.values + measure.values).all():
        return trial.design
    return trial.design._replace(covariate=covariate.values)


def _wholes(trial: Trial, choice: str) -> dict[str, float]:
    """The measures to test on the arcsine scale, each with its value when it is all: 100, or 1."""

    def fits(measure: Measure) -> bool:
        return not ((measure.values < 0) | (measure.values > 100)).any()

    if choice.strip().casefold() in ("", "no"):
        return {}
    if choice.strip().casefold() == "yes":
        chosen = [m for m in trial.measures.values() if labels.is_percentage(m.key) and fits(m)]
        if not chosen:
            doubt("trial_no_percentages")
    elif not fits((chosen := [trial.measure("arcsine", choice)])[0]):
        raise DomainError("trial_not_a_proportion", measure=chosen[0].named)
    wholes = {m.key: 100.0 if not m.own or "%" in m.key or (m.values > 1).any() else 1.0 for m in chosen}
    for measure in chosen:
        if measure.own and "%" in measure.key and not (measure.values > 1).any():
            doubt("trial_small_percentages", measure=measure.named)
    return wholes


def _levels(trial: Trial, choice: str) -> dict[Any, float]:
    names = trial.design.names
    levels, graded = labels.levels_of(names), choice and option("graded", choice, "yes", "no")
    if graded == "yes" and (levels is None or len(names) < 3):
        doubt("trial_not_graded")
    if levels is None or graded == "no" or (not graded and (len(names) < 4 or labels.merely_numbered(names, levels))):
        return {}
    return dict(zip(names, levels.tolist(), strict=True))
