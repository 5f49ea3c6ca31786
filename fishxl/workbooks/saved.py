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
