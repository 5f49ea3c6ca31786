"""Keeping each data column's public name on its data.

A template's formulas read the column ``x`` through ``_all_x``, which no edit breaks. ``x`` itself is a plain range, so
that other programs can find it. It misses a row inserted above its first or typed below its last.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import Any

import unohelper
from com.sun.star.document import XDocumentEventListener
from com.sun.star.uno import RuntimeException
from com.sun.star.util import XModifyListener

from . import ALL_CONTENTS, places
from .editing import calculating_once, unnoticed
from .watching import soon

_TWIN = "_all_"
_SAVING = "OnSave", "OnSaveAs", "OnCopyTo"
_PLAIN = re.compile(r"(?P<start>.+\$\d+:\$[A-Z]+\$)(?P<bottom>\d+)")


def follow(document: Any) -> None:
    """Now, after each edit, and before each save. A workbook with no such names is not listened to."""
    names = document.NamedRanges
    labels = set(names.ElementNames)
    if pairs := [(names.getByName(each), names.getByName(_TWIN + each)) for each in labels if _TWIN + each in labels]:
        _Follower(document, pairs).look()


class _Follower(unohelper.Base, XModifyListener, XDocumentEventListener):  # type: ignore[misc]
    """Each new object from Calc is slow to get, so the names and the cells that bound them are kept."""

    def __init__(self, document: Any, pairs: list[tuple[Any, Any]]) -> None:
        self._document, self._pairs, self._busy = document, pairs, False
        self._bounds: dict[str, Any] = {}
        document.addModifyListener(self)
        document.addDocumentEventListener(self)

    def modified(self, event: Any) -> None:
        if not self._busy:
            self._busy = True
            soon(self.look)

    def documentEventOccured(self, event: Any) -> None:
        if event.EventName in _SAVING:
            self.look()

    def disposing(self, event: Any) -> None:
        self._pairs = []

    def look(self) -> None:
        self._busy = True
        try:
            with contextlib.suppress(RuntimeException):  # the workbook is closing
                if changes := list(self._left_behind()):
                    self._point(changes)
        finally:
            self._busy = False

    def _left_behind(self) -> Iterator[tuple[Any, str]]:
        """Each public name that has a wrong address, and the right one."""
        for public, twin in self._pairs:
            if not (data := places.GROWING.fullmatch(twin.Content)):
                continue
            top, bottom = self._row(data["first"]), self._row(data["last"])
            sheet, left, right = data["sheet"], data["left"], data["right"]
            start, now = f"{sheet}.{left}${top}:{right}$", _PLAIN.fullmatch(public.Content)
            end = int(now["bottom"]) if now else 0
            if not 1 <= top <= bottom:
                continue
            in_place = now and now["start"] == start
            if not in_place or (end < bottom and self._filled(f"{sheet}.{left}${end + 1}:{right}${bottom}")):
                yield public, f"{start}{max(bottom, end)}"

    def _row(self, address: str) -> int:
        cell = self._bounds.get(address)
        if cell is None or cell.AbsoluteName != address:
            cell = self._bounds[address] = places.area(self._document, None, address)
        return 0 if cell is None else int(cell.Value)

    def _filled(self, address: str) -> bool:
        cells = places.area(self._document, None, address)
        return cells is not None and cells.queryContentCells(ALL_CONTENTS).Count > 0

    def _point(self, changes: list[tuple[Any, str]]) -> None:
        names = self._document.NamedRanges
        with unnoticed(self._document), calculating_once(self._document):
            names.addActionLock()  # or Calc compiles every formula again for each name
            try:
                for name, address in changes:
                    name.Content = address
            finally:
                names.removeActionLock()
