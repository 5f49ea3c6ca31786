"""The two pond templates, edited as a farmer would."""

import datetime as dt

import numpy as np
import pytest
from scipy import stats

from tests.core.paper import VW, N, W
from tests.support import column
from tests.templates.books import cleared, edited, example, findings

ONE, MANY = "pond_production", "pond_comparison"
DAYS = [dt.date(2025, 1, 1) + dt.timedelta(days=5 * i) for i in range(60)]


def pond(numbers, weights, variances, cells=None, **more):
    series = {"dates": DAYS[: len(numbers)], "numbers": numbers, "weights": weights, "var_weights": variances, **more}
    typed = {f"sample_{key}": column(values) for key, values in series.items() if len(values)}
    return edited(ONE, cleared(ONE) | {"area": 0.1} | typed | (cells or {}))


def ponds(rows, **settings):
    """A row has the pond, its area, the date, the number, the mean weight, its variance and the fish weighed."""
    keys = "ponds", "areas", "dates", "numbers", "weights", "var_weights", "fish_weighed"
    typed = {f"sample_{key}": column(values) for key, values in zip(keys, zip(*rows, strict=True), strict=True)}
    return edited(MANY, cleared(MANY) | typed | settings)


def test_means_typed_in_give_the_papers_production():
    results = pond(N, W, VW).results
    assert (results["production"], results["production_per_ha"]) == pytest.approx((16.405, 164.05))
    assert results["production_se"] ** 2 == pytest.approx(0.16373425)


def test_a_full_sheet_of_60_dates_of_200_fish_costs_no_more_calls():
    numbers = 9000 - 50 * np.arange(60)
    fish = np.random.default_rng(1).normal(np.linspace(20, 300, 60)[:, None], 3, (60, 200))
    book = edited(
        ONE,
        cleared(ONE),
        sample_dates=column(DAYS),
        sample_numbers=column(numbers),
        fish_dates=column(np.repeat(DAYS, 200)),
        fish_weights=column(fish.ravel()),
    )
    by_interval = np.diff(fish.mean(axis=1)) * (numbers[1:] + numbers[:-1]) / 2 / 1000
    assert (book.results["production"], book.results["status"]) == (pytest.approx(by_interval.sum()), "OK")
    assert book.value("Intervals!H22:H80") == column(map(pytest.approx, np.cumsum(by_interval)))
    assert book.calls == example(ONE).calls


def test_a_harvest_is_not_a_death_and_the_budget_balances():
    book = pond([1000, 900, 500], [100, 200, 300], [1, 1, 1], harvested=[None, 300], feed=[None, 100, 50])
    results = book.results
    assert results["production"] == pytest.approx(950 * 0.1 + 550 * 0.1)
    assert (results["harvest"], results["survival"]) == pytest.approx((60, 0.9 * 500 / 600))
    assert results["biomass_change"] + results["harvest"] + results["loss_to_deaths"] == pytest.approx(150)
    assert results["feed_conversion"] == pytest.approx(150 / (150 - 100 + 60))


def test_a_pond_that_ends_empty_has_its_production():
    book = pond([1000, 900, 0], [100, 200, 300], [1, 1, 1])
    assert (book.results["production"], book.problems) == (pytest.approx(140), [])
    assert book.value("Intervals!E22:E23") == [[pytest.approx(95)], [pytest.approx(45)]]


def test_a_blank_row_between_samples_is_spanned():
    book = pond([1000, None, 800], [100, None, 300], [1, None, 1], dates=[DAYS[0], None, DAYS[2]])
    assert book.results["production"] == pytest.approx(180)
    assert book.value("Intervals!E22:E23") == [[pytest.approx(180)], [""]]


def test_weight_loss_and_missing_variances_calculate_with_warnings():
    book = pond([1000, 900], [200, 100], [])
    results = book.results
    assert (results["production"], results["production_se"]) == (pytest.approx(-95), "")
    assert results["status"].startswith("Warning:") and "no interval" in findings(book)


