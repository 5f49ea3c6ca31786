"""Rows of means or totals, told by their values and so in any language.

One row can equal the mean of its neighbours by chance. So rows are tried in sets that have something in common, such
as one label or the last place in each group, and a set is judged by how unlikely all its matches are.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.sheets import Cell, as_text
from fishxl.datafiles.table import Column, Flags, Floats, Indices, Table

_MOST_SETS, _MOST_TRIED, _MOST_COLUMNS = 40, 12, 30  # sets of one column, rows of one set, columns of the table
_SMALL = 2_000  # rows; in a longer table only rows that look different are tried
_FEWEST_SUMMED = 4  # with fewer rows above it, a lone real value might equal their sum
_SURE, _LIKELY = 0.1, 0.01  # the chances below which rows that look different, and rows that do not, are suspected
_CHANCE_SUM = 0.02
_NEAR = 0.01  # a mean that was weighted, or worked out from rounded figures


class _Match(NamedTuple):
    chance: float  # that a row of data would match as well
    whole: bool  # every figure matches
    summed: bool


class _Set(NamedTuple):
    rows: Indices
    odd: bool  # they have words or a blank where the other rows have figures


def find_summaries(table: Table) -> tuple[list[int], list[int]]:
    """The rows that surely sum up others, and those that may."""
    size = len(table.lines)
    columns = [column for column in table.columns[:_MOST_COLUMNS] if column.distinct]
    if size < 3 or not any(column.numbers.size > 1 for column in columns):
        return [], []
    figures = _Figures(columns)
    sets = list({found.rows.tobytes(): found for found in sorted(_sets(columns), key=lambda s: s.odd)}.values())
    sure, likely = np.zeros(size, bool), np.zeros(size, bool)
    for rows, is_odd in sorted(sets, key=lambda found: (not found.odd, found.rows[0])):
        if not (rows := rows[~sure[rows]]).size or not (matches := figures.matches(rows, sure)):
            continue
        chance = np.prod([match.chance for match in matches])
        summed = all(match.summed for match in matches)
        lone_sum = summed and len(columns) == 1 and size > _FEWEST_SUMMED
        if lone_sum or (is_odd and chance < _SURE and (summed or all(match.whole for match in matches))):
            sure[rows] = True
        elif chance < (1 if is_odd and size < _SMALL else _LIKELY) and (is_odd or all(m.whole for m in matches)):
            likely[rows] = True
    return np.flatnonzero(sure).tolist(), np.flatnonzero(likely & ~sure).tolist()


def _has_digits(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.search(r"\d", cell))


def _sets(columns: list[Column]) -> Iterator[_Set]:
    size = len(columns[0].cells)
    yield _Set(np.array([size - 1]), False)
    for column in columns:
        counts, digits = np.bincount(column.index), np.array(list(map(_has_digits, column.unique)))
        figured, blank = 2 * counts[digits].sum() > size, np.array([cell == "" for cell in column.unique])
        names_rows = not column.is_numeric or not column.meaning.fields - {*TIMES, "tag", "age", "pond", "replicate"}
        names_rows |= column is columns[0] or _numbers_the_rows(column)
        rare = ~digits & (2 * counts < size) & (figured | blank | (size < _SMALL))
        for value in np.flatnonzero(rare)[-_MOST_SETS:]:
            yield _Set(np.flatnonzero(column.index == value), bool(names_rows if blank[value] else figured))
        ends = np.flatnonzero(np.diff(column.index, append=-1))
        if 1 < ends.size <= size / 3:
            yield _Set(ends, False)


class _Figures:
    def __init__(self, columns: list[Column]) -> None:
        self.keys = [column.index for column in columns if 1 < len(column.unique) < len(column.cells)]
        self.columns = [column for column in columns if column.numbers.size > 1]

    def matches(self, rows: Indices, known: Flags) -> list[_Match]:
        """One for each row that was tried, or none unless all of those match."""
        data = ~known
        data[rows] = False
        matches = []
        for row in rows[:_MOST_TRIED].tolist():
            found = [self._match(row, block, known[row - 1]) for block in self._blocks(row, data) if block.size > 1]
            if not (possible := [match for match in found if match]):
                return []
            matches.append(min(possible, key=lambda match: (not match.whole, match.chance)))
        return matches

    def _blocks(self, row: int, data: Flags) -> Iterator[Indices]:
        """The rows that it might sum up: all above, those since the last such row, or those of its group."""
        above = np.flatnonzero(data[:row])
        yield above if above.size else np.flatnonzero(data)
        if above.size:
            yield above[np.flatnonzero(np.diff(above, prepend=-2) > 1)[-1] :]
        for key in self.keys:
            yield np.flatnonzero(data & (key == key[row]))
            if above.size:
                yield above[np.flatnonzero(np.diff(key[above], prepend=-1))[-1] :]

    def _match(self, row: int, block: Indices, after_one: bool) -> _Match | None:
        chance, hits, misses, summed = 1.0, 0, 0, False
        for column in self.columns:
            if np.isnan(value := column.rough[row]):
                continue
            values = column.rough[block]
            if not (values := values[~np.isnan(values)]).size or (values == value).all():
                continue
            if column.holds(*TIMES, "age"):  # nobody adds these up
                misses += 2 * (value not in values)
                continue
            margin = 0.51 * 10.0 ** -len(re.sub(r"^\d*[.,]?", "", as_text(column.cells[row]))) + 1e-9 * value
            spread = np.ptp(values)
            if values.size > 1 and value > values.max() and abs(values.sum() - value) <= max(margin, 1e-3 * value):
                chance, hits, summed = chance * _CHANCE_SUM, hits + 1, True
            elif spread and (miss := min(abs(_statistics(values, after_one) - value))) <= max(margin, _NEAR * value):
                chance, hits = chance * min(1, 2 * max(margin, miss) / spread), hits + 1
                misses += miss > 2 * margin
            elif not _numbers_the_rows(column):
                misses += 2
        return _Match(chance, not misses, summed) if hits and 2 * hits >= misses else None


def _statistics(values: Floats, after_a_summary: bool) -> Floats:
    """A row of means is often followed by one of spreads or of extremes."""
    if not after_a_summary:
        return np.array([values.mean()])
    spread = values.std(ddof=1)
    others = values.std(), spread / np.sqrt(values.size), values.min(), values.max(), np.median(values), values.size
    return np.array([values.mean(), spread, *others])


def _numbers_the_rows(column: Column) -> bool:
    return column.numbers.size > 2 and bool((np.diff(column.numbers) == 1).mean() > 0.6)
