"""The add-in's VBA: the files in ``vba/``, and two modules made from the catalogue."""

from importlib import resources

from fishxl.formulas import CATALOGUE, END_OF_COLUMN, Formula
from fishxl.formulas.ranges import MOST_CELLS
from fishxl.hosts.excel.settings import PYTHON_OPTIONS

# Excel numbers a workbook's own function categories on from the built-in ones.
BUILT_IN_CATEGORIES = 19
CATEGORIES = "fishxl", "fishxl: for templates only"

_IN_ASCII = str.maketrans({"−": "-", "×": "x", "·": "*", "²": "^2"})


def vba_modules(xlwings_version: str) -> dict[str, str]:
    """Each module's source by its name, with Windows line ends."""
    modules = {"Formulas": _formulas_module(), "Catalogue": _catalogue_module()}
    for file in sorted((resources.files(__package__) / "vba").iterdir(), key=lambda file: file.name):
        modules[file.name.partition(".")[0]] = (
            file.read_text(encoding="ascii")
            .replace("{xlwings}", xlwings_version)
            .replace("{python_options}", " ".join(PYTHON_OPTIONS))
        )
    return {name: source.replace("\n", "\r\n") for name, source in modules.items()}


def _formulas_module() -> str:
    return "\n".join(['Attribute VB_Name = "Formulas"\nOption Explicit\n', *map(_wrapper, CATALOGUE.values())])


def _wrapper(formula: Formula) -> str:
    name = formula.name
    parameters = ", ".join(f"Optional {a.name}" if a.optional else a.name for a in formula.arguments)
    arguments = ", ".join(a.name for a in formula.arguments)
    return (
        f"Public Function {name}({parameters}) As Variant\n"
        f"Attribute {name}.VB_Description = {_literal(formula.summary)}\n"
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{BUILT_IN_CATEGORIES + 1 + formula.for_templates}"\n'
        f'    {name} = CallPython("{name}", Array({arguments}))\n'
        "End Function\n"
    )


def _catalogue_module() -> str:
    lines = [
        'Attribute VB_Name = "Catalogue"',
        "Option Explicit",
        "Option Private Module",
        f"Public Const END_OF_COLUMN As String = {_literal(END_OF_COLUMN)}",
        f"Public Const WHOLE_COLUMN_ROWS As Long = {MOST_CELLS}",
        "Public Function FormulaNames() As String",
        "    Static joined As String",
        '    If joined = "" Then',
        *(f'        joined = joined & " {name}"' for name in CATALOGUE),
        "    End If",
        "    FormulaNames = Mid$(joined, 2)",
        "End Function",
    ]
    return "\n".join(lines) + "\n"


def _literal(text: str) -> str:
    """A VBA string. VBA source is not Unicode, so only ASCII reads the same on every Windows."""
    plain = text.translate(_IN_ASCII).encode("ascii", "ignore").decode()
    return '"' + plain[:255].replace('"', '""') + '"'
