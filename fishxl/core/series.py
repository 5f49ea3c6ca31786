"""Checks on series: columns of equal length, with one row for each sample. NaN is a blank."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fishxl.core.checks import LARGEST, SMALLEST, Floats, floats
from fishxl.core.errors import DomainError, InputError, Mask
from fishxl.core.notices import Notice, Place, Quantity

Indices = NDArray[np.intp]
# The series whose values are quoted in the reader's own unit.
_KINDS = {"lengths": "length", "midlengths": "length", "weights": "weight", "ages": "age"}


def series(name: str, values: ArrayLike | None) -> Floats:
    x = np.atleast_1d(floats(name, np.nan if values is None else values))
    if sum(size > 1 for size in x.shape) > 1:
        raise InputError("not_one_line", at=Place(name))
    return x.ravel()


def given(name: str, values: ArrayLike | None) -> bool:
    """Whether an optional series holds anything."""
    return not np.isnan(series(name, values)).all()


def coded(values: ArrayLike) -> tuple[Floats, list[Any]]:
    """Labels as a series of codes 0, 1, ... in order of first appearance, and the label of each code."""
    codes, labels = pd.factorize(pd.Series(list(np.ravel(np.asarray(values, dtype=object)))))
    return np.where(codes < 0, np.nan, codes), list(labels)


def day_numbers(dates: ArrayLike) -> Floats:
    """Numbers as they are, and dates as days from some origin."""
    values = pd.Series(list(np.ravel(dates)))
    if pd.api.types.is_numeric_dtype(values) or values.isna().all():
        return series("dates", values.to_numpy(float))
    try:
        moments = pd.to_datetime(values, format="ISO8601")
    except (TypeError, ValueError):
        raise InputError("not_dates", at=Place("dates")) from None
    return ((moments - moments.min()) / pd.Timedelta(days=1)).to_numpy(float)


@dataclass(frozen=True)
class Rows:
    """The usable rows of some series. ``places`` keeps where each stood, so that messages can point at it."""

    columns: Mapping[str, Floats]
    places: Indices
    size: int
    skipped: int = 0

    def __getitem__(self, name: str) -> Floats:
        return self.columns[name]

    def __len__(self) -> int:
        return len(self.places)

    def take(self, index: Indices | Mask) -> "Rows":
        columns = {name: values[index] for name, values in self.columns.items()}
        return Rows(columns, self.places[index], self.size, self.skipped)

    def at(self, name: str, row: Mask | int) -> Place:
        """Where a row of these, or the first one marked, stood in that argument."""
        return Place(name, int(self.places[np.argmax(row) if np.ndim(row) else int(row)]))

    def refuse(self, name: str, where: Mask, code: str, /, **facts: object) -> None:
        """The notice gets the place of the first row marked, and its ``value``."""
        if where.any():
            value = float(self[name][np.argmax(where)])
            quoted = Quantity(value, _KINDS[name]) if name in _KINDS else value
            raise DomainError(Notice(code, place=self.at(name, where), facts={"value": quoted, **facts}))

    def positive(self, *names: str) -> None:
        for name in names:
            self.refuse(name, self[name] < SMALLEST, "not_positive")

    def non_negative(self, *names: str) -> None:
        for name in names:
            self.refuse(name, self[name] < 0, "negative")

    def counts(self, *names: str) -> None:
        self.non_negative(*names)
        for name in names:
            self.refuse(name, self[name] % 1 != 0, "not_a_count")

    def at_least(self, count: int, code: str = "too_few_rows") -> None:
        """The notice gets the facts ``least`` and ``count``."""
        if len(self) < count:
            raise InputError(code, at=Place(next(iter(self.columns))), least=count, count=len(self))


def filled(
    required: Mapping[str, ArrayLike],
    repeatable: Mapping[str, ArrayLike | None] | None = None,
    sparse: Mapping[str, ArrayLike | None] | None = None,
) -> Rows:
    """The rows that are not blank. A half-filled row is refused.

    One value of a ``repeatable`` series stands for every row. A ``sparse`` one may have blanks, or be None.
    """
    columns = {name: series(name, values) for name, values in required.items()}
    lead = next(iter(columns.values()))
    for name, values in (repeatable or {}).items():
        x = series(name, values)
        columns[name] = np.where(np.isnan(lead), np.nan, x) if x.size == 1 else x
    needed = list(columns)
    for name, values in (sparse or {}).items():
        columns[name] = series(name, values) if given(name, values) else np.full(lead.size, np.nan)
    rows = _aligned(columns)
    rows = rows.take(~np.isnan(list(columns.values())).all(axis=0))
    for name in needed:
        if (blank := np.isnan(rows[name])).any():
            other = next(key for key in columns if not np.isnan(rows[key][np.argmax(blank)]))
            raise InputError("half_filled", at=rows.at(name, blank), other=other)
    return rows


def aligned(**columns: ArrayLike) -> Rows:
    """Every row, with its blanks."""
    return _aligned({name: series(name, values) for name, values in columns.items()})


def complete(**required: ArrayLike) -> Rows:
    """The rows with no blank, for a fit. ``skipped`` counts the half-filled ones."""
    rows = aligned(**required)
    blank = np.isnan(list(rows.columns.values()))
    usable = rows.take(~blank.any(axis=0))
    return Rows(usable.columns, usable.places, rows.size, int((~blank.all(axis=0)).sum()) - len(usable))


def parted(rows: Rows, *keys: str, then: tuple[str, ...] = ()) -> list[Rows]:
    """The rows that agree in ``keys``, with each part sorted by ``then``."""
    order = np.lexsort([rows[key] for key in reversed(keys + then)])
    starts = np.flatnonzero(np.diff([rows[key][order] for key in keys]).any(axis=0)) + 1
    return [rows.take(order[start:end]) for start, end in pairwise([0, *starts, len(rows)])]


def _aligned(columns: Mapping[str, Floats]) -> Rows:
    lead, size = next((name, x.size) for name, x in columns.items())
    rows = Rows(columns, np.arange(size), size)
    for name, x in columns.items():
        if x.size != size:
            raise InputError("lengths_differ", at=Place(name), count=x.size, other=lead, other_count=size)
        rows.refuse(name, abs(x) > LARGEST, "not_ordinary")
    return rows
