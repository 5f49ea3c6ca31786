"""Length frequencies."""

from fishxl.api.curves import cohorts, with_curve
from fishxl.api.tables import taking_a_table
from fishxl.core.lengths import cohort_analysis, elefan, elefan_search, growth, indicators, spawning_ratio, wetherall
from fishxl.core.lengths.size_frequency import SizeProduction, size_frequency_production
from fishxl.core.lengths.table import length_table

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

elefan_score = taking_a_table(elefan.elefan_score)
fit_elefan = taking_a_table(with_curve(elefan_search.fit_elefan, cohorts))
fit_length_growth = taking_a_table(with_curve(growth.fit_length_growth, cohorts))
length_cohort_analysis = taking_a_table(cohort_analysis.length_cohort_analysis)
length_indicators = taking_a_table(indicators.length_indicators)
length_spr = taking_a_table(spawning_ratio.length_spr)
powell_wetherall = taking_a_table(wetherall.powell_wetherall)
