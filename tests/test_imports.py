"""Imports point one way."""

import ast
import graphlib
import subprocess
import sys

from tests.support import ROOT

MAY_IMPORT = {
    "_version": set(),
    "_interrupt": set(),
    "files": set(),
    "core": set(),
    "words": {"core", "_version"},
    "api": {"core", "words", "datafiles", "files"},
    "_help": {"formulas"},
    "__init__": {"_interrupt", "api", "core", "_help", "_version"},
    "r": {"__init__", "formulas", "core", "words"},
    "formulas": {"api", "core", "words"},
    "udfs": {"formulas"},
    "datafiles": {"core", "words", "files"},
    "hosts": {"core", "words", "formulas", "templates", "udfs", "files", "_version"},
    "workbooks": {"core", "words", "templates", "hosts", "datafiles", "formulas", "files"},
    "menu": {"workbooks", "core", "words", "templates", "hosts", "datafiles", "formulas", "files", "_version"},
    "templates": {"formulas", "core", "words", "datafiles", "files"},
    "commands": {
        "r",
        "workbooks",
        "__init__",
        "core",
        "words",
        "templates",
        "hosts",
        "datafiles",
        "formulas",
        "files",
        "_version",
    },
    "cli": {"_interrupt", "templates", "commands", "hosts", "_version"},
    "__main__": {"cli"},
}
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "fishxl").rglob("*.py")
}


def imports(module):
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            named = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in named)


GRAPH = {module: set(imports(module)) & set(FILES) for module in FILES}


def layer(module):
    return [*module.split("."), "__init__"][1]


def test_each_layer_imports_only_those_below_it():
    pairs = [(module, used) for module in GRAPH for used in GRAPH[module] if layer(module) != layer(used)]
    assert pairs
    assert [(module, used) for module, used in pairs if layer(used) not in MAY_IMPORT[layer(module)]] == []


def test_there_is_no_circle():
    assert len(list(graphlib.TopologicalSorter(GRAPH).static_order())) == len(FILES)


def test_the_first_formula_waits_for_nothing_that_it_does_not_use():
    code = "import sys, fishxl.udfs as u; u.BH_YPR(0.5, 1.1, 0.37, 286, 1, 0.4); print(*sys.modules)"
    loaded = set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split())
    assert "scipy.special" in loaded
    assert not loaded & {"scipy.optimize", "scipy.stats", "scipy.integrate", "formualizer", "xlsxwriter", "pyopenvba"}
