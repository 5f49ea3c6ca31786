"""The fits by name, each of which is one call in a workbook."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment import fish, maturity, selection
from fishxl.core.assessment.catches import by_age, by_length
from fishxl.core.assessment.fit import Fit
from fishxl.core.assessment.groups import compared
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.checks import option, quietly

STEPS = "growth", "weight", "groups", "catch at age", "catch at length", "selection", "maturity"


@quietly
def fit_step(
    step: str,
    inputs: Mapping[str, Any] | None = None,
    ages: ArrayLike | None = None,
    lengths: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    catches: ArrayLike | None = None,
    escaped: ArrayLike | None = None,
    growth: Fit | None = None,
    groups: ArrayLike | None = None,
    years: ArrayLike | None = None,
    mature: ArrayLike | None = None,
) -> Fit:
    """One of an assessment's fits. With no ``catches``, a catch curve counts the fish in ``ages`` or ``lengths``.

    A catch curve takes the years that the inputs choose. The other fits take all.
    """
    settings = Inputs(inputs)
    columns = ages, lengths, weights, catches, escaped
    size = max((np.size(column) for column in (*columns, groups, years, mature) if column is not None), default=1)
    age, length, weight, kept, lost = (np.full(size, np.nan) if column is None else column for column in columns)
    match option("step", step, *STEPS):
        case "growth":
            return fish.growth(settings, age, length)
        case "weight":
            return fish.weight(settings, length, weight)
        case "groups":
            return compared(settings, np.full(size, np.nan) if groups is None else groups, age, length, weight)
        case "catch at age":
            return by_age(settings, age, length, catches, years)
        case "catch at length":
            return by_length(settings, length, catches, growth or Fit(), years)
        case "maturity":
            return maturity.ogive(settings, length, np.full(size, np.nan) if mature is None else mature)
        case _:
            return selection.trial(settings, length, kept, lost)
