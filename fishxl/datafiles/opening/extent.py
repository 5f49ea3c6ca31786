"""A pass over a workbook before calamine opens it, for two things that calamine does not tell.

It reads an error cell as a blank. And it allocates the whole rectangle that a sheet's values span,
so that one far-flung cell ends the process for want of memory.
"""

from dataclasses import dataclass, field

from fishxl.datafiles.remarks import Unreadable
from fishxl.datafiles.sheets import HEADER_ROWS, MAX_CELLS, MAX_ROWS, column_letters, is_error


@dataclass
class Extent:
    """One sheet's reach, and its error cells by row and column, counted from 0."""

    number: int
    room: int  # the cells that earlier sheets have left of the limit
    height: int = 0
    width: int = 0
    errors: dict[int, dict[int, str]] = field(default_factory=dict)

    @property
    def room_left(self) -> int:
        return self.room - self.height * self.width

    def reach(self, row: int, column: int) -> None:
        if row < self.height and column < self.width:
            return
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height > MAX_ROWS + HEADER_ROWS or self.room_left < 0:
            cell = f"{column_letters(column)}{row + 1}"
            raise Unreadable("file_far_cell", number=self.number, cell=cell, rows=MAX_ROWS, cells=MAX_CELLS)

    def add_error(self, row: int, column: int, text: str) -> None:
        self.reach(row, column)
        self.errors.setdefault(row, {})[column] = text if is_error(text) else "#ERROR!"


def add_sheet(extents: list[Extent]) -> Extent:
    extents.append(Extent(len(extents) + 1, extents[-1].room_left if extents else MAX_CELLS))
    return extents[-1]
