"""The 95% interval of F0.1 over simulated stocks. FISHXL_STOCK_RUNS sets how many, and ``-s`` prints the figures."""

import os

import numpy as np
import pandas as pd
import pytest
from scipy import special, stats
from scipy.optimize import brentq

from fishxl import assess_stock
from fishxl.templates.examples import TrueStock, simulated_stock
from tests.core.quadrature import biomass, slope
from tests.support import long

RUNS = int(os.environ.get("FISHXL_STOCK_RUNS", "30"))
LONGEVITY = 15

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")


def true_f_01(true):
    tc = true.t0 - np.log(1 - true.L50 / true.Linf) / true.K
    stock = {"M": true.M, "K": true.K, "Winf": 1, "tc": tc, "tr": 0, "t0": true.t0, "b": true.b}
    return brentq(lambda F: slope(lambda x: x * biomass(x, stock), F) - 0.1 * biomass(0, stock), 0.01, 5, xtol=1e-6)


def full_survey(true, seed):
    return simulated_stock(true, seed), true_f_01(true)


def landings(true, seed):
    """1,000 fish from the catch, measured. Ten of each 2 cm class are aged, in whole years. None is weighed.

    Stocks also differ in b, the gear's sharpness, the spread of lengths at age, and the season of sampling, from a week
    to the whole year. The gear selects each fish by its own length, and the true F0.1 is that of this population.
    """
    random, step = np.random.default_rng(seed), 0.01
    b, width, spread = random.normal(3.03, 0.17), true.L50 * random.uniform(0.03, 0.15), random.uniform(0.04, 0.1)
    ages = np.arange(step / 2, 30, step)
    sizes = np.exp(spread * stats.norm.ppf((np.arange(9) + 0.5) / 9))
    lengths = np.outer(sizes, true.Linf * -np.expm1(-true.K * (ages - true.t0)))
    kept, weights = special.expit(np.log(3) * (lengths - true.L50) / width), lengths**b

    def caught(F):
        deaths = (F * kept + true.M) * step
        return F * kept * np.exp(deaths / 2 - np.cumsum(deaths, axis=1))

    def gain(F):
        return np.sum((caught(F + 1e-5) - caught(F - 1e-5)) * weights)

    sampled = (caught(true.F) * ((ages - random.random()) % 1 < random.uniform(0.02, 1))).ravel()
    picks = random.choice(sampled.size, 1000, p=sampled / sampled.sum())
    measured = lengths.ravel()[picks] * random.lognormal(0, 0.02, 1000)
    fish = pd.DataFrame({"age": np.floor(ages[picks % ages.size]), "length": measured})
    fish["age"] = fish["age"].where(fish.groupby(fish["length"] // 2).cumcount() < 10)
    unfished = gain(0)
    return [fish], brentq(lambda F: gain(F) - 0.1 * unfished, 0.01, 5, xtol=1e-4)


def coverage(survey, m_is_known):
    """Known, M leaves only the fits' errors. Predicted, it differs from the truth as far as its method says."""
    random, ratios, covered, fine = np.random.default_rng(0), [], [], []
    for seed in range(RUNS):
        M = 5.4 / LONGEVITY * (1 if m_is_known else random.lognormal(0, 0.31))
        true = TrueStock(
            K=random.uniform(0.15, 0.35),
            M=M,
            F=random.uniform(0.3, 0.9),
            L50=(L50 := random.uniform(16, 28)),
            L75=L50 + 1.5,
        )
        inputs = {"published_natural_mortality": M} if m_is_known else {"longevity": LONGEVITY}
        tables, target = survey(true, seed)
        result = assess_stock(*tables, **inputs)
        ratios.append(result.f_01 / target)
        covered.append(result.f_01_lower <= target <= result.f_01_upper)
        fine.append(result.status == "OK")
    ratio = np.nanmedian(ratios)
    print(f"covered {np.mean(covered):.1%} of {RUNS}; median estimate / truth {ratio:.3f}; OK {np.mean(fine):.1%}")
    return sum(covered), ratio


@pytest.mark.parametrize("m_is_known", [True, pytest.param(False, marks=long)])
@pytest.mark.parametrize(("survey", "bias"), [(full_survey, 0.01), (landings, 0.05)])
def test_the_interval_covers_the_true_f_01(survey, bias, m_is_known):
    covered, ratio = coverage(survey, m_is_known)
    if RUNS >= 1000 and survey is full_survey:
        assert 0.93 <= covered / RUNS <= 0.97
    # An assumed b and an implied size at first capture have errors that are judged, and lean to the wide side.
    assert stats.binom.ppf(0.001, RUNS, 0.95) <= covered <= stats.binom.ppf(0.95, RUNS, 0.97)
    assert ratio == pytest.approx(1, abs=bias if m_is_known else 0.15)
