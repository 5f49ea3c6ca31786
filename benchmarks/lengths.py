"""The speed of the length-frequency methods, on a simulated survey of 12 samples."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.testing import assert_allclose
from scipy import optimize, special

import fishxl
from benchmarks.lengths_by_hand import PlainElefan
from benchmarks.lengths_simulator import Design, survey
from benchmarks.measure import Figure, duration, peak_memory, race
from fishxl.core.checks import Floats
from fishxl.core.lengths.frequencies import read_samples
from fishxl.core.lengths.growth import scaled
from fishxl.core.lengths.mixture import LINF, Form, K, Mixture
from fishxl.core.lengths.mixture_search import Search
from fishxl.core.lengths.scoring import Point


def figures() -> Iterator[Figure]:
    yield surface(1)
    yield surface(12)
    yield growth()
    yield from scaling()


def surface(anchors: int) -> Figure:
    data = survey(Design(), 0)
    sizes, rates = np.linspace(35, 70, 30), np.geomspace(0.1, 3, 30)

    def ours() -> Any:
        return fishxl.elefan_score(*data, sizes[:, None], rates, 0, anchors=anchors)

    def loop() -> Any:
        plain = PlainElefan(data.midlengths.tolist(), data.dates.tolist(), data.counts.T.tolist())
        turns = [turn / anchors for turn in range(anchors)]
        return [[max(plain.score(L, k, t) for t in turns) for k in rates.tolist()] for L in sizes.tolist()]

    assert_allclose(ours(), loop(), rtol=1e-9)
    mine, theirs = race(ours, loop, 5)
    work = f"`LF_SCORE`, 30 × 30 at {anchors} anchor{'s' * (anchors > 1)}, faster than a Python loop"
    return Figure(work, theirs / mine, f"{duration(mine)} against {duration(theirs)}", at_least=20)


def _by_least_squares(model: Mixture, start: Floats, steps: int, tolerance: float) -> Point:
    """The same loss as a sum of squares, stopped at about the same gain as fishxl's own steps."""
    counts = model.survey.counts

    def residuals(theta: Floats) -> Floats:
        expected = model.fish * model.shares(theta)[0]
        deviances = np.sign(counts - expected) * np.sqrt(2 * abs(special.kl_div(counts, expected)) / model.dispersion)
        away = np.sqrt(model.precision) * (theta - model.centres)
        return np.concatenate([deviances.ravel(), away, model.penalties.beyond(theta)])

    return model(optimize.least_squares(residuals, start, ftol=tolerance / 200, max_nfev=steps + 1).x)


def growth() -> Figure:
    data = survey(Design(), 0)
    samples, unit = scaled(read_samples(*data))

    def ours() -> Any:
        return fishxl.fit_length_growth(*data).table["estimate"]

    def scipys() -> Any:
        with np.errstate(all="ignore"):
            best = Search(samples, Form(seasonal=True), (1, 2), _by_least_squares).summits()[0]
            return np.exp(best.theta[[LINF, K]]) * [unit, 1]

    assert_allclose(ours(), scipys(), rtol=0.01)
    mine, theirs = race(ours, scipys, 2)
    work = "`LF_GROWTH`, faster than `least_squares` with numerical derivatives from the same starts"
    return Figure(work, theirs / mine, f"{duration(mine)} against {duration(theirs)}", at_least=2)


def scaling() -> Iterator[Figure]:
    def one_score(classes: int, dates: int) -> partial[Any]:
        counts = np.random.default_rng(0).poisson(20, (classes, dates))
        lengths = np.linspace(5, 50, classes)
        return partial(fishxl.elefan_score, lengths, 2020 + np.arange(dates) / 12, counts, 50, 0.5, 0.3)

    few = one_score(60, 30)
    for what, many in ("classes", one_score(600, 30)), ("dates", one_score(60, 300)):
        short, long = race(few, many)
        work = f"One score with ten times the {what}"
        yield Figure(f"{work}: time", long / short, f"{duration(long)} against {duration(short)}", at_most=12)
        yield Figure(f"{work}: memory", peak_memory(many) / peak_memory(few), "", at_most=12)
