"""One pond's production: in total, by interval and by species, with its budget and a plan for the next season."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import WaitingError, as_doubt, attempt, collecting, doubt
from fishxl.core.notices import Notice
from fishxl.core.ponds import variances
from fishxl.core.ponds.budget import Budget, culture_budget, with_feed
from fishxl.core.ponds.estimators import NEED_Z
from fishxl.core.ponds.reports.farm import Farm, spelling
from fishxl.core.ponds.samples import Pond
from fishxl.core.ponds.table import interval_columns
from fishxl.core.ponds.totals import Total, pond_sum
from fishxl.core.ponds.weighing import sample_sizes

MODELS = "P1", "P2", "P3", "P4", "P5", "P6"


class Plan(NamedTuple):
    """A row for each sample, in order of time. ``spread`` is in g. Without sizes, ``notices`` has the cause."""

    dates: Floats
    species: list[Any]
    spread: Floats
    weighed: Floats
    best: Floats
    equal: Floats
    notices: tuple[Notice, ...]


class Course(NamedTuple):
    """One species through time. Allen's curve has two points for a date on which fish were moved."""

    species: Any
    dates: Floats
    weights: Floats
    survival: Floats
    allen_weights: Floats
    allen_numbers: Floats


@dataclass(frozen=True)
class PondReport:
    """``intervals`` run in order of their last date, and ``sums`` are their totals. The budget is in the log's unit."""

    total: Total
    hectares: float
    kg: float
    start: float
    intervals: dict[str, Any]
    sums: dict[str, float]
    budget: Budget
    species: list[tuple[Any, Total]]
    course: Course
    plan: Plan


def report_pond(farm: Farm) -> PondReport:
    (pond,), settings = farm.ponds, farm.settings
    pond.refuse_empty(settings.model in NEED_Z)
    for population in pond.populations:
        if empty := population.empty():
            doubt(empty.notice)
    total = farm.in_kg(pond_sum(pond, settings.model))
    if not farm.has_errors:
        doubt("report_no_interval")
    start = min(float(days_of(population)[0]) for population in pond.populations)
    return PondReport(
        total,
        float(farm.hectares[0]),
        settings.kg,
        start,
        *_intervals(farm),
        fed_budget(farm),
        [(name, part) for _, name, part in by_species(farm) if name != ""],
        _course(farm, shown_population(farm)),
        _plan(farm),
    )


def days_of(population: Pond) -> Floats:
    """The dates, or else the samples' numbers."""
    return population.rows.columns.get("dates", np.arange(1.0, len(population.rows) + 1))


def by_species(farm: Farm) -> list[tuple[Any, Any, Total]]:
    """Each pond's name, with each of its species and their production."""
    return [
        (name, farm.species_of(one), farm.in_kg(variances.total(one, variances.estimate(one, farm.settings.model))))
        for name, pond in zip(farm.names, farm.ponds, strict=True)
        for one in pond.populations
    ]


def shown_population(farm: Farm) -> Pond:
    """The species chosen, or else the one that produced most, which does not depend on the order of the rows."""
    populations, chosen = farm.ponds[0].populations, farm.settings.species_shown
    named = [one for one in populations if chosen is not None and spelling(farm.species_of(one)) == spelling(chosen)]
    shown = max(named or populations, key=lambda one: variances.estimate(one, "P4").value.sum())
    if chosen is not None and not named:
        doubt("report_unknown_species", species=chosen)
    return shown


def fed_budget(farm: Farm) -> Budget:
    """It has a feed conversion only if the feed has no gap."""
    (pond,), settings = farm.ponds, farm.settings
    feed = pond.rows["feed"] * settings.feed_kg / settings.kg if pond.rows["feed_known"][0] else None
    budget = culture_budget(pond, settings.model)
    with collecting() as found:
        budget = with_feed(budget, feed)
    for each in found:
        doubt(as_doubt(each))
    return budget


def _intervals(farm: Farm) -> tuple[dict[str, Any], dict[str, float]]:
    populations, kg, model = farm.ponds[0].populations, farm.settings.kg, farm.settings.model
    parts = [interval_columns(one, True) for one in populations]
    ends = np.concatenate([days_of(one)[1:] for one in populations])
    order = np.argsort(ends, kind="stable")
    species = [farm.species_of(one) for one in populations for _ in range(len(one.rows) - 1)]
    columns: dict[str, Any] = {"date": ends[order], "species": [species[row] for row in order]}
    sums = {}
    for name in "G", "Z", "mean_biomass", *MODELS, *(f"var_{each}" for each in MODELS):
        values = np.append(np.concatenate([part[name][0] for part in parts])[order], sum(p[name][1] for p in parts))
        if name.startswith("var_"):
            name, values = name.replace("var_", "se_"), np.sqrt(values) if farm.has_errors else values * np.nan
        if name in ("G", "Z"):
            values[-1] *= 1 if len(parts) == 1 else np.nan  # species have no rates in common
        else:
            values *= kg
        columns[name], sums[name] = values[:-1], float(values[-1])
    chosen = model if model in MODELS else "P4"  # which P7 and P8 equal
    for figures in columns, sums:
        figures |= {"production": figures[chosen], "se": figures[f"se_{chosen}"]}
    return columns, sums


def _course(farm: Farm, one: Pond) -> Course:
    steps, grams = one.intervals, farm.settings.grams
    survival = np.cumprod(np.append(1, np.where(steps.n0 > 0, steps.n1 / steps.n0, 1)))
    weights, numbers = (np.ravel(ends, "F") for ends in ((steps.w0, steps.w1), (steps.n0, steps.n1)))
    new = np.append(True, (np.diff(weights) != 0) | (np.diff(numbers) != 0))
    weighed = one.rows["weights"] * grams
    return Course(farm.species_of(one), days_of(one), weighed, survival, weights[new] * grams, numbers[new])


def _plan(farm: Farm) -> Plan:
    (pond,), settings = farm.ponds, farm.settings
    rows, weights = pond.rows, pond.rows["weights"]
    spread = np.sqrt(rows["var_weights"] * rows["fish_weighed"]) if farm.has_errors else weights * np.nan
    if (known := ~np.isnan(spread)).any():
        spread = np.where(known, spread, weights * np.median((spread / weights)[known]))

    def sizes() -> Floats:
        if not known.any() or settings.precision_wanted is None:
            raise WaitingError("plan_waiting")
        given = rows["numbers"], weights, spread, settings.precision_wanted, rows["var_numbers"], settings.model
        later = [rows[name] for name in ("harvested", "stocked", "harvest_weights", "stocked_weights", "species")]
        return np.array([sample_sizes(*given, settings.confidence_level, how, *later) for how in ("best", "equal")])

    found, notices = attempt(sizes)
    own = tuple(notice for notice in notices if found is None or notice.code == "plan_too_many_fish")
    dates = np.concatenate([days_of(one) for one in pond.populations])
    order = np.argsort(dates, kind="stable")
    species = [farm.species_of(one) for one in pond.populations for _ in range(len(one.rows))]
    best, equal = np.full((2, len(rows)), np.nan) if found is None else found[:, order]
    weighed = rows["fish_weighed"][order]
    return Plan(dates[order], [species[i] for i in order], spread[order] * settings.grams, weighed, best, equal, own)
