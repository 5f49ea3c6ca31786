"""Arithmetic down a column whose rows fall into runs, such as the dates of one species in one pond."""

import numpy as np
from numpy.typing import NDArray

from fishxl.core.checks import Floats
from fishxl.core.series import Indices

Marks = NDArray[np.bool_]


class Runs:
    """A run ends where any of the sorted ``keys`` changes. Nothing passes from one run to the next."""

    def __init__(self, *keys: Floats) -> None:
        self._rows = np.arange(keys[0].size)
        self.first: Marks = self._rows == 0
        for key in keys:
            self.first[1:] |= key[1:] != key[:-1]
        self.last: Marks = np.roll(self.first, -1)
        self.starts: Indices = np.flatnonzero(self.first)
        self.run: Indices = np.cumsum(self.first) - 1

    def total(self, values: Floats | Marks) -> Floats:
        """For each row, the sum over its run."""
        return np.asarray(np.bincount(self.run, values), float)[self.run]

    def running(self, values: Floats) -> Floats:
        """The sum so far, with blanks as 0."""
        sums = np.cumsum(values := np.where(np.isnan(values), 0, values))
        return sums - (sums - values)[self.starts][self.run]

    def previous(self, values: Floats) -> Floats:
        return np.where(self.first, np.nan, np.roll(values, 1))

    def following(self, values: Floats) -> Floats:
        return np.where(self.last, np.nan, np.roll(values, -1))

    def latest(self, values: Floats) -> Floats:
        """Each blank takes the last value above it."""
        return values[np.maximum.accumulate(np.where(np.isnan(values) & ~self.first, 0, self._rows))]

    def soonest(self, values: Floats) -> Floats:
        """Each blank takes the next value below it."""
        known = np.where(np.isnan(values) & ~self.last, values.size, self._rows)
        return values[np.minimum.accumulate(known[::-1])[::-1]]

    def between(self, days: Floats, values: Floats) -> Floats:
        """Each blank that has values on both sides lies on the straight line between them."""
        blank = np.isnan(values)
        if not blank.any():
            return values
        known = np.where(blank, np.nan, days)
        start, low = self.latest(known), self.latest(values)
        share = (days - start) / np.where(blank, self.soonest(known) - start, 1)
        return np.where(blank, low + (self.soonest(values) - low) * share, values)
