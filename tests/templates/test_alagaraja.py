import pytest

from tests.templates.books import edited, example, on_show

NAME = "alagaraja_1986"


def marks(book):
    return {
        (row, column): x for (sheet, row, column), x in on_show(book).items() if sheet == "Table 2" and x in [*"abcde"]
    }


def test_the_papers_totals_and_both_variances():
    results = example(NAME).results
    assert [round(results[f"total_p{n}"], 3) for n in (2, 3, 4, 6)] == [16.211, 16.223, 16.405, 16.278]
    assert [round(results[key], 4) for key in ("var_total_p4_paper", "var_total_p4")] == [0.5019, 0.1637]


def test_table_1_is_reproduced_from_its_weights():
    book = example(NAME)
    for live, printed in (7, 8), (10, 11):
        assert book.value(f"Months!B{live}:H{live}")[0] == pytest.approx(book.value(f"Months!B{printed}:H{printed}")[0])


def test_the_three_slips_are_marked():
    slips = {place for place, mark in marks(example(NAME)).items() if mark == "a"}
    assert slips == {(9, 4), (9, 10), (11, 16)}  # G and biomass in August, and V(G) in October


def test_an_edited_weight_moves_the_total_and_is_not_blamed_on_the_paper():
    book = edited(NAME, {"'Table 1'!G5": 6.7 + 2})
    assert book.results["total_p4"] == pytest.approx(16.405 + 2 / 20 * 1950 / 1000)
    assert set(marks(book).values()) == {"e"}


@pytest.mark.parametrize(
    ("cells", "status"),
    [
        ({"Months!D5": -5}, "month 3 is -5"),
        ({"'Table 1'!B7": "1.9"}, "A weight for June on Table 1 is text"),
        ({"Months!D5": "3500 fish"}, '"Number of fish" on Months holds text'),
        ({"Months!D5": None}, "Waiting: Each month needs"),
        ({"'Table 1'!C5:D24": None}, "Waiting: Each month needs"),
    ],
)
def test_bad_or_missing_data_are_named_and_leave_no_figure_and_no_error(cells, status):
    book = edited(NAME, cells)
    assert status in book.results["status"]
    assert book.results["total_p4"] == ""
    assert not [place for place, value in on_show(book).items() if str(value).startswith("#")]
