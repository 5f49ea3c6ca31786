"""A1 references: reading them, writing them, and moving them with a copied formula."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

Place = tuple[str, int, int]
"""A cell: its sheet, and its row and column counted from 1."""

_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]{1,7}"
_REFERENCE = re.compile(rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}")
_COORDINATE = re.compile(rf"({_COLUMN}|{_ROW})")
# Text, quoted sheet names and table columns are matched too, so that nothing in them passes for a reference.
_FIXED_CELL = re.compile(r"""("[^"]*"|'[^']*'|\[[^\]]*\])|(?<![\w:.])\$[A-Z]{1,2}\$[1-9]\d{0,5}(?![\w:])""")
_IN_FORMULA = re.compile(rf"""("[^"]*"|'[^']*'|\[(?:'.|[^][])*\])|(?<![\w.$\\])({_REFERENCE.pattern})(?![\w.(!\[])""")
_WITH_SHEET = re.compile(rf""""[^"]*"|((?:(?:'[^']*')+!|[\w.]+!|(?<![\w.$]))(?:{_REFERENCE.pattern}))(?![\w.(])""")


class Area(NamedTuple):
    """A rectangle of cells, with both ends included."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, place: Place, height: int = 1, width: int = 1) -> "Area":
        sheet, row, column = place
        return cls(sheet, row, column, row + height - 1, column + width - 1)

    @property
    def corner(self) -> Place:
        return self.sheet, self.top, self.left

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    @property
    def a1(self) -> str:
        first = cell_name(self.top, self.left)
        return first if self.size == 1 else f"{first}:{cell_name(self.bottom, self.right)}"

    @property
    def absolute(self) -> str:
        """The reference as a formula would hold it, fixed against copying."""
        return f"{quoted(self.sheet)}!" + _COORDINATE.sub(r"$\1", self.a1)

    def places(self) -> Iterator[Place]:
        return product([self.sheet], self.rows, self.columns)

    def overlaps(self, other: "Area") -> bool:
        return (
            self.sheet == other.sheet
            and max(self.top, other.top) <= min(self.bottom, other.bottom)
            and max(self.left, other.left) <= min(self.right, other.right)
        )

    def __str__(self) -> str:
        plain = self.sheet.isidentifier() and not _REFERENCE.fullmatch(self.sheet)
        return f"{self.sheet if plain else quoted(self.sheet)}!{self.a1}"


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def cell_name(row: int, column: int) -> str:
    return f"{xl_col_to_name(column - 1)}{row}"


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


def split_sheet(reference: str) -> tuple[str, str]:
    """The sheet's name without its quotes, or "" if there is none, and what follows it."""
    sheet, _, rest = reference.rpartition("!")
    if sheet.startswith("'") and sheet.endswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    return sheet, rest


def parse_area(sheet: str, reference: str) -> Area | None:
    """The cells of ``B2``, ``$B$2:$C$9``, ``B:C`` or ``2:9``. None for anything else."""
    if not _REFERENCE.fullmatch(reference):
        return None
    parts = _COORDINATE.findall(reference.replace("$", ""))
    rows = [int(part) for part in parts if part.isdigit()] or [1, LAST_ROW]
    columns = [column_number(part) for part in parts if part.isalpha()] or [1, LAST_COLUMN]
    if min(rows) < 1 or max(rows) > LAST_ROW or max(columns) > LAST_COLUMN:
        return None
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))


def references(formula: str) -> list[str]:
    """The plain references in a formula, each with its sheet if it names one."""
    return [reference for reference in _WITH_SHEET.findall(formula) if reference]


def shape_of(formula: str) -> tuple[str, list[str]]:
    """The formula as a format string, with a field for each different fixed cell such as $B$2; and those cells."""
    cells: dict[str, int] = {}
    shape = _FIXED_CELL.sub(
        lambda match: match[1] or f"{{{cells.setdefault(match[0], len(cells))}}}",
        formula.replace("{", "{{").replace("}", "}}"),
    )
    return shape, list(cells)


class Movable:
    """A formula that can be copied: its relative references move, and wrap at the sheet's edges."""

    def __init__(self, formula: str) -> None:
        self._coordinates: list[tuple[bool, int]] = []
        self._template = _IN_FORMULA.sub(self._open_slots, formula.replace("%", "%%"))

    def _open_slots(self, match: re.Match[str]) -> str:
        if match[1] or not parse_area("", match[2]):
            return match[0]
        return _COORDINATE.sub(self._open_slot, match[2])

    def _open_slot(self, match: re.Match[str]) -> str:
        part = match[0]
        if part.startswith("$"):
            return part
        self._coordinates.append((True, int(part)) if part.isdigit() else (False, column_number(part)))
        return "%s"

    def moved(self, down: int, across: int) -> str:
        return self._template % tuple(
            (start + down - 1) % LAST_ROW + 1 if is_row else xl_col_to_name((start + across - 1) % LAST_COLUMN)
            for is_row, start in self._coordinates
        )
