"""The growth curve with ELEFAN's highest score."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, positive, quietly, single
from fishxl.core.errors import DomainError, doubt
from fishxl.core.lengths.elefan import Curves, Peaks, read_rate, read_window
from fishxl.core.lengths.frequencies import Frequencies, need_time_to_grow, read_samples
from fishxl.core.lengths.scatter import LEAST_SIGNAL, scatter_about_pooled
from fishxl.core.lengths.switches import switch
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Quantity
from fishxl.core.statistics import Estimates, generator, parameter_table

USUAL_K = 0.1, 4.0
_FIRST_DRAWS, _ROUNDS, _CHILDREN = 12_000, 14, 1_500
_NICHES = 12  # bands of K, each of which keeps its best curves, so that one summit cannot crowd out the others
_KEPT = 5


@takes_a_table
@quietly
def fit_elefan(
    midlengths: ArrayLike,
    dates: ArrayLike,
    counts: ArrayLike,
    seasonal: bool = False,
    window: int = 5,
    addl_sqrt: bool = False,
    Linf_min: float | None = None,
    Linf_max: float | None = None,
    K_min: float = USUAL_K[0],
    K_max: float = USUAL_K[1],
    seed: int = 0,
) -> Estimates:
    """The curve with the highest Rn, by a global random search. Rn is no likelihood, so there are no intervals.

    Use it to compare with published work. ``fit_length_growth`` is far more accurate.
    """
    options = switch("seasonal", seasonal), int(single("window", read_window(window))), switch("addl_sqrt", addl_sqrt)
    rates = _range("K", single("K_min", read_rate("K_min", K_min)), K_max)
    return best_curve(read_samples(midlengths, dates, counts), *options, (Linf_min, Linf_max), rates, seed)


def best_curve(
    samples: Frequencies,
    seasons: bool,
    window: int,
    addl_sqrt: bool = False,
    sizes: tuple[float | None, float | None] = (None, None),
    rates: tuple[float, float] = USUAL_K,
    seed: int = 0,
) -> Estimates:
    need_time_to_grow(samples := samples.closed())
    peaks, (least, most) = Peaks(samples, window, addl_sqrt), sizes
    large = samples.large
    low, high = _range("Linf", 0.7 * large if least is None else least, 1.6 * large if most is None else most)

    def curves(points: Floats) -> Curves:
        """Points of the unit cube as curves."""
        size, rate, anchor, C, ts = points.T
        Linf, K = low * (high / low) ** size, rates[0] * (rates[1] / rates[0]) ** rate
        return Curves(Linf, K, anchor, C * seasons, ts * seasons)

    random = generator(seed)
    points: Floats = random.random_sample((_FIRST_DRAWS * (1 + seasons), 5))
    points, scores = _fittest(points, peaks.score(curves(points)))
    for reach in np.geomspace(0.1, 0.004, _ROUNDS * (1 + seasons)):
        parents = points[(len(points) * random.random_sample(_CHILDREN) ** 2).astype(int)]
        children = parents + reach * random.standard_normal(parents.shape) * [1, 0.5, 1, 2, 2]
        children[:, [2, 4]] %= 1
        children = np.clip(children, 0, 1)
        points, scores = _fittest(np.vstack([points, children]), np.append(scores, peaks.score(curves(children))))

    found = curves(points)
    _note_doubts(samples, found, scores, points[0, :2][[low < high, rates[0] < rates[1]]])
    table = parameter_table(Curves._fields, [x[0] for x in found], np.full(5, np.nan), np.nan)
    return Estimates(table, {"Rn": float(scores[0]), "ASP": peaks.available})


def _range(name: str, least: float, most: float) -> tuple[float, float]:
    low, high = (single(f"{name}_{end}", positive(f"{name}_{end}", x)) for end, x in (("min", least), ("max", most)))
    if low > high:
        raise DomainError("lf_range_reversed", symbol=name, low=low, high=high)
    return low, high


def _fittest(points: Floats, scores: Floats) -> tuple[Floats, Floats]:
    """The best few points of each niche, the very best first."""
    order = np.argsort(-scores, kind="stable")
    niche = np.minimum(points[order, 1] * _NICHES, _NICHES - 1).astype(int)
    kept = order[np.sort(np.concatenate([np.flatnonzero(niche == each)[:_KEPT] for each in range(_NICHES)]))]
    return points[kept], scores[kept]


def _note_doubts(samples: Frequencies, found: Curves, scores: Floats, searched: Floats) -> None:
    counted = (samples.counts % 1 == 0).all()
    if counted and scatter_about_pooled(samples.counts) < LEAST_SIGNAL:
        doubt("lf_elefan_no_signal")
    if (rival := (abs(np.log(found.K / found.K[0])) > np.log(1.5)) & (scores > 0.95 * scores[0])).any():
        other = np.argmax(rival)
        curve = {"Linf": Quantity(found.Linf[other], "length"), "K": found.K[other]}
        doubt("lf_elefan_rival", **curve, score=scores[other], best=scores[0])
    if (abs(searched - 0.5) > 0.49).any():
        doubt("lf_elefan_edge")
