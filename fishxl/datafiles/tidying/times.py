"""When each row was sampled: from dates, from year, month and day, or from numbered days, weeks or months."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.marks import QUARTER
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.units import DAYS_IN
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas, words
from fishxl.datafiles.remarks import (
    Unreadable,
    read_as,
    say,
)
from fishxl.datafiles.sheets import Cell, as_text, is_missing, rough_number
from fishxl.datafiles.table import keys_of
from fishxl.datafiles.tidying.dates import is_date, read_dates, without_year
from fishxl.datafiles.tidying.values import Floats, Values

_LETTERS = {"d": "day", "j": "day", "h": "day", "w": "week", "m": "month", "doc": "day"}
_EARLY_DAYS = 14  # a date with no year that is this little before the first is of the same year


class Times(NamedTuple):
    """Days since 1970 if there is a calendar, and otherwise since some day 0."""

    days: Floats
    calendar: bool
    field: str  # the one that most tells the rows apart

    def dates(self, days: Floats) -> np.ndarray:
        """Some of the days as a frame holds them: dates, plain numbers, or blanks where only the order is known."""
        if self.field == "order":
            return np.full(len(days), np.nan)
        return days.astype("datetime64[D]").astype("datetime64[s]") if self.calendar else days

    def spelled(self, day: float) -> str:
        return str(np.datetime64(int(day), "D")) if self.calendar else say("date_numbered", day=day)


def read_times(values: Values, numbered: bool = False) -> Times | None:
    """Dates come first, unless the ``numbered`` days or weeks are wanted."""
    for name in "day", "month":
        if values.has(name) and _holds_dates(values.column(name).distinct) and not _has_sure_date(values):
            column = values.column(name)
            values.move(name, None)
            values.give("date", column, Certainty.SURE)
    if _has_sure_date(values) and not numbered:
        return _from_dates(values)
    if values.has("quarter") and not values.has("month"):
        return _from_quarters(values)
    if (
        values.has("month")
        and (values.has("year") or _is_day_of_month(values) or _is_month_of_year(values))
        and not numbered
    ):
        return _from_parts(values)
    for name in sorted(filter(values.has, DAYS_IN), key=lambda name: values.certainty(name) >= Certainty.LOOSE):
        if values.certainty(name) < Certainty.LOOSE or not values.has("date"):
            return _from_numbers(values, name)
    if values.has("date"):
        return _from_dates(values)
    if values.has("year"):
        return _from_parts(values)
    return Times(np.array(values.column("order").cells, float), False, "order") if values.has("order") else None


def find_times(values: Values) -> None:
    """Where no heading names the time, a column of dates or of "Week 4" and the like shows itself."""
    if values.has(*TIMES, "order") or is_refused("date", values.context):
        return
    for column in values.spare():
        cells = [cell for cell in column.distinct[:50] if rough_number(cell) is None]
        dated, numbered = all(map(is_date, cells)), all(_elapsed(cell, "day") is not None for cell in cells)
        if len(cells) == len(column.distinct[:50]) > 1 and all(map(without_year, cells)):
            values.give("month", column, Certainty.SURE)
            return
        if len(cells) == len(column.distinct[:50]) > 1 and (dated or (numbered and any(map(_unit_beside, cells)))):
            values.give("date" if dated else "day", column)
            return


def as_days(dates: Sequence[dt.date | None]) -> Floats:
    zero = dt.date(1970, 1, 1).toordinal()
    return np.array([date.toordinal() - zero if date else np.nan for date in dates], float)


def _has_sure_date(values: Values) -> bool:
    return values.has("date") and values.certainty("date") < Certainty.LOOSE


def _holds_dates(cells: list[Cell]) -> bool:
    return bool(cells) and (
        is_date(cells[0]) or (without_year(cells[0]) is not None and re.search(r"\d", str(cells[0])) is not None)
    )


def _is_day_of_month(values: Values) -> bool:
    days = values.column("day").numbers.tolist() if values.has("day") else []
    return bool(days) and 1 <= min(days) <= max(days) <= 31


def _is_month_of_year(values: Values) -> bool:
    """On a farm they more often count from the stocking, unless they pass through December."""
    months = [rough_number(cell) for cell in values.column("month").distinct]
    if values.has("day", "week") or not set(months) <= set(range(1, 13)):
        return False
    return not values.context.farm or (months[0] != 1 and (12, 1) in pairwise(months))


def _from_dates(values: Values) -> Times:
    column = values.cells("date")
    cells = column.distinct()
    if cells and all(QUARTER.fullmatch(str(cell).casefold()) for cell in cells):
        values.move("date", "quarter")
        return _from_quarters(values)
    if cells and all(map(without_year, cells)):
        return _from_month_names(values, "date")
    if cells and all(re.fullmatch(r"\d\d?/\d\d?|\d\d?\.\d\d?\.", str(cell)) for cell in cells):
        dated = replace(column, cells=[f"{cell}/2001" if not is_missing(cell) else cell for cell in column.cells])
        return _within_a_year(values, as_days(read_dates(dated, values.context)), "date", has_days=True)
    if cells and not any(map(is_date, cells[:20])) and _elapsed(cells[0], "day") is not None:
        answers = (read_as(name, column.column.name) for name in ("day", "week", "year"))
        raise column.refusal("date_is_a_count", cells[0], *answers)
    days = as_days(read_dates(column, values.context))
    column.note_missing(values.context)
    return Times(days, True, "date")


def _from_month_names(values: Values, name: str) -> Times:
    """Either "15 Mar", with no year, or a spreadsheet's "Mar-25", with no day."""
    column = values.cells(name)
    found = {cell: parts for cell in column.distinct() if (parts := without_year(cell))}
    numbers = [number for _, number in found.values()]
    years = all(re.fullmatch(r"[^\W\d]+\W{1,2}\d\d", str(cell)) for cell in found) and all(
        (b[1] or 0) - (a[1] or 0) == (b[0] <= a[0]) for a, b in pairwise(found.values())
    )
    try:
        dates = {
            c: dt.date(2000 + (n or 0), m, 1) if years else dt.date(2001, m, n or 1) for c, (m, n) in found.items()
        }
    except ValueError:
        raise column.refusal("date_without_year", next(iter(found))) from None
    days = as_days([dates.get(cell) for cell in column.cells])
    if years:
        values.context.ask("date_month_and_year", column=column.column, value=next(iter(found)))
        return Times(days, True, name)
    return _within_a_year(values, days, name, has_days=None not in numbers)


