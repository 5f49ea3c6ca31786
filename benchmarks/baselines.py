"""fishxl against what a programmer would write in its place. Each pair must also give the same answer."""

import compileall
import math
import subprocess
import sys
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.optimize import curve_fit

import fishxl
from benchmarks.measure import Figure, Work, duration, race
from benchmarks.replay import forget_draws
from fishxl.formulas import CATALOGUE

M, K, WINF, TR, T0 = 1.1, 0.37, 286.0, 0.4, -0.2


def figures() -> Iterator[Figure]:
    ages = np.random.default_rng(0).uniform(0.5, 8.5, 400)
    yield core_grid()
    yield from cell_grid()
    yield allometric_grid()
    yield bootstrap(ages.round(), "of 8 ages")
    yield bootstrap(ages, "of different ages")
    yield risk()
    yield start_up()


def _afresh(name: str, *values: object) -> Any:
    """A formula's result, with no help from the answers that are kept."""
    return CATALOGUE[name].evaluate(values)[0]


def _slower(work: str, ours: Work, baseline: Work, at_most: float, rounds: int, **clock: Any) -> Figure:
    mine, theirs = race(ours, baseline, rounds, **clock)
    return Figure(work, mine / theirs, f"{duration(mine)} against {duration(theirs)}", at_most=at_most)


def _faster(work: str, ours: Work, baseline: Work, at_least: float, rounds: int) -> Figure:
    mine, theirs = race(ours, baseline, rounds)
    return Figure(work, theirs / mine, f"{duration(mine)} against {duration(theirs)}", at_least=at_least)


def _axes(size: int) -> tuple[Any, Any]:
    return np.linspace(0, 3, size)[:, None], np.linspace(0.5, 3, size)[None, :]


def _textbook(F: Any, tc: Any, exp: Any) -> Any:
    Z, S = F + M, exp(-K * (tc - T0))
    return F * exp(-M * (tc - TR)) * WINF * (1 / Z - 3 * S / (Z + K) + 3 * S**2 / (Z + 2 * K) - S**3 / (Z + 3 * K))


def core_grid() -> Figure:
    F, tc = _axes(1000)

    def ours() -> Any:
        return fishxl.yield_per_recruit(F, M, K, WINF, tc, TR, T0)

    def bare() -> Any:
        return _textbook(F, tc, np.exp)

    assert_allclose(ours(), bare(), rtol=1e-9)
    return _slower("Core Y/R on a 1000 × 1000 grid: time against the bare NumPy expression", ours, bare, 1.5, 25)


def cell_grid() -> Iterator[Figure]:
    column, row = (axis.tolist() for axis in _axes(100))

    def ours() -> Any:
        return CATALOGUE["BH_YPR"](column, M, K, WINF, row, TR, T0)

    def loop() -> Any:
        return [[_textbook(F, tc, math.exp) for tc in row[0]] for [F] in column]

    def bare() -> Any:
        return _textbook(np.array(column), np.array(row), np.exp).tolist()

    assert_allclose([ours(), bare()], [loop()] * 2, rtol=1e-9)
    work = "`BH_YPR` on 100 × 100 cells"
    yield _slower(f"{work}: time against the bare NumPy expression, lists in and out", ours, bare, 1.5, 50)
    yield _faster(f"{work}: speed against a Python double loop", ours, loop, 10, 25)


def allometric_grid() -> Figure:
    column, row = (axis.tolist() for axis in _axes(100))
    b, tmax = 2.9, 8.0

    def ours() -> Any:
        return CATALOGUE["BH_YPR"](column, M, K, WINF, row, TR, T0, b, tmax)

    def caught(age: float, F: float, tc: float) -> float:
        return F * math.exp(-M * (age - TR) - F * (age - tc)) * WINF * (1 - math.exp(-K * (age - T0))) ** b

    def loop() -> Any:
        return [[quad(caught, tc, tmax, (F, tc))[0] for tc in row[0]] for [F] in column]

    assert_allclose(ours(), loop(), rtol=1e-7)
    return _faster("The same with b = 2.9 and a tmax: speed against `quad` in each cell", ours, loop, 15, 9)


def bootstrap(ages: Any, described: str) -> Figure:
    """``curve_fit`` has the advantage of starting from the truth."""

    def curve(age: Any, Linf: float, K: float, t0: float) -> Any:
        return Linf * (1 - np.exp(-K * (age - t0)))

    random, truth = np.random.default_rng(1), (28.4, K, T0)
    lengths = curve(ages, *truth) + random.normal(0, 1, 400)
    cells = ages[:, None].tolist(), lengths[:, None].tolist()

    def ours() -> Any:
        return _afresh("VB_FIT", *cells, 1000)

    def loop() -> Any:
        picks = np.random.RandomState(0).randint(400, size=(1000, 400))
        fits = [curve_fit(curve, ages[pick], lengths[pick], truth)[0] for pick in picks]
        return np.quantile(fits, [0.025, 0.975], axis=0, method="inverted_cdf").T

    table = ours()
    assert_allclose([row[3:] for row in table[1:4]], loop(), atol=5e-3)  # neighbouring resamples
    assert_allclose({row[0]: row[1] for row in table}["failed_resamples"], 0)
    return _faster(
        f"`VB_FIT`, 400 fish {described}, 1,000 resamples: speed against a loop of `curve_fit`", ours, loop, 10, 9
    )


def risk() -> Figure:
    draws, looped = 10_000, 500
    point, errors = np.array([0.5, M, K]), np.array([0.1, 0.1, 0.02])

    def ours() -> Any:
        forget_draws()
        return _afresh("BH_RISK", 0.5, [errors.tolist()], M, K, WINF, 1, TR, T0, None, None, None, draws)

    def loop() -> Any:
        sets = point * np.exp(errors / point * np.random.default_rng(0).standard_normal((looped, 3)))
        stocks = [(F, (m, k, WINF, 1, TR, T0)) for F, m, k in sets.tolist()]
        advice: Any = [(_afresh("BH_YPR", F, *s), _afresh("BH_FMAX", *s), _afresh("BH_F01", *s)) for F, s in stocks]
        return np.median(advice, axis=0)

    assert_allclose([row[2] for row in ours()[1:4]], loop(), rtol=0.05)  # other draws
    mine, theirs = race(ours, loop, 3)
    theirs *= draws / looped
    detail = f"{duration(mine)} against {duration(theirs)}, scaled from {looped} draws"
    work = "`BH_RISK`, 10,000 draws: speed against a loop of `BH_YPR`, `BH_FMAX` and `BH_F01`"
    return Figure(work, theirs / mine, detail, at_least=20)


def start_up() -> Figure:
    def python(code: str) -> Work:
        return lambda: subprocess.run([sys.executable, "-c", code], check=True)

    # As pip does on installing. With PYTHONDONTWRITEBYTECODE, only fishxl would be compiled in each run.
    compileall.compile_dir(fishxl.__path__[0], quiet=1)
    ours = python("import fishxl.udfs as u; assert u.BH_YPR(0.5, 1.1, 0.37, 286, 1, 0.4, -0.2) > 5")
    work = "Import and first formula: time against `import xlwings, scipy.special`"
    return _slower(work, ours, python("import xlwings, scipy.special"), 1.3, 9, clock=time.perf_counter)
