"""Production where cohorts cannot be followed (Hynes and Coleman 1968; Hamilton 1969; Benke 1979)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import option, positive, quietly, single
from fishxl.core.errors import doubt
from fishxl.core.series import filled, given
from fishxl.core.statistics import critical


@dataclass(frozen=True)
class SizeProduction:
    """Production in a year, and mean biomass. The variance and limits are None unless variances were given."""

    production: float
    variance: float | None
    se: float | None
    lower: float | None
    upper: float | None
    biomass: float


@quietly
def size_frequency_production(
    numbers: ArrayLike,
    weights: ArrayLike,
    CPI: float,
    var_numbers: ArrayLike | None = None,
    var_weights: ArrayLike | None = None,
    method: str = "arithmetic",
    last_class: str = "omit",
    confidence: float = 0.95,
) -> SizeProduction:
    """The weight lost between size classes, times the cohorts that pass through them in a year.

    Each class is taken to last equally long. Production is inversely proportional to ``CPI``, whose own error is
    left out of the first-order variance (Krueger and Martin 1980).
    """
    variances = {name: x for name, x in (("var_numbers", var_numbers), ("var_weights", var_weights)) if given(name, x)}
    rows = filled({"numbers": numbers, "weights": weights}, {name: x for name, x in variances.items() if x is not None})
    rows.at_least(2, "lf_few_classes")
    rows.non_negative("numbers", *variances)
    rows.positive("weights")
    N, W = rows["numbers"], rows["weights"]
    rows.refuse("weights", np.append(False, np.diff(W) <= 0), "lf_weights_not_rising")
    if (years := single("CPI", positive("CPI", CPI))) > 40:
        doubt("lf_cpi_in_days", CPI=years)
    cohorts = len(rows) / years

    if option("method", method, "arithmetic", "geometric") == "arithmetic":
        at_loss, by_lighter, by_heavier = (W[:-1] + W[1:]) / 2, np.full(W.size - 1, 0.5), np.full(W.size - 1, 0.5)
    else:
        at_loss = np.sqrt(W[:-1] * W[1:])
        by_lighter, by_heavier = at_loss / W[:-1] / 2, at_loss / W[1:] / 2
    last, lost = float(option("last_class", last_class, "omit", "add") == "add"), -np.diff(N)
    slopes = {
        "var_numbers": cohorts * np.diff(at_loss, prepend=0, append=last * W[-1]),
        "var_weights": cohorts * (np.append(lost * by_lighter, last * N[-1]) + np.append(0, lost * by_heavier)),
    }
    production, biomass = float(slopes["var_numbers"] @ N), float(N @ W)
    if production < 0:
        doubt("lf_negative_production")
    reach = float(critical(confidence))
    if not variances:
        return SizeProduction(production, None, None, None, None, biomass)
    variance = float(sum(slopes[name] ** 2 @ rows[name] for name in variances))
    se = variance**0.5
    return SizeProduction(production, variance, se, production - reach * se, production + reach * se, biomass)
