"""The points of a trial's charts."""

import numpy as np

from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.anova import as_text
from fishxl.core.trials.dose import MODELS
from fishxl.core.trials.ponds import Outcome
from fishxl.core.trials.trial import Trial
from fishxl.words.trials.tables import Rows, means

CURVE_POINTS = 30
_LONGEST_LABEL = 24


def mean_points(analysis: Analysis) -> Rows:
    """A line of the chart for each group, so that the lines fill it however few they are: label, mean, height."""
    names = [row[0] for row in means(analysis)]
    values = np.concatenate([view.shown.means for view in analysis.response.views]).tolist()
    return [[_label(name), values[line], 1 - (line + 0.6) / len(names)] for line, name in enumerate(names)]


def _label(name: str) -> str:
    """Short, and kept on one line."""
    return (name if len(name) <= _LONGEST_LABEL else f"{name[:14]}…{name[-9:]}").replace(" ", "\u00a0")


def pond_points(analysis: Analysis) -> Rows:
    """Each pond's value on its group's line, at one of three heights so that close ones show."""
    views, values = analysis.response.views, analysis.response.shown.adjusted_values
    lines = np.concatenate([view.shown.codes + place * views[0].shown.k for place, view in enumerate(views)])
    heights = 1 - (lines + 0.86 - 0.07 * (np.arange(lines.size) % 3)) / sum(view.shown.k for view in views)
    return np.transpose([np.tile(values, len(views)), heights]).tolist()


def growth_curves(trial: Trial) -> Rows:
    """A header, then each day's mean weights. A curve keeps one set of ponds, so it ends with the first to end."""
    groups: dict[object, list[Outcome]] = {}
    for pond, outcome in trial.grown:
        groups.setdefault(pond.cell, []).append(outcome)
    header = ["day", *(name if isinstance(name, float) else as_text(name) for name in groups)]
    if np.isnan(trial.sampled["days"]).all():
        return [header]
    kept = [[pond for pond in group if not pond.lost] or group for group in groups.values()]
    ends = [min(pond.weighed.max() for pond in group) for group in kept]
    days = np.unique(np.concatenate([outcome.weighed for _, outcome in trial.grown]))
    if (days := days[days <= max(ends)]).size > CURVE_POINTS:
        days = np.linspace(0, max(ends), CURVE_POINTS)
    curves = [
        np.where(days <= end, trial.grams * np.mean([pond.weights(days) for pond in group], axis=0), np.nan)
        for group, end in zip(kept, ends, strict=True)
    ]
    return [header, *np.transpose([days, *curves]).tolist()]


def level_points(analysis: Analysis) -> Rows:
    optima = analysis.optima
    return np.transpose([optima.levels, analysis.response.shown.adjusted_values]).tolist() if optima else []


def level_curves(analysis: Analysis) -> Rows:
    """Each level with every model's value. The knees are among the levels, so that corners are sharp."""
    if not (optima := analysis.optima) or not optima.curves:
        return []
    low, high = optima.levels.min(), optima.levels.max()
    knees = [curve.knee.value for curve in optima.curves.values()]
    x = np.unique(np.clip([*np.linspace(low, high, CURVE_POINTS - len(MODELS)), *knees], low, high))
    lines = [optima.curves[model].predict(x) if model in optima.curves else np.nan * x for model in MODELS]
    return np.transpose([x, *lines]).tolist()
