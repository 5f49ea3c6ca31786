"""The add-in's wrappers and launcher, run in pyopenvba's interpreter."""

import datetime
import math
import os
import shlex
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest
from pyopenvba.interpreter._values import MISSING, VBAErrorValue

from fishxl import __version__
from fishxl.formulas import CATALOGUE, END_OF_COLUMN
from tests.hosts.excel import com
from tests.hosts.excel.vba import Excel, to_vba
from tests.support import column

VALUE, NUM, NA = VBAErrorValue(2015), VBAErrorValue(2036), VBAErrorValue(2042)
STOCK = (1.0, 0.5, 100.0, 1.0, 0.5)
GROWTH = [pytest.approx(math.log(2)), pytest.approx(math.log(4))]


def with_real_errors(result):
    if isinstance(result, list):
        return [with_real_errors(item) for item in result]
    return to_vba(result)


def test_every_wrapper_gives_what_call_udf_gives(excel):
    calls = [(name, formula.example_arguments) for name, formula in CATALOGUE.items()]
    for (name, cells), rows in zip(calls, com.call_udfs(calls), strict=True):
        expected = rows[0] if isinstance(rows, list) and len(rows) == 1 else rows
        assert excel.run(name, *map(to_vba, cells)) == with_real_errors(expected), name


def test_a_scalar_from_references_and_a_skipped_argument(excel):
    age = excel.fill("A1", [[2.0]])
    assert excel.run("VB_LENGTH", age, 30.0, 0.5, MISSING) == pytest.approx(30 * (1 - math.exp(-1)))


def test_each_error_is_a_real_error(excel):
    assert excel.run("BH_YPR", "much", *STOCK) == VALUE
    assert excel.run("BH_YPR", -1.0, *STOCK) == NUM
    assert excel.run("BH_FMAX", 1.0, 0.5, 100.0, 8.0, 0.5) == NA


def test_errors_in_a_table_and_in_a_row_are_real_and_stay_in_their_place(excel):
    lengths = [[2.0, -1.0], ["long", None]]
    assert excel.run("LW_WEIGHT", excel.fill("A1:B2", lengths), 1.0, 3.0) == [[8.0, NUM], [VALUE, ""]]
    assert excel.run("LW_WEIGHT", excel.range("A1:B1"), 1.0, 3.0) == [8.0, NUM]


def test_an_error_cell_comes_out_as_an_error(excel):
    weights = excel.fill("A1:A3", column([1.0, "#DIV/0!", 8.0]))
    assert isinstance(excel.run("PROD_G", weights), VBAErrorValue)


def test_dates_and_currency_cross_as_unrounded_numbers(excel):
    cells = excel.fill("A1:A2", column([45000.25, 1.23456789]))
    excel.range("A1").vba_set("NumberFormat", "yyyy-mm-dd")
    excel.range("A2").vba_set("NumberFormat", "$#,##0.00")
    excel.run("PROD_G", cells)
    assert excel.server.received == [(((45000.25,), (1.23456789,)),)]


def test_a_reference_with_two_areas_is_refused_and_not_cut_to_the_first(excel):
    excel.fill("A1:A5", column([1.0, 2.0, 8.0, 9.0, 10.0]))
    assert excel.run("PROD_G", excel.range("A1:A3,A5")) == VALUE
    assert "A1:A3,A5 is in several parts" in excel.run("FISHXL_CHECK", "PROD_G", excel.range("A1:A3,A5"))


@pytest.mark.parametrize("address", ["A1:Z900000", "A:XFD"])
def test_a_huge_reference_is_refused_before_it_is_read(excel, address):
    excel.fill("A100", [[1.0]])
    assert excel.run("PROD_G", excel.range(address)) == NUM
    assert "limit is one whole column" in excel.run("FISHXL_CHECK", "PROD_G", excel.range(address))
    assert excel.server.received == []


