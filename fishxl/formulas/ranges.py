"""An argument as a host passes it, read into an array."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, FishxlError, InputError
from fishxl.core.notices import Place
from fishxl.formulas.cells import END_OF_COLUMN, is_blank, is_heading, number

MOST_CELLS = 1_000_000
_SHEET_ROWS = 1_048_576
_T = TypeVar("_T")


class Range(NamedTuple):
    """An argument's cells, row by row. A whole column has lost its blank tail."""

    name: str
    cells: Sequence[object]
    shape: tuple[int, int]
    whole_column: bool = False

    @property
    def is_single(self) -> bool:
        return len(self.cells) == 1 and not self.whole_column

    @property
    def is_blank(self) -> bool:
        return all(map(is_blank, self.cells))

    @property
    def first_data_row(self) -> int:
        data = (i for i, cell in enumerate(self.cells) if not (is_blank(cell) or is_heading(cell)))
        return next(data, _SHEET_ROWS * self.shape[1]) // self.shape[1]

    def between(self, first: int, rows: int) -> "Range":
        """The range with ``rows`` rows, blank above row ``first``."""
        width = self.shape[1]
        kept = [None] * (min(first, rows) * width) + list(self.cells[first * width :])
        return self._replace(cells=kept + [None] * (rows * width - len(kept)), shape=(rows, width))

    def located(self, index: int, error: FishxlError) -> FishxlError:
        """One cell's error, with its place."""
        at = Place(self.name) if self.is_single else place(self.name, index, self.shape)
        return type(error)(replace(error.notice, place=at))

    def each(self, read: Callable[[object], _T]) -> list[_T]:
        """Every cell through ``read``. The first bad one is raised."""
        values: list[_T] = []
        try:
            values.extend(map(read, self.cells))
        except FishxlError as error:
            raise self.located(len(values), error) from None
        return values

    def numbers(self, read: Callable[[object, str], float] = number) -> Floats:
        """The cells as numbers, with NaN for a blank."""
        values = self.plain_numbers()
        return np.reshape(self.each(lambda cell: read(cell, self.name)), self.shape) if values is None else values

    def plain_numbers(self) -> Floats | None:
        """The quick way, for a range of nothing but finite numbers and blanks."""
        listed, kinds = self.cells, set(map(type, self.cells))
        if kinds == {float} and math.isfinite(sum(listed)):  # type: ignore[arg-type]
            return np.fromiter(listed, float, len(listed)).reshape(self.shape)
        if str in kinds:
            listed = [None if cell == "" else cell for cell in listed]
            kinds = set(map(type, listed))
        if not kinds <= {float, int, type(None)}:
            return None
        try:
            values = np.array(listed, float).reshape(self.shape)
        except OverflowError:
            return None
        blanks = listed.count(None) if type(None) in kinds else 0
        return values if np.count_nonzero(np.isfinite(values)) + blanks == values.size else None


def place(name: str, index: int, shape: tuple[int, ...]) -> Place:
    return Place(name, index) if 1 in shape else Place(name, *divmod(index, shape[1]))


def read_range(name: str, value: object) -> Range:
    if value is None or type(value) is float:
        return Range(name, [value], (1, 1))
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return Range(name, [value], (1, 1))
    rows = value if value and isinstance(value[0], list | tuple) else [value]
    width = len(rows[0])
    if len(rows) * width > _SHEET_ROWS + 1:
        raise DomainError("over_a_column", at=Place(name), count=len(rows) * width)
    if not set(map(type, rows)) <= {list, tuple} or set(map(len, rows)) != {width}:
        raise InputError("not_a_rectangle", at=Place(name))
    if width == 0:
        return Range(name, [None], (1, 1))
    flat = list(chain.from_iterable(rows))
    marked = isinstance(flat[-1], str) and flat[-1] == END_OF_COLUMN
    if marked or len(rows) >= MOST_CELLS:
        return _whole_column(name, flat[:-width] if marked else flat, width)
    return Range(name, flat, (len(rows), width))


def _whole_column(name: str, flat: list[object], width: int) -> Range:
    end, stride = len(flat), 4096
    while end > stride and (tail := flat[end - stride : end]).count(None) + tail.count("") == stride:
        end -= stride
    while end and is_blank(flat[end - 1]):
        end -= 1
    rows = max(1, -(-end // width))
    return Range(name, flat[:end] + [None] * (rows * width - end), (rows, width), whole_column=True)


def without_headings(ranges: Sequence[Range], labels: Collection[str]) -> list[Range]:
    """Whole columns made equally long, with the headings above their data blank. Other ranges are kept.

    A column of ``labels`` is all words, so its headings are told by the columns beside it.
    """
    columns = [r for r in ranges if r.whole_column]
    if not columns:
        return list(ranges)
    rows = max(r.shape[0] for r in columns)
    first = min((r.first_data_row for r in columns if r.name not in labels), default=0)
    return [r.between(first, rows) if r.whole_column else r for r in ranges]
