"""The templates as the code builds them, and edits to them."""

import re
import tempfile
import zipfile
from functools import cache
from pathlib import Path

import openpyxl

from fishxl.hosts.headless import recalculate
from fishxl.templates import RECORDS
from fishxl.workbooks.example import remains
from fishxl.workbooks.saved import Saved
from tests.support import TEMPLATES

NAMES = sorted(path.stem for path in TEMPLATES.glob("*.xlsx"))
_FOLDER = tempfile.TemporaryDirectory()


@cache
def path(name):
    """The calculated example."""
    file = Path(_FOLDER.name, f"{name}.xlsx")
    file.write_bytes(recalculate(RECORDS[name].example()).to_bytes())
    return file


def edited(name, cells=None, /, **names):
    return recalculate(path(name), {**(cells or {}), **names})


@cache
def example(name):
    return edited(name)


@cache
def opened(name):
    return openpyxl.load_workbook(path(name))


def data_sheets(name):
    """The sheets that the committed template reads through names that grow."""
    with zipfile.ZipFile(TEMPLATES / f"{name}.xlsx") as file:
        outline = file.read("xl/workbook.xml").decode()
    return list(dict.fromkeys(re.findall(r"\"_all_\w+\">INDEX\('?([^'!]+)", outline)))


def cleared(name):
    """Changes that leave the workbook as Clear the example does."""
    left = remains(Saved(path(name)))
    areas = [area for table in left.tables for area in table.areas] + [value.cell for value in left.values]
    return dict.fromkeys(str(area) for area in (*areas, left.record))


def findings(book):
    """The sentences on the sheet Checks."""
    return " ".join(text for [text] in book.value("Checks!B5:B28") if text)


def inputs(name):
    """The filled yellow cells, as references."""
    return [
        f"'{sheet.title}'!{cell.coordinate}"
        for sheet in opened(name)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None and cell.fill.fgColor.rgb == "FFFFF8DC"
    ]


def on_show(book):
    """The calculated cells that a user looks at."""
    return {place: value for place, value in book.formula_cells.items() if place[0] != "Workings"}
