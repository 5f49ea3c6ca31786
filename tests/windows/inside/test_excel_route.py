"""The installed add-in's VBA in the interpreter, calling xlwings' real DLL and COM server."""

import os
import subprocess
import sys
import time
import timeit
from pathlib import Path

import pytest
from pyopenvba.interpreter._values import VBAErrorValue

from fishxl.formulas import CATALOGUE
from fishxl.hosts.excel.installation import installed_path
from fishxl.hosts.headless import recalculate
from tests.hosts.excel import vba
from tests.hosts.excel.desk import Desk
from tests.support import DATA
from tests.windows.inside.dll import STOP, Dll


def launch(addin):
    """The DLL and the command that the add-in's VBA asks for."""
    excel = vba.Excel(addin, no_python=True)
    excel.run("LW_WEIGHT", 2.0, 1.0, 3.0)
    return excel.evaluate("LoadedDll"), excel.evaluate("LastCommand")


@pytest.fixture(scope="module")
def server():
    dll = Dll(*launch(installed_path()))
    start = time.perf_counter()
    server = dll.activate()
    assert server.CallUDF("fishxl.udfs", "BH_YPR", (0.5, 1.1, 0.37, 286, 1, 0.4, -0.2)) == pytest.approx(5.786154329598)
    first = time.perf_counter() - start
    later = timeit.timeit(lambda: server.CallUDF("fishxl.udfs", "LW_WEIGHT", (2, 1, 3)), number=100) / 100
    print(f"The first formula took {first:.1f} s, and each later one {1000 * later:.1f} ms.")
    yield server
    dll.activate(STOP)


@pytest.fixture
def excel(server):
    return vba.Excel(installed_path(), call=server.CallUDF)


def flat(result):
    return [cell for item in result for cell in flat(item)] if isinstance(result, list) else [result]


def test_every_formula(excel):
    for name, formula in CATALOGUE.items():
        result = excel.run(name, *map(vba.to_vba, formula.example_arguments))
        expected = formula(*formula.example_arguments)
        assert flat(result) == [pytest.approx(c) if isinstance(c, float) else vba.to_vba(c) for c in flat(expected)], (
            name
        )


def test_errors_blanks_and_foreign_text_cross(excel):
    lengths = excel.fill("A1:B2", [[2.0, -1.0], ["#DIV/0!", None]])
    first, second = excel.run("LW_WEIGHT", lengths, 1.0, 3.0)
    assert (first, isinstance(second[0], VBAErrorValue), second[1]) == ([8.0, VBAErrorValue(2036)], True, "")
    assert "鲤鱼 ñ" in excel.run("FISHXL_CHECK", "LW_WEIGHT", "鲤鱼 ñ", 1.0, 3.0)


def test_the_ribbon_imports_a_file_and_explains_a_cell(excel, monkeypatch, tmp_path):
    log = tmp_path / "鲤鱼 de José.csv"
    log.write_bytes((DATA / "pond_log.csv").read_bytes())
    desk = Desk(excel, monkeypatch)
    desk.files, desk.choices = [log], ["Pond production"]
    desk.press("import")
    assert [book.names["production"] for book in desk.opened] == [pytest.approx(16.405)]

    excel.range("A1").vba_set("Formula", "=LW_WEIGHT(-2,1,3)")
    assert CATALOGUE["LW_WEIGHT"].check(-2.0, 1.0, 3.0) in desk.press("explain")


def test_the_ribbon_reads_again_as_the_sheet_columns_says(excel, monkeypatch, tmp_path):
    """Of 950 fish, 400 are sold: 15 g × 975 fish, and then 25 g × 525."""
    log = tmp_path / "บ่อ.csv"
    log.write_text("Day,Number,ABW (g),ขาย\n0,1000,10,\n28,950,25,400\n56,500,50,", encoding="utf-8")
    desk = Desk(excel, monkeypatch)
    desk.files, desk.choices = [log], ["Pond production"]
    desk.press("import")
    [first] = desk.opened
    assert first.value("Columns!B5") == "ขาย" and "ขาย" in first.names["status"]
    desk.workbook = recalculate(first.to_bytes(), {"Columns!D5": "number harvested"}).to_bytes()
    desk.press("again")
    assert desk.opened[1].names["production"] == pytest.approx(27.75)


def test_the_ribbon_checks_the_set_up_and_opens_the_manual(excel, monkeypatch):
    desk = Desk(excel, monkeypatch)
    assert "starts this Python" in desk.press("check")
    desk.press("help")
    assert "BH_YPR" in desk.browsed[0].read_text(encoding="utf-8")


def test_the_dlls_reason_for_a_failure_is_kept(excel):
    path, command = launch(installed_path())
    reason = Dll(path, command.replace("pythonw.exe", "gone.exe")).activate()
    shown = excel.run("Reason", reason)
    assert shown.startswith(" (Could not create Python process. Error message: ")
    assert "\n" not in shown and "gone.exe" not in shown


def test_folders_that_the_dll_spoils_are_mended():
    """Wine has no such fault, so the environment is spoiled here as Windows' code pages would."""
    names = "APPDATA", "TEMP", "USERPROFILE"
    spoiled = {name: os.environ[name].encode("cp850").decode("cp1252") for name in names}
    assert not any(Path(folder).exists() for folder in spoiled.values())
    code = f"import os, fishxl.hosts.excel.server as s; s.mend_environment(); print(ascii([*map(os.getenv, {names})]))"
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | spoiled, text=True)
    assert printed.strip() == ascii([os.environ[name] for name in names])


@pytest.mark.parametrize(("module", "kills"), [("xlwings", True), ("fishxl.udfs", False)])
def test_importing_the_formulas_does_not_end_excel_at_exit(module, kills):
    code = f"import {module}, xlwings._xlwindows as w; w.Apps.cleanup = lambda: print('taskkill')"
    assert ("taskkill" in subprocess.check_output([sys.executable, "-c", code], text=True)) == kills
