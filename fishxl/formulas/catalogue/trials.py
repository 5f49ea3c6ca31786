"""Trials with replicate ponds. The examples are made up."""

from typing import Any

import pandas as pd

from fishxl.core.statistics import Estimates
from fishxl.core.trials import comparison, optimum, ponds, replicates
from fishxl.formulas import layouts
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import SEARCHED, Group
from fishxl.formulas.glossary.entries import number, series, word
from fishxl.formulas.trials import report, sheets
from fishxl.formulas.trials.ranges import Rectangle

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


def _fit_with_blanks(result: Estimates, lead: layouts.Lead) -> layouts.Table:
    """A test that needs repeated levels is blank without them."""
    return [["" if pd.isna(cell) else cell for cell in row] for row in layouts.estimates(result, lead)]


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
    "TRIAL_EFFECTS",
    comparison.trial_effects,
    "The F test of the treatments, and of any second factor, interaction, blocks and covariate. The pond is the unit.",
    (("A", "A", "B", "B") * 2, (410, 432, 520, 498, 365, 380, 402, 420), ("low",) * 4 + ("high",) * 4),
    layouts.table,
)
add(
    "TRIAL_OPTIMUM",
    optimum.trial_optimum,
    "The level of a graded treatment at which the result reaches its plateau or peak, with its interval.",
    ((0, 0, 1, 1, 2, 2, 3, 3, 4, 4), (1.02, 0.96, 1.47, 1.55, 1.98, 2.03, 2.21, 2.28, 2.27, 2.2)),
    _fit_with_blanks,
    model=word("model", 'The curve: "broken line" (default), "quadratic" or "quadratic plateau".'),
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
add(
    "TRIAL_SHEETS",
    sheets.trial_sheets,
    "All that the sheets of pond_trial show, as one block.",
    SAMPLES,
    layouts.as_given,
    for_templates=True,
    feed="Feed given since the pond's last sample. One total for each pond will do.",
    seconds=Argument("seconds", "Each sample's level of the second factor. Once for each pond is enough.", Kind.LABELS),
    deaths=series("deaths", "Fish that died since the pond's last sample."),
    measures=Rectangle("measures", "The sheet Measures, with its row of headings.", Kind.MATRIX),
    settings=Rectangle(
        "settings", "Two columns: the name of each of the template's inputs, and its value.", Kind.MATRIX
    ),
    parts=Rectangle(
        "parts", "A row for each table wanted: its name, and its top, left, height and width.", Kind.MATRIX
    ),
    **SAMPLE_HELP,
)
