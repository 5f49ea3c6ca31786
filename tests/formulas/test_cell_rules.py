"""The rules for reading and writing cells, which every host shares."""

import datetime as dt
from decimal import Decimal

import numpy as np
import pytest
from pytest import approx

from fishxl.formulas import CATALOGUE, END_OF_COLUMN
from tests.support import column, long

STOCK = 1.1, 0.37, 286, 1, 0.4, -0.2
YPR, P4, CHECK = CATALOGUE["BH_YPR"], CATALOGUE["PROD_P4"], CATALOGUE["FISHXL_CHECK"]


def as_read(cell):
    return CATALOGUE["BH_RECRUITS"](cell, 1, 0)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        (" 1.5", 1.5),
        ("1,5", 1.5),
        ("1 200", 1200),
        ("1\u00a0200,5", 1200.5),
        ("0,125", 0.125),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        ("2e3", 2000),
        ("40%", 0.4),
        (Decimal("2.25"), 2.25),
        (np.int64(3), 3),
        (dt.date(2025, 5, 15), 45792),
        (dt.datetime(2025, 5, 15, 12), 45792.5),
    ],
)
def test_unambiguous_numbers_are_read(cell, value):
    assert as_read(cell) == value
    assert CHECK("BH_RECRUITS", cell, 1, 0) == "OK"


@pytest.mark.parametrize(
    ("cell", "why"),
    [
        ("8,000", "could mean 8.000 or 8000"),
        ("many", "not a number"),
        ("nan", "not a number"),
        ("1_000", "not a number"),
        ("1 2", "not a number"),
        ("1,2,3", "not a number"),
        (True, "TRUE"),
        (None, "blank"),
        ("  ", "blank"),
        ("#DIV/0!", "#DIV/0!"),
    ],
)
def test_anything_else_is_a_value_error_with_its_reason(cell, why):
    assert as_read(cell) == "#VALUE!"
    assert why in CHECK("BH_RECRUITS", cell, 1, 0)


def test_text_with_a_point_that_may_group_thousands_is_doubted():
    assert as_read("8.000") == 8
    assert CHECK("BH_RECRUITS", "8.000", 1, 0).startswith("Warning:")


@pytest.mark.parametrize("error", ["#N/A", "#NUM!", "#VALUE!"])
def test_an_error_in_an_argument_comes_out(error):
    assert YPR(error, *STOCK) == YPR(0.5, *STOCK, error) == error
    assert P4(column([10, error]), column([1, 2])) == error


@pytest.mark.parametrize("omitted", [None, "", 0, [[None]]])
def test_a_blank_or_zero_optional_argument_takes_its_default(omitted):
    assert YPR(0.5, *STOCK, omitted, omitted) == approx(5.786154)
    series = column([10, 8]), column([1, 2]), 0.01
    assert CATALOGUE["PROD_TOTAL"](*series, *[omitted] * 9) == CATALOGUE["PROD_TOTAL"](
        *series, None, " p4 ", "FULL", 0.95
    )


def test_a_column_and_a_row_give_the_grid_with_blanks_and_errors_in_their_own_places():
    arguments = column([0.5, None, -1, "x", 1]), 1.1, 0.37, 286, [[1, 0.1, ""]], 0.4, -0.2
    assert YPR(*arguments) == [
        [approx(5.786154), "#NUM!", ""],
        ["", "", ""],
        ["#NUM!", "#NUM!", ""],
        ["#VALUE!"] * 3,
        [approx(7.319336), "#NUM!", ""],
    ]
    assert YPR.check(*arguments) == 'F: cell 4 is the text "x", which is not a number.'
    assert YPR.check(column([1, -1]), *STOCK) == "F is -1, but must be 0 or more. See cell 2 of the result."


def test_a_missing_answer_stays_in_its_own_place_too():
    assert CATALOGUE["BH_FMAX"](1.1, 0.37, 286, [[None, 2, 1, 0]], 0.4, -0.2) == [
        ["", "#N/A", approx(2.278667), "#NUM!"]
    ]


def test_blank_elements_of_an_optional_range_take_the_default():
    assert YPR(0.5, *STOCK, [[None, 3]], column([None, 0])) == [[approx(5.786154)] * 2] * 2


