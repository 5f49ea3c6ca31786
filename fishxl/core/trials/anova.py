"""The analysis of variance of one value for each pond, by treatment and, if there are any, by block."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError
from fishxl.core.series import Indices
from fishxl.core.trials.studentized import tukey_p

MOST_PONDS, MOST_TREATMENTS, MOST_BLOCKS = 10_000, 50, 200
_ROUNDING = 1e-10


class Pairs(NamedTuple):
    """Each pair of treatments, with the first's mean less the second's, and Tukey's p."""

    first: Indices
    second: Indices
    difference: Floats
    se: Floats
    p: Floats


class Omissions(NamedTuple):
    """For each pond: the overall p and the means without it, and the chance of any pond lying so far out."""

    p: Floats
    means: Floats
    oddness: Floats


@dataclass(frozen=True)
class Anova:
    """The additive model, fitted by least squares. ``treatments`` and ``blocks`` are codes from 0, with no gaps.

    Means are those of an average block, so a pond that is missing from a good block does not count against its
    treatment. They are the plain means wherever every block has the same treatments.
    """

    names: list[Any]
    treatments: Indices
    blocks: Indices
    values: Floats

    @classmethod
    def of(cls, names: Sequence[Any], treatments: Floats | Indices, blocks: Floats, values: Floats) -> "Anova":
        """Leave out the ponds, and the treatments, that have no value. Blocks that are all NaN are one block."""
        has = ~np.isnan(values)
        used, treatment = np.unique(treatments[has].astype(int), return_inverse=True)
        found, block = np.unique(blocks[has], return_inverse=True)
        for count, most, what in (
            (has.sum(), MOST_PONDS, "ponds"),
            (used.size, MOST_TREATMENTS, "treatments"),
            (found.size, MOST_BLOCKS, "blocks"),
        ):
            if count > most:
                raise DomainError("trial_too_large", count=count, most=most, what=what)
        return cls([names[code] for code in used], treatment, block, values[has])

    @cached_property
    def n(self) -> Indices:
        return np.bincount(self.treatments)

    @property
    def k(self) -> int:
        return len(self.names)

    @cached_property
    def _design(self) -> Floats:
        """A column for each treatment, then block effects that add up to 0, unless they hide the treatments'."""
        treated, blocked = (np.eye(codes.max() + 1)[codes] for codes in (self.treatments, self.blocks))
        both = np.hstack([treated, blocked[:, 1:] - blocked[:, :1]])
        return both if blocked.shape[1] == 1 or np.linalg.matrix_rank(both.T @ both) == both.shape[1] else treated

    @property
    def blocked(self) -> bool:
        return self._design.shape[1] > self.k

    @property
    def df(self) -> int:
        return self._design.shape[0] - self._design.shape[1]

    @cached_property
    def _inverse(self) -> Floats:
        return np.linalg.inv(self._design.T @ self._design)

    @cached_property
    def _effects(self) -> Floats:
        return self._inverse @ (self._design.T @ (self.values - self.values[0]))

    @cached_property
    def means(self) -> Floats:
        return self.values[0] + self._effects[: self.k]

    @cached_property
    def residuals(self) -> Floats:
        left = self.values - self.values[0] - self._design @ self._effects
        return np.where(abs(left) > _ROUNDING * abs(self.values).max(), left, 0)

    @cached_property
    def leverages(self) -> Floats:
        return np.sum(self._design @ self._inverse * self._design, axis=1)

    @cached_property
    def variance(self) -> float:
        """The variance between ponds that were treated alike."""
        return float(self.residuals @ self.residuals / self.df) if self.df else np.nan

    @cached_property
    def spreads(self) -> tuple[Floats, Floats]:
        """Each treatment's own variance, and its share of the degrees of freedom."""
        df = np.bincount(self.treatments, 1 - self.leverages).astype(float).round(9)
        squares = np.bincount(self.treatments, self.residuals**2)
        return np.divide(squares, df, out=np.full(self.k, np.nan), where=df > 0), df

    @cached_property
    def errors(self) -> tuple[Floats, Floats]:
        """Each mean's standard error and its degrees of freedom: from its own ponds, or with blocks from all."""
        if self.blocked:
            return np.sqrt(self.variance * np.diag(self._inverse)[: self.k]), np.full(self.k, float(self.df))
        variances, df = self.spreads
        return np.sqrt(variances / self.n), df

    @cached_property
    def obstacle(self) -> str:
        """The code of the reason why there is no test, or nothing if there is one."""
        if self.k < 2:
            return "trial_one_treatment"
        if self.n.max() == 1:
            return "trial_no_replicates"
        if self.blocks.any() and not self.blocked:
            return "trial_blocks_coincide"
        if not self.df:
            return "trial_too_few_ponds"
        return "" if self.variance else "trial_no_spread"

    @cached_property
    def _from_blocks(self) -> Floats:
        """The residuals if treatments had no effect."""
        centred = self.values - self.values[0]
        return centred - (np.bincount(self.blocks, centred) / np.bincount(self.blocks))[self.blocks]

    @cached_property
    def statistic(self) -> float:
        """F for treatments, after blocks."""
        if self.obstacle:
            return np.nan
        explained = self._from_blocks - self.residuals
        return float(explained @ explained / (self.k - 1) / self.variance)

    @property
    def p(self) -> float:
        return float(special.fdtrc(self.k - 1, self.df, self.statistic))

    @cached_property
    def pairs(self) -> Pairs:
        """Tukey's method, in Kramer's form where the pairs' errors differ."""
        i, j = np.triu_indices(self.k, 1)
        difference = self._effects[i] - self._effects[j]
        se = np.sqrt(self.variance * (self._inverse[i, i] + self._inverse[j, j] - 2 * self._inverse[i, j]))
        return Pairs(i, j, difference, se, tukey_p(difference / se, self.k, self.df))

    @cached_property
    def differ(self) -> Floats:
        """The pairs' p as a square, with 1 on its diagonal."""
        square, pairs = np.ones((self.k, self.k)), self.pairs
        square[pairs.first, pairs.second] = square[pairs.second, pairs.first] = pairs.p
        return square

    def omissions(self) -> Omissions:
        """NaN for a pond that the test cannot do without."""
        df, size = self.df - 1, self.values.size
        surprise = self.residuals / np.where((self.leverages < 1 - 1e-9) & (df > 0), 1 - self.leverages, np.nan)
        squares = self.residuals @ self.residuals
        left = np.maximum(squares - surprise * self.residuals, _ROUNDING * squares)
        share = 1 - 1 / np.bincount(self.blocks)[self.blocks]
        total = self._from_blocks @ self._from_blocks - self._from_blocks**2 / share
        p = special.fdtrc(self.k - 1, df, np.maximum(total / left - 1, 0) * df / (self.k - 1))
        means = self.means - surprise[:, None] * (self._design @ self._inverse)[:, : self.k]
        return Omissions(p, means, size * special.fdtrc(1, df, surprise * self.residuals * df / left))
