"""Integrals over the life of a cohort that grows on von Bertalanffy's curve and dies at a steady rate.

Time is in units of 1/K. The cohort is followed from ``start`` after t0, for ``span``, dying at rate
``p`` = Z/K. After a time y its relative length is r = 1 - exp(-(start + y)), and its relative weight r^b.
"""

from collections.abc import Callable

import numpy as np
from scipy import special

from fishxl.core.checks import Floats, Real, anywhere

# Tanh-sinh nodes on (0, 1), with their distance from 1 kept apart so that it does not round to 0.
_STEP = 1 / 12
_T = np.arange(-48, 49) * _STEP
_NODES = special.expit(np.pi * np.sinh(_T))
_COMPLEMENTS = _NODES[::-1]
_WEIGHTS = _STEP * np.pi * np.cosh(_T) * _NODES * _COMPLEMENTS
_TIMES = np.logaddexp(0, np.pi * np.sinh(_T))  # -ln(1 - node)
_CHUNK = 128  # elements integrated at once: few enough to stay in the processor's cache
_ORDERS = np.arange(4.0)[:, None]

TERMS = 20
_FACTORIALS = special.factorial(np.arange(TERMS))
_SERIES_WEIGHTS = _WEIGHTS * (-_TIMES) ** np.arange(TERMS)[:, None] / _FACTORIALS[:, None]


def integrate(integrand: Callable[..., Floats], p: Real, span: Real, *args: Real) -> Floats:
    """The integral of exp(-p·y)·integrand(y, *args) from 0 to ``span``, for each element."""
    return expand(1, integrand, p, span, *args)[0]


def expand(terms: int, integrand: Callable[..., Floats], p: Real, span: Real, *args: Real) -> Floats:
    """That integral at the rate p·(1 + d), as a power series in d. The first axis holds its coefficients.

    The variable is changed to the share of the cohort that has died, so that one fixed rule serves any
    mortality. The rule crowds its nodes at both ends, where r^b is not smooth.
    """
    shape = np.broadcast(p, span, *args).shape
    columns = np.empty((2 + len(args), *shape))
    for index, values in enumerate((p, span, *args)):
        columns[index] = values
    columns = columns.reshape(len(columns), -1, 1)
    series = np.empty((terms, columns.shape[1]))
    for first in range(0, columns.shape[1], _CHUNK):
        series[:, first : first + _CHUNK] = _expand(terms, integrand, *columns[:, first : first + _CHUNK])
    return series.reshape(terms, *shape)


def _expand(terms: int, integrand: Callable[..., Floats], p: Floats, span: Floats, *args: Floats) -> Floats:
    if np.isinf(span).all():
        return _SERIES_WEIGHTS[:terms] @ integrand(_TIMES / p, *args).T / p.T
    dead = -np.expm1(-p * span)
    times = np.log1p(dead * _NODES / (np.exp(-p * span) + dead * _COMPLEMENTS))
    values, series = integrand(times / p, *args), []
    for power in range(terms):
        series.append(values @ _WEIGHTS * ((-1) ** power / _FACTORIALS[power]))
        values *= times
    return series * (dead / p).T


def survival_series(terms: int, deaths: Floats) -> Floats:
    """exp(-deaths·(1 + d)) as a power series in d."""
    series = np.empty((terms, *np.shape(deaths)))
    series[0] = np.exp(-deaths)
    for power in range(1, terms):
        series[power] = series[power - 1] * deaths / -power
    return series


def relative_weight(y: Real, start: Real, b: Real) -> Floats:
    return (-np.expm1(-(start + y))) ** b


def biomass_integral(p: Floats, start: Floats, span: Floats, b: Floats) -> Floats:
    """The integral of exp(-p·y)·r^b: Beverton and Holt's bracket, for any exponent and last age."""
    to_the_end = _allometric if anywhere(b != 3) else isometric_integral
    result = whole = to_the_end(p, start, b)
    if anywhere(span < np.inf):
        result = whole - np.exp(-p * span) * to_the_end(p, start + np.where(np.isinf(span), 0, span), b)
    elif to_the_end is isometric_integral and span.ndim == b.ndim == 0:
        return result
    # Quadrature takes over where the closed form is out of range, or the difference has lost digits.
    lost = ~(result >= 1e-3 * whole) | np.zeros(np.broadcast(span, b).shape, bool)
    if anywhere(lost):
        p, start, span, b = (np.broadcast_to(x, lost.shape)[lost] for x in (p, start, span, b))
        result = np.array(np.broadcast_to(result, lost.shape))
        result[lost] = integrate(relative_weight, p, span, start, b)
    return np.broadcast_to(result, lost.shape)[()]


def isometric_integral(p: Floats, start: Floats, _b: Real = 3) -> Floats:
    """1/p - 3S/(p+1) + 3S²/(p+2) - S³/(p+3), integrated by parts so that no term is subtracted."""
    s, r = np.exp(-start), -np.expm1(-start)
    rr, ss = r * r, 6 * s * s
    terms = rr * r, 3 * s * rr, ss * r, ss * s
    if p.ndim == start.ndim == 2 and (p.shape[1] == start.shape[0] == 1 or p.shape[0] == start.shape[1] == 1):
        # A column against a row: the whole grid is one product of matrices.
        shares, by_age = 1 / (p.ravel() + _ORDERS).cumprod(axis=0), np.array(terms).reshape(4, -1)
        return shares.T @ by_age if p.shape[1] == start.shape[0] == 1 else by_age.T @ shares
    total = terms[3] / (p + 3)
    for n in 2, 1, 0:
        total += terms[n]  # in place: on a large grid, new arrays cost more than the arithmetic
        total /= p + n
    return total


def _allometric(p: Floats, start: Floats, b: Floats) -> Floats:
    """The incomplete beta form (Jones 1957), or NaN where its factors would underflow or lose digits."""
    share = special.betainc(p, b + 1, np.exp(-start))
    value = np.exp(p * start + special.betaln(p, b + 1)) * share
    return np.where((p * start < 500) & (p < 1e3) & (start < 500), value, np.nan)
