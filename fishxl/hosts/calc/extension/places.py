"""The cells that a reference in a formula stands for."""

from __future__ import annotations

import re
from typing import Any

_ADDRESS = re.compile(
    r"""
    (?: \$? (?: (?P<sheet> \w+ ) | '(?P<quoted> (?:[^']|'')+ )' ) \. )?
    (?P<cells> \$?[A-Z]{1,3}\$?\d+ (?: : \$?[A-Z]{1,3}\$?\d+ )? | \$?[A-Z]{1,3} : \$?[A-Z]{1,3} | \$?\d+ : \$?\d+ )
    """,
    re.VERBOSE,
)
# How a template reads its data: whole columns, between the rows that two cells give.
GROWING = re.compile(
    r"""
    INDEX\( (?P<columns> (?P<sheet> \$ (?: \w+ | '(?:[^']|'')+' ) ) \. (?P<left> \$[A-Z]+ ) : (?P<right> \$[A-Z]+ ) )
    ; (?P<first> [^;()]+ ) (?: ;1 )? \) : INDEX\( (?P=columns) ; (?P<last> [^;()]+ ) (?: ; [^;()]+ )? \)
    """,
    re.VERBOSE,
)


def area(document: Any, sheet: Any, address: str) -> Any:
    """The cells at an address that is written on ``sheet``, or None if the text is no address in this workbook."""
    match = _ADDRESS.fullmatch(address)
    if match is None:
        return None
    if name := match["sheet"] or (match["quoted"] or "").replace("''", "'"):
        if not document.Sheets.hasByName(name):
            return None
        sheet = document.Sheets.getByName(name)
    return None if sheet is None else sheet.getCellRangeByName(match["cells"])


def cells_in(address: str) -> str:
    """An address without its sheet, or nothing if the text is no address."""
    match = _ADDRESS.fullmatch(address)
    return match["cells"] if match else ""


def defined_name(document: Any, sheet: Any, name: str) -> Any:
    """The name as it is defined for the sheet, or else for the workbook, or else None."""
    for names in sheet.NamedRanges, document.NamedRanges:
        if names.hasByName(name):
            return names.getByName(name)
    return None


def address(row: int, column: int) -> str:
    """Such as B7, from a row and a column that are counted from 0."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return f"{letters}{row + 1}"
