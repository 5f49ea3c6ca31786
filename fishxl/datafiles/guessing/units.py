"""Finding the unit of each column, from --unit, its heading, the row below that, or its cells."""

import re
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.guessing.matching import Match
from fishxl.datafiles.meaning.counts_per_weight import as_size
from fishxl.datafiles.meaning.fields import FOLLOW_WEIGHT, WEIGHINGS
from fishxl.datafiles.meaning.stated import stated_unit
from fishxl.datafiles.meaning.units import COUNT, COUNTS_PER_WEIGHT, Scale, is_a_unit
from fishxl.datafiles.meaning.vocabulary import LONGEST, spelling, words
from fishxl.datafiles.remarks import (
    Unreadable,
    in_unit,
    no_column,
    read_as,
)
from fishxl.datafiles.sheets import Cell, is_missing, rough_number
from fishxl.datafiles.table import Column, Table

_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d_]+\d?|%)\.?")
_FAMILY = {
    **dict.fromkeys((*WEIGHINGS, *FOLLOW_WEIGHT, "harvest_biomass"), "weight"),
    **dict.fromkeys(("lower", "upper"), "length"),
    **dict.fromkeys(("daily_feed", "total_feed"), "feed"),
}


def family(field: str) -> str:
    """The field whose --unit covers this one."""
    return _FAMILY.get(field, field)


def spelled(unit: str) -> str:
    return unit.replace("fish", "fish/") if unit in COUNTS_PER_WEIGHT else unit


def without_units(column: Column, quantity: Scale) -> Column:
    """Move the units of cells such as "250 g" and "95%" aside."""
    split: dict[Cell, tuple[str, str]] = {}
    for cell in column.distinct:
        short = isinstance(cell, str) and len(cell) < 40 and rough_number(cell) is None
        if short and (parts := _WITH_UNIT.fullmatch(str(cell))) and spelling(parts[2]) in quantity.factors:
            split[cell] = parts[1], spelling(parts[2])
    if not split:
        return column
    before = column.units or [""] * len(column.cells)
    pairs = [split.get(cell, (cell, unit)) for cell, unit in zip(column.cells, before, strict=True)]
    return replace(column, cells=[cell for cell, _ in pairs], units=[unit for _, unit in pairs])


def unit_given(field: str, match: Match, quantity: Scale, table: Table, context: Context) -> tuple[str, bool]:
    """The column's unit, or "" if nothing states it, and whether that holds even for cells with their own."""
    column, own = match.column, spelling(stated_unit(field, context))
    under = "" if is_missing(column.below) else str(column.below)[:LONGEST]
    below = as_size(under)[1] or quantity.unit_in(words(under))
    stated = [unit for unit in dict.fromkeys([match.sense.unit, below, *(column.units or ())]) if unit]
    known = [unit for unit in stated if unit in quantity.factors]
    if told := own or ("" if known else spelling(stated_unit(family(field), context))):
        if differing := [unit for unit in known if quantity.factors[unit] != quantity.factors[told]]:
            context.ask("unit_overruled", column=column, marked=spelled(differing[0]), unit=spelled(told))
        return told, True
    answers = [in_unit(field, unit) for unit in quantity.choices[:3]]
    for unit in stated:
        if unit not in known and unit in COUNTS_PER_WEIGHT:
            answers = [read_as("mean_weight", column.name)] * context.farm
            raise Unreadable(
                "unit_only_for_means",
                table.header_line,
                answers=[*answers, no_column(field)],
                column=column,
                unit=spelled(unit),
            )
        if unit not in known and quantity is COUNT and is_a_unit(unit):
            raise Unreadable(
                "unit_of_no_count", table.header_line, answers=[no_column(field)], column=column, unit=unit
            )
        if unit not in known:
            raise Unreadable(
                "unit_unknown",
                table.header_line,
                answers=[*answers, no_column(field)],
                column=column,
                unit=unit,
                units=quantity.choices,
            )
    if below and match.sense.unit and quantity.factors[below] != quantity.factors[match.sense.unit]:
        raise Unreadable(
            "unit_twice", table.header_line, answers=[in_unit(field, unit) for unit in known[:2]], column=column
        )
    if known:
        return known[0], False
    _refuse_unit_in_title(field, column, quantity, table)
    return "", False


def _refuse_unit_in_title(field: str, column: Column, quantity: Scale, table: Table) -> None:
    """A title such as "Weights in kg" may or may not speak of this column."""
    if field in FOLLOW_WEIGHT:
        return
    for line, cells in table.titles:
        for at, cell in enumerate(cells):
            named = re.findall(r"(?i)(?:\bin |[(\[]|units?: ?)(\w+)", str(cell)[:300])
            for unit in map(spelling, [*named, str(cell)] if at == column.place else named):
                if quantity.factors.get(unit, 1) != 1:
                    answers = in_unit(field, unit), in_unit(field, quantity.choices[0])
                    raise Unreadable("unit_in_title", line, answers=answers, column=column, title=str(cell))
