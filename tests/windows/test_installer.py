"""The installer's life on one PC, under Wine. The tests run in order, and each leaves the PC as the next needs it."""

import json
import re
import shutil
import subprocess
import time
import zipfile

import pytest

from fishxl import __version__
from fishxl.hosts.excel.addin import read_addin
from fishxl.hosts.menu import new_items
from fishxl.templates import TEMPLATES
from tests.support import DATA, ROOT
from tests.windows.wine import compile_c

FOLDER = r"C:\José fish"
APP_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\fishxl"
EXCEL_KEY = r"HKLM\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
NOTHING_CHANGED, NO_SPREADSHEET = 2, 3
OTHER_PYWIN32, TRACE = "pywin32==306", "user-site-was-read"
# The tests of other parts that touch files and paths.
ON_FILES = (
    *("tests/test_files.py", "tests/commands", "tests/menu/test_importing.py"),
    *("tests/datafiles/test_text_files.py", "tests/datafiles/test_workbooks.py"),
    *("tests/hosts/headless/test_saving.py", "tests/hosts/headless/test_bad_files.py"),
)


class PC:
    def __init__(self, windows, installer):
        self.windows, self.installer = windows, installer
        self.folder = windows.c / "José fish"
        roaming = windows.home / "AppData" / "Roaming" / "Microsoft"
        self.addin = roaming / "Excel" / "XLSTART" / "fishxl.xlam"
        self.menu = roaming / "Windows" / "Start Menu" / "Programs" / "fishxl"

    def install(self, folder=FOLDER, **options):
        # NSIS takes the rest of the line as the folder, and Wine would put quotes round an argument with a space.
        return self.windows.run(self.installer, "/S", *(f"/D={folder}".split() if folder else []), **options).returncode

    def fishxl(self, *arguments):
        return self.windows.output("cmd", "/c", "call", rf"{FOLDER}\fishxl.cmd", *arguments, cwd=self.windows.home)

    def registered(self):
        """The values under Installed apps."""
        exported = self.windows.c / "key.reg"
        if self.windows.run("reg", "export", APP_KEY, r"C:\key.reg", "/y").returncode:
            return {}
        values = re.findall(r'^"(\w+)"=(".*")$', exported.read_text(encoding="utf-16"), re.MULTILINE)
        return {name: json.loads(value) for name, value in values}

    def files(self):
        return {path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*") if path.is_file()}

    def pytest(self, *arguments):
        """Run tests in the installed Python, from a folder that has the tests and not fishxl."""
        project, tools = self.windows.c / "Las pruebas de José", self.windows.c / "tools"
        if not project.exists():
            self.windows.add_packages(tools, "pytest", "colorama", "hypothesis", "mpmath", "openpyxl")
            for name in "tests", "docs", "workbook_templates":
                shutil.copytree(ROOT / name, project / name, ignore=shutil.ignore_patterns("__pycache__"))
            shutil.copy(ROOT / "pyproject.toml", project)
            (project / "tests" / "windows" / "conftest.py").unlink()
        code = r"import sys; sys.path.append(r'C:\tools'); import pytest; sys.exit(pytest.main())"
        command = rf"{FOLDER}\python\python.exe", "-c", code, "-q", "-rfE", "--tb=short", *arguments
        return self.windows.output(*command, cwd=project)


@pytest.fixture(scope="module")
def pc(windows, installer):
    """Its user has another pywin32, from pip install --user. Any Python that looks there leaves a trace."""
    own = windows.home / "AppData" / "Roaming" / "Python" / "Python311" / "site-packages"
    windows.add_packages(own, OTHER_PYWIN32)
    (own / "trace.pth").write_text(rf"import os; os.makedirs(r'C:\{TRACE}', exist_ok=True)")
    return PC(windows, installer)


@pytest.fixture
def show(capsys):
    def show(text):
        with capsys.disabled():
            print(f"\n{text}")

    return show


@pytest.fixture
def open_excel(windows, tmp_path):
    signal = windows.c / "close-excel"
    signal.unlink(missing_ok=True)
    with windows.start(compile_c("excel_window.c", tmp_path / "excel.exe"), r"C:\close-excel") as excel:
        try:
            assert excel.stdout.readline().strip() == b"open"
            yield
        finally:
            signal.touch()


def test_it_changes_nothing_while_excel_is_open(pc, open_excel):
    assert pc.install() == NOTHING_CHANGED
    assert not pc.folder.exists()


def test_it_leaves_a_python_folder_that_is_not_its_own(pc):
    script = pc.windows.c / "work" / "python" / "mine.py"
    script.parent.mkdir(parents=True)
    script.touch()
    assert pc.install(r"C:\work") == NOTHING_CHANGED
    assert list(script.parents[1].rglob("*")) == [script.parent, script]


def test_with_no_spreadsheet_program_it_installs_and_says_so(pc, show):
    start = time.monotonic()
    assert pc.install() == NO_SPREADSHEET
    show(f"The installer has {pc.installer.stat().st_size / 1e6:.0f} MB, and took {time.monotonic() - start:.0f} s.")
    show(f"It put {sum((pc.folder / name).stat().st_size for name in pc.files()) / 1e6:.0f} MB on the disk.")
    assert "Neither Excel" in (pc.folder / "setup.log").read_text(encoding="utf-16-le")
    assert not pc.addin.exists()
    app = pc.registered()
    assert (app["DisplayName"], app["DisplayVersion"]) == ("fishxl", __version__)
    assert app["UninstallString"] == rf'"{FOLDER}\uninstall.exe"'


def test_the_start_menu_has_each_template_and_the_manual(pc):
    labels = [item.label for item in new_items()]
    assert len(labels) == len(TEMPLATES)
    others = "fishxl manual", "Check my set-up", "fishxl command prompt"
    assert {path.stem for path in pc.menu.iterdir()} == {*labels, *others}
    for label in labels:
        assert rf"{FOLDER}\templates\{label}.xltx".encode("cp1252") in (pc.menu / f"{label}.lnk").read_bytes()
        with zipfile.ZipFile(pc.folder / "templates" / f"{label}.xltx") as template:
            assert b"spreadsheetml.template.main+xml" in template.read("[Content_Types].xml")
    assert "BH_YPR" in (pc.folder / "python" / "fishxl manual.html").read_text(encoding="utf-8")


def test_it_holds_each_licence_and_nothing_that_it_may_not_pass_on(pc):
    licences = (pc.folder / "licences.txt").read_text(encoding="utf-8")
    pins = re.findall(r"^(\S+)==(\S+)", (ROOT / "packaging/windows/requirements.txt").read_text(), re.MULTILINE)
    named = {(name.lower().replace("_", "-"), number) for name, number in re.findall(r"=\n(\S+) ([\w.]+)", licences)}
    assert pins and set(pins) < named
    assert [name for name in pc.files() if re.search("xlwings/pro/|ucrtbase|bcryptprim|direct_url", name)] == []


def test_it_upgrades_in_place_and_sets_up_excel(pc):
    (stale := pc.folder / "python" / "Lib" / "site-packages" / "fishxl" / "dropped.py").touch()
    (own := pc.folder / "templates" / "My pond.xltx").write_bytes(b"mine")
    pc.windows.output("reg", "add", EXCEL_KEY, "/ve", "/d", r"C:\Office\EXCEL.EXE", "/f")
    assert pc.install(folder=None) == 0
    assert (stale.exists(), own.read_bytes(), (pc.folder / "python.old").exists()) == (False, b"mine", False)
    assert read_addin(pc.addin).settings.python == rf"{FOLDER}\python\pythonw.exe"
    assert "the add-in starts this Python" in pc.fishxl("doctor")


def test_an_upgrade_whose_python_does_not_work_brings_back_the_earlier_one(pc):
    (pc.folder / "python" / "earlier.txt").touch()
    before = pc.files()
    assert pc.install(without_dll="bcryptprimitives") == NOTHING_CHANGED
    assert pc.files() == before


def test_the_readmes_main_job_and_an_import(pc):
    shutil.copy(ROOT / "workbook_templates" / "alagaraja_1986.xlsx", pc.windows.home)
    shutil.copy(DATA / "pond_log.csv", pc.windows.home / "añil.csv")
    printed = pc.fishxl("recalc", "alagaraja_1986.xlsx")
    assert all(figure in printed for figure in ("16.405", "0.50189", "0.16373")), printed
    assert "16.405" in pc.fishxl("new", "pond_production", rf"{FOLDER}\Estanque ñ.xlsx", "--data", "añil.csv")


def test_the_command_prompt_knows_fishxl(pc):
    assert f"fishxl {__version__}" in pc.windows.output(
        "cmd", "/c", r"call .\python\prompt.cmd & fishxl --version", cwd=pc.folder
    )


def test_excels_route_and_the_registry(pc, show):
    show(pc.pytest("-s", "tests/windows/inside"))


def test_what_touches_files_and_paths(pc, show):
    show(pc.pytest(*ON_FILES).splitlines()[-1])


def test_nothing_so_far_has_loaded_the_users_own_packages(pc):
    assert not (pc.windows.c / TRACE).exists()
    report = "import importlib.util; print(importlib.util.find_spec('win32com').origin)"
    python = rf"{FOLDER}\python\python.exe"
    assert "AppData" not in pc.windows.output(python, "-c", report)
    # They are where a Python that does look would take them.
    assert "AppData" in pc.windows.output(python, "-c", "import site, sys; site.main(); print(ascii(sys.path))")
    assert (pc.windows.c / TRACE).exists()


def test_it_is_not_removed_while_excel_is_open(pc, open_excel):
    before = pc.files()
    # With _?= the uninstaller runs in place, so that its exit code is seen.
    assert pc.windows.run(rf"{FOLDER}\uninstall.exe", "/S", *f"_?={FOLDER}".split()).returncode == NOTHING_CHANGED
    assert pc.files() == before


def test_removing_it_leaves_only_the_users_workbooks(pc):
    pc.windows.output(rf"{FOLDER}\uninstall.exe", "/S")
    deadline = time.monotonic() + 180
    while pc.registered() and time.monotonic() < deadline:  # it goes on as a copy of itself
        time.sleep(1)
    assert (pc.registered(), pc.addin.exists(), pc.menu.exists()) == ({}, False, False)
    assert pc.files() == {"Estanque ñ.xlsx", "templates/My pond.xltx"}


def test_a_run_that_hangs_is_ended_and_this_windows_works_again(windows, tmp_path):
    with pytest.raises(subprocess.TimeoutExpired):
        windows.run(compile_c("excel_window.c", tmp_path / "excel.exe"), "never", seconds=2, tries=1)
    assert windows.output("cmd", "/c", "echo", "back").strip() == "back"
