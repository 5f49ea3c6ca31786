"""Every estimator side by side, as in Alagaraja's (1986) Table 2."""

import itertools

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, quietly
from fishxl.core.errors import InputError
from fishxl.core.ponds import variances
from fishxl.core.ponds.estimators import ESTIMATORS, Estimate
from fishxl.core.ponds.samples import Pond, read_samples
from fishxl.core.ponds.species import Culture, species_column
from fishxl.core.series import given

_OF_ONE_SPECIES = "G", "Z", "weight_gain", "var_G", "var_Z"


@quietly
def production_table(
    numbers: ArrayLike,
    weights: ArrayLike,
    var_weights: ArrayLike | None = None,
    var_numbers: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    species: ArrayLike | None = None,
) -> pd.DataFrame:
    """The paper's Table 2 for any data: a row for each interval, then the total with its true variance.

    The total row's ``mean_biomass`` is the plain mean of the intervals'. Several species have no G, Z or gain in
    weight in common, so their total row has empty text there.
    """
    weighed = given("var_weights", var_weights)
    moves, named = (harvested, stocked, harvest_weights, stocked_weights), species_column(species)
    pond = Culture(read_samples(numbers, weights, var_weights if weighed else 0, var_numbers, *moves, **named))
    if not weighed and pond.rows["var_numbers"].any():
        raise InputError("pond_var_numbers_alone")
    pond.note_empty()
    parts = [interval_columns(population, weighed) for population in pond.populations]
    steps = [step for one in pond.populations for step in itertools.pairwise((one.rows.places + 1).tolist())]
    order = np.argsort([last for _, last in steps])
    table: dict[str, object] = {"interval": [*("{} to {}".format(*steps[i]) for i in order), "total"]}
    for name in parts[0]:
        values = np.concatenate([part[name][0] for part in parts])[order]
        apart = len(parts) > 1 and name in _OF_ONE_SPECIES
        table[name] = [*values, ""] if apart else np.append(values, sum(part[name][1] for part in parts))
    return pd.DataFrame(table)


def interval_columns(pond: Pond, weighed: bool) -> dict[str, tuple[Floats, float]]:
    """Each column's intervals, and its total."""
    s, estimates = pond.intervals, {model: variances.estimate(pond, model) for model in ESTIMATORS}
    sums = {"G": s.G, "Z": s.Z, "mean_biomass": s.mean_biomass, "weight_gain": s.gain}
    sums |= {model: e.value for model, e in estimates.items()}
    columns = {name: (values, values.sum()) for name, values in sums.items()}
    columns["mean_biomass"] = s.mean_biomass, s.mean_biomass.mean()
    if weighed:
        zero = np.zeros_like(s.G)
        rates = {
            "G": variances.on_samples(pond, Estimate(s.G, zero, zero, -1 / s.w0, 1 / s.w1)),
            "Z": variances.on_samples(pond, Estimate(s.Z, 1 / s.n0 + 0 * s.Z, -1 / s.n1, zero, zero)),
        }
        for name, e in (rates | estimates).items():
            columns[f"var_{name}"] = variances.by_interval(pond, e), variances.total(pond, e).variance
    return columns
