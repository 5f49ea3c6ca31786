"""Production in ponds."""

from fishxl.core.ponds.bertalanffy import cohort_production
from fishxl.core.ponds.budget import Budget, production_budget
from fishxl.core.ponds.comparison import Comparison, compare_production
from fishxl.core.ponds.forecast import forecast_weights
from fishxl.core.ponds.production import (
    growth_biomass_covariance,
    growth_rate_variance,
    growth_rates,
    mean_biomass,
    mean_biomass_variance,
    mortality_rate_variance,
    mortality_rates,
    production,
    production_variance,
)
from fishxl.core.ponds.table import production_table
from fishxl.core.ponds.totals import Total, production_by, production_total
from fishxl.core.ponds.weighing import sample_sizes, summarise_samples, variance_of_mean

__all__ = [
    "Budget",
    "Comparison",
    "Total",
    "cohort_production",
    "compare_production",
    "forecast_weights",
    "growth_biomass_covariance",
    "growth_rate_variance",
    "growth_rates",
    "mean_biomass",
    "mean_biomass_variance",
    "mortality_rate_variance",
    "mortality_rates",
    "production",
    "production_budget",
    "production_by",
    "production_table",
    "production_total",
    "production_variance",
    "sample_sizes",
    "summarise_samples",
    "variance_of_mean",
]
