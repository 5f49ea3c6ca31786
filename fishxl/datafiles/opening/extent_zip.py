"""Measuring .xlsx, .xlsm and .ods workbooks, which are zipped XML."""

import io
import re
import zipfile
from functools import cache
from itertools import product
from typing import Self
from xml.parsers import expat

from fishxl.datafiles.opening.extent import Extent, add_sheet
from fishxl.datafiles.remarks import Unreadable
from fishxl.datafiles.sheets import MAX_UNPACKED_MB, NOT_CALCULATED


def zip_extents(data: bytes) -> list[Extent]:
    """The sheets of an .xlsx, .xlsm or .ods file, in order."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_MB * 10**6:
            raise Unreadable("file_too_large_unpacked", most=MAX_UNPACKED_MB)
        if archive.testzip():  # also proves that the sizes above are true
            raise zipfile.BadZipFile
        parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        extents: list[Extent] = []
        if "content.xml" in parts:
            _OdsScan(extents).run(archive, parts["content.xml"])
            return extents
        links = _Elements("Relationship").run(archive, parts["xl/_rels/workbook.xml.rels"]).found
        targets = {link["Id"]: link["Target"].lower().removeprefix("/").removeprefix("xl/") for link in links}
        for sheet in _Elements("sheet").run(archive, parts["xl/workbook.xml"]).found:
            _XlsxScan(add_sheet(extents)).run(archive, parts[f"xl/{targets[sheet['id']]}"])
        return extents


class _Scan:
    """Streams an XML part, so that its size does not matter. `text` is the latest run of text."""

    text = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str) -> None: ...

    def run(self, archive: zipfile.ZipFile, part: str) -> Self:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self._keep
        with archive.open(part) as stream:
            while chunk := stream.read(2**20):
                parser.Parse(chunk)
        return self

    def _keep(self, text: str) -> None:
        self.text = text.strip() or self.text


def _local(name: str) -> str:
    return name.rpartition(":")[2]


class _Elements(_Scan):
    def __init__(self, tag: str) -> None:
        self.tag = tag
        self.found: list[dict[str, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == self.tag:
            self.found.append({_local(name): value for name, value in attributes.items()})


class _XlsxScan(_Scan):
    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.row = self.column = -1
        self.kind: str | None = None
        self.formula = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = _local(tag)
        if tag == "c":
            self.kind, self.formula, self.text = attributes.get("t"), False, ""
            self.column += 1
            if address := attributes.get("r"):
                letters = address.rstrip("0123456789")
                self.row, self.column = int(address[len(letters) :]) - 1, _column_index(letters)
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag in ("v", "is"):
            self.extent.reach(self.row, self.column)

    def end(self, tag: str) -> None:
        tag = _local(tag)
        if tag == "f":
            self.formula, self.text = True, ""
        elif tag == "c" and self.kind == "e":
            self.extent.add_error(self.row, self.column, self.text)
        elif tag == "c" and self.formula and not self.text and self.kind != "str":
            self.extent.add_error(self.row, self.column, NOT_CALCULATED)


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((int(letter, 36) - 9) * 26**place for place, letter in enumerate(reversed(letters))) - 1


class _OdsScan(_Scan):
    """One element may stand for many equal rows or cells, so a place is a range of each."""

    CELLS = ("table:table-cell", "table:covered-table-cell")

    def __init__(self, extents: list[Extent]) -> None:
        self.extents = extents
        self.rows = self.columns = range(0)
        self.error = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in self.CELLS:
            self.columns = _following(self.columns, attributes.get("table:number-columns-repeated", "1"))
            self.error = attributes.get("calcext:value-type") == "error"
            if any(name.endswith(("value", "value-type", "formula")) for name in attributes):
                self.extents[-1].reach(self.rows[-1], self.columns[-1])
        elif tag == "table:table-row":
            self.rows = _following(self.rows, attributes.get("table:number-rows-repeated", "1"))
            self.columns = range(0)
        elif tag == "table:table":
            add_sheet(self.extents)
            self.rows = range(0)

    def end(self, tag: str) -> None:
        if self.error and tag in self.CELLS:
            for row, column in product(self.rows, self.columns):
                self.extents[-1].add_error(row, column, self.text)


def _following(span: range, count: str) -> range:
    return range(span.stop, span.stop + int(count))
