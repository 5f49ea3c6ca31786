"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_ponds
from fishxl.templates import pond_comparison
from fishxl.templates.record import Build, Template, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_PONDS, MOST_SAMPLES = 50, 20_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples = read_ponds(paths, context).samples
    limit(paths, context, samples["pond"].nunique(), MOST_PONDS, "ponds")
    limit(paths, context, len(samples), MOST_SAMPLES, "samples")
    return partial(pond_comparison.build, without_one_species(samples, samples))


RECORD = Template("pond_comparison", "Production in several ponds, compared", pond_comparison.example, "ponds", _read)
