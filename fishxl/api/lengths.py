"""Length frequencies."""

from fishxl.core.lengths.cohort_analysis import length_cohort_analysis
from fishxl.core.lengths.elefan import elefan_score
from fishxl.core.lengths.elefan_search import fit_elefan
from fishxl.core.lengths.growth import fit_length_growth
from fishxl.core.lengths.indicators import length_indicators
from fishxl.core.lengths.size_frequency import SizeProduction, size_frequency_production
from fishxl.core.lengths.spawning_ratio import length_spr
from fishxl.core.lengths.table import length_table
from fishxl.core.lengths.wetherall import powell_wetherall

__all__ = [
    "SizeProduction",
    "elefan_score",
    "fit_elefan",
    "fit_length_growth",
    "length_cohort_analysis",
    "length_indicators",
    "length_spr",
    "length_table",
    "powell_wetherall",
    "size_frequency_production",
]
