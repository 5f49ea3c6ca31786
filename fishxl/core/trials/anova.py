"""The analysis of variance of one value for each pond: one factor or two, with any blocks and covariate.

The model has a mean for each cell, which is a treatment or a combination of the two factors. Blocks and the covariate
add to it. Effects have type II sums of squares, and means are marginal: in an average block, at the mean covariate.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError
from fishxl.core.notices import Notice
from fishxl.core.series import Indices
from fishxl.core.trials.linear import Linear, deviations, indicators
from fishxl.core.trials.studentized import tukey_critical, tukey_p

MOST_PONDS, MOST_TREATMENTS, MOST_CELLS, MOST_BLOCKS = 10_000, 50, 100, 200
_ROUNDING = 1e-10


class Combination(NamedTuple):
    """The name of a cell of a factorial."""

    treatment: Any
    second: Any

    def __str__(self) -> str:
        return " / ".join(map(as_text, self))


def as_text(label: Any) -> str:
    return f"{label:.15g}" if isinstance(label, float) else str(label)


class Design(NamedTuple):
    """Each pond's codes, which are places in ``names`` and ``second_names``. Blocks that are all NaN are one block."""

    names: Sequence[Any]
    treatments: Floats
    blocks: Floats
    second_names: Sequence[Any] = ()
    seconds: Floats | None = None
    covariate: Floats | None = None


class Effect(NamedTuple):
    df: int
    df_error: int
    F: float
    p: float


class Pairs(NamedTuple):
    """Each pair of groups, with the first's mean less the second's."""

    first: Indices
    second: Indices
    difference: Floats
    se: Floats


class Omissions(NamedTuple):
    """For each pond: an effect's p and some means without it, and the chance of any pond lying so far out."""

    p: Floats
    means: Floats
    oddness: Floats


