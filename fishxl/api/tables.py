"""Data frames as the functions take them."""

import inspect
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from fishxl.core.errors import InputError, doubt
from fishxl.core.lengths.table import split_table
from fishxl.core.notices import Place

Result = TypeVar("Result")


def columns(name: str, table: Any, known: Collection[str], needed: Collection[str] = ()) -> dict[str, Any]:
    """The ``known`` columns that hold anything. Any other column gets a warning."""
    try:
        frame = pd.DataFrame(table)
    except (TypeError, ValueError):
        raise InputError("stock_not_a_table", at=Place(name), columns=list(known)) from None
    missing = [field for field in (needed or known) if field not in frame]
    if frame.size and (missing if needed else len(missing) == len(known)):
        raise InputError("stock_no_column", at=Place(name), missing=missing[0], columns=list(known))
    filled = [field for field in frame if frame[field].notna().any()]
    for field in filled:
        if field not in known:
            doubt("stock_column_not_used", column=field, columns=list(known), name=name)
    kinds = {field: float if frame[field].dtype.kind in "fiub" else object for field in filled if field in known}
    return {field: frame[field].to_numpy(kind, na_value=np.nan) for field, kind in kinds.items()}


def taking_a_table(method: Callable[..., Result]) -> Callable[..., Result]:
    """A length method that also takes ``length_table``'s result, in place of its columns."""
    by_date = "dates" in inspect.signature(method).parameters

    @wraps(method)
    def either(*args: Any, **kwargs: Any) -> Result:
        if isinstance(kwargs.get("midlengths"), pd.DataFrame):
            args = kwargs.pop("midlengths"), *args
        if args and isinstance(args[0], pd.DataFrame) and args[0].shape[1] > 1:
            midlengths, dates, counts = split_table(args[0])
            args = midlengths, *((dates, counts) if by_date else (np.nansum(counts, axis=1),)), *args[1:]
        return method(*args, **kwargs)

    return either
