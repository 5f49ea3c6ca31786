"""``fishxl install``, ``uninstall`` and ``doctor``, over hosts that are tested on their own."""

import zipfile

import pytest

from fishxl.hosts import calc, excel
from fishxl.hosts.findings import Finding, SetupError
from tests.support import run


@pytest.fixture(autouse=True)
def no_hosts(monkeypatch):
    for host in calc, excel:
        monkeypatch.setattr(host, "available", lambda: False)
        monkeypatch.setattr(host, "diagnose", list)


def test_output_builds_both_add_ins_on_any_system(tmp_path):
    assert run("install", "--output", tmp_path / "new")[0] == 0
    assert {path.name for path in (tmp_path / "new").iterdir() if zipfile.is_zipfile(path)} == {
        "fishxl.xlam",
        "fishxl.oxt",
    }


def test_with_no_spreadsheet_program_install_says_what_to_do():
    code, _, complaints = run("install")
    assert code == 2 and "Install LibreOffice" in complaints


def test_one_hosts_failure_does_not_stop_the_other(monkeypatch):
    def refuse():
        raise SetupError("Close Excel.")

    for host, install in (excel, refuse), (calc, lambda: "Installed."):
        monkeypatch.setattr(host, "available", lambda: True)
        monkeypatch.setattr(host, "install", install)
    assert run("install") == (2, "Installed.\n", "fishxl: Close Excel.\n")


def test_doctor_exits_with_1_and_the_cure_only_if_there_is_a_fault(monkeypatch):
    code, printed, _ = run("doctor")
    assert code == 0 and printed.startswith("ok     Python")
    monkeypatch.setattr(calc, "diagnose", lambda: [Finding("Calc", "not installed", "fishxl install calc")])
    code, printed, _ = run("doctor")
    assert code == 1 and "Solution: fishxl install calc" in printed