class Anova:
    """Ponds with no value, or no covariate, are left out, and so is any group that they leave empty."""

    def __init__(self, design: Design, values: Floats) -> None:
        self.used = has = ~np.isnan(values if design.covariate is None else values + design.covariate)
        self.values = values[has]
        self.covariate = None if design.covariate is None else design.covariate[has]
        firsts, self._firsts = np.unique(design.treatments[has].astype(int), return_inverse=True)
        others = np.zeros(has.size) if design.seconds is None else design.seconds
        seconds, self._seconds = np.unique(others[has].astype(int), return_inverse=True)
        self._cell_codes, self._cells = np.unique(self._firsts * seconds.size + self._seconds, return_inverse=True)
        blocks, self._blocks = np.unique(design.blocks[has], return_inverse=True)
        for count, most, what in (
            (self.values.size, MOST_PONDS, "ponds"),
            (max(firsts.size, seconds.size), MOST_TREATMENTS, "treatments"),
            (self._cell_codes.size, MOST_CELLS, "combinations"),
            (blocks.size, MOST_BLOCKS, "blocks"),
        ):
            if count > most:
                raise DomainError("trial_too_large", count=count, most=most, what=what)
        self.names = [design.names[code] for code in firsts]
        self.second_names = [design.second_names[code] for code in seconds] if len(design.second_names) else []
        self.factorial = seconds.size > 1
        self._centred = self.values - self.values[0]

        # A term that the cells hide is left out of the model, and is then an obstacle to any test.
        self._terms, self._hidden = {"cells": indicators(self._cells)}, []
        self.model = Linear(self._terms["cells"])
        for term, columns in self._extra_terms().items():
            if (wider := Linear(self.model.columns, columns)).independent:
                self._terms[term], self.model = columns, wider
            else:
                self._hidden.append(term)
        self.df = self.values.size - self.model.rank
        self.coefficients = self.model.coefficients(self._centred)
        left = self._centred - self.model.columns @ self.coefficients
        self.residuals = np.where(abs(left) > _ROUNDING * abs(self.values).max(), left, 0)
        self.variance = float(self.residuals @ self.residuals / self.df) if self.df else np.nan
        """The variance between ponds that were treated alike."""

    def _extra_terms(self) -> dict[str, Floats]:
        terms = {"block": deviations(self._blocks)} if self._blocks.any() else {}
        if (x := self.covariate) is not None:
            varies = np.ptp(x) > _ROUNDING * abs(x).max()
            terms["covariate"] = (x - x.mean()) / x.std() if varies else np.zeros(x.size)
        return terms

    @property
    def blocked(self) -> bool:
        return "block" in self._terms

    @property
    def plain(self) -> bool:
        """Whether each cell's mean is simply that of its own ponds."""
        return len(self._terms) == 1

    @property
    def adjusted_values(self) -> Floats:
        """Each pond's value, had its covariate been the mean."""
        if "covariate" not in self._terms:
            return self.values
        return self.values - self.coefficients[-1] * self._terms["covariate"]

    @property
    def nuisance(self) -> list[Floats]:
        """The columns of all that is not the first factor, for a curve that is fitted over its levels."""
        return [deviations(self._seconds), *(self._terms[term] for term in self._terms if term != "cells")]

    @cached_property
    def _every_cell(self) -> list[Any]:
        return [Combination(*pair) for pair in product(self.names, self.second_names)] or self.names

    @property
    def empty_cells(self) -> list[Combination]:
        return [name for code, name in enumerate(self._every_cell) if code not in self._cell_codes]

    @cached_property
    def cells(self) -> "Groups":
        names = [self._every_cell[code] for code in self._cell_codes]
        return Groups(self, names, self._cells, np.eye(len(names)))

    @cached_property
    def treatments(self) -> "Groups":
        return self._margin(self.names, self._firsts)

    @cached_property
    def seconds(self) -> "Groups":
        return self._margin(self.second_names, self._seconds)

    def _margin(self, names: list[Any], codes: Indices) -> "Groups":
        """Each level's mean over its cells. A level that lacks a cell has none."""
        member = np.zeros((len(names), self._cell_codes.size))
        member[codes, self._cells] = 1
        wanted = len(self._every_cell) // len(names)
        return Groups(self, names, codes, member / np.where(member.sum(axis=1) == wanted, wanted, np.nan)[:, None])

    @cached_property
    def obstacle(self) -> str:
        """The code of the reason why there is no test, or nothing if there is one."""
        if len(self.names) < 2:
            return "trial_one_treatment"
        if self.factorial and not all(self._df(effect) for effect in ("treatment", "second")):
            return "trial_factors_coincide"
        if self.cells.n.max() == 1:
            return "trial_one_pond_in_each_cell" if self.factorial else "trial_no_replicates"
        if "block" in self._hidden:
            return "trial_blocks_coincide"
        if "covariate" in self._hidden:
            return "trial_covariate_coincides" if self._extra_terms()["covariate"].any() else "trial_constant_covariate"
        if not self.df:
            return "trial_too_few_ponds"
        return "" if self.variance else "trial_no_spread"

    @property
    def why_no_test(self) -> Notice:
        return Notice(self.obstacle, facts={"treatment": self.names[0]})

    @cached_property
    def _nested(self) -> dict[str, tuple[Linear, Linear]]:
        """For each effect, the model without it and with it. Neither has a term that contains it."""
        extra = {term: columns for term, columns in self._terms.items() if term != "cells"}
        rest = list(extra.values())
        if self.factorial:
            first, second = indicators(self._firsts), indicators(self._seconds)
            additive = Linear(first, second, *rest)
            nested = {
                "treatment": (Linear(second, *rest), additive),
                "second": (Linear(first, *rest), additive),
                "interaction": (additive, self.model),
                "cells": (Linear(np.ones(self.values.size), *rest), self.model),
            }
        else:
            nested = {"treatment": (Linear(np.ones(self.values.size), *rest), self.model)}
        for term in extra:
            nested[term] = Linear(*(columns for key, columns in self._terms.items() if key != term)), self.model
        return nested

    def _df(self, effect: str) -> int:
        without, within = self._nested[effect]
        return within.rank - without.rank

    def _test(self, without: Linear, within: Linear, variance: float, df_error: int) -> Effect:
        explained, df = without.residuals(self._centred) - within.residuals(self._centred), within.rank - without.rank
        statistic = float(explained @ explained / df / variance)
        return Effect(df, df_error, statistic, float(special.fdtrc(df, df_error, statistic)))

    @cached_property
    def effects(self) -> dict[str, Effect]:
        """Those of ``treatment``, ``second``, ``interaction``, ``block`` and ``covariate`` that can be tested.

        A factorial also has ``cells``: whether its combinations differ at all.
        """
        tested = () if self.obstacle else filter(self._df, self._nested)
        return {effect: self._test(*self._nested[effect], self.variance, self.df) for effect in tested}

    def p(self, effect: str = "treatment") -> float:
        return self.effects[effect].p if effect in self.effects else np.nan

    def interacts(self, alpha: float) -> bool:
        return self.p("interaction") < alpha

    def slopes(self) -> Effect | None:
        """Whether the covariate's slope differs between cells."""
        if self.obstacle or "covariate" not in self._terms:
            return None
        apart = Linear(self.model.columns, self._terms["cells"] * self._terms["covariate"][:, None])
        left, df = apart.residuals(self._centred), self.values.size - apart.rank
        return self._test(self.model, apart, float(left @ left) / df, df) if 0 < df < self.df else None

    def omissions(self, effect: str, groups: "Groups") -> Omissions:
        """NaN for a pond that the test cannot do without."""
        df, spared = self.df - 1, 1 - self.model.leverages
        surprise = self.residuals / np.where((spared > 1e-9) & (df > 0), spared, np.nan)
        squares = self.residuals @ self.residuals
        left = np.maximum(squares - surprise * self.residuals, _ROUNDING * squares)
        without, within = (model.squares_without_each(self._centred) for model in self._nested[effect])
        p = special.fdtrc(self._df(effect), df, np.maximum(without - within, 0) / self._df(effect) / (left / df))
        pull = self.model.columns @ self.model.inverse[:, : self._cell_codes.size] @ groups.shares.T
        oddness = self.values.size * special.fdtrc(1, df, surprise * self.residuals * df / left)
        return Omissions(p, groups.means - surprise[:, None] * pull, oddness)


