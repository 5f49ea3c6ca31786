"""Comparisons, budgets and sample sizes, against simulation."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import fishxl
from tests.core.paper import VN, VW, N, W
from tests.support import long

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
SD = (20 * VW) ** 0.5


@long
@pytest.mark.parametrize(("areas", "fish_weighed"), [((1, 2.5), None), ((1, 0.5, 2, 1, 3, 1), 20)])
def test_equal_ponds_are_told_apart_in_5_percent_of_runs(areas, fish_weighed):
    rng, runs, k = np.random.default_rng(3), 5000, len(areas)
    groups, numbers, overall, any_pair = np.repeat(range(k), 7), np.outer(areas, N).ravel(), 0, 0
    for fish in rng.normal(np.tile(W, k), np.tile(SD, k), (runs, 20, 7 * k)):
        sample = fish.mean(axis=0), fish.var(axis=0, ddof=1) / 20
        result = fishxl.compare_production(groups, numbers, *sample, areas=areas, fish_weighed=fish_weighed)
        overall += result.p < 0.05
        any_pair += result.pairs["p"].min() < 0.05
    assert 0.04 <= overall / runs <= 0.06
    assert any_pair / runs <= 0.06


def test_a_comparison_of_final_weights_is_welchs_test_with_holms_adjustment():
    rng = np.random.default_rng(4)
    fish = [rng.normal(mean, sd, n) for mean, sd, n in ((10, 1, 8), (11, 2, 15), (12, 1, 6))]
    weights = np.ravel([(1, f.mean()) for f in fish])
    variances = np.ravel([(0, f.var(ddof=1) / f.size) for f in fish])
    result = fishxl.compare_production(
        list("aabbcc"), [1] * 6, weights, variances, fish_weighed=np.repeat([8, 15, 6], 2)
    )
    tests = [stats.ttest_ind(fish[i], fish[j], equal_var=False) for i, j in ((0, 1), (0, 2), (1, 2))]
    assert result.p == approx(stats.f_oneway(*fish, equal_var=False).pvalue)
    assert result.pairs[["lower", "upper"]].to_numpy() == approx(np.array([t.confidence_interval() for t in tests]))
    low, middle, high = sorted(t.pvalue for t in tests)
    assert sorted(result.pairs["p"]) == approx([3 * low, max(3 * low, 2 * middle), max(3 * low, 2 * middle, high)])


def test_dates_compare_production_per_day_in_any_row_order():
    days = [dt.date(2025, 1, 1) + dt.timedelta(d) for d in (60, 0, 0, 30)]
    result = fishxl.compare_production(list("abab"), [100] * 4, [7, 1, 1, 4], 0.01, dates=days, basis="day")
    assert result.pairs["difference"][0] == approx(0)


def test_groups_are_their_own_totals_and_add_up():
    table = fishxl.production_by(["b", "a"] * 7, np.repeat(N, 2), np.ravel([W, 2 * W], "F"), np.repeat(VW, 2))
    alone = fishxl.production_total(N, W, VW)
    assert list(table["group"]) == ["b", "a", "total"]
    assert list(table["production"]) == approx(np.array([1, 2, 3]) * alone.production)
    assert list(table["variance"]) == approx(np.array([1, 1, 2]) * alone.variance)


def test_the_budget_recovers_a_simulated_pond_with_a_graded_harvest_and_a_restocking():
    rng = np.random.default_rng(5)
    fish, grown, dead, log = rng.lognormal(3, 0.2, 40_000), 0.0, 0.0, []
    for day in range(181):
        if day % 15 == 0:
            taken = fish[fish > np.quantile(fish, 0.7)] if day == 90 else fish[:0]
            added = rng.lognormal(3, 0.2, 9000 if day == 120 else 0)
            means = [moved.mean() if moved.size else np.nan for moved in (taken, added)]
            log.append((fish.size, fish.mean(), taken.size, added.size, *means))
            fish = np.concatenate([fish[~np.isin(fish, taken)], added])
        if day < 180:
            gain, dies = 0.12 * fish ** (2 / 3), rng.random(fish.size) < 0.002
            grown += gain.sum() - gain[dies].sum() / 2
            dead += (fish + gain / 2)[dies].sum()
            fish = (fish + gain)[~dies]
    n, w, harvested, stocked, harvest_weights, stocked_weights = np.transpose(log)
    budget = fishxl.production_budget(n, w, harvested, stocked, None, harvest_weights, stocked_weights)
    assert budget.production == approx(grown, rel=0.002)
    assert budget.loss_to_deaths == approx(dead, rel=0.02)
    assert budget.survival == approx(0.998**180, rel=0.01)
    assert fishxl.production(n, w).sum() != approx(grown, rel=0.1)


row = st.tuples(st.floats(10, 1e4), st.floats(1, 500), st.floats(0, 0.6), st.floats(0, 500), st.floats(0.7, 1.4))


@given(st.lists(row, min_size=2, max_size=8), st.sampled_from(["P1", "P2", "P4", "P5"]))
def test_the_budget_balances(rows, model):
    n, w, share, stocked, graded = np.transpose(rows)
    b = fishxl.production_budget(n, w, share * n, stocked, None, graded * w, w / 3, model)
    assert b.production == approx(b.biomass_change + b.harvest + b.loss_to_deaths - b.stocking, abs=1e-6)


def test_a_budget_worked_by_hand():
    b = fishxl.production_budget(
        [1000, 900, 450], [10, 20, 40], [0, 400, 450], feed=[0, 12000, 12000], dates=[0, 10, 40]
    )
    assert (b.production, b.harvest, b.loss_to_deaths, b.biomass_change) == approx((19000, 26000, 3000, -10000))
    assert (b.survival, b.feed_conversion, b.mean_biomass) == approx((0.81, 1.5, 14000))


@pytest.mark.parametrize("model", ["P1", "P4"])
def test_the_variance_with_harvests_follows_the_numerical_gradient(model):
    blank = [np.nan] * 7
    moves = {"harvested": [0, 0, 900, 0, 300, 0, 0], "stocked": [0, 700, 0, 0, 200, 0, 0]}
    moves |= {"harvest_weights": [0, 0, 3, *blank[3:]], "stocked_weights": [0, 1, 0, 0, 2, 0, 0]}

    def total(x):
        return fishxl.production_total(x[:7], x[7:], VW, VN, model, **moves)

    x = np.append(N, W)
    gradient = [(total(x + h).production - total(x - h).production) / (2 * h.sum()) for h in np.diag(1e-6 * x)]
    assert total(x).variance == approx(np.square(gradient) @ np.append(VN, VW), rel=1e-7)


@pytest.mark.parametrize("allocation", ["best", "equal"])
def test_weighing_what_is_advised_gives_the_precision_asked_for(allocation):
    sizes = fishxl.sample_sizes(N, W, SD, 0.03, allocation=allocation).astype(int)
    means = np.random.default_rng(6).normal(W, SD / sizes**0.5, (100_000, 7))
    totals = np.diff(means) @ (N[1:] + N[:-1]) / 2
    assert 0.95 <= np.mean(abs(totals / 16405 - 1) <= 0.03) <= 0.96
    assert sizes.sum() >= fishxl.sample_sizes(N, W, SD, 0.03).sum()


def test_no_sample_beats_the_error_in_the_numbers():
    with pytest.raises(fishxl.NoAnswerError, match="best is ±4"):
        fishxl.sample_sizes(N, W, SD, 0.01, VN)


def test_samples_are_summarised_as_pandas_does():
    rng = np.random.default_rng(7)
    log = pd.DataFrame({"date": pd.Timestamp("2025-05-01") + pd.to_timedelta(rng.integers(0, 5, 90), "D")})
    log["weight"] = rng.uniform(5, 9, 90)
    expected = log.groupby("date")["weight"].agg(["count", "mean", "sem"])
    table = fishxl.summarise_samples(log["date"], log["weight"]).set_index("date")
    assert list(table.index) == list(expected.index)
    assert table.to_numpy() == approx(expected.to_numpy() ** [1, 1, 2])
