import math

import pytest

from tests.core.quadrature import BREAM, biomass
from tests.templates.books import edited, example

NAME = "yield_per_recruit"


def test_the_curve_and_the_isopleths_match_quadrature():
    book = edited(NAME, weight_exponent=2.9, last_age=6)
    stock = BREAM | {"b": 2.9, "tmax": 6}
    for F, ypr, bpr in book.value("Curve!A5:C45")[::8]:
        assert (ypr, bpr) == pytest.approx((F * biomass(F, stock), biomass(F, stock)), rel=1e-9)
    (_, *rates), *rows = book.value("Isopleths!A4:O20")
    for tc, *yields in rows[::5]:
        assert yields[::6] == pytest.approx([F * biomass(F, stock | {"tc": tc}) for F in rates[::6]], rel=1e-9)


@pytest.mark.parametrize(
    ("F", "words"), [(0, "below F0.1"), (1, "takes 15% less effort"), (3, "beyond Fmax (2.28)")], ids=str
)
def test_the_reading_follows_todays_f(F, words):
    book = edited(NAME, fishing_mortality=F)
    assert words in book.results["reading"]
    assert not book.problems


def test_where_there_is_no_f_max_the_reading_says_so_and_the_rest_stands():
    book = edited(NAME, age_at_capture=2)
    assert (book.results["f_max"], book.results["status"], book.problems) == ("#N/A", "OK", [])
    assert "There is no Fmax" in book.results["reading"]
    assert book.results["yield_per_recruit"] == pytest.approx(0.5 * biomass(0.5, BREAM | {"tc": 2}))


def test_selection_by_length_is_selection_at_that_lengths_age():
    length = 28.4 * (1 - math.exp(-0.37 * 1.2))
    results = edited(NAME, age_at_capture=None, length_at_capture=length, asymptotic_length=28.4).results
    assert (round(results["yield_per_recruit"], 6), results["status"]) == (5.786154, "OK")


def test_the_scenarios_match_quadrature():
    larger_mesh = -0.2 - math.log(1 - 1.2 * (1 - math.exp(-0.37 * 1.2))) / 0.37
    fisheries = [(0.5, BREAM), (0.375, BREAM), (0.5, BREAM | {"tc": larger_mesh}), (0.5 * 10 / 12, BREAM)]
    yields, stocks, spawning = example(NAME).value("Scenarios!B12:E14")
    assert yields == pytest.approx([F * biomass(F, stock) for F, stock in fisheries])
    assert stocks == pytest.approx([biomass(F, stock, 0.4) for F, stock in fisheries])
    assert spawning == pytest.approx([biomass(F, stock, 1.5) / biomass(0, stock, 1.5) for F, stock in fisheries])


def test_with_no_errors_the_interval_collapses():
    results = edited(NAME, relative_errors=None, absolute_errors=None).results
    assert [round(results[key], 6) for key in ("f_01_lower", "f_01_upper")] == [0.854408] * 2


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"natural_mortality": -1}, "M is -1"),
        ({"age_at_capture": 0.1}, "must be at least"),
        ({"fishing_mortality": "high"}, "holds text"),
        ({"length_at_capture": 30, "asymptotic_length": 28.4}, "Linf"),
    ],
)
def test_a_bad_input_is_named_in_the_status(inputs, cause):
    book = edited(NAME, **inputs)
    assert cause in book.results["status"]
    assert book.results["reading"] == ""
