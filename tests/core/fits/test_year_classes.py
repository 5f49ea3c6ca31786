"""The catch curve that allows for strong and weak year classes."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import fishxl
from fishxl.core.errors import collecting

UNEVEN = [410, 130, 205, 38, 51, 9, 14, 3, 1]


def fitted(ages, catches, method="year-classes"):
    with collecting() as notices:
        return fishxl.catch_curve(ages, catches, ages[0], method=method), notices


def test_it_is_the_negative_binomial_fit_whose_chi_square_equals_its_degrees_of_freedom():
    fit, _ = fitted(range(9), UNEVEN)
    x, y, variance = np.arange(11), np.array([*UNEVEN, 0, 0]), np.expm1(fit["year_class_sd"] ** 2)

    def misfit(p):
        return -stats.nbinom.logpmf(y, 1 / variance, 1 / (1 + variance * np.exp(p[0] - p[1] * x))).sum()

    level, Z = optimize.minimize(misfit, [6, 0.6], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-13}).x
    mean = np.exp(level - Z * x)
    df = np.count_nonzero(mean > 0.5) - 2
    design = np.column_stack([np.ones(11), x])
    se = np.linalg.inv(design.T * (mean / (1 + variance * mean)) @ design)[1, 1] ** 0.5
    assert np.sum(((y - mean) ** 2 / (mean + variance * mean**2))[mean > 0.5]) == approx(df, rel=1e-5)
    assert fit.table.to_numpy()[0, 1:].tolist() == approx([Z, se, *stats.t.interval(0.95, df, Z, se)], rel=1e-5)
    assert (fit["intercept"], fit["survival"]) == approx((level, np.exp(-Z)), rel=1e-5)


@pytest.mark.parametrize("log_sd", [0, 0.7])
def test_its_interval_covers_the_true_z(log_sd):
    random, covered = np.random.default_rng(0), []
    for _ in range(250):
        Z, fish = np.exp(random.uniform(np.log([0.3, 150]), np.log([1.2, 3000])))
        shares = np.exp(-Z * np.arange(60)) * random.lognormal(0, log_sd, 60)
        if np.count_nonzero(catches := random.poisson(fish * shares / shares.sum())) >= 3:
            table = fitted(range(60), catches)[0].table
            covered.append(table["lower"][0] < Z < table["upper"][0])
    assert np.mean(covered) >= 0.9


@pytest.mark.parametrize("method", ["chapman-robson", "smith"])
def test_a_method_with_a_much_narrower_interval_says_so(method):
    ages, catches = range(5), [900, 330, 215, 60, 35]
    wide, silence = fitted(ages, catches)
    narrow, (notice,) = fitted(ages, catches, method)
    assert not silence and np.ptp(narrow.table.iloc[0, 3:]) < 0.66 * np.ptp(wide.table.iloc[0, 3:])
    assert notice.code in ("z_interval_narrow", "catches_scatter")
