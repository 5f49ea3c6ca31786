"""Names that grow with their data, as ``INDEX(Fish!$B:$B,first):INDEX(Fish!$B:$B,last)`` does.

A template's formulas read each column through such a name, ``_all_x``. Its public name, ``x``, is a plain range, so
that other programs can find it, and some edits leave that behind.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fishxl.hosts.headless.book.addresses import LAST_ROW, Area, Place
from fishxl.hosts.headless.book.model import Name, Value, Workbook

TWIN = "_all_"
_REFERENCE = r"(?:(?:'[^']*')+|[\w.]+)![$A-Z0-9:]+"
_CORNER = rf"INDEX\(({_REFERENCE}), ?({_REFERENCE})(?:, ?(1|{_REFERENCE}))?\)"
_GROWING = re.compile(f"{_CORNER}:{_CORNER}")


class Growing(NamedTuple):
    """Whole columns, and the cells that hold the first row, the last row and any width."""

    columns: Area
    bounds: tuple[Place, ...]

    def area(self, values: Mapping[Place, Value]) -> Area | None:
        numbers = [int(x) for place in self.bounds if isinstance(x := values.get(place), float)]
        if len(numbers) < len(self.bounds):
            return None
        top, bottom, width = (*numbers, len(self.columns.columns))[:3]
        fits = 1 <= top <= bottom <= LAST_ROW and 1 <= width <= len(self.columns.columns)
        return self.columns._replace(top=top, bottom=bottom, right=self.columns.left + width - 1) if fits else None


def growing(book: Workbook, name: Name) -> Growing | None:
    match = _GROWING.fullmatch(name.text)
    if not match or match[1] != match[4] or match[3] not in (None, "1") or (match[3] is None) != (match[6] is None):
        return None
    columns, *bounds = (book.area(text) for text in (match[1], match[2], match[5], match[6]) if text)
    cells = tuple(cell.corner for cell in bounds if cell and cell.size == 1)
    whole = columns and len(columns.rows) == LAST_ROW and (match[3] or len(columns.columns) == 1)
    return Growing(columns, cells) if columns and whole and len(cells) == len(bounds) else None


def left_behind(book: Workbook) -> Iterator[Name]:
    """Each public name that no longer covers its column's data, as it should now be."""
    for twin, data in book.grown.items():
        public = book.name(twin.label.removeprefix(TWIN)) if twin.label.startswith(TWIN) else None
        if public:
            area = book.area(public.text)
            filled = book.sheet(data.sheet).constants
            last = max((max(filled.get(column, ()), default=0) for column in data.columns), default=0)
            if not area or area.corner != data.corner or area.right != data.right or area.bottom < last:
                bottom = max(data.bottom, area.bottom if area else 0)
                yield public._replace(text=data._replace(bottom=bottom).absolute)
