"""Recalculating a workbook, and what can be asked of the outcome."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from fishxl.hosts.headless.book.addresses import Area, Place
from fishxl.hosts.headless.book.changes import Setting, apply_changes
from fishxl.hosts.headless.book.growing import left_behind
from fishxl.hosts.headless.book.model import MAX_CELLS, Name, Rows, Value, WorkbookError
from fishxl.hosts.headless.calculation.bounds import settle
from fishxl.hosts.headless.calculation.engine import Scope
from fishxl.hosts.headless.calculation.problems import Problem, find_problems
from fishxl.hosts.headless.calculation.spills import calculate
from fishxl.hosts.headless.calculation.updating import update
from fishxl.hosts.headless.callbacks.values import collapsed, shown
from fishxl.hosts.headless.saving import save
from fishxl.hosts.headless.xlsx.package import Package
from fishxl.hosts.headless.xlsx.reader import read_workbook


def recalculate(source: Path | bytes, changes: Mapping[str, Setting] | None = None) -> "Recalculation":
    """Calculate an .xlsx workbook, after setting some cells. The file is only read.

    If a spreadsheet program last calculated it, only fishxl's formulas and what a change reaches are calculated.

    A key of ``changes`` is a defined name or a reference such as ``Sheet1!B2``. None clears a cell or a
    range, and a list of rows fills a range from its top left.
    """
    package = Package(source)
    try:
        return Recalculation(package, changes or {})
    except MemoryError:
        raise package.too_large("this computer's free memory") from None


class Recalculation:
    """A calculated workbook. Errors are given as their text, dates as serial numbers and blanks as None."""

    def __init__(self, package: Package, changes: Mapping[str, Setting]) -> None:
        self._package = package
        saved = read_workbook(package)
        settle(saved, bool(saved.saved))
        self._renamed = list(left_behind(saved))
        saved.names |= {(name.scope.lower(), name.label.lower()): name for name in self._renamed}
        self._book = saved.copy() if saved.saved and changes else saved
        self._changed = apply_changes(self._book, changes)
        if changes or saved.saved:
            settle(self._book)
        if saved.saved:
            self._engine, self._unconfirmed = update(saved, self._book, self._changed)
        else:
            self._engine, self._unconfirmed = calculate(self._book, Scope(self._book.formulas.keys())), {}
        self.calls = self._engine.calls.count
        """How many calls to fishxl formulas one full calculation makes."""

    @cached_property
    def formula_cells(self) -> dict[Place, Value]:
        """Every cell that a formula fills, those of array blocks and spills too, by sheet, row and column."""
        return {place: shown(value) for place, value in self._engine.values.items()}

    @cached_property
    def names(self) -> dict[str, Value | Rows]:
        """The visible defined names. One that belongs to a sheet is given as ``Sheet!name``."""
        return {key: self._value(target) for key, target in self._visible_names.items()}

    @cached_property
    def results(self) -> dict[str, Value]:
        """The names that stand for one calculated cell."""
        return {
            key: self.formula_cells[target.corner]
            for key, target in self._visible_names.items()
            if isinstance(target, Area) and target.size == 1 and target.corner in self.formula_cells
        }

    @cached_property
    def problems(self) -> list[Problem]:
        return find_problems(self._engine)

    @property
    def unconfirmed(self) -> list[tuple[str, str]]:
        """Each cell whose value may not be what a spreadsheet program would give, with the reason."""
        return [(str(Area.at(place)), reason) for place, reason in self._unconfirmed.items()]

    def value(self, key: str) -> Value | Rows:
        """The value of a defined name or a reference; a list of rows for a range."""
        return self._value(self._book.find(key))

    def to_bytes(self, values: bool = False) -> bytes:
        """The file with the set cells and new results. With ``values``, fishxl's formulas become values."""
        return save(self._package, self._engine, self._changed, self._unconfirmed, self._renamed, values)

    @cached_property
    def _visible_names(self) -> dict[str, Area | Name]:
        return {
            f"{name.scope}!{name.label}".removeprefix("!"): self._book.cells_named(name)
            for name in self._book.names.values()
            if name.visible
        }

    def _value(self, target: Area | Name) -> Value | Rows:
        if isinstance(target, Name):
            try:
                return collapsed(self._engine.evaluate(target.text, target.scope)[1])
            except WorkbookError:  # old workbooks gather names that nothing uses and nothing can read
                return "#NAME?"
        area, sheet, calculated = (
            self._engine.translator.trimmed(target),
            self._book.sheet(target.sheet),
            self.formula_cells,
        )
        if area.size > MAX_CELLS:
            raise WorkbookError(f"{target} has over {MAX_CELLS:,} cells, too many to list.")
        rows = [
            [calculated.get((area.sheet, row, column), sheet.constant(row, column)) for column in area.columns]
            for row in area.rows
        ]
        return rows[0][0] if target.size == 1 else rows
