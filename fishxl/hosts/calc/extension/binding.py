"""Binding a workbook's fishxl formulas as it opens.

Calc 7.4 reads a function name that is not its own programmatic one as an unknown word, which gives
#NAME? at the next calculation. Calc 25.2 knows the bare names, but keeps the file's results, however
stale. Entering the formulas again with the programmatic name mends both.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator
from typing import Any

from . import FORMULA_CELLS, SERVICE
from .editing import array_block, calculating_once, unnoticed

# Text and quoted sheet names are matched too, so that nothing inside them is taken for a call.
_CALL = re.compile(
    r"""
    (?<!!)
    (?: \[\d+\]! | '(?:[^']|'')*fishxl\.xlam'! | fishxl\.xlam! | _xludf\. | org\.fishxl\.addin\. )?
    (?P<name> \w[\w.]* ) (?=\()
    | "[^"]*" | '(?:[^']|'')*' | [\w.]+
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PREFIX = f"{SERVICE}.".upper()


class Spelling:
    """Rewrites calls to the given formulas, however a host has saved them."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = {name.replace("_", ""): name for name in names}

    def bound(self, formula: str) -> str:
        if "_" not in formula and "fishxl" not in formula.lower():
            return formula  # the quick way out for most formulas: every fishxl name has an underscore
        return _CALL.sub(self._bound_call, formula)

    def _bound_call(self, match: re.Match[str]) -> str:
        written = (match["name"] or "").upper()
        name = self._names.get(written.replace("_", ""))
        if name and (name == written or match[0].upper().startswith(_PREFIX)):
            return _PREFIX + name
        return match[0]


def bind(document: Any, spelling: Spelling) -> None:
    """Enter the cells and defined names again. A workbook with no fishxl call is not touched."""
    cells = [cell for sheet in document.Sheets for cell in _calling_cells(sheet, spelling)]
    names = [name for owner in (document, *document.Sheets) for name in owner.NamedRanges]
    names = [name for name in names if _PREFIX in spelling.bound(name.Content)]
    if not cells and not names:
        return
    with unnoticed(document), calculating_once(document):
        for cell, formula in cells:
            if formula.startswith("{"):
                array_block(cell).ArrayFormula = formula[1:-1]
            else:
                cell.Formula = formula
        for name in names:
            name.Content = spelling.bound(name.Content)


def _calling_cells(sheet: Any, spelling: Spelling) -> Iterator[tuple[Any, str]]:
    """Each cell with a fishxl call, and its formula as bound. Of an array formula's block, only one cell."""
    in_blocks: set[tuple[int, int]] = set()
    for area in sheet.queryContentCells(FORMULA_CELLS):
        corner = area.RangeAddress
        for row, formulas in enumerate(area.getFormulaArray(), corner.StartRow):
            for column, formula in enumerate(formulas, corner.StartColumn):
                if (row, column) in in_blocks or _PREFIX not in (bound := spelling.bound(formula)):
                    continue
                cell = sheet.getCellByPosition(column, row)
                if formula.startswith("{"):
                    block = array_block(cell).RangeAddress
                    rows, columns = (
                        range(block.StartRow, block.EndRow + 1),
                        range(block.StartColumn, block.EndColumn + 1),
                    )
                    in_blocks.update(itertools.product(rows, columns))
                yield cell, bound
