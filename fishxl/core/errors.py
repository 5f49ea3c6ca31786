"""How the core says that something is wrong, missing or doubtful."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from types import FrameType
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from fishxl.core.notices import Level, Notice, Place

Mask = NDArray[np.bool_] | np.bool_
_T = TypeVar("_T")


class _Noticed(Exception):
    """An error or a warning that carries a notice, and reads as its sentence."""

    level = Level.ERROR

    def __init__(
        self, code: str | Notice = "", /, where: Mask | None = None, *, at: Place | None = None, **facts: object
    ) -> None:
        notice = replace(code, level=self.level) if isinstance(code, Notice) else Notice(code, self.level, at, facts)
        super().__init__(notice)
        self.notice, self.where = notice, where

    @property
    def code(self) -> str:
        """Which notice it is."""
        return self.notice.code

    @property
    def place(self) -> Place | None:
        """The argument at fault, and the position in it counted from 0."""
        return self.notice.place


class FishxlError(_Noticed, ValueError):
    """Base of fishxl's errors. Where parameters broadcast, ``where`` marks the elements at fault."""


class InputError(FishxlError):
    """An argument has the wrong kind or shape."""


class DomainError(FishxlError):
    """A value lies outside the model's domain."""


class NoAnswerError(FishxlError):
    """The input is valid, but what was asked for does not exist."""


class WaitingError(NoAnswerError):
    """Data that a step needs have not been given yet."""

    level = Level.WAITING


class FishxlWarning(_Noticed, UserWarning):
    """The result is doubtful, or some of its elements are NaN. ``code`` says which notice it is, ``place`` where."""

    level = Level.WARNING


Collected = Notice | FishxlError
"""A doubt, or the cause of a gap."""
_collected: ContextVar[list[Collected] | None] = ContextVar("collected", default=None)

OUT_OF_RANGE = "out_of_range"


def doubt(code: str | Notice, /, at: Place | None = None, **facts: object) -> None:
    """Report that a result calculates but should be looked at."""
    _report(as_doubt(code) if isinstance(code, Notice) else Notice(code, Level.WARNING, at, facts))


def gap(error: FishxlError) -> None:
    """Report why part of a result is NaN, while the rest of it stands."""
    _report(error)


def as_doubt(found: Collected) -> Notice:
    return replace(found if isinstance(found, Notice) else found.notice, level=Level.WARNING)


@contextmanager
def collecting() -> Iterator[list[Collected]]:
    """Gather doubts and gaps in a list instead of warning. Unlike ``catch_warnings``, it is thread-safe."""
    found: list[Collected] = []
    token = _collected.set(found)
    try:
        yield found
    finally:
        _collected.reset(token)


def attempt(step: Callable[[], _T]) -> tuple[_T | None, tuple[Notice, ...]]:
    """A step's result with its doubts, or None with the cause. A gap in a result is a doubt."""
    with collecting() as found:
        try:
            result = step()
        except FishxlError as error:
            return None, (error.notice,)
        except (ArithmeticError, np.linalg.LinAlgError):
            return None, (Notice(OUT_OF_RANGE, Level.ERROR),)
    return result, tuple(map(as_doubt, found))


@contextmanager
def restating(change: Callable[[Notice], Notice | None]) -> Iterator[None]:
    """Pass each error, gap and doubt from within through ``change``. None drops a doubt or a gap."""
    try:
        with collecting() as found:
            yield
    except FishxlError as error:
        raise type(error)(change(error.notice) or error.notice, error.where) from None
    for each in found:
        if changed := change(each if isinstance(each, Notice) else each.notice):
            _report(changed if isinstance(each, Notice) else type(each)(changed, each.where))


def _report(found: Collected) -> None:
    if (collected := _collected.get()) is not None:
        collected.append(found)
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith(("fishxl.", "numpy.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(FishxlWarning(as_doubt(found)), stacklevel=level)
