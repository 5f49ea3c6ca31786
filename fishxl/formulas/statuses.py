"""Notices as the text that cells hold and pass to one another. No other module reads that text.

A check is ``OK``, starts with ``Warning:`` or ``Waiting:``, or else gives the cause of an error. Between a template's
cells it has a line for each finding, the gravest first, and a line may end in its notice's code in braces.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.errors import InputError
from fishxl.core.notices import Level, Notice, one_of_each_kind
from fishxl.core.series import series
from fishxl.formulas.cells import LONGEST_TEXT
from fishxl.words import CELL, SHEET, Audience, Table, render
from fishxl.words.phrases import as_opening, clause
from fishxl.words.rendering import WORDED, words

OK, WARNING, WAITING = "OK", "Warning: ", "Waiting: "
FIRST_FINDING, NOTHING_FOUND = 5, "Nothing was found."  # on the sheet Checks: its row, and its text when all is well
PIECES = 3  # the cells that a finding's sentence may run through

_PREFIXES = {Level.WARNING: WARNING, Level.WAITING: WAITING, Level.ERROR: ""}
_ALSO = " Also, "
_MOST_WARNINGS = 3
_CODE = re.compile(r" \{(\w+)\}$")
_MORE = re.compile(r" There (?:is|are) (\d+) more warnings?\.$")
# Users' own text is in quotes, and stays as it is.
_QUOTED = r'"[^"]*"'
_PLACE = re.compile(rf"{_QUOTED}|\b(?:sample|row|cell) (\d+)\b(?! of [A-Z])")
_ARGUMENT = re.compile(rf"{_QUOTED}|\b([a-z]+(?:_[a-z]+)+)\b")


def audience(where: object) -> Audience:
    """The reader of a template, from text such as ``rows=Samples!5;fish_weights=Fish!5;length=mm``."""
    tables, units = {}, {}
    for entry in str(where or "").split(";"):
        keys, _, value = entry.partition("=")
        sheet, is_table, row = value.rpartition("!")
        for key in keys.split(","):
            if is_table and row.isdecimal():
                tables["" if key == "rows" else key] = Table(sheet, int(row))
            elif value:
                units[key] = value.strip().lower()
    return Audience(SHEET.kind, tables, units)


def written(notices: Iterable[Notice], reader: Audience = SHEET) -> str:
    """Every finding, for another cell to ``read``."""
    lines = (_line(n) + (f" {{{n.code}}}" if n.code.isidentifier() else "") for n in _listed(notices, reader))
    return "\n".join(lines) or OK


def read(text: str) -> list[Notice]:
    """The findings in a check, with their levels and any codes. Their sentences stay as they are."""
    return [notice for line in text.split("\n") if line.strip() not in ("", OK) for notice in _findings(line)]


def is_warning(text: str) -> bool:
    return text.startswith(WARNING)


def brief(notices: Iterable[Notice], reader: Audience = SHEET) -> str:
    """A template's status: the most important finding, and how many more the sheet Checks has."""
    if not (listed := _listed(notices, reader)):
        return OK
    first, *others = listed
    more = f" {render(Notice('more_on_checks', facts={'count': len(others)}))}" if others else ""
    return _line(first) + more


def check(notices: Iterable[Notice], reader: Audience = CELL, unseen: int = 0) -> str:
    """The first finding that stops the answer; else the first few warnings, as no sheet lists them; else OK."""
    listed = _listed(notices, reader)
    if not listed or listed[0].level is not Level.WARNING:
        return _line(listed[0]) if listed else OK
    unseen += len(listed[_MOST_WARNINGS:])
    more = f" {render(Notice('more_warnings', facts={'count': unseen}))}" if unseen else ""
    first, *others = map(render, listed[:_MOST_WARNINGS])
    return WARNING + _ALSO.join([first, *(clause(text) + "." * text.endswith(".") for text in others)]) + more


def pieces(text: str, count: int = PIECES) -> list[str]:
    """Excel cuts longer text in a table's cell, so a sentence runs on through the cells beside it."""
    return [text[place * LONGEST_TEXT : (place + 1) * LONGEST_TEXT] for place in range(count)]


def findings(checks: ArrayLike) -> list[list[str]]:
    """The ``brief`` status, then each finding beside its level."""
    listed = _listed((notice for text in _texts(checks) if text for notice in read(text)), SHEET)
    rows = [[render(Notice(f"level_{notice.level.name.lower()}")), *pieces(render(notice))] for notice in listed]
    return [["status", *pieces(brief(listed))], *(rows or [["", *pieces("")]])]  # a lone row would fill a whole block


def status(checks: ArrayLike, sheets: ArrayLike | None = None, first_rows: ArrayLike | None = None) -> str:
    """One ``check`` of several, each placed on its sheet where it has a sheet and a first row."""
    texts = _texts(checks)
    names = np.full(len(texts), None) if sheets is None else np.ravel(np.asarray(sheets, dtype=object))
    rows = np.full(len(texts), np.nan) if first_rows is None else series("first_rows", first_rows)
    if not len(texts) == names.size == rows.size:
        raise InputError("status_sizes_differ")
    if ((rows < 1) | (rows % 1 > 0)).any():
        raise InputError("status_rows_not_whole")
    placed = [
        text if name is None or np.isnan(row) else _on_sheet(text, str(name), int(row))
        for text, name, row in zip(texts, names, rows, strict=True)
        if text is not None
    ]
    unseen = sum(int(more[1]) for text in set(placed) if (more := _MORE.search(text)))
    return check((notice for text in placed for notice in read(text)), unseen=unseen)


def _texts(checks: ArrayLike) -> Sequence[str | None]:
    texts = np.ravel(np.asarray(checks, dtype=object)).tolist()
    if not all(text is None or isinstance(text, str) for text in texts):
        raise InputError("status_of_a_number")
    return texts


def _listed(notices: Iterable[Notice], reader: Audience) -> list[Notice]:
    """Each finding once, in words. Those that stop the answer come first, in the order given."""
    once: dict[str, Notice] = {}
    for notice in sorted(one_of_each_kind(notices), key=lambda notice: notice.level is Level.WARNING):
        text = " ".join(render(notice, reader).split())
        if reader.kind == SHEET.kind:
            text = as_opening(text)
        code = notice.facts["first"].code if notice.code == "and_other_rows" else notice.code
        once.setdefault(text, replace(notice, code=code, place=None, facts={WORDED: text}))
    return list(once.values())


def _line(notice: Notice) -> str:
    return _PREFIXES[notice.level] + render(notice)


def _findings(line: str) -> Iterator[Notice]:
    level = next(level for level, prefix in _PREFIXES.items() if line.startswith(prefix))
    text, code = line.removeprefix(_PREFIXES[level]), _CODE.search(line)
    if code:
        yield Notice(code[1], level, facts={WORDED: text.removesuffix(code[0])})
    else:
        parts = _MORE.sub("", text).split(_ALSO) if level is Level.WARNING else [text]
        yield from (Notice("", level, facts={WORDED: part}) for part in parts)


def _on_sheet(text: str, sheet: str, first_row: int) -> str:
    """A check about a table that starts at that row of a sheet: "sample 4" becomes "row 11 of Samples"."""
    text = _ARGUMENT.sub(lambda found: words().names.get(found[1], found[0]), text)
    return _PLACE.sub(lambda found: f"row {int(found[1]) + first_row - 1} of {sheet}" if found[1] else found[0], text)
