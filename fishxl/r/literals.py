"""A Python result as R code, in ASCII and on one line."""

import datetime as dt
import math
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from fishxl.core.notices import Notice
from fishxl.core.statistics import Estimates
from fishxl.words import R, render


def literal(value: Any) -> str:
    """Tables become data frames, and so does a record of single values. Other records become lists."""
    if isinstance(value, pd.DataFrame):
        return _frame({_heading(name): column for name, column in value.items()})
    if isinstance(value, Notice):
        return text(render(value, R))
    if isinstance(value, Mapping):
        return named(value)
    if is_dataclass(value) or hasattr(value, "_asdict"):
        parts = parts_of(value)
        return _frame(parts) if all(map(_is_single, parts.values())) else named(parts)
    if isinstance(value, tuple | list) and not all(map(_is_single, value)):
        return f"list({', '.join(map(literal, value))})"
    if isinstance(value, tuple | list):
        return _vector(list(value)) if value else "character()"
    array = np.asarray(value, dtype=None if isinstance(value, np.ndarray) else object)
    vector = _vector(array.ravel(order="F").tolist())
    return f"array({vector}, c{array.shape})" if array.ndim > 1 else vector


def parts_of(record: Any) -> dict[str, Any]:
    """A record's public values. A fit's statistics stand beside its table."""
    names = [field.name for field in fields(record)] if is_dataclass(record) else record._fields
    parts = {name: getattr(record, name) for name in names if not name.startswith("_")}
    if isinstance(record, Estimates):
        parts = {"table": record.table, **record.statistics}
    return {name: part for name, part in parts.items() if not callable(part)}


def named(parts: Mapping[Any, Any]) -> str:
    return f"structure(list({', '.join(map(literal, parts.values()))}), names = {literal(list(map(_heading, parts)))})"


def text(words: str) -> str:
    """R's own escapes depend on its locale, and limit a string's length."""
    if words.isascii() and words.isprintable():
        return '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return f"intToUtf8(c({', '.join(str(ord(letter)) for letter in words)}))"


def _frame(columns: Mapping[str, Any]) -> str:
    return f"list2DF({named(columns)})"


def _is_single(value: Any) -> bool:
    return value is None or np.isscalar(value) or isinstance(value, dt.date | Enum | Notice)


def _vector(values: list[Any]) -> str:
    """The type is that of the values that are not blank."""
    filled = [x for x in values if not _is_blank(x)]
    if filled and all(isinstance(x, bool | np.bool_) for x in filled):
        return _joined("NA" if _is_blank(x) else str(bool(x)).upper() for x in values)
    if filled and all(isinstance(x, dt.date) for x in filled):
        return f"as.Date({_joined('NA' if _is_blank(x) else text(_heading(x)) for x in values)})"
    numbers = all(isinstance(x, Real) and not isinstance(x, Enum) for x in filled)
    if numbers and (filled or not any(isinstance(x, str) for x in values)):
        return f"as.double({_joined('NA' if _is_blank(x) else _number(float(x)) for x in values)})"
    return _joined("NA_character_" if _is_missing(x) else text(_heading(x)) for x in values)


def _joined(items: Iterable[str]) -> str:
    return f"c({', '.join(items)})"


def _is_missing(value: Any) -> bool:
    return value is None or value is pd.NA or value != value


def _is_blank(value: Any) -> bool:
    return _is_missing(value) or value == ""


def _number(value: float) -> str:
    """R rounds some decimals wrongly in their last digit, and reads hexadecimal exactly."""
    return value.hex() if math.isfinite(value) else str(value).replace("inf", "Inf")


def _heading(name: object) -> str:
    if isinstance(name, Notice):
        return render(name, R)
    if isinstance(name, Enum):
        return name.name.lower()
    if isinstance(name, float):
        return f"{name:.15g}"
    return str(name.date() if isinstance(name, dt.datetime) else name)
