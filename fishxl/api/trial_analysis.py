"""The analysis of a trial, in one call."""

import math
import textwrap
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fishxl.api import tables
from fishxl.api.findings import status, worded
from fishxl.core.checks import quietly
from fishxl.core.errors import InputError, as_doubt, collecting, doubt
from fishxl.core.notices import Notice, Place
from fishxl.core.series import series
from fishxl.core.trials.analysis import Options, analyse
from fishxl.core.trials.anova import as_text
from fishxl.core.trials.footing import note_trial
from fishxl.core.trials.roster import Measured
from fishxl.words import Audience, Table
from fishxl.words.trials import methods
from fishxl.words.trials import tables as shown
from fishxl.words.trials.reading import reading

_LABELS = "pond", "treatment", "second", "block"
_SAMPLES = {
    **{name: f"{name}s" for name in (*_LABELS, "date", "number", "area", "harvest_weight", "stocked_weight")},
    **{name: name for name in ("species", "feed", "deaths", "harvested", "stocked")},
    "mean_weight": "weights",
}
_NOT_NEEDED = "var_mean_weight", "var_number", "fish_weighed"  # a trial's errors come from its ponds


@dataclass(frozen=True, repr=False)
class TrialAnalysis:
    """A trial's results, by the defined names of the template pond_trial.

    ``table`` is the table for a manuscript, as text, and ``ponds`` has each pond's measures. The rest may be NaN.
    """

    status: str
    reading: str
    best_treatment: str
    overall_p: float
    second_p: float
    interaction_p: float
    optimum: float
    methods: str
    table: pd.DataFrame
    ponds: pd.DataFrame
    notices: tuple[Notice, ...]

    def __repr__(self) -> str:
        table = self.table.to_string(index=False, float_format="{:.3g}".format)
        return "\n\n".join([textwrap.fill(self.reading, 80), table, textwrap.fill(self.status, 80)])


@quietly
def analyse_trial(samples: Any = None, measures: Any = None, **inputs: Any) -> TrialAnalysis:
    """Which treatment is best, and how surely, as the template pond_trial works it out.

    Parameters
    ----------
    samples
        A data frame with a row for each pond and date: pond, treatment, and any of date, number, mean_weight, feed,
        area, second, block, species, deaths, harvested, harvest_weight, stocked and stocked_weight.
    measures
        A data frame with a row for each pond or fish: pond, treatment, any second and block, and your own measures.
    inputs
        Settings by the template's defined names, such as response="sgr" or adjust_for="initial_weight".
    """
    if unknown := [name for name in inputs if name not in Options._fields]:
        raise InputError("trial_unknown_input", word=unknown[0], names=list(Options._fields))
    with collecting() as found:
        log = tables.columns("samples", samples, [*_SAMPLES, *_NOT_NEEDED])
        given = {argument: log[name] for name, argument in _SAMPLES.items() if name in log}
        analysis = analyse(given, _measured(pd.DataFrame(measures)), Options(**inputs))
        note_trial(analysis)
        (best, text), optima = reading(analysis), analysis.optima
        paragraph, rows = methods.methods(analysis), (shown.manuscript(analysis), shown.ponds(analysis))
    reader = Audience("python", {"": Table("samples"), "measures": Table("measures")})
    notices = worded(map(as_doubt, found), reader)
    for notice in notices:
        doubt(notice)
    treatment, second, interaction = map(analysis.response.anova.p, ("treatment", "second", "interaction"))
    table, ponds = (
        pd.DataFrame([[*row, *[""] * len(top)][: len(top)] for row in body], columns=top) for top, *body in rows
    )
    return TrialAnalysis(
        status(notices, reader),
        text,
        "" if best is None else as_text(best),
        treatment,
        second,
        interaction,
        optima.found.knee.value if optima and optima.found else math.nan,
        paragraph,
        table,
        ponds,
        notices,
    )


def _measured(frame: pd.DataFrame) -> Measured:
    names = frame.reindex(columns=list(_LABELS)).astype(object)
    labels = [tuple(row) for row in names.where(names.notna(), None).to_numpy()]
    values = {}
    for heading, column in frame.drop(columns=list(_LABELS), errors="ignore").items():
        if column.dtype.kind in "fiub":
            values[str(heading)] = series(str(heading), column.to_numpy(float, na_value=np.nan))
        else:
            doubt("trial_column_of_notes", Place("measures"), heading=str(heading))
    return Measured(labels, values)
