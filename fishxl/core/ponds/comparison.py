"""Whether ponds differ in production by more than their sampling errors."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, Real, option, quietly
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.ponds.estimators import NEED_Z, model_name
from fishxl.core.ponds.groups import read_areas, spans, split
from fishxl.core.ponds.samples import read_samples
from fishxl.core.ponds.species import Culture, species_column
from fishxl.core.ponds.totals import pond_sum
from fishxl.core.series import coded
from fishxl.core.statistics import critical, two_sided_p

MOST_COMPARED = 200


@dataclass(frozen=True)
class Comparison:
    """The test that all the ponds are equal, and a table of each pair's difference."""

    statistic: float
    p: float
    pairs: pd.DataFrame


@quietly
def compare_production(
    groups: ArrayLike,
    numbers: ArrayLike,
    weights: ArrayLike,
    var_weights: ArrayLike,
    var_numbers: ArrayLike | None = None,
    areas: ArrayLike | None = None,
    model: str = "P4",
    confidence: float = 0.95,
    fish_weighed: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    basis: str = "period",
    species: ArrayLike | None = None,
) -> Comparison:
    """Compare production over the whole ``"period"`` or per ``"day"``, and per area if ``areas`` is given.

    The overall test is Cochran's Q, or Welch's (1951) form of it if ``fish_weighed`` is given. Each pair's
    p is adjusted by Holm's (1979) method; its interval is for that pair alone.
    """
    model, (codes, labels) = model_name(model), coded(groups)
    others = var_numbers, harvested, stocked, harvest_weights, stocked_weights, fish_weighed, dates
    rows = read_samples(numbers, weights, var_weights, *others, groups=codes, **species_column(species))
    ponds = split(rows, labels, MOST_COMPARED)
    if len(ponds) < 2:
        raise InputError("pond_only_one")
    for pond in ponds:
        pond.refuse_empty(model in NEED_Z)
    scale = read_areas(areas, ponds, labels) * durations(ponds, basis)
    value, variance, df = np.transpose([pond_sum(pond, model) for pond in ponds])
    if (variance == 0).any():
        raise DomainError("pond_no_sampling_error", pond=labels[np.argmin(variance)])
    value, variance = value / scale, variance / scale**2
    return Comparison(*overall_test(value, variance, df), pair_tests(labels, value, variance, df, confidence))


def durations(ponds: list[Culture], basis: str) -> Real:
    dated = ponds[0].dated
    if option("basis", basis, "period", "day") == "day":
        if not dated:
            raise InputError("pond_days_need_dates")
        return spans(ponds)
    if dated and (days := spans(ponds)).max() > 1.05 * days.min():
        doubt("pond_periods_differ", least=days.min(), most=days.max())
    return 1


def overall_test(value: Floats, variance: Floats, df: Floats) -> tuple[float, float]:
    k, weight = value.size, 1 / variance
    share = weight / weight.sum()
    q = float(weight @ (value - share @ value) ** 2)
    noise = np.sum((1 - share) ** 2 / df) / (k**2 - 1)
    if noise < 1e-12:
        return q, float(special.chdtrc(k - 1, q))
    return q, float(special.fdtrc(k - 1, 1 / (3 * noise), q / (k - 1) / (1 + 2 * (k - 2) * noise)))


def pair_tests(labels: list[Any], value: Floats, variance: Floats, df: Floats, confidence: float) -> pd.DataFrame:
    i, j = np.triu_indices(value.size, 1)
    difference, both = value[i] - value[j], variance[i] + variance[j]
    pair_df = 1 / ((variance[i] / both) ** 2 / df[i] + (variance[j] / both) ** 2 / df[j])
    se = np.sqrt(both)
    reach = critical(confidence, pair_df) * se
    return pd.DataFrame(
        {
            "first": [labels[n] for n in i],
            "second": [labels[n] for n in j],
            "difference": difference,
            "se": se,
            "lower": difference - reach,
            "upper": difference + reach,
            "statistic": difference / se,
            "p": _holm(two_sided_p(difference / se, pair_df)),
        }
    )


def _holm(p: Floats) -> Floats:
    order = np.argsort(p)
    adjusted = np.empty_like(p)
    adjusted[order] = np.minimum(1, np.maximum.accumulate(p[order] * np.arange(p.size, 0, -1)))
    return adjusted
