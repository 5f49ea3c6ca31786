"""The edits of rows and columns that people make, at the driver's far end. Rows and columns count from 0."""

import uno

LAST_COLUMN = 120
_ALL_BUT_FORMATS = 23


class Edits:
    """For ``remote.Book``, which has the ``document``."""

    def used(self, sheet):
        """Every row, down to the last that is in use."""
        cursor = self.document.Sheets[sheet].createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.RangeAddress
        return [list(row) for row in self.document.Sheets[sheet][: end.EndRow + 1, : end.EndColumn + 1].DataArray]

    def put(self, sheet, top, left, rows):
        area = self.document.Sheets[sheet][top : top + len(rows), left : left + len(rows[0])]
        area.DataArray = tuple(map(tuple, rows))

    def clear_from(self, sheet, top):
        self.document.Sheets[sheet][top : top + 20_000, :LAST_COLUMN].clearContents(_ALL_BUT_FORMATS)

    def insert_rows(self, sheet, top, count=1):
        self.document.Sheets[sheet].Rows.insertByIndex(top, count)

    def delete_rows(self, sheet, top, count=1):
        self.document.Sheets[sheet].Rows.removeByIndex(top, count)

    def insert_column(self, sheet, left):
        self.document.Sheets[sheet].Columns.insertByIndex(left, 1)

    def delete_column(self, sheet, left):
        self.document.Sheets[sheet].Columns.removeByIndex(left, 1)

    def carry_rows(self, sheet, top, count, to, cut, width=None):
        """Copy or cut and paste, as dragging does too: whole rows, or their first cells."""
        page = self.document.Sheets[sheet]
        source = page[top : top + count, : width or page.Columns.Count].RangeAddress
        (page.moveRange if cut else page.copyRange)(page[to, 0].CellAddress, source)

    def drag(self, place, onto):
        source, target = self._area(place), self._area(onto)
        source.Spreadsheet.moveRange(target[0, 0].CellAddress, source.RangeAddress)

    def sort_rows(self, sheet, top, count, width, by, ascending):
        field = uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.Field, field.IsAscending = by, ascending
        settings = {"SortFields": uno.Any("[]com.sun.star.table.TableSortField", (field,)), "ContainsHeader": False}
        described = [uno.createUnoStruct("com.sun.star.beans.PropertyValue", k, 0, x, 0) for k, x in settings.items()]
        self.document.Sheets[sheet][top : top + count, :width].sort(described)

    def values_of(self, names):
        return {name: self.value(name) for name in names}
