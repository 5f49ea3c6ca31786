"""Putting tables, or groups of one table's columns, one below the other."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import fields
from fishxl.datafiles.meaning.stated import made_column
from fishxl.datafiles.meaning.units import Scale
from fishxl.datafiles.meaning.vocabulary import Certainty, spelling, words
from fishxl.datafiles.sheets import Cell, check_size, is_missing
from fishxl.datafiles.table import VALUES, Column, Source, Table


def stack(tables: Sequence[Table], context: Context) -> Table:
    """Columns of the same meaning are joined, whatever their headings. A table that lacks one gets blanks."""
    lines = [line for table in tables for line in table.lines]
    keyed = [_by_meaning(table) for table in tables]
    keys = list(dict.fromkeys(key for columns in keyed for key in columns))
    check_size(len(lines), len(lines) * len(keys))
    sizes = [len(table.lines) for table in tables]
    joined = [_join([columns.get(key) for columns in keyed], sizes, context) for key in keys]
    return replace(tables[0], columns=joined, lines=lines)


def _by_meaning(table: Table) -> dict[Hashable, Column]:
    """The surest column of each meaning comes first, so that it meets its like in the other tables."""
    seen: Counter[Hashable] = Counter()
    keys = {}
    for column in sorted(table.columns, key=lambda column: [sense[:2] for sense in column.meaning.senses]):
        senses = column.meaning.senses
        key = (min(senses).field, column.mark) if senses else spelling(column.name)
        keys[column] = key, seen[key]
        seen[key] += 1
    return {keys[column]: column for column in table.columns}


def _join(columns: list[Column | None], sizes: list[int], context: Context) -> Column:
    present = [column for column in columns if column]
    cells: list[Cell] = []
    units: list[str] = []
    for column, size in zip(columns, sizes, strict=True):
        cells += column.cells if column else [""] * size
        units += (column and column.units) or [_unit(column, context) if column else ""] * size
    carried = tuple(dict.fromkeys(line for column in present for line in column.carried))
    joined = tuple(dict.fromkeys(name for column in present for name in column.names))[1:]
    sources: dict[str, Source] = {}
    for column in present:
        for source in column.sources:
            sources.setdefault(source.name, source._replace(unit=source.unit or _unit(column, context)))
    if present[0].made and all(source.made for source in sources.values()):
        sources = {present[0].name: Source.of(present[0].name, cells, made=True)}
    changes = replace(present[0], cells=cells, units=units if any(units) else None, carried=carried, joined=joined)
    return replace(changes, sources=tuple(sources.values()))


def _unit(column: Column, context: Context) -> str:
    if not column.meaning.senses:
        return ""
    sense = min(column.meaning.senses)
    kind = fields(context.farm)[sense.field]
    below = kind.unit_in(words(str(column.below))) if isinstance(kind, Scale) and not is_missing(column.below) else ""
    return sense.unit or below


def melt(
    table: Table, shared: list[Column], groups: Iterable[tuple[list[Column], list[Column]]], context: Context
) -> Table:
    """A block of rows for each group, which is the columns that name it and those that hold its values.

    Each block has the ``shared`` columns too. A row with no values is dropped, except from the first block,
    since its shared columns may still matter.
    """
    blocks: list[Table] = []
    size = 0
    for names, values in groups:
        block = table.having([*shared, *names, *values])
        if blocks:
            filled = {row for column in values for row, cell in enumerate(column.cells) if cell != ""}
            block = block.take(sorted(filled))
        check_size(0, size := size + len(block.lines) * len(block.columns))
        blocks.append(block)
    return stack(blocks, context)


def constant(
    table: Table, heading: str, cell: Cell, field: str, context: Context, certainty: Certainty = Certainty.SURE
) -> Column:
    return made_column(heading, [cell] * len(table.lines), field, context, certainty)


def as_values(column: Column, field: str, context: Context, certainty: Certainty = Certainty.SURE) -> Column:
    """One of several columns that hold the same field, under a heading that options can name them all by."""
    made = made_column(VALUES, column.cells, field, context, certainty)
    unit = _unit(column, context) or "".join(words(str(column.below)))
    units = column.units or ([unit] * len(column.cells) if unit else None)
    return replace(made, units=units, sources=tuple(source._replace(unit=unit) for source in column.sources))


def note_across(columns: Sequence[Column], code: str, context: Context) -> None:
    context.note(code, headings=[column.name for column in columns])
