"""Trials with replicate ponds."""

from fishxl.api.trial_analysis import TrialAnalysis, analyse_trial
from fishxl.core.trials.comparison import compare_treatments, treatment_means, trial_effects
from fishxl.core.trials.optimum import trial_optimum
from fishxl.core.trials.ponds import specific_growth_rate, trial_ponds
from fishxl.core.trials.replicates import replicates_needed

__all__ = [
    "TrialAnalysis",
    "analyse_trial",
    "compare_treatments",
    "replicates_needed",
    "specific_growth_rate",
    "treatment_means",
    "trial_effects",
    "trial_optimum",
    "trial_ponds",
]
