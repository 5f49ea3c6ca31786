"""assess_stock on data whose parts do not belong together, or that cannot give a part of the answer."""

import numpy as np
import pandas as pd
import pytest
from scipy import special

from fishxl import assess_stock
from fishxl.core.assessment.steps import fit_step
from fishxl.templates.examples import TrueStock, simulated_stock

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")

DATA = simulated_stock(TrueStock(), 4)
TABLES = dict(zip(("fish", "catch_at_age", "catch_at_length", "mesh_trial"), DATA, strict=True))
LIGHTLY_FISHED = simulated_stock(TrueStock(F=0.1), 1)


def assessed(**changes):
    return assess_stock(**TABLES | {"longevity": 15} | changes)


def scaled(table, factor):
    return table.assign(length=table["length"] * factor)


def counted(numbers):
    ages = np.repeat(np.arange(len(numbers)) + 1.0, numbers)
    lengths = 60 * -np.expm1(-0.25 * ages) * np.random.default_rng(0).lognormal(0, 0.04, ages.size)
    return pd.DataFrame({"age": ages, "length": lengths})


@pytest.mark.parametrize(
    ("changes", "said", "cure"),
    [
        (
            {"catch_at_age": LIGHTLY_FISHED.catch_at_age},
            "but the catch at length gives 1.21",
            {"z_from": "age", "longevity": 20},
        ),
        (
            {"catch_at_length": scaled(DATA.catch_at_length, 1 / 2.54), "mesh_trial": None},
            "The catch at age gives Z = 1.11, but",
            {"catch_at_length": DATA.catch_at_length},
        ),
        (
            {"mesh_trial": scaled(DATA.selection, 2)},
            "but the catch at length implies 20.9 cm",
            {"published_length_at_capture": 40},
        ),
        (
            {"mesh_trial": scaled(DATA.selection, 1 / 2.54), "catch_at_length": None},
            "but the catch at age implies 19.8 cm",
            {"mesh_trial": None},
        ),
        ({"published_natural_mortality": 0.036}, "life history predicts 0.36", {"published_natural_mortality": 0.15}),
        ({"published_age_at_capture": 20}, "It is an age, not a length", {"published_age_at_capture": 4}),
        ({"last_age": 3}, "last_age is 3", {"last_age": 10}),
        ({"longevity": 150}, "longevity is 150", {"longevity": 25}),
        ({"fish": DATA.fish.assign(weight=DATA.fish["weight"].to_numpy()[::-1])}, "The weights do not rise", {}),
    ],
)
def test_what_cannot_all_be_right_is_named_and_can_be_settled(changes, said, cure):
    assert said in assessed(**changes).status
    assert assessed(**(changes | cure if cure else {})).status == "OK"


def test_a_slip_in_published_growth_is_blamed_on_the_right_parameter():
    def status(K, t0):
        growth = {"asymptotic_length": 60, "growth_coefficient": K, "age_at_length_zero": t0}
        given = {f"published_{name}": value for name, value in growth.items()}
        return assess_stock(catch_at_age=DATA.catch_at_age, longevity=15, **given).status

    assert "published_age_at_length_zero is 3" in status(0.25, 3) and status(0.25, 0.4) == "OK"
    assert "K is 25" in status(25, 0) and "tunas" not in status(25, 0)


def test_the_tables_of_one_stock_seldom_disagree():
    random, statuses = np.random.default_rng(0), []
    for seed in range(40):
        L50 = random.uniform(14, 32)
        true = TrueStock(
            K=random.uniform(0.12, 0.4), F=random.uniform(0.1, 1.2), L50=L50, L75=L50 + random.uniform(1, 3)
        )
        statuses.append(assess_stock(*simulated_stock(true, seed), longevity=15).status)
    assert not any("catch at length gives" in status or "trial gives" in status for status in statuses)


@pytest.mark.parametrize("fish", [DATA.fish, counted([20] * 7)])
def test_fish_picked_to_show_growth_give_the_reference_points_and_ask_for_a_catch(fish):
    result = assess_stock(fish, mesh_trial=DATA.selection, longevity=15)
    assert result.status.startswith("Waiting: A catch is wanted") and np.isnan(result.total_mortality)
    assert result.f_01 == pytest.approx(0.237, rel=0.05)


@pytest.mark.parametrize(
    ("numbers", "said"),
    [
        ([50, 200, 134, 90, 60, 40, 27, 55], "The count at age 8 (55 fish, the first in row 602 of fish)"),
        ([50, 200, 134, 90, 60, 40, 27, 55], "give the catch as a table"),
        ([50, 200, 134, 90, 0, 40, 27, 18, 12, 8, 5, 3, 2], "No fish has age 5"),
    ],
)
def test_a_doubt_about_counted_fish_does_not_take_a_fish_for_a_class(numbers, said):
    assert said in assess_stock(counted(numbers), longevity=18).status


@pytest.mark.parametrize("table", ["catch_at_age", "fish"])
def test_one_old_fish_is_named_and_the_cure_gives_the_younger_ages_z(table):
    numbers = [200, 90, 40, 18, 8, 0, 0, 0, 0, 0, 1]
    given = {"fish": counted(numbers)}
    if table == "catch_at_age":
        given[table] = {"age": [1, 2, 3, 4, 5, 11], "catch": [n for n in numbers if n]}
    assert "no fish is aged 6 to 10" in assess_stock(**given, longevity=15).status
    cured = assess_stock(**given, longevity=15, last_age_fitted=5)
    assert (cured.status, cured.total_mortality) == ("OK", pytest.approx(np.log(90 / 8) / 3, rel=0.01))


def test_linf_in_the_middle_of_a_class_has_half_of_its_fish_above_it():
    known = {"published_asymptotic_length": 45, "published_growth_coefficient": 0.3}
    catches = [100, 400, 300, 200, 120, 60, 30, 20, 10]
    fit = fit_step("catch at length", known, lengths=np.arange(10, 55, 5), catches=catches)
    assert fit["share_above_linf"] == pytest.approx((20 / 2 + 10) / sum(catches))


def test_the_maturity_of_the_fish_gives_spr_unless_a_length_is_published():
    lengths = DATA.fish["length"]
    mature = np.random.default_rng(0).random(lengths.size) < special.expit((lengths - 30) / 2)
    data = DATA._replace(fish=DATA.fish.assign(maturity=1.0 * mature))
    fitted, later = (assess_stock(*data, longevity=15, **x) for x in ({}, {"published_length_at_maturity": 40}))
    assert (fitted.length_at_maturity, later.length_at_maturity) == (pytest.approx(30, abs=1.5), 40)
    assert 0 < later.spr < fitted.spr < 1


def test_the_methods_do_not_call_the_oldest_fish_a_longevity():
    methods = assess_stock(counted([50, 200, 150, 110, 85, 60, 45, 35, 26, 20, 15, 11, 8, 6, 5, 4, 3, 2, 2, 1])).methods
    assert "the oldest fish sampled, 20 years" in methods and "longevity" not in methods