def _within_a_year(values: Values, days: Floats, name: str, has_days: bool) -> Times:
    """Dates of 2001 as days from 1 January. Those before the first row's belong to the next year."""
    days = days - as_days([dt.date(2001, 1, 1)])
    later = days < days[np.argmax(~np.isnan(days))] - _EARLY_DAYS
    code = "date_no_year" if has_days else "date_no_year_or_day"
    values.context.note(code, column=values.column(name))
    if later.any():
        values.context.ask("date_second_year", column=values.column(name))
    return Times(days + 365 * later, False, name)


def _from_parts(values: Values) -> Times:
    size = len(values.table.lines)
    dated = values.has("day") and values.has("month") and _is_day_of_month(values)
    years = values.as_written("year") if values.has("year") else np.full(size, 2001.0)
    months = _months(values) if values.has("month") else np.ones(size)
    parts = np.array([years, months, values.as_written("day") if dated else np.ones(size)])
    _, first, each = np.unique(keys_of(*parts), return_index=True, return_inverse=True)
    dates: dict[int, dt.date] = {}
    for row in np.sort(first).tolist():
        year, month, day = parts[:, row].tolist()
        if not np.isnan(year + month + day):
            try:
                dates[row] = dt.date(int(year) + 2000 * (year < 100), int(month), int(day))
            except (ValueError, OverflowError):
                raise Unreadable("date_impossible", values.table.lines[row], year=year, month=month, day=day) from None
    days, name = (
        as_days([dates.get(row) for row in first.tolist()])[each],
        "day" if dated else "month" if values.has("month") else "year",
    )
    if name == "month":
        values.context.note("date_first_of_month")
    return Times(days, True, name) if values.has("year") else _within_a_year(values, days, name, has_days=True)


