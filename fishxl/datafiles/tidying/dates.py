"""Dates, however they are spelled. The time of day is dropped."""

import calendar
import datetime as dt
import re
from contextlib import suppress

from fishxl.core.units import DAY_ZERO
from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.vocabulary import month_number
from fishxl.datafiles.remarks import (
    Answer,
    Unreadable,
    say,
)
from fishxl.datafiles.sheets import Cell, plain
from fishxl.datafiles.tidying.cells import Cells

Readings = dict[str, dt.date]  # a cell's date under each order, "day" or "month" first, that it allows

_ORDERS = ("day", "month")
_YEARS = range(1900, 2101)
_SERIALS = range(10_000, 73_416)  # 1927 to 2100; smaller numbers are days of a trial, or years
_SERIAL_ZERO = DAY_ZERO.date()
_TIME = re.compile(r"(?<!\d)t?\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|gmt)? ?([-+]\d\d:?\d\d)?")
_FILLER = re.compile(r"st|nd|rd|th|er|t|of|de|at|年|月|日|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?")


def read_dates(column: Cells, context: Context) -> list[dt.date | None]:
    readings = {cell: _readings(cell) for cell in column.distinct()}
    for cell, ways in readings.items():
        if not ways:
            raise column.refusal("date_unknown", cell)
    _refuse_half_converted(column, readings)
    order = context.options.date_order or _order_shown(column, readings)
    for cell, ways in readings.items():
        if order not in ways:
            raise column.refusal("date_other_order", cell, order=order)
    if any(len(ways) == 1 for ways in readings.values()):
        context.record(found=("--date-order", order))
    dates = {cell: ways[order] for cell, ways in readings.items()}
    for cell, date in dates.items():
        if isinstance(cell, str) and (str(date.year) not in plain(cell) or len(_parts(cell)) == 2):
            context.note("date_example", value=cell, date=_spelled(date))
            break
    return [dates.get(cell) for cell in column.cells]


def is_date(cell: Cell) -> bool:
    return bool(_readings(cell))


def without_year(cell: Cell) -> tuple[int, int | None] | None:
    """The month of "March" or "15 Mar", with any number beside it."""
    parts = _parts(str(cell))
    months = [month_number(part) for part in parts if not part.isdecimal()]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if len(months) != 1 or not months[0] or len(numbers) > 1 or any(number > 99 for number in numbers):
        return None
    return months[0], numbers[0] if numbers else None


def _order_shown(column: Cells, readings: dict[Cell, Readings]) -> str:
    proofs = {next(iter(ways)): cell for cell, ways in reversed(readings.items()) if len(ways) == 1}
    if len(proofs) == 2:
        raise Unreadable(
            "date_both_orders",
            *(column.line_of(proofs[order]) for order in _ORDERS),
            column=column.column,
            day=proofs["day"],
            month=proofs["month"],
        )
    if proofs:
        return next(iter(proofs))
    if pattern := re.search(r"(?i)\b(?:(dd?\W?mm?)|mm?\W?dd?)\W?[ya]{2,4}\b", column.column.heading):
        return "day" if pattern[1] else "month"
    for cell, ways in readings.items():
        if ways["day"] != ways["month"]:
            dates = {order: _spelled(ways[order]) for order in _ORDERS}
            answers = (
                Answer(say("answer_it_is", value=date), ("--date-order", order)) for order, date in dates.items()
            )
            raise column.refusal("date_which_order", cell, *answers, **dates)
    return "day"


def _refuse_half_converted(column: Cells, readings: dict[Cell, Readings]) -> None:
    """A spreadsheet set to the other order swaps the dates that it can, and leaves the rest as text."""
    texts = [cell for cell, ways in readings.items() if len(ways) == 1]
    dates = [cell for cell in readings if isinstance(cell, dt.date)]
    swapped = [date for date in dates if date.day != date.month]
    if texts and swapped and all(date.day <= 12 for date in dates):
        raise column.refusal("date_swapped", swapped[0], text=texts[0])


def _readings(cell: Cell) -> Readings:
    if isinstance(cell, dt.date):
        return _possible(dict.fromkeys(_ORDERS, (cell.year, cell.month, cell.day)))
    text = plain(str(cell))
    if serial := re.fullmatch(r"(\d{5})([.,]\d*)?", text):
        days = int(serial[1])
        return _readings(_SERIAL_ZERO + dt.timedelta(days)) if days in _SERIALS else {}
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(\.0)?", text):
        text = "-".join(compact.groups()[:3])
    return _possible(_candidates(text))


def _parts(text: str) -> list[str]:
    parts = re.findall(r"\d+|[^\W\d_]+", _TIME.sub(" ", plain(text[:80]).casefold()))
    return [part for part in parts if not _FILLER.fullmatch(part)]


def _candidates(text: str) -> dict[str, tuple[int, int, int]]:
    """Year, month and day under each order. A month with no day stands for its first day."""
    parts = _parts(text)
    digits = [part for part in parts if part.isdecimal()]
    months = [month_number(part) for part in parts if not part.isdecimal()]
    numbers = [int(part) for part in digits]
    match [4 if len(part) == 4 else 2 if len(part) <= 2 else 0 for part in digits], months:
        case [4, 2, 2], []:
            date = numbers[0], numbers[1], numbers[2]
        case [2, 2, 2 | 4], [] if len(digits[2]) > 1:
            year = _year(digits[2])
            return {"day": (year, numbers[1], numbers[0]), "month": (year, numbers[0], numbers[1])}
        case [2, 2 | 4], [month]:
            date = _year(digits[1]), month, numbers[0]
        case [4, 2], [month]:
            date = numbers[0], month, numbers[1]
        case [4, 2], [] if not re.fullmatch(r"\d+[.,]\d+", text):
            date = numbers[0], numbers[1], 1
        case [2, 4], [] if not re.fullmatch(r"\d+[.,]\d+", text):
            date = numbers[1], numbers[0], 1
        case [4], [month]:
            date = numbers[0], month, 1
        case _:
            return {}
    return dict.fromkeys(_ORDERS, date)


def _possible(candidates: dict[str, tuple[int, int, int]]) -> Readings:
    readings = {}
    for order, (year, month, day) in candidates.items():
        with suppress(ValueError):
            if year in _YEARS:
                readings[order] = dt.date(year, month, day)
    return readings


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 69 else 1900)


def _spelled(date: dt.date) -> str:
    return f"{date.day} {calendar.month_name[date.month]} {date.year}"
