"""A measure's name and figures, as they are printed."""

from fishxl.core.notices import Notice
from fishxl.core.trials.trial import Trial
from fishxl.words import render
from fishxl.words.phrases import decimals


def title(measure: str) -> str:
    return render(Notice(f"trial_measure_{measure}"))


def places(trial: Trial, measure: str) -> int:
    """The decimals that show two digits of a usual standard error, or else three of the largest mean."""
    anova = trial.anova(measure)
    largest = decimals(abs(anova.means).max(), 3)
    return min(decimals((anova.variance / anova.n.mean()) ** 0.5, 2), largest + 2) if anova.variance > 0 else largest
