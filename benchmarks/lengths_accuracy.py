"""How near LF_GROWTH and LF_ELEFAN come to the truth in simulated surveys.

Prints a Markdown table, and exits with 1 if a target is missed.
"""

import argparse
import sys
from collections.abc import Iterable

import numpy as np
import pandas as pd

from benchmarks.lengths_simulator import DESIGNS, HARD, MISLEADING, Design, survey, varied
from fishxl import NoAnswerError, fit_elefan, fit_length_growth
from fishxl.core.errors import collecting

MOST = {"Linf error": 0.04, "K error": 0.08, "K half-width": 0.2}
LEAST_COVERED, LEAST_REFUSED, LEAST_SAFE = 0.88, 0.9, 0.85
_MEDIANS = "Linf error", "K error", "K half-width", "ELEFAN's K error"
_COLUMNS = "Refused", "Safe", "Warned", "Linf error", "K error", "Linf covered", "K covered", *_MEDIANS[2:]


def outcomes(design: Design, seeds: Iterable[int], elefan: bool = False) -> pd.DataFrame:
    """A row for each survey, each of another stock. One is safe if it is refused, or both intervals hold the truth."""
    rows: list[list[float]] = []
    for seed in seeds:
        stock = varied(design, seed)
        data, truth = survey(stock, seed), np.array([stock.Linf, stock.K])
        with collecting() as notes:
            try:
                table = fit_length_growth(*data, dome=np.isfinite(stock.dome)).table
            except NoAnswerError:
                rows.append([1, 1])
                continue
            warned = bool(notes)
            peer = abs(fit_elefan(*data, seasonal=stock.C > 0)["K"] / stock.K - 1) if elefan else np.nan
        estimate, lower, upper = table[["estimate", "lower", "upper"]].to_numpy().T
        covered, half_width = (lower <= truth) & (truth <= upper), (upper - lower) / 2 / estimate
        rows.append([0, covered.all(), warned, *abs(estimate / truth - 1), *covered, half_width[1], peer])
    return pd.DataFrame([dict(zip(_COLUMNS, row, strict=False)) for row in rows], columns=_COLUMNS, dtype=float)


def summarised(results: pd.DataFrame) -> dict[str, float]:
    """Medians of the errors and widths, and shares of the rest."""
    return {name: x.dropna().median() if name in _MEDIANS else x.mean() for name, x in results.items()}


def _print_row(name: str, results: pd.DataFrame) -> None:
    cells = ("" if np.isnan(x) else f"{x:.{int(key in _MEDIANS[:2])}%}" for key, x in summarised(results).items())
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.lengths_accuracy", description=__doc__)
    parser.add_argument("--surveys", type=int, default=60, help="surveys of each kind")
    parser.add_argument("--seed", type=int, default=100_000, help="seed of the first survey")
    options = parser.parse_args()
    print(f"| Survey | {' | '.join(_COLUMNS)} |\n|{'---|' * (1 + len(_COLUMNS))}")
    found = []
    met = True
    for index, (name, design) in enumerate((DESIGNS | HARD | MISLEADING).items()):
        first = options.seed + index * options.surveys
        found.append(outcomes(design, range(first, first + options.surveys), elefan=name in DESIGNS))
        _print_row(name, found[-1])
        if len(found) == len(DESIGNS):
            _print_row("**All of these**", pd.concat(found))
            overall = summarised(pd.concat(found))
            met &= all(overall[key] <= most for key, most in MOST.items())
            met &= min(overall["Linf covered"], overall["K covered"]) >= LEAST_COVERED
        if name in MISLEADING:
            met &= found[-1]["Safe"].mean() >= LEAST_SAFE
        elif np.isinf(design.spawning_sd):
            met &= found[-1]["Refused"].mean() >= LEAST_REFUSED
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
