"""Yield per recruit and its reference points, against quadrature and the R packages."""

import math
import os

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import fishxl
from fishxl.core.fishery import slopes
from tests.core import quadrature
from tests.core.quadrature import BREAM, random_stocks
from tests.support import reference

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")


def test_yield_matches_quadrature_over_wide_parameters():
    steep = 0
    for F, stock in random_stocks(1200, 1, wide=True):
        expected = F * quadrature.biomass(F, stock)
        assert fishxl.yield_per_recruit(F, **stock) == approx(expected, rel=1e-9, abs=0), (F, stock)
        steep += (F + stock["M"]) / stock["K"] > 200
    assert steep > 30


def test_an_array_of_stocks_gives_what_each_gives_alone():
    cases = [{"F": F, "tmax": np.inf} | stock for F, stock in random_stocks(600, 2, wide=True)]
    together = fishxl.biomass_per_recruit(**{key: [case[key] for case in cases] for key in cases[0]})
    assert together == approx([fishxl.biomass_per_recruit(**case) for case in cases], rel=1e-10, abs=0)


def test_catch_and_its_mean_weight_and_age_match_quadrature():
    for F, stock in random_stocks(60, 3, wide=True):
        ages = stock["tc"], stock.get("tmax", np.inf), F + stock["M"]
        number = quadrature.integral(lambda t, F=F, s=stock: quadrature.alive(t, F, **s), *ages)
        age = quadrature.integral(lambda t, F=F, s=stock: (t - s["tc"]) * quadrature.alive(t, F, **s), *ages)
        assert fishxl.catch_per_recruit(F, **stock) == approx(F * number, rel=1e-9)
        assert fishxl.catch_mean_age(F, **stock) == approx(stock["tc"] + age / number, rel=1e-9)
        assert fishxl.catch_mean_weight(F, **stock) == approx(quadrature.biomass(F, stock) / number, rel=1e-9)


def test_nothing_is_lost_at_or_near_no_fishing():
    unfished = quadrature.biomass(0, BREAM)
    assert fishxl.yield_per_recruit(0, **BREAM) == 0
    assert fishxl.biomass_per_recruit(0, **BREAM) == approx(unfished, rel=1e-12)
    assert fishxl.yield_per_recruit(1e-200, **BREAM) * 1e200 == approx(unfished, rel=1e-12)
    assert fishxl.catch_mean_age(0, **BREAM) == approx(1 + 1 / 1.1)


def test_reference_points_solve_their_definitions():
    with_maximum = 0
    for _, stock in random_stocks(40, 4):

        def curve(F, stock=stock):
            return F * quadrature.biomass(F, stock)

        first = quadrature.biomass(0, stock)
        assert quadrature.slope(curve, fishxl.f_01(**stock)) / first == approx(0.1, abs=1e-9)
        if stock["tc"] < stock["t0"] + math.log1p(stock["b"] * stock["K"] / stock["M"]) / stock["K"]:
            assert quadrature.slope(curve, F := fishxl.f_max(**stock)) / first == approx(0, abs=1e-9)
            assert fishxl.max_yield_per_recruit(**stock) == approx(curve(F), rel=1e-9)
            with_maximum += 1
    assert with_maximum > 20


def exact_step(F, share, M, K, tc, t0, b, tmax=math.inf, **_):
    """Newton's step from F to where the slope is that share of its first, in 25 digits."""

    def moment(F, factor):
        end = min(tmax - tc, 150 / (F + M))
        edges = [0, *(end / 8**n for n in (3, 2, 1, 0))]
        scale = (-mpmath.expm1(-K * (tc - t0 + min(end, 1 / M)))) ** b
        return mpmath.quad(
            lambda y: factor(y) * mpmath.exp(-F * y - M * y) * (-mpmath.expm1(-K * (tc - t0 + y))) ** b / scale, edges
        )

    with mpmath.workdps(25):
        excess = moment(F, lambda y: 1 - F * y) - share * moment(0, lambda y: 1)
        return float(excess / moment(F, lambda y: y * (2 - F * y)))


def test_reference_points_have_all_their_digits():
    stocks = [stock for _, stock in random_stocks(int(os.environ.get("FISHXL_STOCK_RUNS", 20)), 7, wide=True)]
    together = {key: [stock.get(key, math.inf) for stock in stocks] for key in (*BREAM, "b", "tmax")}
    for share, function in (0.1, fishxl.f_01), (0, fishxl.f_max):
        for F, stock in zip(function(**together), stocks, strict=True):
            if share or not math.isnan(F):
                # The quadrature loses digits with a last age and an exponent far past any fish's.
                digits = 6 if "tmax" in stock and stock["b"] > 4 else 10
                assert abs(exact_step(F, share, **stock)) < F * 10**-digits, stock


