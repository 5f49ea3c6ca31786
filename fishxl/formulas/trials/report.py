"""A trial from its samples to the tables of a report."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core import units
from fishxl.core.checks import option, quietly
from fishxl.core.errors import NoAnswerError, as_doubt, collecting, doubt
from fishxl.core.notices import Notice, one_of_each_kind
from fishxl.core.trials.comparison import MEANS, mean_rows, significance
from fishxl.core.trials.footing import note_trial
from fishxl.core.trials.log import read_log
from fishxl.core.trials.ponds import LABELS, outcomes
from fishxl.core.trials.trial import MEASURES, Trial, as_trial
from fishxl.words import CELL, render
from fishxl.words.phrases import sentence
from fishxl.words.trials.measures import places, title
from fishxl.words.trials.reading import Reading, read_out

RESPONSES = "production", "sgr", "survival", "final_weight", "feed_conversion", "net_yield", "daily_gain", "weight_gain"
SUMMARY_ITEMS = "response", "title", "unit", "overall_p", "mean", "sd", *Reading._fields
MEASURE_COLUMNS = "measure", "unit", *MEANS, "p", "decimals"
CURVE_POINTS = 30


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
    part, alpha = option("part", part, "summary", "measures", "ponds", "curves"), significance(confidence)
    grams = units.WEIGHT[option("weight_unit", weight_unit, *units.WEIGHT)]
    feed_grams = 1000 * units.FEED[option("feed_unit", feed_unit, *units.FEED)]
    hectares = units.AREA[option("area_unit", area_unit, *units.AREA)]
    amounts = {"numbers": numbers, "weights": weights, "feed": feed, "areas": areas, "harvested": harvested}
    amounts |= {"stocked": stocked, "harvest_weights": harvest_weights, "stocked_weights": stocked_weights}

    with collecting() as notes:
        log = read_log(ponds, treatments, dates, blocks, species, **amounts)
        trial = as_trial(outcomes(log, feed_grams / grams), grams, hectares)
        response = _answerable(trial, option("response", response, *RESPONSES))
        if part in ("summary", "measures"):
            note_trial(trial, response, alpha)
    warnings = one_of_each_kind(map(as_doubt, notes))
    for warning in warnings:
        doubt(warning)

    if part == "measures":
        return _measures(trial, confidence)
    if part == "ponds":
        return _ponds(trial)
    if part == "curves":
        return _curves(trial)
    return _summary(trial, response, alpha, [render(warning, CELL) for warning in warnings])


def _answerable(trial: Trial, response: str) -> str:
    """Production is only the default, so growth stands in for it where no fish were counted."""
    if response != "production" or trial.has(response):
        return response
    other = "sgr" if trial.has("sgr") else "final_weight"
    doubt("trial_growth_instead", measure=Notice(f"trial_measure_{other}"))
    return other


def _summary(trial: Trial, response: str, alpha: float, warnings: list[str]) -> pd.DataFrame:
    if not trial.has(response):
        raise NoAnswerError(f"trial_needs_{response}")
    anova, reading = trial.anova(response), read_out(trial, response, alpha)
    sd = anova.variance**0.5 if anova.variance > 0 else np.nan
    values = response, sentence(title(response)), trial.units[response], anova.p, anova.means.mean(), sd, *reading
    rows = [*zip(SUMMARY_ITEMS, values, strict=True), *(("warning", sentence(warning)) for warning in warnings)]
    return pd.DataFrame(rows, columns=["item", "value"])


def _measures(trial: Trial, confidence: float) -> pd.DataFrame:
    rows = [
        (key, trial.units[key], *row, trial.anova(key).p, places(trial, key))
        for key in filter(trial.has, MEASURES)
        for row in mean_rows(trial.anova(key), trial.names, confidence)
    ]
    return pd.DataFrame(rows, columns=MEASURE_COLUMNS)


def _ponds(trial: Trial) -> pd.DataFrame:
    labels = {key: [getattr(pond.unit, key) for pond in trial.ponds] for key in LABELS}
    return pd.DataFrame(labels | trial.values)


def _curves(trial: Trial) -> pd.DataFrame:
    """A curve is the mean of one set of ponds throughout, so it ends with the first of them to end."""
    groups = [[pond for pond in trial.ponds if pond.unit.treatment == label] for label in trial.names]
    groups = [[pond for pond in group if not pond.lost] or group for group in groups]
    ends = [min(pond.weighed.max() for pond in group) for group in groups]
    days = np.unique(np.concatenate([pond.weighed for pond in trial.ponds]))
    days = days[days <= max(ends)] if trial.has("days") else days[:0]
    if days.size > CURVE_POINTS:
        days = np.linspace(0, max(ends), CURVE_POINTS)
    curves = [
        np.where(days <= end, trial.grams * np.mean([pond.weights(days) for pond in group], axis=0), np.nan)
        for group, end in zip(groups, ends, strict=True)
    ]
    return pd.DataFrame(np.transpose([days, *curves]), columns=["day", *trial.names])
