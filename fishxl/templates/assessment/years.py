"""The sheet Years: each year's figures, and the choice of the years that the advice uses."""

from collections.abc import Sequence

from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, NOT_NEGATIVE, PALE, PERCENT, TEAL
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span, plotted
from fishxl.templates.kit.workings import Workings

_FIRST_ROW = 22


def new_sheet(book: Book, columns: int, how: str) -> Sheet:
    """``how`` says where the years come from."""
    line = "Each year is worked out alone, with the same growth. A change in fishing takes some years to show."
    sheet = Sheet(book, "Years", [70, *[78] * (columns - 1), 520], "Year by year", line, how)
    sheet.worksheet.set_landscape()
    return sheet


def write(
    sheet: Sheet, work: Workings, formula: str, rows: int, columns: Sequence[tuple[str, str]], title: str
) -> None:
    """The ``formula`` gives a header, then for each year its ``columns`` (a heading and a format) and a note.

    The last three columns are a figure and its limits. They are plotted under the ``title``.
    """
    width = len(columns)
    block = work.block("Years", 1 + rows, width + 1, f'IFERROR({formula},"")')
    sheet.text("A4:C4", "The advice uses the years from")
    sheet.inputs("D4", [], NOT_NEGATIVE, "0", "first_year", label="The first year")
    sheet.text("E4", "to", "plain")
    sheet.inputs("F4", [], NOT_NEGATIVE, "0", "last_year", label="The last year")
    sheet.text(sheet.span("G4").part(width=width - 5), "Leave both blank for all years.", "unit")

    top = sheet.span(f"A{_FIRST_ROW - 1}")
    sheet.header(top, *(heading for heading, _ in columns), lines=2, left=0)
    sheet.text(top.part(0, width), "Note", "heading")
    for place, number in enumerate([*(number for _, number in columns), "General"]):
        _show(
            sheet,
            top.part(1, place, rows),
            block.column(place, 1),
            number,
            "small words" if place == width else "plain",
        )
    for row in range(rows):
        sheet.worksheet.set_row_pixels(_FIRST_ROW - 1 + row, 32)
    first, last = (f"{sheet.name}!${cell}$4" for cell in "DF")
    year = f"$A{_FIRST_ROW}"
    chosen = f'AND(ISNUMBER({year}),COUNT({first},{last})>0,{year}>=N({first}),OR({last}="",{year}<={last}))'
    sheet.highlight(top.part(1, 0, rows, width), chosen, {"bg_color": PALE, "bold": True})
    sheet.print_rows(_FIRST_ROW + 15)
    sheet.worksheet.fit_to_pages(1, 1)

    points, estimate = work.columns("Chart: years", rows), block.column(width - 3, 1)
    x = points.plotted("Year", block.column(0, 1))
    y, lower, upper = (points.plotted(columns[i][0], block.column(i, 1)) for i in range(width - 3, width))
    span = work.columns("Its axis", 2)
    ends = span.add("Year", lambda i: plotted(x[0], (f"{x[0]}-1", f"MAX({block.column(0, 1)})+1")[i]))
    zero = span.add("Height", lambda i: f"IF(COUNT({estimate})>0,0,NA())")
    series = (
        charts.line("Estimate", x, y, TEAL, dots=True),
        charts.points("Lower 95%", x, lower, BLUE, 9, "long_dash"),
        charts.points("Upper 95%", x, upper, BLUE, 9, "long_dash"),
        charts.unseen(ends, zero),
    )
    up: dict[str, object] = {"min": 0, "num_format": PERCENT if columns[-1][1] == PERCENT else "General"}
    cells = f"A6:{chr(ord('A') + width)}{_FIRST_ROW - 3}"
    charts.draw(sheet, cells, f"{title}, with 95% limits", "", "", *series, legend=False, y_axis=up)


def _show(sheet: Sheet, cells: Span, source: Span, number: str, look: str) -> None:
    sheet.fill(cells, lambda i: f'IFERROR({source[i]},"")', number, look)
