"""Trials with replicate ponds. The examples are made up."""

from typing import Any

import pandas as pd

from fishxl.core.trials import comparison, ponds, replicates
from fishxl.formulas import layouts
from fishxl.formulas.declare import SEARCHED, Group
from fishxl.formulas.glossary.entries import number
from fishxl.formulas.trials import report

GROUP = Group("Trials with replicate ponds")
add = GROUP.add

YIELDS = ("A", "A", "A", "B", "B", "B"), (410, 455, 432, 520, 561, 498)
SAMPLES = (
    (1, 1, 2, 2, 3, 3, 4, 4),
    ("A", "A", "A", "A", "B", "B", "B", "B"),
    (0, 90) * 4,
    (500, 460, 500, 470, 500, 455, 500, 480),
    (20, 150, 20, 156, 20, 198, 20, 192),
)
SAMPLE_HELP: dict[str, Any] = {
    "treatments": "Each sample's treatment. Once for each pond is enough.",
    "dates": "Date or day number of each sample. Blank cells throughout give all but the rates per day.",
    "numbers": "Fish in the pond at each sample. Cells may be blank; survival and production need the first and last.",
    "weights": "Mean weight of a fish at each sample. It may be blank between two weighings, or if no fish are left.",
    "areas": "Each pond's area, beside any of its samples. Production and net yield are then per unit of area.",
    "blocks": "Each sample's block, if the trial has blocks. Once for each pond is enough.",
}


def _with_blanks(result: pd.DataFrame, lead: layouts.Lead) -> layouts.Table:
    """What the data cannot give is blank, and no error, so that a column can go straight into TRIAL_MEANS."""
    cells = result.to_numpy(object, copy=True)
    cells[pd.isna(cells)] = ""
    return [list(result.columns), *cells.tolist()]


add("PROD_SGR", ponds.specific_growth_rate, "Specific growth rate, in % a day.", (20, 150, 90))
add(
    "TRIAL_PONDS",
    ponds.trial_ponds,
    "From a trial's samples, a row for each pond: weights, daily gain, SGR, survival, production, net yield and "
    "feed conversion.",
    SAMPLES,
    _with_blanks,
    feed="Feed given since the pond's last sample, in the unit of the weights. One total for each pond will do.",
    **SAMPLE_HELP,
)
add(
    "TRIAL_MEANS",
    comparison.treatment_means,
    "Each treatment's mean over its ponds, with its error and interval. A shared letter means no clear difference.",
    YIELDS,
    _with_blanks,
)
add(
    "TRIAL_COMPARE",
    comparison.compare_treatments,
    "Whether treatments differ, with the pond as the unit: the analysis of variance, then each pair by Tukey's method.",
    YIELDS,
    layouts.comparison,
)
add(
    "TRIAL_REPLICATES",
    replicates.replicates_needed,
    "Ponds needed for each treatment, to find a true difference between two of them.",
    (30, 80),
    most=SEARCHED,
    treatments=number("treatments", "How many treatments the trial will have. Default 2.", True),
)
add(
    "TRIAL_REPORT",
    report.trial_report,
    "From a trial's samples, its result in words; or every measure's means, letters and p; or its ponds; or its "
    "growth curves. Results are in g, kg and ha.",
    SAMPLES,
    _with_blanks,
    for_templates=True,
    feed="Feed given since the pond's last sample, in feed_unit. One total for each pond will do.",
    **SAMPLE_HELP,
)
