"""A sheet that holds only data, under their headings.

Formulas read it through whole columns, which no insertion, deletion, cut or sort of rows can break. Each column has a
private name that takes from it just the rows in use, since handing a million cells to Python is slow.
No result or status can stand on such a sheet: it would be in a column that it reads.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd
from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from fishxl.core.lengths.dates import serials
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.sheets import Book, Column, Sheet
from fishxl.templates.kit.spans import DataTable, Span
from fishxl.templates.kit.workings import Workings

HEADINGS = 3  # their row, from 0
TWIN = "_all_"
_LAST_ROW = 1_048_575
# Blank rows that are read past the entries: as a rule, and where the table has gaps.
_SPARE, _MOST_BLANK = 10, 2_000
_LEAST_WIDTH = 620  # pixels, for the notes


def _listed(column: pd.Series) -> list[object]:
    """Dates become a spreadsheet's numbers."""
    return (serials(column)[0] if column.dtype.kind == "M" else column).tolist()


class DataSheet:
    """Make it where it should stand among the sheets, and ``fill`` it once there is a sheet Workings.

    With ``more``, the user may head so many further columns, which look like ``further``. Its ``header`` is the number
    format of their headings.
    """

    def __init__(
        self,
        book: Book,
        name: str,
        title: str,
        columns: Sequence[Column],
        *lines: str,
        more: int = 0,
        further: Column | None = None,
    ) -> None:
        self.columns, self._more = tuple(columns), [further] * more if further else []
        widths = [column.width for column in (*columns, *self._more[:8])]
        widths += [_LEAST_WIDTH - sum(widths)] * (sum(widths) < _LEAST_WIDTH)
        self.sheet = Sheet(book, name, widths, title)
        self.sheet.text(Span(name, 1, 0, 1, len(widths)), "\n".join(lines), "note")
        height = 6 + 17 * sum(1 + int(5.6 * len(line) / sum(widths)) for line in lines)
        # The thin blank row keeps the notes out of a sort.
        for row, pixels in enumerate((34, height, 5)):
            self.sheet.worksheet.set_row_pixels(row, pixels, book.format("words"))
        self.sheet.freeze(HEADINGS + 1)

    def fill(
        self,
        work: Workings,
        data: pd.DataFrame,
        room: int,
        headings: Mapping[str, str] = {},
        others: pd.DataFrame | None = None,
        others_named: tuple[str, str] = ("", ""),
    ) -> DataTable:
        """``room`` is the height of the public names, and no limit. ``headings`` are formulas, by column.

        ``others`` fill the further columns, under their own labels. ``others_named`` gives public names for those
        headings and for the cells below them. With no further columns, the second names all the table's cells.
        """
        sheet, ours = self.sheet, len(self.columns)
        extra = pd.DataFrame() if others is None else others
        values = [_listed(data[c.key]) if c.key in data else [] for c in self.columns] + [
            list(column) for _, column in extra.items()
        ]
        room = max(room, 2, *map(len, values))
        for place, column in enumerate((*self.columns, *self._more)):
            self._write(place, column, values[place] if place < len(values) else [])
            cell, label = Span(sheet.name, HEADINGS, place), list(extra.columns[place - ours :][:1])
            if place >= ours:
                sheet.constant(cell, label[0] if label else None, "own heading", column.header or "General")
                continue
            look = "heading" if column.look == "name" else "header"
            if column.key in headings:
                sheet.formula(cell, headings[column.key], column.number, look)
            else:
                sheet.constant(cell, column.header, look, column.number)
            sheet.span(cell.part(1, 0, room), column.name)
        sheet.worksheet.set_row_pixels(HEADINGS, 23 + 19 * max(c.header.count("\n") for c in self.columns))

        example = {c.name: [column] for c, column in zip(self.columns, values, strict=False) if c.name}
        if self._more:
            sheet.span(Span(sheet.name, HEADINGS, ours, 1, len(self._more)), others_named[0])
            sheet.span(Span(sheet.name, HEADINGS + 1, ours, room, len(self._more)), others_named[1])
            example |= {others_named[1]: values[ours:]} if others_named[1] else {}
        else:
            sheet.span(Span(sheet.name, HEADINGS + 1, 0, room, ours), others_named[1])
        table = self._read(work, others_named[1])
        if sheet.book.example and len(data):
            labels = {others_named[0]: list(extra.columns)} if others_named[0] else {}
            table = replace(table, example=example, example_headings=labels)
        sheet.book.tables.append(table)
        return table

    def _write(self, place: int, column: Column, values: Sequence[object]) -> None:
        sheet = self.sheet
        sheet.worksheet.set_column_pixels(place, place, column.width, sheet.book.format(column.look, column.number))
        sheet.worksheet.data_validation(HEADINGS + 1, place, _LAST_ROW, place, dict(column.rule))
        style, write = sheet.book.format(column.look, column.number), sheet.worksheet.write_number
        for row, value in enumerate(values, HEADINGS + 1):
            if type(value) is float and math.isfinite(value):  # nearly every cell of a large table
                write(row, place, value, style)
            elif not pd.isna(value):  # a blank has its column's look
                sheet.constant(Span(sheet.name, row, place), value, column.look, column.number)

    def _read(self, work: Workings, body_name: str) -> DataTable:
        name, quoted = self.sheet.name, quote_sheetname(self.sheet.name)
        wholes = [f"{quoted}!${(letter := xl_col_to_name(i))}:${letter}" for i in range(len(self.columns))]
        everything = f"{quoted}!$A:${xl_col_to_name(len(self.columns) + len(self._more) - 1)}"
        parts = [*wholes, *[everything] * bool(self._more)]
        heading = work.value(f"{name}: row of the headings", f"ROW({quoted}!${HEADINGS + 1}:${HEADINGS + 1})", "0")
        first = work.value("First row", f"{heading}+1", "0")

        def down_to(part: str, row: object) -> str:
            right = f",COLUMNS({part})" if part == everything and self._more else ""
            return f"INDEX({part},1{right and ',1'}):INDEX({part},{row}{right})"

        def below(part: str, row: object) -> str:
            return f"IFERROR(COUNTA({part})-COUNTA({down_to(part, row)}),0)"

        cells = work.columns("Its columns", len(parts))
        entries = cells.add("Entries", lambda i: below(parts[i], heading), "0")
        rows = work.value("Most entries", f"MAX({entries.part(height=len(wholes))})", "0")
        past = cells.add("Past that", lambda i: below(parts[i], f"{first}+{rows}+{_SPARE}"), "0")
        last = work.value("Last row read", f"{first}+{rows}+IF(SUM({past})=0,{_SPARE},{_MOST_BLANK})", "0")

        unread = cells.add("Not read", lambda i: below(parts[i], last), "0")
        headless = work.words("If the headings are lost", said("headings_lost", sheet=name))
        too_far = work.words("If data are not read", said("data_far_below", sheet=name))

        def fault(i: int) -> str:
            far = f'IF({unread[i, 0]}>0,{too_far},"OK")'
            if i == len(wholes):
                return far
            label = " ".join(self.columns[i].header.split())
            above = f"COUNT({down_to(parts[i], heading)})>0"
            return (
                f"IF(ISERROR(ROWS({parts[i]})),{said('column_deleted', column=label, sheet=name)},"
                f"IF(IFERROR({above},TRUE),{headless},{far}))"
            )

        faults = cells.add("Fault", fault)

        define, names = self.sheet.book.workbook.define_name, {}
        for column, whole in zip(self.columns, wholes, strict=True):
            names[column.key] = TWIN + (column.name or f"{name}_{column.key}".lower().replace(" ", "_"))
            define(names[column.key], f"=INDEX({whole},{first}):INDEX({whole},{last})")
        grid = f"_whole_{name.lower().replace(' ', '_')}" if self._more else ""
        if grid:
            some = work.value(
                "Columns headed", f"MIN(COUNTA({quoted}!${HEADINGS + 1}:${HEADINGS + 1})+2,COLUMNS({everything}))", "0"
            )
            within = f"COUNTA(INDEX({everything},1,1):INDEX({everything},{last},{some}))=COUNTA({everything})"
            width = work.value("Columns read", f"IF({within},{some},COLUMNS({everything}))", "0")
            define(grid, f"=INDEX({everything},{heading},1):INDEX({everything},{last},{width})")
        if body_name:
            body = everything.replace("$A:", f"${xl_col_to_name(len(wholes) if self._more else 0)}:")
            across = work.value("Further columns", f"COLUMNS({body})", "0")
            define(TWIN + body_name, f"=INDEX({body},{first},1):INDEX({body},{last},{across})")
        return DataTable(name, names, grid, rows, first, tuple(faults[i, 0] for i in range(len(parts))), {}, {})
