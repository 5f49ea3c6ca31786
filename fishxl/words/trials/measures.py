"""A measure's name and figures, as they are printed."""

import numpy as np

from fishxl.core.notices import Notice
from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.anova import Effect
from fishxl.core.trials.labels import title_and_unit
from fishxl.core.trials.tested import Tested
from fishxl.core.trials.trial import Measure
from fishxl.words import render
from fishxl.words.phrases import decimals, figure, sentence

NONE = "–"


def title(measure: Measure) -> str:
    """Its name within a sentence."""
    return title_and_unit(measure.key)[0] if measure.own else render(Notice(f"trial_measure_{measure.key}"))


def heading(measure: Measure) -> str:
    return measure.key if measure.own else sentence(title(measure)) + (f" ({measure.unit})" if measure.unit else "")


def factors(analysis: Analysis) -> tuple[str, str]:
    return analysis.options.treatment_name or "treatment", analysis.options.second_name or "second factor"


def places(tested: Tested) -> int:
    """The decimals that show two digits of a usual standard error, or else three of the largest mean."""
    anova = tested.shown
    largest = decimals(abs(anova.cells.means).max(), 3)
    if not anova.variance > 0:
        return largest
    return min(decimals((anova.variance / anova.cells.n.mean()) ** 0.5, 2), largest + 2)


def amount(value: float, unit: str, digits: int | None = None) -> str:
    return f"{figure(value, digits)}{'' if unit.startswith('%') else ' '}{unit}".strip()


def mean_and_spread(mean: float, spread: float, digits: int) -> str:
    if np.isnan(mean):
        return NONE
    return figure(mean, digits) + ("" if np.isnan(spread) else f" ± {figure(spread, digits)}")


def f_test(effect: Effect) -> str:
    return f"F({effect.df}, {effect.df_error}) = {effect.F:,.{2 if effect.F < 100 else 0}f}"
