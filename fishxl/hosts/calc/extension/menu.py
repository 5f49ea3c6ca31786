"""Carrying out the steps of a menu item. ``fishxl.menu.steps`` says what each one means."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.uno import Exception as UnoError

from . import ALL_CONTENTS, CHECK, SERVICE, SPREADSHEET, places
from .dialogs import Dialogs
from .editing import array_block, calculating_once, unnoticed
from .link import Link

_VERBS = "say", "choose", "files", "open", "browse", "cell", "check", "copy", "clear"
_XLSX = "Calc MS Excel 2007 XML"


class Steps:
    """Has a method for each verb, which takes the step's texts and gives its answer."""

    def __init__(self, context: Any, calculate: Callable[..., Any]) -> None:
        self._context, self._calculate = context, calculate
        self._desktop = context.getValueByName("/singletons/com.sun.star.frame.theDesktop")
        self._frame = self._desktop.getCurrentFrame()
        self._document = self._frame.Controller.Model

    def carry_out(self, item: str, link: Link, version: str) -> None:
        request, arguments = "start", [item, "calc", 0, version]
        while True:
            with self._waiting():
                verb, *texts = link.call(request, arguments)
            if verb not in _VERBS:
                return
            request, arguments = "reply", [getattr(self, verb)(*texts)]

    def say(self, title: str, text: str, kind: str) -> list[str]:
        self._dialogs.say(title, text, kind)
        return []

    def choose(self, title: str, question: str, *labels: str) -> list[str]:
        index = self._dialogs.choose(title, question, labels)
        return [] if index is None else [str(index + 1)]

    def files(self, title: str, description: str, patterns: str) -> list[str]:
        return self._dialogs.pick_files(title, description, patterns)

    def open(self, path: str) -> list[str]:
        untitled = PropertyValue(Name="AsTemplate", Value=True)
        try:
            document = self._desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_default", 0, (untitled,))
        except UnoError as error:
            return [error.Message]
        if document is None:
            return ["Calc could not read it."]
        self._frame = document.CurrentController.Frame
        document.setTitle(Path(path).stem)
        document.setModified(True)
        return []

    def browse(self, path: str) -> list[str]:
        shell = self._context.ServiceManager.createInstance("com.sun.star.system.SystemShellExecute")
        try:
            shell.execute(uno.systemPathToFileUrl(path), "", 0)
        except UnoError as error:
            return [error.Message]
        return []

    def cell(self, sheet: str, reference: str) -> list[str]:
        cell = self._referred(sheet, reference) if reference else self._selected()
        if cell is None:
            return []
        formula, shown = cell.Formula if cell.Type.value == "FORMULA" else "", cell.String
        if formula.startswith("{"):
            cell, formula = array_block(cell).getCellByPosition(0, 0), formula[1:-1]
        return [cell.Spreadsheet.Name, places.address(cell.CellAddress.Row, cell.CellAddress.Column), formula, shown]

    def check(self, sheet: str, address: str, name: str, *arguments: str) -> list[str]:
        """Only a cell can evaluate a formula's text, so a spare one in the same row does, for a moment."""
        if not sheet:
            return [self._calculate(CHECK, None, name, *map(float, arguments))]
        cells = self._document.Sheets.getByName(sheet)
        used = cells.createCursor()
        used.gotoEndOfUsedArea(False)
        column, cell = used.RangeAddress.EndColumn + 1, cells.getCellRangeByName(address)
        if cells.isProtected() or column == cells.Columns.Count:
            return []
        spare = cells.getCellByPosition(column, cell.CellAddress.Row)
        formula = f'={SERVICE.upper()}.{CHECK}("{name}";{";".join(arguments)})'
        try:
            with unnoticed(self._document):
                setattr(spare, "ArrayFormula" if cell.Formula.startswith("{") else "Formula", formula)
                return [spare.String]
        finally:
            with unnoticed(self._document):  # again, because entering a formula can switch Undo back on
                spare.clearContents(ALL_CONTENTS)

    def copy(self, path: str) -> list[str]:
        if not self._is_workbook():
            return []
        try:
            self._document.storeToURL(uno.systemPathToFileUrl(path), (PropertyValue(Name="FilterName", Value=_XLSX),))
        except UnoError as error:
            return [error.Message]
        return []

    def clear(self, title: str, *areas: str) -> list[str]:
        sheets = [self._document.Sheets.getByName(name) for name in areas[::2]]
        if locked := [sheet.Name for sheet in sheets if sheet.isProtected() or self._document.isReadonly()]:
            return locked[:1]
        undo = self._document.UndoManager
        with calculating_once(self._document):
            undo.enterUndoContext(title)
            try:
                for index, address in enumerate(areas[1::2]):
                    sheets[index].getCellRangeByName(address).clearContents(ALL_CONTENTS)
            finally:
                undo.leaveUndoContext()
        return []

    def _is_workbook(self) -> bool:
        return self._document is not None and self._document.supportsService(SPREADSHEET)

    @property
    def _dialogs(self) -> Dialogs:
        return Dialogs(self._context, self._frame.ContainerWindow)

    @contextlib.contextmanager
    def _waiting(self) -> Iterator[None]:
        indicator = self._frame.createStatusIndicator()
        indicator.start("fishxl is working…", 0)
        try:
            yield
        finally:
            indicator.end()

    def _selected(self) -> Any:
        """The first cell of the selection, or None if that is a chart or the like."""
        if not self._is_workbook():
            return None
        selection = self._document.CurrentSelection
        if selection.supportsService("com.sun.star.sheet.SheetCellRanges"):
            selection = selection.getByIndex(0)
        return selection.getCellByPosition(0, 0) if hasattr(selection, "Spreadsheet") else None

    def _referred(self, sheet: str, reference: str) -> Any:
        cells = self._document.Sheets.getByName(sheet)
        name = places.defined_name(self._document, cells, reference)
        area = places.area(self._document, cells, reference) if name is None else name.ReferredCells
        return None if area is None else area.getCellByPosition(0, 0)
