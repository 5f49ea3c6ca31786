"""Checks on parameters, which broadcast, and on their results."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishxl.core.errors import OUT_OF_RANGE, DomainError, FishxlError, InputError, Mask, NoAnswerError, doubt, gap
from fishxl.core.notices import Notice, Place, Quantity

Floats = NDArray[np.floating[Any]]
Real = float | Floats

# Within these sizes a product of a few inputs neither overflows nor underflows.
LARGEST = 1e30
SMALLEST = 1e-30

_P = ParamSpec("_P")
_R = TypeVar("_R")


def quietly(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Keep NumPy's own voice out of a public function.

    Limits such as 0/0 are handled where they arise, so it need not warn of them. Shapes that do not fit are
    reported by the arguments' names.
    """
    silent = np.errstate(all="ignore")(function)

    @wraps(function)
    def call(*positional: _P.args, **named: _P.kwargs) -> _R:
        try:
            return silent(*positional, **named)
        except ValueError as error:
            if type(error) is not ValueError or "broadcast" not in str(error):
                raise
            given = inspect.signature(function).bind(*positional, **named).arguments
            shapes = [f"{name} {np.shape(x)}" for name, x in given.items() if np.ndim(x)]
            raise InputError("shapes_differ", shapes=shapes) from None

    return call


def floats(name: str, values: ArrayLike) -> Floats:
    """``values`` as an array of floats, or as a NumPy scalar, which is much quicker than a 0-d array."""
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "fiuO":
            raise TypeError
        return array.astype(float, copy=False)[()]
    except (TypeError, ValueError, OverflowError):
        raise InputError("not_numeric", at=Place(name)) from None


def anywhere(mask: Mask) -> bool:
    return bool(np.count_nonzero(mask) if mask.ndim else mask)


def _at_first(where: Mask, code: str, at: Place | None, values: Mapping[str, Any]) -> Notice:
    """A notice whose facts are the values of the first element marked. A Quantity may hold an array."""
    arrays = {key: x.value if isinstance(x, Quantity) else x for key, x in values.items() if not isinstance(x, str)}
    marks, *spread = np.broadcast_arrays(where, *arrays.values())
    facts = dict(values)
    for key, array in zip(arrays, spread, strict=True):
        x = float(array.flat[int(np.argmax(marks))])
        facts[key] = Quantity(x, values[key].kind) if isinstance(values[key], Quantity) else x
    return Notice(code, place=at, facts=facts)


def refuse(where: Mask, code: str, /, at: Place | None = None, **values: Any) -> None:
    if anywhere(where):
        raise DomainError(_at_first(where, code, at, values), where)


def suspect(where: Mask, code: str, /, at: Place | None = None, **values: Any) -> None:
    if anywhere(where):
        doubt(_at_first(where, code, at, values))


def finite(name: str, values: ArrayLike) -> Floats:
    if isinstance(values, float | int) and not isinstance(values, bool) and abs(values) <= LARGEST:
        return np.float64(values)  # the usual case, quickly
    x = floats(name, values)
    refuse(~(abs(x) <= LARGEST), "not_ordinary", Place(name), value=x)
    return x


def non_negative(name: str, values: ArrayLike) -> Floats:
    x = finite(name, values)
    refuse(x < 0, "negative", Place(name), value=x)
    return x


def positive(name: str, values: ArrayLike) -> Floats:
    x = finite(name, values)
    refuse(x < SMALLEST, "not_positive", Place(name), value=x)
    return x


def last_age(name: str, values: ArrayLike | None) -> Floats:
    """An upper age limit, where None, 0 and infinity all mean that there is none."""
    x = floats(name, np.inf if values is None else values)
    refuse(np.isnan(x), "not_numeric", Place(name))
    return np.where(x == 0, np.inf, x)[()]


def single(name: str, values: Floats) -> float:
    if values.size != 1:
        raise InputError("not_one_number", at=Place(name), count=values.size)
    return float(values.item())


def whole(name: str, value: float, least: int, most: int) -> int:
    x = single(name, floats(name, value))
    if not (least <= x <= most and x.is_integer()):
        raise DomainError("not_whole", at=Place(name), value=x, least=least, most=most)
    return int(x)


def option(name: str, word: str, *choices: str) -> str:
    """The choice that ``word`` names, whatever its case, spacing or kind of dash."""

    def plain(text: str) -> str:
        return "".join(c for c in text.casefold() if c.isalnum())

    for choice in choices:
        if plain(choice) == plain(str(word)):
            return choice
    raise InputError("unknown_option", at=Place(name), word=str(word), choices=choices)


def finished(values: Floats, missing: Mask = np.False_, why: str = "", **shown: Any) -> Real:
    """A broadcast result. Elements that are ``missing`` or overflowed raise if alone, and else are NaN.

    ``why`` is the code of the notice for those missing, and ``shown`` are its facts.
    """
    faults: list[FishxlError] = []
    if anywhere(missing):
        faults.append(NoAnswerError(_at_first(missing, why, None, shown), missing))
    if not np.isfinite(values).all() and anywhere(broken := ~(np.isfinite(values) | missing)):
        faults.append(DomainError(OUT_OF_RANGE, broken))
    for fault in faults:
        if np.ndim(values) == 0:
            raise fault
        gap(fault)
        values = np.where(np.asarray(fault.where), np.nan, values)
    return float(values) if np.ndim(values) == 0 else values