def _from_quarters(values: Values) -> Times:
    """Each is dated by its middle. A cell may have the year too, as in "2024 Q1"."""
    column, parts = values.cells("quarter"), {}
    for cell in column.distinct():
        text = as_text(cell).casefold()
        if both := QUARTER.fullmatch(text):
            parts[cell] = float(both[1] or both[4]), int(both[2] or both[3])
        elif alone := re.fullmatch(r"\D*([1-4])\D*", text):
            parts[cell] = np.nan, int(alone[1])
        else:
            raise column.refusal("date_no_quarter", cell)
    own, quarters = np.array([parts.get(cell, (np.nan, np.nan)) for cell in column.cells]).T
    years = np.fmax(own, values.as_written("year")) if values.has("year") else np.nan_to_num(own, nan=2001)
    months = 12 * (years - 1970) + 3 * quarters - 2
    days = np.nan_to_num(months).astype("datetime64[M]").astype("datetime64[D]").astype(float) + 14 + 0 * months
    values.context.note("date_mid_quarter")
    if values.has("year") or not np.isnan(own).all():
        return Times(days, True, "quarter")
    return _within_a_year(values, days, "quarter", has_days=True)


def _months(values: Values) -> Floats:
    cells = values.cells("month")
    named = {cell: float(parts[0]) for cell in cells.distinct() if (parts := without_year(cell))}
    return values.parse("month", [named.get(cell, cell) for cell in cells.cells])


def _from_numbers(values: Values, name: str) -> Times:
    column = values.cells(name)
    cells = column.distinct()
    if cells and all(map(without_year, cells)):
        return _from_month_names(values, name)
    days = {cell: _elapsed(cell, name) for cell in cells}
    for cell, day in days.items():
        if day is None:
            raise column.refusal("date_no_count", cell, unit=name)
    if values.certainty(name) >= Certainty.LOOSE and not any(map(_unit_beside, cells)):
        answers = (read_as(other, column.column.name) for other in ("week", "month"))
        values.context.ask("date_in_days", *answers, column=column.column)
    elapsed = np.array([days.get(cell, np.nan) for cell in column.cells], float)
    if (
        values.has("year")
        and name != "month"
        and len(values.column("year").distinct) > 1
        and _restarts(elapsed, values)
    ):
        elapsed += 365 * (values.as_written("year") - np.nanmin(values.as_written("year")))
        values.context.ask("date_of_the_year", column=column.column, unit=name)
    return Times(elapsed, False, name)


def _restarts(days: Floats, values: Values) -> bool:
    """Whether the count falls back just where the year moves on, and never passes a year."""
    turns = np.diff(values.as_written("year")) == 1
    return bool(np.nanmax(days) <= 371 and turns.any() and (np.diff(days)[turns] < 0).all())


def _unit_beside(cell: Cell) -> str:
    word = "".join(words(re.sub(r"[\d.,]+", " ", str(cell))))
    unit = _LETTERS.get(word) or "".join(ideas([word]))
    return unit if unit in DAYS_IN else ""


def _elapsed(cell: Cell, unit: str) -> float | None:
    """The days that "28", "Week 4" or "J133" stand for. "Stocking" and "Initial" are day 0."""
    if (number := rough_number(cell)) is not None:
        return number * DAYS_IN[unit]
    if isinstance(cell, str) and set(ideas(words(cell))) in ({"first"}, {"stocked"}):
        return 0
    found = re.fullmatch(r"([^\d-]*|\D+)(\d{1,5}(?:[.,]\d+)?)(\D*)", cell) if isinstance(cell, str) else None
    if not found or not (_unit_beside(cell) or found[1].strip().casefold() == "t"):
        return None
    return float(found[2].replace(",", ".")) * DAYS_IN[_unit_beside(cell) or unit]