def test_shapes_that_do_not_fit_are_refused():
    assert YPR(column([1, 2]), column([1, 2, 3]), *STOCK[1:]) == "#VALUE!"
    assert "same length" in P4.check([[10, 9, 8]], [[1, 2]])
    assert "one row or one column" in P4.check([[10, 9], [8, 7]], [[1, 2], [3, 4]])
    assert "at most 2 arguments" in P4.check([[10, 9]], [[1, 2]], 5)


def test_results_lie_as_the_series_does_and_span_blank_samples():
    numbers, weights = [None, 100, "", 80, 60, None], [None, 1, None, 2, 4, ""]
    assert P4([numbers], [weights]) == [["", "", 90, 140, ""]]
    assert P4(column(numbers), column(weights)) == column(["", "", 90, 140, ""])
    table = CATALOGUE["PROD_TABLE"]([numbers], [weights])
    assert [row[8] for row in table] == ["P4", "", "", 90, 140, "", 230]
    assert CATALOGUE["PROD_P8"]([numbers], [weights], [[None, None, 95, None, None]]) == [["", "", 95, 140, ""]]


def test_a_half_filled_sample_is_named():
    arguments = column([100, None, 80, 60]), column([1, None, None, 4])
    assert P4(*arguments) == "#VALUE!"
    assert P4.check(*arguments).startswith("weights: sample 3 is blank but numbers has a value")


def test_a_pond_that_ends_empty_has_a_p4_and_errors_only_where_z_is_needed():
    numbers, weights = [[100, 50, 0]], [[1, 2, 3]]
    assert P4(numbers, weights) == [[75, 25]]
    assert P4.check(numbers, weights) == "OK"
    assert CATALOGUE["PROD_Z"](numbers) == [[approx(np.log(2)), "#NUM!"]]
    for name in "PROD_P1", "PROD_P3", "PROD_P6", "VAR_P1", "VAR_P3", "VAR_P6":
        arguments = numbers, weights, 0.01 if name.startswith("VAR") else None
        assert [type(x) for x in CATALOGUE[name](*arguments)[0]] == [float, str]
        assert "no fish are left at sample 3" in CHECK(name, *arguments)
    header, *_, total = CATALOGUE["PROD_TABLE"](numbers, weights, 0.01)
    failed = [name for name, value in zip(header, total, strict=True) if value == "#NUM!"]
    assert failed == ["Z", "P1", "P3", "P6", "var_Z", "var_P1", "var_P3", "var_P6"]


@pytest.mark.parametrize(
    "tail", [[END_OF_COLUMN], pytest.param([None] * (1_048_576 - 5), marks=long)], ids=["cut short", "whole"]
)
def test_whole_columns_lose_their_headings_and_their_blank_tails(tail):
    def whole(*cells):
        return column([*cells, *tail])

    numbers, weights = whole("Pond log", "Number", 100, 80, None), whole(None, "Weight (g)", 1, 2, None)
    assert P4(numbers, weights) == column(["", "", 90])
    assert CATALOGUE["PROD_BY"](whole(None, "Pond", "A", "A", None), numbers, weights, 0)[1][:2] == ["A", 90]
    assert YPR(whole("F", 0.5, None, 1, None), *STOCK) == column(["", approx(5.786154), "", approx(7.319336)])
    assert P4(whole("Number", "8,000", 100, 80, None), whole("Weight", "1 g", 1, 2, None)) == "#VALUE!"


def test_group_names_ignore_case_and_stay_as_first_typed():
    table = CATALOGUE["PROD_BY"]([["=East ", "=east", 2, "2"]], [[10, 10, 5, 5]], [[1, 2, 1, 3]], 0)
    assert [row[:2] for row in table[1:]] == [["=East", 10], [2, 10], ["total", 20]]


def test_text_dates_are_read_only_in_the_iso_form():
    samples = CATALOGUE["PROD_SAMPLES"]
    assert samples([["2025-05-15", dt.date(2025, 5, 15)]], [[1, 3]])[1] == [45792, 2, 2, 1]
    assert "real date" in samples.check([["05/06/2025"] * 2], [[1, 3]])


def test_the_check_names_an_unknown_formula_and_a_near_one():
    assert CHECK("BH_YRP", 1) == 'fishxl has no formula "BH_YRP". Did you mean BH_YPR?'
    assert CHECK(" bh_ypr", 0.5, *STOCK, *[None] * 13) == "OK"
