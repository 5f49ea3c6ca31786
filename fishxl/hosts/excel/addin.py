"""The file ``fishxl.xlam``: making one, and reading one back."""

import io
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path

from lxml import etree
from lxml.builder import ElementMaker
from pyopenvba import ExcelFile  # type: ignore[import-untyped]
from pyopenvba.cfb import CFB  # type: ignore[import-untyped]
from pyopenvba.exceptions import PyOpenVBAError  # type: ignore[import-untyped]

from fishxl.formulas import CATALOGUE, Formula
from fishxl.hosts.excel import ribbon
from fishxl.hosts.excel.modules import BUILT_IN_CATEGORIES, CATEGORIES, vba_modules
from fishxl.hosts.excel.settings import Settings

FILE_NAME = "fishxl.xlam"

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_ARGUMENT_HELP_EXTENSION = "{8193D73E-4604-4355-AFF4-8A2333D13BE4}"
_SETTINGS_PART = "xl/worksheets/sheet1.xml"
_VBA_PART = "xl/vbaProject.bin"
# [MS-OVBA] 2.3.4.1: a version of 0xFFFF and no cache, so that every Excel compiles the source afresh.
_NO_COMPILED_CODE = bytes.fromhex("CC61 FFFF 00 0000")
_main = ElementMaker(namespace=_MAIN, nsmap={None: _MAIN})
_x14 = ElementMaker(namespace=_X14, nsmap={"x14": _X14})
_dublin_core = ElementMaker(namespace=_DUBLIN_CORE, nsmap={"dc": _DUBLIN_CORE})


@dataclass(frozen=True)
class Addin:
    """An add-in that fishxl built."""

    settings: Settings
    modules: dict[str, str]

    def has_current_code(self) -> bool:
        # ``endswith``, because the workbook's own module gets a header when it is stored.
        wanted = vba_modules(self.settings.xlwings)
        return all(self.modules.get(name, "").endswith(source) for name, source in wanted.items())


def make_addin(settings: Settings) -> bytes:
    """The whole add-in. It carries its settings, so replacing this one file is a whole upgrade."""
    edits: dict[str, Callable[[etree._Element], None]] = {
        "_rels/.rels": _link_ribbon,
        "xl/workbook.xml": _add_wizard_help,
        "docProps/core.xml": _describe,
        _SETTINGS_PART: lambda sheet: _add_settings(sheet, settings),
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(_with_vba(settings)) as source, zipfile.ZipFile(packed, "w") as target:
        for part in source.infolist():
            data = source.read(part)
            if part.filename in edits:
                root = etree.fromstring(data)
                edits[part.filename](root)
                data = _serialized(root)
            elif part.filename == _VBA_PART:
                data = _without_compiled_code(data)
            target.writestr(part, data)
        target.writestr(zipfile.ZipInfo(ribbon.PART), _serialized(ribbon.ribbon()))
    return packed.getvalue()


def read_addin(path: Path) -> Addin | None:
    """``None`` if the file is damaged, unreadable or not one of ours."""
    try:
        with zipfile.ZipFile(path) as package:
            sheet = etree.fromstring(package.read(_SETTINGS_PART))
        settings = Settings(**dict(tuple(row.itertext()) for row in sheet.iter(f"{{{_MAIN}}}row")))
        with ExcelFile(path) as workbook:
            return Addin(settings, workbook.vba_modules())
    except (
        *(OSError, zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, PyOpenVBAError),
        *(KeyError, TypeError, ValueError),  # a sound workbook without our settings
    ):
        return None


def _serialized(root: etree._Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def _link_ribbon(relationships: etree._Element) -> None:
    etree.SubElement(
        relationships, relationships[0].tag, Id="fishxlRibbon", Type=ribbon.RELATIONSHIP, Target=ribbon.PART
    )


def _with_vba(settings: Settings) -> io.BytesIO:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        with ExcelFile.create_new(path) as workbook:
            project = workbook.vba_project()
            project.delete_module("Module1")
            for name, source in vba_modules(settings.xlwings).items():
                if name in workbook.module_names():
                    workbook.set_module(name, source)
                else:
                    project.add_module(name, source)
            workbook.save()
        return io.BytesIO(path.read_bytes())


def _without_compiled_code(project: bytes) -> bytes:
    storage = CFB.from_bytes(project)
    storage.write_stream_in_storage("VBA", "_VBA_PROJECT", _NO_COMPILED_CODE)
    return storage.to_bytes()


def _add_wizard_help(workbook: etree._Element) -> None:
    """Write the categories and the argument help where Excel itself saves them."""
    ours = (_main.functionGroup(name=name) for name in CATEGORIES)
    groups = _main.functionGroups(*ours, builtInGroupCount=str(BUILT_IN_CATEGORIES))
    workbook.find(f"{{{_MAIN}}}sheets").addnext(groups)
    names = _x14.definedNames(*map(_argument_help, CATALOGUE.values()))
    workbook.find(f"{{{_MAIN}}}extLst").insert(0, _main.ext(names, uri=_ARGUMENT_HELP_EXTENSION))


def _argument_help(formula: Formula) -> etree._Element:
    helps = [_x14.argumentDescription(a.help, index=str(i)) for i, a in enumerate(formula.arguments)]
    return _x14.definedName(_x14.argumentDescriptions(*helps, count=str(len(helps))), name=formula.name)


def _describe(properties: etree._Element) -> None:
    properties[:] = [_dublin_core.title("fishxl"), _dublin_core.description("Fisheries formulas")]


def _add_settings(sheet: etree._Element, settings: Settings) -> None:
    rows = sheet.find(f"{{{_MAIN}}}sheetData")
    for number, pair in enumerate(asdict(settings).items(), start=1):
        cells = [
            _main.c(_main("is", _main.t(text)), r=f"{column}{number}", t="inlineStr")
            for column, text in zip("AB", pair, strict=True)
        ]
        rows.append(_main.row(*cells, r=str(number)))
    sheet.find(f"{{{_MAIN}}}dimension").set("ref", f"A1:B{len(rows)}")
