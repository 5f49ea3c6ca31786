"""Several checks as one status."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishxl.core.status import most_important, on_sheet
from fishxl.formulas import CATALOGUE
from tests.support import column


@pytest.mark.parametrize(
    ("checks", "expected"),
    [
        (["OK", "OK"], "OK"),
        (["Warning: a.", "b is wrong.", "Waiting: c."], "b is wrong."),
        (["OK", "Waiting: c.", "b is wrong."], "Waiting: c."),
        (["Warning: a. Also, b.", "OK", "Warning: a."], "Warning: a. Also, b."),
        (
            ["Warning: row 4 is odd. Also, row 19 is odd.", "Warning: b."],
            "Warning: row 4 is odd. Other rows are like it. Also, b.",
        ),
        ([f"Warning: {x}." for x in "abcde"], "Warning: a. Also, b. Also, c. Mend these to see more."),
    ],
)
def test_what_stops_the_answer_comes_before_any_warning(checks, expected):
    assert most_important(checks) == expected


@settings(derandomize=True)
@given(st.lists(st.sampled_from(["OK", "Warning: a.", "Waiting: b.", "c is wrong."]), min_size=1))
def test_it_is_ok_only_if_every_check_is(checks):
    assert (most_important(checks) == "OK") == (set(checks) == {"OK"})


def test_a_place_in_a_range_becomes_a_row_of_the_sheet_and_users_text_stays():
    sentence = 'var_weights: "row 2 var_weights" has only sample 4, unlike row 9 of Fish.'
    expected = 'variance of the mean weight: "row 2 var_weights" has only row 11 of Samples, unlike row 9 of Fish.'
    assert on_sheet(sentence, "Samples", 8) == expected


def test_the_formula_places_a_real_check():
    check = CATALOGUE["PROD_P4"].check(column([8000, "many", 3500]), column([1.5, 2, 2.5]))
    status = CATALOGUE["FISHXL_STATUS"](column(["OK", check]), column([None, "Samples"]), column([None, 8]))
    assert status == 'numbers: row 9 of Samples is the text "many", which is not a number.'
