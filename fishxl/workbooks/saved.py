"""A workbook's cells and names as they were saved. Nothing is calculated."""

from functools import cached_property
from pathlib import Path

from fishxl.hosts.headless.book.addresses import Area
from fishxl.hosts.headless.book.growing import TWIN, growing
from fishxl.hosts.headless.book.model import Rows, Value
from fishxl.hosts.headless.xlsx.package import Package
from fishxl.hosts.headless.xlsx.reader import read_workbook


class Saved:
    def __init__(self, source: Path | bytes) -> None:
        self.book = read_workbook(Package(source))

    def rows(self, sheet: str) -> Rows:
        """What is typed on a sheet, from its first row and column. There are none if it has no such sheet."""
        found = self.book.sheets.get(sheet.lower())
        columns = {number: cells for number, cells in found.constants.items() if cells} if found else {}
        height, width = max(map(max, columns.values()), default=0), max(columns, default=0)
        return [[columns.get(c, {}).get(row) for c in range(1, width + 1)] for row in range(1, height + 1)]

    def area(self, name: str) -> Area | None:
        """The cells of a defined name, or None if they were deleted. A data column's are all below its heading."""
        public, twin = self.book.name(name), self.book.name(TWIN + name)
        if twin and (column := growing(self.book, twin)):
            first = self.book.held(column.bounds[0])
            if isinstance(first, float):
                return column.columns._replace(top=int(first))
        return self.book.area(public.text) if public else None

    def columns(self, name: str) -> list[list[Value]]:
        """The entries of a defined name, each column down to its last."""
        area = self.area(name)
        found = [self.column(area, offset) for offset in range(len(area.columns))] if area else []
        return [[cells.get(row) for row in range(area.top, max(cells, default=0) + 1)] for cells in found if area]

    def inputs(self) -> dict[str, Area]:
        """The public names whose cells hold no formula."""
        areas = {name: self.area(name) for _, name in self.book.names if not name.startswith("_")}
        return {name: area for name, area in areas.items() if area and not self._has_formula(area)}

    def is_data(self, name: str) -> bool:
        """Whether the name is on a sheet of data."""
        area, twins = self.area(name), (other for _, other in self.book.names if other.startswith(TWIN))
        return bool(area) and any(
            (its := self.area(twin.removeprefix(TWIN))) and area and its.sheet == area.sheet for twin in twins
        )

    def _has_formula(self, area: Area) -> bool:
        rows = (row for number in area.columns for row in self._formulas.get((area.sheet, number), ()))
        return any(area.top <= row <= area.bottom for row in rows)

    def column(self, area: Area, offset: int = 0) -> dict[int, Value]:
        """The entries in one column of an area, by row. A formula gives its saved result, or None if it has none."""
        number = area.left + offset
        cells = self.book.sheet(area.sheet).constants.get(number, {}) | self._formulas.get((area.sheet, number), {})
        return {row: value for row, value in cells.items() if area.top <= row <= area.bottom}

    @cached_property
    def _formulas(self) -> dict[tuple[str, int], dict[int, Value]]:
        found: dict[tuple[str, int], dict[int, Value]] = {}
        for place in {*self.book.formulas, *self.book.saved}:
            found.setdefault((place[0], place[2]), {})[place[1]] = self.book.saved.get(place)
        return found
