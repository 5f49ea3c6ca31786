"""How many fish to weigh in another season."""

from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import ANY_SIZE, DAY, WHOLE, between
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span

_HEADERS = "Date", "SD of single\nfish (g)", "Weighed\nthis time", "Weigh: fewest\nin all", "Weigh: same\neach date"
_WAITING = "Waiting: this needs the pond's production. See the status on Summary."


def sheet(book: Book, width: int) -> Sheet:
    return Sheet(
        book,
        "Sample size",
        [190, 130, 130, 140, 140, max(width, 250)],
        "How many fish should I weigh?",
        "For another season like this one. Fish matter most on the first and last dates.",
    )


def precision(page: Sheet) -> Span:
    shares = between(0.001, 0.99)
    return page.field("A4", "Precision wanted: ±", "precision_wanted", 0.03, "of production", shares, "0.0%")


def write(page: Sheet, report: Results, rows: int) -> None:
    page.answer("A5", "Precision now: ±", "", report.figure("precision"), "of production", "0.0%")
    page.status("A6:F7", f'IF(ISNUMBER({report.cell("production")}),{report.sentence("plan_status")},"{_WAITING}")')
    page.header("A9", *_HEADERS, lines=2, left=0)
    page.text("F9", "Species", "heading")
    totals = ['"Total"', '""', *(report.figure(f"plan_{name}") for name in ("weighed", "best", "equal"))]
    page.fill("A10:E10", totals.__getitem__, WHOLE, "answer")
    first = page.span("A11").part(height=rows)
    report.show(page, first, "plan_dates", DAY)
    report.show(page, first.column(1), "plan_spread", ANY_SIZE)
    report.show(page, first.part(0, 2, rows, 3), "plan_weighed", WHOLE)
    report.show(page, first.column(5), "plan_species", look="words")
    page.freeze(9)
