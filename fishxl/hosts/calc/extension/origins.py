"""What an argument's text can deliver, as far as that is known without calculating.

Nothing here may read a formula's result: that would start a calculation inside the one that is running.
"""

from __future__ import annotations

import re
from collections.abc import Set
from typing import Any

from . import FORMULA_CELLS, places, syntax

# Beside plain numbers and texts, a set of possibilities holds these.
BLANK, ROWS, NOT_ZERO, ANY_VALUE = (object() for _ in range(4))
_ANYTHING = frozenset({BLANK, ANY_VALUE})

_NUMBERS = 3  # com.sun.star.sheet.CellFlags.VALUE and DATETIME
_DEEPEST = 20  # names can be defined in a circle
# The functions that hand on one of their arguments as it is, and which ones.
_BRANCHES = {
    "IF": slice(1, None),
    "IFS": slice(1, None, 2),
    "CHOOSE": slice(1, None),
    "SWITCH": slice(2, None),
    "IFERROR": slice(None),
    "IFNA": slice(None),
}
# Those that hand on a cell of a range: the places of the range, the row and the column among their arguments.
_LOOKUPS = {"INDEX": (0, 1, 2), "VLOOKUP": (1, None, 2), "HLOOKUP": (1, 2, None), "XLOOKUP": (2, None, None)}
_TESTS_OF_BLANKS = {r'(.+)=\s*""': 0, r"ISBLANK\((.+)\)": 0, r'(.+)<>\s*""': 1, r"ISNUMBER\((.+)\)": 1}
_UNTRACEABLE = "OFFSET", "INDIRECT", "LET", "SINGLE"
_ABSOLUTE = re.compile(r"\$.*\.(:?(\$[A-Z]+|\$\d+){1,2})+")
_QUOTED = re.compile(r""" "[^"]*" | '[^']*' """, re.VERBOSE)
_OPERATOR = re.compile(r"[-+*/^&<>=%{]")


class Origins:
    """For formulas on one sheet, and for as long as the workbook is not edited."""

    def __init__(self, document: Any, sheet: Any) -> None:
        self._document, self._sheet = document, sheet
        self._known: dict[tuple[str, int], frozenset[object]] = {}

    def of(self, text: str, depth: int = 0) -> frozenset[object]:
        """``depth`` counts the defined names that the text is inside. There, a relative address could be any cell."""
        if (text, depth) not in self._known:
            self._known[text, depth] = frozenset(self._trace(_bare(text), depth))
        return self._known[text, depth]

    def _trace(self, text: str, depth: int) -> Set[object]:
        if not text:
            return {None}
        if re.fullmatch(r"-?\d+\.?\d*", text):
            return {float(text)}
        if re.fullmatch(r'"[^"]*"', text):
            return {text[1:-1]}
        if (cells := self._area(text, depth)) is not None:
            if _size(cells) != (1, 1):
                return {ROWS}
            content = _content(cells)
            return {""} if content is BLANK and ":" in places.cells_in(text) else {content}  # a range keeps its blanks
        if name := places.defined_name(self._document, self._sheet, text):
            return self.of(name.Content, depth + 1) if depth < _DEEPEST else _ANYTHING
        if places.GROWING.fullmatch(text):  # it always takes in some blank rows
            return {ROWS}
        call = next(syntax.calls(text), None)
        if call and call.text == text:
            return self._trace_call(call, depth)
        return {ANY_VALUE} if _OPERATOR.search(_outside_brackets(text)) else _ANYTHING

    def _trace_call(self, call: syntax.Call, depth: int) -> Set[object]:
        name, arguments = call.name.rpartition(".")[2], call.arguments
        if name in _BRANCHES:
            branches = arguments[_BRANCHES[name]]
            if name == "IF" and branches and (taken := self._branch_for_blank(arguments[0], depth)) is not None:
                branches = branches[taken : taken + 1] or [""]
            found = {each for text in branches for each in self.of(text, depth)}
            return found | {ANY_VALUE} if None in found or (name == "IF" and len(arguments) < 3) else found
        if name == "LOOKUP":
            return self._look_up(name, depth, arguments[-1], "", "")
        if name in _LOOKUPS:
            texts = ("" if place is None or place >= len(arguments) else arguments[place] for place in _LOOKUPS[name])
            found = set(self._look_up(name, depth, *texts))
            return found | self.of(arguments[3], depth) if name == "XLOOKUP" and len(arguments) > 3 else found
        return _ANYTHING if name in _UNTRACEABLE else {ANY_VALUE}

    def _branch_for_blank(self, condition: str, depth: int) -> int | None:
        """Which branch an IF takes, where its condition tests a cell that is blank, as in IF(B1="",0,B1)."""
        for pattern, branch in _TESTS_OF_BLANKS.items():
            if (match := re.fullmatch(pattern, condition)) and self.of(match[1], depth) == {BLANK}:
                return branch
        return None

    def _look_up(self, name: str, depth: int, table: str, row: str, column: str) -> Set[object]:
        cells = self._area(table, depth)
        if cells is None:
            return {ANY_VALUE} if table.startswith("{") else _ANYTHING
        height, width = _size(cells)
        if height == 1 and name == "INDEX" and not column:  # it counts along a single row
            row, column = column, row
        top, bottom = self._span(row, height, depth)
        left, right = self._span(column, width, depth)
        cells = cells.getCellRangeByPosition(left, top, right, bottom)
        if _size(cells) == (1, 1):
            return {_content(cells), ROWS}
        numbers = (cell for area in cells.queryContentCells(_NUMBERS) for line in area.DataArray for cell in line)
        may_be_zero = cells.queryContentCells(FORMULA_CELLS).Count or 0 in numbers
        return {ANY_VALUE if may_be_zero else NOT_ZERO, *([BLANK] if cells.queryEmptyCells().Count else [])}

    def _span(self, position: str, count: int, depth: int) -> tuple[int, int]:
        """The first and last of the rows or columns that a position can mean."""
        first, *others = self.of(position, depth) or [None]
        if not others and isinstance(first, float) and 1 <= first < count + 1:
            return int(first) - 1, int(first) - 1
        return 0, count - 1

    def _area(self, text: str, depth: int) -> Any:
        if name := places.defined_name(self._document, self._sheet, text):
            text, depth = name.Content, depth + 1
        return places.area(self._document, self._sheet, text) if not depth or _ABSOLUTE.fullmatch(text) else None


def _size(cells: Any) -> tuple[int, int]:
    edges = cells.RangeAddress
    return edges.EndRow - edges.StartRow + 1, edges.EndColumn - edges.StartColumn + 1


def _content(cells: Any) -> object:
    cell = cells.getCellByPosition(0, 0)
    kind = cell.Type.value
    if kind == "VALUE":
        return cell.Value
    return {"EMPTY": BLANK, "TEXT": NOT_ZERO}.get(kind, ANY_VALUE)


def _bare(text: str) -> str:
    """Without a plus before it or brackets around it, which leave a reference a reference."""
    text = text.lstrip("+ ").rstrip()
    return _bare(text[1:-1]) if text.startswith("(") and not _outside_brackets(text) else text


def _outside_brackets(text: str) -> str:
    outside, depth = "", 0
    for letter in _QUOTED.sub("_", text):
        depth += letter == "("
        outside += "" if depth else letter
        depth -= letter == ")"
    return outside
