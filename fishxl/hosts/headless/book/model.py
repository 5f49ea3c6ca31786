"""What a workbook holds that bears on calculation."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import NamedTuple

from fishxl.hosts.headless.book.addresses import Area, Place, parse_area, split_sheet

MAX_CELLS = 2_000_000
MAX_FORMULA_CELLS = 250_000
WHAT_IF = "TABLE()"
"""The text of a what-if table, as Excel shows it. The engine lacks the function."""


class WorkbookError(ValueError):
    """A name, a setting or a formula cannot be used. The message is one line with the cause and the cure."""


class Error(str):
    """An error value such as #NUM!, as distinct from text that reads the same."""

    __slots__ = ()


Value = float | str | bool | None
Rows = list[list[Value]]


class CellFormula(NamedTuple):
    text: str
    block: Area | None = None
    """The cells of an array formula. For one that spills, those it filled when the file was saved."""
    spills: bool = False
    shared_from: Place | None = None
    """The cell that holds the text, where the file stores one formula for many cells."""


class Name(NamedTuple):
    label: str
    text: str
    scope: str
    """The sheet that the name belongs to, or "" for the whole workbook."""
    visible: bool


class Table(NamedTuple):
    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


@dataclass
class Sheet:
    name: str
    part: str = ""
    constants: defaultdict[int, dict[int, Value]] = field(default_factory=lambda: defaultdict(dict))
    """By column and then row. Blank cells and the results of formulas are left out."""
    merged: list[Area] = field(default_factory=list)
    hides_rows: bool = False

    def constant(self, row: int, column: int) -> Value:
        return self.constants[column].get(row) if column in self.constants else None


@dataclass
class Workbook:
    """Sheets, names and tables are keyed in lower case, as spreadsheets ignore their case."""

    sheets: dict[str, Sheet] = field(default_factory=dict)
    formulas: dict[Place, CellFormula] = field(default_factory=dict)
    names: dict[tuple[str, str], Name] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    saved: dict[Place, Value] = field(default_factory=dict)
    """The results of formulas, in every cell that they fill, if a spreadsheet program last calculated the file."""
    grown: dict[Name, Area] = field(default_factory=dict)
    """The cells that each growing name now stands for."""
    dates_from_1904: bool = False
    lost_formulas: bool = False
    """Whether a formula in the file has since been replaced by a constant."""

    def sheet(self, name: str) -> Sheet:
        return self.sheets[name.lower()]

    def cells_of(self, place: Place) -> Area:
        """The cells that the formula at ``place`` filled when the file was saved, or else that one cell."""
        formula = self.formulas.get(place)
        return (formula and formula.block) or Area.at(place)

    def held(self, place: Place) -> Value:
        return self.saved.get(place, self.sheet(place[0]).constant(*place[1:]))

    def copy(self) -> "Workbook":
        """One in which cells may be set without changing this."""
        sheets = {
            key: replace(sheet, constants=defaultdict(dict, {n: dict(cells) for n, cells in sheet.constants.items()}))
            for key, sheet in self.sheets.items()
        }
        return replace(self, sheets=sheets, formulas=dict(self.formulas), saved=dict(self.saved))

    def area(self, reference: str, home: str = "") -> Area | None:
        """The cells of a plain reference. ``home`` is the sheet to take where it names none."""
        name, cells = split_sheet(reference)
        sheet = self.sheets.get((name or home).lower())
        return parse_area(sheet.name, cells) if sheet else None

    def name(self, reference: str, home: str = "") -> Name | None:
        """The defined name that a formula on the sheet ``home`` means."""
        sheet, label = split_sheet(reference.lower())
        return self.names.get((sheet or home.lower(), label)) or self.names.get(("", label))

    def find(self, key: str) -> Area | Name:
        """What a user means by a reference or a name: its cells, or the name if it is a formula."""
        key = key.strip()
        sheet = split_sheet(key)[0]
        if sheet and sheet.lower() not in self.sheets:
            known = [each.name for each in self.sheets.values()]
            raise WorkbookError(f"The workbook has no sheet {sheet!r}. Its sheets are {', '.join(known)}.")
        if area := self.area(key):
            return area
        name = self.name(key) or self._only_local_name(key)
        return self.cells_named(name)

    def cells_named(self, name: Name) -> Area | Name:
        return self.grown.get(name) or self.area(name.text, name.scope) or name

    def _only_local_name(self, key: str) -> Name:
        matches = [name for name in self.names.values() if name.label.lower() == key.lower()]
        if len(matches) > 1:
            raise WorkbookError(f"Several sheets have the name {key}. Write it as {matches[0].scope}!{key}.")
        if not matches:
            hint = suggestion(key, (name.label for name in self.names.values() if name.visible))
            cure = hint or " Give a defined name, or a cell with its sheet, such as Sheet1!B2."
            raise WorkbookError(f"The workbook has no name {key!r}.{cure}")
        return matches[0]


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence, with a space before it, that offers the nearest of the known words; "" if none is near."""
    spellings = {each.lower(): each for each in known}
    near = get_close_matches(word.lower(), spellings)
    near = near or [each for each in spellings if word and word.lower() in each][:3]
    return f" Did you mean {' or '.join(spellings[each] for each in near)}?" if near else ""