@dataclass(frozen=True)
class Groups:
    """Cells, or one factor's levels. ``codes`` gives each pond's group, and ``shares`` each cell's part in a mean."""

    anova: Anova
    names: list[Any]
    codes: Indices
    shares: Floats

    @property
    def k(self) -> int:
        return len(self.names)

    @cached_property
    def n(self) -> Indices:
        return np.bincount(self.codes)

    @cached_property
    def _centred(self) -> Floats:
        return self.shares @ self.anova.coefficients[: self.shares.shape[1]]

    @cached_property
    def means(self) -> Floats:
        return self.anova.values[0] + self._centred

    @property
    def complete(self) -> bool:
        """Whether every group has a mean."""
        return not np.isnan(self.means).any()

    @cached_property
    def covariance(self) -> Floats:
        cells = self.shares.shape[1]
        return self.anova.variance * self.shares @ self.anova.model.inverse[:cells, :cells] @ self.shares.T

    @cached_property
    def spreads(self) -> tuple[Floats, Floats]:
        """The variance of each group's residuals, and its share of the degrees of freedom."""
        df = np.bincount(self.codes, 1 - self.anova.model.leverages).astype(float).round(9)
        squares = np.bincount(self.codes, self.anova.residuals**2)
        return np.divide(squares, df, out=np.full(self.k, np.nan), where=df > 0), df

    @property
    def sd(self) -> Floats:
        """The standard deviation of each group's own values."""
        values = self.anova.values - self.anova.values[0]
        left = values - (np.bincount(self.codes, values) / self.n)[self.codes]
        return np.sqrt(np.bincount(self.codes, left**2) / np.where(self.n > 1, self.n - 1, np.nan))

    @cached_property
    def errors(self) -> tuple[Floats, Floats]:
        """Each mean's standard error and degrees of freedom. A plain mean has its own, and any other the model's."""
        if self.anova.plain and self.shares.shape[1] == self.k:
            variances, df = self.spreads
            return np.sqrt(variances / self.n), df
        return np.sqrt(np.diag(self.covariance)), np.full(self.k, float(self.anova.df))

    @cached_property
    def pairs(self) -> Pairs:
        i, j = np.triu_indices(self.k, 1)
        v = self.covariance
        return Pairs(i, j, self._centred[i] - self._centred[j], np.sqrt(v[i, i] + v[j, j] - 2 * v[i, j]))

    @property
    def pair_p(self) -> Floats:
        """Tukey's method, in Kramer's form where the pairs' errors differ."""
        return tukey_p(self.pairs.difference / self.pairs.se, self.k, self.anova.df)

    def reach(self, alpha: float) -> Floats:
        """From each pair's difference to either end of its interval. The intervals hold together."""
        return tukey_critical(alpha, self.k, self.anova.df) * self.pairs.se

    def differ(self, alpha: float) -> NDArray[np.bool_]:
        """Whether two groups differ, as a square."""
        square, pairs = np.zeros((self.k, self.k), bool), self.pairs
        square[pairs.first, pairs.second] = abs(pairs.difference) > self.reach(alpha)
        return square | square.T

    def trends(self, levels: Floats) -> tuple[float, float]:
        """The p of the linear and the quadratic contrast, by orthogonal polynomials on these levels."""
        contrasts = np.linalg.qr(np.vander((levels - levels.mean()) / levels.std(), 3, increasing=True))[0][:, 1:].T
        statistics = (contrasts @ self._centred) ** 2 / np.diag(contrasts @ self.covariance @ contrasts.T)
        linear, quadratic = special.fdtrc(1, self.anova.df, statistics)
        return float(linear), float(quadratic)
