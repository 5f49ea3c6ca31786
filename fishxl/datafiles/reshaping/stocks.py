"""Layouts of surveys and catches: ages, classes, months, years or sexes across the page."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.headings import unit_of
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.units import LENGTH
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import not_needed, read_as
from fishxl.datafiles.reshaping.stacking import as_values, constant, melt, note_across
from fishxl.datafiles.sheets import is_words, rough_number
from fishxl.datafiles.table import TOP_ROW, VALUES, Column, Table

_OLDEST_FIRST_AGE = 5


def is_classes(column: Column) -> bool:
    """Whether its values run in even steps, once or block after block, as no list of single fish does."""
    if column.numbers.size < len(column.cells) / 2:
        return len(column.distinct) > len(column.cells) / 20
    steps = np.diff(column.numbers).round(9)
    rising = steps[steps > 0]
    return bool(rising.size >= 2 and (steps == np.median(rising)).mean() >= 0.6)


def two_limits(table: Table, context: Context) -> Table | None:
    """Whatever their headings, two columns are the limits of classes if each row starts where the last one ended."""
    if table.holding("lower", "length", "age") or len(table.lines) < 3:
        return None
    for lower, upper in pairwise(column for column in table.columns if not column.meaning.ignored):
        if lower.has_numbers and lower.cells[1:] == upper.cells[:-1] and len(lower.distinct) == len(table.lines):
            return table.replacing({c: c.read_as(f, Certainty.LOOSE) for c, f in ((lower, "lower"), (upper, "upper"))})
    return None


def classes_down(table: Table, context: Context) -> Table | None:
    """Beside a column for each date or age, one of evenly spaced values holds the classes, whatever its heading."""
    across = [column for column in table.columns if column.mark and column.is_numeric]
    if not across or table.holding("length", "lower", "age", *TIMES) or is_refused("length", context):
        return None
    for column in table.without(across):
        ranges = not column.is_numeric and not any(map(is_words, column.distinct[1:-1])) and column.has_numbers
        serial = column.numbers[:3].tolist() in ([1, 2, 3], [0, 1, 2]) and not any(
            other.is_whole and np.ptp(other.numbers) > 0.9 * other.numbers.max() for other in across
        )
        strange = not column.meaning.fields and not column.meaning.ignored
        if strange and (ranges or column.is_numeric) and is_classes(column) and not serial:
            others = [read_as("age", column.name)] * (context.subject == "stock")
            context.ask(
                "layout_classes_down", read_as("length", column.name), *others, not_needed(column.name), column=column
            )
            unit = unit_of(column.heading, LENGTH)
            classes = replace(column.read_as("length"), below=column.below or unit * (unit in LENGTH.factors))
            return table.replacing({column: classes})
    return None


def ages_across(table: Table, context: Context) -> Table | None:
    """Columns "Age 1", "Age 2", "Age 3". Two such are more likely two readers' ages of one fish."""
    columns = [c for c in _marked(table, "index") if c.meaning.fields & {"age", "year"} or "age" in c.ideas]
    sparse = any(cell in ("", "0", 0) for column in columns for cell in column.unique)
    classes = any(len(column.distinct) == len(table.lines) for column in table.holding("length"))
    if len(columns) < (2 if sparse and classes else 3) or table.holding("age"):
        return None
    counts = table.holding("length", "lower", *TIMES, "site") or len(table.lines) == 1
    note_across(columns, "layout_numbers_at_age" if counts else "layout_lengths_at_age", context)
    return _melt(table, columns, "age", "age", "catch" if counts else "length", context)


def numbers_across(table: Table, context: Context) -> Table | None:
    """Bare numbers as headings are ages beside a column of lengths, and lengths beside one of ages."""
    columns = [column for column in _marked(table, "index") if not column.meaning.senses]
    if len(columns) < 3 or _has_counts(table):
        return None
    tops = [rough_number(column.mark.text.rstrip("+ ")) for column in columns if column.mark]
    steps = {None if a is None or b is None else b - a for a, b in pairwise(tops)}
    like_ages = steps == {1} and (tops[0] or 0) <= _OLDEST_FIRST_AGE
    if table.holding("length", "lower"):
        field, other = ("age", "month") if like_ages and context.subject == "stock" else ("month", "age")
    else:
        aged = like_ages and not table.holding("age") and context.subject == "stock"
        field, other = ("age", "length") if aged else ("length", "age")
    melted = _melt(table, columns, TOP_ROW, field, "catch", context)
    for top in (column for column in melted.columns if column.name == TOP_ROW and column.certainty):
        answers = read_as(field, TOP_ROW), read_as(other, TOP_ROW)
        context.ask("layout_numbers_across", *answers, column=top, headings=[c.name for c in columns], field=field)
    return melted


def samples_across(table: Table, context: Context) -> Table | None:
    """A column for each date, year or sex: of counts beside a column of classes, or else of single lengths."""
    field = "catch" if table.holding("age", "length", "lower") else "length"
    for kind in "date", "year", "elapsed", "sex":
        columns = [c for c in _marked(table, kind) if not c.meaning.senses or field in c.meaning.fields]
        fish = table.holding("age") and table.holding("length", "weight")
        if len(columns) < (2 if fish else 1) or (field == "catch" and _has_counts(table)):
            continue
        note_across(columns, "layout_numbers" if field == "catch" else "layout_single_lengths", context)
        if table.holding("age") and any((column.numbers % 1).any() for column in columns):
            context.ask("layout_numbers_not_whole", read_as("length", VALUES), read_as("catch", VALUES))
        name = "day" if kind == "elapsed" else kind
        return _melt(table, columns, name, name, field, context)
    return None


def stated_together(table: Table, context: Context) -> Table | None:
    """--column names several columns for one field."""
    for field in "catch", "length":
        columns = [c for c in table.columns if c.certainty == Certainty.STATED and field in c.meaning.fields]
        if len(columns) > 1:
            note_across(columns, "layout_one_sample", context)
            return melt(table, table.without(columns), (([], [as_values(c, field, context)]) for c in columns), context)
    return None


def _marked(table: Table, kind: str) -> list[Column]:
    """Those with words under them are something else."""
    return [c for c in table.columns if c.mark and c.mark.kind == kind and (c.has_numbers or not c.distinct)]


def _has_counts(table: Table) -> bool:
    return any(c.certainty < Certainty.LOOSE and "total" not in c.ideas for c in table.holding("catch"))


def _melt(table: Table, columns: list[Column], heading: str, field: str, values: str, context: Context) -> Table:
    """A column of totals beside them is left out."""
    sums = np.nansum([column.rough for column in columns], axis=0)
    totals = [c for c in table.without(columns) if c.holds("catch") or np.allclose(c.rough, sums, rtol=1e-3)]
    blocks = (
        ([constant(table, heading, c.mark.text, field, context)], [as_values(c, values, context)])
        for c in columns
        if c.mark
    )
    return melt(table, table.without([*columns, *totals]), blocks, context)
