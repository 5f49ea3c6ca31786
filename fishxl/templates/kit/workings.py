"""The last sheet of a template, where the steps between inputs and answers stand one below another."""

from collections.abc import Callable, Mapping

from fishxl.formulas.statuses import PIECES
from fishxl.templates.kit.looks import WORKING
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import DataTable, Span, call, plotted


class Columns:
    """Helper columns of one length, side by side."""

    def __init__(self, sheet: Sheet, first: Span) -> None:
        self._sheet = sheet
        self.next = first
        """Where the next column will stand, for a formula that reads the cell above it."""

    def add(self, header: str, formula: Callable[[int], object], number: str = WORKING) -> Span:
        column, self.next = self.next, self.next.column(1)
        self._sheet.text(column.part(-1), header, "quiet")
        return self._sheet.fill(column, formula, number, "plain")

    def plotted(self, header: str, cells: Span) -> Span:
        return self.add(header, lambda i: plotted(cells[i, 0]))

    def running(self, header: str, term: Callable[[int], object], number: str = WORKING) -> Span:
        """A column of sums so far."""
        column = self.next
        return self.add(header, lambda i: f"{column[i - 1]}+{term(i)}" if i else term(i), number)

    def joined(self, header: str, piece: Callable[[int], object]) -> Span:
        """A column that joins pieces of text. Returns its last cell, which has them all."""
        column = self.next
        return self.add(header, lambda i: f"{column[i - 1]}&{piece(i)}" if i else piece(i))[column.height - 1, 0]


class Workings:
    def __init__(self, book: Book, width: int = 9) -> None:
        intro = (
            "Nothing here needs changing, or is printed. #N/A marks spare rows, and points that the charts leave out."
        )
        self.sheet = Sheet(book, "Workings", [250, *[125] * width], "Workings", intro)
        self.sheet.worksheet.set_landscape()
        self.sheet.highlight("B4:AZ1048576", "ISNA(B4)", {"font_color": "#C9CED1"})
        self.sheet.print_rows(3, min(width, 9))
        self._row = 3
        self.fault = self.words("A fault in the inputs", '"OK"')
        """OK, or the first column or input that is deleted, moved, or text for a number. ``Checks`` writes it."""
        self.sound = self.flag("The inputs are sound", f'{self.fault}="OK"')

    def _take(self, title: str, height: int, width: int) -> Span:
        span = Span(self.sheet.name, self._row, 1, height, width)
        self.sheet.text(span.part(0, -1), title, "words")
        self._row += height + (height > 1)
        return span

    def value(self, title: str, formula: object, number: str = WORKING) -> Span:
        return self.sheet.formula(self._take(title, 1, 1), formula, number, "plain")

    def flag(self, title: str, condition: object) -> Span:
        return self.value(title, condition, "General")

    def words(self, title: str, formula: object) -> Span:
        return self.sheet.formula(self._take(title, 1, 1), formula, look="words")

    def block(self, title: str, height: int, width: int, formula: str, number: str = WORKING) -> Span:
        return self.sheet.block(self._take(title, height, width), formula, number, "plain")

    def grid(self, title: str, size: int, formula: Callable[[int, int], object], number: str = WORKING) -> Span:
        """A square with a formula in each cell."""
        span = self._take(title, size, size)
        for row in range(size):
            for column in range(size):
                self.sheet.formula(span[row, column], formula(row, column), number, "plain")
        return span

    def status(self, title: str, *checks: object) -> Span:
        """What a sheet with a status of its own shows: the gravest of some checks, and how many more there are."""
        cells = self.columns(title, len(checks)).add("Each", checks.__getitem__)
        fine = ",".join(f'{cells[i, 0]}="OK"' for i in range(len(checks)))
        sound = self.flag("All are OK", f"AND({fine})")
        found = self.block("The gravest", 2, 1 + PIECES, f'IF({sound},"",{call("FISHXL_FINDINGS", cells)})')
        return self.words("In all", f'IF({sound},"OK",{"&".join(str(found[0, 1 + i]) for i in range(PIECES))})')

    def where(self, table: DataTable | None = None, units: Mapping[str, object] = {}, **others: DataTable) -> Span:
        """For FISHXL_NOTICES: the table that a formula's data come from, and ``others`` by argument.

        ``units`` has, by kind, the cell with the unit that the user typed in. Give one only where the formula has
        turned that kind into the standard unit.
        """
        tables = ({"rows": table} if table else {}) | others
        parts = [f'"{key}={each.sheet}!"&{each.first_row}' for key, each in tables.items()]
        parts += [f'"{kind}="&{cell}' for kind, cell in units.items()]
        return self.words(
            "Where the data stand", f"""IFERROR({'&";"&'.join(parts) or '"rows="'},"rows=")""".replace('";"&"', '";')
        )

    def alias(self, span: Span, name: str) -> Span:
        """A range under a short name, to keep an array formula within 255 characters. Such names are not public."""
        return self.sheet.span(span, f"_{name}")

    def columns(self, title: str, height: int) -> Columns:
        return Columns(self.sheet, self._take(title, height + 1, 1).column(0, 1))
