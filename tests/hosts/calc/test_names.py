"""A data column's public name stays a plain range, and stays on its data."""

import openpyxl
import pytest

from tests.templates.test_kit import small

PRODUCTION = 95 + 2 * 85


@pytest.fixture
def book(calc, tmp_path):
    (tmp_path / "small.xlsx").write_bytes(small())
    return calc.open(tmp_path / "small.xlsx")


def test_opening_and_an_ordinary_edit_move_no_name(book):
    assert not book.looks_edited()
    book.set("Samples!A8", [[70, 5]])
    assert book.address("numbers") == "Samples.A5:A24"


def test_a_row_above_the_first_is_taken_in_and_can_be_undone(book):
    book.insert_rows("Samples", 4)
    assert [book.address(name) for name in ("numbers", "weights")] == ["Samples.A5:A25", "Samples.B5:B25"]
    book.undo()
    assert (book.address("numbers"), book.value("production")) == ("Samples.A5:A24", PRODUCTION)


def test_rows_below_the_last_are_taken_in(book):
    book.set("Samples!A30", [[70, 5]])
    assert [row for row in book.value("Samples!A5:A40") if row != [""]] == [[100], [90], [80], [70]]
    assert book.address("numbers").startswith("Samples.A5:")
    assert [70] in book.value("numbers")
    assert book.value("production") == PRODUCTION + 75


def test_a_name_whose_rows_were_all_deleted_comes_back_in_the_saved_file(book, tmp_path):
    book.insert_column("Samples", 1)
    book.delete_rows("Samples", 4, 50)
    saved = openpyxl.load_workbook(book.save(tmp_path / "saved.xlsx"))
    assert saved.defined_names["weights"].value == "Samples!$C$5:$C$15"
    book.set("numbers", [[10], [10]])
    book.set("weights", [[1], [3]])
    assert (book.value("production"), book.value("status")[:7]) == (20, "Warning")


def test_the_name_of_a_deleted_column_is_not_given_to_its_neighbour(book):
    book.delete_column("Samples", 0)
    assert "#REF!" in book.address("numbers")
    assert book.address("weights") == "Samples.A5:A24"


def test_a_zero_beside_growing_names_is_no_blank(book):
    assert book.type("F1", '=FISHXL_CHECK("PROD_TOTAL",_all_numbers,_all_weights,0)') == "OK"
    assert book.type("F2", "=VB_LENGTH(F9,SUM(_all_numbers),0.5,-1)") == "#VALUE!"
