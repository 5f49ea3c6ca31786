"""Reading cells, formulas, names and tables from an .xlsx file, a row at a time."""

import math
import re
from collections.abc import Iterator
from datetime import datetime
from io import BytesIO

from lxml import etree

from fishxl.core.units import DAY_ZERO
from fishxl.hosts.headless.book.addresses import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Movable,
    Place,
    column_number,
    parse_area,
)
from fishxl.hosts.headless.book.dates import serial_number
from fishxl.hosts.headless.book.model import (
    MAX_CELLS,
    MAX_FORMULA_CELLS,
    WHAT_IF,
    CellFormula,
    Error,
    Name,
    Sheet,
    Table,
    Value,
    Workbook,
)
from fishxl.hosts.headless.xlsx.package import Element, Package, relationship_id

_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")
_TRUE = ("1", "true")


def read_workbook(package: Package) -> Workbook:
    with package.reading():
        book = _read_outline(package)
        _check_size(package, book)
        strings = [
            _text(item)
            for part in package.related(package.main, "sharedStrings")
            if part in package  # R's openxlsx lists it even where it writes none
            for item in _stream(package.read(part), "{*}si")
        ]
        for sheet in book.sheets.values():
            _SheetReader(book, sheet, strings).read(package.read(sheet.part))
            book.tables.update(_table(package.xml(part), sheet) for part in package.related(sheet.part, "table"))
    if sum(each.block.size if each.block else 1 for each in book.formulas.values()) > MAX_FORMULA_CELLS:
        raise package.too_large(f"{MAX_FORMULA_CELLS:,} formula cells")
    _take_array_results(book)
    if any(each.get("fullCalcOnLoad") in _TRUE for each in package.xml(package.main).iterfind("{*}calcPr")):
        book.saved.clear()  # a program that cannot calculate writes zeros, and asks for this
    return book


def _read_outline(package: Package) -> Workbook:
    root = package.xml(package.main)
    book = Workbook(dates_from_1904=any(each.get("date1904") in _TRUE for each in root.iterfind("{*}workbookPr")))
    targets = {each.id: each for each in package.relationships(package.main)}
    tabs = root.findall("{*}sheets/{*}sheet")
    for tab in tabs:
        name, link = unescaped(tab.attrib["name"]), relationship_id(tab)
        if link and (target := targets[link]).kind == "worksheet":  # Excel 95's module sheets have no link
            book.sheets[name.lower()] = Sheet(name, target.target)
    for each in root.iterfind("{*}definedNames/{*}definedName"):
        label, index = each.attrib["name"], each.get("localSheetId")
        scope = unescaped(tabs[int(index)].attrib["name"]) if index else ""
        visible = each.get("hidden") not in _TRUE and not label.startswith("_xl")
        text = (each.text or "#REF!").strip().removeprefix("=")
        book.names[scope.lower(), label.lower()] = Name(label, text, scope, visible)
    return book


def _check_size(package: Package, book: Workbook) -> None:
    """Count tags in the raw XML, so that a workbook past the limits is refused before any is parsed."""
    cells = formulas = 0
    for sheet in book.sheets.values():
        data = package.read(sheet.part)
        cells += sum(map(data.count, (b"<c ", b"<c>", b":c ")))
        formulas += sum(map(data.count, (b"<f ", b"<f>", b":f ")))
        if cells > MAX_CELLS:
            raise package.too_large(f"{MAX_CELLS:,} cells")
        if formulas > MAX_FORMULA_CELLS:
            raise package.too_large(f"{MAX_FORMULA_CELLS:,} formula cells")


def _take_array_results(book: Workbook) -> None:
    for formula in book.formulas.values():
        for sheet, row, column in formula.block.places() if formula.block else ():
            if (value := book.sheet(sheet).constants[column].pop(row, None)) is not None:
                book.saved[sheet, row, column] = value


