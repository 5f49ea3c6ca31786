"""ELEFAN (Pauly and David 1981): how well a growth curve runs through the peaks of length frequencies."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, Real, finished, finite, non_negative, positive, quietly, refuse, suspect
from fishxl.core.errors import NoAnswerError
from fishxl.core.growth import growth_rate
from fishxl.core.lengths.frequencies import Frequencies, read_samples
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Place, Quantity
from fishxl.core.series import Indices

LEAST_K = 0.01
MOST_ANCHORS = 100
_WIDEST_WINDOW = 99
_HITS_AT_ONCE = 30_000  # few enough to stay in the processor's cache


class Curves(NamedTuple):
    """Growth curves, one for each element."""

    Linf: Floats
    K: Floats
    t_anchor: Floats
    C: Floats
    ts: Floats


def season(t: Real, C: Real, ts: Real) -> Floats:
    """The years by which growth is ahead of its steady pace (Somers 1988)."""
    return C * np.sin(2 * np.pi * (t - ts)) / (2 * np.pi)


def restructure(counts: Floats, window: int, addl_sqrt: bool) -> Floats:
    """One sample as peaks, which are positive, and troughs (Brey, Soriano and Pauly 1988)."""
    first, last = np.flatnonzero(counts)[[0, -1]]
    n = counts[first : last + 1]
    padded, ones = np.concatenate([np.zeros(window // 2), n, np.zeros(window // 2)]), np.ones(window)
    q = np.divide(n * window, np.convolve(padded, ones, "valid"), out=np.zeros(n.size), where=n > 0)
    f = q / q.mean() - 1
    f[abs(f) < 1e-12] = 0
    f = np.where(f > 0, f * 0.5 ** np.convolve(padded == 0, ones, "valid"), f)
    f[-1] = max(f[-1], 0)
    if f.size > 1 and f[-2] < 0:
        f[-2] /= 2
    if (troughs := f < 0).any():
        f[troughs] *= np.where(f[troughs] == -1, 0, f[f > 0].sum() / -f[troughs].sum())
    if addl_sqrt:
        f[f > 0] /= np.sqrt(1 + 2 / n[f > 0])
    return np.concatenate([np.zeros(first), f, np.zeros(counts.size - last - 1)])


class Peaks:
    """Restructured samples, ready to score many curves."""

    def __init__(self, samples: Frequencies, window: int, addl_sqrt: bool) -> None:
        self.samples, self._lowest = samples, samples.edges[0]
        # An empty class at each end catches the curves that pass outside the table.
        self.values = np.pad([restructure(n, window, addl_sqrt) for n in samples.counts], ((0, 0), (1, 1))).ravel()
        high = self.values > 0
        starts = high & ~np.roll(high, 1)
        if not starts.any():
            raise NoAnswerError("lf_no_peak")
        self.peak = np.cumsum(starts) * high
        summits = np.append(0, np.maximum.reduceat(self.values, np.flatnonzero(starts)))
        self.available = float(summits.sum())
        self._points = np.append(self.values, summits[self.peak])  # for one hit, then for several; the first is 0

    def score(self, curves: Curves) -> Floats:
        """Rn of each curve. Curves with about equally many cohorts are scored together."""
        explained = np.empty(curves.K.size)
        lives = np.ceil(np.log(20) / curves.K).astype(np.intp)
        bands = (3 * np.log(lives)).astype(int)
        for band in np.flatnonzero(np.bincount(bands)):
            alike = np.flatnonzero(bands == band)
            step = max(1, _HITS_AT_ONCE // (lives[alike].max() * self.samples.years.size))
            for start in range(0, alike.size, step):
                some = alike[start : start + step]
                explained[some] = self._explained(Curves(*(x[some, None] for x in curves)), lives[some, None])
        return 10 ** (explained / self.available) / 10

    def _explained(self, curves: Curves, lives: Indices) -> Floats:
        Linf, K, anchor, C, ts = curves
        years, classes, width = self.samples.years, self.samples.midlengths.size, self.samples.width
        youngest = years - anchor + 1 - np.ceil(years - anchor)
        if C.any():
            youngest = youngest + season(years % 1, C, ts) - season(anchor, C, ts)
        ages = np.arange(lives.max())[:, None, None]
        # A cohort past its curve's last age is sent below the table.
        to_grow = (Linf / width * np.exp(-K * youngest) + 1e-300) * np.where(ages < lives, np.exp(-K * ages), np.inf)
        place = np.subtract((Linf - self._lowest) / width + 1, to_grow, out=to_grow)
        hit = place.clip(0, classes + 1, out=place).astype(np.intp)
        hit += (classes + 2) * np.arange(years.size)
        # Older cohorts are longer, so those that share a peak are neighbours. Its first hit gets the summit.
        peak = self.peak.take(hit)
        shared = (peak[1:] == peak[:-1]) & (peak[1:] > 0)
        hit[:-1] += shared * self.values.size
        hit[1:] *= ~shared
        return self._points.take(hit).sum(axis=0).sum(axis=1)

    def best_over_anchors(self, curves: Curves, anchors: int) -> Floats:
        turned = Curves(*(np.tile(x, anchors) for x in curves))
        turns = np.repeat(np.arange(anchors) / anchors, curves.K.size)
        return self.score(turned._replace(t_anchor=turned.t_anchor + turns)).reshape(anchors, -1).max(axis=0)


def read_window(window: ArrayLike) -> Floats:
    x = finite("window", window)
    refuse((x % 2 != 1) | (x < 3) | (x > _WIDEST_WINDOW), "lf_window", Place("window"), value=x, most=_WIDEST_WINDOW)
    return x


def read_rate(name: str, K: ArrayLike) -> Floats:
    x = positive(name, K)
    refuse(x < LEAST_K, "lf_k_too_low", Place(name), value=x, least=LEAST_K)
    return x


@takes_a_table
@quietly
def elefan_score(
    midlengths: ArrayLike,
    dates: ArrayLike,
    counts: ArrayLike,
    Linf: ArrayLike,
    K: ArrayLike,
    t_anchor: ArrayLike,
    C: ArrayLike = 0,
    ts: ArrayLike = 0,
    window: ArrayLike = 5,
    addl_sqrt: ArrayLike = 0,
    anchors: ArrayLike = 1,
) -> Real:
    """ELEFAN's Rn, 10^(ESP/ASP)/10, for each growth curve. It is 1 where the curve hits every peak and no trough.

    A column of ``Linf`` with a row of ``K`` gives the response surface.
    """
    samples = read_samples(midlengths, dates, counts).closed()
    amplitude, damp, turns = non_negative("C", C), finite("addl_sqrt", addl_sqrt), finite("anchors", anchors)
    suspect(amplitude > 1, "lf_shrinking_curve", C=amplitude)
    refuse((damp != 0) & (damp != 1), "lf_not_0_or_1", Place("addl_sqrt"), value=damp)
    odd = (turns % 1 != 0) | (turns < 1) | (turns > MOST_ANCHORS)
    refuse(odd, "lf_anchors", Place("anchors"), value=turns, most=MOST_ANCHORS)
    size = positive("Linf", Linf)
    suspect(size < samples.edges[samples.reaching(0.25)], "lf_linf_below_most", Linf=Quantity(size, "length"))
    windows = read_window(window)
    settings = (2 * windows + damp) * (MOST_ANCHORS + 1) + turns
    *parameters, windows, damp, turns = np.broadcast_arrays(
        size,
        growth_rate(read_rate("K", K)),
        finite("t_anchor", t_anchor) % 1,
        amplitude,
        finite("ts", ts) % 1,
        windows,
        damp,
        turns,
    )
    scores = np.empty(windows.shape)
    for setting in set(np.ravel(settings)):
        alike = np.broadcast_to(settings == setting, scores.shape)
        peaks = Peaks(samples, int(windows[alike][0]), bool(damp[alike][0]))
        scores[alike] = peaks.best_over_anchors(Curves(*(x[alike] for x in parameters)), int(turns[alike][0]))
    return finished(scores[()])
