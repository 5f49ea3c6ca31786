"""Catch curves on the tables that people keep: pooled, cut off, with gaps, and with slips."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize

import fishxl
from fishxl.core.classes import age_classes, length_classes, open_ended
from fishxl.core.errors import collecting
from fishxl.core.fits.catch_curves import METHODS, first_past_peak
from fishxl.formulas import CATALOGUE
from tests.support import column

every_method = pytest.mark.parametrize("method", METHODS)
FALLING = [1000, 670, 449, 301, 202, 135, 91]
BY_LENGTH = [60, 300, 750, 836, 734, 640, 553, 472, 399, 332, 272, 218, 171, 373]


def heard(function, *arguments, **named):
    with collecting() as notes:
        return function(*arguments, **named), " ".join(map(str, notes))


def curve(*arguments, **named):
    return heard(fishxl.catch_curve, *arguments, **named)


def past_peak(ages, catches):
    return first_past_peak(age_classes(ages, catches))


def steady(Z, ages, first=2000):
    """Catches that fall by Z a year, and the catch of all older fish."""
    catches = first * np.exp(-Z * np.arange(ages))
    return catches.round().tolist(), round(catches[-1] / np.expm1(Z))


@every_method
@pytest.mark.parametrize("name", ["9+", " 9 + ", ">8", ">9", ">=9", "≥ 9"])
def test_an_open_last_age_gives_the_true_z_in_cells_and_in_python(method, name):
    ages, catches = [*range(2, 9), name], [*FALLING, 184]
    fit, said = curve(ages, catches, method=method)
    assert (fit["Z"], said) == (approx(0.4, abs=0.001), "")
    assert CATALOGUE["Z_CATCH_CURVE"](column(ages), column(catches), None, None, method)[1][1] == fit["Z"]
    assert curve(pd.Series(list(map(str, ages))), catches, method=method)[0]["Z"] == fit["Z"]


@every_method
def test_an_open_class_that_is_the_largest_is_not_the_peak(method):
    catches, older = steady(0.1, 8)
    assert older > max(catches)
    assert curve([*range(8), "8+"], [*catches, older], method=method)[0]["Z"] == approx(0.1, abs=0.001)
    assert past_peak([*range(8), "8+"], [*catches, older]) == 1


def test_ages_that_all_end_in_a_plus_are_age_groups():
    fit, said = curve([f"{age}+" for age in range(7)], FALLING)
    assert (fit["Z"], fit["n"], said) == (approx(0.4, abs=0.001), 7, "")


@pytest.mark.parametrize("ages", [[1, 2, "3+", 4], [1, 2, "3+", "3+"]])
def test_only_the_last_class_can_be_open(ages):
    with pytest.raises(fishxl.DomainError, match="sample 3 is an open class"):
        fishxl.catch_curve(ages, FALLING[:4])


def test_other_words_among_the_classes_are_refused():
    with pytest.raises(fishxl.InputError, match='sample 2 is "old"'):
        open_ended("ages", [1, "old"])
    assert "cell 3" in CATALOGUE["Z_CATCH_CURVE"].check(column([1, 2, "<3", 4]), column(FALLING[:4]))


@pytest.mark.parametrize("pooled", [True, False])
def test_the_pooled_and_the_cut_off_estimates_are_the_greatest_likelihood(pooled):
    catches = np.array([212, 160, 85, 71, 44, 90 if pooled else 27])

    def misfit(Z):
        shares = -np.diff(np.exp(-Z * np.array([0, 1, 2, 3, 4, 5, np.inf if pooled else 6])))
        return -catches @ np.log(shares / shares.sum())

    best = optimize.minimize_scalar(misfit, bounds=(0.01, 3), options={"xatol": 1e-10}).x
    fit, _ = curve([1, 2, 3, 4, 5, "6+" if pooled else 6], catches, method="chapman-robson")
    curvature = (misfit(best + 1e-4) + misfit(best - 1e-4) - 2 * misfit(best)) / 1e-8
    assert (fit["Z"], fit.table["se"][0]) == approx((best, curvature**-0.5), rel=1e-5)


@pytest.mark.parametrize("pooled", [True, False])
def test_pooled_and_cut_off_catches_are_unbiased_and_cover(pooled):
    random, rows = np.random.default_rng(0), []
    for _ in range(400):
        catches = np.bincount(np.minimum(random.geometric(1 - np.exp(-0.4), 600), 6))[1:]
        ages = [1, 2, 3, 4, 5, "6+" if pooled else np.nan]
        rows.append(curve(ages, catches, 1, method="chapman-robson")[0].table.to_numpy()[0, 1:])
    Z, _, lower, upper = np.array(rows, float).T
    assert Z.mean() == approx(0.4, rel=0.015)
    assert 0.925 <= np.mean((lower < 0.4) & (upper > 0.4)) <= 0.975


@every_method
@pytest.mark.parametrize(
    ("catches", "Z"),
    [
        ([400, *FALLING[:5]], 0.4),
        ([10, 100, 67, 45, 30, 20], 0.4),
        ([50, *steady(0.2, 10)[0]], 0.2),
        ([50, *steady(0.9, 4)[0]], 0.9),
        ([50, *steady(0.6, 7)[0], 0, 0], 0.6),
    ],
)
def test_a_catch_that_is_cut_off_gives_the_true_z(method, catches, Z):
    ages = np.arange(len(catches)) + 1
    fit, said = curve(ages, catches, past_peak(ages, catches), method=method)
    assert (fit["Z"], said) == (approx(Z, rel=0.015), "")
    assert fit.statistics.get("cut_off", 1) == 1


def test_last_age_cuts_a_catch_off_and_a_whole_catch_is_not_cut_off():
    catches, _ = steady(0.5, 18)
    assert curve(range(18), catches, 0, 4, "smith")[0]["Z"] == approx(0.5, rel=0.002)
    assert curve(range(18), catches, method="smith")[0]["cut_off"] == 0


@every_method
@pytest.mark.parametrize(("Z", "ages", "first"), [(0.4, 7, 1000), (0.2, 12, 300), (0.7, 5, 5000), (0.3, 6, 80)])
def test_an_unmarked_pooled_class_is_named_with_the_true_z_and_the_cure(method, Z, ages, first):
    catches, older = steady(Z, ages, first)
    _, said = curve(np.arange(ages + 1) + 2, [*catches, older], method=method)
    assert f"sample {ages + 1} " in said and f'"{ages + 2}+"' in said
    assert float(re.search(r"without it Z is ([\d.]+),", said)[1]) == approx(Z, rel=0.02)


@pytest.mark.parametrize(
    ("ages", "catches", "Z"),
    [([1, 2, 3, 4, 5, 11], [200, 90, 40, 18, 8, 1], 0.81), ([3, 4, 5, 6, 7, 8, 25], [*steady(0.6, 6, 150)[0], 1], 0.6)],
)
def test_one_old_fish_is_named_and_the_cure_gives_the_true_z(ages, catches, Z):
    fit, said = curve(ages, catches)
    assert f"sample {len(ages)} " in said and fit["n"] == len(ages)
    for method in METHODS:
        fit, said = curve(ages, catches, None, ages[-2], method)
        assert (fit["Z"], said) == (approx(Z, rel=0.02), "")


@pytest.mark.parametrize("method", ["smith", "chapman-robson"])
@pytest.mark.parametrize("zeros_typed", [False, True])
@pytest.mark.parametrize(("Z", "ages", "first", "old"), [(0.8, 5, 200, 11), (0.3, 6, 15, 12), (0.15, 9, 12, 15)])
def test_one_old_fish_does_not_hide_that_the_catch_is_cut_off(method, zeros_typed, Z, ages, first, old):
    catches = dict.fromkeys(range(1, old) if zeros_typed else (), 0) | dict(enumerate(steady(Z, ages, first)[0], 1))
    catches[old] = 1
    _, said = curve(list(catches), list(catches.values()), 2, method=method)
    assert f"sample {len(catches)} (age {old}, catch 1)" in said and f"last_age to {ages}" in said
    assert float(re.search(r"Z is ([\d.]+),", said)[1]) == approx(Z, rel=0.1)


def test_one_old_fish_that_steepens_a_regression_is_named():
    _, said = curve([1, 2, 3, 4, 5, 6, 10], [48, 27, 23, 23, 18, 7, 1])
    assert said.startswith("sample 7 (age 10, catch 1) comes after a gap")


def test_a_gap_among_the_last_few_fish_is_no_cause_for_a_warning():
    assert curve([1, 2, 3, 4, 5, 6, 7, 10], [200, 90, 40, 18, 8, 4, 2, 1], method="smith")[1] == ""


def test_a_mistyped_age_is_named_by_chapman_and_robsons_method_too():
    assert "sample 5 (age 50" in curve([1, 2, 3, 4, 50], [20, 9, 4, 2, 1], method="smith")[1]


@every_method
@pytest.mark.parametrize(("row", "factor"), [(0, 10), (0, 0.1), (1, 10), (5, 10)])
def test_a_mistyped_catch_is_named(method, row, factor):
    catches = [*FALLING, 61, 41, 27]
    catches[row] = round(catches[row] * factor)
    fit, said = curve(range(10), catches, 0, method=method)
    assert f"sample {row + 1} " in said or fit["Z"] == approx(0.4, rel=0.06)


@pytest.mark.parametrize("pooled", [1840, 18])
def test_a_mistyped_open_class_is_named(pooled):
    _, said = curve([*range(2, 9), "9+"], [*FALLING, pooled], method="smith")
    assert said.startswith(f"sample 8 (age 9+, catch {pooled})") and "without it Z is 0.400," in said


def test_an_unmarked_pooled_class_that_makes_the_curve_rise_is_blamed():
    catches, older = steady(0.08, 6)
    for method in METHODS:
        with pytest.raises(
            fishxl.NoAnswerError,
        ) as error:
            fishxl.catch_curve(range(7), [*catches, older], method=method)
        assert (error.value.code, error.value.place.index) == ("catch_curve_rises_because", 6)
        assert error.value.notice.facts["cause"].facts["fix"].code == "fix_pool_by_age"


@every_method
def test_an_age_with_no_row_had_no_catch(method):
    catches = np.array([90, 61, 30, 22, 11, 7, 4, 0, 2, 0, 0, 1])
    listed, whole = (
        curve(np.flatnonzero(catches), catches[catches > 0], method=method)[0],
        curve(range(12), catches, method=method)[0],
    )
    assert listed.table.equals(whole.table)
    assert (listed["missing_ages"], whole["missing_ages"]) == (3, 0)
    assert "sample 5" in curve([1, 2, 3, 4, 6, 7], np.delete(FALLING, 4), method=method)[1]


@every_method
def test_decimal_ages_are_grouped_into_years(method):
    ages = np.random.default_rng(1).exponential(2, 300).round(2) + 1
    grouped = curve(ages, np.ones(300), method=method)[0]
    assert grouped.table.equals(
        curve(np.arange(int(ages.max()) + 1), np.bincount(ages.astype(int)), method=method)[0].table
    )


@every_method
@pytest.mark.parametrize("step", [0.5, 1 / 12, 2])
def test_even_steps_of_age_are_kept(method, step):
    fit, said = curve((np.arange(12) * step + 0.5).round(3), steady(0.3, 12)[0], method=method)
    assert (fit["Z"], said) == (approx(0.3 / step, rel=0.005), "")


def test_uneven_dates_of_one_cohort_are_not_added_up_in_silence():
    assert "whole years" in curve([1.2, 1.9, 2.3, 3.1, 4.6], [900, 700, 560, 410, 230])[1]


def test_a_short_lived_fish_is_fitted_from_its_peak_and_a_range_is_told_in_real_ages():
    assert past_peak(range(4), [30, 60, 25, 9]) == 1
    with pytest.raises(fishxl.InputError, match=r"has 2\. Fit from 1 to 3\.$"):
        fishxl.catch_curve(range(4), [30, 60, 25, 9], 1 + 1e-6)


def test_an_age_far_past_the_rest_is_refused_at_once():
    with pytest.raises(fishxl.DomainError, match="sample 4 lies over"):
        fishxl.catch_curve([1, 2, 3, 1e12], FALLING[:4])


def lengths_caught(Z, Linf, K, edges):
    """The expected catch between the edges, and above the last."""
    alive = 20_000 * ((Linf - np.asarray(edges)) / (Linf - edges[0])) ** (Z / K)
    return (-np.diff(alive, append=0)).round()


LENGTH_CASES = [
    (np.arange(19, 46, 2), BY_LENGTH, 60, 0.25, 0.8),
    (np.arange(10.5, 21), lengths_caught(1.5, 28, 0.6, np.arange(10, 21)), 28, 0.6, 1.5),
    (np.arange(42.5, 80, 5), lengths_caught(0.3, 120, 0.1, np.arange(40, 80, 5)), 120, 0.1, 0.3),
]


@pytest.mark.parametrize(("middles", "catches", "Linf", "K", "Z"), LENGTH_CASES)
def test_an_open_length_class_gives_the_true_z_and_an_unmarked_one_is_named(middles, catches, Linf, K, Z):
    edge = (middles[-1] + middles[-2]) / 2
    for name in f">{edge:g}", f">{middles[-1]:g}", f"{middles[-1]:g}+":
        classes = [*middles[:-1].tolist(), name]
        assert CATALOGUE["Z_LENGTH_CURVE"](column(classes), column(catches), Linf, K)[1][1] == approx(Z, rel=0.01)
        assert length_classes(classes, catches).pooled == (edge, catches[-1], len(classes) - 1)
    _, said = heard(fishxl.length_catch_curve, middles, catches, Linf, K)
    assert f"sample {len(middles)} " in said and f'">{edge:g}"' in said


def test_a_few_fish_above_linf_are_no_cause_for_a_warning():
    catches = [60, 300, *lengths_caught(0.8, 60, 0.25, np.arange(22, 56, 2))[:-1], 12, 5, 2, 1]
    fit, said = heard(fishxl.length_catch_curve, 19 + 2 * np.arange(len(catches)), catches, 60, 0.25)
    assert (fit["Z"], said) == (approx(0.8, rel=0.01), "")
