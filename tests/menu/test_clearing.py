"""Clear the example."""

import pytest

from fishxl.hosts.headless import recalculate
from tests.menu.user import User
from tests.templates.test_kit import small

SAMPLES = "Samples!A5:B9"
BLANK = [None, None]


def cleared(changes, *answers):
    user = User(*answers, workbook=recalculate(small(), changes).to_bytes()).run("example")
    return recalculate(user.workbook), user.shown


def test_the_whole_example_goes_after_a_question_and_defaults_stay():
    book, shown = cleared({}, "Clear them")
    assert "• Samples: all 3 rows\n• Counts: all 2 rows\n• Summary: Area (B4)" in shown
    assert {
        cell for name in ("numbers", "weights", "lengths", "counts") for row in book.names[name] for cell in row
    } == {None}
    assert (book.names["area"], book.names["depth"]) == (None, 2)
    assert "no example" in User(workbook=book.to_bytes()).run("example").shown


@pytest.mark.parametrize(
    ("rows", "kept"),
    [
        ([[80, 4], [5, 5], [100, 1], BLANK, [90, 2]], [BLANK, [5, 5], BLANK, BLANK, BLANK]),
        ([[100, 2], [90, 1], [80, None], BLANK, BLANK], [[100, 2], [90, 1], [80, None], BLANK, BLANK]),
        ([[100, 1], [100, 1], ["90", 2], BLANK, BLANK], [BLANK, [100, 1], ["90", 2], BLANK, BLANK]),
    ],
    ids=["moved", "mixed", "repeated"],
)
def test_own_rows_and_values_stay(rows, kept):
    book, _ = cleared({SAMPLES: rows, "area": 3, "Counts!F5": 9}, "Clear them")
    assert (book.value(SAMPLES), book.names["area"]) == (kept, 3)
    assert book.value("Counts!A5:C6") == [[10, 1, 3], [None] * 3]


def test_a_value_can_be_kept_as_ones_own():
    book, _ = cleared({SAMPLES: [[9, 1], [8, 2], [7, 3]]}, "only the rows")
    assert (book.names["area"], book.value("Counts!A5"), book.names["status"]) == (0.5, None, "OK")


@pytest.mark.parametrize("answer", ["Change nothing", None])
def test_declining_changes_nothing(answer):
    assert User(answer, workbook=small()).run("example").workbook == small()


def test_with_no_workbook_it_says_so():
    assert "Open a fishxl workbook first" in User().run("example").shown
