"""Errors are reported where they arise, and nothing that was not calculated passes for a result."""

import pytest

from fishxl.formulas import CATALOGUE
from fishxl.hosts.headless import Problem, WorkbookError, recalculate
from tests.hosts.headless.books import cached, down, workbook
from tests.support import run


def test_origins_come_first_with_the_check_s_sentence_and_a_block_counts_once():
    cells = {
        "A1": "=SUM(C1:C3)",
        "A2": "=LW_WEIGHT(A1,1,3)",
        "A3": "=NA()",
        "A4": "=IFERROR(LW_WEIGHT(-1,1,3),0)",
        "B1": [1, -2, -3],
        "C1:C3": "{=LW_WEIGHT(B1:B3,1,3)}",
    }
    assert recalculate(workbook(cells)).problems == [
        Problem("S!C2", "#NUM!", CATALOGUE["LW_WEIGHT"].check([[1.0], [-2.0], [-3.0]], 1.0, 3.0)),
        Problem("S!A1", "#NUM!", "The error comes from S!C2.", inherited=True),
        Problem("S!A2", "#NUM!", "The error comes from S!A1.", inherited=True),
    ]


@pytest.mark.parametrize(
    ("formula", "error", "cause"),
    [
        ("=1/Z1", "#DIV/0!", "divides by zero"),
        ("=Gone!A1", "#REF!", "does not exist"),
        ("=mortality*2", "#NAME?", "mortality is not a defined name"),
        ("=A1+1", "#VALUE!", "circular"),
        ("=B1", "#VALUE!", "circular"),
        ("=IFERROR(B1,0)", "#VALUE!", "circular"),
    ],
)
def test_causes(formula, error, cause):
    problem = recalculate(workbook({"A1": formula, "B1": "=A1"})).problems[0]
    assert (problem.cell, problem.error, problem.inherited) == ("S!A1", error, False)
    assert cause in problem.cause


def test_a_circle_through_a_branch_that_is_not_taken_is_none():
    assert recalculate(workbook({"A1": "=IF(C1=0,4,B1)", "B1": "=A1*2"})).value("S!B1") == 8


@pytest.mark.parametrize(
    ("lacking", "cause"),
    [
        ("MDETERM(C1:D2)", "the function MDETERM"),
        ("MyMacro(1)", "the function MYMACRO"),
        ("SUM(S:T!C1)", "across sheets"),
        ("SUM((C1,C2))", "unions"),
        ("[1]Prices!C1", "other workbooks"),
        ("SUBTOTAL(109,C1:C9)", "hidden rows"),
        ("_xlfn.AGGREGATE(15,6,C1:C2/D1:D2,1)", "AGGREGATE"),
        ('TEXT(0.75,"# ?/?")', "TEXT with the format"),
        ("loop", "the name loop"),
    ],
)
def test_what_the_engine_lacks_cannot_be_hidden_by_iferror(lacking, cause):
    cells = {
        "A1": [f"=IFERROR({lacking},0)", "=IFERROR(A1,0)", "=COUNT(B2:B9)", "=1+1"],
        "B1:B2": "{=ISERROR(A2)}",
    }
    outcome = recalculate(
        workbook(cells, {"loop": "=loop+1"}, lambda _, sheet: sheet.set_row(7, options={"hidden": True}))
    )
    assert down(cached(outcome.to_bytes()), "A1:A4") == ["#NAME?"] * 3 + [2]
    assert [problem.inherited for problem in outcome.problems] == [False, True, True, True]
    assert cause in outcome.problems[0].cause


def test_an_unreadable_formula_is_refused_with_its_cell():
    with pytest.raises(WorkbookError, match=r"S!B2: Cannot read the formula =SUM\(1;2\)"):
        recalculate(workbook({"B2": "=SUM(1;2)"}))


@pytest.mark.parametrize(("other", "listed"), [("=1", []), ("=1/0", ["S!A4", "S!A3"])])
def test_errors_that_a_status_explains_are_not_listed_after_it(tmp_path, other, listed):
    cells = {"A1": ['="M is blank."', "=IF(TRUE,#VALUE!)", "=A2+1", other]}
    (book := tmp_path / "book.xlsx").write_bytes(workbook(cells, {"status": "=S!$A$1"}))
    code, _, complaints = run("recalc", book)
    assert (code, [line.split(":")[0] for line in complaints.splitlines()]) == (1, ["status", *listed])
