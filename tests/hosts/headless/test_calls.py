"""Cells reach fishxl's formulas as they do in a spreadsheet, under every spelling."""

import math
from datetime import date

import pytest

from fishxl.formulas import CATALOGUE
from fishxl.hosts.headless import WorkbookError, evaluate, explain, recalculate
from fishxl.hosts.names import catalogue_name
from tests.hosts.headless.books import cached, workbook
from tests.support import column


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_example_gives_what_the_formula_gives_in_python(name):
    formula = CATALOGUE[name]
    expected = formula(*formula.example_arguments)
    assert evaluate(formula.example) == expected


@pytest.mark.parametrize(
    "spelling",
    [
        "lw_weight",
        "[1]!LW_WEIGHT",
        r"'C:\Users\Zoë O''Neil\XLSTART\fishxl.xlam'!LW_WEIGHT",
        "fishxl.xlam!LW_WEIGHT",
        "_xludf.LW_WEIGHT",
        "_xll.LW_WEIGHT",
        "ORG.FISHXL.ADDIN.LWWEIGHT",
        "org.fishxl.AddIn.lw_weight",
    ],
)
def test_a_call_saved_by_any_host_calculates(spelling):
    outcome = recalculate(workbook({"A1": f'={spelling}(10,0.5,3)&" {spelling}("'}))
    assert outcome.value("S!A1") == f"500 {spelling}("


def test_other_functions_are_not_taken_for_fishxl_s():
    assert {catalogue_name(name) for name in ("SUM", "LWWEIGHT", "ORG.OTHER.ADDIN.LWWEIGHT", "MY_BH_YPR")} == {None}


def test_calc_s_spellings_are_all_different():
    assert len({name.replace("_", "") for name in CATALOGUE}) == len(CATALOGUE)


@pytest.mark.parametrize("blank", ["", "Z9", '""', "nothing", "INDEX(Z1:Z9,2)"])
def test_a_skipped_or_blank_argument_is_not_zero(blank):
    cells = {"A1": f"=VB_LENGTH(1,80,0.3,{blank})", "A2": f"=BH_YPR({blank},1.1,0.37,286,1,0.4)"}
    outcome = recalculate(workbook(cells, {"nothing": "=S!$Z$9"}))
    assert outcome.value("S!A1:A2") == [[pytest.approx(80 * (1 - math.exp(-0.3)))], ["#VALUE!"]]


def test_a_bad_element_errs_in_its_own_place_with_a_real_error():
    cells = {
        "A1": [2, "=1/0", None, -1, 3],
        "B1:B5": "{=LW_WEIGHT(A1:A5,1,2)}",
        "C1:C5": '{=IFERROR(B1:B5,"caught")}',
        "D1": '=FISHXL_CHECK("LW_WEIGHT",A2,1,2)',
    }
    outcome = recalculate(workbook(cells))
    assert outcome.value("S!B1:B5") == column([4, "#VALUE!", "", "#NUM!", 9])
    assert outcome.value("S!C1:C5") == column([4, "caught", "", "caught", 9])
    assert "#DIV/0!" in outcome.value("S!D1")
    assert [cell.row for (cell,) in cached(outcome.to_bytes())["B1:B5"] if cell.data_type == "e"] == [2, 4]


def test_text_that_looks_like_an_error_stays_text():
    outcome = recalculate(workbook({"A1": "#NUM!", "B1": "=A1", "C1": "=ISTEXT(B1)"}))
    assert (outcome.value("S!C1"), outcome.problems) == (True, [])
    assert cached(outcome.to_bytes())["B1"].data_type == "s"


@pytest.mark.parametrize("reference", ["A:A", "$A$1:$A$1048576", "weights"])
def test_a_whole_column_skips_its_heading_and_reaches_cells_that_were_set(reference):
    source = workbook({"A1": ["Weight", 1, 2], "C1": f"=VAR_MEAN({reference})"}, {"weights": "=S!$A:$A"})
    outcome = recalculate(source, {"S!A5000": 6})
    assert outcome.value("S!C1") == pytest.approx(7 / 3)
    assert len(outcome.names["weights"]) == 5000


