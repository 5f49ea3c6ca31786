"""What one fit hands to the advice."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fishxl.core.checks import Floats
from fishxl.core.notices import Level, Notice, gravest, stands
from fishxl.core.statistics import Estimates

Figures = dict[str, Sequence[float]]
Notices = tuple[Notice, ...]


@dataclass(frozen=True)
class Fit:
    """Each of the ``figures`` is an estimate, then its standard error and limits as far as it has them.

    They are in cm, g and years. The ``points`` of the curve (x, observed, fitted) are in the data's own units.
    A catch curve is ``counted`` if it comes from the measured fish, for want of a table of catches.
    """

    figures: Mapping[str, Sequence[float]] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    points: Mapping[str, Floats] = field(default_factory=dict)
    notices: Notices = ()
    counted: bool = False

    def __getitem__(self, label: str) -> float:
        """An estimate, or NaN if there is none."""
        return self._cell(label, 0)

    def error(self, label: str) -> float:
        return self._cell(label, 1)

    def limits(self, label: str) -> tuple[float, float]:
        return self._cell(label, 2), self._cell(label, 3)

    def _cell(self, label: str, place: int) -> float:
        row = self.figures.get(label, ()) if stands(self.notices) else ()
        return float(row[place]) if place < len(row) else math.nan

    @property
    def waiting(self) -> bool:
        return gravest(self.notices) is Level.WAITING


def rows_of(result: Estimates, *labels: str) -> Figures:
    """Some rows of a fit's table, with their errors and limits."""
    rows = {name: row for name, *row in result.table.to_numpy().tolist()}
    return {label: rows[label] for label in labels}
