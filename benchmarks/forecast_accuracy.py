"""Backtest PROD_FORECAST on real crops: python -m benchmarks.forecast_accuracy FOLDER

The folder has the four files that docs/checked.md credits.
"""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishxl import forecast_weights

# The file, and its columns for the crop, the time and the weight.
CROPS = {
    "Shrimp": ("shrimp_crops.csv", "crop", "day", "weight_g"),
    "Salmon": ("100S_fish_growth.csv", "tank", "days", "w"),
    "Chinook": ("F4F2019_FishGrowth.csv", "LOCATION", "Date", "Weight.g"),
    "Sturgeon": ("Juv_Length_Weight.csv", "Tank", "Week", "Mass"),
}


class Score(NamedTuple):
    """Medians, but for the share of weights that the 95% interval covers."""

    forecasts: int
    error: float
    line_error: float
    cover: float
    half_width: float


def crops(path: Path, crop: str, time: str, weight: str) -> Iterator["pd.Series[float]"]:
    """Each crop's mean weights, by day."""
    rows = pd.read_csv(path, encoding="utf-8-sig").dropna(subset=[crop, time, weight])
    if time == "Date":
        rows[time] = (pd.to_datetime(rows[time]) - pd.Timestamp("2019-01-01")).dt.days
    rows[time] *= 7 if time == "Week" else 1
    return (one.groupby(time)[weight].mean() for _, one in rows.groupby(crop))


def backtest(all_crops: Iterable["pd.Series[float]"]) -> Score:
    """From four or more samples, to each later one that is no further ahead than they reach back."""
    found = []
    for crop in all_crops:
        days, weights = crop.index.to_numpy(float), crop.to_numpy()
        for known in range(4, days.size):
            ahead = np.flatnonzero(days[known:] <= 2 * days[known - 1] - days[0]) + known
            if not ahead.size:
                continue
            try:
                forecast = forecast_weights(days[:known], weights[:known], days[ahead])
            except ValueError:  # weights that do not rise
                continue
            line = np.polyval(np.polyfit(days[known - 4 : known], weights[known - 4 : known], 1), days[ahead])
            found.append(forecast.assign(weighed=weights[ahead], line=line))
    rows = pd.concat(found)
    error, line_error = ((rows[name] / rows["weighed"] - 1).abs().median() for name in ("weight", "line"))
    covered = (rows["lower"] <= rows["weighed"]) & (rows["weighed"] <= rows["upper"])
    return Score(
        len(rows), error, line_error, covered.mean(), ((rows["upper"] - rows["lower"]) / 2 / rows["weight"]).median()
    )


if __name__ == "__main__":
    for name, (file, *columns) in CROPS.items():
        score = backtest(crops(Path(sys.argv[1], file), *columns))
        print(name, score.forecasts, *(f"{key} {x:.1%}" for key, x in list(score._asdict().items())[1:]), sep=", ")
