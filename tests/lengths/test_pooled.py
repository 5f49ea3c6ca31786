"""The methods for a pooled catch, on stocks whose answer is known exactly."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fishxl import (
    FishxlError,
    FishxlWarning,
    length_cohort_analysis,
    length_indicators,
    length_spr,
    powell_wetherall,
    size_frequency_production,
    thompson_bell,
)
from fishxl.core.errors import collecting
from fishxl.core.lengths.frequencies import read_catch
from fishxl.words.lengths import length_reading

LINF, K, M, F = 50, 0.4, 0.6, 0.9
EDGES = np.arange(10, 50.5, 0.5)
MIDLENGTHS = EDGES[1:] - 0.25
REACHING = 1e6 * ((LINF - EDGES) / (LINF - EDGES[0])) ** ((F + M) / K)
CATCH = -np.diff(REACHING) * F / (F + M)
HUMP = np.arange(7, 27, 2), np.array([22, 160, 410, 365, 240, 139, 72, 33, 12, 3])


def test_wetherall_recovers_a_steady_stock():
    with collecting():
        fit = powell_wetherall(MIDLENGTHS, CATCH, 12, 35)
    assert_allclose([fit["Linf"], fit["Z_K"]], [LINF, (F + M) / K], rtol=0.01)


def test_wetheralls_error_is_that_of_repeated_samples():
    random = np.random.RandomState(0)
    samples = random.multinomial(2000, CATCH / CATCH.sum(), 100)
    fits = [powell_wetherall(MIDLENGTHS, sample, 12, 32).table for sample in samples]
    spread = np.std([fit["estimate"] for fit in fits], axis=0)
    assert_allclose(np.median([fit["se"] for fit in fits], axis=0), spread, rtol=0.2)


@pytest.mark.parametrize(("method", "tolerance"), [("exact", 1e-9), ("jones", 0.01)])
def test_cohort_analysis_recovers_a_steady_stock_and_forecasts_its_own_catch(method, tolerance):
    table = length_cohort_analysis(MIDLENGTHS, CATCH, LINF, K, M, F / (F + M), method=method, pool_from=42.25)
    assert_allclose(table["F"], F, rtol=tolerance)
    assert_allclose(table["number"], REACHING[: len(table)], rtol=tolerance)
    today = thompson_bell(
        1, table["F"], M, table["weight"], table["duration"], None, table["number"][0], "plus", method
    )
    assert today["catch"][0] == pytest.approx(CATCH.sum())


def test_cohort_analysis_says_where_to_pool_and_takes_an_open_class():
    with pytest.raises(FishxlError, match=r"from 25 up lie past Linf.*pool_from to 21"):
        length_cohort_analysis(*HUMP, 24, K, M)
    pooled = length_cohort_analysis([*HUMP[0][:7], ">20"], [*HUMP[1][:7], 48], 24, K, M)
    assert_allclose(pooled, length_cohort_analysis(*HUMP, 24, K, M, pool_from=21))


def by_age(F_M):
    """Catch at length and eggs, by stepping fish of many Linf through their lives."""
    z = np.linspace(-2, 2, 41)[:, None]
    lengths = LINF * (1 + 0.1 * z) * -np.expm1(-np.arange(0.001, 9, 0.002))
    kept = 1 / (1 + 19 ** ((20 - lengths) / 5))
    alive = np.exp(-(z**2) / 2 - np.cumsum(1.5 * (1 + F_M * kept) * 0.002, axis=1))
    eggs = alive * lengths**3 / (1 + 19 ** ((30 - lengths / (1 + 0.1 * z)) / 4))
    return np.histogram(lengths, np.arange(66), weights=alive * kept)[0], eggs.sum()


@pytest.mark.parametrize("F_M", [0.4, 2])
def test_lbspr_recovers_a_stock_followed_by_age(F_M):
    catch, eggs = by_age(F_M)
    with collecting():
        fit, peer = (length_spr(np.arange(65) + 0.5, catch, LINF, 1.5, 30, 34, lag) for lag in (0, 1))
    truth = eggs / by_age(0)[1]
    assert_allclose(fit.table["estimate"], [20, 25, F_M, truth], rtol=0.02)
    assert abs(peer["SPR"] - truth) > 3 * abs(fit["SPR"] - truth)
    assert fit["SPR_Linf_high"] < fit["SPR"] < fit["SPR_Linf_low"] and fit["SPR_M_K_low"] < fit["SPR_M_K_high"]


def test_lbspr_is_the_same_with_an_open_class_or_without_the_empty_last_ones():
    lengths, catch = np.arange(65) + 0.5, np.round(by_age(1)[0] * 5)
    expected = length_spr(lengths, catch, LINF, 1.5, 30, 34)["SPR"]
    end = np.flatnonzero(catch)[-1] + 1
    assert length_spr(lengths[:end], catch[:end], LINF, 1.5, 30, 34)["SPR"] == pytest.approx(expected)
    with collecting():
        fit = length_spr([*lengths[:40], ">40"], [*catch[:40], catch[40:].sum()], LINF, 1.5, 30, 34)
    assert fit["SPR"] == pytest.approx(expected, 0.01)


@pytest.mark.parametrize(("Linf", "words"), [(60, "too high to measure"), (19.5, "are ignored")])
def test_lbspr_doubts_a_linf_that_does_not_suit_the_fish(Linf, words):
    with collecting() as notes:
        length_spr(*HUMP, Linf, 1.5, 15, 18)
    assert words in " ".join(map(str, notes))


def test_lbspr_does_not_amplify_the_rounding_of_a_saved_workbook():
    fits = [length_spr(*HUMP, 28.4 * (1 + 1e-15 * n), 1.6, 15, 18).table.iloc[:, 1:] for n in range(12)]
    assert_allclose(fits[1:], [fits[0]] * 11, rtol=1e-9)


def test_indicators_by_hand_are_not_misled_by_a_few_small_fish():
    fit = length_indicators([5, 15, 25, 35, 45, 55], [4, 0, 30, 40, 23, 3], 60, 30)
    mean = (25 * 30 + 35 * 40 + 45 * 23 + 55 * 3) / 96
    expected = {"Lc": 25, "Lmean": mean, "L25": 25, "L95": 45, "Lmax5": 51, "Lopt": 40, "LFeM": 33.75}
    expected |= {"Pmat": 0.66, "Popt": 0, "Pmega": 0.26, "Lmean_LFeM": mean / 33.75}
    assert {name: fit[name] for name in expected} == pytest.approx(expected)
    assert list(fit.table["reading"]) == ["good", "poor", "poor", "good", "poor", "poor"]


def test_size_frequency_production_by_hand():
    data = [50, 20, 10], [1, 4, 16], 1.5
    assert size_frequency_production(*data).production == 2 * (30 * 2.5 + 10 * 10)
    assert size_frequency_production(*data).variance is None
    assert size_frequency_production(*data, method="geometric", last_class="add").production == 2 * (60 + 80 + 160)
    with pytest.raises(FishxlError, match="lightest to the heaviest"):
        size_frequency_production([10, 20], [4, 1], 1)


@pytest.mark.parametrize("options", [("arithmetic", "omit"), ("geometric", "add")])
def test_size_frequency_variance_is_the_sum_of_each_inputs_effect(options):
    means, errors = np.array([[500, 200, 100, 40], [1, 4, 9, 20]]), np.array([[9, 6, 5, 8], [0.02, 0.1, 0.1, 0.4]])
    nudged = means + 1e-6 * errors * np.eye(8).reshape(8, 2, 4)
    result = size_frequency_production(*means, 2, *errors**2, *options)
    changes = [size_frequency_production(*x, 2, None, None, *options).production - result.production for x in nudged]
    assert result.variance == pytest.approx(np.sum(np.square(changes)) * 1e12, rel=1e-5)


@pytest.mark.parametrize("midlengths", [[1, 2, 3, 4.5, 6.5, 8.5], [1, 2, 3, 5, 8, 11], [1, 3, 5, 6.5, 7.5, 8.5]])
def test_unequal_classes_are_refused(midlengths):
    with pytest.raises(FishxlError, match=r"sample 4 .* equal width"):
        read_catch(midlengths, [20, 50, 80, 90, 60, 20])


def test_a_missing_class_is_empty_and_is_a_doubt_only_among_full_ones():
    assert list(read_catch([1.3, 3.8, 6.4, 11.4, 16.5], [20, 50, 9, 2, 1]).pooled) == [20, 50, 9, 0, 2, 0, 1]
    with pytest.warns(FishxlWarning, match="class at 3 is missing"):
        read_catch([1, 2, 4, 5], [20, 50, 60, 20])


def test_an_unmarked_plus_group_is_a_doubt():
    with pytest.warns(FishxlWarning, match="longer than 24, type it as an open class"):
        read_catch(HUMP[0], [*HUMP[1][:-1], 150])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((0.15, 0.1, 0.2, 0.9, 0.95), "limit of 20%. The methods agree: by yield per recruit, SPR and the mean length"),
        ((0.5, None, None, 1.1, 0.1), "fishing is not too heavy"),
        ((0.396, None, None, 1.1, 0.1), "39.6%: below the usual target of 40%. The methods disagree"),
        ((0.3, None, None, 0.9, 0.5), "The other methods agree: by SPR and the mean length"),
        ((0.9, None, None, 1.2, 0.1, 0), "rests on the same M"),
    ],
)
def test_the_reading(arguments, words):
    assert words in length_reading(*arguments)


def test_a_class_at_exactly_a_tenth_above_lopt_counts_as_mega_spawners():
    """With Linf 60 and M/K 1, Lopt is 45 and a tenth more is 49.5."""
    found = length_indicators(np.arange(45.5, 52), [10, 20, 30, 20, 10, 6, 4], Linf=60, M_K=1)
    assert found["Pmega"] == pytest.approx(0.2)
