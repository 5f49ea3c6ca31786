"""The built file, as other tools read it."""

import re
import zipfile
from importlib import metadata
from pathlib import Path

import pytest
from lxml import etree
from olefile import OleFileIO
from oletools.olevba import VBA_Parser
from pyopenvba.formula._calc.catalog import EXCEL_FUNCTIONS
from python_calamine import CalamineWorkbook
from pyvbaanalysis import ConditionalCompilationEnvironment, analyze_workbook
from pyvbaanalysis.lexer.keyword_table import is_reserved_identifier

from fishxl.formulas import CATALOGUE

VBA_NAME = re.compile(r"[A-Za-z]\w{0,254}", re.ASCII)
CELL_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|(R\d*)?(C\d*)?")
# Not reserved, but the wrappers (ours or xlwings') use them, or Excel's objects would be hidden.
TAKEN = {"activeworkbook", "application", "caller", "callpython", "err", "failed", "range", "xlpy"}


@pytest.fixture(scope="module")
def sources(addin):
    parser = VBA_Parser(str(addin))
    modules = {Path(name).stem: source for *_, name, source in parser.extract_macros()}
    parser.close()
    return modules


@pytest.mark.parametrize("win64", [True, False])
def test_static_analysis_finds_no_error(addin, win64):
    environment = ConditionalCompilationEnvironment(compiler_constants={"Win64": win64})
    found = analyze_workbook(addin, conditional_compilation=environment)
    assert {"Formulas", "Launcher", "Repair", "ThisWorkbook"} <= set(found)
    assert [(name, d.message) for name in found for d in found[name] if d.severity.value == "error"] == []


def test_lines_fit_the_vba_editor(sources):
    lines = [line for source in sources.values() for line in source.splitlines()]
    assert max(map(len, lines)) <= 1023
    assert all(line.isascii() for line in lines)


@pytest.mark.parametrize("formula", CATALOGUE.values(), ids=CATALOGUE)
def test_names_obey_vba_and_excel(formula, sources):
    arguments = [a.name.lower() for a in formula.arguments]
    for name in formula.name.lower(), *arguments:
        assert VBA_NAME.fullmatch(name)
        assert not is_reserved_identifier(name)
        assert name not in TAKEN
    assert len({formula.name.lower(), *arguments}) == len(arguments) + 1  # VBA ignores case
    assert len(arguments) + sum(map(len, arguments)) <= 254  # beyond this the wizard breaks
    assert not CELL_ADDRESS.fullmatch(formula.name)
    assert formula.name not in EXCEL_FUNCTIONS
    assert "_" in formula.name  # the repair relies on it
    others = "\n".join(source for name, source in sources.items() if name != "Formulas")
    assert not re.search(rf'(Function |Sub |Const |VB_Name = "){formula.name}\b', others, re.IGNORECASE)


def test_only_the_formulas_show_in_excels_lists(sources):
    shown = [source for source in sources.values() if "Option Private Module" not in source]
    public = re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", "\n".join(shown), re.MULTILINE)
    assert public == list(CATALOGUE)


def test_the_wizard_has_a_category_and_help_on_every_argument(addin, sources):
    with zipfile.ZipFile(addin) as package:
        workbook = etree.fromstring(package.read("xl/workbook.xml"))
    groups = workbook.find("{*}functionGroups")
    assert [group.get("name") for group in groups] == ["fishxl", "fishxl: for templates only"]
    assert etree.QName(groups.getprevious()).localname == "sheets"  # the order that the schema demands
    helps = {name.get("name"): list(name.itertext()) for name in workbook.iterfind("{*}extLst//{*}definedName")}
    assert helps == {name: [a.help for a in formula.arguments] for name, formula in CATALOGUE.items()}

    for name, formula in CATALOGUE.items():
        category = int(groups.get("builtInGroupCount")) + (2 if formula.for_templates else 1)
        assert f'{name}.VB_ProcData.VB_Invoke_Func = " \\n{category}"' in sources["Formulas"]
        summary = re.search(rf'\b{name}\.VB_Description = "(.*)"', sources["Formulas"])[1].replace('""', '"')
        # The summary is whole, and something stands for each letter that is not ASCII.
        pattern = ".+".join(map(re.escape, re.split(r"[^ -~]+", formula.summary)))
        assert re.fullmatch(pattern, summary)


def test_the_package_is_an_addin_that_another_reader_opens(addin):
    with zipfile.ZipFile(addin) as package:
        assert b"application/vnd.ms-excel.addin.macroEnabled.main+xml" in package.read("[Content_Types].xml")
        assert package.testzip() is None
    settings = dict(CalamineWorkbook.from_path(addin).get_sheet_by_index(0).to_python())
    assert settings["xlwings"] == metadata.version("xlwings")


def test_the_dll_is_declared_as_the_installed_xlwings_declares_it(sources):
    def declarations(vba):
        found = re.findall(r'PtrSafe Function XLPyDLLActivateAuto Lib "(.+?)" \((.+)\) (As \w+)', vba)
        return {(dll, *re.findall(r"(By\w+) \w+ As (\w+)", parameters), to) for dll, parameters, to in found}

    stock = metadata.distribution("xlwings").locate_file("xlwings/xlwings.bas").read_text(encoding="latin-1")
    assert len(declarations(stock)) == 2
    assert declarations(sources["Launcher"]) == declarations(stock)
    assert "xlwings.serve('$(CLSID)')" in stock


def test_the_project_holds_no_compiled_code(addin):
    with zipfile.ZipFile(addin) as package, OleFileIO(package.read("xl/vbaProject.bin")) as project:
        assert project.openstream("VBA/_VBA_PROJECT").read() == b"\xcc\x61\xff\xff\0\0\0"
        assert [path for path in project.listdir() if path[-1].startswith("__SRP_")] == []
