"""Where a workbook's data came from: the sheet Columns, and the hidden record that Read again works from.

The record holds the guess, the inputs that the import set, and then a row for each question and drop-down.
"""

import json
from collections.abc import Sequence
from typing import NamedTuple

from fishxl.core.notices import Notice
from fishxl.datafiles import Guess
from fishxl.formulas.statuses import WARNING
from fishxl.templates.kit import entries
from fishxl.templates.kit.entries import DropDown, Entry
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import MOODS
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span
from fishxl.words import render

SHEET, RECORD = "Columns", "Guess"
GUESS_ROW, SETTINGS_ROW, FIRST_ROW = 1, 2, 3  # from 0
NUMBERS = "_columns_numbers"
NAMES = {"field": "_columns_fields", "unit": "_columns_units", "keep": "_columns_kept", "answer": "_columns_answers"}
_PLACES = {"field": 3, "unit": 4, "keep": 5, "answer": 7}
_WIDTHS = 1, 150, 180, 155, 65, 110, 350, 230
_TEXT, _LABELS = 6, 5  # columns: of the sheet's sentences, and of the record's first label
_PIECE = 30_000  # characters in a cell
_HOW = (
    "Correct a yellow cell from its list, then choose Read again on the fishxl menu. Questions stand first, in orange."
)


class Source(NamedTuple):
    """``line`` stands on the first sheet. ``notes`` are the template's own, beside those of the ``guess``."""

    line: str
    guess: Guess | None = None
    notes: tuple[str, ...] = ()

    def write(self, book: Book) -> None:
        """Add the sheet Columns, if there was an import. Its open questions come before any other warning."""
        if not self.guess:
            return
        page = _Page(book, self.line, self.guess)
        page.section(
            ("Heading", "First values", "What it is", "Unit", "Rows to keep", "Question", "Answer"),
            entries.columns(self.guess),
        )
        page.section(("Rows left out", *[""] * 6), entries.rows_left_out(self.guess))
        page.section(("Notes", *[""] * 6), [*entries.notes(self.guess), *map(Entry, self.notes)])
        page.section(("The whole file", *[""] * 6), list(entries.options(self.guess)))
        page.finish()


class _Page:
    def __init__(self, book: Book, line: str, guess: Guess) -> None:
        self.sheet, self.guess = Sheet(book, SHEET, _WIDTHS, ""), guess
        self.sheet.text("B1:H1", "How your file was read", "title")
        self.sheet.text("B2:H3", f"{line}\n{_HOW}", "note")
        self.sheet.worksheet.set_landscape()
        self.sheet.worksheet.set_column(0, 0, None, None, {"hidden": True})
        self.record = Sheet(book, RECORD, [200], "How the data were read")
        self.record.worksheet.hide()
        self.row, self.recorded = 3, FIRST_ROW
        self.questions: list[Span] = []

    def section(self, headings: Sequence[str], rows: Sequence[Entry]) -> None:
        if rows:
            self.sheet.header(Span(SHEET, self.row, 1), *headings, left=len(headings))
            for self.row, entry in enumerate(rows, self.row + 1):  # noqa: B020
                self._entry(entry)
            self.row += 2

    def _entry(self, entry: Entry) -> None:
        sheet, first = self.sheet, Span(SHEET, self.row, 0)
        sheet.constant(first, self.row, "quiet")
        text = first.part(0, _TEXT) if entry.heading else first.part(0, 1, 1, _TEXT)
        if entry.heading:
            sheet.text(first.part(0, 1), entry.heading, "entry")
            sheet.text(first.part(0, 2), entry.values, "entry")
        sheet.text(text, entry.text, "entry")
        room = sum(_WIDTHS[text.left : text.left + text.width])
        sizes = (entry.text, room), (entry.heading, _WIDTHS[1]), (entry.values, _WIDTHS[2])
        sheet.worksheet.set_row_pixels(
            self.row, 5 + 17 * max(1 + int(6.6 * len(x) / (width - 12)) for x, width in sizes)
        )
        for cell in entry.cells:
            place = first.part(0, _PLACES.get(cell.kind, _PLACES["answer"]))
            self._drop_down(place, cell, entry if entry.question and cell.kind == "answer" else None, entry.cells[0])
            if entry.question and cell.kind == "answer":
                settled = ",".join(f'{place}="{label}"' for label in cell.settling[:1]) or "FALSE"
                sheet.highlight(text, f"NOT({settled})", MOODS["Warning:"])

    def _drop_down(self, place: Span, cell: DropDown, asking: Entry | None, first: DropDown) -> None:
        """Its row of the record has its number, itself, whether it was changed, any question, and its list."""
        row, self.recorded = Span(RECORD, self.recorded, 0), self.recorded + 1
        self.sheet.constant(place, cell.shown, "choice", "@")
        self.record.constant(row, self.row, "plain")
        self.record.text(row.part(0, 1), json.dumps(cell), "plain")
        labels = {label: row.part(0, _LABELS + at) for at, label in enumerate(cell.meanings)}
        shown = self.record.text(row.part(0, _LABELS + len(labels)), cell.shown, "plain")
        for label, at in labels.items():
            self.record.text(at, label, "plain")
        if labels:
            rule = {"validate": "list", "source": f"={row.part(0, _LABELS, 1, len(labels)).address}"}
            self.sheet.worksheet.data_validation(*place.corners, rule | {"show_error": not cell.typed})
        settling = [f"{place}={labels[label]}" for label in cell.settling]
        same = ",".join([f"TRIM({place})=TRIM({shown})", *settling])
        self.record.formula(row.part(0, 2), f"IFERROR(IF(OR({same}),0,1),0)", look="plain")
        if asking and asking.question:
            if first is not cell and first.kind == "field":
                settling += [f'{place.part(0, _PLACES["field"] - place.left)}="{label}"' for label in first.settling]
            question = render(Notice("columns_question", facts={"question": asking.text}))
            text = self.record.text(row.part(0, 3), f"{WARNING}{question} {{{asking.question.code}}}", "plain")
            answered = f"IFERROR(OR({','.join(settling)}),FALSE)" if settling else "FALSE"
            self.questions.append(self.record.formula(row.part(0, 4), f'IF({answered},"OK",{text})', look="plain"))

    def finish(self) -> None:
        book = self.sheet.book
        for name, column in {NUMBERS: 0, **{NAMES[kind]: place for kind, place in _PLACES.items()}}.items():
            self.sheet.span(Span(SHEET, 3, column, self.row - 3), name)
        self._long(GUESS_ROW, self.guess.to_json())
        book.last_steps.append(
            lambda: self._long(SETTINGS_ROW, json.dumps({x.cell.name: x.value for x in book.inputs}, default=float))
        )
        if self.guess.questions:
            self.sheet.worksheet.activate()
        if any(question.stops for question in self.guess.questions):
            book.stops.append(said("columns_stopped"))
            return
        changed = f"SUM({Span(RECORD, FIRST_ROW, 2, self.recorded - FIRST_ROW)})>0"
        book.stops += [f'IF({changed},{said("columns_changed", WARNING)},"OK")', *map(str, self.questions)]

    def _long(self, row: int, text: str) -> None:
        """In brackets, so that no host trims a piece."""
        for column, start in enumerate(range(0, len(text), _PIECE)):
            self.record.text(Span(RECORD, row, column), f"[{text[start : start + _PIECE]}]", "plain")
