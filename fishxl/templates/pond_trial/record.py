"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_ponds
from fishxl.templates import pond_trial
from fishxl.templates.record import Build, Template, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_SAMPLES = 20_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples = read_ponds(paths, context).samples
    limit(paths, context, samples["treatment"].nunique(), pond_trial.MOST_TREATMENTS, "treatments")
    limit(paths, context, len(samples[["pond", "treatment"]].drop_duplicates()), pond_trial.MOST_PONDS, "ponds")
    limit(paths, context, len(samples), MOST_SAMPLES, "samples")
    return partial(pond_trial.build, without_one_species(samples, samples))


RECORD = Template(
    "pond_trial", "Which treatment is better, from replicate ponds or tanks", pond_trial.example, "trial", _read
)