@pytest.mark.parametrize(
    ("cells", "status", "stands"),
    [
        ({"Samples!B7": -5}, "The number of fish in row 7 of Samples is -5", False),
        ({"weight_unit": "stone"}, '"stone"', False),
        ({"Samples!B7": "many"}, '"many"', False),
        ({"Samples!A7": dt.date(2025, 5, 15)}, "row 7 of Samples", False),
        ({"Fish!B9": -2}, "row 9 of Fish is -2", False),
        ({"Fish!A8:A9": column(DAYS[:1] * 2)}, "Warning: 2 fish", True),
        ({"Fish!A12008:B12008": [[DAYS[0], 2]]}, "data far below the rest", False),
        ({"area": "0.1 ha"}, '"Pond area" on Summary holds text', False),
        ({"Samples!E6": "3 kg"}, 'row 6 of Samples is the text "3 kg"', False),
    ],
)
def test_the_status_names_a_fault_and_no_wrong_total_stands_beside_it(cells, status, stands):
    book = edited(ONE, cells)
    assert status in book.results["status"]
    assert isinstance(book.results["production"], float) == stands
    assert book.results["status"].startswith("Warning:") == stands


def test_a_blank_in_the_feed_is_not_taken_as_0():
    book = pond([1000, 900, 800, 700], [100, 200, 300, 400], [1] * 4, feed=[None, 100, None, 150])
    assert book.results["feed_conversion"] == ""
    assert book.results["status"].startswith("Warning:") and "row 7 of Samples" in book.results["status"]


@pytest.mark.parametrize(
    ("numbers", "variances", "more"),
    [
        ([1000, None, None], [4, 9, 16], {"deaths": [None, 100, 100]}),
        ([1000, 900, 800], [], {"se_weights": [2, 3, 4]}),
        ([1000, 900, 800], [], {"sd_weights": [10, 15, 20], "fish_weighed": [25] * 3}),
    ],
)
def test_typed_data_may_give_deaths_an_se_or_an_sd_in_any_order(numbers, variances, more):
    order = [2, 0, 1]
    series = [[values[i] for i in order] if values else [] for values in (numbers, [100, 200, 300], variances)]
    more = {key: [values[i] for i in order] for key, values in (more | {"dates": DAYS}).items()}
    results = pond(*series, **more).results
    assert (results["production"], results["status"]) == (pytest.approx(95 + 85), "OK")
    assert results["production_se"] == pytest.approx((950**2 * 4 + 100**2 * 9 + 850**2 * 16) ** 0.5 / 1000)


def test_the_examples_fish_and_area_beside_own_samples_are_warned_of():
    book = edited(ONE, sample_numbers=column([500, 490, 480, 470, 460, 450, 440]))
    assert book.results["status"].startswith("Warning: Fish still has rows of the example")
    assert '"Pond area" on Summary is still the example' in findings(book)


def test_a_sample_with_no_number_is_waited_for_by_its_row():
    book = edited(ONE, {"Samples!B5": None})
    assert book.results["status"].startswith("Waiting: Enter the number of fish in the pond in row 5 of Samples")
    assert (book.results["production"], book.problems) == ("", [])


def test_pounds_acres_and_day_numbers_can_be_typed_as_they_are():
    cells = {"sample_dates": [[0], [30], [60]], "weight_unit": "lb", "feed_unit": "t", "area_unit": "acres", "area": 2}
    results = pond([1000, 900, 800], [1, 2, 4], [0.01] * 3, cells, feed=[None, 0.5, 1]).results
    kg = (950 + 2 * 850) * 0.45359237
    assert (results["production"], results["production_per_ha"]) == pytest.approx((kg, kg / 0.80937128))
    assert (results["feed_conversion"], results["status"]) == (pytest.approx(1500 / (2200 * 0.45359237)), "OK")


@pytest.mark.parametrize(
    ("weights", "cells", "words"),
    [
        ([20, 250], {"weight_unit": "kg"}, "would weigh 250 kg each"),
        ([20, 250], {"area": 1000}, "areas in ha"),
        ([0.02, 0.25], {"area": None, "sample_feed": [[None], [300]]}, "units of weight and feed"),
    ],
)
def test_data_that_do_not_fit_their_unit_are_warned_of(weights, cells, words):
    book = pond([1000, 900], weights, [1e-6] * 2, cells)
    assert book.results["status"].startswith("Warning:") and words in findings(book)


