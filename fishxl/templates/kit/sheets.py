"""Writing a workbook's sheets."""

import datetime as dt
import io
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import pandas as pd
import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from fishxl.core.notices import Notice
from fishxl.formulas import CATALOGUE
from fishxl.templates.kit.looks import LOOKS, MOODS, Rule
from fishxl.templates.kit.spans import DataTable, Span
from fishxl.words import render

ROW = 21  # pixels
NOT_CALCULATING = "_not_calculating"
_MOST_GUARDED = 60  # cells in a block of inputs. A longer table is a data sheet.
Cells = str | Span


class Column(NamedTuple):
    """A column of inputs: its key in the data, its header, its defined name, and how it is checked and shown."""

    key: str
    header: str
    name: str
    rule: Rule
    number: str = "General"
    look: str = "input"
    width: int = 90


class Input(NamedTuple):
    """A single input cell. ``example`` is its ``value`` again, if that belongs to the example and is no default."""

    cell: Span
    label: str
    numeric: bool
    value: object
    example: object = None


class _Worksheet(Worksheet):  # type: ignore[misc]
    def _write_ignored_errors(self) -> None:
        """No green triangles. XlsxWriter writes an element for each kind, and Excel heeds only a range's last."""
        kinds = [(kind, 1) for kind in ("evalError", "formula", "formulaRange", "emptyCellReference")]
        self._xml_start_tag("ignoredErrors")
        self._xml_empty_tag("ignoredError", [("sqref", "A1:XFD1048576"), *kinds])
        self._xml_end_tag("ignoredErrors")


class Book:
    """The ``example`` of a template records its data, so that they can be told from a user's own and cleared."""

    def __init__(self, title: str, example: bool = False) -> None:
        self.example = example
        self.inputs: list[Input] = []
        self.tables: list[DataTable] = []
        self.stops: list[str] = []
        """Checks that come before all others."""
        self.last_steps: list[Callable[[], None]] = []
        """What can be written only when every sheet and input is known."""
        self._stream = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._stream, {"in_memory": True})
        # A fixed date, so that building twice gives the same file.
        self.workbook.set_properties({"title": title, "author": "fishxl", "created": dt.datetime(2000, 1, 1)})
        self.workbook.set_size(1900, 1200)
        self.format = cache(self._format)
        self.workbook.define_name(NOT_CALCULATING, f'="{render(Notice("not_calculating"))}"')

    def _format(self, look: str, number: str = "General") -> Any:
        return self.workbook.add_format({"valign": "vcenter", **LOOKS[look], "num_format": number})

    def to_bytes(self) -> bytes:
        """The file. Its formulas have no results until a host calculates them."""
        for step in self.last_steps:
            step()
        self.workbook.close()
        return self._stream.getvalue()