def test_the_bracketing_search_takes_over_where_the_series_does_not_settle(monkeypatch):
    stocks = BREAM | {"tc": [0.5, 1, 1.6, 2], "b": 2.9, "tmax": [[np.inf], [5]]}
    quick = fishxl.f_01(**stocks), fishxl.f_max(**stocks)
    monkeypatch.setattr(slopes, "_MOST_SERIES", 0)
    assert np.array([fishxl.f_01(**stocks), fishxl.f_max(**stocks)]) == approx(np.array(quick), rel=1e-11, nan_ok=True)


@pytest.mark.parametrize("b", [3, [[3]], [[3, 3, 3]], 2.9])
@pytest.mark.parametrize("tmax", [None, 5])
def test_a_column_against_a_row_gives_what_each_cell_gives_alone(b, tmax):
    F, tc = np.array([[0], [0.5], [30]]), np.array([[0.4, 1, 4]])
    for F_given, tc_given in (F, tc), (F.T, tc.T), (F[:1], tc), (F, tc[:, :1]), (F[:1], tc.T), (F.T, tc[:, :1]):
        grid = fishxl.biomass_per_recruit(F_given, **BREAM | {"tc": tc_given}, b=b, tmax=tmax)
        alone = np.vectorize(lambda F, tc, b: fishxl.biomass_per_recruit(F, **BREAM | {"tc": tc}, b=b, tmax=tmax))
        assert grid == approx(alone(F_given, tc_given, b), rel=1e-12)


def test_jones_s_step_gives_way_to_the_exact_one_where_it_would_kill_too_many():
    with pytest.warns(fishxl.FishxlWarning, match="the exact step is used"):
        table = fishxl.thompson_bell([0.1, 10], [1.0], 1, [1.0], method="jones")
    survivors = (math.exp(-0.5) - 1 / 11) / (math.exp(0.5) - 1 / 11)
    assert list(table["catch"]) == approx([(1 - survivors) / 11, -math.expm1(-11) * 10 / 11])


def test_a_vanishing_weight_is_doubted():
    with pytest.warns(fishxl.FishxlWarning, match="no fish is that small"):
        fishxl.yield_per_recruit(0.5, **BREAM | {"Winf": 3e-12})


def test_reference_points_are_found_for_every_wide_stock():
    for _, stock in random_stocks(300, 5, wide=True):
        F = fishxl.f_01(**stock)
        slope = quadrature.slope(lambda x, s=stock: fishxl.yield_per_recruit(x, **s), F)
        assert slope / fishxl.biomass_per_recruit(0, **stock) == approx(0.1, abs=1e-7), stock


@pytest.mark.parametrize("tmax", [None, 6])
def test_f_max_runs_away_at_the_peak_age_and_does_not_exist_beyond(tmax):
    peak = -0.2 + math.log1p(3 * 0.37 / 1.1) / 0.37
    near, nearer = fishxl.f_max(**BREAM | {"tc": [peak - 1e-5, peak - 1e-7]}, tmax=tmax)
    assert nearer / near == approx(100, rel=1e-3)
    with pytest.raises(fishxl.NoAnswerError, match=r"peaks at age 1\.6856"):
        fishxl.f_max(**BREAM | {"tc": peak + 1e-9}, tmax=tmax)


def test_in_an_array_a_missing_f_max_is_nan_with_a_warning_at_the_callers_line():
    with pytest.warns(fishxl.FishxlWarning, match="no Fmax") as caught:
        result = fishxl.f_max(**BREAM | {"tc": [1, 2]})
    assert result == approx([2.278667, np.nan], nan_ok=True)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("function", [fishxl.yield_per_recruit, fishxl.catch_mean_age])
def test_shapes_that_do_not_fit_are_named(function):
    with pytest.raises(fishxl.InputError, match=r"F \(2,\) and tc \(3,\)"):
        function([0.5, 1], 1.1, 0.37, 286, [1, 2, 3], 0.4)


def test_no_age_at_capture_beats_the_best():
    for F, stock in random_stocks(40, 6):
        others = {key: value for key, value in stock.items() if key != "tc"}
        best = fishxl.best_age_at_capture(F, **others)
        ages = np.linspace(max(stock["tr"], stock["t0"]), stock.get("tmax", 30) - 1e-6, 4000)
        ages = np.append(ages, np.maximum(ages[0], [best - 1e-4, best + 1e-4]))
        top = fishxl.yield_per_recruit(F, tc=best, **others)
        assert fishxl.yield_per_recruit(F, tc=ages, **others).max() <= top * (1 + 1e-13)