def test_a_short_range_with_a_heading_is_not_a_whole_column():
    assert recalculate(workbook({"A1": ["Weight", 1, 2], "C1": "=VAR_MEAN(A1:A9)"})).value("S!C1") == "#VALUE!"


@pytest.mark.parametrize(("from_1904", "serial"), [(False, 45351), (True, 43889)])
def test_dates_are_the_workbook_s_serial_numbers(from_1904, serial):
    cells = {"A1": date(2024, 2, 29), "B1": "=LW_WEIGHT(A1,1,1)", "B2": "=DATE(2024,2,29)", "B3": "=YEAR(A2)"}
    source = workbook(cells, date_1904=from_1904, default_date_format="yyyy-mm-dd")
    outcome = recalculate(source, {"S!A2": date(2024, 2, 29)})
    assert outcome.value("S!A1:B3") == [[serial, pytest.approx(serial)], [serial, serial], [None, 2024]]


def test_a_branch_that_is_not_taken_makes_no_call():
    cells = {
        "A1": [1, 2, 3],
        "B1:B3": '{=IF(ready,LW_WEIGHT(A1:A3,1,2),"")}',
        "C1": "#=IF(ready,VAR_MEAN(B1:B3),0)",
        "D1": "=CHOOSE(1+ready,0,VAR_MEAN(B1:B3)+VAR_MEAN(B1:B3))",
    }
    source = workbook(cells, {"ready": "=S!$E$1"})
    assert [recalculate(source, {"ready": ready}).calls for ready in (False, True)] == [0, 4]


def test_an_exception_in_a_formula_is_not_turned_into_a_value(monkeypatch):
    def exhausted(*cells):
        raise MemoryError

    monkeypatch.setitem(CATALOGUE, "VAR_MEAN", exhausted)
    with pytest.raises(ValueError, match="free memory"):
        recalculate(workbook({"A1": "=IFERROR(VAR_MEAN(B1:B3),0)"}))


def test_eval_gives_values_and_rows():
    assert evaluate(" =LW_WEIGHT(2, 1, 3) + 1") == pytest.approx(9)
    assert evaluate("ROUND(LW_WEIGHT({2;3},1,{1,2}),6)") == [[2, 4], [3, 9]]
    assert evaluate("LET(x,{1,2},SUM(x*x))") == 5
    assert evaluate('SUMXMY2({1,"",5},{3,9,4})') == 5
    assert evaluate("1/0") == "#DIV/0!"


def test_eval_explains_errors_and_passes_on_warnings():
    assert explain("1+LW_WEIGHT(-2,1,3)") == CATALOGUE["LW_WEIGHT"].check(-2.0, 1.0, 3.0)
    assert explain("SUM(PROD_P4({9;8},{2;1}))").startswith("Warning:")
    assert explain("LW_WEIGHT(2,1,3)") == ""
    assert "Did you mean BH_YPR" in explain("BH_YPRR(1)")
    assert "paper is not a defined name" in explain("VAR_MEAN({1,2},paper)")


@pytest.mark.parametrize(
    "formula",
    [
        "",
        "=",
        "1+",
        "SUM(1",
        '"a',
        "SUM(1;2)",
        "1 2",
        "{1,2;3}",
        "VAR_MEAN(A1:A3)",
        "(" * 999 + "1" + ")" * 999,
    ],
)
def test_eval_refuses_what_it_cannot_read_in_one_line(formula):
    with pytest.raises(WorkbookError, match=r"\A[^\n]{20,200}\Z"):
        evaluate(formula)


def test_formulas_that_differ_only_in_fixed_cells_each_keep_their_own():
    formulas = (
        "=$A$1-$A$2",
        "=$A$3-$A$1",
        "=$A$2-$A$2",
        '="$A$1 {0}"&$A$1',
        '="$A$1 {0}"&$A$2',
        "=one+$A$1",
        "=one+$A$3",
    )
    cells = {"A1": [1, 20, 300]} | {f"C{2 * row + 1}": text for row, text in enumerate(formulas)}
    found = recalculate(workbook(cells, {"one": "=S!$A$1"})).value("S!C1:C13")[::2]
    assert found == [[-19], [299], [0], ["$A$1 {0}1"], ["$A$1 {0}20"], [2], [301]]
