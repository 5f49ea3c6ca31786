"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_ponds
from fishxl.templates import pond_trial
from fishxl.templates.pond_trial.data import Data
from fishxl.templates.record import Build, Template, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_SAMPLES = 20_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples = read_ponds(paths, context).samples
    data = Data(without_one_species(samples, samples))
    limit(paths, context, data.count("treatment", "second"), pond_trial.MOST_TREATMENTS, "treatments")
    limit(paths, context, data.ponds, pond_trial.MOST_PONDS, "ponds")
    limit(paths, context, len(data.own.columns), pond_trial.MOST_MEASURES, "measures")
    limit(paths, context, max(len(samples), len(data.measures)), MOST_SAMPLES, "rows")
    return partial(pond_trial.build, data)


RECORD = Template(
    "pond_trial", "Which treatment is better, from replicate ponds or tanks", pond_trial.example, "trial", _read
)
