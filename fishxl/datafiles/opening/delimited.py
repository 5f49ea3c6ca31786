"""Splitting text into cells."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from fishxl.datafiles.remarks import Unreadable
from fishxl.datafiles.sheets import MAX_CELLS, Cell, Row, Sheet, check_size

_DELIMITERS = "\t;,| "
_MAX_LINES = 1_100_000  # a spreadsheet may save all of its 1,048,576 rows, empty ones too
_LONGEST_LINE = 100_000


def text_sheets(text: str) -> list[Sheet]:
    """The text as each possible delimiter splits it. The header shows which of them is right."""
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        check_size(_MAX_LINES, 0)
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table|meta|head)", text):
        raise Unreadable("file_is_a_web_page")
    delimiters = _DELIMITERS
    if declared := re.match(r'(?i)"?sep=([^\w\r\n"])[^\r\n]*', text):
        delimiters, text = declared[1], text[declared.end() :]
    return [Sheet(partial(_rows, text, delimiter), delimiter=delimiter) for delimiter in delimiters]


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text, delimiter), delimiter=delimiter, skipinitialspace=True)
    line, size = 1, 0
    try:
        for fields in reader:
            if reader.line_num > line and any(_holds_a_row(field, delimiter, fields) for field in fields):
                raise Unreadable("file_open_quote", line)
            cells: list[Cell] = list(map(str.strip, fields))
            if any(cells):
                if (size := size + len(cells)) > MAX_CELLS:
                    check_size(0, size)
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise Unreadable("file_open_quote", line) from None


def _lines(text: str, delimiter: str) -> Iterator[str]:
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if len(line) > _LONGEST_LINE:
            raise Unreadable("file_long_line", number, most=_LONGEST_LINE)
        yield line.replace("\t", " ").strip() + "\n" if delimiter == " " else line


def _holds_a_row(field: str, delimiter: str, fields: list[str]) -> bool:
    """Tell rows that a stray quotation mark swallowed from a remark of several lines."""
    return any(
        line.count(delimiter) >= max(1, len(fields) - 1) and re.search(r"\d", line) for line in field.split("\n")[1:]
    )
