"""What one fit hands to the advice."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
import pandas as pd

from fishxl.core.errors import OUT_OF_RANGE, FishxlError, NoAnswerError, collecting, doubt
from fishxl.core.statistics import Estimates
from fishxl.core.status import OK, WAITING, WARNING, most_important

Figures = dict[str, Sequence[float]]
Changes = Mapping[str, str | Callable[[re.Match[str]], str]]
_T = TypeVar("_T")


@dataclass(frozen=True)
class Fit:
    """Each of the ``figures`` is an estimate, then its standard error and limits as far as it has them.

    They are in cm, g and years. The ``points`` for a chart (x, observed, fitted) are in the data's own units.
    A catch curve is ``counted`` if it comes from the measured fish, for want of a table of catches.
    """

    figures: Mapping[str, Sequence[float]] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    points: pd.DataFrame | None = None
    status: str = OK
    counted: bool = False

    def __getitem__(self, label: str) -> float:
        """An estimate, or NaN if there is none."""
        return self._cell(label, 0)

    def error(self, label: str) -> float:
        return self._cell(label, 1)

    def _cell(self, label: str, place: int) -> float:
        row = self.figures.get(label, ()) if stands(self.status) else ()
        return float(row[place]) if place < len(row) else math.nan

    @property
    def waiting(self) -> bool:
        return self.status.startswith(WAITING)


def stands(status: str) -> bool:
    return status == OK or status.startswith(WARNING)


def waiting(wanted: str) -> NoAnswerError:
    """The error of a step whose data have not been given."""
    return NoAnswerError(WAITING + wanted)


def attempt(step: Callable[[], _T]) -> tuple[_T | None, str]:
    """A step's result, or None, and its status. A part that is missing from a result is a warning."""
    with collecting() as notes:
        try:
            result = step()
        except FishxlError as error:
            return None, str(error)
        except (ArithmeticError, np.linalg.LinAlgError):
            return None, OUT_OF_RANGE
    return result, most_important(WARNING + str(note) for note in notes)


def reworded(step: Callable[[], _T], changes: Changes) -> _T:
    """A formula's result, with its error and doubts changed by regular expressions. A gap in it is no fault."""

    def changed(sentence: str) -> str:
        for pattern, replacement in changes.items():
            sentence = re.sub(pattern, replacement, sentence)
        return sentence

    try:
        with collecting() as notes:
            result = step()
    except FishxlError as error:
        raise type(error)(changed(str(error))) from None
    for note in notes:
        if not isinstance(note, FishxlError):
            doubt(changed(str(note)))
    return result


def rows_of(result: Estimates, *labels: str, factor: float = 1) -> Figures:
    """Some rows of a fit's table, with their errors and limits."""
    table = result.table.set_index("parameter")
    return {label: (factor * table.loc[label].to_numpy(float)).tolist() for label in labels}
