"""Production over the whole period, of one pond or of several."""

from dataclasses import astuple, dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import option, quietly
from fishxl.core.errors import doubt
from fishxl.core.ponds import printed, variances
from fishxl.core.ponds.estimators import NEED_Z, model_name
from fishxl.core.ponds.groups import read_areas, spans, split
from fishxl.core.ponds.samples import Pond, read_samples
from fishxl.core.ponds.species import Culture, species_column
from fishxl.core.ponds.variances import Sum
from fishxl.core.series import coded, given
from fishxl.core.statistics import critical


@dataclass(frozen=True)
class Total:
    """Total production, with its variance, standard error and confidence limits."""

    production: float
    variance: float
    se: float
    lower: float
    upper: float


def with_limits(total: Sum, confidence: float) -> Total:
    se = total.variance**0.5
    reach = float(critical(confidence, total.df)) * se
    return Total(total.value, total.variance, se, total.value - reach, total.value + reach)


def pond_sum(pond: Culture, model: str, method: str = "full") -> Sum:
    return variances.added([_population_sum(population, model, method) for population in pond.populations])


def _population_sum(pond: Pond, model: str, method: str) -> Sum:
    total = variances.total(pond, variances.estimate(pond, model))
    if option("method", method, "full", "paper") == "full":
        return total
    added = float(printed.by_interval(pond, model).sum())
    if len(pond.rows) > 2:
        doubt("paper_adds_variances")
    return total._replace(variance=added)


@quietly
def production_total(
    numbers: ArrayLike,
    weights: ArrayLike,
    var_weights: ArrayLike,
    var_numbers: ArrayLike | None = None,
    model: str = "P4",
    method: str = "full",
    confidence: float = 0.95,
    fish_weighed: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    species: ArrayLike | None = None,
) -> Total:
    """Production over all the intervals, in the unit of ``weights``.

    The interval is normal, or Student's with Satterthwaite's degrees of freedom if ``fish_weighed`` is given.
    ``dates`` only checks that the samples are in order.
    """
    model = model_name(model)
    others = var_numbers, harvested, stocked, harvest_weights, stocked_weights, fish_weighed, dates
    pond = Culture(read_samples(numbers, weights, var_weights, *others, **species_column(species)))
    pond.refuse_empty(model in NEED_Z)
    return with_limits(pond_sum(pond, model, method), confidence)


@quietly
def production_by(
    groups: ArrayLike,
    numbers: ArrayLike,
    weights: ArrayLike,
    var_weights: ArrayLike,
    var_numbers: ArrayLike | None = None,
    model: str = "P4",
    method: str = "full",
    confidence: float = 0.95,
    fish_weighed: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    areas: ArrayLike | None = None,
    species: ArrayLike | None = None,
) -> pd.DataFrame:
    """Total production of each pond or age class, and then their sum. Groups are sampled independently.

    ``dates`` orders each group's samples and adds a column of ``days``; ``areas`` adds one of ``area``.
    """
    model, (codes, labels) = model_name(model), coded(groups)
    others = var_numbers, harvested, stocked, harvest_weights, stocked_weights, fish_weighed, dates
    ponds = split(read_samples(numbers, weights, var_weights, *others, groups=codes, **species_column(species)), labels)
    if model in NEED_Z:
        for pond in ponds:
            pond.note_empty()
    sums = [pond_sum(pond, model, method) for pond in ponds]
    sums.append(variances.added(sums))
    table = pd.DataFrame(
        [astuple(with_limits(total, confidence)) for total in sums], columns=[f.name for f in fields(Total)]
    )
    table.insert(0, "group", [*labels, "total"])
    if ponds[0].dated:
        table["days"] = np.append(days := spans(ponds), days.max())
    if given("areas", areas):
        table["area"] = np.append(sizes := read_areas(areas, ponds, labels), sizes.sum())
    return table
