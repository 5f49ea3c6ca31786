"""The assessment of a stock, in one call."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from fishxl.core.assessment import Advice, Fit, advise, fit_step
from fishxl.core.assessment.inputs import PARAMETERS, Inputs
from fishxl.core.errors import InputError, attempt, doubt
from fishxl.core.notices import Level, Notice, Place, one_of_each_kind
from fishxl.words import Audience, Table, assessment, render
from fishxl.words.reference_points import read_advice
from fishxl.words.rendering import WORDED

__all__ = ["StockAssessment", "assess_stock", "read_advice"]

# Each table's columns, as the arguments of ``fit_step``. Only the fish may lack some.
_COLUMNS = {
    "fish": {"age": "ages", "length": "lengths", "weight": "weights", "group": "groups"},
    "catch_at_age": {"age": "ages", "catch": "catches"},
    "catch_at_length": {"length": "lengths", "catch": "catches"},
    "mesh_trial": {"length": "lengths", "retained": "catches", "escaped": "escaped"},
}


@dataclass(frozen=True)
class StockAssessment:
    """The results of the stock_assessment template, by its defined names, in cm, g and years.

    A figure that the data do not give is NaN, and ``status`` says why. ``parameters`` has each one's standard
    error and source.
    """

    status: str
    reading: str
    f_01: float
    f_01_lower: float
    f_01_upper: float
    f_max: float
    yield_per_recruit: float
    chance_above_f_01: float
    asymptotic_length: float
    growth_coefficient: float
    age_at_length_zero: float
    weight_factor: float
    weight_exponent: float
    natural_mortality: float
    total_mortality: float
    length_at_capture: float
    fishing_mortality: float
    asymptotic_weight: float
    age_at_capture: float
    growth_status: str
    weight_status: str
    total_mortality_status: str
    natural_mortality_status: str
    selection_status: str
    advice_status: str
    pooling: str
    assumptions: tuple[str, ...]
    parameters: pd.DataFrame
    notices: tuple[Notice, ...]


def assess_stock(
    fish: Any = None, catch_at_age: Any = None, catch_at_length: Any = None, mesh_trial: Any = None, **inputs: Any
) -> StockAssessment:
    """From field data to F, F0.1 and Fmax, with the fits' errors carried through, as the template does it.

    Each table is a data frame, or a mapping of columns. Data that give no advice raise no error: the result holds
    what they do give, and each finding is also issued as a warning.
    """
    units = Inputs(inputs).known_units()
    given = dict(zip(_COLUMNS, (fish, catch_at_age, catch_at_length, mesh_trial), strict=True))
    tables = {name: _columns(name, table) for name, table in given.items()}

    def fit(step: str, table: str, *only: str, growth: Fit | None = None) -> Fit:
        columns = {name: column for name, column in tables[table].items() if name in only or not only}
        result, notices = attempt(lambda: fit_step(step, inputs, growth=growth, **columns))
        reader = Audience("python", {"": Table(table)}, units if table == "fish" else units | {"age": ""})
        return replace(result or Fit(), notices=_worded(notices, reader), counted=table == "fish")

    growth = fit("growth", "fish", "ages", "lengths")
    advice = advise(
        inputs,
        growth,
        fit("weight", "fish", "lengths", "weights"),
        fit("catch at age", "catch_at_age" if "catches" in tables["catch_at_age"] else "fish"),
        fit("catch at length", "catch_at_length" if "catches" in tables["catch_at_length"] else "fish", growth=growth),
        fit("selection", "mesh_trial"),
        fit("groups", "fish"),
    )
    reader = Audience("python", units=units)
    result = _by_name(advice, reader)
    for notice in result.notices:
        doubt(notice)
    return result


def _worded(notices: Iterable[Notice], reader: Audience) -> tuple[Notice, ...]:
    """Each finding once, with its sentence settled while it is known which table it is about."""
    sentences = {render(notice, reader): notice for notice in one_of_each_kind(notices)}
    return tuple(replace(notice, facts={**notice.facts, WORDED: sentence}) for sentence, notice in sentences.items())


def _status(notices: Iterable[Notice], reader: Audience) -> str:
    """Every finding, led by the level of the gravest."""
    found = sorted(_worded(notices, reader), key=lambda notice: -notice.level)
    if not found:
        return "OK"
    level = found[0].level
    return " ".join([f"{level.name.capitalize()}:"] * (level is not Level.ERROR) + list(map(render, found)))


def _columns(name: str, table: Any) -> dict[str, Any]:
    """The columns that hold anything, by ``fit_step``'s names."""
    fields = _COLUMNS[name]
    try:
        frame = pd.DataFrame(table)
    except (TypeError, ValueError):
        raise InputError("stock_not_a_table", at=Place(name), columns=list(fields)) from None
    missing = [field for field in fields if field not in frame]
    if frame.size and (len(missing) == len(fields) if name == "fish" else missing):
        raise InputError("stock_no_column", at=Place(name), missing=missing[0], columns=list(fields))
    filled = [field for field in fields if field in frame and frame[field].notna().any()]
    kinds = {field: float if frame[field].dtype.kind in "fiu" else object for field in filled}
    return {fields[field]: frame[field].to_numpy(kind, na_value=np.nan) for field, kind in kinds.items()}


def _by_name(advice: Advice, reader: Audience) -> StockAssessment:
    result = advice.result
    named: dict[str, Any] = {name: result[name] for name in ("f_01", "f_max", "yield_per_recruit", "chance_above_f_01")}
    named |= dict(zip(("f_01_lower", "f_01_upper"), result.limits("f_01"), strict=True))
    named |= {parameter.name: float(advice.sources[symbol]) for symbol, parameter in PARAMETERS.items()}
    named |= {f"{step}_status": _status(notices, reader) for step, notices in advice.steps.items()}
    return StockAssessment(
        status=_status(advice.notices, reader),
        reading=assessment.reading(advice),
        pooling=assessment.pooling(advice.sources.fits.by_group),
        assumptions=tuple(render(notice, reader) for notice in advice.assumptions),
        notices=_worded(advice.notices, reader),
        parameters=pd.DataFrame(advice.parameters),
        **named,
    )
