"""Several species in a pond: each is worked out apart, and they are added."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fishxl
from fishxl.formulas import CATALOGUE
from tests.support import column

SPECIES = ["Catla", "Rohu"] * 3
DAYS = [0, 0, 30, 30, 60, 60]
N, W, VW = [1000, 500, 900, 480, 800, 400], [10, 20, 30, 50, 60, 100], [1, 2, 3, 4, 5, 6]
CATLA, ROHU = 950 * 20 + 850 * 30, 490 * 30 + 440 * 50


def test_production_and_its_variance_are_the_sums_by_hand():
    total = fishxl.production_total(N, W, VW, dates=DAYS, species=SPECIES)
    variance = 950**2 * 1 + 100**2 * 3 + 850**2 * 5 + 490**2 * 2 + 50**2 * 4 + 440**2 * 6
    assert (total.production, total.variance) == pytest.approx((CATLA + ROHU, variance))


def test_the_budget_counts_the_feed_once():
    budget = fishxl.production_budget(N, W, feed=[102_000], dates=DAYS, species=SPECIES)
    assert (budget.biomass_change, budget.deaths, budget.feed_conversion) == pytest.approx((68_000, 300, 1.5))
    assert budget.survival == pytest.approx(1200 / 1500)
    assert budget.mean_biomass == pytest.approx((20_000 + 2 * 51_000 + 88_000) / 4)


def test_a_species_that_is_there_half_the_time_adds_half_its_biomass():
    budget = fishxl.production_budget([10] * 4, [1, 3, 5, 7], dates=[0, 100, 50, 100], species=list("aabb"))
    assert budget.mean_biomass == pytest.approx(20 + 60 / 2)


def test_each_interval_stands_beside_its_last_sample():
    header, *rows = CATALOGUE["PROD_TABLE"](column(N), column(W), *[None] * 6, column(SPECIES))
    assert [row[header.index("P4")] for row in rows] == ["", 19_000, 14_700, 25_500, 22_000, CATLA + ROHU]
    assert rows[-1][header.index("G")] == ""


def test_ponds_are_compared_by_the_sum_of_their_species():
    data = ["A"] * 6 + ["B"] * 2, [*N, 100, 100], [*W, 1, 2], [*VW, 0.01, 0.01]
    species = [*SPECIES, "Rohu", "Rohu"]
    assert list(fishxl.production_by(*data, species=species)["production"]) == [CATLA + ROHU, 100, CATLA + ROHU + 100]
    assert fishxl.compare_production(*data, species=species).pairs["difference"][0] == CATLA + ROHU - 100


def test_single_fish_are_summarised_by_date_and_species():
    table = fishxl.summarise_samples([5, 5, 5, 5, 2, 2], [10, 30, 12, 34, 3, 5], list("ababbb"))
    assert table.to_numpy().tolist() == [[2, 2, 4, 1, "b"], [5, 2, 11, 1, "a"], [5, 2, 32, 4, "b"]]


def test_the_planned_samples_reach_the_precision():
    spread = 0.2 * np.array(W)
    sizes = fishxl.sample_sizes(N, W, spread, 0.03, species=SPECIES)
    total = fishxl.production_total(N, W, spread**2 / sizes, fish_weighed=sizes, species=SPECIES)
    assert 0.029 < total.upper / total.production - 1 <= 0.03


@pytest.mark.parametrize(("last", "code"), [(None, "half_filled"), ("Rohoo", "pond_species_once")])
def test_a_missing_or_misspelt_species_is_named(last, code):
    with pytest.raises(fishxl.InputError) as raised:
        fishxl.production_total(N, W, VW, species=[*SPECIES[:5], last])
    assert (raised.value.code, raised.value.place) == (code, ("species", 5, None))


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.permutations("aaabbbcc"), st.sampled_from(["P1", "P4", "P6"]))
def test_however_the_rows_are_mixed_the_total_is_the_sum_of_the_species(species, model):
    numbers, weights, variances = 900 - 40 * np.arange(8), 10 + np.arange(8) ** 2, 0.1 + np.arange(8)
    own = [np.array(species) == name for name in "abc"]
    alone = [fishxl.production_total(numbers[rows], weights[rows], variances[rows], model=model) for rows in own]
    total = fishxl.production_total(numbers, weights, variances, model=model, species=species)
    assert total.production == pytest.approx(sum(one.production for one in alone))
    assert total.variance == pytest.approx(sum(one.variance for one in alone))