class Sheet:
    """A sheet that opens with a title and a few lines on what to do. Column widths are in pixels."""

    def __init__(self, book: Book, name: str, widths: Sequence[int], title: str, *lines: str) -> None:
        self.book, self.name, self.widths = book, name, widths
        self.worksheet = sheet = book.workbook.add_worksheet(name, _Worksheet)
        self._own = re.compile(rf"(?<![\w']){re.escape(quote_sheetname(name))}!")
        sheet.hide_gridlines(2)
        sheet.set_default_row(ROW * 0.75)
        sheet.set_paper(9)
        sheet.set_margins(0.5, 0.5, 0.5, 0.6)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&8fishxl: &A&R&8Page &P")
        for index, width in enumerate(widths):
            sheet.set_column_pixels(index, index, width)
        sheet.set_row_pixels(0, 34)
        if title:
            self.text("A1", title, "title")
        if lines:
            self.text(Span(name, 1, 0, 2, len(widths)), "\n".join(lines), "note")
            sheet.set_row_pixels(2, max(8, 17 * len(lines) - 12))

    def span(self, cells: Cells, name: str = "") -> Span:
        span = Span.parse(self.name, cells) if isinstance(cells, str) else cells
        if name:
            self.book.workbook.define_name(name, f"={span.address}")
        return replace(span, name=name)

    def _merged(self, cells: Cells, style: Any) -> Span:
        span = self.span(cells)
        if span.height * span.width > 1:
            self.worksheet.merge_range(*span.corners, "", style)
        return span.part()

    def text(self, cells: Cells, text: str, look: str = "label") -> Span:
        return self.constant(self._merged(cells, self.book.format(look)), text, look)

    def constant(self, cell: Span, value: Any, look: str, number: str = "General") -> Span:
        """Text is always written as text, even if it starts with =."""
        place, style = (cell.top, cell.left), self.book.format(look, number)
        if pd.isna(value) or value == "":
            self.worksheet.write_blank(*place, None, style)
        elif isinstance(value, str):
            self.worksheet.write_string(*place, value, style)
        elif isinstance(value, dt.date):
            self.worksheet.write_datetime(*place, value, style)
        else:
            self.worksheet.write_number(*place, value, style)
        return cell

    def header(self, cell: Cells, *texts: str, lines: int = 1, left: int = 1) -> None:
        """A row of column headers, of which the first ``left`` stand over words."""
        first = self.span(cell)
        for index, text in enumerate(texts):
            self.text(first.part(0, index), text, "heading" if index < left else "header")
        if lines > 1:
            self.worksheet.set_row_pixels(first.top, 19 * lines + 4)

    def formula(
        self, cells: Cells, formula: object, number: str = "General", look: str = "result", name: str = ""
    ) -> Span:
        """One cell's formula. A range is merged, and then must not call fishxl."""
        style = self.book.format(look, number)
        cell, text = self._merged(cells, style), self._own.sub("", f"={formula}")
        if any(word in CATALOGUE for word in re.findall(r"(\w+)\(", text)):
            # Written any other way, Excel shows it with an @ and cuts its ranges to one cell.
            self.worksheet.write_dynamic_array_formula(*cell.corners, text, style, "")
        else:
            self.worksheet.write_formula(cell.top, cell.left, text, style, "")
        return self.span(cell, name)

    def block(self, cells: Cells, formula: str, number: str = "General", look: str = "result") -> Span:
        """An array formula of fixed size, which behaves alike in every host."""
        span = self.span(cells)
        text = self._own.sub("", f"{{={formula}}}")
        self.worksheet.write_array_formula(*span.corners, text, self.book.format(look, number))
        return span

    def fill(
        self, cells: Cells, formula: Callable[[int], object], number: str = "General", look: str = "result"
    ) -> Span:
        """A formula in each cell of a row or a column."""
        span = self.span(cells)
        for index in range(span.height * span.width):
            self.formula(span[index], formula(index), number, look)
        return span

    def inputs(
        self,
        cells: Cells,
        values: Sequence[Any],
        rule: Rule,
        number: str = "General",
        name: str = "",
        look: str = "input",
        label: str = "",
        example: bool = False,
        guarded: bool = True,
    ) -> Span:
        """Input cells, filled row by row from ``values`` as far as they go. A status calls them by their ``label``.

        With ``example``, the value of a single named cell belongs to the template's example, and is no default.
        A fault in one that is ``guarded`` stops the whole workbook, and so an edit of it reaches every result.
        """
        span, size = self.span(cells, name), self.span(cells).size
        for index in range(size):
            value = values[index] if index < len(values) else None
            cell = self.constant(span[divmod(index, span.width)], value, look, number)
            if guarded and size <= _MOST_GUARDED:
                told = label or name.replace("_", " ").capitalize() or "An input"
                own = value if example and self.book.example and name and size == 1 else None
                self.book.inputs.append(
                    Input(span if size == 1 else cell, told, rule["validate"] == "decimal", value, own)
                )
        self.worksheet.data_validation(*span.corners, dict(rule))
        return span

    def field(
        self,
        cell: Cells,
        label: str,
        name: str,
        value: Any,
        unit: str,
        rule: Rule,
        number: str = "General",
        example: bool = False,
    ) -> Span:
        """A label, an input and its unit, side by side."""
        return self.inputs(self._labelled(cell, label, unit), [value], rule, number, name, label=label, example=example)

    def answer(
        self, cell: str, label: str, name: str, formula: object, unit: str, number: str, look: str = "result"
    ) -> Span:
        """A label, a result and its unit, side by side."""
        return self.formula(self._labelled(cell, label, unit), formula, number, look, name)

    def _labelled(self, cell: Cells, label: str, unit: str) -> Span:
        first = self.text(cell, label)
        self.text(first.part(0, 2), unit, "unit")
        return first.part(0, 1)

    def status(self, cells: Cells, formula: object, name: str = "") -> Span:
        cell = self.formula(cells, f"IFERROR({formula},{NOT_CALCULATING})", look="status", name=name)
        for start, mood in MOODS.items():
            self.highlight(
                cells, f'LEFT({xl_rowcol_to_cell(cell.top, cell.left, True, True)},{len(start)})="{start}"', mood
            )
        return cell

    def highlight(self, cells: Cells, condition: str, style: Mapping[str, object]) -> None:
        """Restyle cells where a condition, written for the first of them, holds."""
        rule = {"type": "formula", "criteria": f"={self._own.sub('', condition)}"}
        self.worksheet.conditional_format(
            *self.span(cells).corners, rule | {"format": self.book.workbook.add_format(style)}
        )

    def notes(self, row: int, heading: str, *lines: str) -> None:
        """A list across the sheet's whole width, from that row down."""
        across = Span(self.name, row - 1, 0, 1, len(self.widths))
        self.text(across, heading, "heading")
        for index, line in enumerate(lines, 1):
            self.paragraph(across.part(index, width=across.width), line)

    def paragraph(self, cells: Cells, text: str) -> Span:
        """Text in one row, which is made tall enough for it."""
        span = self.span(cells)
        width = sum(self.widths[span.left : span.left + span.width])
        self.worksheet.set_row_pixels(span.top, min(3 + 19 * (1 + int(6.2 * len(text) / width)), 540))
        return self.text(span, text, "prose")

    def print_rows(self, rows: int, width: int | None = None) -> None:
        """Print only the first rows, and not the spare ones below."""
        self.worksheet.print_area(0, 0, rows - 1, (width or len(self.widths)) - 1)

    def freeze(self, rows: int) -> None:
        """Keep the rows down to a table's header in sight, and repeat that header on every page."""
        self.worksheet.freeze_panes(rows, 0)
        self.worksheet.repeat_rows(rows - 1)


def room(data: pd.DataFrame, usual: int) -> int:
    """Rows for a table: the usual number, or more so that longer data still have some to spare."""
    return max(usual, len(data) + usual // 5)
