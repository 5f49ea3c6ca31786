"""An assessment from lengths, with what the user knows beside them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fishxl import assess_lengths, fit_length_growth, length_table
from fishxl.templates.length_assessment import simulated
from tests.support import reference

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
STOCK = simulated.Stock()
FISH = simulated.fish(STOCK, 3, 200)


def test_k_is_fitted_to_a_published_linf():
    true, larger = (assess_lengths(FISH, published_asymptotic_length=x) for x in (STOCK.Linf, 1.15 * STOCK.Linf))
    assert (true.asymptotic_length, true.growth_coefficient) == (STOCK.Linf, approx(STOCK.K, rel=0.06))
    assert larger.growth_coefficient < 0.9 * true.growth_coefficient


def test_elefans_curve_can_be_chosen_and_gives_no_firm_verdict():
    found = assess_lengths(FISH, growth_from="ELEFAN", published_natural_mortality=STOCK.M)
    assert "ELEFAN" in found.methods and found.verdict == "cannot tell"


def test_whole_years_give_no_growth_but_spr_from_linf_alone():
    found = assess_lengths(FISH, samples_are="whole years", published_asymptotic_length=STOCK.Linf)
    assert np.isnan(found.growth_coefficient) and found.verdict == "" and 0 < found.spr < 0.3
    assert "1.5" in found.status


def test_a_gear_that_misses_large_fish_cannot_show_heavy_fishing():
    known = {"published_asymptotic_length": STOCK.Linf, "published_growth_coefficient": STOCK.K, "longevity": 8}
    trawl, gillnet = (assess_lengths(FISH, gear_misses_large_fish=x, **known) for x in ("no", "yes"))
    assert (trawl.verdict, gillnet.verdict) == ("too heavy", "cannot tell")
    assert "the gear misses large fish" in gillnet.reading


def test_the_weights_of_the_fish_are_used():
    weights = 0.02 * FISH["length"] ** 2.8 * np.random.default_rng(0).lognormal(0, 0.05, len(FISH))
    found = assess_lengths(FISH.assign(weight=weights))
    assert (found.weight_factor, found.weight_exponent) == approx((0.02, 2.8), rel=0.04)


def test_the_hakes_first_capture_lies_among_its_rising_classes():
    """The catch rises over the classes from 6 to 24 cm, in TropFishR's example."""
    [given] = (case["inputs"] for case in reference("catch_curve")["cases"] if case["id"] == "hake_length_converted")
    catch = pd.DataFrame({"length": given["midLengths"], "catch": given["catch"]})
    found = assess_lengths(catch, published_asymptotic_length=130, published_growth_coefficient=0.1, longevity=20)
    assert found.length_at_capture == approx(15, abs=2)


def test_the_advice_takes_and_names_the_years_chosen():
    later = simulated.fish(replace(STOCK, F=0.5), 4, 200).assign(date=lambda x: x["date"] + pd.Timedelta(days=365))
    known = {"published_asymptotic_length": STOCK.Linf, "published_growth_coefficient": STOCK.K, "longevity": 8}
    found = assess_lengths(pd.concat([FISH, later]), first_year=2025, **known)
    assert found.fishing_mortality == approx(0.5, abs=0.2) and "F in 2025 is" in found.reading
    assert "no years" not in found.status


def test_the_errors_of_linf_and_k_are_as_opposed_as_they_are_over_surveys():
    surveys = (simulated.fish(STOCK, seed, 100) for seed in range(8))
    fits = [fit_length_growth(length_table(fish["length"], fish["date"], 1)) for fish in surveys]
    between = np.corrcoef(np.log([[fit["Linf"], fit["K"]] for fit in fits]).T)[0, 1]
    assert np.median([fit["correlation"] for fit in fits]) == approx(between, abs=0.2)
