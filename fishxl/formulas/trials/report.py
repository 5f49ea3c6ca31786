"""TRIAL_REPORT: a trial with one factor, from its samples to the tables of a report."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import option, quietly
from fishxl.core.errors import as_doubt, collecting, doubt
from fishxl.core.notices import one_of_each_kind
from fishxl.core.trials.analysis import Analysis, Options, analyse
from fishxl.core.trials.comparison import MEANS, mean_rows
from fishxl.core.trials.footing import note_trial
from fishxl.core.trials.roster import Measured
from fishxl.core.trials.trial import RESPONSES, Trial
from fishxl.formulas.trials.charts import growth_curves
from fishxl.words import CELL, render
from fishxl.words.phrases import sentence
from fishxl.words.trials.measures import places, title
from fishxl.words.trials.reading import Verdict, verdict

_SUMMARY_ITEMS = "response", "title", "unit", "overall_p", "mean", "sd", *Verdict._fields
_MEASURE_COLUMNS = "measure", "unit", *MEANS, "p", "decimals"


@quietly
def trial_report(
    ponds: ArrayLike,
    treatments: ArrayLike,
    dates: ArrayLike | None,
    numbers: ArrayLike | None,
    weights: ArrayLike,
    feed: ArrayLike | None = None,
    areas: ArrayLike | None = None,
    blocks: ArrayLike | None = None,
    species: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    part: str = "summary",
    response: str = "production",
    confidence: float = 0.95,
    weight_unit: str = "g",
    feed_unit: str = "kg",
    area_unit: str = "ha",
) -> pd.DataFrame:
    """One table of a trial's report, in g, kg and ha. Production and yield are per day if periods differ.

    The ``"summary"`` is the result for ``response`` in words and figures, and then each warning. ``"measures"`` has
    each treatment's mean of every measure, with letters and p; ``"ponds"`` each pond's; and ``"curves"`` each
    treatment's mean weight by day.
    """
    part, response = (
        option("part", part, "summary", "measures", "ponds", "curves"),
        option("response", response, *RESPONSES),
    )
    samples = {"ponds": ponds, "treatments": treatments, "blocks": blocks, "species": species, "dates": dates}
    samples |= {"numbers": numbers, "weights": weights, "feed": feed, "areas": areas, "harvested": harvested}
    samples |= {"stocked": stocked, "harvest_weights": harvest_weights, "stocked_weights": stocked_weights}
    options = Options(response if part == "summary" else "", confidence_level=confidence)
    options = options._replace(weight_unit=weight_unit, feed_unit=feed_unit, area_unit=area_unit)

    with collecting() as notes:
        analysis = analyse(samples, Measured(), options)
        if part in ("summary", "measures"):
            note_trial(analysis)
    warnings = one_of_each_kind(map(as_doubt, notes))
    for warning in warnings:
        doubt(warning)

    if part == "measures":
        return _measures(analysis)
    if part == "ponds":
        return _ponds(analysis.trial)
    if part == "curves":
        header, *rows = growth_curves(analysis.trial)
        return pd.DataFrame(rows, columns=header)
    return _summary(analysis, [sentence(render(warning, CELL)) for warning in warnings])


def _summary(analysis: Analysis, warnings: list[str]) -> pd.DataFrame:
    measure, anova = analysis.response.measure, analysis.response.anova
    sd, found = anova.variance**0.5 if anova.variance > 0 else np.nan, verdict(analysis, analysis.response.views[0])
    values = measure.key, sentence(title(measure)), measure.unit, anova.p(), anova.cells.means.mean(), sd, *found
    rows = [*zip(_SUMMARY_ITEMS, values, strict=True), *(("warning", warning) for warning in warnings)]
    return pd.DataFrame(rows, columns=["item", "value"])


def _measures(analysis: Analysis) -> pd.DataFrame:
    rows = [
        (key, tested.measure.unit, *row, tested.anova.p(), places(tested))
        for key, tested in analysis.tests.items()
        for row in mean_rows(tested.anova.treatments, analysis.trial.design.names, analysis.options.confidence_level)
    ]
    return pd.DataFrame(rows, columns=_MEASURE_COLUMNS)


def _ponds(trial: Trial) -> pd.DataFrame:
    labels = pd.DataFrame(
        [(p.name, p.labels[0], p.labels[2]) for p in trial.ponds], columns=["pond", "treatment", "block"]
    )
    return labels.assign(**trial.sampled)
