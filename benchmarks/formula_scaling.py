"""Each formula's time and memory when it is given ten times the rows."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.measure import Figure, peak_memory, race
from fishxl.core.fits.abundance import MOST_PASSES
from fishxl.formulas import CATALOGUE, ERRORS, Formula
from fishxl.formulas.arguments import Kind

ROWS = 20_000
MOST = 12
_MOST_ROWS = {
    "N_REMOVAL": MOST_PASSES,
}
_MOST_ROWS |= dict.fromkeys(("TRIAL_MEANS", "TRIAL_COMPARE", "TRIAL_EFFECTS", "TRIAL_OPTIMUM"), 10_000)
# These take a few numbers, or for LF_ a limited number of classes.
_NO_ROWS = "M_ESTIMATES", "BH_BANDS", "BH_READING", "FISHXL_CHECK", "FISHXL_STATUS", "LF_"


def figures() -> Iterator[Figure]:
    # Until it has freed a large block, glibc maps each long array afresh, and the page faults would be timed.
    np.empty(30_000_000, np.uint8)
    times, memories = {}, {}
    for name, formula in CATALOGUE.items():
        if (name.startswith(_NO_ROWS) or formula.for_templates) and name not in (
            "LF_TABLE",
            "STOCK_FIT",
            "TRIAL_REPORT",
        ):
            continue
        rows = min(_MOST_ROWS.get(name, ROWS), formula.most)
        few, many = (partial(formula.evaluate, _arguments(formula, count)) for count in (rows // 10, rows))
        for work in few, many:
            if any(cell in ERRORS for cell in np.ravel(np.array(work()[0], object))):
                raise RuntimeError(f"{name} gives an error: {formula.check(*work.args[0])}")
        times[name], memories[name] = _time_ratio(formula, rows), peak_memory(many) / peak_memory(few)
    for what, ratios in ("time", times), ("memory", memories):
        worst = max(ratios, key=ratios.__getitem__)
        detail = f"`{worst}`; the median is {np.median(list(ratios.values())):.1f} ×"
        yield Figure(
            f"Ten times the rows, worst of {len(ratios)} formulas: {what}", ratios[worst], detail, at_most=MOST
        )


def _time_ratio(formula: Formula, rows: int) -> float:
    """Ten short calls, each with cells and a result of its own, fill the processor's cache as one long call does."""
    tenths = [_arguments(formula, rows // 10) for _ in range(10)]
    many = partial(formula.evaluate, _arguments(formula, rows))

    def ten_of_few() -> object:
        return list(map(formula.evaluate, tenths))

    short, long = race(ten_of_few, many, 3)
    if long > MOST * short / 10:  # three rounds can all meet a busy moment
        short, long = np.minimum((short, long), race(ten_of_few, many, 40)).tolist()
    return 10 * long / short


def _arguments(formula: Formula, rows: int) -> list[object]:
    """The formula's example, made that long."""
    given: dict[str, Any] = dict(zip((a.name for a in formula.arguments), formula.example_arguments, strict=False))
    if formula.layout is None:
        first = next(a.name for a in formula.arguments if a.kind is Kind.NUMBER)
        given[first] = _column(given[first] * np.linspace(0.95, 1, rows))
    elif formula.name.startswith("BH_RISK"):
        given["draws"] = rows
    elif formula.name == "STOCK_FIT":
        given = {"step": "growth", **{name: _column(_series("", rows)[name]) for name in ("ages", "lengths")}}
    else:
        given |= {name: _column(values) for name, values in _series(formula.name, rows).items() if name in given}
    return [given.get(a.name) for a in formula.arguments]


def _column(values: Any) -> list[list[Any]]:
    return np.reshape(values, (-1, 1)).tolist()


def _series(name: str, rows: int) -> dict[str, Any]:
    """Data of the right kind for each argument that takes a series."""
    random, x, ones = np.random.default_rng(0), np.linspace(0, 1, rows), np.ones(rows)
    if name == "TB_FORECAST":
        return {"multipliers": 2 * x}
    if name == "PROD_FORECAST":
        return {"dates": np.arange(rows), "weights": 10 + 200 * x, "future_dates": rows + np.arange(rows)}
    if name == "MAT_FIT":
        return {"lengths": 10 + 20 * x, "mature": random.binomial(20, 0.05 + 0.9 * x), "numbers": 20 * ones}
    if name.startswith("TRIAL_"):
        return _trial(rows)
    ages = np.ceil(0.5 + 8 * x) if name == "AGE_KEY" else 0.5 + 8 * x
    lengths = 28.4 * (1 - np.exp(-0.37 * (ages + 0.2))) * random.lognormal(0, 0.03, rows)
    rise = np.exp(6 - 30 * x) if name == "Z_LENGTH_CURVE" else 0
    retained = random.binomial(100, 0.05 + 0.9 * x)
    return {
        "numbers": 8000 - 6000 * x,
        "weights": 0.0125 * lengths**3 * random.lognormal(0, 0.05, rows) if name.startswith("LW_") else 1.5 + 5 * x,
        "var_weights": 0.003 * ones,
        "var_numbers": 100 * ones,
        "sd_weights": 0.3 * ones,
        "harvested": 0 * ones,
        "sample": lengths,
        "dates": 45_000 + np.arange(rows) // 20,
        "groups": np.arange(rows) % 12,
        "ages": ages,
        "lengths": lengths,
        "midlengths": 7 + 14 * x,
        "catches": np.round(1e6 * np.exp(-3 * x) / (1 + rise)),
        "retained": retained,
        "escaped": 100 - retained,
        "marked": 200 * ones,
        "caught": 150 * ones,
        "recaptured": 30 * ones,
    }


def _trial(rows: int) -> dict[str, Any]:
    """Twenty ponds in four treatments, sampled ever more often."""
    row, noise = np.arange(rows), np.random.default_rng(0).lognormal(0, 0.02, rows)
    return {
        "ponds": row % 20,
        "treatments": row % 4,
        "dates": row // 20,
        "numbers": np.round(9000 - 2000 * noise[row % 20] * row / rows),
        "weights": (20 + 150 * row / rows) * noise[row % 20],
        "second": row // 4 % 2,
        "levels": row % 6,
        "values": noise + np.minimum(row % 6, 2.5),
    }