def test_labels_stay_text_and_a_long_one_cannot_spoil_its_table(excel):
    labels = ["=1+1", "007", "#n/a", "pond " * 60 + "7"]
    groups = column(label for label in labels for _ in range(2))
    series = [column(pair * len(labels)) for pair in ([100.0, 90.0], [1.0, 2.0], [0.01, 0.01])]
    table = excel.run("PROD_BY", *map(to_vba, (groups, *series)))
    assert [row[0] for row in table[1:5]] == [*labels[:3], labels[3][:254] + "…"]


def test_a_long_sentence_comes_whole(excel):
    cells = ("PROD_P4", column(["1.000", "2.000"]), column(["9.000", "3.000"]))
    sentence = excel.run("FISHXL_CHECK", *map(to_vba, cells))
    assert len(sentence) > 255
    assert sentence == CATALOGUE["FISHXL_CHECK"](*cells)


@pytest.mark.parametrize(("address", "rows_sent"), [("B:B", 6), ("B3:B1048576", 4)])
def test_a_whole_column_crosses_as_its_used_part(excel, address, rows_sent):
    excel.fill("B2:B5", column(["weight", 1.0, 2.0, 8.0]))
    result = excel.run("PROD_G", excel.range(address))
    (sent,) = excel.server.received[0]
    assert (len(sent), sent[-1]) == (rows_sent, (END_OF_COLUMN,))
    assert [row for row in result if row != [""]] == column(GROWTH)


@pytest.mark.parametrize("address", ["A:B", "A9:B1048576"])
def test_whole_columns_with_nothing_in_use(excel, address):
    excel.run("PROD_G", excel.range(address))
    assert excel.server.received == [(((None, None), (END_OF_COLUMN, END_OF_COLUMN)),)]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("no_dll", ".dll is missing"),
        (
            "no_python",
            "Python did not start (Could not create Python process. Error message: Access is denied.). "
            "Close Excel, and start it from the Start menu",
        ),
    ],
)
def test_a_broken_setup_gives_an_error_and_each_status_gives_the_reason(addin, fault, cause):
    excel = Excel(addin, **{fault: True})
    assert excel.run("BH_YPR", 0.5, *STOCK) == VALUE
    reason = excel.run("FISHXL_CHECK", "BH_YPR", 0.5, *STOCK)
    assert f"{cause}. Choose Check my set-up" in reason
    assert excel.run("FISHXL_STATUS", "OK") == excel.run("FISHXL_NOTICES", "", "BH_YPR") == reason
    assert excel.run("FISHXL_FINDINGS", "OK") == CATALOGUE["FISHXL_FINDINGS"](reason)


def test_python_is_tried_again_after_a_pause_and_not_for_every_cell(addin):
    excel = Excel(addin, no_python=True)
    excel.freeze_clock(datetime.datetime(2024, 3, 1, 9, 0))
    assert [excel.run("LW_WEIGHT", 2.0, 1.0, 3.0) for _ in range(3)] == [VALUE] * 3
    assert excel.evaluate("Starts") == 1
    excel.run("Serve", excel.server, False, False)
    excel.freeze_clock(datetime.datetime(2024, 3, 1, 9, 1))
    assert excel.run("LW_WEIGHT", 2.0, 1.0, 3.0) == 8.0


def test_a_workbook_has_no_say_in_what_starts(excel, tmp_path):
    excel.sheet().sheet.vba_set("Name", "fishxl.conf")
    excel.fill("A1:B3", [["python", "other.exe"], ["INTERPRETER_WIN", "other.exe"], ["dll_folder", "other"]])
    excel.run("LW_WEIGHT", 2.0, 1.0, 3.0)
    assert excel.evaluate("LoadedDll").startswith(sys.prefix)
    assert excel.evaluate("LoadedDll").endswith(f"-{metadata.version('xlwings')}.dll")
    *command, identifier = shlex.split(excel.evaluate("LastCommand"))
    assert (Path(command[0]).parent, identifier) == (Path(sys.executable).parent, "$(CLSID)")

    # The very command, up to the point of serving, from a folder that holds modules of its own.
    for module in "xlwings", "sitecustomize", "pathlib":
        (tmp_path / f"{module}.py").write_text("raise SystemExit('the wrong module')")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True)
    assert run.stdout.split() == [__version__, metadata.version("xlwings")]
