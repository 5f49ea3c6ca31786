"""A catch in classes of age or length. The last class may be open, as in "8+" or ">45"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, InputError, Mask, doubt
from fishxl.core.notices import Place
from fishxl.core.series import Indices, Rows, complete, series

MOST_EMPTY_CLASSES = 10_000

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_OPEN = re.compile(rf"(?:>=?|[≥⩾≧＞])\s*{_NUMBER}|{_NUMBER}\s*[+＋]", re.ASCII)


class Pooled(NamedTuple):
    """An open last class: its youngest age or lower edge, its catch, and its position from 0."""

    start: float
    catch: float
    place: int


@dataclass(frozen=True)
class Classes:
    """The closed classes in order, and the open one.

    A class with no row is filled in with no catch. It is 0 in the column ``listed``, and has the next row's place.
    Classes are ``counted`` if they were tallied from single fish, so that the user has no table of them.
    """

    rows: Rows
    width: float
    pooled: Pooled | None
    counted: bool = False

    def __iter__(self) -> Iterator[Any]:
        return iter((self.rows, self.width, self.pooled))


def open_bound(text: object) -> float | None:
    """The number in "8+", ">45" or "≥ 45", and None for anything else."""
    found = _OPEN.fullmatch(text.strip()) if isinstance(text, str) else None
    return float((found[1] or found[2]).replace(",", ".")) if found else None


def open_ended(name: str, values: ArrayLike) -> tuple[Floats, Mask]:
    """A series of classes as numbers, and a mark on the open one, which must be the last in size."""
    x, marked = _numbers(name, values)
    _refuse_inner(name, x, marked)
    return x, marked


def plain_ages(values: ArrayLike) -> tuple[Floats, Mask]:
    """As ``open_ended``. But "0+", "1+", "2+" are the usual names of age groups, and pool nothing."""
    x, marked = _numbers("ages", values)
    if np.unique(x[marked]).size > 1 or not x[marked].any():
        return x, np.zeros_like(marked)
    _refuse_inner("ages", x, marked)
    return x, marked


def whole_years(ages: Floats) -> Floats:
    return np.floor(ages + 1e-9)


def age_classes(ages: ArrayLike, catches: ArrayLike) -> Classes:
    """The catch at age. Decimal ages are grouped into years, unless they are even steps such as half-years."""
    rows, pooled = _read("ages", *plain_ages(ages), catches)
    if (step := _age_step(rows["ages"])) is None:
        rows, step = _by_year(rows), 1.0
    _refuse_repeats(rows, "ages")
    if pooled:
        # ">8" after a row for age 8 starts at 9.
        start = max(pooled.start, rows["ages"][-1] + step)
        rows = _filled_in(rows, "ages", step, round((start - rows["ages"][-1]) / step) - 1, pooled.place)
        return Classes(rows, step, pooled._replace(start=rows["ages"][-1] + step))
    return Classes(_filled_in(rows, "ages", step), step, None)


def length_classes(midlengths: ArrayLike, catches: ArrayLike) -> Classes:
    """The catch in length classes of equal width. An open class may be named for its edge or its midpoint."""
    rows, pooled = _read("midlengths", *open_ended("midlengths", midlengths), catches)
    _refuse_repeats(rows, "midlengths")
    length = rows["midlengths"]
    width = float(np.diff(length).min())
    steps = np.diff(length, prepend=length[0]) / width
    rows.refuse("midlengths", abs(steps - steps.round()) > 0.01, "classes_uneven")
    if pooled:
        empty = max(0, int((pooled.start - length[-1]) / width - 0.49))
        rows = _filled_in(rows, "midlengths", width, empty, pooled.place)
        return Classes(rows, width, pooled._replace(start=rows["midlengths"][-1] + width / 2))
    return Classes(_filled_in(rows, "midlengths", width), width, None)


def _numbers(name: str, values: ArrayLike) -> tuple[Floats, Mask]:
    cells = np.array(values, dtype=object) if isinstance(values, list | tuple) else np.asarray(values)
    if cells.dtype.kind not in "OU":
        x = series(name, cells)
        return x, np.zeros(x.size, bool)
    cells = cells.astype(object)
    marked = np.zeros(cells.size, bool)
    for index, cell in enumerate(cells.flat):
        if (bound := open_bound(cell)) is not None:
            cells.flat[index], marked[index] = bound, True
        elif isinstance(cell, str):
            try:
                cells.flat[index] = float(cell.strip() or "nan")
            except ValueError:
                raise InputError("not_a_class", at=Place(name, index), text=cell) from None
        elif cell is pd.NA:
            cells.flat[index] = np.nan
    return series(name, cells), marked


def _refuse_inner(name: str, x: Floats, marked: Mask) -> None:
    if marked.any() and (marked.sum() > 1 or (x > x[marked]).any()):
        first = np.flatnonzero(marked)[np.argmin(x[marked])]
        raise DomainError("open_class_not_last", at=Place(name, int(first)))


def _read(name: str, x: Floats, marked: Mask, catches: ArrayLike) -> tuple[Rows, Pooled | None]:
    rows = complete(**{name: x, "catches": catches})
    rows.non_negative(name, "catches")
    rows.at_least(3, "too_few_catch_classes")
    if not rows["catches"].any():
        raise DomainError("catches_all_zero", at=Place("catches"))
    is_open, pooled = np.asarray(marked)[rows.places], None
    if is_open.any():
        pooled = Pooled(rows[name][is_open].item(), rows["catches"][is_open].item(), int(rows.places[is_open][0]))
    rows = rows.take(~is_open)
    return rows.take(np.argsort(rows[name], kind="stable")), pooled


def _refuse_repeats(rows: Rows, name: str) -> None:
    rows.refuse(name, np.append(False, np.diff(rows[name]) == 0), "catch_class_twice")


def _age_step(ages: Floats) -> float | None:
    """The step between sorted ages that are classes already, or None if they are the ages of single fish."""
    gaps = np.diff(ages)
    if not (ages % 1).any():
        return float(max(1, np.gcd.reduce(np.minimum(gaps, 2**53).astype(np.int64))))
    if gaps.min() == 0:
        return None
    steps = np.round(gaps / np.median(gaps[gaps < 1.5 * gaps.min()]))
    step = gaps.sum() / steps.sum()
    even = abs(gaps / step - steps).max() < 0.15  # months in years are rounded
    return float(step) if even and (step > 0.99 or gaps.size >= 0.75 * steps.sum()) else None


def _by_year(rows: Rows) -> Rows:
    years, first, index = np.unique(whole_years(rows["ages"]), return_index=True, return_inverse=True)
    if np.median(rows["catches"]) > 5 or (rows["catches"] % 1).any():
        doubt("ages_grouped_by_year")
    catches = np.bincount(index, rows["catches"]).astype(float)
    return replace(rows.take(first), columns={"ages": years, "catches": catches})


def _filled_in(rows: Rows, name: str, width: float, more: int = 0, last_place: int = 0) -> Rows:
    """Every class from the first to the last, and ``more`` empty ones before the row at ``last_place``."""
    steps = np.round(np.diff(rows[name], prepend=rows[name][0]) / width)
    if steps.sum() + more > len(rows) + MOST_EMPTY_CLASSES:
        place = last_place if more > steps.max() else int(rows.places[np.argmax(steps)])
        raise DomainError("class_far_past_the_rest", at=Place(name, place), most=MOST_EMPTY_CLASSES)
    at: Indices = np.cumsum(steps).astype(np.intp)
    every = np.arange(at[-1] + 1 + more)
    columns = {name: rows[name][0] + width * every, "catches": np.zeros(every.size), "listed": np.zeros(every.size)}
    columns[name][at], columns["catches"][at], columns["listed"][at] = rows[name], rows["catches"], 1
    return replace(rows, columns=columns, places=np.append(rows.places, last_place)[np.searchsorted(at, every)])
