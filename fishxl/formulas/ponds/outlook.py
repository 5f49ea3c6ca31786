"""PROD_OUTLOOK's block."""

from collections.abc import Callable

import numpy as np

from fishxl.core.errors import attempt, doubt
from fishxl.core.ponds.reports.farm import Farm
from fishxl.core.ponds.reports.outlook import Outlook, look_ahead
from fishxl.formulas.blocks import Shape, for_chart, prefixed
from fishxl.formulas.layouts import Lead, Table
from fishxl.words import ponds

READINGS = "harvest_reading", "capacity_reading", "profit_reading"
SCHEDULE = (
    *("dates", "days", "weight", "above_target", "number", "biomass"),
    *("daily_feed", "feeding_rate", "feed", "total_feed"),
)
TRIAL = "dates", "ahead", "forecast", "weighed", "error", "inside"
_AT_HARVEST = "dates", "number", "biomass", "production", "feed", "above_target"

SHAPE = Shape(
    (*READINGS, "trial_reading"),
    (*(f"harvest_{name}" for name in _AT_HARVEST), "earliest", "latest", "conversion", "capacity_date", "best_date"),
    (
        *(f"week_{name}" for name in SCHEDULE),
        *(f"trial_{name}" for name in TRIAL),
        *("sample_date", "sample_weight", "curve_date", "curve_weight", "curve_lower", "curve_upper"),
        *("target_date", "target_weight"),
    ),
)


def outlook(read: Callable[[], Farm]) -> Outlook | None:
    """Production stands without a forecast, so what stops one is only a warning. PROD_REPORT tells of the log."""
    found, notices = attempt(lambda: look_ahead(read()))
    for notice in notices:
        if found is None:
            doubt("outlook_none", cause=notice)
        elif notice.code.startswith("outlook_"):
            doubt(notice)
    return found


def layout(result: Outlook | None, _: Lead) -> Table:
    if result is None:
        return SHAPE.table({}, {})
    days, history, trial = result.days, result.history, result.trial
    dated = {
        "earliest": result.earliest,
        "latest": result.latest,
        "capacity_date": result.crowding and result.crowding.day,
        "best_date": result.profit and result.profit.day,
    }
    single = {
        "harvest_reading": ponds.harvest_reading(result),
        "capacity_reading": ponds.capacity_reading(result),
        "profit_reading": ponds.profit_reading(result),
        "trial_reading": ponds.trial_reading(result),
        "conversion": result.conversion,
        **{name: days.dates[day] for name, day in dated.items() if day is not None},
    }
    if result.harvest is not None:
        single |= prefixed("harvest", {name: getattr(days, name)[result.harvest] for name in _AT_HARVEST})

    shown = slice(1 + min(result.end, result.latest or result.end))
    curves = {"weight": days.weight[shown], "lower": days.lower[shown], "upper": days.upper[shown]}
    series = {
        **prefixed("week", result.schedule),
        **for_chart("sample", date=history.dates, weight=history.weights),
        **for_chart("curve", date=days.dates[shown], **curves),
        "target_date": [history.dates[0], days.dates[shown][-1]],
        "target_weight": [result.target] * 2,
    }
    if trial:
        inside = np.where((trial.weighed >= trial.lower) & (trial.weighed <= trial.upper), "yes", "no")
        judged = {"ahead": trial.dates - trial.origin, "error": trial.forecast / trial.weighed - 1, "inside": inside}
        series |= prefixed("trial", trial._asdict() | judged)
    return SHAPE.table(single, series)
