"""Editing a workbook so that its user notices nothing."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any


@contextlib.contextmanager
def unnoticed(document: Any) -> Iterator[None]:
    """Edit even a read-only workbook, and leave nothing to undo or to save."""
    modified = document.isModified()
    document.IsChangeReadOnlyEnabled = True
    document.UndoManager.lock()
    try:
        yield
    finally:
        document.UndoManager.unlock()
        document.setModified(modified)
        document.IsChangeReadOnlyEnabled = False


@contextlib.contextmanager
def calculating_once(document: Any) -> Iterator[None]:
    automatic = document.isAutomaticCalculationEnabled()
    document.enableAutomaticCalculation(False)
    try:
        yield
    finally:
        document.enableAutomaticCalculation(automatic)
        document.calculate()


def array_block(cell: Any) -> Any:
    """All the cells of the array formula that ``cell`` is part of."""
    block = cell.Spreadsheet.createCursorByRange(cell)
    block.collapseToCurrentArray()
    return block
