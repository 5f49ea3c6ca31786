"""What is left of a template's example, by the record that ``templates.kit.example`` keeps in the workbook."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from fishxl.hosts.headless.book.addresses import LAST_ROW, Area
from fishxl.hosts.headless.book.model import Rows, Value
from fishxl.templates.kit.example import FIRST_ROW, SHEET
from fishxl.workbooks.saved import Saved

_FIRST_VALUE = 2  # its column in the record, from 0


class RowsLeft(NamedTuple):
    """Runs of a table's ``rows`` that equal the example's, their cells, and how many other rows the table has."""

    sheet: str
    rows: list[range]
    areas: list[Area]
    others: int


class ValueLeft(NamedTuple):
    cell: Area
    label: str


class Remains(NamedTuple):
    """``record`` is the cells that remember the example, or None if the workbook has none."""

    tables: list[RowsLeft]
    values: list[ValueLeft]
    record: Area | None


def remains(saved: Saved) -> Remains:
    record = saved.rows(SHEET)[FIRST_ROW:]
    entries = [row for row in record if isinstance(row[0], str) and any(x is not None for x in row[_FIRST_VALUE:])]
    if not entries:
        return Remains([], [], None)
    tables: defaultdict[Value, defaultdict[str, Rows]] = defaultdict(lambda: defaultdict(list))
    for name, number, *values in record:
        tables[number][str(name)].append(values)
    singles: dict[str, Rows] = tables.pop(None, defaultdict(list))
    rows = [left for columns in tables.values() if (left := _rows_left(saved, columns))]
    typed: list[ValueLeft] = []
    for name, (cells, *_) in singles.items():
        if (area := saved.area(name)) and area.size > 1:  # a grid's headings
            for left in rows:
                left.areas.extend(
                    _unchanged(saved, area, cells) if left.sheet == area.sheet and not left.others else ()
                )
        elif area:
            typed += [ValueLeft(cell, _label(saved, cell, name)) for cell in _unchanged(saved, area, cells)]
    whole = Area(saved.book.sheet(SHEET).name, FIRST_ROW + 1, _FIRST_VALUE + 1, FIRST_ROW + len(record), len(record[0]))
    return Remains(rows, typed, whole)


def _unchanged(saved: Saved, area: Area, values: Sequence[Value]) -> Iterator[Area]:
    for place, value in zip(area.places(), values, strict=False):
        if value is not None and saved.book.sheet(area.sheet).constant(*place[1:]) == value:
            yield Area.at(place)


def _label(saved: Saved, cell: Area, name: str) -> str:
    beside = saved.book.sheet(cell.sheet).constant(cell.top, cell.left - 1)
    return beside if isinstance(beside, str) else name.replace("_", " ").capitalize()


def _rows_left(saved: Saved, example: dict[str, Rows]) -> RowsLeft | None:
    """Each row of the example stands for one row at most, so that a user's own row that repeats it stays."""
    areas = {name: area for name in example if (area := saved.area(name))}
    if not areas:
        return None
    top, columns, wanted = next(iter(areas.values())).top, {}, []
    for name, area in areas.items():  # a grid's own name may have been left behind by an edit to its rows
        whole = area._replace(top=top, bottom=LAST_ROW)
        for offset, values in zip_longest(range(len(area.columns)), example[name][: len(area.columns)]):
            columns[area.left + offset] = saved.column(whole, offset)
            wanted.append(values or [])
    unused = Counter(zip_longest(*wanted))
    sheet, filled, found = whole.sheet, sorted(set().union(*columns.values())), []
    for row in filled:
        cells = tuple(column.get(row) for column in columns.values())
        if unused[cells] and not any((sheet, row, number) in saved.book.formulas for number in columns):
            unused[cells] -= 1
            found.append(row)
    rows, across = _runs(found), _runs(sorted(columns))
    cleared = [Area(sheet, down[0], some[0], down[-1], some[-1]) for down in rows for some in across]
    return RowsLeft(sheet, rows, cleared, len(filled) - len(found)) if found else None


def _runs(numbers: Iterable[int]) -> list[range]:
    runs = (list(run) for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [range(run[0][1], run[-1][1] + 1) for run in runs]
