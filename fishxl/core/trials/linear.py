"""Least squares on a design whose columns may repeat one another."""

from functools import cached_property

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.series import Indices

_DEPENDENT = 1e-11  # of the largest eigenvalue


class Linear:
    """The columns side by side. Each should be of about unit size."""

    def __init__(self, *columns: Floats) -> None:
        self.columns = np.column_stack(columns)
        sizes, axes = np.linalg.eigh(self.columns.T @ self.columns)
        kept = sizes > _DEPENDENT * sizes[-1]
        self.rank = int(kept.sum())
        self.inverse = axes[:, kept] / sizes[kept] @ axes[:, kept].T

    @property
    def independent(self) -> bool:
        return self.rank == self.columns.shape[1]

    @cached_property
    def leverages(self) -> Floats:
        return np.sum(self.columns @ self.inverse * self.columns, axis=1)

    def coefficients(self, values: Floats) -> Floats:
        return self.inverse @ (self.columns.T @ values)

    def residuals(self, values: Floats) -> Floats:
        return values - self.columns @ self.coefficients(values)

    def squares_without_each(self, values: Floats) -> Floats:
        """The residual sum of squares with each row left out in turn. NaN for a row that the fit cannot spare."""
        left = self.residuals(values)
        return left @ left - left**2 / np.where(self.leverages < 1 - 1e-9, 1 - self.leverages, np.nan)


def indicators(codes: Indices) -> Floats:
    """A column of 0 and 1 for each code."""
    return np.eye(codes.max() + 1)[codes]


def deviations(codes: Indices) -> Floats:
    """Columns for effects that add up to 0, so that the other coefficients are those of the average group."""
    each = indicators(codes)
    return each[:, 1:] - each[:, :1]
