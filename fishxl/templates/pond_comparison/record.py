"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_ponds
from fishxl.templates import pond_comparison, pond_samples
from fishxl.templates.record import Build, Named, Template, frame, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_PONDS, MOST_SAMPLES = 50, 20_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples = read_ponds(paths, context).samples
    limit(context, samples["pond"].nunique(), MOST_PONDS, "ponds")
    limit(context, len(samples), MOST_SAMPLES, "samples")
    return partial(pond_comparison.build, without_one_species(samples, samples))


def _carry(named: Named) -> Build:
    columns = *pond_samples.COLUMNS, pond_samples.SPECIES, pond_comparison.POND, pond_comparison.AREA
    return partial(pond_comparison.build, frame(named, columns))


RECORD = Template(
    "pond_comparison",
    "Production in several ponds, compared",
    pond_comparison.example,
    "best_pond",
    "ponds",
    _read,
    _carry,
)
