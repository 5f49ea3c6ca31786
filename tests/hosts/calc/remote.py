"""The driver's far end, run by a Python that has ``uno``. It takes pickled calls on standard input."""

import contextlib
import pickle
import sys
import time
import traceback
from pathlib import Path

import uno
from com.sun.star.accessibility import AccessibleRole
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException
from remote_edits import Edits

NUMBERS, FORMULA_CELLS, ALL_CONTENTS = 1, 16, 23
DIALOGS = AccessibleRole.ALERT, AccessibleRole.DIALOG
DISPATCHER = "com.sun.star.frame.DispatchHelper"
FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".ods": "calc8", ".pdf": "calc_pdf_Export"}


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def shown(area, services):
    """Rows of values, with each error as its text."""
    rows, missing = [list(row) for row in area.DataArray], None
    errors = [(i, j) for i, row in enumerate(rows) for j, value in enumerate(row) if value is None]
    if len(errors) > 20:  # charts' spare rows are #N/A by the thousand, and asking for each is slow
        missing = services.createInstance("com.sun.star.sheet.FunctionAccess").callFunction("ISNA", (area,))
    for i, j in errors:
        rows[i][j] = "#N/A" if missing and missing[i][j] else area.getCellByPosition(j, i).String
    return rows


def parts(accessible):
    context = accessible.AccessibleContext
    yield context
    for index in range(context.AccessibleChildCount):
        yield from parts(context.getAccessibleChild(index))


class Book(Edits):
    """An open workbook. A place is a defined name, ``Sheet!A1:B2``, or ``A1`` on the first sheet."""

    def __init__(self, document, services):
        self.document, self._services = document, services

    def _area(self, place):
        if self.document.NamedRanges.hasByName(place):
            return self.document.NamedRanges[place].ReferredCells
        sheet, _, address = place.rpartition("!")
        return self.document.Sheets[sheet.strip("'") or 0][address]

    def set(self, place, value):
        """Put a number or text in a cell, or rows of them from the place's top left. None clears."""
        area = self._area(place)
        if value is None:
            area.clearContents(ALL_CONTENTS)
            return
        for i, row in enumerate(value if isinstance(value, list) else [[value]]):
            for j, item in enumerate(row):
                cell = area.Spreadsheet[area.RangeAddress.StartRow + i, area.RangeAddress.StartColumn + j]
                cell.clearContents(ALL_CONTENTS)
                if item is not None:
                    setattr(cell, "String" if isinstance(item, str) else "Value", item)

    def type(self, place, formula):
        """Type a formula as in an English Calc, as an array formula over several cells. Returns its value."""
        area = self._area(place)
        first = area.getCellByPosition(0, 0)
        first.FormulaLocal = formula
        if area.Rows.Count * area.Columns.Count > 1:
            area.ArrayFormula = first.Formula
        return self.value(place)

    def value(self, place):
        """One cell's value, or rows of them."""
        rows = shown(self._area(place), self._services)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def formula(self, place):
        return self._area(place).getCellByPosition(0, 0).FormulaLocal

    def formula_cells(self):
        """Every formula cell's value, by (sheet, row, column) counted from 1."""
        return {
            (sheet.Name, area.RangeAddress.StartRow + i, area.RangeAddress.StartColumn + j): value
            for sheet in self.document.Sheets
            for area in sheet.queryContentCells(FORMULA_CELLS)
            for i, row in enumerate(shown(area, self._services), 1)
            for j, value in enumerate(row, 1)
        }

    def displayed(self):
        """Each formula cell that holds a number, as (place, its value, the text on the screen)."""
        return [
            (cell.AbsoluteName, cell.Value, cell.String)
            for sheet in self.document.Sheets
            for cell in sheet.queryFormulaCells(NUMBERS).Cells
        ]

    def recalculate(self):
        self.document.calculateAll()

    def select(self, place):
        self.document.CurrentController.select(self._area(place))

    def show(self, corner):
        """Scroll a cell to the top left of a window that has no side bar."""
        view, address = self.document.CurrentController, self._area(corner).RangeAddress
        view.select(self._area(corner).Spreadsheet[address.StartRow + 200, address.StartColumn])  # out of sight
        view.FirstVisibleRow, view.FirstVisibleColumn = address.StartRow, address.StartColumn
        view.Sidebar.setVisible(False)

    def time_edit(self, place, factor):
        """Raise the place's first number but 0 by a factor, or a count by 1. Returns the seconds until all is drawn."""
        area, view = self._area(place), self.document.CurrentController
        filled = ((c, r) for r, row in enumerate(area.DataArray) for c, x in enumerate(row) if x not in ("", 0))
        cell = area.getCellByPosition(*next(filled))
        toolkit, dispatcher = view.Frame.ContainerWindow.Toolkit, self._services.createInstance(DISPATCHER)
        view.select(cell)
        toolkit.processEventsToIdle()
        typed = cell.Value + 1 if place.endswith(("counts", "numbers")) else cell.Value * factor
        start = time.perf_counter()
        dispatcher.executeDispatch(view.Frame, ".uno:EnterString", "", 0, properties(StringName=repr(typed)))
        self.document.calculate()  # what is out of sight too
        toolkit.processEventsToIdle()
        seconds = time.perf_counter() - start
        assert cell.Value == typed
        return seconds

    def address(self, name):
        """Where a defined name points, once Calc has done all that it had put off."""
        self._services.createInstance("com.sun.star.awt.Toolkit").processEventsToIdle()
        return self.document.NamedRanges[name].Content.replace("$", "")

    def hide_by_filter(self, place, column, shown):
        area = self._area(place)
        field = uno.createUnoStruct("com.sun.star.sheet.TableFilterField")
        field.Field, field.IsNumeric, field.NumericValue = column, True, shown
        field.Operator = uno.Enum("com.sun.star.sheet.FilterOperator", "EQUAL")
        wanted = area.createFilterDescriptor(True)
        wanted.ContainsHeader, wanted.FilterFields = True, (field,)
        area.filter(wanted)

    def undo(self):
        self.document.UndoManager.undo()

    def sheet_in_front(self):
        return self.document.CurrentController.ActiveSheet.Name

    def has_notice(self):
        return self.document.CurrentController.hasInfobar("fishxl")

    def mark_saved(self):
        self.document.UndoManager.reset()
        self.document.setModified(False)

    def looks_edited(self):
        return self.document.isModified() or self.document.UndoManager.isUndoPossible()

    def save(self, path):
        """Write a copy as .xlsx, .ods or .pdf."""
        self.document.storeToURL(Path(path).as_uri(), properties(FilterName=FILTERS[Path(path).suffix]))


