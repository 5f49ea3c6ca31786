"""Confidence intervals, straight lines and random numbers, as the estimators share them."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from fishxl.core.checks import Floats, Real, floats, single, whole
from fishxl.core.errors import DomainError
from fishxl.core.notices import Place


@dataclass(frozen=True, eq=False, repr=False)
class Estimates:
    """A table with one row for each estimate, and single figures that describe the whole."""

    table: pd.DataFrame
    statistics: Mapping[str, float]

    def __getitem__(self, name: str) -> float:
        """The estimate or the statistic of that name."""
        if name in self.statistics:
            return float(self.statistics[name])
        names, estimates = (self.table[column].tolist() for column in (self.table.columns[0], "estimate"))
        return float(dict(zip(names, estimates, strict=True))[name])

    def keys(self) -> list[str]:
        return [*self.table.iloc[:, 0], *self.statistics]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Estimates)
            and self.table.equals(other.table)
            and pd.Series(self.statistics, dtype=float).equals(pd.Series(other.statistics, dtype=float))
        )

    def __repr__(self) -> str:
        figures = ", ".join(f"{name} = {value:.4g}" for name, value in self.statistics.items())
        return f"{self.table.to_string(index=False, float_format='{:.4g}'.format)}\n{textwrap.fill(figures, 80)}"


def tail(confidence: float) -> float:
    """The probability beyond each end of an interval."""
    level = single("confidence", floats("confidence", confidence))
    if not 0 < level < 1 - 1e-12:
        raise DomainError("confidence_out_of_range", at=Place("confidence"), value=level)
    return (1 - level) / 2


def critical(confidence: float, df: Real = np.inf) -> Floats:
    """Standard errors from an estimate to either end of its interval: Student's t, or the normal."""
    p = tail(confidence)
    return np.where(np.isinf(df), -special.ndtri(p), -special.stdtrit(np.minimum(df, 1e12), p))


def two_sided_p(t: Real, df: Real) -> Floats:
    below = -np.abs(t)
    return 2 * np.where(np.isinf(df), special.ndtr(below), special.stdtr(np.minimum(df, 1e12), below))


def parameter_table(
    names: Sequence[str],
    estimates: Sequence[float] | Floats,
    errors: Sequence[float] | Floats,
    reach: Real,
    limits: Floats | None = None,
) -> pd.DataFrame:
    """Estimates with intervals that go ``reach`` standard errors each way, or else with a row of ``limits`` each."""
    estimate, se = np.asarray(estimates), np.asarray(errors)
    lower, upper = (estimate - reach * se, estimate + reach * se) if limits is None else limits.T
    return pd.DataFrame({"parameter": names, "estimate": estimate, "se": se, "lower": lower, "upper": upper})


class Line(NamedTuple):
    intercept: float
    slope: float
    covariance: Floats  # of the intercept and the slope
    sigma: float
    residuals: Floats

    @property
    def errors(self) -> Floats:
        return np.sqrt(np.diag(self.covariance))


def line(x: Floats, y: Floats, weights: Floats | None = None) -> Line:
    """The least-squares line of y on x. Through two points it has NaN for its errors."""
    w = np.ones_like(x) if weights is None else weights
    x_mean, y_mean = np.average(x, weights=w), np.average(y, weights=w)
    spread = w @ (x - x_mean) ** 2
    slope = (w * (x - x_mean)) @ (y - y_mean) / spread
    residuals = y - y_mean - slope * (x - x_mean)
    df = np.count_nonzero(w) - 2
    variance = w @ residuals**2 / df if df > 0 else np.nan
    shape = np.array([[spread / w.sum() + x_mean**2, -x_mean], [-x_mean, 1]]) / spread
    return Line(float(y_mean - slope * x_mean), float(slope), variance * shape, float(variance**0.5), residuals)


def generator(seed: int) -> np.random.RandomState:
    """NumPy freezes the stream of ``RandomState`` alone, and a saved workbook must keep its answers."""
    return np.random.RandomState(whole("seed", seed, 0, 2**32 - 1))


def percentiles(values: Floats, *probabilities: float) -> Floats:
    """``percentile`` along the last axis, for each probability. NaN is left out."""
    ranked, counts = np.sort(values), np.count_nonzero(~np.isnan(values), axis=-1, keepdims=True)
    return np.take_along_axis(ranked, np.maximum(np.ceil(counts * np.array(probabilities)).astype(int) - 1, 0), -1)


def percentile(values: Floats, probability: float) -> float:
    """A percentile that is one of the values, so that infinite ones rank like any other."""
    return float(np.quantile(values, probability, method="inverted_cdf"))
