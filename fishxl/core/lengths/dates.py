"""Sampling dates, as days and as years with a fraction."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core import units
from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, InputError
from fishxl.core.notices import Place
from fishxl.core.series import series

DAY_ZERO = np.datetime64(units.DAY_ZERO, "D")
_YEARS = 1800, 2200
_LAST_DAY = 110_000  # in the year 2201


def serials(dates: ArrayLike) -> tuple[Floats, bool]:
    """Numbers as they are and dates as a spreadsheet numbers them, and whether they were dates."""
    values = np.ravel(dates)
    if values.dtype == object:
        values = pd.Series(values).fillna(np.nan).infer_objects().to_numpy()
    if pd.isna(values).all():
        return np.full(values.size, np.nan), False
    if values.dtype.kind in "fiu":
        days = series("dates", values)
        if (wild := abs(days) > _LAST_DAY).any():
            raise DomainError("lf_no_date", at=Place("dates", int(np.argmax(wild))), value=days[wild][0])
        return days, False
    try:
        moments = pd.to_datetime(pd.Series(values), format="ISO8601").dt.tz_localize(None)
    except (TypeError, ValueError):
        raise InputError("not_dates", at=Place("dates")) from None
    return ((moments - DAY_ZERO) / pd.Timedelta(days=1)).to_numpy(float), True


def are_years(numbers: Floats) -> bool:
    """Numbers from 1800 to 2200 are years. As days they would lie in 1905."""
    return bool(((numbers >= _YEARS[0]) & (numbers <= _YEARS[1])).all())


def calendar(days: Floats) -> np.ndarray:
    return DAY_ZERO + np.floor(days).astype("timedelta64[D]")


def as_days(years: Floats) -> Floats:
    """The inverse of ``decimal_years``."""
    first, following = (_new_year((np.floor(years) - 1970 + x).astype("datetime64[Y]")) for x in (0, 1))
    return first + years % 1 * (following - first)


def _new_year(year: np.ndarray) -> Floats:
    return (year.astype("datetime64[D]") - DAY_ZERO).astype(float)


def decimal_years(numbers: Floats) -> Floats:
    """The year, plus the days since 1 January over the days in that year."""
    if are_years(numbers):
        return numbers
    year = calendar(numbers).astype("datetime64[Y]")
    first, following = _new_year(year), _new_year(year + 1)
    return 1970 + year.astype(float) + (numbers - first) / (following - first)
