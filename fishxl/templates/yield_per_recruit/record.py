"""The template's record."""

from fishxl.templates import yield_per_recruit
from fishxl.templates.record import Template

RECORD = Template(
    "yield_per_recruit",
    "Yield and reference points, from parameters that you know",
    yield_per_recruit.build,
    "biomass_per_recruit",
)