def test_species_are_worked_out_apart_from_their_own_fish_and_each_is_shown():
    species, days = ["Catla", "Rohu*"] * 2, [DAYS[0], DAYS[0], DAYS[9], DAYS[9]]
    fish = {"fish_dates": column(days * 2), "fish_weights": column([9, 19, 49, 98, 11, 21, 51, 102])}
    book = pond(
        [1000, 500, 900, 400], [], [], fish | {"fish_species": column(species * 2)}, dates=days, species=species
    )
    assert (book.results["production"], book.results["status"]) == (pytest.approx(38 + 36), "OK")
    assert book.value("Species!A5:B7") == [["Catla", pytest.approx(38)], ["Rohu*", pytest.approx(36)], ["", ""]]
    assert book.results["reading"].endswith("Catla 38.0 kg; Rohu* 36.0 kg.")


def test_ponds_with_no_variances_are_ranked_but_not_tested():
    rows = [
        [name, None, None, 1000, weight, None, None] for name, last in (("A", 1), ("B", 2)) for weight in (0.5, last)
    ]
    book = ponds(rows, weight_unit="kg")
    assert book.results["reading"] == "Production, highest first. B: 1,500.0 kg; A: 500.0 kg."
    assert (book.results["best_pond"], book.results["overall_p"], book.problems) == ("B", "", [])
    assert "no test" in book.results["status"]


def test_an_untested_ranking_gives_the_figure_that_it_ranks_by():
    rows = [
        [name, None, day, 1000, weight, None, None]
        for name, days, last in (("A", 50, 1), ("B", 300, 2))
        for day, weight in ((0, 0.5), (days, last))
    ]
    reading = ponds(rows, weight_unit="kg").results["reading"]
    assert reading == "Production, highest first. A: 10.0 kg/day (500.0 kg); B: 5.000 kg/day (1,500.0 kg)."


def test_ponds_are_ranked_by_the_sum_of_their_species():
    names = [("A", "Catla", 60), ("A", "Rohu", 50), ("B", "Catla", 80)]
    rows = [[name, None, None, 1000, weight, 1, 20] for name, _, last in names for weight in (10, last)]
    book = ponds(rows, sample_species=[[species] for _, species, _ in names for _ in range(2)])
    assert book.value("Ranking!A12:B13") == [["A", pytest.approx(90)], ["B", pytest.approx(70)]]
    assert book.value("Species!A5:B7") == [[f"{n}: {s}", pytest.approx(last - 10)] for n, s, last in names]


def test_two_ponds_are_compared_per_hectare_by_welchs_test():
    book = ponds(
        [
            ["A", 2, None, 2000, 10, 0, 20],
            ["A", None, None, 2000, 110, 9, 20],
            ["B", 1, None, 1000, 10, 0, 20],
            ["B", None, None, 1000, 120, 4, 20],
        ]
    )
    p = stats.ttest_ind_from_stats(100, (9 * 20) ** 0.5, 20, 110, (4 * 20) ** 0.5, 20, equal_var=False).pvalue
    assert (book.results["overall_p"], book.results["best_pond"]) == (pytest.approx(p), "B")
    assert book.value("Ranking!A12:B13") == [["B", pytest.approx(110)], ["A", pytest.approx(100)]]
    assert "B is highest, clearly above A." in book.results["reading"]


def test_twelve_equal_ponds_are_all_ranked_and_none_differs():
    book = ponds([[f"P{n}", None, None, 1000, weight, 1, 20] for n in range(12) for weight in (10, 50)])
    assert sorted(name for [name] in book.value("Ranking!A12:A23")) == sorted(f"P{n}" for n in range(12))
    assert "do not clearly differ" in book.results["reading"]
    assert book.calls == example(MANY).calls


def test_a_long_list_of_lower_ponds_becomes_a_count():
    rows = [[f"Cage {n}", None, None, 1000, weight, 1, 20] for n in range(12) for weight in (10, 50 + 20 * n)]
    book = ponds(rows)
    assert "Cage 11 is highest, clearly above 11 others (see Pairs)." in book.results["reading"]
    assert book.value("Ranking!E21") == "Cage 1, Cage 0"


def test_a_thirteenth_pond_is_not_dropped_in_silence():
    book = ponds([[n, None, None, 1000, weight, 1, 20] for n in range(1, 14) for weight in (10, 50 + n)])
    assert "There are 13 ponds, and room for 12" in book.results["status"]
    assert book.results["reading"] == "" and book.problems
