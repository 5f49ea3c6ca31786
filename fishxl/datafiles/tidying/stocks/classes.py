"""Ages and lengths, which may be classes: "10-12", two limits, "8+" or ">45"."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishxl.datafiles.guessing.condition import settle_units
from fishxl.datafiles.meaning.marks import ROMAN
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas, words
from fishxl.datafiles.remarks import (
    Unreadable,
    line_list,
)
from fishxl.datafiles.sheets import Cell, plain
from fishxl.datafiles.tidying.values import Floats, Values

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_RANGE = re.compile(rf"[\[(]? ?{_NUMBER} ?(?:[-–—;]|, |\.\.|to|a|bis|s/d|- ?<) ?{_NUMBER} ?[\])\[]?")
_MORE = "over|above|more|older|up|longer|greater|plus|mas|mais|mehr|alter|atas|lebih"
_OVER = re.compile(rf"(?:>=?|≥|over|above) ?{_NUMBER}|{_NUMBER} ?(?:\+|-|(?:[a-z&]{{1,3}} )?(?:{_MORE}))")
_UNDER = re.compile(rf"(?:<=?|≤|under|below) ?{_NUMBER}")


class Classes(NamedTuple):
    """``open`` marks a pooled last class, whose middle is nominal and whose ``lower`` edge is what counts."""

    middles: Floats
    lower: Floats
    open: NDArray[np.bool_]


class _Limits(NamedTuple):
    lower: Floats
    upper: Floats  # NaN beside a single number
    over: NDArray[np.bool_]
    under: NDArray[np.bool_]
    strict: NDArray[np.bool_]  # written with ">"


def _split(cell: Cell) -> tuple[Cell, Cell, str]:
    if not isinstance(cell, str) or cell.replace(".", "").isdigit():
        return cell, "", ""
    text = cell.casefold() if "≥" in cell or "≤" in cell else plain(cell).casefold()
    if (parts := words(text)) and ideas(parts[:1]) == ["age"]:  # "Age 3"
        text = text[len(parts[0]) :].lstrip(" -_")
    if text.rstrip("+") in ROMAN:
        text = f"{ROMAN.index(text.rstrip('+'))}{'+' * text.endswith('+')}"
    if found := _RANGE.fullmatch(text):
        return found[1], found[2], ""
    if found := _OVER.fullmatch(text):
        return found[1] or found[2], "", ">" if re.match(r">(?!=)|over|above", text) else "+"
    if found := _UNDER.fullmatch(text):
        return found[1], "", "<"
    return "0" if text == "yoy" else text if re.fullmatch(_NUMBER, text) else cell, "", ""


def _limits(values: Values, name: str) -> _Limits:
    column = values.cells(name)
    column.note_missing(values.context)
    split, rows = np.array(list(map(_split, column.unique)), object), column.column.index
    lower, upper = (values.parse(name, split[rows, end].tolist()) for end in (0, 1))
    signs = split[:, 2].astype(str)[rows]
    if (backwards := upper <= lower).any():
        raise column.refusal("survey_backward_class", column.cells[np.argmax(backwards)])
    return _Limits(lower, upper, np.isin(signs, ("+", ">")), signs == "<", signs == ">")


def read_ages(values: Values) -> Classes:
    """A plus on several ages is the way to write "in its third summer". On the oldest alone it pools."""
    if not values.has("age"):
        return _none(values)
    limits = _limits(values, "age")
    if (wide := limits.upper - limits.lower > 1).any():
        raise Unreadable("survey_wide_age", *values.lines(wide), column=values.column("age"))
    ages = np.where(limits.under, 0, limits.lower + limits.strict)
    plus = np.unique(ages[limits.over])
    plain_ages = ages[~limits.over & ~np.isnan(ages)]
    pooled = (plus.size == 1 and plain_ages.size and plus[0] > plain_ages.max()) or (
        plus.size > 1 and _pools_differ(plus, plain_ages, values)
    )
    if plus.size and not pooled:
        values.context.note("survey_whole_years", value=str(values.column("age").cells[np.argmax(limits.over)]))
    ages = values.converted("age", ages)
    return Classes(ages, ages, limits.over & bool(pooled))


def _pools_differ(plus: Floats, plain_ages: Floats, values: Values) -> bool:
    """Catches of several years may each end in a pooled age of their own."""
    return values.has("catch") and np.unique(plain_ages[plain_ages < plus[0]]).size >= 3


def read_lengths(values: Values, weight: str | None = None) -> Classes:
    name = "length" if values.has("length") and not _has_better_limits(values) else "lower"
    if not values.has(name):
        return _none(values)
    limits = _limits(values, name)
    lower, upper, over = limits.lower.copy(), limits.upper, limits.over
    if name == "lower" and values.has("upper"):
        ends = values.cells("upper").cells
        upper = values.parse(
            "upper", ["" if re.fullmatch(r"(?i)\+|>|inf|∞|.*(over|above|up|more)", str(c)) else c for c in ends]
        )
        over = over | (np.isnan(upper) & (lower == np.nanmax(lower)) & ~np.isnan(upper).all())
    if limits.under.any():
        values.context.note("survey_no_lower_limit", lines=line_list(values.lines(limits.under)))
        lower[limits.under] = np.nan
    middles, lower = _middles(values, name, lower, upper, over)
    settle_units(values, name, np.where(over, np.nan, middles), weight)
    return Classes(values.converted(name, middles), values.converted(name, lower), over)


def _has_better_limits(values: Values) -> bool:
    """A column "Class" beside two limits only numbers the classes."""
    return values.has("lower") and values.has("upper") and values.certainty("length") >= Certainty.LOOSE


def _middles(values: Values, name: str, lower: Floats, upper: Floats, over: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Classes such as "10-14" and "15-19" each reach to the start of the next."""
    starts = np.unique(lower[~over & ~np.isnan(lower)])
    step = float(np.diff(starts).min()) if starts.size > 1 else 0
    widths = upper - lower
    if not np.isnan(widths).all():
        gap = step - np.nanmin(widths)
        if 1e-9 < gap <= min(1, np.nanmin(widths)) + 1e-9 and not np.isin(upper, starts).any():
            values.context.note("survey_classes_reach", column=values.column(name))
            widths = widths + gap
        if over.any():  # ">49" after "45-49" starts at 50
            end = np.nanmax(np.where(over, np.nan, lower + widths))
            lower = np.where(over & (abs(lower - end) <= max(gap, 0) + 1e-9), end, lower)
        return (lower + np.where(over, np.nanmedian(widths), np.nan_to_num(widths)) / 2).round(10), lower
    if name == "lower":
        values.context.note("survey_lower_limits", column=values.column(name), width=step)
        return lower + step / 2, lower
    if over.any() and starts.size and np.allclose(lower[over], starts[-1] + step):  # "44" and then "46+"
        return lower, np.where(over, lower - step / 2, lower)
    return np.where(over, lower + step / 2, lower), lower


def _none(values: Values) -> Classes:
    size = len(values.table.lines)
    return Classes(np.full(size, np.nan), np.full(size, np.nan), np.zeros(size, bool))