class Desktop:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        for _ in range(1200):
            with contextlib.suppress(NoConnectException):
                self.services = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ServiceManager")
                break
            time.sleep(0.1)
        self.desktop = self.services.createInstance("com.sun.star.frame.Desktop")
        self.books = []

    def load(self, url, options):
        self.books.append(
            Book(self.desktop.loadComponentFromURL(url, "_blank", 0, properties(**options)), self.services)
        )
        return len(self.books) - 1

    def titled(self, title):
        named = [each for each in self.desktop.Components if title in each.Title]
        [document] = named if len(named) == 1 else [each for each in named if each == self.desktop.CurrentComponent]
        self.books.append(Book(document, self.services))
        return len(self.books) - 1

    def dialog(self):
        """The text and the choices of the dialog in front, as a screen reader is given them, or None.

        Calc learns of a new dialog's focus after X does. Until then the workbook's window is in front,
        and that must not be read: its sheet has two thousand million parts.
        """
        window = self.services.createInstance("com.sun.star.awt.Toolkit").ActiveTopWindow
        if window is None or window.AccessibleContext.AccessibleRole not in DIALOGS:
            return None
        texts, choices = [], []
        for part in parts(window):
            if part.AccessibleRole == AccessibleRole.LIST_ITEM:
                choices.append(part.AccessibleName)
            elif part.AccessibleRole in (AccessibleRole.LABEL, AccessibleRole.STATIC, AccessibleRole.PARAGRAPH):
                texts.append(getattr(part, "Text", "") or part.AccessibleName)
        return ("\n".join(texts), choices) if texts else None

    def close_books(self):
        self.books.clear()
        for document in list(self.desktop.Components):
            document.close(True)

    def wizard(self, name):
        """What the wizard shows: the category's number, the summary, and each argument's (name, help, optional)."""
        functions = self.services.createInstance("com.sun.star.sheet.FunctionDescriptions")
        entry = {each.Name: each.Value for each in functions.getByName(name)}
        arguments = [(a.Name, a.Description, a.IsOptional) for a in entry["Arguments"]]
        return entry["Category"], entry["Description"], arguments

    def quit(self):
        self.close_books()
        with contextlib.suppress(DisposedException):
            self.desktop.terminate()


def serve(desktop):
    while sys.stdin.buffer.peek(1):
        book, method, arguments = pickle.load(sys.stdin.buffer)
        try:
            reply = "", getattr(desktop if book is None else desktop.books[book], method)(*arguments)
        except Exception:
            reply = traceback.format_exc(), None
        pickle.dump(reply, sys.stdout.buffer, protocol=4)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve(Desktop(sys.argv[1]))
