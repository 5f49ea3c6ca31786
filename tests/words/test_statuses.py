"""Notices as the text of cells."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishxl.core.notices import Level, Notice, Place
from fishxl.formulas import CATALOGUE, statuses
from tests.support import column

STATUS, FINDINGS = CATALOGUE["FISHXL_STATUS"], CATALOGUE["FISHXL_FINDINGS"]


@pytest.mark.parametrize(
    ("checks", "expected"),
    [
        (["OK", "OK"], "OK"),
        (["Warning: a.", "b is wrong.", "Waiting: c."], "b is wrong."),
        (["OK", "Waiting: c.", "b is wrong."], "Waiting: c."),
        (["Warning: a. Also, b.", "OK", "Warning: a."], "Warning: a. Also, b."),
        ([f"Warning: {x}." for x in "abcde"], "Warning: a. Also, b. Also, c. There are 2 more warnings."),
        (
            ["Warning: a. Also, b. Also, c. There is 1 more warning.", "Warning: e."],
            "Warning: a. Also, b. Also, c. There are 2 more warnings.",
        ),
    ],
)
def test_what_stops_the_answer_comes_before_any_warning(checks, expected):
    assert STATUS(column(checks)) == expected


@given(st.lists(st.sampled_from(["OK", "Warning: a.", "Waiting: b.", "c is wrong."]), min_size=1))
def test_it_is_ok_only_if_every_check_is(checks):
    assert (STATUS(column(checks)) == "OK") == (FINDINGS(column(checks))[0][1] == "OK") == (set(checks) == {"OK"})


def test_a_place_in_a_range_becomes_a_row_of_the_sheet_and_users_text_stays():
    check = 'var_weights: "row 2 var_weights" has only sample 4, unlike row 9 of Fish.'
    expected = 'the variance of the mean weight: "row 2 var_weights" has only row 11 of Samples, unlike row 9 of Fish.'
    assert STATUS(check, "Samples", 8) == expected


def test_a_real_check_is_placed_on_its_sheet():
    given = column([8000, "many", 3500]), column([1.5, 2, 2.5])
    cause = 'row 9 of Samples is the text "many", which is not a number.'
    assert STATUS(CATALOGUE["PROD_P4"].check(*given), "Samples", 8) == f"numbers: {cause}"
    found = CATALOGUE["FISHXL_NOTICES"]("rows=Samples!8", "PROD_P4", *given)
    assert FINDINGS(found)[1][:2] == ["Error", f"The number of fish in {cause}"]


def test_codes_and_levels_pass_through_a_cell_and_like_rows_are_told_once():
    odd = [Notice("blank", Level.WARNING, Place("weights", row)) for row in (2, 7)]
    text = statuses.written([*odd, Notice("out_of_range", Level.WAITING)], statuses.audience("rows=Fish!5"))
    waiting, warning = statuses.read(text)
    assert (waiting.code, waiting.level) == ("out_of_range", Level.WAITING)
    assert (warning.code, warning.level) == ("blank", Level.WARNING)
    assert str(warning) == "The weight in row 7 of Fish is blank. Fill it in. Other rows are like it."


def test_the_status_gives_one_finding_and_the_list_gives_each_once():
    long = "x" * 400
    status, *listed = FINDINGS(column(["Warning: a.\nWarning: b.", "Warning: a.", f"Warning: {long}", "c is wrong."]))
    assert status[1] == "c is wrong. The sheet Checks has 3 more findings."
    assert [(row[0], "".join(row[1:])) for row in listed] == [
        ("Error", "c is wrong."),
        *(("Warning", text) for text in ("a.", "b.", long)),
    ]
