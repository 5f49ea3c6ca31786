"""References to cells, and the pieces of formula text that templates share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_range_abs


@dataclass(frozen=True)
class Span:
    """A rectangle of cells, counted from 0. In a formula it reads as its defined name, if it has one."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1
    name: str = ""

    @classmethod
    def parse(cls, sheet: str, cells: str) -> "Span":
        (top, left), *rest = map(xl_cell_to_rowcol, cells.split(":"))
        bottom, right = rest[0] if rest else (top, left)
        return cls(sheet, top, left, bottom - top + 1, right - left + 1)

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.top, self.left, self.top + self.height - 1, self.left + self.width - 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def address(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{xl_range_abs(*self.corners)}"

    def __str__(self) -> str:
        return self.name or self.address

    def part(self, row: int = 0, column: int = 0, height: int = 1, width: int = 1) -> "Span":
        return Span(self.sheet, self.top + row, self.left + column, height, width)

    def __getitem__(self, index: int | tuple[int, int]) -> "Span":
        """One cell: by row and column, or by its place along a single row or column."""
        if isinstance(index, int):
            index = (0, index) if self.height == 1 else (index, 0)
        return self.part(*index)

    def column(self, column: int, first_row: int = 0) -> "Span":
        return self.part(first_row, column, self.height - first_row)

    def through(self, row: int) -> "Span":
        """From the top down to that row."""
        return self.part(height=row + 1, width=self.width)


@dataclass(frozen=True)
class DataTable:
    """A data sheet, as formulas see it. ``table[key]`` is a name for that column, from under its heading to a few
    blank rows past the table's last. Its height follows the data, so reach one cell with ``item``.

    ``whole`` is all the columns with their headings, if the user may add more. ``rows`` is a cell with the most
    entries in any column, and ``first_row`` a cell with the number of the row under the headings.
    """

    sheet: str
    columns: Mapping[str, str]
    whole: str
    rows: Span
    first_row: Span
    faults: tuple[Span, ...]
    example: Mapping[str, Sequence[Sequence[object]]]
    """By defined name, the columns of values that it starts with."""
    example_headings: Mapping[str, Sequence[object]]

    def __getitem__(self, key: str) -> str:
        return self.columns[key]

    def item(self, key: str, index: object) -> str:
        """What a column holds in a row counted from 1, or "" if that is blank or past its end."""
        cell = f"INDEX({self[key]},{index})"
        return f'IFERROR(IF({cell}="","",{cell}),"")'


def call(name: str, *arguments: object) -> str:
    """A call, in which None skips an argument."""
    return f"{name}({','.join('' if a is None else str(a) for a in arguments)})"


def check(name: str, *arguments: object) -> str:
    return call("FISHXL_CHECK", f'"{name}"', *arguments)


def notices(where: object, name: str, *arguments: object) -> str:
    """A formula's findings in a sheet's words. ``where`` is a cell from ``Workings.where``."""
    return call("FISHXL_NOTICES", where, f'"{name}"', *arguments)


def when(condition: object, formula: object, otherwise: str = "") -> str:
    return f'IF({condition},{formula},"{otherwise}")'


def shown(cell: object, suffix: str = "") -> str:
    """A number, with any arithmetic after it, or else a blank."""
    return when(f"ISNUMBER({cell})", f"{cell}{suffix}")


def amount(cell: object) -> str:
    """A number as text, with fewer decimals the larger it is."""
    return f"FIXED({cell},IF(ABS({cell})<10,3,1))"


def plotted(cell: object, value: object = None) -> str:
    """A chart plots "" as 0, and leaves out #N/A."""
    return f"IF(ISNUMBER({cell}),{value or cell},NA())"


def placed(y: object, x: object, otherwise: object = 0) -> str:
    """An X for a point that may be missing. Calc puts a series with no X at 1, 2, 3, and stretches the axis to it."""
    return f"IF(ISNUMBER({y}),{x},{otherwise})"


def is_fine(status: object) -> str:
    return f'OR({status}="OK",LEFT({status},8)="Warning:")'


def is_waiting(status: object) -> str:
    return f'LEFT({status},8)="Waiting:"'


def aside(status: object) -> str:
    """The check of a result that nothing else rests on: a fault is a warning, and to wait is no finding."""
    return f'IF({is_waiting(status)},"OK",IF({is_fine(status)},"","Warning: ")&{status})'
