"""Numbers, whichever decimal mark and thousands separator they are written with."""

import math
import re
from collections.abc import Callable, Iterable

from fishxl.datafiles.context import Context
from fishxl.datafiles.remarks import (
    Answer,
    say,
)
from fishxl.datafiles.sheets import Cell, plain
from fishxl.datafiles.tidying.cells import Cells

Readings = dict[str, float]  # a cell's value under each decimal mark that it can be read with

_MARKS = {"point": (".", ","), "comma": (",", ".")}
_PATTERNS = {
    name: re.compile(
        rf"[-+]?(?=[{mark}]?\d)"
        rf"(\d*|[1-9]\d{{0,2}}([{group} '’])\d{{3}}(\2\d{{3}})*|[1-9]\d?([{group}]\d\d)+[{group}]\d{{3}})"
        rf"([{mark}]\d*)?([eE][-+]?\d+)?",
        re.ASCII,
    )
    for name, (mark, group) in _MARKS.items()
}
_SIMPLE = re.compile(r"\d+(\.(?:\d\d?|\d{4,}))?", re.ASCII)  # most cells, which need no more thought
_TO_PLAIN = {name: str.maketrans(mark, ".", f"{group} '’") for name, (mark, group) in _MARKS.items()}
# Fish come whole, so 4.500 of them are not four and a half on the word of another column.
_WHOLE = ("number", "harvested", "stocked", "fish_weighed", "deaths", "total_deaths")


def read_numbers(column: Cells, delimiter: str, in_file: Callable[[], set[str]], context: Context) -> list[float]:
    """The option, the column or else the marks ``in_file`` must show what 1,234 means."""
    readings = {cell: _checked(column, cell) for cell in column.distinct()}
    in_column, decimal = _shown(readings.values()), context.options.decimal
    values = {}
    for cell, ways in readings.items():
        if decimal:
            values[cell] = _as_told(column, cell, ways, decimal)
        elif len(set(ways.values())) == 1:
            values[cell] = next(iter(ways.values()))
        else:
            hint = {"point"} if delimiter == "," and "." in str(cell) else set()
            values[cell] = _as_shown(column, cell, ways, in_column, in_column or in_file() or hint)
    if grouped := [cell for cell, ways in readings.items() if values[cell] > min(ways.values())]:
        context.note("value_grouped", column=column.column, value=grouped[0], number=values[grouped[0]])
    return [values.get(cell, math.nan) for cell in column.cells]


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """Those that some cell can only be read with."""
    return _shown(map(_readings, cells))


def _shown(readings: Iterable[Readings]) -> set[str]:
    return {next(iter(ways)) for ways in readings if len(ways) == 1}


def _readings(cell: Cell) -> Readings:
    if isinstance(cell, int | float):
        return dict.fromkeys(_MARKS, float(cell))
    if simple := _SIMPLE.fullmatch(str(cell)):
        return {"point": float(simple[0])} if simple[1] else dict.fromkeys(_MARKS, float(simple[0]))
    text = plain(str(cell)).replace("−", "-").removeprefix("'")
    return {name: float(text.translate(_TO_PLAIN[name])) for name, form in _PATTERNS.items() if form.fullmatch(text)}


def _checked(column: Cells, cell: Cell) -> Readings:
    if not isinstance(cell, str | int | float):
        raise column.refusal("value_is_a_date", cell)
    ways = _readings(cell)
    if not ways or not all(map(math.isfinite, ways.values())):
        raise column.refusal("value_no_number", cell)
    if min(ways.values()) < 0 and column.field != "measure":
        raise column.refusal("value_below_zero", cell)
    return ways


def _as_told(column: Cells, cell: Cell, ways: Readings, decimal: str) -> float:
    if decimal not in ways:
        raise column.refusal("value_other_decimal", cell, mark=decimal)
    return ways[decimal]


def _as_shown(column: Cells, cell: Cell, ways: Readings, in_column: set[str], in_file: set[str]) -> float:
    marks = in_column or in_file
    if len(marks) == 1:
        value = ways[next(iter(marks))]
        if in_column or column.field not in _WHOLE or value == max(ways.values()):
            return value
    answers = (Answer(say("answer_it_is", value=f"{value:g}"), ("--decimal", mark)) for mark, value in ways.items())
    raise column.refusal("value_which_decimal", cell, *answers, **ways)
