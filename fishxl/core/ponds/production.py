"""Production, its parts and their variances, interval by interval.

Each function takes n samples and returns n - 1 values. A sample that is NaN throughout is skipped: the
interval spans it, its value stands where that interval ends, and the places left over are NaN.
"""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, option, quietly
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.notices import Place
from fishxl.core.ponds import printed, variances
from fishxl.core.ponds.estimators import ESTIMATORS, NEED_Z, model_name
from fishxl.core.ponds.samples import Pond, read_pond
from fishxl.core.series import given, series


@quietly
def production(
    numbers: ArrayLike,
    weights: ArrayLike,
    model: str = "P4",
    *,
    mean_biomass: ArrayLike | None = None,
    mean_weight: ArrayLike | None = None,
    mean_number: ArrayLike | None = None,
) -> Floats:
    """Production in each interval by one of Alagaraja's (1986) functions, in the unit of ``weights``.

    P2 and P3 can use a measured ``mean_biomass`` for each interval, P7 a ``mean_weight`` and P8 a
    ``mean_number``. Where none is given, the mean of the interval's two ends is used.
    """
    model, pond = model_name(model), read_pond(numbers, weights)
    s = pond.intervals
    value = ESTIMATORS[model](s).value
    # Each is linear in its mean, so a measured mean shifts it by the difference times this factor.
    for name, measured, usual, factors in (
        ("mean_biomass", mean_biomass, s.mean_biomass, {"P2": s.G, "P3": s.Z}),
        ("mean_weight", mean_weight, (s.w0 + s.w1) / 2, {"P7": s.n0 - s.n1}),
        ("mean_number", mean_number, (s.n0 + s.n1) / 2, {"P8": s.gain}),
    ):
        if given(name, measured):
            if model not in factors:
                raise InputError("pond_mean_not_for_model", at=Place(name), models=list(factors), model=model)
            value = value + factors[model] * (_interval_means(name, measured, usual, pond) - usual)
    if model in NEED_Z:
        pond.note_empty()
    return pond.spread(value)


def _interval_means(name: str, values: ArrayLike | None, usual: Floats, pond: Pond) -> Floats:
    x, count = series(name, values), pond.rows.size - 1
    if x.size == count + 1 and np.isnan(x[0]):
        x = x[1:]
    if x.size != count:
        raise InputError("pond_means_miscounted", at=Place(name), count=x.size, intervals=count)
    means = x[pond.rows.places[1:] - 1]
    if np.isnan(means).sum() - np.isnan(x).sum() != means.size - x.size:
        raise InputError("pond_mean_misplaced", at=Place(name))
    if ((means < 0) | np.isinf(means)).any():
        raise DomainError("pond_mean_negative", at=Place(name))
    if ((means > 10 * usual) | (means < usual / 10)).any():
        doubt("pond_mean_odd", at=Place(name))
    return np.where(np.isnan(means), usual, means)


@quietly
def production_variance(
    numbers: ArrayLike,
    weights: ArrayLike,
    var_weights: ArrayLike,
    var_numbers: ArrayLike | None = None,
    model: str = "P4",
    method: str = "full",
    rho: float = 1,
) -> Floats:
    """The variance of each interval's production: first-order (``"full"``), or as the ``"paper"`` prints it.

    ``var_weights`` is the variance of each mean weight. With no ``var_numbers`` the fish were counted.
    """
    model, pond = model_name(model), read_pond(numbers, weights, var_weights, var_numbers)
    if model in NEED_Z:
        pond.note_empty()
    if option("method", method, "full", "paper") == "paper":
        return pond.spread(printed.by_interval(pond, model, rho))
    if rho != 1:
        doubt("pond_rho_unused")
    return pond.spread(variances.by_interval(pond, variances.estimate(pond, model)))


def _numbers_alone(numbers: ArrayLike, var_numbers: ArrayLike = 0) -> Pond:
    pond = read_pond(numbers, ..., 0, var_numbers)
    pond.note_empty()
    return pond


@quietly
def growth_rates(weights: ArrayLike) -> Floats:
    """G = ln(W1/W0) for each interval: eq. 18."""
    pond = read_pond(..., weights)
    return pond.spread(pond.intervals.G)


@quietly
def growth_rate_variance(weights: ArrayLike, var_weights: ArrayLike) -> Floats:
    """The variance of G: eq. 23."""
    pond = read_pond(..., weights, var_weights)
    return pond.spread(printed.Terms(pond).var_G)


@quietly
def mortality_rates(numbers: ArrayLike) -> Floats:
    """Z = ln(N0/N1) for each interval: eq. 19."""
    pond = _numbers_alone(numbers)
    return pond.spread(pond.intervals.Z)


@quietly
def mortality_rate_variance(numbers: ArrayLike, var_numbers: ArrayLike) -> Floats:
    """The variance of Z: eq. 24."""
    pond = _numbers_alone(numbers, var_numbers)
    return pond.spread(printed.Terms(pond).var_Z)


@quietly
def mean_biomass(numbers: ArrayLike, weights: ArrayLike) -> Floats:
    """The mean of the biomass at each interval's two ends: eq. 20."""
    pond = read_pond(numbers, weights)
    return pond.spread(pond.intervals.mean_biomass)


@quietly
def mean_biomass_variance(
    numbers: ArrayLike, weights: ArrayLike, var_weights: ArrayLike, var_numbers: ArrayLike | None = None
) -> Floats:
    """The variance of the mean biomass: eq. 25."""
    pond = read_pond(numbers, weights, var_weights, var_numbers)
    return pond.spread(printed.Terms(pond).var_biomass)


@quietly
def growth_biomass_covariance(
    numbers: ArrayLike, weights: ArrayLike, var_weights: ArrayLike, var_numbers: ArrayLike | None = None
) -> Floats:
    """The covariance of G and the mean biomass: eq. 34, with rho = 1."""
    pond = read_pond(numbers, weights, var_weights, var_numbers)
    return pond.spread(printed.Terms(pond).cov_G_biomass)
