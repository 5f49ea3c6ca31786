"""The layout of a block: figures and sentences by name in its first two columns, and series beside them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.formulas.layouts import Table
from fishxl.formulas.statuses import PIECES, pieces

CHART_POINTS = 60


class Shape(NamedTuple):
    """Saved workbooks read a block by position, so a name may only be added at the end of ``figures`` or ``series``."""

    sentences: Sequence[str]
    figures: Sequence[str]
    series: Sequence[str]

    @property
    def items(self) -> list[str]:
        """The first column, in which a sentence takes several rows."""
        return [*(name for name in self.sentences for _ in range(PIECES)), *self.figures]

    def table(self, single: Mapping[str, Any], series: Mapping[str, Any]) -> Table:
        """What is missing or NaN is blank."""
        values: list[Any] = [piece for name in self.sentences for piece in pieces(single.get(name, ""))]
        values += [single.get(name) for name in self.figures]
        columns = (_cells(column) for column in (self.items, values, *(series.get(name, ()) for name in self.series)))
        return [["item", "value", *self.series], *map(list, zip_longest(*columns, fillvalue=""))]


def _cells(values: Iterable[Any]) -> list[float | str]:
    listed = values.tolist() if isinstance(values, np.ndarray) else values
    return [x if isinstance(x, str) else "" if x is None or not math.isfinite(x) else float(x) for x in listed]


def prefixed(prefix: str, named: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{prefix}_{name}": value for name, value in named.items()}


def for_chart(prefix: str, **series: Floats) -> dict[str, Floats]:
    """Points from the first to the last, thinned evenly to as many as a chart has room for."""
    size = len(next(iter(series.values())))
    rows = np.linspace(0, size - 1, min(size, CHART_POINTS)).round().astype(int)
    return prefixed(prefix, {name: values[rows] for name, values in series.items()})
