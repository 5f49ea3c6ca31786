"""Tables whose rows are found by the name in their first column, as an assessment's steps pass them on."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.fit import Figures
from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.core.assessment.values import interval
from fishxl.core.assessment.yearly import MOST_YEARS, Year
from fishxl.core.checks import Floats
from fishxl.core.errors import FishxlError, InputError, doubt
from fishxl.core.notices import Level, Notice, Place, gravest
from fishxl.formulas import cells, statuses
from fishxl.formulas.arguments import Argument
from fishxl.formulas.layouts import Lead, Table
from fishxl.formulas.ranges import Range
from fishxl.words import SHEET, Audience, assessment, render
from fishxl.words.assessment_methods import methods

FIGURES = "estimate", "se", "lower", "upper"
POINTS = "x", "observed", "fitted"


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
LONG_TEXTS = {"methods": 2, "findings": 6}
"""The rows that each takes, as ``methods_1`` and so on."""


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
    series = dict.fromkeys(POINTS, np.empty(0)) | dict(points)
    size = max(map(len, series.values()))
    lines = zip_longest(named, zip(*(numbers(x.tolist(), size) for x in series.values()), strict=True))
    body = [[*(row or [""] * (1 + width)), *(point or [""] * len(series))] for row, point in lines]
    return [["name", *FIGURES, *series], *body]


def fit(result: Fit, _: Lead) -> Table:
    pooling = {"verdict": assessment.pooling(result)} if result.labels and "source" not in result.labels else {}
    return _table({**pooling, **result.labels, **result.figures}, result.points)


def advice(result: Advice, _: Lead) -> Table:
    """Everything that the templates show. A row has its defined name, if it has one."""
    sources, M = result.sources, result.sources.prediction
    reader = Audience("sheet", units=sources.inputs.known_units())
    words = {"status": statuses.check(result.notices, reader), "reading": assessment.reading(result)}
    words |= {f"{step}_status": statuses.check(notices, reader) for step, notices in result.steps.items()}
    words |= {f"assumption_{n}": render(line, reader) for n, line in enumerate(result.assumptions, 1)}
    figures: Figures = {"failed": [gravest(result.notices) is Level.ERROR], **result.result.figures}
    today: dict[str, Any] = {name: figures.pop(name) for name in ("F", "E", "spr") if name in figures}
    for taken in result.parameters:
        name = PARAMETERS[taken.parameter].name
        words[f"{name}_source"] = taken.source
        figures |= {name: [*taken[1:3], *taken[-2:]], f"{name}_fitted": [taken.fitted, taken.fitted_se]}
    words |= {"m_status": statuses.check(sources.m_notices, reader), "m_method": M.value.source}
    figures["m_log_sd"] = [M.value.se / M.value.estimate]
    figures |= {method: [value] for method, value in M.by_method.items()}
    for notice in result.notices:
        doubt(notice)
    long = {"methods": methods(result), "findings": statuses.written(result.notices, reader)}
    basis = {"basis": result.basis.numbers()} if result.basis and result.verdict.word else {"basis": np.empty(0)}
    return _table(
        {**words, **figures, **today, **_for_the_report(result), **_in_rows(long)}, {**result.result.points, **basis}
    )


def _for_the_report(result: Advice) -> Rows:
    L50 = result.sources.maturity.L50
    return {
        "verdict": result.verdict.word,
        "plainly": assessment.plainly(result),
        "period": assessment.period(result),
        "fish": [result.fish],
        "phi_prime": result.phi_prime,
        "z_by_length": result.z_by_length,
        "length_at_maturity": [L50.estimate, L50.se, *interval("Lc", L50, L50.se)],
        "length_at_maturity_source": L50.source if L50.known else "",
    }


def _in_rows(texts: Mapping[str, str]) -> Rows:
    size = len(FIGURES) * cells.LONGEST_TEXT
    return {
        f"{name}_{n + 1}": text[n * size : (n + 1) * size]
        for name, text in texts.items()
        for n in range(LONG_TEXTS[name])
    }


def padded(rows: Iterable[Iterable[Any]], height: int, width: int) -> Table:
    """What is missing is blank, so that the block can stand on a sheet as it is."""
    table = [[x if isinstance(x, str) or math.isfinite(x) else "" for x in row] for row in rows][:height]
    return [row + [""] * (width - len(row)) for row in table + [[]] * (height - len(table))]


def years(result: Sequence[Year], _: Lead) -> Table:
    header = "year", "fish", "mean_length", "lower", "upper", "Z", "lower", "upper", "note"
    rows = [[*x[:2], *x.mean_length, *x.Z, note(x.notices)] for x in result]
    return padded([header, *rows], 1 + MOST_YEARS, len(header))


def note(notices: Sequence[Notice]) -> str:
    """The first finding, in one cell."""
    return render(notices[0], SHEET)[: cells.LONGEST_TEXT] if notices else ""
