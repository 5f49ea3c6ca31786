"""The verdict, over simulated stocks and on real surveys. FISHXL_VERDICT_RUNS sets how many. -s prints the rates."""

import json
import os
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import fishxl
from fishxl.templates.examples import TrueStock, simulated_stock
from fishxl.templates.length_assessment import simulated
from tests.core.test_assessment_coverage import landings, true_f_01
from tests.support import field, long

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
RUNS = int(os.environ.get("FISHXL_VERDICT_RUNS", "25"))
FIRM = "too heavy", "not too heavy"
SURVEYS = (
    *("elefan_murmourg", "elefan_citharus", "steenbras", "cisco", "ruffe", "pygmy_whitefish", "mosquitofish"),
    *("bonito_by_year", "norway_lobster_by_year", "simulated_by_year", "simulated_changing_mesh"),
    *("simulated_one_cohort", "simulated_gillnet"),
)


def longevity(M, random):
    """One that predicts M with the scatter that Hamel and Cope (2022) found."""
    return {"longevity": 5.4 / M * random.lognormal(0, 0.31)}


def measured(M, random):
    found = M * random.lognormal(0, 0.1)
    return {"published_natural_mortality": found, "published_natural_mortality_se": 0.1 * found}


def by_ages(random, seed):
    M = random.uniform(0.2, 0.5)
    true = TrueStock(K=random.uniform(0.15, 0.35), M=M, F=M * np.exp(random.uniform(-2, 1.3)))
    data, f_01 = (simulated_stock(true, seed), true_f_01(true)) if seed % 2 else landings(true, seed)
    return [fishxl.assess_stock(*data, **known(M, random)).verdict for known in (longevity, measured)], f_01 < true.F


def by_lengths(random, seed):
    K = random.uniform(0.4, 0.9)
    M = K * random.uniform(1.2, 1.9)
    stock = replace(simulated.Stock(), K=K, M=M, F=M * np.exp(random.uniform(-2, 1.3)), spawning=random.random())
    fish = simulated.fish(stock, seed, 400)
    f_01 = true_f_01(TrueStock(stock.Linf, K, 0, stock.a, stock.b, M, stock.F, stock.capture))
    found = (fishxl.assess_lengths(fish, class_width=1, **known(M, random)) for known in (longevity, measured))
    return [each.verdict for each in found], f_01 < stock.F


@pytest.mark.parametrize("assessed", [by_ages, pytest.param(by_lengths, marks=long)])
def test_a_firm_verdict_is_seldom_wrong_and_is_often_given(assessed):
    found = [assessed(np.random.default_rng(seed), seed) for seed in range(RUNS)]
    for place, (known, least) in enumerate({"a longevity": 0.1, "a measured M": 0.4}.items()):
        firm = [(verdicts[place] == FIRM[0]) != heavy for verdicts, heavy in found if verdicts[place] in FIRM]
        print(f"{assessed.__name__}, with {known}: firm in {len(firm)} of {RUNS}, and wrong in {sum(firm)} of those")
        assert len(firm) >= least * RUNS and sum(firm) <= max(1, 0.05 * len(firm))


@pytest.mark.parametrize("name", SURVEYS)
def test_a_real_survey_gives_growth_that_a_fish_could_have_or_none(name):
    known = json.loads(field("lengths/expected.json").read_text(encoding="utf-8"))[f"{name}.csv"]
    lengths = fishxl.read_data(field(f"lengths/{name}.csv"), "length_assessment")["lengths"]
    found = fishxl.assess_lengths(lengths, **known.get("set", {}))
    Linf, K = found.asymptotic_length, found.growth_coefficient
    if known.get("estimate"):
        assert Linf == approx(known["Linf"], rel=0.2) and 1 / 1.6 < K / known["K"] < 1.6
    elif known.get("yearly") or np.isnan(K):
        assert np.isnan(K) and found.verdict == "" and found.reading.startswith("No verdict")
    else:
        sizes = pd.to_numeric(lengths["length"], errors="coerce")
        assert K < 4 and np.average(sizes > Linf, weights=lengths.get("catch")) <= 0.1
        assert found.verdict not in FIRM or 0.5 < K / known.get("K", K) < 2


def test_each_years_spr_is_that_of_lbspr():
    """The figures are those of the R package LBSPR, for its own example file."""
    lengths = fishxl.read_data(field("fisheries/LFreq_MultiYrHead.csv"), "length_assessment")["lengths"]
    life = {"m_over_k": 1.5, "length_at_maturity": 66, "length_at_95_maturity": 70, "spr_lag": 1}
    years = fishxl.assess_lengths(lengths, published_asymptotic_length=100, **life).years
    assert list(years["spr"]) == approx([0.437, 0.439, 0.432, 0.483, 0.351, 0.540], abs=0.01)


def test_each_year_has_its_own_z_and_the_advice_takes_the_years_chosen():
    ages = np.arange(1, 9)
    years = [
        pd.DataFrame({"age": ages, "catch": np.round(fish * np.exp(-Z * ages)), "year": year})
        for year, Z, fish in ((2021, 0.5, 4000), (2022, 0.9, 9000), (2023, 0.7, 20))
    ]
    known = {"published_asymptotic_length": 60, "published_growth_coefficient": 0.25, "longevity": 20}
    found = fishxl.assess_stock(catch_at_age=pd.concat(years), first_year=2022, last_year=2022, **known)
    assert list(found.years["Z"]) == approx([0.5, 0.9, np.nan], abs=0.03, nan_ok=True)
    assert found.total_mortality == approx(0.9, abs=0.03) and "F in 2022 is" in found.reading