class _SheetReader:
    def __init__(self, book: Workbook, sheet: Sheet, strings: list[str]) -> None:
        self._book, self._sheet, self._strings = book, sheet, strings
        self._shared: dict[str, tuple[Place, Movable]] = {}

    def read(self, data: bytes) -> None:
        row = 0
        for element in _stream(data, "{*}row", "{*}mergeCell"):
            if element.tag.endswith("mergeCell"):
                self._sheet.merged.append(_area(self._sheet, element.attrib["ref"]))
            else:
                row = int(element.get("r") or row + 1)
                self._sheet.hides_rows |= element.get("hidden") in _TRUE
                self._read_row(element, row)

    def _read_row(self, element: Element, row: int) -> None:
        column = 0
        for cell in element.iterchildren("{*}c"):
            name = cell.get("r")
            column = column_number(name.rstrip("0123456789")) if name else column + 1
            if not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
                raise ValueError("a cell lies outside the sheet")
            self._read_cell(cell, row, column)

    def _read_cell(self, cell: Element, row: int, column: int) -> None:
        value: Value = None
        formula = None
        for child in cell:
            tag = child.tag
            if tag.endswith("}v") and (child.text is not None or cell.get("t") == "str"):
                try:
                    value = self._value(cell.get("t", "n"), child.text or "")
                except (LookupError, ValueError):
                    if formula is None:  # a formula's result can be worked out again
                        raise
            elif tag.endswith("}is"):
                value = _text(child)
            elif tag.endswith("}f") and (child.text or child.get("t") in ("shared", "dataTable")):
                formula = child
        if formula is not None:
            place = self._sheet.name, row, column
            self._book.formulas[place] = self._formula(formula, place, spills="cm" in cell.attrib)
            if value is not None:
                self._book.saved[place] = value
        elif value is not None:
            self._sheet.constants[column][row] = value

    def _value(self, kind: str, text: str) -> Value:
        match kind:
            case "n":
                number = float(text)
                return number if math.isfinite(number) else Error("#NUM!")
            case "s":
                return self._strings[int(text)]
            case "b":
                return text in _TRUE
            case "e":
                return Error(text)
            case "d":
                moment = datetime.fromisoformat(text if "-" in text else f"{DAY_ZERO.date()}T{text.lstrip('T')}")
                return serial_number(moment, self._book.dates_from_1904 and "-" in text)
        return unescaped(text)

    def _formula(self, element: Element, place: Place, spills: bool) -> CellFormula:
        text, kind = unescaped(element.text or "").removeprefix("="), element.get("t")
        if kind in ("array", "dataTable"):
            block = _area(self._sheet, element.get("ref") or Area.at(place).a1)
            return CellFormula(text or WHAT_IF, Area.at(place, len(block.rows), len(block.columns)), spills)
        if kind != "shared":
            return CellFormula(text)
        if text:
            self._shared[element.get("si")] = place, Movable(text)
            return CellFormula(text)
        origin, movable = self._shared[element.get("si")]
        return CellFormula(movable.moved(place[1] - origin[1], place[2] - origin[2]), shared_from=origin)


def _stream(data: bytes, *tags: str) -> Iterator[Element]:
    """The elements with these tags, each dropped from memory once it has been used."""
    events = etree.iterparse(
        BytesIO(data), tag=tags, resolve_entities="internal", remove_comments=True, remove_pis=True
    )
    for _, element in events:
        yield element
        element.clear()
        while element.getprevious() is not None:
            del element.getparent()[0]


def _table(root: Element, sheet: Sheet) -> tuple[str, Table]:
    columns = [unescaped(each.attrib["name"]).lower() for each in root.iterfind("{*}tableColumns/{*}tableColumn")]
    header_rows, total_rows = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
    table = Table(_area(sheet, root.attrib["ref"]), columns, header_rows, total_rows)
    return root.attrib["displayName"].lower(), table


def _area(sheet: Sheet, reference: str) -> Area:
    if area := parse_area(sheet.name, reference):
        return area
    raise ValueError(f"{reference} is not a range")


def _text(item: Element) -> str:
    """A string's runs joined, without the phonetic guides that may follow them."""
    runs = (run.text or "" for run in item.iter("{*}t") if not run.getparent().tag.endswith("rPh"))
    return unescaped("".join(runs))


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
