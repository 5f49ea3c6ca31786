"""A table between its finding and its tidying: columns of untouched cells, each with its heading's meaning."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from fishxl.datafiles.meaning.headings import Meaning
from fishxl.datafiles.meaning.marks import Mark
from fishxl.datafiles.meaning.vocabulary import Certainty, Sense, ideas_in
from fishxl.datafiles.remarks import Line, say
from fishxl.datafiles.sheets import Cell, Row, as_text, is_missing, is_words, rough_number

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

VALUES, TOP_ROW = "values", "top row"  # the headings of what stood under bare dates, ages or names, and of those
_MADE = {VALUES: "values", "Row": "rows", "Sheet": "sheets", "File": "files", "Section": "sections", "year": "years"}
_SHOWN = 4


class Source(NamedTuple):
    """A column as the user knows it. ``end`` is "first" or "last" in a row that holds a whole crop."""

    name: str
    first_values: tuple[str, ...]
    made: bool = False
    end: str = ""
    unit: str = ""  # its own, where it was stacked with others

    @classmethod
    def of(cls, name: str, cells: Iterable[Cell], made: bool = False) -> Self:
        filled = (cell for cell in (dict.fromkeys(cells) if made else cells) if cell != "")
        return cls(name, tuple(as_text(cell)[:30].removesuffix(" 00:00:00") for cell in islice(filled, _SHOWN)), made)


@dataclass(frozen=True, eq=False)
class Column:
    name: str  # what options call it
    heading: str
    cells: list[Cell]
    meaning: Meaning
    sources: tuple[Source, ...]  # the columns that its cells came from
    place: int | None = None  # in the file; None for a column that a reshaping made
    below: Cell = ""  # in a row of units under the header
    made: bool = False  # its heading is not in the file
    units: list[str] | None = None  # each cell's, where they differ
    carried: tuple[Line, ...] = ()  # where a blank took the value above it
    joined: tuple[str, ...] = ()  # the names of the other columns that were stacked into it
    whole_crop: bool = False  # it came from a table with one row for each pond

    @property
    def called(self) -> str:
        """What sentences call it. They quote no heading that the file does not have."""
        if self.made:
            return say(f"file_made_{_MADE.get(self.heading, 'headings')}")
        return say("file_headings", headings=self.names) if self.heading else self.name

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.joined

    @property
    def mark(self) -> Mark | None:
        return self.meaning.mark

    @property
    def certainty(self) -> Certainty:
        return min((sense.certainty for sense in self.meaning.senses), default=Certainty.DOUBTFUL)

    @cached_property
    def ideas(self) -> set[str]:
        return ideas_in(self.heading)

    @cached_property
    def unique(self) -> list[Cell]:
        """Each cell once, in file order. Work is done on these, and then spread over the rows."""
        return list(dict.fromkeys(self.cells))

    @cached_property
    def index(self) -> Indices:
        """Each row's place in ``unique``."""
        places = dict(zip(self.unique, range(len(self.unique)), strict=True))
        return np.fromiter(map(places.__getitem__, self.cells), np.intp, len(self.cells))

    def each(self, function: Callable[[Cell], Any], dtype: DTypeLike = float) -> NDArray[Any]:
        """A function of each row's cell."""
        return np.array(list(map(function, self.unique)), dtype)[self.index]

    @cached_property
    def distinct(self) -> list[Cell]:
        """Each value once, in file order, without those that mean "no value"."""
        return [cell for cell in self.unique if not is_missing(cell)]

    @cached_property
    def labels(self) -> list[str]:
        """The distinct values as text, where case does not matter."""
        spellings: dict[str, str] = {}
        for text in map(as_text, self.distinct):
            spellings.setdefault(text.casefold(), text)
        return list(spellings.values())

    @cached_property
    def has_numbers(self) -> bool:
        return not all(map(is_words, self.distinct))

    @cached_property
    def filled(self) -> Flags:
        return self.each(set(self.distinct).__contains__, bool)

    @cached_property
    def codes(self) -> Floats:
        """A number for each distinct value, and NaN for none."""
        return np.where(self.filled, self.index, np.nan)

    @cached_property
    def rough(self) -> Floats:
        """Each row's number, or NaN. Good enough to tell what the column is like."""
        return self.each(lambda cell: math.nan if (number := rough_number(cell)) is None else number)

    @cached_property
    def numbers(self) -> Floats:
        """The rough numbers, without the rows that have none."""
        return self.rough[~np.isnan(self.rough)]

    @property
    def is_numeric(self) -> bool:
        return self.numbers.size > 0 and self.numbers.size >= 0.8 * self.filled.sum()

    @property
    def is_whole(self) -> bool:
        return self.is_numeric and not (self.numbers % 1).any()

    @cached_property
    def parsed(self) -> dict[str, Any]:
        """What has been worked out from its cells, so that guessing and reading do that only once."""
        return {}

    def holds(self, *fields: str) -> bool:
        """Whether its heading, which has no mark, may name one of these fields."""
        return self.mark is None and not self.meaning.fields.isdisjoint(fields)

    def read_as(self, field: str, certainty: Certainty = Certainty.SURE, mark: Mark | None = None) -> Self:
        unit = next((sense.unit for sense in self.meaning.senses if sense.unit), "")
        return replace(self, meaning=Meaning((Sense(certainty, 0, field, unit),), mark))

    def take(self, rows: Sequence[int]) -> Self:
        units = self.units and [self.units[row] for row in rows]
        return replace(self, cells=list(map(self.cells.__getitem__, rows)), units=units)


@dataclass(frozen=True, eq=False)
class Table:
    columns: list[Column]
    lines: list[Line]
    header_line: int
    titles: list[Row]  # above the header
    delimiter: str
    sideways: bool = False  # its columns are the rows of the file

    def holding(self, *fields: str) -> list[Column]:
        return [column for column in self.columns if column.holds(*fields)]

    def having(self, columns: Iterable[Column]) -> Self:
        return replace(self, columns=list(columns))

    def without(self, columns: Iterable[Column]) -> list[Column]:
        gone = set(columns)
        return [column for column in self.columns if column not in gone]

    def replacing(self, columns: dict[Column, Column]) -> Self:
        return self.having(columns.get(column, column) for column in self.columns)

    def take(self, rows: Sequence[int]) -> Self:
        columns = [column.take(rows) for column in self.columns]
        return replace(self, columns=columns, lines=[self.lines[row] for row in rows])

    def row(self, row: int) -> tuple[Line, list[Cell]]:
        return self.lines[row], [column.cells[row] for column in self.columns]


def keys_of(*codes: NDArray[Any]) -> Indices:
    """A number for each combination of these, in their order. NaN is a value like any other."""
    keys = np.zeros(len(codes[0]), np.intp)
    for each in codes:
        ranks = np.unique(each, return_inverse=True)[1]
        keys = np.unique(keys * (ranks.max(initial=0) + 1) + ranks, return_inverse=True)[1] if keys.any() else ranks
    return keys


def is_fixed_by(values: NDArray[Any], keys: NDArray[Any]) -> bool:
    """Whether rows with the same key have the same value."""
    return bool(keys_of(keys, values).max(initial=0) == keys_of(keys).max(initial=0))
