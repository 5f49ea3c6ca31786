"""Putting what each column was taken for into the guess, and into words."""

from collections.abc import Iterator
from contextlib import contextmanager

from fishxl.datafiles.context import Context
from fishxl.datafiles.guess import ColumnGuess
from fishxl.datafiles.guessing.units import spelled
from fishxl.datafiles.meaning.fields import field_names, plain_field, units_for
from fishxl.datafiles.meaning.offers import could_hold
from fishxl.datafiles.options import NOT_NEEDED
from fishxl.datafiles.remarks import Unreadable, say, spoken
from fishxl.datafiles.reshaping.selecting import is_pooled, wanted_values
from fishxl.datafiles.table import Column, Table
from fishxl.datafiles.tidying.values import Values

_MOST_GROUPS, _MOST_COLUMNS = 60, 250


@contextmanager
def record_columns(table: Table, context: Context, values: Values | None = None) -> Iterator[None]:
    """``table`` has every row. Before there are ``values``, its columns are recorded only if the file is refused."""
    try:
        yield
    except Unreadable:
        _record(table, values or Values(table, context), stopped=True)
        raise
    if values:
        _record(table, values, stopped=False)


def _record(table: Table, values: Values, stopped: bool) -> None:
    context, found = values.context, {}
    wanted, names = wanted_values(table, context), field_names(context.subject)
    for whole, column in zip(table.columns[:_MOST_COLUMNS], values.table.columns, strict=False):
        field = values.field_of(column, stopped) or (NOT_NEEDED if column.meaning.ignored else "")
        offers = [name for name in names if name != NOT_NEEDED and could_hold(plain_field(name), column, context)]
        for source in column.sources:
            own = f"{source.end}_{field}" if f"{source.end}_{field}" in names else field
            found[source.name] = ColumnGuess(
                context.source,
                source.name,
                source.first_values,
                own,
                _spelled(source.unit or _unit(values, field), own, context),
                tuple(wanted.get(whole, ())),
                is_pooled(whole, table, context),
                tuple(offers),
                units_for(own, context.subject),
                tuple(whole.labels) if 1 < len(whole.distinct) <= _MOST_GROUPS and _sorts(whole, field) else (),
            )
    context.record(columns=(*context.guess.columns, *found.values()))


def _sorts(column: Column, field: str) -> bool:
    return not units_for(field, "trial") and not units_for(field, "stock") and len(column.distinct) < len(column.cells)


def _spelled(unit: str, field: str, context: Context) -> str:
    return spelled(unit) if units_for(field, context.subject) else ""


def _unit(values: Values, field: str) -> str:
    try:
        return (
            (values.unit(field) or values.scale(field).unit)
            if field in values.read and values.is_measure(field)
            else ""
        )
    except Unreadable:
        return ""


def report(values: Values) -> None:
    """Say how each column was read, and which were not."""
    context = values.context
    read = sorted(values.read, key=lambda name: values.table.columns.index(values.read[name]))
    how = [*(_how_read(values, name) for name in read)]
    how += [say("file_read_as", column=column.called, field="measure", unit="") for column in values.measures]
    line = say("file_read", columns=how[:40])
    context.columns.append(f"{context.source}: {line}" if context.source else line)
    for name in read:
        if lines := values.read[name].carried:
            context.note("value_from_above", field=spoken(name), line=lines[0])
    said = " ".join(note.text for note in context.notes if note.source == context.source)
    if ignored := [c.name for c in values.unread() if c.place is not None and c.called not in said]:
        context.note("column_ignored", headings=ignored)


def _how_read(values: Values, name: str) -> str:
    column, unit = values.column(name), ""
    if values.is_measure(name):
        stated = [unit for unit in dict.fromkeys(column.units or ()) if unit]
        unit = " and ".join(map(spelled, stated if stated[1:] else [_unit(values, name)]))
    parts = " + ".join(say("file_headings", headings=[each]) for each in column.names[:4]) + " + ..." * bool(
        column.names[4:]
    )
    called = parts if column.joined else column.called
    return say("file_read_as", column=called, field=name, unit=f" ({unit})" if unit not in ("", "fish") else "")
