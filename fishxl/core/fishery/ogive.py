"""Yield per recruit when selection rises along a logistic curve of length."""

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, Real, finished, positive, quietly, refuse
from fishxl.core.fishery.stock import EARLIEST, Stock, fishing, read_stock
from fishxl.core.growth import age_at, below_linf

_ORDER = 12
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# Turns a function's values at the nodes into its integral from the panel's start up to each node.
_RUNNING = legendre.legvander(_NODES, _ORDER) @ legendre.legint(
    np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1)), lbnd=-1
)
_LOGITS = np.linspace(-39, 39, 53)  # beyond these, selection is 0 or 1 to machine precision
_CHUNK = 64


@quietly
def yield_per_recruit_ogive(
    F: ArrayLike,
    length_50: ArrayLike,
    length_75: ArrayLike,
    Linf: ArrayLike,
    M: ArrayLike,
    K: ArrayLike,
    Winf: ArrayLike,
    tr: ArrayLike,
    t0: ArrayLike = 0,
    b: ArrayLike = 3,
    tmax: ArrayLike | None = None,
) -> Real:
    """Y/R when the gear keeps half the fish at ``length_50`` and three quarters at ``length_75``.

    F is the mortality of fully selected fish. No fish younger than ``tr`` is caught.
    """
    F, stock = fishing(F), read_stock(M, K, Winf, EARLIEST, tr, t0, b, tmax)
    l50, l75, Linf = (positive("length_50", length_50), positive("length_75", length_75), positive("Linf", Linf))
    below_linf("length_50", l50, Linf)
    refuse(l75 <= l50, "l75_not_above_l50", l75=l75, l50=l50)
    arrays = np.broadcast_arrays(F, l50 / Linf, (l75 - l50) / Linf / np.log(3), *stock)
    columns = [np.reshape(a, (-1, 1)) for a in arrays]
    result = np.empty(arrays[0].size)
    for first in range(0, result.size, _CHUNK):
        rate, middle, width, *parameters = (column[first : first + _CHUNK] for column in columns)
        result[first : first + _CHUNK] = _integrate(rate, middle, width, Stock(*parameters))
    return finished(result.reshape(arrays[0].shape)[()])


def _panel_edges(F: Floats, middle: Floats, width: Floats, s: Stock) -> Floats:
    """Ages that cut the cohort's life into pieces on which growth, selection and survival are all smooth."""
    half_kept = np.maximum(s.tc, age_at(middle, 1, s.K, s.t0))
    life, brief = 80 / s.M, 1 / (F + s.M + s.K)
    edges = [
        s.tr,
        s.tc,
        s.tc + np.geomspace(1e-7 * brief[:, 0], (half_kept - s.tc + life)[:, 0], 48, axis=1),
        half_kept + np.geomspace(0.05 * brief[:, 0], life[:, 0], 32, axis=1),
        age_at(np.clip(middle + width * _LOGITS, 0, 1), 1, s.K, s.t0),
    ]
    return np.sort(np.clip(np.hstack(edges), s.tr, np.minimum(s.tmax, half_kept + life)), axis=1)


def _integrate(F: Floats, middle: Floats, width: Floats, s: Stock) -> Floats:
    edges = _panel_edges(F, middle, width, s)
    half = np.diff(edges) / 2
    ages = edges[:, :-1, None] + half[..., None] * (_NODES + 1)
    F, middle, width, M, K, tr, t0, b = (x[..., None] for x in (F, middle, width, s.M, s.K, s.tr, s.t0, s.b))
    length = -np.expm1(-K * np.maximum(ages - t0, 0))
    hazard = F * special.expit((length - middle) / width)
    panels = half * (hazard @ _WEIGHTS)
    before = np.cumsum(np.pad(panels[:, :-1], ((0, 0), (1, 0))), axis=1)
    fished = before[..., None] + half[..., None] * (hazard @ _RUNNING.T)
    caught = hazard * np.exp(-M * (ages - tr) - fished) * length**b
    return s.Winf[:, 0] * np.sum(half * (caught @ _WEIGHTS), axis=1)
