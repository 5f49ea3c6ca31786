"""The fishxl menu in a real Calc window, worked by the keyboard."""

import math

import pytest

from fishxl.hosts import calc as host
from fishxl.hosts.calc.office import Office, find_office
from tests.hosts.calc.window import CalcWindow, can_show_windows, screen, wait_for
from tests.support import need
from tests.templates.test_kit import small

EXPLAIN, IMPORT = "Explain this cell", "Import data"


@pytest.fixture(scope="module")
def running_window(libreoffice, tmp_path_factory):
    need(can_show_windows(), "Xvfb, xdotool or openbox")
    folder = tmp_path_factory.mktemp("window")
    office = Office(find_office().program, folder / "profile")
    office.unopkg("add", str(host.build(folder)))
    with screen() as display, CalcWindow(office, display) as window:
        yield window


@pytest.fixture
def window(running_window):
    yield running_window
    running_window.keys("Escape", "Escape")
    running_window.close_books()


def explained(window, book, place):
    book.select(place)
    window.menu("e")
    return window.dismiss(EXPLAIN)


def test_a_workbooks_window_is_not_read_as_a_dialog(window):
    window.new()
    window.menu("e")
    assert window.dismiss(EXPLAIN)
    window.wait_for_title("LibreOffice Calc")
    wait_for(lambda: window.call(None, "dialog") is None, "the dialog to go")


def test_explain_gives_the_checks_sentence_and_leaves_the_workbook_as_it_was(window):
    book = window.new()
    book.set("A1", [[-1], [None], [2]])
    book.type("B1", "=2*BH_YPR(A1/2,1.1,0.37,286,1,0.4)")
    book.type("B2", "=VB_LENGTH(INDEX(A1:A3,2),30,0.5)")
    book.type("B3", "=LW_WEIGHT(10,B1,3)")
    book.type("C1:C3", "=VB_LENGTH(IF(A1:A3>0,A1:A3,1),30,0.5)")
    book.type("D1", "=C3+1")
    book.mark_saved()
    before = book.formula_cells()
    assert "BH_YPR in B1: F is -0.5, but must be 0 or more." in explained(window, book, "B1")
    assert "VB_LENGTH in B2: age is blank." in explained(window, book, "B2")
    passed_on = explained(window, book, "B3")
    assert "LW_WEIGHT in B3: a is B1, which holds an error." in passed_on
    assert "BH_YPR in B1: F is -0.5" in passed_on
    assert "VB_LENGTH in C1: OK" in explained(window, book, "D1")
    assert book.formula_cells() == before
    assert not book.looks_edited()


def test_an_import_is_corrected_on_the_sheet_columns_and_read_again(window, tmp_path):
    data = tmp_path / "two ponds & more.csv"
    rows = "A,2025-03-01,500,10", "A,2025-04-15,400,20", "B,2025-03-01,1000,0.01", "B,2025-04-15,800,0.03"
    data.write_text("\n".join(["pond,date,number,mean_weight", *rows]))
    window.new()
    window.menu("i")
    window.pick("Choose your data", data)
    window.choose(IMPORT, "Pond production")
    asking = window.opened("pond_production")
    assert asking.sheet_in_front() == "Columns" and "2 ponds" in asking.value("Columns!G5")
    assert asking.value("Columns!B8:E8") == [["mean_weight", "10 | 20 | 0.01 | 0.03", "mean weight", ""]]
    asking.set("Columns!H5", "Only B")
    asking.set("Columns!E8", "kg")
    asking.set("area", 0.5)
    first = window.in_front()
    window.menu("r")
    wait_for(lambda: window.in_front() not in ("", first), "a new window")
    book = window.opened("pond_production")
    assert (book.value("production"), book.value("area")) == (pytest.approx(900 * 20 / 1000), 0.5)
    book.set("estimator", "P1")
    assert book.value("production") == pytest.approx(math.log(3) * (24 - 10) / math.log(24 / 10))  # G × mean biomass
    assert list(tmp_path.glob("*.*")) == [data]


def test_clearing_the_example_keeps_own_rows_and_is_one_step_to_undo(window, tmp_path):
    (tmp_path / "small.xlsx").write_bytes(small())
    book = window.open(tmp_path / "small.xlsx")
    book.insert_column("Samples", 1)
    book.set("Samples!A4", [["Fish", "Notes"], [100, "mine", 1], [95, None, 1.5], [80, None, 4], [90, None, 2]])
    book.hide_by_filter("Samples!A4:C8", 0, 95)
    before = book.formula_cells()
    window.menu("c")
    assert "Samples: rows 5, 7 to 8. Its other row stays." in window.choose("Clear the example", "Clear them")
    wait_for(lambda: book.value("area") == "", "the cells to be cleared")
    assert book.value("Samples!A5:C8") == [["", "mine", ""], [95, "", 1.5], [""] * 3, [""] * 3]
    book.undo()
    assert (book.value("area"), book.formula_cells()) == (0.5, before)


def test_check_my_set_up_leads_to_a_self_test_that_passes(window):
    window.new()
    window.menu("k")
    assert "set up correctly" in window.choose("Check my set-up", "Test every formula")
    assert window.opened("self_test").value("self_test") == "PASS"


def test_a_blank_that_may_arrive_as_zero_brings_a_bar(window):
    book = window.new()
    book.type("B1", "=VB_LENGTH(0,30,0.5,-1)")
    assert not book.has_notice()
    book.type("B2", "=VB_LENGTH(OFFSET(A1,1,0),40,0.5,-1)")
    assert wait_for(book.has_notice, "the bar")
