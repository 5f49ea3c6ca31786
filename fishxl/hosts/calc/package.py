"""The extension file, made from the catalogue."""

import io
import json
import sys
import zipfile
import zlib
from collections.abc import Sequence
from html import escape
from pathlib import Path

from fishxl._version import __version__
from fishxl.files import FileError, write_atomically
from fishxl.formulas import CATALOGUE, END_OF_COLUMN, Formula
from fishxl.hosts.calc.extension import MENU_SERVICE, SENTENCES, SERVICE, SPREADSHEET
from fishxl.hosts.findings import reinstall
from fishxl.hosts.menu import ACTIONS, Item, new_items

IDENTIFIER = "org.fishxl.calc"
_HERE = Path(__file__).parent
_PACKAGE = "pythonpath/fishxl_calc"
_ROWS = "sequence< sequence< any > >"
# Calc takes no new category, so the formulas that only serve templates are kept out of Add-in in another of its own.
_CATEGORIES = {False: "Add-In", True: "Information"}


def build(directory: Path) -> Path:
    """Write ``fishxl.oxt`` into ``directory``. It records the Python that is running now."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in {**_parts(), "description.xml": _description()}.items():
            archive.writestr(name, text)
    path = directory / "fishxl.oxt"
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"Cannot make the folder {directory}: {error.strerror}. Choose another.") from None
    write_atomically(path, buffer.getvalue())
    return path


def version() -> str:
    """fishxl's version and a checksum, which changes with the formulas, the code and the Python."""
    return f"{__version__}.{zlib.crc32(json.dumps(_parts(), sort_keys=True).encode())}"


def _parts() -> dict[str, str]:
    files = {name: _HERE / "static" / name for name in ("META-INF/manifest.xml", "services.components", "Jobs.xcu")}
    files |= {f"{_PACKAGE}/{path.name}": path for path in (_HERE / "extension").glob("*.py")}
    settings = {
        "python": sys.executable,
        "formulas": {name: _where_blank_is_zero(formula) for name, formula in CATALOGUE.items()},
        "end_of_column": END_OF_COLUMN,
        "cure": reinstall("calc"),
    }
    return {
        **{name: path.read_text(encoding="utf-8") for name, path in files.items()},
        f"{_PACKAGE}/settings.json": json.dumps(settings),
        "entry.py": "from fishxl_calc.component import g_ImplementationHelper\n",
        "formulas.idl": _interface(),
        "CalcAddIns.xcu": _wizard_help(),
        "Addons.xcu": _menu(),
    }


def _where_blank_is_zero(formula: Formula) -> list[int]:
    """The positions of the arguments that mean the same when they are blank as when they are 0."""
    return [i for i, each in enumerate(formula.arguments) if each.optional and (each.zero_omits or each.default == 0)]


def _description() -> str:
    return (
        '<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{version()}"/>'
        '<display-name><name lang="en">fishxl</name></display-name></description>'
    )


def _interface() -> str:
    methods = "".join(map(_method, CATALOGUE.values()))
    return f"module org {{ module fishxl {{ interface XFormulas {{\n{methods}}}; }}; }};\n"


def _method(formula: Formula) -> str:
    """Calc takes an argument of type ``any`` as optional, and any other as required.

    Python cannot give Calc an array through ``any``, so a formula that may return one always does.
    """
    parameters = ["[in] com::sun::star::beans::XPropertySet document"] + [
        f"[in] {'any' if argument.optional else _ROWS} a{index}" for index, argument in enumerate(formula.arguments)
    ]
    return f"{'any' if formula.name in SENTENCES else _ROWS} {formula.name}({', '.join(parameters)});\n"


def _wizard_help() -> str:
    functions = "\n".join(map(_function_help, CATALOGUE.values()))
    return _configuration("CalcAddIns", _group("AddInInfo", _node(SERVICE, _group("AddInFunctions", functions))))


def _function_help(formula: Formula) -> str:
    parameters = "".join(
        _node(f"a{index}", DisplayName=argument.name, Description=argument.help)
        for index, argument in enumerate(formula.arguments)
    )
    return _node(
        formula.name,
        _group("Parameters", parameters),
        DisplayName=formula.name,
        CompatibilityName=formula.name,
        Description=f"For fishxl's templates. {formula.summary}" if formula.for_templates else formula.summary,
        Category=_CATEGORIES[formula.for_templates],
    )


def _menu() -> str:
    """A menu in Calc's menu bar. LibreOffice puts its entries in the order of their names."""

    def entries(items: Sequence[Item]) -> str:
        return "".join(
            _node(f"m{number:02}", Title=_with_key(item), URL=f"service:{MENU_SERVICE}?{item.id}")
            for number, item in enumerate(items, 1)
        )

    new = _node("m00", _group("Submenu", entries(new_items())), Title="~New")
    menu = _node(MENU_SERVICE, _group("Submenu", new + entries(ACTIONS)), Title="fishx~l", Context=SPREADSHEET)
    return _configuration("Addons", _group("AddonUI", _group("OfficeMenuBar", menu)))


def _with_key(item: Item) -> str:
    return item.label.replace(item.key, f"~{item.key}", 1) if item.key else item.label


def _configuration(name: str, content: str) -> str:
    return (
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"'
        f' oor:name="{name}" oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _group(name: str, children: str) -> str:
    return f'<node oor:name="{name}">{children}</node>'


def _node(name: str, children: str = "", **texts: str) -> str:
    properties = ""
    for key, text in texts.items():
        language = "" if key in ("URL", "Context", "Category") else ' xml:lang="en-US"'
        properties += f'<prop oor:name="{key}"><value{language}>{escape(text)}</value></prop>'
    return f'<node oor:name="{name}" oor:op="replace">{properties}{children}</node>'
