"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fishxl.datafiles import Context, read_trial
from fishxl.templates import pond_samples, pond_trial
from fishxl.templates.pond_trial import data
from fishxl.templates.pond_trial.data import Data
from fishxl.templates.record import Build, Named, Template, frame, limit, without_one_species

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_SAMPLES = 20_000


def _read(paths: Sequence[Path], context: Context) -> Build:
    samples, measures, factors = read_trial(paths, context)
    found = Data(without_one_species(samples, samples), measures, factors)
    limit(context, found.count("treatment", "second"), pond_trial.MOST_TREATMENTS, "treatments")
    limit(context, found.ponds, pond_trial.MOST_PONDS, "ponds")
    limit(context, len(found.own.columns), pond_trial.MOST_MEASURES, "measures")
    limit(context, max(len(samples), len(found.measures)), MOST_SAMPLES, "rows")
    return partial(pond_trial.build, found)


def _carry(named: Named) -> Build:
    headings = (column[0] if column else None for column in named("measure_names"))
    own = {str(heading): values for heading, values in zip(headings, named("measure_values"), strict=False) if heading}
    samples = frame(named, (*pond_samples.COLUMNS, pond_samples.SPECIES, *data.labels("sample"), *data.AMOUNTS))
    return partial(pond_trial.build, Data(samples, frame(named, data.labels("measure"), **own)))


RECORD = Template(
    "pond_trial",
    "Which treatment is better, from replicate ponds or tanks",
    pond_trial.example,
    "best_treatment",
    "trial",
    _read,
    _carry,
)
