"""A table's values by field. A column is read only when a rule asks for it, so the others can hold anything."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishxl.datafiles.context import Context
from fishxl.datafiles.guessing.matching import Match, is_part, match_columns
from fishxl.datafiles.guessing.units import spelled, unit_given, without_units
from fishxl.datafiles.meaning.fields import AMOUNTS, FOLLOW_WEIGHT, fields
from fishxl.datafiles.meaning.units import COUNTS_PER_WEIGHT, Scale
from fishxl.datafiles.meaning.vocabulary import Certainty, Sense
from fishxl.datafiles.remarks import (
    Line,
    Unreadable,
    add_up,
    in_unit,
    no_column,
    read_as,
    spoken,
)
from fishxl.datafiles.sheets import Cell
from fishxl.datafiles.table import Column, Table
from fishxl.datafiles.tidying.cells import Cells
from fishxl.datafiles.tidying.labels import read_labels
from fishxl.datafiles.tidying.numbers import decimal_marks, read_numbers

Floats = NDArray[np.float64]
_FOLLOWS = dict.fromkeys(FOLLOW_WEIGHT, ("mean_weight", "weight")) | {"var_number": ("number",), "upper": ("lower",)}


class Values:
    def __init__(self, table: Table, context: Context) -> None:
        self.table, self.context = table, context
        self.matches = match_columns(table, context)
        self.read: dict[str, Column] = {}
        self.assumed: dict[str, str] = {}  # units that were worked out, not stated
        self.measures: list[Column] = []  # a trial's own
        self._numbers: dict[str, Floats] = {}
        self._written: dict[str, Floats] = {}

    def has(self, *names: str) -> bool:
        """Whether there is a column for any of these fields."""
        return any(name in self.matches for name in names)

    def column(self, name: str) -> Column:
        return self.matches[name].column

    def heading(self, name: str) -> str:
        return self.column(name).called

    def certainty(self, name: str) -> Certainty:
        return self.matches[name].sense.certainty

    def move(self, old: str, new: str | None) -> None:
        """The column turns out to hold another field, or none."""
        match = self.matches.pop(old)
        column = self.read.pop(old, match.column)  # as the table has it, with its cells' units
        self._written.pop(old, None)
        self._numbers.pop(old, None)
        if new:
            self.matches[new] = Match(column, match.sense._replace(field=new), [], match.parts)

    def give(self, name: str, column: Column, certainty: Certainty = Certainty.LOOSE) -> None:
        self.matches[name] = Match(column, Sense(certainty, 0, name), [])

    def set_numbers(self, name: str, numbers: Floats) -> None:
        """From now on ``numbers`` gives these."""
        self._numbers[name] = numbers

    def field_of(self, column: Column, so_far: bool = False) -> str:
        """What it was read as, or ``so_far`` what it is taken for."""
        for name, match in self.matches.items():
            if column in (self.read.get(name, match.column), *self._parts([name])) and (so_far or name in self.read):
                return name
        return "measure" if column in self.measures else ""

    def unread(self) -> list[Column]:
        return self.table.without([*self.read.values(), *self._parts(self.read), *self.measures])

    def spare(self) -> list[Column]:
        """The columns that no field has any claim on."""
        claimed = (m.column for m in self.matches.values() if m.sense.certainty < Certainty.DOUBTFUL)
        return [
            column
            for column in self.table.without([*claimed, *self.read.values(), *self._parts(self.matches)])
            if (column.heading or column.place == 0 or not self.table.header_line) and not column.meaning.ignored
        ]

    def lines(self, rows: NDArray[np.bool_] | NDArray[np.int64]) -> list[Line]:
        return [self.table.lines[row] for row in np.arange(len(self.table.lines))[rows]]

    def cells(self, name: str) -> Cells:
        if name not in self.read:
            self._settle_rivals(name)
            if self.is_measure(name):
                match = self.matches[name]
                self.read[name] = match.column
                joined = *match.column.joined, *(each for part in self._parts([name]) for each in part.names)
                column = replace(without_units(match.column, self.scale(name)), joined=joined)
                self.matches[name] = match._replace(column=column)
            column = self.column(name)
            self.read.setdefault(name, column)
            self._cells(name, column.cells).refuse_errors()
        return self._cells(name, self.column(name).cells)

    def labels(self, name: str) -> NDArray[np.object_]:
        absent = [None] * len(self.table.lines)
        return np.array(read_labels(self.cells(name), self.context) if self.has(name) else absent, object)

    def numbers(self, name: str) -> Floats:
        """In the templates' unit. All are NaN if there is no such column."""
        if not self.has(name):
            return np.full(len(self.table.lines), np.nan)
        if name in self._numbers:
            return self._numbers[name]
        numbers = self.converted(name, self.as_written(name))
        for sense, column in self.matches[name].parts:
            more = self._part(name, Match(column, sense, []))
            # A blank is no feed and no deaths, but a count with a part missing is no count.
            numbers = numbers + more if name == "number" else np.fmax(numbers + more, np.fmax(numbers, more))
        self._numbers[name] = numbers
        return numbers

    def _part(self, name: str, match: Match) -> Floats:
        part = Values(self.table.having([]), self.context)
        part.matches, part.assumed, part._marks = {name: match}, {name: self.unit(name)}, self._marks
        return part.numbers(name)

    def _parts(self, names: Iterable[str]) -> list[Column]:
        return [column for name in names for _, column in self.matches[name].parts]

    def as_written(self, name: str) -> Floats:
        if name not in self._written:
            self._written[name] = self.parse(name, self.cells(name).cells)
            self.cells(name).note_missing(self.context)
        return self._written[name]

    def parse(self, name: str, cells: list[Cell]) -> Floats:
        column = self._cells(name, cells)
        return np.array(read_numbers(column, self.table.delimiter, lambda: self._marks, self.context), float)

    def converted(self, name: str, numbers: Floats) -> Floats:
        """Rounded to the digits of a spreadsheet, so that 123 mm are 12.3 cm and not 12.300000000000001."""
        quantity, unit, own = self.scale(name), self.unit(name), self.column(name).units
        at, units = pd.factorize(np.array(own if own and not self._stated(name)[1] else [unit], object))
        factors = np.array([quantity.factors.get(each or unit, 1) for each in units])[at]
        if (counts := np.array([(each or unit) in COUNTS_PER_WEIGHT for each in units])[at]).any():
            numbers = np.divide(1, numbers, out=numbers.copy(), where=counts & (numbers > 0))
        if (factors == 1).all():
            return numbers
        products, at = np.unique(numbers * factors, return_inverse=True)
        return np.array([float(f"{x:.15g}") for x in products])[at]

    def unit(self, name: str) -> str:
        """As stated or worked out, or that of the column that it follows, or else ""."""
        leaders = [leader for leader in _FOLLOWS.get(name, ()) if leader in self.read]
        if own := self._stated(name)[0] or self.assumed.get(name, ""):
            return own
        if (led := "".join(map(self.unit, leaders[:1]))) in COUNTS_PER_WEIGHT:
            units = (unit for unit in ("g", "kg", spelled(led)) if unit in self.scale(name).choices)
            answers = [*(in_unit(name, unit) for unit in units), no_column(name)]
            raise Unreadable(
                "unit_follows_a_count",
                self.table.header_line,
                answers=answers,
                column=self.column(name),
                other=self.column(leaders[0]),
                unit=spelled(led),
            )
        return led

    def _cells(self, name: str, cells: list[Cell]) -> Cells:
        column = self.column(name)
        return Cells(name, column, self.table.lines, cells)

    def _stated(self, name: str) -> tuple[str, bool]:
        self.cells(name)
        known, key = self.column(name).parsed, f"unit of {name}"
        if key not in known:
            known[key] = unit_given(name, self.matches[name], self.scale(name), self.table, self.context)
        return known[key]

    def is_measure(self, name: str) -> bool:
        return isinstance(fields(self.context.farm)[name], Scale)

    def scale(self, name: str) -> Scale:
        quantity = fields(self.context.farm)[name]
        assert isinstance(quantity, Scale)
        return quantity

    @cached_property
    def _marks(self) -> set[str]:
        names = list(filter(self.is_measure, self.matches))
        measures = [*map(self.column, names), *self._parts(names)]
        return decimal_marks(cell for column in measures for cell in column.distinct)

    def _settle_rivals(self, name: str) -> None:
        column, sense, rivals, parts = self.matches[name]
        if self.has("second"):  # both factors are used, so which comes first changes no answer
            rivals = [rival for rival in rivals if rival[1] is not self.column("second")]
        twins = [other for its, other in rivals if its[:2] == sense[:2] and other.cells != column.cells]
        if twins and self.is_measure(name) | (sense.certainty < Certainty.LOOSE):
            both = [column, *twins]
            names = [each.name for each in both]
            each = [read_as(name, n) for n in names[:4]]
            summed = [add_up(name, *names)] * (name in AMOUNTS)
            raise Unreadable(
                "column_rivals",
                self.table.header_line,
                answers=each + summed,
                column=column,
                headings=names,
                field=spoken(name),
            )
        if parts and sense.certainty != Certainty.STATED:
            headings = [each.name for each in (column, *self._parts([name]))]
            self.context.remark(
                not is_part(column),
                "column_added_up",
                read_as(name, *column.names),
                column=column,
                headings=headings,
                field=spoken(name),
            )
        if sense.certainty == Certainty.DOUBTFUL and (column.mark or name == "date"):
            self.context.ask("column_doubtful", no_column(name), column=column, field=spoken(name))
        if others := [
            other for its, other in rivals if its.certainty <= max(sense.certainty, Certainty.SURE) and sense.certainty
        ]:
            answers = (read_as(name, other.name) for other in others[:3])
            asked = name not in ("length", "date") and sense.certainty != Certainty.NAME
            facts = {"column": column, "field": spoken(name), "others": [other.name for other in others]}
            self.context.remark(asked, "column_preferred", *answers, **facts)
