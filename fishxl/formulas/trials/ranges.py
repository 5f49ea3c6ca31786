"""The ranges of TRIAL_SHEETS that hold both text and numbers."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishxl.core.errors import FishxlError, InputError, doubt
from fishxl.core.notices import Place
from fishxl.core.trials.analysis import Options
from fishxl.core.trials.anova import as_text
from fishxl.core.trials.roster import Measured
from fishxl.formulas import cells
from fishxl.formulas.arguments import Argument
from fishxl.formulas.ranges import Range

LABEL_COLUMNS = "pond_column", "treatment_column", "second_column", "block_column"
Cells = list[list[Any]]


@dataclass(frozen=True)
class Rectangle(Argument):
    """Rows of cells as they are, with None for a blank."""

    def read(self, given: Range) -> Cells:
        values, width = [None if cells.is_blank(cell) else cell for cell in given.cells], given.shape[1]
        return [values[start : start + width] for start in range(0, len(values), width)]


def _label(cell: object, place: Place) -> float | str | None:
    try:
        return cells.label(cell)
    except FishxlError as error:
        raise type(error)(error.code, at=place, **error.notice.facts) from None


def read_settings(settings: Cells) -> tuple[Options, list[int]]:
    """The inputs, and the places from 0 of the columns of labels among the measures."""
    if any(len(row) != 2 or row[0] not in (*Options._fields, *LABEL_COLUMNS) for row in settings):
        raise InputError("trial_not_settings")
    given = {name: value for name, cell in settings if (value := _label(cell, Place(name))) is not None}
    places = [given.pop(name, place) for place, name in enumerate(LABEL_COLUMNS, 1)]
    if not all(isinstance(place, float | int) for place in places):
        raise InputError("trial_not_settings")
    options: dict[str, Any] = {name: x if name == "confidence_level" else as_text(x) for name, x in given.items()}
    return Options(**options), [int(place) - 1 for place in places]


def read_measures(grid: Cells, label_columns: list[int]) -> Measured:
    """Under a row of headings, the columns of labels, and any others. One that is mostly words holds notes."""
    if len(grid) < 2:
        return Measured()
    headings, *rows = grid
    if not all(0 <= column < len(headings) for column in label_columns):
        raise InputError("trial_not_settings")
    labels = [tuple(_label(row[c], Place("measures", i)) for c in label_columns) for i, row in enumerate(rows)]
    values = {}
    for column, cell in enumerate(headings):
        filled = {i: row[column] for i, row in enumerate(rows) if row[column] is not None}
        if column in label_columns or not filled:
            continue
        heading = "" if cell is None else " ".join(as_text(_label(cell, Place("measures"))).split())
        numbers, faults = _numbers(filled, len(rows))
        if 2 * len(faults) > len(filled):
            if 2 * sum(not cells.is_heading(cell) for cell in filled.values()) > len(filled) or len(faults) < len(
                filled
            ):
                doubt("trial_column_of_notes", heading=heading)
        elif faults:
            raise InputError(
                "trial_measure_is_text", at=Place("measures", faults[0]), heading=heading, text=filled[faults[0]]
            )
        elif not heading:
            raise InputError("trial_no_heading", at=Place("measures", min(filled)))
        elif heading in values:
            raise InputError("trial_heading_twice", heading=heading)
        else:
            values[heading] = numbers
    return Measured(labels, values)


def _numbers(filled: dict[int, Any], size: int) -> tuple[np.ndarray, list[int]]:
    """A column's numbers, and the rows of the cells that are none."""
    numbers, faults = np.full(size, math.nan), []
    for row, cell in filled.items():
        try:
            numbers[row] = cells.number(cell, "measures")
        except FishxlError:
            faults.append(row)
    return numbers, faults