@given(st.floats(0, 5), st.floats(2.5, 3.5), st.sampled_from([None, 4, 12]))
def test_yield_is_f_times_biomass_in_any_units(F, b, tmax):
    in_years = fishxl.yield_per_recruit(F, **BREAM, b=b, tmax=tmax)
    in_months_and_kg = fishxl.yield_per_recruit(
        F / 12, 1.1 / 12, 0.37 / 12, 0.286, 12, 4.8, -2.4, b, tmax and 12 * tmax
    )
    assert in_years == approx(F * fishxl.biomass_per_recruit(F, **BREAM, b=b, tmax=tmax))
    assert in_years == approx(1000 * in_months_and_kg)


def assert_f_max(expected, stock, rel):
    if expected is None:
        with pytest.raises(fishxl.NoAnswerError):
            fishxl.f_max(**stock)
    else:
        assert fishxl.f_max(**stock) == approx(expected, rel=rel)


@pytest.mark.parametrize("index", range(3))
def test_tropfishr(index):
    case = reference("beverton_holt_ypr")["cases"][index]
    for curve, points in zip(case["outputs"]["by_tc"], case["derived"]["reference_points"], strict=True):
        stock = {key: case["inputs"][key] for key in ("M", "K", "t0")}
        stock |= {"Winf": case["derived"]["Winf"], "tr": case["derived"]["tr"], "tc": curve["tc"]}
        for key, function in (
            ("YPR", fishxl.yield_per_recruit),
            ("BPR", fishxl.biomass_per_recruit),
            ("mean_age_in_yield", fishxl.catch_mean_age),
            ("mean_weight_in_yield", fishxl.catch_mean_weight),
        ):
            assert function(curve["F"], **stock) == approx(curve[key], rel=1e-9)
        assert fishxl.f_01(**stock) == approx(points["F01"], rel=1e-9)
        assert_f_max(points["Fmax"], stock, 1e-9)


@pytest.mark.parametrize("index", range(3, 7))
def test_rfams(index):
    case = reference("beverton_holt_ypr")["cases"][index]
    given, out = case["inputs"], case["outputs"]
    stock = {
        "M": out["M"],
        "K": given["K"],
        "tr": 0,
        "t0": given["t0"],
        "b": given["LWbeta"],
        "tmax": given["tmax"],
    }
    stock["Winf"] = fishxl.weight_at_length(given["Linf"], 10 ** given["LWalpha"], given["LWbeta"])
    assert given["N0"] * fishxl.yield_per_recruit(out["F"], tc=out["tc"], **stock) == approx(out["yield"], rel=1e-9)
    for points in case["derived"]["reference_points"]:
        stock["tc"] = fishxl.age_at_length(points["minLL"], given["Linf"], given["K"], given["t0"])
        assert fishxl.f_01(**stock) == approx(points["F01"], rel=1e-6)
        assert_f_max(points["Fmax"], stock, 1e-6)


def test_the_relative_model_matches_tropfishr():
    for case in reference("relative_ypr")["cases"]:
        E, shape = case["inputs"]["E"], (case["inputs"]["Lc_over_Linf"], case["inputs"]["M_over_K"])
        assert fishxl.relative_yield_per_recruit(E, *shape) == approx(case["outputs"]["rel_ypr"], rel=1e-9)
        assert fishxl.relative_biomass_per_recruit(E, *shape) == approx(case["outputs"]["rel_bpr"], rel=1e-9)
        for key, function in ("Emax", fishxl.e_max), ("E01", fishxl.e_01), ("E05", fishxl.e_50):
            expected = case["derived"][key] or np.nan
            assert function([shape[0]], shape[1]) == approx([expected], rel=1e-9, nan_ok=True)


@given(st.floats(0, 0.99), st.floats(0, 0.45), st.floats(0.5, 3))
def test_the_relative_model_is_the_absolute_one_in_other_units(E, c, ratio):
    stock = {"M": ratio, "K": 1, "Winf": 1, "tc": -math.log1p(-c), "tr": 0}
    assert fishxl.relative_yield_per_recruit(E, c, ratio) == approx(
        fishxl.yield_per_recruit(ratio * E / (1 - E), **stock)
    )
    assert fishxl.e_max(c, ratio) == approx(1 / (1 + ratio / fishxl.f_max(**stock)))
    assert fishxl.relative_biomass_per_recruit(fishxl.e_50(c, ratio), c, ratio) == approx(0.5)
