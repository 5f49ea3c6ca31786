"""Samples of weighed fish: their means and variances, and how large they should be."""

import bisect

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, option, positive, quietly, single
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt, gap
from fishxl.core.ponds import variances
from fishxl.core.ponds.estimators import NEED_Z, model_name
from fishxl.core.ponds.samples import read_samples
from fishxl.core.ponds.species import Culture, species_column
from fishxl.core.series import Indices, Rows, coded, day_numbers, filled, series
from fishxl.core.statistics import critical

FEWEST_FISH = 5  # a smaller sample says too little about its own variance
_STRAY = 6  # times the median weight, or as far below it


def variance_of_mean(sample: ArrayLike, method: str = "full") -> float:
    """The variance of a sample's mean: eq. 21. ``"paper"`` divides by r, not r - 1, as its Table 1 does."""
    rows = filled({"sample": sample})
    rows.at_least(2, "pond_few_values")
    ddof = int(option("method", method, "full", "paper") == "full")
    return float(rows["sample"].var(ddof=ddof) / len(rows))


@quietly
def summarise_samples(dates: ArrayLike, weights: ArrayLike, species: ArrayLike | None = None) -> pd.DataFrame:
    """From a row for each fish: each date's count, mean weight and variance of that mean, in date order.

    With ``species`` there is a row for each date and species, and a last column that names it.
    """
    named = species_column(species)
    rows = filled({"weights": weights, "dates": day_numbers(dates), **named})
    rows.positive("weights")
    if not len(rows):
        raise InputError("pond_no_fish")
    sample = rows["dates"]
    if named:
        sample = np.unique(sample, return_inverse=True)[1] * (rows["species"].max() + 1) + rows["species"]
    _, first, day, count = np.unique(sample, return_index=True, return_inverse=True, return_counts=True)
    mean = np.bincount(day, rows["weights"]) / count
    variance = np.bincount(day, (rows["weights"] - mean[day]) ** 2) / (count * (count - 1))
    if (alone := count[day] == 1).any():
        gap(NoAnswerError("pond_fish_alone", at=rows.at("weights", alone)))
    note_strays(rows, "weights", day)
    labels = np.ravel(dates)[rows.places[first]]
    table = pd.DataFrame({"date": list(labels), "count": count, "mean_weight": mean, "var_mean_weight": variance})
    if species is not None and named:
        names = coded(species)[1]
        table["species"] = [names[int(code)] for code in rows["species"][first]]
    return table


def note_strays(fish: Rows, name: str, sample: Indices) -> None:
    """``sample`` numbers the sample of each fish, from 0 and with no gap."""
    weights, count = fish[name], np.bincount(sample)
    ordered, start = weights[np.lexsort([weights, sample])], np.cumsum(count) - count
    median = (ordered[start + (count - 1) // 2] + ordered[start + count // 2]) / 2
    if (stray := abs(np.log(weights / median[sample])) > np.log(_STRAY)).any():
        doubt("pond_fish_stray", at=fish.at(name, stray), times=_STRAY)


@quietly
def sample_sizes(
    numbers: ArrayLike,
    weights: ArrayLike,
    sd_weights: ArrayLike,
    precision: float,
    var_numbers: ArrayLike | None = None,
    model: str = "P4",
    confidence: float = 0.95,
    allocation: str = "best",
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    species: ArrayLike | None = None,
) -> Floats:
    """Fish to weigh on each date, so that total production is known to within ± ``precision`` of itself.

    ``sd_weights`` is the standard deviation of single fish. The ``"best"`` allocation is Neyman's (1934),
    which needs the fewest fish in all; ``"equal"`` weighs the same number on every date.
    """
    model, wanted = model_name(model), single("precision", positive("precision", precision))
    if wanted >= 1:
        raise DomainError("plan_precision_not_a_share", value=wanted)
    spread = series("sd_weights", sd_weights)
    if spread.size == 1:
        spread = np.where(np.isnan(series("numbers", numbers)), np.nan, spread)
    others = var_numbers, harvested, stocked, harvest_weights, stocked_weights
    pond = Culture(read_samples(numbers, weights, 0, *others, sd_weights=spread, **species_column(species)))
    pond.rows.non_negative("sd_weights")
    pond.refuse_empty(model in NEED_Z)

    production, (by_n, by_w) = 0.0, np.zeros((2, len(pond.rows)))
    for population in pond.populations:
        estimate, own = variances.estimate(population, model), np.searchsorted(pond.rows.places, population.rows.places)
        by_n[own], by_w[own] = variances.total_gradient(estimate)
        production += estimate.value.sum()
    effect = abs(by_w) * pond.rows["sd_weights"]
    best = option("allocation", allocation, "best", "equal") == "best" and effect.any()
    shares = effect / effect.max() if best else np.ones_like(effect)
    counting = float(by_n**2 @ pond.rows["var_numbers"])
    sizes = _smallest_sizes(shares, effect, counting, wanted, abs(production), confidence)
    if (short := (sizes > pond.rows["numbers"]) & (pond.rows["numbers"] > 0)).any():
        doubt("plan_too_many_fish", at=pond.rows.at("numbers", short))
    result = np.full(pond.rows.size, np.nan)
    result[pond.rows.places] = sizes
    return result


def _smallest_sizes(
    shares: Floats, effect: Floats, counting: float, wanted: float, production: float, confidence: float
) -> Floats:
    def sizes(largest: int) -> Floats:
        return np.maximum(FEWEST_FISH, np.ceil(largest * shares))

    def half_width(largest: int) -> float:
        parts = effect**2 / sizes(largest)
        variance = parts.sum() + counting
        return float(critical(confidence, variances.pooled_df(variance, parts, sizes(largest) - 1))) * variance**0.5

    most = 10**9
    if production == 0:
        raise NoAnswerError("plan_no_production")
    if not half_width(most) <= wanted * production:
        raise NoAnswerError("plan_out_of_reach", best=half_width(most) / production)
    return sizes(bisect.bisect_left(range(most), True, key=lambda n: half_width(n) <= wanted * production))
