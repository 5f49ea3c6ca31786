"""The assessment of a stock from ages, in one call."""

from functools import partial
from typing import Any

import pandas as pd

from fishxl.api import assessment, tables
from fishxl.api.assessment import RULE, StockAssessment
from fishxl.api.length_assessment import assess_lengths
from fishxl.core.assessment import Fit, advise, fit_step
from fishxl.core.assessment.catches import BEST_METHOD
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.yearly import yearly
from fishxl.core.errors import attempt
from fishxl.words import Audience, Table
from fishxl.words.reference_points import read_advice

__all__ = ["StockAssessment", "assess_lengths", "assess_stock", "read_advice"]

# Each table's columns, as the arguments of ``fit_step``. Only the fish may lack any but the year.
_COLUMNS = {
    "fish": {"age": "ages", "length": "lengths", "weight": "weights", "group": "groups", "maturity": "mature"},
    "catch_at_age": {"age": "ages", "catch": "catches"},
    "catch_at_length": {"length": "lengths", "catch": "catches"},
    "mesh_trial": {"length": "lengths", "retained": "catches", "escaped": "escaped"},
}
_YEARS = "year", "fish", "mean_length", "mean_length_lower", "mean_length_upper", "Z", "Z_lower", "Z_upper"


def assess_stock(
    fish: Any = None, catch_at_age: Any = None, catch_at_length: Any = None, mesh_trial: Any = None, **inputs: Any
) -> StockAssessment:
    """From field data to a verdict, with the fits' errors carried through, as the template stock_assessment does it.

    Each table is a data frame, or a mapping of columns. Data that give no advice raise no error: the result holds
    what they do give, and each finding is also issued as a warning.
    """
    rule = {name: inputs.pop(name) for name in RULE if name in inputs}
    inputs = {"catch_curve_method": BEST_METHOD} | inputs
    units = Inputs(inputs).known_units()
    given = dict(zip(_COLUMNS, (fish, catch_at_age, catch_at_length, mesh_trial), strict=True))
    data = {name: _columns(name, table) for name, table in given.items()}

    def fit(step: str, table: str, *only: str, growth: Fit | None = None) -> Fit:
        columns = {name: column for name, column in data[table].items() if name in only or not only}
        reader = Audience("python", {"": Table(table)}, units if table == "fish" else units | {"age": ""})
        return assessment.step(partial(fit_step, step, inputs, growth=growth, **columns), reader, table == "fish")

    growth = fit("growth", "fish", "ages", "lengths")
    advice = advise(
        inputs,
        growth,
        fit("weight", "fish", "lengths", "weights"),
        fit("catch at age", "catch_at_age" if "catches" in data["catch_at_age"] else "fish"),
        fit("catch at length", "catch_at_length" if "catches" in data["catch_at_length"] else "fish", growth=growth),
        fit("selection", "mesh_trial"),
        fit("groups", "fish"),
        fit("maturity", "fish") if "mature" in data["fish"] else None,
    )
    dated = (
        *(data["fish"].get(name) for name in ("ages", "lengths", "years")),
        *(data["catch_at_age"].get(name) for name in ("ages", "catches", "years")),
        *(data["catch_at_length"].get(name) for name in ("lengths", "catches", "years")),
    )
    years = attempt(lambda: yearly(inputs, growth, *dated))[0] or []
    table = pd.DataFrame([(*year[:2], *year.mean_length, *year.Z) for year in years], columns=_YEARS)
    return assessment.concluded(advice, Audience("python", units=units), rule, years=table)


def _columns(name: str, table: Any) -> dict[str, Any]:
    """By ``fit_step``'s names."""
    needed = _COLUMNS[name]
    fields = needed if name == "mesh_trial" else needed | {"year": "years"}
    found = tables.columns(name, table, fields, () if name == "fish" else needed)
    return {fields[field]: column for field, column in found.items()}
