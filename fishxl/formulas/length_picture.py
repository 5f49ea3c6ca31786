"""The picture of length frequencies: histograms along the time axis, with growth curves through them."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, finite, non_negative, positive, quietly, single
from fishxl.core.errors import NoAnswerError
from fishxl.core.lengths.dates import as_days
from fishxl.core.lengths.elefan import Curves, Peaks, season
from fishxl.core.lengths.frequencies import Frequencies, read_samples

SAMPLES, CURVES, CURVE_POINTS, POINTS = 36, 24, 48, 2400
_OLDEST = 12  # years


@quietly
def length_picture(
    midlengths: ArrayLike,
    dates: ArrayLike,
    counts: ArrayLike,
    Linf: float | None = None,
    K: float | None = None,
    t_anchor: float | None = None,
    C: float = 0,
    ts: float = 0,
    second_anchor: float | None = None,
) -> pd.DataFrame:
    """Points to join with lines, with dates as a spreadsheet numbers them.

    A chart cannot change its size or leave a gap, so the histograms are one line that returns along the time
    axis, and spare rows repeat a point.
    """
    return picture_of(read_samples(midlengths, dates, counts), Linf, K, t_anchor, C, ts, second_anchor)


def picture_of(
    samples: Frequencies,
    Linf: float | None = None,
    K: float | None = None,
    t_anchor: float | None = None,
    C: float = 0,
    ts: float = 0,
    second_anchor: float | None = None,
) -> pd.DataFrame:
    samples = samples.trimmed()
    samples = replace(samples, counts=samples.counts[-SAMPLES:], years=samples.years[-SAMPLES:])
    reach = 0.85 * float(np.median(np.diff(samples.years))) if samples.years.size > 1 else 0.3
    outline = _outline(samples.merged(min(50, (POINTS // samples.years.size - 4) // 2)), reach)
    curves = outline[:, :1]
    if Linf is not None and K is not None:
        growth = single("Linf", positive("Linf", Linf)), single("K", positive("K", K))
        seasons = single("C", non_negative("C", C)), single("ts", finite("ts", ts))
        first = _best_anchor(samples, growth, seasons) if t_anchor is None else t_anchor
        anchors = {single("t_anchor", finite("t_anchor", x)) % 1 for x in (first, second_anchor) if x is not None}
        curves = _cohorts(samples.years[0] - reach, samples.years[-1] + reach / 4, growth, anchors, seasons)
    (x, y), (curve_x, curve_y) = (np.pad(p, ((0, 0), (0, POINTS - p.shape[1])), "edge") for p in (outline, curves))
    return pd.DataFrame({"date": as_days(x), "length": y, "curve_date": as_days(curve_x), "curve_length": curve_y})


def _outline(samples: Frequencies, reach: float) -> Floats:
    """Each histogram lies to the left of its date, and its tallest class has the whole ``reach``."""
    points = []
    for year, counts in zip(samples.years, samples.counts, strict=True):
        first, last = np.flatnonzero(counts)[[0, -1]]
        bars = year - reach * np.repeat(counts[first : last + 1], 2) / counts.max()
        heights = np.repeat(samples.edges[first : last + 2], 2)
        # Up the date's line, and down around the bars.
        points.append([[year, year, *bars[::-1], year, year], [0, *heights[::-1], 0]])
    return np.hstack(points)


def _best_anchor(samples: Frequencies, growth: tuple[float, float], seasons: tuple[float, float]) -> float:
    anchors = np.arange(48) / 48
    with suppress(NoAnswerError):
        curves = Curves(*np.broadcast_arrays(growth[0], max(growth[1], 0.05), anchors, *seasons))
        return float(anchors[np.argmax(Peaks(samples, 5, False).score(curves))])
    return 0.0


def _cohorts(
    start: float, end: float, growth: tuple[float, float], anchors: set[float], seasons: tuple[float, float]
) -> Floats:
    """The youngest cohorts' curves, one after another."""
    Linf, K = growth
    births = np.add.outer(np.arange(np.floor(start) - _OLDEST - 1, end + 1), list(anchors)).ravel()
    births = np.sort(births[(births < end) & (births > start - np.clip(3 / K, 1, _OLDEST))])[-CURVES:, None]
    years = np.linspace(np.maximum(births[:, 0], start), end, CURVE_POINTS, axis=1)
    grown = years - births + season(years, *seasons) - season(births, *seasons)
    return np.array([years.ravel(), -Linf * np.expm1(-K * np.maximum(grown, 0)).ravel()])
