"""The bias of Z, its interval's cover and the warnings, for each way that a table of catch at age can end.

Run ``python -m benchmarks.catch_tables``.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

import fishxl
from fishxl.core.errors import collecting

TABLES = 1000


def tables(ending: str, recruitment: float) -> Iterator[tuple[float, Any, Any]]:
    """Z, ages and catches. ``recruitment`` is the standard deviation of the ln of a year class's strength."""
    random = np.random.default_rng(0)
    for _ in range(TABLES):
        Z, fish = np.exp(random.uniform(np.log([0.15, 100]), np.log([1.1, 3000])))
        shares = np.exp(-Z * np.arange(120)) * random.lognormal(0, recruitment, 120)
        catches, kept = random.poisson(fish * shares / shares.sum()), max(5, int(random.uniform(1.5, 3) / Z))
        if ending != "whole":
            catches = np.append(catches[:kept], catches[kept:].sum())[: kept + ending.startswith("pooled")]
        last = catches.size
        if ending == "cut off, one old fish":
            yield Z, [*range(1, last + 1), last + random.integers(3, 9)], np.append(catches, 1)
            continue
        yield Z, [*range(1, last), f"{last}+" if ending == "pooled" else last], catches


def row(ending: str, method: str, recruitment: float) -> str:
    ratios, covered, warned, unseen = [], [], 0, 0
    for Z, ages, catches in tables(ending, recruitment):
        with collecting() as notes:
            try:
                _, estimate, _, lower, upper = fishxl.catch_curve(ages, catches, 1, method=method).table.to_numpy()[0]
            except fishxl.FishxlError:
                warned += 1
                continue
        ratios.append(estimate / Z)
        covered.append(lower < Z < upper)
        warned += bool(notes)
        unseen += not (notes or covered[-1]) and abs(estimate / Z - 1) > 0.1
    shares = np.mean(covered), warned / TABLES, unseen / TABLES
    return f"| {ending} | {method} | {recruitment} | {np.mean(ratios):.2f} | {' | '.join(f'{x:.0%}' for x in shares)} |"


if __name__ == "__main__":
    print("| Table | Method | Recruitment | Mean ÷ true Z | Cover | Warning or error | Wrong, and no warning |")
    for kind in "whole", "pooled", "cut off", "cut off, one old fish", "pooled, unmarked":
        for name in "year-classes", "smith", "regression":
            for spread in 0, 0.4, 0.7:
                print(row(kind, name, spread))
