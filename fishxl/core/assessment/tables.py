"""The rows of a table that an assessment uses: those of the years chosen, with each class once."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.assessment.fit import Figures
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, Mask, WaitingError, doubt
from fishxl.core.notices import Place
from fishxl.core.series import aligned, series


def entered(column: ArrayLike) -> Mask:
    """Where a column holds anything. It may hold open classes, which are text."""
    cells = np.ravel(column) if isinstance(column, np.ndarray) else np.ravel(np.array(column, dtype=object))
    filled: Mask = ~pd.isna(cells)
    return filled if cells.dtype.kind in "fiu" else filled & (cells != "")


def only(rows: Mask, column: ArrayLike) -> ArrayLike:
    """A column with all other rows blank, so that each keeps its place."""
    if np.all(rows):
        return column
    return np.where(rows, np.ravel(column if isinstance(column, np.ndarray) else np.array(column, object)), np.nan)


def read_years(years: ArrayLike, filled: Mask) -> Floats:
    rows = aligned(catches=np.zeros(filled.size), years=years)
    rows.refuse("years", (rows["years"] % 1 > 0) | (rows["years"] < 0) | (rows["years"] > 9999), "stock_not_a_year")
    return np.where(filled, rows["years"], np.nan)


def chosen_years(inputs: Inputs, years: ArrayLike | None, filled: Mask) -> tuple[Mask, Figures]:
    """The rows from ``first_year`` to ``last_year``, and the years that they span."""
    everything = np.ones(filled.size, bool)
    first, last = inputs.number("first_year"), inputs.number("last_year")
    limited = first is not None or last is not None
    if not filled.any() or (years is None and not limited):
        return everything, {}
    year = np.full(filled.size, np.nan) if years is None else read_years(years, filled)
    if np.isnan(year).all():
        if limited:
            doubt("stock_table_has_no_years", Place("years"))
        return everything, {"undated": [1]}
    low, high = first or -np.inf, last or np.inf
    if low > high:
        raise DomainError("stock_years_reversed", at=Place("first_year"), first=low, last=high)
    inside = (year >= low) & (year <= high)
    if not inside.any():
        raise WaitingError("stock_no_rows_in_years", at=Place("years"), first=np.nanmin(year), last=np.nanmax(year))
    if limited and (undated := filled & np.isnan(year)).any():
        doubt("stock_row_has_no_year", Place("years", int(np.argmax(undated))), count=int(undated.sum()))
    span: Figures = {"first_year": [year[inside].min()], "last_year": [year[inside].max()]}
    return inside if limited else everything, span


def note_half_filled(**columns: ArrayLike) -> None:
    """Doubt the first row of a table of classes that has some of its cells and not all."""
    if len({np.size(column) for column in columns.values()}) > 1:
        return  # the fit refuses it
    filled = np.array([entered(column) for column in columns.values()])
    if (partly := filled.any(axis=0) & ~filled.all(axis=0)).any():
        row = int(np.argmax(partly))
        doubt("stock_row_left_out", Place(list(columns)[int(np.argmin(filled[:, row]))], row))


def added_up(classes: ArrayLike, catches: ArrayLike, years: ArrayLike) -> tuple[ArrayLike, Floats]:
    """Each class's catch of all years, in its first row. A class that comes twice in a year stays, to be refused."""
    rows = aligned(catches=catches, years=years)
    rows.non_negative("catches")
    names, catch = np.ravel(np.array(classes, dtype=object)), series("catches", catches).copy()
    first: dict[object, int] = {}
    seen, kept = set(), np.ones(catch.size, bool)
    for row in np.flatnonzero(entered(names) & ~np.isnan(catch)).tolist():
        name, key = names[row], (names[row], str(rows["years"][row]))
        if (top := first.setdefault(name, row)) != row and key not in seen:
            catch[top] += catch[row]
            kept[row] = False
        seen.add(key)
    return only(kept, classes), np.where(kept, catch, np.nan)
