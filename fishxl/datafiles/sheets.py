"""A file's cells before they have a meaning, and how many of them we accept."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fishxl.datafiles.remarks import Unreadable

MAX_FILE_MB = 20
MAX_UNPACKED_MB = 100
MAX_ROWS = 200_000
MAX_CELLS = 5_000_000
HEADER_ROWS, HEADER_COLUMNS = 100, 256  # the header is sought in this many filled rows, and columns

# Text has no spaces around it, and a blank is "".
Cell = str | float | bool | dt.date | dt.time | dt.timedelta

NOT_CALCULATED = "#NOT-CALCULATED!"
_ERROR = re.compile(r"#\S+[!?]|#N/?[ABDV]|Err:\d+|#{3,}")
_ROUGH = re.compile(r"\d{1,15}([.,]\d*)?|\.\d+", re.ASCII)
_WORDS = re.compile(r"(?![-+.,]?\d).")
_MISSING = re.compile(r"(?i)n[./]?[ad]\.?|nan|nat|null|nil|none|missing|unknown|no data|[-–—.?]+")


class Row(NamedTuple):
    line: int
    cells: list[Cell]


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a text file as split by one delimiter. `rows` gives the filled rows."""

    rows: Callable[[], Iterator[Row]]
    name: str = ""
    delimiter: str = ""


def check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise Unreadable("file_too_many_rows", most=MAX_ROWS)
    if cells > MAX_CELLS:
        raise Unreadable("file_too_many_cells", most=MAX_CELLS)


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))


def is_missing(cell: Cell) -> bool:
    """Whether the cell is blank, or says in one of the usual ways that there is no value."""
    return isinstance(cell, str) and (not cell or bool(_MISSING.fullmatch(cell)))


def is_words(cell: Cell) -> bool:
    """Whether the cell is text that does not even begin like a number."""
    return isinstance(cell, str) and bool(_WORDS.match(cell))


def as_text(cell: Cell) -> str:
    """A cell as a name, on one line and with nothing invisible."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    visible = re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufffe\uffff]", "", str(cell))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def rough_number(cell: Cell) -> float | None:
    """Good enough to tell what a column is like. Values are read with more care, in ``tidying``."""
    if isinstance(cell, str):
        return float(cell.replace(",", ".")) if _ROUGH.fullmatch(cell) else None
    return float(cell) if isinstance(cell, int | float) else None


def plain(text: str) -> str:
    """Without accents, and with full-width and raised characters made ordinary."""
    if text.isascii():
        return text
    parts = unicodedata.normalize("NFKD", text)
    return "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
