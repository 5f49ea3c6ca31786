"""A formula's argument: its help, and how its cells become a value for the core."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import numpy as np

from fishxl.core.errors import InputError
from fishxl.core.notices import Place
from fishxl.formulas import cells
from fishxl.formulas.ranges import Range


class Kind(Enum):
    NUMBER = auto()  # broadcasts in a formula that gives a grid, and elsewhere is one cell
    SERIES = auto()
    CLASSES = auto()  # a series whose last cell may be an open class, such as "8+"
    DATES = auto()
    LABELS = auto()
    MATRIX = auto()
    WORD = auto()


@dataclass(frozen=True)
class Argument:
    """Where 0 has no meaning, ``zero_omits`` takes it as left out, since a host may pass a blank as 0."""

    name: str
    help: str
    kind: Kind = Kind.NUMBER
    zero_omits: bool = False
    optional: bool = False
    default: Any = None

    def omitted(self, given: Range) -> bool:
        if not self.optional:
            return False
        zero = given.is_single and given.cells[0] == 0 and given.cells[0] is not False
        return (zero and self.zero_omits) or given.is_blank

    def read(self, given: Range) -> Any:
        if given.is_single and given.is_blank:
            raise InputError("blank", at=Place(self.name))
        if self.kind is Kind.MATRIX:
            return given.numbers()
        if self.kind in (Kind.NUMBER, Kind.WORD):
            if not given.is_single:
                raise InputError("not_one_cell", at=Place(self.name))
            return given.numbers().item() if self.kind is Kind.NUMBER else _word(given)
        if 1 not in given.shape:
            raise InputError("block_for_a_line", at=Place(self.name), rows=given.shape[0], columns=given.shape[1])
        if self.kind is Kind.LABELS:
            return _labels(given)
        if self.kind is Kind.CLASSES and given.plain_numbers() is None:
            return np.array(given.each(lambda cell: cells.size_class(cell, self.name)), dtype=object)
        return given.numbers(cells.day if self.kind is Kind.DATES else cells.number).ravel()


def _word(given: Range) -> str:
    (word,) = given.each(cells.label)
    return f"{word:g}" if isinstance(word, float) else str(word)


def _labels(given: Range) -> object:
    """Labels that differ only in case, or as 1 and "1" do, are one label, as they are to a spreadsheet."""
    spelling: dict[str, object] = {}
    return np.array(
        [
            None if x is None else spelling.setdefault(f"{x:.15g}" if isinstance(x, float) else x.casefold(), x)
            for x in given.each(cells.label)
        ],
        dtype=object,
    )
