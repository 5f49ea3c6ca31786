"""Tables whose rows are found by the name in their first column, as an assessment's steps pass them on."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.fit import Figures
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.checks import Floats
from fishxl.core.errors import FishxlError, InputError, doubt
from fishxl.core.notices import Level, Place, gravest
from fishxl.formulas import cells, statuses
from fishxl.formulas.arguments import Argument
from fishxl.formulas.layouts import Lead, Table
from fishxl.formulas.ranges import Range
from fishxl.words import Audience, assessment, render

FIGURES = "estimate", "se", "lower", "upper"
POINTS = "x", "observed", "fitted"
MOST_FINDINGS = 12


def _rows(given: Range) -> Iterator[tuple[str, Sequence[float | str | None]]]:
    """Each name with the cells after it. The names may run down the first column or along the first row."""
    values, (height, width) = given.each(cells.label), given.shape
    rows = [values[start : start + width] for start in range(0, height * width, width)]
    if any(isinstance(row[0], float) for row in rows):
        rows = [values[start::width] for start in range(width)]
    if len(rows[0]) < 2 or any(isinstance(row[0], float) for row in rows):
        raise InputError("stock_not_a_named_table", at=Place(given.name))
    return ((str(name), rest) for name, *rest in rows if name is not None)


@dataclass(frozen=True)
class NamedValues(Argument):
    """Two columns, read as a mapping. Text that is no number stays text, for the core to take or refuse."""

    def read(self, given: Range) -> dict[str, Any]:
        named: dict[str, Any] = {}
        for name, (value, *_) in _rows(given):
            if name in named:
                raise InputError("stock_name_twice", at=Place(self.name), word=name)
            try:
                named[name] = cells.number(value, name)
            except FishxlError:
                named[name] = value
        return named


@dataclass(frozen=True)
class FitTable(Argument):
    """A table as ``fit`` lays it out, with any rows ``status`` and ``counted``, read back."""

    def read(self, given: Range) -> Fit:
        figures, words = {}, {}
        for name, row in _rows(given):
            if isinstance(row[0], str):
                words[name] = row[0]
            else:
                figures[name] = [x if isinstance(x, float) else math.nan for x in row[: len(FIGURES)]]
        counted = figures.pop("counted", [0])[0] == 1
        notices = tuple(statuses.read(words.pop("status", statuses.OK)))
        return Fit(figures, words, notices=notices, counted=counted)


Rows = Mapping[str, str | Sequence[float]]


def _table(rows: Rows, points: Mapping[str, Floats]) -> Table:
    """Words and figures by name, and beside them the points of a chart. What is missing is blank.

    Saved workbooks hold these tables in blocks of fixed size, so new rows go last.
    """

    def numbers(values: Sequence[float], width: int) -> list[float | str]:
        return [float(x) if math.isfinite(x) else "" for x in values] + [""] * (width - len(values))

    width = len(FIGURES)
    named = [
        [name, *(statuses.pieces(x, width) if isinstance(x, str) else numbers(x, width))] for name, x in rows.items()
    ]
    size = len(points.get("x", ()))
    columns = [numbers(points[name].tolist() if name in points else [], size) for name in POINTS]
    lines = zip_longest(named, zip(*columns, strict=True))
    body = [[*(row or [""] * (1 + width)), *(point or [""] * len(POINTS))] for row, point in lines]
    return [["name", *FIGURES, *POINTS], *body]


def fit(result: Fit, _: Lead) -> Table:
    pooling = {"verdict": assessment.pooling(result)} if result.labels else {}
    return _table({**pooling, **result.labels, **result.figures}, result.points)


def advice(result: Advice, _: Lead) -> Table:
    """Everything that the templates show. A row has its defined name, if it has one."""
    sources, M = result.sources, result.sources.prediction
    reader = Audience("sheet", units=sources.inputs.known_units())
    words = {"status": statuses.check(result.notices, reader), "reading": assessment.reading(result)}
    words |= {f"{step}_status": statuses.check(notices, reader) for step, notices in result.steps.items()}
    words |= {f"assumption_{n}": render(line, reader) for n, line in enumerate(result.assumptions, 1)}
    figures: Figures = {"failed": [gravest(result.notices) is Level.ERROR], **result.result.figures}
    for taken in result.parameters:
        name = PARAMETERS[taken.parameter].name
        words[f"{name}_source"] = taken.source
        figures |= {name: [taken.estimate, taken.se], f"{name}_fitted": [taken.fitted, taken.fitted_se]}
    words |= {"m_status": statuses.check(sources.m_notices, reader), "m_method": M.value.source}
    figures["m_log_sd"] = [M.value.se / M.value.estimate]
    figures |= {method: [value] for method, value in M.by_method.items()}
    found = statuses.written(result.notices, reader).split("\n")[:MOST_FINDINGS]
    for notice in result.notices:
        doubt(notice)
    findings = {f"finding_{n}": line for n, line in enumerate(found, 1)}
    return _table({**words, **figures, **findings}, result.result.points)
