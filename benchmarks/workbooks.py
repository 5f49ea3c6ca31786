"""The templates' calls to fishxl, and the commands' time and memory with ten times the rows."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import ROOT, Figure, duration
from fishxl.hosts.headless import recalculate

TEMPLATES = ROOT / "workbook_templates"
# Each is about what the template holds as it comes, so that with ten times the rows it has to grow tenfold.
ROWS = {
    "pond_production": 12_000,
    "pond_comparison": 360,
    "pond_trial": 360,
    "stock_assessment": 2_000,
    "length_assessment": 2_000,
}
DATES = 300  # a tenth of the most that pond_production takes

# Imports are left out of both figures: they would flatter the ratio. ru_maxrss would start at the parent's size.
COMMAND = """
import pathlib, sys, time
import fishxl.cli, fishxl.commands.new, fishxl.commands.recalc, fishxl.templates, scipy.optimize
def now():
    peak = pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    return time.process_time(), int(peak)
before = now()
assert fishxl.cli.main(sys.argv[1:]) == 0
print(*(b - a for a, b in zip(before, now())))
"""


def figures() -> Iterator[Figure]:
    calls = {path.stem: recalculate(path).calls for path in TEMPLATES.glob("*.xlsx")}
    costs: dict[str, dict[str, list[list[float]]]] = {"new --data": {}, "recalc": {}}
    with tempfile.TemporaryDirectory() as folder:
        file, book = Path(folder, "data.csv"), Path(folder, "book.xlsx")
        for name, rows in ROWS.items():
            for count in rows, 10 * rows:
                data(name, count).to_csv(file, index=False)
                costs["new --data"].setdefault(name, []).append(_cost("new", name, book, "--force", "--data", file))
                costs["recalc"].setdefault(name, []).append(_cost("recalc", book))
                calls[name] = max(calls[name], recalculate(book).calls)
        dates = []
        for count in DATES, 10 * DATES:
            data("pond_production", 200 * count)[::200].to_csv(file, index=False)
            dates.append(_cost("new", "pond_production", book, "--force", "--data", file)[0])
    listed = ", ".join(f"`{name}` {count}" for name, count in sorted(calls.items()))
    yield Figure("Calls to fishxl in a full recalculation", max(calls.values()), listed, at_most=60, unit="")
    detail = f"{DATES:,} to {10 * DATES:,} dates: {' to '.join(map(duration, dates))}"
    yield Figure("Ten times the dates, `new pond_production --data`: time", dates[1] / dates[0], detail, at_most=12)
    for command, by_template in costs.items():
        for index, what in enumerate(("time", "memory")):
            ratios = {name: many[index] / few[index] for name, (few, many) in by_template.items()}
            worst = max(ratios, key=ratios.__getitem__)
            detail = f"`{worst}`, {ROWS[worst]:,} to {10 * ROWS[worst]:,} rows"
            if what == "time":
                detail += ": " + " to ".join(duration(cost[0]) for cost in by_template[worst])
            yield Figure(f"Ten times the rows, `{command}`, worst template: {what}", ratios[worst], detail, at_most=12)


def _cost(*arguments: object) -> list[float]:
    """A command's best time, and its growth in peak memory."""
    command = [sys.executable, "-c", COMMAND, *map(str, arguments)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # or the time of its idle threads would count
    runs = [
        subprocess.run(command, capture_output=True, text=True, check=True, env=environment).stdout for _ in range(2)
    ]
    return np.min([[float(word) for word in run.split()[-2:]] for run in runs], axis=0).tolist()


def data(template: str, rows: int) -> pd.DataFrame:
    random, row = np.random.default_rng(0), np.arange(rows)
    if template == "stock_assessment":
        ages = random.gamma(3, 1, rows)
        lengths = 50 * (1 - np.exp(-0.3 * (ages + 0.2))) * random.lognormal(0, 0.05, rows)
        return pd.DataFrame({"age": ages, "length": lengths, "weight": 0.01 * lengths**3}).round(4)
    if template == "length_assessment":
        month = row % 10
        lengths = (
            50
            * (1 - np.exp(-0.5 * (random.geometric(0.55, rows) - 0.5 + month / 12)))
            * random.lognormal(0, 0.06, rows)
        )
        return pd.DataFrame(
            {"date": pd.Timestamp(2025, 1, 15) + pd.to_timedelta(30 * month, "D"), "length": lengths.round(1)}
        )
    day = row // (200 if template == "pond_production" else 12)
    samples = pd.DataFrame({"date": pd.Timestamp(2025, 1, 1) + pd.to_timedelta(day, "D"), "number": 9000 - day})
    weights = (10 + day + random.random(rows)).round(2)
    if template == "pond_production":
        return samples.assign(weight=weights)
    samples = samples.assign(pond=row % 12, mean_weight=weights, var_mean_weight=0.1)
    return samples.assign(treatment=[f"Diet {n % 3}" for n in row]) if template == "pond_trial" else samples
