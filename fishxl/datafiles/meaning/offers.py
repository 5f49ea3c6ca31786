"""Which of the columns that were not understood might hold a field that is wanted."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence

import numpy as np

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import fields
from fishxl.datafiles.meaning.units import COUNT, PERCENT
from fishxl.datafiles.meaning.vocabulary import Certainty, chief_ideas, ideas_in
from fishxl.datafiles.remarks import (
    Answer,
    read_as,
    together,
)
from fishxl.datafiles.table import Column

MOST_GROUPS = 12
_LOOKED_AT = 500  # values of a column
_TIMES = {"year": (1900, 2100), "quarter": (1, 4), "month": (0, 120), "week": (0, 520)}
_RELATED = {"weight": {"sample"}, "day": {"sample"}, "number": {"alive", "count", "population"}}


def offer_columns(field: str, columns: Iterable[Column], context: Context, most: int = 4) -> list[Answer]:
    return [read_as(field, column.name) for column in candidates(field, columns, context)[:most]]


def candidates(field: str, columns: Iterable[Column], context: Context) -> list[Column]:
    """The likeliest first: by the words of their headings, and then by how their values behave."""
    field = field.removeprefix("first_").removeprefix("last_")
    ideas = chief_ideas(field, context.farm) | _RELATED.get(field, set())
    scores = {
        column: likeness + 2 * bool(ideas & ideas_in(column.heading))
        for column in columns
        if _is_free(column) and (likeness := _likeness(field, column, context)) >= 1
    }
    return sorted(scores, key=lambda column: -scores[column])


def _is_free(column: Column) -> bool:
    return column.certainty >= Certainty.LOOSE and not column.meaning.ignored


def holds_dates(column: Column) -> bool:
    values = column.distinct[:_LOOKED_AT]
    return bool(values) and all(isinstance(v, dt.date) or re.match(r"\d+[-/. ]\w+[-/. ]\d+", str(v)) for v in values)


def is_names(column: Column) -> bool:
    """Whether it holds a few words over and over, as one of species does and one of tags does not."""
    return bool(few_valued([column])) and not re.search(r"\d", "".join(column.labels))


def guesses(wanted: Sequence[str], columns: Sequence[Column], context: Context) -> list[Answer]:
    """The likeliest columns for all the wanted fields at once, and then other columns for the first of them."""
    free, picks = list(columns), []
    for field in wanted:
        if likely := candidates(field, free, context):
            picks.append(read_as(field, likely[0].name))
            free.remove(likely[0])
    if not picks:
        return []
    others = [choice for choice in offer_columns(wanted[0], columns, context) if choice != picks[0]]
    return [together(*picks), *others]


def could_hold(field: str, column: Column, context: Context) -> bool:
    """Whether its values could be that field. A column whose heading names the field always could."""
    return field in column.meaning.fields or _likeness(field, column, context) > 0


def _likeness(field: str, column: Column, context: Context) -> float:
    """0 if the column cannot hold the field, and up to 2 if it looks just like it."""
    if not column.distinct:
        return 0
    if "dates" not in column.parsed:
        column.parsed["dates"] = holds_dates(column)
    kind, dated = fields(context.farm)[field], column.parsed["dates"]
    if field in ("date", "death_date") or dated:
        return 2 * (dated and field in ("date", "death_date"))
    if kind == "label":
        few = len(column.distinct) <= len(column.cells) / 2
        named = field in ("pond", "tag") and (column.is_whole or not column.is_numeric)
        return 2 - column.has_numbers / 2 if few and len(column.distinct) > 1 else 0.5 * (named or few)
    if not column.is_numeric:
        return 0.5 * (kind == "time" and not column.has_numbers and len(column.distinct) <= 60 and field != "year")
    numbers, whole = column.numbers[:_LOOKED_AT], column.is_whole
    rises = float((np.diff(numbers) > 0).sum() / numbers.size)
    if kind is COUNT:
        return whole * (2 - rises) if context.farm else 1 + whole / 2
    if field == "age":
        return float((numbers.max() <= 150) * (1 + whole / 2 + (numbers.min() <= 3) / 2))
    if kind == "time":
        lowest, highest = _TIMES.get(field, (0, 5000))
        numbers_the_rows = numbers.size > 3 and np.array_equal(numbers, np.arange(numbers.size) + 1)
        return float(
            whole * (lowest <= numbers.min() and numbers.max() <= highest and not numbers_the_rows) * (1 + rises)
        )
    return 0 if kind is PERCENT and numbers.max() > 100 else 1 + (not whole) / 2 + rises / 2


def few_valued(columns: Iterable[Column]) -> list[Column]:
    """Columns that sort nearly every row into a few groups."""
    return [
        column
        for column in columns
        if 1 < len(column.distinct) <= min(MOST_GROUPS, len(column.cells) / 2)
        and column.cells.count("") <= len(column.cells) / 5
    ]
