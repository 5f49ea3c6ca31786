"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_ponds
from fishxl.templates import pond_production, pond_samples
from fishxl.templates.pond_production import inputs
from fishxl.templates.record import Build, Named, Template, frame, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_DATES = 3_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples, fish, by_fish = read_ponds(paths, context)
    limit(context, len(samples), MOST_DATES, "dates")
    areas = samples["area"].dropna().unique()
    if len(areas) > 1:
        raise context.refusal("template_several_areas", count=len(areas))
    if samples["date"].isna().any():  # the workbook finds a sample's fish by its date
        fish = fish.iloc[:0]
    else:
        samples.loc[by_fish, ["mean_weight", "var_mean_weight", "fish_weighed"]] = None
    frames = without_one_species(samples, samples), without_one_species(fish, samples)
    return partial(pond_production.build, *frames, areas[0] if len(areas) else None)


def _carry(named: Named) -> Build:
    samples = frame(named, (*pond_samples.COLUMNS, pond_samples.SPECIES, inputs.FEED))
    fish = frame(named, (inputs.FISH_DATE, inputs.FISH_WEIGHT, pond_samples.SPECIES._replace(name="fish_species")))
    return partial(pond_production.build, samples, fish, None)


RECORD = Template(
    "pond_production",
    "Production in one pond, from its samples",
    pond_production.example,
    "production_per_ha",
    "pond",
    _read,
    _carry,
)
