"""Yield per recruit, reference points and growth curves."""

from fishxl.core.fishery.bands import BandYield, yield_by_bands
from fishxl.core.fishery.ogive import yield_per_recruit_ogive
from fishxl.core.fishery.per_recruit import (
    biomass_per_recruit,
    catch_mean_age,
    catch_mean_weight,
    catch_per_recruit,
    yield_per_recruit,
)
from fishxl.core.fishery.reference_points import best_age_at_capture, f_01, f_max, max_yield_per_recruit
from fishxl.core.fishery.relative import (
    e_01,
    e_50,
    e_max,
    relative_biomass_per_recruit,
    relative_yield_per_recruit,
)
from fishxl.core.fishery.risk import assessment_risk, yield_risk
from fishxl.core.fishery.spawning import f_msy, f_spr, recruitment, spawning_potential_ratio
from fishxl.core.fishery.thompson_bell import thompson_bell
from fishxl.core.fishery.value import f_mey, value_per_recruit
from fishxl.core.growth import age_at_length, length_at_age, weight_at_length

__all__ = [
    "BandYield",
    "age_at_length",
    "assessment_risk",
    "best_age_at_capture",
    "biomass_per_recruit",
    "catch_mean_age",
    "catch_mean_weight",
    "catch_per_recruit",
    "e_01",
    "e_50",
    "e_max",
    "f_01",
    "f_max",
    "f_mey",
    "f_msy",
    "f_spr",
    "length_at_age",
    "max_yield_per_recruit",
    "recruitment",
    "relative_biomass_per_recruit",
    "relative_yield_per_recruit",
    "spawning_potential_ratio",
    "thompson_bell",
    "value_per_recruit",
    "weight_at_length",
    "yield_by_bands",
    "yield_per_recruit",
    "yield_per_recruit_ogive",
    "yield_risk",
]
