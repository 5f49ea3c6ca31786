"""From field data to advice: the fits, the source of each parameter, their errors, and the verdict."""

from fishxl.core.assessment.advice import Advice, advise
from fishxl.core.assessment.fit import Fit
from fishxl.core.assessment.steps import fit_step

__all__ = ["Advice", "Fit", "advise", "fit_step"]
