"""What a cell can hold, and how one is read as a number, a date or a label."""

import datetime as dt
import math
import re
from decimal import Decimal
from numbers import Real

from fishxl.core.classes import open_bound
from fishxl.core.errors import DomainError, FishxlError, InputError, NoAnswerError, doubt
from fishxl.core.notices import Place
from fishxl.core.units import DAY_ZERO

Cell = float | str | bool | None
Result = float | str | list[list[float | str]]

ERRORS = ("#VALUE!", "#NUM!", "#N/A")
# A host that cuts a whole column short puts this in one last row.
END_OF_COLUMN = "#END_OF_COLUMN!"
# The most characters that Excel takes in one cell of a table result.
LONGEST_TEXT = 255

_KINDS = dict(zip(ERRORS, (InputError, DomainError, NoAnswerError), strict=True))
_ERROR = re.compile(r"#(N/A|GETTING_DATA|[A-Z][A-Z/_0]*[!?])|Err:\d{3}")

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_LOOKALIKES = str.maketrans("\u00a0\u202f\u2009\u2212\u2019", "   -'")


def error_text(error: FishxlError) -> str:
    return next(text for text, kind in _KINDS.items() if isinstance(error, kind))


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_heading(cell: object) -> bool:
    """Words, as at the top of a column. A mistyped number is no heading."""
    return isinstance(cell, str) and cell.strip().lstrip("(")[:1].isalpha() and not _ERROR.fullmatch(cell)


def _refuse_error(cell: object) -> None:
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        raise _KINDS.get(cell, InputError)("cell_holds_error", error=cell)


def number(cell: object, name: str) -> float:
    """A cell as a number, or NaN if it is blank. An error lacks its place, which the caller knows."""
    if is_blank(cell):
        return math.nan
    _refuse_error(cell)
    if isinstance(cell, str):
        value = _from_text(cell, name)
    elif isinstance(cell, dt.date):
        value = _serial(cell)
    elif isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
        raise InputError("cell_not_a_number", value=str(cell).upper()[:30])
    else:
        value = float(Decimal(cell) if isinstance(cell, int) else cell)
    if not math.isfinite(value):
        raise DomainError("cell_not_finite")
    return value


def _serial(day: dt.date) -> float:
    moment = day.replace(tzinfo=None) if isinstance(day, dt.datetime) else dt.datetime.combine(day, dt.time())
    return (moment - DAY_ZERO) / dt.timedelta(days=1)


def _from_text(cell: str, name: str) -> float:
    text = cell.translate(_LOOKALIKES).strip()
    scale = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").rstrip()
    if _TWO_READINGS.fullmatch(text):
        readings = text.replace(",", "."), re.sub("[.,]", "", text)
        if "," in text:
            raise InputError("cell_two_readings", text=text, readings=readings)
        doubt("cell_read_with_point", Place(name), text=text, readings=readings)
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", ".")) / scale
    if grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}") / scale
    raise InputError("cell_is_text", text=cell.strip())


def day(cell: object, name: str) -> float:
    """A date as its serial number. Of text dates only the ISO form is unambiguous."""
    if isinstance(cell, str) and re.fullmatch(r"\s*\d+([-/.])\d+\1\d+\s*", cell):
        try:
            return _serial(dt.date.fromisoformat(cell.strip()))
        except ValueError:
            raise InputError("cell_not_a_date", text=cell.strip()) from None
    return number(cell, name)


def size_class(cell: object, name: str) -> float | str:
    """A class of age or length. An open one, such as "8+" or ">45", stays text for the core to read."""
    text = cell.translate(_LOOKALIKES) if isinstance(cell, str) else ""
    return number(cell, name) if open_bound(text) is None else text


def label(cell: object) -> float | str | None:
    """A cell that names something, or None if it is blank."""
    if is_blank(cell):
        return None
    _refuse_error(cell)
    return cell.strip() if isinstance(cell, str) else number(cell, "")
