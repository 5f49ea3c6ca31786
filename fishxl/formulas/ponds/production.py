"""PROD_REPORT's block."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from fishxl.core.ponds.budget import Budget
from fishxl.core.ponds.reports.farm import Farm
from fishxl.core.ponds.reports.one_pond import MODELS, PondReport, report_pond
from fishxl.core.ponds.totals import Total
from fishxl.formulas import statuses
from fishxl.formulas.blocks import Shape, for_chart, prefixed
from fishxl.formulas.layouts import Lead, Table
from fishxl.words import SHEET, ponds

TOTAL = "production", "se", "lower", "upper"
INTERVALS = "date", "G", "Z", "mean_biomass", "production", "se", "per_ha", "running", *MODELS, "species"
PLAN = "dates", "spread", "weighed", "best", "equal", "species"
SPECIES = tuple(f"species_{name}" for name in ("name", *TOTAL))
_IN_KG = "production", "biomass_change", "harvest", "loss_to_deaths", "stocking", "mean_biomass"

SHAPE = Shape(
    ("reading", "species_note", "plan_status"),
    (
        *TOTAL,
        *(f"{name}_per_ha" for name in TOTAL),
        *(f"sum_{name}" for name in ("G", "Z", *MODELS, *(f"se_{model}" for model in MODELS))),
        *(f"budget_{field.name}" for field in fields(Budget)),
        *("precision", "plan_weighed", "plan_best", "plan_equal", "samples", "species"),
    ),
    (
        *(f"interval_{name}" for name in INTERVALS),
        *(f"plan_{name}" for name in PLAN),
        *SPECIES,
        *("grown_date", "grown_kg", "course_date", "course_weight", "course_survival", "allen_weight", "allen_number"),
    ),
)


def report(read: Callable[[], Farm]) -> PondReport:
    return report_pond(read())


def species_series(names: Sequence[str], totals: Sequence[Total]) -> dict[str, Any]:
    return prefixed("species", {"name": names, **{name: [getattr(total, name) for total in totals] for name in TOTAL}})


def layout(result: PondReport, _: Lead) -> Table:
    total, plan, course, intervals = asdict(result.total), result.plan, result.course, result.intervals
    budget = asdict(result.budget)
    single = {
        "reading": ponds.production_reading(result),
        "species_note": ponds.species_note(result),
        "plan_status": statuses.check(plan.notices, SHEET),
        **total,
        **{f"{name}_per_ha": total[name] / result.hectares for name in TOTAL},
        **prefixed("sum", result.sums),
        **prefixed("budget", budget | {name: budget[name] * result.kg for name in _IN_KG}),
        "precision": np.divide(total["upper"] - total["production"], abs(total["production"]) or np.nan),
        "plan_weighed": np.nansum(plan.weighed) or None,
        "plan_best": plan.best.sum(),
        "plan_equal": plan.equal.sum(),
        "samples": plan.dates.size,
        "species": len(result.species),
    }
    running, days = np.cumsum(intervals["production"]), intervals["date"]
    whole_day = np.append(np.diff(days) > 0, True)
    more = {"per_ha": intervals["production"] / result.hectares, "running": running}
    series = {
        **prefixed("interval", intervals | more),
        **prefixed("plan", plan._asdict()),
        **species_series([ponds.label(name) for name, _ in result.species], [part for _, part in result.species]),
        **for_chart("grown", date=np.append(result.start, days[whole_day]), kg=np.append(0, running[whole_day])),
        **for_chart("course", date=course.dates, weight=course.weights, survival=course.survival),
        **for_chart("allen", weight=course.allen_weights, number=course.allen_numbers),
    }
    return SHAPE.table(single, series)
