"""The worker's life, seen from outside Calc."""

import os
import select
import signal
import sys
import venv
from pathlib import Path

import pytest

from fishxl.formulas import CATALOGUE
from fishxl.hosts import calc as host
from fishxl.hosts.calc.extension.link import Link, WorkerError
from fishxl.hosts.calc.office import find_office
from tests.hosts.calc.driver import Calc

WEIGHT = "=LW_WEIGHT(10,0.5,3)"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads processes from /proc")


def family(pid):
    """A process and its descendants."""
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    children = [int(child) for path in lists for child in path.read_text().split()]
    return [pid, *(member for child in children for member in family(child))]


def workers(calc):
    commands = {pid: Path(f"/proc/{pid}/cmdline").read_bytes() for pid in family(calc.process.pid)}
    return [pid for pid, command in commands.items() if b"fishxl.hosts.calc.worker" in command]


@on_linux
def test_one_worker_serves_all_workbooks_and_has_no_socket(calc):
    assert [calc.new().type("A1", WEIGHT) for _ in range(2)] == [500, 500]
    [worker] = workers(calc)
    files = [str(link.readlink()) for link in Path(f"/proc/{worker}/fd").iterdir()]
    assert files
    assert not [name for name in files if name.startswith("socket")]


@on_linux
def test_a_killed_worker_comes_back(calc, book):
    book.type("A1", WEIGHT)
    [first] = workers(calc)
    os.kill(first, signal.SIGKILL)
    assert book.type("A2", WEIGHT) == 500
    [second] = workers(calc)
    assert second != first


@on_linux
def test_worker_ignores_calcs_surroundings_and_ends_with_it(libreoffice, tmp_path):
    (tmp_path / "numpy.py").write_text("raise SystemExit('the wrong numpy')")
    office = find_office()
    office.unopkg("add", str(host.build(tmp_path)))
    with Calc(office, cwd=tmp_path, env={"PYTHONPATH": str(tmp_path)}) as calc:
        assert calc.new().type("A1", WEIGHT) == 500
        [worker] = workers(calc)
        ending = os.pidfd_open(worker)
    assert select.select([ending], [], [], 60)[0]
    os.close(ending)


def test_a_missing_python_is_explained(libreoffice, tmp_path, monkeypatch):
    gone = tmp_path / "gone" / "python"
    monkeypatch.setattr(sys, "executable", str(gone))
    office = find_office()
    office.unopkg("add", str(host.build(tmp_path)))
    with Calc(office) as calc:
        book = calc.new()
        assert book.type("A1", WEIGHT) == "#VALUE!"
        sentence = book.type("A2", '=FISHXL_CHECK("LW_WEIGHT",10,0.5,3)')
        assert (
            book.type("A3", "=FISHXL_STATUS(A2:A2)") == book.type("A4", '=FISHXL_NOTICES("","LW_WEIGHT")') == sentence
        )
        table = book.type("A5:D6", "=FISHXL_FINDINGS(A2:A2)")
    expected = CATALOGUE["FISHXL_FINDINGS"](sentence)
    assert [(label, "".join(pieces)) for label, *pieces in table] == [(row[0], "".join(row[1:])) for row in expected]
    assert f"{gone}, is missing" in sentence
    assert "fishxl install calc" in sentence
    assert "is missing" in host.diagnose()[-1].state


def test_a_python_without_fishxl_is_explained(tmp_path):
    venv.create(tmp_path)
    python = tmp_path / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    with pytest.raises(WorkerError, match="No module named 'fishxl'"):
        Link(str(python)).call("LW_WEIGHT", [10, 0.5, 3])


@on_linux
def test_a_calc_that_hangs_fails_its_test_and_is_ended(libreoffice):
    with Calc(find_office()) as calc:
        book = calc.new()
        members = family(calc.process.pid)
        endings = [os.pidfd_open(pid) for pid in members]
        for pid in members:
            os.kill(pid, signal.SIGSTOP)
        calc.patience = 1
        with pytest.raises(TimeoutError, match="no answer to value"):
            book.value("A1")
    for ending in endings:
        assert select.select([ending], [], [], 60)[0]
        os.close(ending)
