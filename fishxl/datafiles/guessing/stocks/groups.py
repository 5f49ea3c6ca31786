"""Species, sexes, sites and years in a survey: which may be pooled, and which stop the import."""

import re

import numpy as np
import pandas as pd

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.offers import few_valued, is_names
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in, is_bystander
from fishxl.datafiles.remarks import (
    Unreadable,
    only_rows,
    pool,
)
from fishxl.datafiles.reshaping.selecting import is_pooled
from fishxl.datafiles.table import Column
from fishxl.datafiles.tidying.values import Values

_POOLED = "sex", "site", "year", "gear"
_MOST_COMPARED, _FEWEST_COMPARED = 12, 5
_APART = 0.15  # of the mean length at an age
_APART_UNAGED = 0.3  # of the length of the longest fish
_LATIN = re.compile(
    r"[A-Z]([a-z]+(us|a|o|is|es|as|ax|ox|er|ys|on|ops|um)|\.)[ _][a-z]{3,}(us|a|is|um|ae|i|o|er|ax|ar|es|ss)"
)


def read_groups(values: Values) -> np.ndarray:
    """Each row's group, for comparing growth: as --column says, or the species if they are pooled, or the sex."""
    table, context = values.table, values.context
    species = [column for column in table.columns if _holds_species(column, context)]
    parts = table.holding("part")
    for columns, code in (species, "survey_several_species"), (parts, "survey_several_tables"):
        mixed = [column for column in columns if len(column.labels) > 1]
        if mixed and not any(is_pooled(column, table, context) for column in columns):
            name, labels = mixed[0].name, mixed[0].labels
            raise Unreadable(
                code, answers=[*only_rows(name, labels), pool(name)], column=mixed[0], count=len(labels), names=labels
            )
    keys = [values.column("age")] if values.has("age") else []
    timed = TIMES if context.subject == "lengths" else ()
    known = [column for column in table.holding(*_POOLED) if not column.holds(*timed) and column not in keys]
    unknown = [
        column for column in few_valued(table.columns) if not column.meaning.fields and not column.meaning.ignored
    ]
    unknown = [column for column in unknown if not column.is_numeric and not is_bystander(column.heading)]
    for column in dict.fromkeys([*species, *parts, *known, *unknown]):
        _note_pooled(column, values)
    for name in "group", "species", "sex":
        if values.has(name) and 1 < len(values.column(name).labels) <= _MOST_COMPARED and not timed:
            groups = values.labels(name)
            groups[~values.column(name).filled] = None
            return groups
    return values.labels("group")


def _holds_species(column: Column, context: Context) -> bool:
    """By its heading, which may be as vague as "Fish" or "Name", or by its Latin names."""
    ideas, readings = ideas_in(column.heading), column.meaning.senses
    if column.meaning.ignored or (not readings and is_refused("species", context)):
        return False
    if any(r.field == "species" and r.certainty < Certainty.LOOSE for r in readings) or (
        "species" in ideas and not readings
    ):
        return True
    if not is_names(column) or any(reading.certainty == Certainty.STATED for reading in readings):
        return False
    return (bool(ideas) and ideas <= {"fish", "id", "type"} and ideas != {"type"}) or (
        not column.holds(*_POOLED) and all(map(_LATIN.fullmatch, column.labels))
    )


def _note_pooled(column: Column, values: Values) -> None:
    if len(labels := column.labels) < 2:
        return
    answers = (
        [] if is_pooled(column, values.table, values.context) else [*only_rows(column.name, labels), pool(column.name)]
    )
    may_be_stocks = answers and not column.holds("sex", "year", "gear", "part")
    if may_be_stocks and (column.ideas == {"stock"} or _differ(column, values)):
        values.context.ask("survey_groups_differ", *answers, column=column, names=labels)
    else:
        values.context.note("survey_pooled", *answers[:-1][:3], column=column, names=labels)


def _differ(column: Column, values: Values) -> bool:
    """In length at age; with no ages, in their longest fish."""
    if not values.has("length"):
        return False
    lengths, groups = pd.Series(values.column("length").rough), column.codes
    if values.has("age"):
        relative = (lengths / lengths.groupby(values.column("age").rough // 1).transform("mean")).groupby(groups)
        means = relative.mean()[relative.count() >= _FEWEST_COMPARED]
        return bool(means.max() - means.min() > _APART)
    caught = lengths.where(values.column("catch").rough > 0) if values.has("catch") else lengths
    longest = caught.groupby(groups).quantile(0.95)[caught.groupby(groups).count() >= 2 * _FEWEST_COMPARED]
    return bool(longest.min() < (1 - _APART_UNAGED) * longest.max())


def has_groups(values: Values) -> bool:
    """Whether some column explains why an age or a class has several rows."""
    columns = values.table.holding(*_POOLED, *TIMES, "species", "part", "group", "age")
    return any(len(column.labels) > 1 for column in columns if not column.holds("age") or values.has("length"))
