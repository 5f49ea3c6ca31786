"""The example: a year of monthly samples from an invented stock."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from fishxl.core.lengths.table import length_table

EXAMPLE_SEED = 1
_POOL = 20_000


@dataclass(frozen=True)
class Stock:
    Linf: float = 32
    K: float = 0.6
    M: float = 0.675
    F: float = 1.6
    capture: float = 11  # L50 of the gear
    maturity: tuple[float, float] = 17, 21
    longevity: float = 8
    a: float = 0.012
    b: float = 3
    spawning: float = 0.25  # the time of year


def fish(stock: Stock, seed: int, each_month: int = 400) -> pd.DataFrame:
    """A row for each fish measured, with its date and its length in cm."""
    random, trips = np.random.RandomState(seed), []
    strengths = random.lognormal(0, 0.15, 10)
    for date in pd.date_range("2024-01-01", periods=12, freq="MS") + pd.Timedelta(days=14):
        year_class = random.randint(strengths.size, size=_POOL)
        age = np.maximum(date.day_of_year / 366 - random.normal(stock.spawning, 0.07, _POOL) + year_class, 0)
        Linf = random.normal(stock.Linf, 0.05 * stock.Linf, _POOL)
        length = Linf * -np.expm1(-stock.K * age)
        fished_for = np.maximum(age + np.log1p(-stock.capture / Linf) / stock.K, 0)
        alive = strengths[year_class] * np.exp(-stock.M * age - stock.F * fished_for) * (age > 0)
        chance = alive * special.expit(length - stock.capture)
        caught = random.choice(length, random.poisson(each_month * chance.sum() / 560), p=chance / chance.sum())
        trips.append(pd.DataFrame({"date": date, "length": caught.round(1)}))
    return pd.concat(trips, ignore_index=True)


def counts(stock: Stock, seed: int) -> pd.DataFrame:
    measured = fish(stock, seed)
    table = length_table(measured["length"], measured["date"], 1)
    return table.rename(columns={"midlength": "length"}).melt("length", var_name="date", value_name="catch")
