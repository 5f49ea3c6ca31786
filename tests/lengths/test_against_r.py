"""The results of TropFishR, LBSPR and ICES's program on published data, and of their definitions where they slip."""

import csv
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fishxl.core.errors import FishxlWarning
from fishxl.core.fishery.thompson_bell import thompson_bell
from fishxl.core.lengths.cohort_analysis import length_cohort_analysis
from fishxl.core.lengths.elefan import Peaks, elefan_score, restructure
from fishxl.core.lengths.frequencies import read_catch, read_samples
from fishxl.core.lengths.growth import fit_length_growth
from fishxl.core.lengths.indicators import length_indicators
from fishxl.core.lengths.size_frequency import size_frequency_production
from fishxl.core.lengths.spawning_ratio import Life, SteadyStock, length_spr
from fishxl.core.lengths.wetherall import powell_wetherall
from fishxl.formulas import CATALOGUE
from tests.support import REFERENCE, reference


@pytest.fixture(autouse=True)
def real_data_raise_doubts():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FishxlWarning)
        yield


def cases(topic, having):
    found = [case for case in reference(topic)["cases"] if having in {**case, **case.get("outputs", {})}]
    assert found
    return [(case["inputs"], case.get("outputs"), case.get("derived", {})) for case in found]


def samples(name):
    data = reference("elefan")["data"][name]
    return data["midlengths"], data["dates"], data["counts"]


def test_elefan_restructures_and_scores_as_tropfishr_does():
    for given, theirs, corrected in cases("elefan", "scores"):
        data, options = samples(given["data"]), (given["MA"], int(given["addl_sqrt"]))
        expected = theirs | {"Rn": [score["Rn"] for score in theirs["scores"]]} | corrected
        curves = ([score[key] for score in theirs["scores"]] for key in ("Linf", "K", "t_anchor", "C", "ts"))
        assert_allclose(elefan_score(*data, *curves, *options), expected["Rn"], atol=1e-6)
        assert Peaks(read_samples(*data), *options).available == pytest.approx(expected["ASP"], abs=1e-6)
        if "restructured" in expected:
            ours = [restructure(counts, *options) for counts in read_samples(*data).counts]
            assert_allclose(np.transpose(ours), expected["restructured"], atol=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_the_search_reaches_a_summit_for_abra_alba(seed):
    reference("elefan")
    (_, *dates), *rows = csv.reader((REFERENCE.parent / "inputs" / "alba_lengths.csv").read_text().splitlines())
    arguments = [row[:1] for row in rows], [dates], [row[1:] for row in rows], *[None] * 7, seed
    assert {row[0]: row[1] for row in CATALOGUE["LF_ELEFAN"](*arguments)}["Rn"] >= 0.40


@pytest.mark.parametrize(("name", "truth"), [("synLFQ4", (80, 0.5)), ("synLFQ6", (33.7, 0.47))])
def test_the_intervals_hold_the_growth_that_tropfishr_simulated(name, truth):
    table = fit_length_growth(*samples(name)).table
    assert (table["lower"] < list(truth)).all() and (table["upper"] > list(truth)).all()
    assert_allclose(table["estimate"], truth, rtol=0.05)


def test_abra_alba_has_a_wide_interval_and_a_warning():
    with pytest.warns(FishxlWarning, match="shrank"):
        table = fit_length_growth(*samples("alba")).table
    assert table["upper"][1] > 3 * table["lower"][1]


def test_powell_wetherall():
    for given, theirs, _ in cases("powell_wetherall", "ZK"):
        fit = powell_wetherall(given["midlengths"], given["counts"], given["first_midlength"], given["last_midlength"])
        assert_allclose([fit["Linf"], fit["Z_K"]], [theirs["Linf"], theirs["ZK"]], rtol=1e-8)


def test_cohort_analysis_and_its_forecast():
    for given, theirs, derived in cases("length_cohort", "jones"):
        table = length_cohort_analysis(**given)
        names = {"N": "number", "F": "F", "mean_N": "mean_number", "mean_biomass": "biomass", "mean_weight": "weight"}
        for key, name in names.items():
            assert_allclose(table[name], theirs["jones"][key], rtol=1e-8)
        exact = length_cohort_analysis(**given, method="exact")
        assert_allclose(exact["F"], derived["exact_F"], rtol=1e-8)
        assert_allclose(exact["F"], theirs["exact"]["F"], atol=1e-4)
        assert_allclose(exact["number"], theirs["exact"]["N"], rtol=1e-4)
        expected = theirs["forecast"]
        classes = table["F"], given["M"], table["weight"], table["duration"]
        forecast = thompson_bell(expected["multiplier"], *classes, None, table["number"][0], "plus", "jones")
        for key, name in {"catch": "catch", "yield": "yield", "mean_biomass": "biomass"}.items():
            assert_allclose(forecast[name], expected[key], rtol=1e-8)


def test_lbspr_forwards():
    for p, theirs, derived in cases("lbspr", "catch_share"):
        catch = read_catch(p["midlengths"], np.ones(len(p["midlengths"])))
        theta = np.log([p["SL50"] / p["Linf"], (p["SL95"] - p["SL50"]) / p["Linf"], p["FM"]])
        ours, peer = (SteadyStock(catch, Life(p["Linf"], p["MK"], p["L50"], p["L95"], lag, 0.1)) for lag in (0, 1))
        assert_allclose(peer.shares(theta), theirs["catch_share"], atol=1e-9)
        assert peer.spr(theta) == pytest.approx(theirs["SPR"], abs=1e-9)
        assert ours.spr(theta) == pytest.approx(derived["SPR_lag_0"], abs=1e-8)  # given to 8 places


def test_lbspr_fitted():
    for p, theirs, derived in cases("lbspr", "r_no_penalty"):
        for lag, expected in (0, derived["lag_0"]), (1, theirs["r_no_penalty"]):
            fit = length_spr(p["midlengths"], p["counts"], p["Linf"], p["MK"], p["L50"], p["L95"], lag)
            ours = {key: fit[key] for key in ("SL50", "SL95", "SPR", "NLL")}
            ours |= {"FM": fit["F_M"], "se_FM": fit.table["se"][2]}
            assert {key: ours[key] for key in expected} == pytest.approx(expected, rel=1e-3)


def test_indicators():
    for p, theirs, derived in cases("length_indicators", "Lc"):
        for first, expected in (None, derived["highest_mode"]), (theirs["Lc"], theirs | derived["first_mode"]):
            ours = length_indicators(p["midlengths"], p["counts"], p["Linf"], p["Lmat"], Lc=first)
            assert {key: ours[key] for key in expected} == pytest.approx(expected, rel=1e-4)


def test_size_frequency_production():
    for p, _, derived in cases("size_frequency", "derived"):
        for name, expected in derived.items():
            data = (p[key] for key in ("mean_N_per_ha", "mean_weight", "CPI_years", "var_N", "var_mean_weight"))
            ours = size_frequency_production(*data, name.split("_")[0], "add" if "last" in name else "omit")
            assert (ours.production, ours.variance) == pytest.approx((expected["P"], expected["var_P"]), rel=1e-9)
