"""The part of a catch curve that is fitted, by age or by length, and the line through it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from fishxl.core.checks import Floats, Real, finite, single
from fishxl.core.classes import Classes
from fishxl.core.errors import InputError, NoAnswerError, as_doubt, collecting, doubt, gap
from fishxl.core.fits.diagnostics import counted
from fishxl.core.fits.influence import told
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.core.series import Rows
from fishxl.core.statistics import Estimates, Line, line, parameter_table

RISES = "catch_curve_rises"
# The series that holds each kind of class.
CLASSES = {"age": "ages", "length": "midlengths"}


def class_row(classes: Classes, kind: str, index: int) -> Notice:
    """Where a class stands, and what it holds. One of counted lengths stands nowhere."""
    rows = classes.rows
    return told(
        f"count_at_{kind}" if classes.counted else f"row_at_{kind}",
        None if classes.counted and kind == "length" else rows.at("catches", index),
        size=Quantity(rows[CLASSES[kind]][index], kind),
        catch=rows["catches"][index],
    )


def peak(heights: Floats) -> int:
    """The highest class. A last one that tops a falling curve is an unmarked pool, and no peak."""
    top, inner = int(np.argmax(heights)), int(np.argmax(heights[:-1])) if heights.size > 1 else 0
    return inner if top == heights.size - 1 and inner <= top - 3 else top


@contextmanager
def doubting_peak(classes: Classes, kind: str, heights: Floats, chosen: bool) -> Iterator[None]:
    """Around a fit: a mistyped catch can become the peak, and so hide the classes that would have shown it up.

    Nothing is said where the first class was ``chosen`` by the user, or the fit has itself named that row.
    """
    top = peak(heights)
    if chosen or not _is_spike(heights, top, kind == "age") or classes.rows["catches"][top] < 30:
        yield
        return
    row = class_row(classes, kind, top)
    blame = told("peak_is_a_spike", row.place, row=row, first=Place(f"first_{kind}"))
    try:
        with collecting() as found:
            yield
    except (InputError, NoAnswerError) as error:
        raise type(error)("no_z_because", at=row.place, cause=blame) from None
    if not any(as_doubt(each).facts.get("row") == row for each in found):
        doubt(blame)
    for each in found:
        doubt(each) if isinstance(each, Notice) else gap(each)


def _is_spike(heights: Floats, top: int, by_age: bool) -> bool:
    if not 0 < top < heights.size - 1 or not heights[top] > 4 * heights[[top - 1, top + 1]].max():
        return False
    # One age can be most of a short-lived stock. But then the catch does not fall before it.
    return bool(not by_age or heights[:top].max() > max(heights[top - 1], 0.1 * heights[top]))


def between(rows: Rows, kind: str, first: float, last: float, least: int = 3) -> Rows:
    """The rows to fit, of which at least three must have a catch, or two beside a pooled class."""
    name = CLASSES[kind]
    chosen = rows.take((rows[name] >= first - 1e-9) & (rows[name] <= last + 1e-9))
    if (points := chosen[name][chosen["catches"] > 0]).size < least:
        if rows["catches"][-1] == rows["catches"].max() > rows["catches"][0]:
            raise NoAnswerError(RISES)
        top = peak(rows["catches"])
        limb = rows[name][top:][rows["catches"][top:] > 0]
        if limb.size < least:
            raise InputError("too_few_past_peak", at=Place(name), count=limb.size)
        start, end = Quantity(limb[0], kind), Quantity(limb[-1], kind)
        raise InputError("too_few_in_range", at=Place(name), count=points.size, first=start, last=end)
    return chosen


def falling_line(x: Floats, y: Floats, weights: Floats | None = None) -> Line:
    fit = line(x, y, weights)
    if not fit.slope < -1e-12:
        raise NoAnswerError(RISES)
    return fit


def z_estimates(Z: float, se: float, reach: Real, rows: Rows, statistics: dict[str, float]) -> Estimates:
    if reach * se > Z:
        doubt("z_interval_below_zero")
    return Estimates(parameter_table(["Z"], [Z], [se], reach), counted(rows) | statistics)


def bound(name: str, value: float | None, usual: float) -> float:
    return float(usual) if value is None else single(name, finite(name, value))
