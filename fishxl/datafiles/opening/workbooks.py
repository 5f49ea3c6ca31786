"""The sheets of an .xlsx, .xlsm, .xls or .ods workbook."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from xml.parsers.expat import ExpatError

from pyopenvba.exceptions import CFBError  # type: ignore[import-untyped]
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from fishxl.datafiles.opening.extent import Extent
from fishxl.datafiles.opening.extent_xls import xls_extents
from fishxl.datafiles.opening.extent_zip import zip_extents
from fishxl.datafiles.remarks import Unreadable
from fishxl.datafiles.sheets import Cell, Row, Sheet

_MEASURERS = {b"PK\x03\x04": zip_extents, b"\xd0\xcf\x11\xe0": xls_extents}
_DAMAGE = (CalamineError, CFBError, ExpatError, zipfile.BadZipFile, zlib.error, struct.error)


def is_workbook(data: bytes) -> bool:
    return data[:4] in _MEASURERS


def workbook_sheets(data: bytes) -> list[Sheet]:
    with _refusing_damage():
        extents = _MEASURERS[data[:4]](data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            Sheet(partial(_rows, book, sheet.name, extent), name=sheet.name)
            for sheet, extent in zip(book.sheets_metadata, extents, strict=True)
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]


def _rows(book: CalamineWorkbook, name: str, extent: Extent) -> Iterator[Row]:
    with _refusing_damage():
        sheet = book.get_sheet_by_name(name)
        if sheet.start is None:
            return
        # iter_rows starts at the first row of the sheet, but at its first filled column.
        margin: list[Cell] = [""] * sheet.start[1]
        for index, values in enumerate(sheet.iter_rows()):
            cells = margin + [value.strip() if isinstance(value, str) else value for value in values]
            for column, error in extent.errors.get(index, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = error
            if cells.count("") < len(cells):
                yield Row(index + 1, cells)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in calamine's Rust code is no Exception, and its class cannot be imported.
        panic = type(error).__name__ == "PanicException"
        if panic or isinstance(error, (*_DAMAGE, ValueError, LookupError, OSError, EOFError, RuntimeError)):
            raise Unreadable("file_damaged") from None
        raise
