"""assess_stock: the sources that it chooses, the errors that it carries, and what it says."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

import fishxl
from fishxl import assess_stock, read_advice
from fishxl.core.assessment import Fit, advise, fit_step
from fishxl.templates.examples import TrueStock, simulated_stock
from tests.support import REFERENCE

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")

DATA = simulated_stock(TrueStock(), 4)
GROWTH = {"published_asymptotic_length": 60, "published_growth_coefficient": 0.25}


def published(**values):
    return {f"published_{name}": value for name, value in values.items()}


def row(result, symbol):
    return result.parameters.set_index("parameter").loc[symbol]


def knife_edge_catch(Z, tc, edges):
    """The catch between ages, of a million fish that are all exposed from age tc."""
    return -np.diff(1e6 * np.exp(-Z * (np.maximum(edges, tc) - tc))).round()


def aged_catch(seed, size=600, Z=0.7, tc=2.0):
    random = np.random.default_rng(seed)
    ages = tc + random.exponential(1 / Z, size)
    lengths = 60 * -np.expm1(-0.25 * ages) * random.lognormal(0, 0.04, size)
    return pd.DataFrame({"age": np.floor(ages), "length": lengths.round(1)})


@pytest.mark.parametrize(("Z", "tc"), [(0.4, 1.3), (0.9, 2.75), (1.5, 1.0), (0.2, 4.5)])
def test_growth_and_a_catch_at_age_give_the_age_at_first_capture_and_the_advice(Z, tc):
    catch = {"age": range(70), "catch": knife_edge_catch(Z, tc, np.arange(71))}
    result = assess_stock(catch_at_age=catch, published_natural_mortality=0.15, **GROWTH)
    assert (result.total_mortality, result.age_at_capture) == approx((Z, tc), rel=2e-3)
    assert result.f_01 == approx(fishxl.f_01(0.15, 0.25, 1, tc, 0), rel=2e-3)
    assert result.status == "OK" and np.isnan(result.yield_per_recruit)
    for said in "t0", "b is taken as 3", "cannot be given in grams", "implied", "exact: Linf, K and M":
        assert said in " ".join(result.assumptions)


def test_whole_and_decimal_ages_give_the_same_length_at_first_capture():
    """Whole ages shift t0 by half a year, and the age at first capture must shift with it."""
    ages = 2 + stats.expon.ppf((np.arange(3000) + 0.5) / 3000, scale=1 / 0.6)
    lengths = 60 * -np.expm1(-0.25 * ages)
    found = [assess_stock({"age": a, "length": lengths}, longevity=18).length_at_capture for a in (ages, ages // 1)]
    assert found == approx([60 * -np.expm1(-0.5)] * 2, rel=0.03)


@pytest.mark.parametrize(
    ("catch", "Z"), [([400, 1000, 670, 449, 301, 202], 0.4), ([90, 5000, 3894, 3033, 2362, 1839, 1433], 0.25)]
)
def test_a_catch_that_is_cut_off_is_allowed_for(catch, Z):
    result = assess_stock(catch_at_age={"age": np.arange(len(catch)) + 1, "catch": catch}, **GROWTH)
    assert result.total_mortality == approx(Z, abs=0.003)
    assert f"cut off at age {len(catch)}" in " ".join(result.assumptions)


def test_pooled_and_missing_ages():
    pooled = {"age": [1, 2, 3, 4, 5, "6+"], "catch": [400, 1000, 670, 449, 301, 612]}
    assert assess_stock(catch_at_age=pooled).total_mortality == approx(0.4, abs=0.003)
    gapped = assess_stock(catch_at_age={"age": [1, 2, 3, 4, 5, 7], "catch": [90, 40, 18, 8, 3, 1]})
    assert "An age with no row had no catch" in " ".join(gapped.assumptions)


def test_fish_that_were_only_measured_go_through_a_key_and_a_quota_without_them_is_doubted():
    fish = aged_catch(1, 5000)
    picked = fish.groupby(fish["length"] // 2).cumcount() < 15
    keyed = assess_stock(fish.assign(age=fish["age"].where(picked)), longevity=18)
    assert keyed.total_mortality == approx(0.7, rel=0.15)
    assert keyed.status == "OK" and "age–length key" in " ".join(keyed.assumptions)
    assert row(keyed, "Z")["se"] > 1.5 * row(assess_stock(fish), "Z")["se"]
    biased = assess_stock(fish[picked], longevity=18)
    assert biased.total_mortality < 0.45 and "picked by size" in biased.status


def test_ages_and_lengths_alone_seldom_get_a_warning():
    assert sum(assess_stock(aged_catch(seed), longevity=18).status == "OK" for seed in range(20)) >= 18


def test_the_sources_in_their_order_of_preference():
    def sources(**tables):
        return [row(assess_stock(aged_catch(0), **tables), symbol)["source"] for symbol in ("Z", "Lc")]

    by_age, by_length = {"catch_at_age": DATA.catch_at_age}, {"catch_at_length": DATA.catch_at_length}
    assert sources(**by_age, **by_length, mesh_trial=DATA.selection) == ["catch at age", "mesh trial"]
    assert sources(**by_age, **by_length) == ["catch at age", "catch at length"]
    assert sources(**by_length) == sources(z_from="length") == ["catch at length", "catch at length"]
    assert sources(**by_age) == sources() == ["catch at age", "tc and growth"]
    assert sources(**published(age_at_capture=2, total_mortality=1)) == ["published", "tc and growth"]


def test_a_length_curve_with_no_rising_classes_still_implies_a_size_at_first_capture():
    edges = np.arange(20, 58, 2)
    catch = {"length": edges[:-1] + 1, "catch": knife_edge_catch(0.8, 0, -np.log1p(-edges / 60) / 0.25)}
    result = assess_stock(catch_at_length=catch, longevity=15, **GROWTH)
    assert (result.total_mortality, result.length_at_capture) == approx((0.8, 20), rel=0.01)
    assert result.status == "OK"


def test_a_z_from_lengths_inherits_the_errors_of_growth():
    errors, r = (0.03, 0.08), -0.7
    growth = Fit({"Linf": [60, 60 * errors[0]], "K": [0.25, 0.25 * errors[1]], "r_Linf_K": [r]})
    lengths, catches = DATA.catch_at_length.to_numpy(float).T
    settings = {"first_length_fitted": 25, "last_length_fitted": 45, "longevity": 15}
    curve = fit_step("catch at length", settings, lengths=lengths, catches=catches, growth=growth)
    [se] = [p.se for p in advise(settings, growth, by_length=curve).parameters if p.parameter == "Z"]
    draws = np.random.default_rng(0).multivariate_normal([0, 0], [[1, r], [r, 1]], 500) * errors
    refits = [fishxl.length_catch_curve(lengths, catches, *np.exp(z) * (60, 0.25), 25, 45)["Z"] for z in draws]
    assert se == approx(np.hypot(np.std(refits), curve.error("Z")), rel=0.08)


def test_with_a_published_linf_k_and_t0_are_fitted_to_it():
    young = DATA.fish[DATA.fish["age"] < 2.5]

    def least_squares(Linf):
        return optimize.curve_fit(
            lambda t, K, t0: Linf * -np.expm1(-K * (t - t0)), young["age"], young["length"], (0.3, 0)
        )

    (estimate, covariance), result = least_squares(62), assess_stock(young, **published(asymptotic_length=62))
    assert [result.growth_coefficient, result.age_at_length_zero] == approx(estimate, rel=1e-5)
    assert row(result, "K")["se"] == approx(covariance[0, 0] ** 0.5, rel=1e-3) and result.growth_status == "OK"
    loose = assess_stock(young, **published(asymptotic_length=62, asymptotic_length_se=3))
    through_Linf = 3 * (least_squares(62.5)[0][0] - least_squares(61.5)[0][0])
    assert row(loose, "K")["se"] == approx(np.hypot(covariance[0, 0] ** 0.5, through_Linf), rel=0.02)
    slipped = young.assign(length=young["length"].where(np.arange(len(young)) != 6, 180))
    assert "row 7 of fish" in assess_stock(slipped, **published(asymptotic_length=62)).growth_status


def test_z_below_m_is_explained_and_the_reference_points_stand():
    result = assess_stock(*DATA, published_natural_mortality=2)
    assert "M (2) is above Z (1.11)" in result.status and result.fishing_mortality == 0
    assert result.verdict == "cannot tell" and "is below M" in result.reading and "ore effort" not in result.reading
    stock = 2, result.growth_coefficient, 1, result.age_at_capture, 0, result.age_at_length_zero, result.weight_exponent
    assert result.f_01 == approx(fishxl.f_01(*stock))


def test_a_draw_with_m_above_z_counts_as_no_fishing():
    stock = published(natural_mortality=0.5, natural_mortality_se=0.4, total_mortality=0.55, age_at_capture=1)
    result = assess_stock(published_weight_exponent=3, **GROWTH, **stock)
    even = optimize.brentq(lambda M: 0.55 - M - fishxl.f_01(M, 0.25, 1, 1, 0), 0.05, 0.55)
    assert result.chance_above_f_01 == approx(stats.norm.cdf(np.log(even / 0.5) / 0.8), abs=0.03)
    assert result.f_01_upper == approx(fishxl.f_01(0.5 * np.exp(1.96 * 0.8), 0.25, 1, 1, 0), rel=0.12)


def test_the_reading_never_contradicts_its_chance():
    random, verdicts = np.random.default_rng(0), set()
    for _ in range(60):
        M, Z = random.uniform(0.15, 0.8), random.uniform(0.2, 1.5)
        errors = published(
            natural_mortality_se=M * random.uniform(0, 0.9), total_mortality_se=Z * random.uniform(0, 0.3)
        )
        result = assess_stock(
            **GROWTH, **published(natural_mortality=M, total_mortality=Z, age_at_capture=1.5), **errors
        )
        chance = result.chance_above_f_01
        assert {"too heavy": chance >= 0.9, "not too heavy": chance <= 0.1}.get(result.verdict, True), result.reading
        assert result.reading.lower().startswith(result.verdict) and len(re.findall(r"\.( |$)", result.reading)) <= 3
        verdicts.add(result.verdict)
    assert verdicts == {"too heavy", "not too heavy", "cannot tell"}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((0.5, 0.23, 0.4, 0.23, 0.23, 1), "F0.1 has no interval"),
        ((0.5, 0.23, 0.4, 0.227, 0.233, 1), "between 0.227 and 0.233"),
        ((0.2301, 0.23, 0.4), "Fishing is at F0.1."),
        ((0.5, 0.25, 0.7), "takes 50% less effort"),
        ((0.5, 0.25, 0.45, 0.2, 0.3, 0.99, 0.6), "may be beyond Fmax (0.45)"),
        ((0.1, 0.25, 0.45, 0.1, 0.5, 0.7), "cannot tell"),
        ((0.012, 0.046), "F is 0.012 and F0.1 is 0.046"),
        ((0.1, 0.25), "There is no Fmax"),
    ],
)
def test_the_reading(arguments, said):
    assert said in read_advice(*arguments)


def test_m_from_growth_gives_way_to_a_fish_too_old_for_it():
    fish = aged_catch(0, Z=0.15)
    result = assess_stock(fish)
    assert result.natural_mortality == approx(5.4 / fish["age"].max())
    assert "M comes from the oldest fish" in result.status
    assert row(assess_stock(fish, m_method="Then growth"), "M")["source"] == "Then growth"
    assert "longevity is 12, but a fish was aged" in assess_stock(fish, longevity=12).status


@pytest.mark.parametrize(
    ("units", "sizes"), [(("mm", "kg", "months"), (0.1, 1000, 1 / 12)), (("in", "lb", "years"), (2.54, 453.59237, 1))]
)
def test_units_change_no_result(units, sizes):
    def retyped(table):
        return table.assign(length=table["length"] / sizes[0])

    fish = retyped(DATA.fish).assign(weight=DATA.fish["weight"] / sizes[1], age=DATA.fish["age"] / sizes[2])
    chosen = dict(zip(("length_unit", "weight_unit", "age_unit"), units, strict=True))
    for trial in DATA.selection, DATA.selection[:0]:
        found = assess_stock(fish, None, retyped(DATA.catch_at_length), retyped(trial), longevity=15, **chosen)
        usual = assess_stock(DATA.fish, None, DATA.catch_at_length, trial, longevity=15)
        assert list(found.parameters["estimate"]) == approx(list(usual.parameters["estimate"]), rel=1e-6)
        assert (found.f_01_upper, found.status) == (approx(usual.f_01_upper, rel=1e-6), "OK")


def changed(column, factor, place=None):
    values = DATA.fish[column] * (factor if place is None else np.where(DATA.fish.index == place - 1, factor, 1))
    return DATA.fish.assign(**{column: values})


@pytest.mark.parametrize(
    ("given", "stops", "said"),
    [
        (published(asymptotic_weight=3e-12), True, "Winf is 3e-12 g, and no fish has that weight"),
        (published(weight_factor=1e-11, weight_exponent=3), True, "Check published_weight_factor"),
        (published(asymptotic_weight=2.5), False, "No fish of 60.08 cm weighs 2.5 g"),
        (published(growth_coefficient=0.3), False, "The published K is used with the fitted Linf and t0"),
        (published(length_at_capture=70), True, "Lc is 70 cm, but must be below Linf"),
        (published(natural_mortality=0.36, natural_mortality_se=20), True, "not a percentage"),
        (published(natural_mortality=-1), True, "published_natural_mortality is -1"),
        ({"longevity": "long"}, True, "longevity must be numeric"),
        ({"z_from": "weight"}, True, "z_from"),
        ({"age_at_recruitment": 3}, True, "age_at_recruitment is 3, but fish are caught from age 1.34"),
        ({"last_age": 1}, True, "last_age is 1, but fish are first caught at 1.34"),
        ({"length_unit": "mm"}, False, "No fish has such weights in g at such lengths in mm"),
        ({"fish": changed("length", 10).drop(columns="weight"), "mesh_trial": None}, False, "Check length_unit"),
        ({"fish": changed("age", 12), "longevity": None}, False, "Check age_unit"),
        ({"fish": changed("length", 10, 23)}, False, "row 23 of fish"),
        ({"fish": changed("weight", -1, 5)}, True, "weights: row 5 of fish"),
        ({"fish": DATA.fish.assign(age=[*DATA.fish["age"][1:], "12+"])}, True, "row 300 of fish is an open class"),
        ({"mesh_trial": DATA.selection.assign(length=DATA.selection["length"] / 10)}, False, "only 3% of Linf"),
    ],
)
def test_a_slip_is_named(given, stops, said):
    usual = {"fish": DATA.fish, "catch_at_age": DATA.catch_at_age, "mesh_trial": DATA.selection, "longevity": 15}
    with pytest.warns(fishxl.FishxlWarning) as caught:
        result = assess_stock(**usual | given)
    assert said in result.status
    assert [(w.message.code, w.message.place) for w in caught] == [(n.code, n.place) for n in result.notices]
    assert not re.search(r"\b(Parameters|Natural mortality|sheet)\b", result.status)
    assert (np.isnan(result.f_01), result.status.startswith("Warning:")) == (stops, not stops)


def test_a_length_is_quoted_in_the_unit_that_it_was_given_in():
    fish = DATA.fish.assign(length=10 * DATA.fish["length"])
    fish.loc[22, "length"] = 4410
    assert "length 4410 mm" in assess_stock(fish, length_unit="mm").growth_status
    catch = DATA.catch_at_length.assign(length=10 * DATA.catch_at_length["length"])
    catch.loc[3, "length"] = -210
    assert "row 4 of catch_at_length is -210 mm" in assess_stock(None, None, catch, length_unit="mm", **GROWTH).status


def test_a_value_from_the_data_is_not_blamed_on_typing():
    fast = DATA.fish.assign(age=DATA.fish["age"] / 100)
    fitted, typed = assess_stock(fast), assess_stock(**GROWTH | published(growth_coefficient=25))
    assert "The data give K = 2" in fitted.growth_status and "unit" not in fitted.growth_status
    assert "Check published_growth_coefficient" in typed.growth_status


def test_part_of_the_data_gives_part_of_the_results_and_says_what_is_wanted():
    sizes, catch = assess_stock(DATA.fish[["length", "weight"]]), assess_stock(catch_at_age=DATA.catch_at_age)
    assert (sizes.weight_exponent, catch.total_mortality) == approx((3.05, 1.11), rel=0.01)
    for result in sizes, catch, assess_stock(DATA.fish[["length"]]), assess_stock():
        assert result.status.startswith("Waiting: Growth is wanted") and np.isnan(result.f_01)
    no_catch = assess_stock(**GROWTH, **published(natural_mortality=0.3, age_at_capture=1))
    assert no_catch.status.startswith("Waiting: A catch is wanted") and np.isnan(no_catch.chance_above_f_01)
    assert no_catch.f_01 == approx(fishxl.f_01(0.3, 0.25, 1, 1, 0))


def test_groups_that_grow_differently_are_doubted():
    sex = np.resize(["female", "male", "unknown"], len(DATA.fish))
    for longer, said in (("male", 'The groups grow differently: "'), ("unknown", "OK"), ("", "OK")):
        fish = DATA.fish.assign(group=sex, length=DATA.fish["length"] * np.where(sex == longer, 1.15, 1))
        assert said in assess_stock(fish).growth_status


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"longevit": 3}, "Did you mean longevity"),
        ({"fish": {"tl": [1, 2]}}, "fish has no column age"),
        ({"catch_at_age": {"age": [1, 2]}}, "has no column catch"),
        ({"fish": {"age": [1, 2], "length": [1]}}, "columns of one length"),
    ],
)
def test_a_call_that_is_wrongly_written_is_refused(given, said):
    with pytest.raises(fishxl.InputError, match=said):
        assess_stock(**given)


def test_any_spoiled_data_end_in_a_status_and_ok_means_an_answer():
    random = np.random.default_rng(0)
    odd = [0, -1, np.nan, 1e-9, 1e9, 1e29, 0.5, 3, 70]
    names = ["longevity", "last_age", "age_at_recruitment", "first_age_fitted", "last_length_fitted", "m_log_sd"]
    names += [f"published_{name}{end}" for name in assess_stock().__dict__ for end in ("", "_se")][16:38]
    for _ in range(150):
        tables = [table.astype(float).head(random.choice([0, 4, 40, 40, 40])) for table in DATA]
        for table in tables:
            if table.size and random.random() < 0.3:
                table.iloc[random.integers(len(table)), random.integers(table.shape[1])] = random.choice(odd)
        inputs = {name: random.choice(odd) for name in random.choice(names, random.integers(4))}
        result = assess_stock(*tables, **inputs)
        if result.status == "OK" or result.status.startswith("Warning:"):
            assert 0 < result.f_01_lower <= result.f_01_upper and result.fishing_mortality >= 0, inputs
            assert "nan" not in result.reading + result.status, inputs
        elif not result.status.startswith("Waiting:"):
            assert np.isnan(result.f_01) and result.verdict == "" and result.reading.startswith("No verdict"), inputs


@pytest.mark.parametrize(
    ("file", "columns", "Z"),
    [("RockBassLO2", {"tl": "length"}, 0.494118), ("LakeTroutALTER", {"tl": "length", "w": "weight"}, 0.129869)],
)
def test_real_surveys_reach_advice(file, columns, Z):
    path = REFERENCE.parent / "field" / "fisheries" / f"{file}.csv"
    if not path.exists():
        pytest.skip(f"the third-party file {path.name} is not beside this checkout")
    result = assess_stock(pd.read_csv(path).rename(columns=columns), length_unit="mm", catch_curve_method="smith")
    assert result.total_mortality == approx(Z, rel=1e-4) and result.f_01 > 0
