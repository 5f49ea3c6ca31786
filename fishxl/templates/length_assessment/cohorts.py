"""Cohort analysis by length, and Thompson and Bell's forecast from it."""

from fishxl.core.lengths.samples import MOST_POOLED
from fishxl.core.lengths.stock_state import EFFORTS
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import YEARS, named
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, ONE, ORANGE, PERCENT, POSITIVE, TEAL, THREE, TWO, WHOLE, between
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.length_assessment.steps import LIFE, Steps, copy, for_chart, results

_FIRST_CLASS = 32


def new_sheet(book: Book) -> Sheet:
    return Sheet(
        book,
        "Cohorts",
        [190, 100, 100, 100, 100, 16, 380],
        "Cohort analysis and forecast",
        "Working back from the largest fish gives F in each class. It assumes a steady state, and the last classes "
        "follow your guess of F/Z.",
        "The samples give F, but no stock size until you enter the year's whole catch.",
    )


def write(sheet: Sheet, steps: Steps, classes: int) -> None:
    """The sheet prints so many ``classes``."""
    sheet.header("A4", "Settings", "", "", "", "")
    cells = (
        sheet.field("A5", "F/Z in the last class", "terminal_exploitation", 0.5, "", between(0.01, 0.99)),
        sheet.field("A6", "Pool the classes from (cm)", "plus_group_length", None, "blank: 0.9 Linf", POSITIVE),
        sheet.field("A7", "The year's whole catch", "annual_catch", None, "fish", POSITIVE, WHOLE),
    )
    work, efforts = steps.work, len(EFFORTS)
    step = steps.call("cohorts", named(*YEARS, *map(str, cells)) | results(*LIFE, "weight_exponent"))
    sheet.status("A9:E12", fits.brief(work, work.words("Cohorts: findings", step.findings)))
    block = work.block("The forecast, then the classes", efforts + MOST_POOLED, 5, step.formula)
    forecast = for_chart(work, "Chart: forecast", block.through(efforts - 1))

    sheet.header("A14", "Effort, to today's", "Catch", "Yield", "Biomass", left=0)
    copy(sheet, "A15", block.through(efforts - 1), *[PERCENT] * 4, look="result")
    sheet.text("A27:E28", "Each is a share of today's, once the stock has settled, with recruitment unchanged.", "note")
    effort, _, yields, _, unfished = map(forecast.column, range(5))
    series = (
        charts.line("Yield, to today's", effort, yields, TEAL),
        charts.line("Biomass, to unfished", effort, unfished, ORANGE),
    )
    percent: dict[str, object] = {"min": 0, "num_format": PERCENT}
    title = "Thompson and Bell's forecast"
    charts.draw(sheet, "G4:G17", title, "Effort, to today's", "", *series, x_axis=percent, y_axis=percent)

    headings = "Midlength (cm)", "Catch", "Fish that\nreach it", "Mean\nnumber", "F (per year)"
    sheet.header(f"A{_FIRST_CLASS - 1}", *headings, lines=2, left=0)
    copy(sheet, f"A{_FIRST_CLASS}", block.column(0, efforts), TWO, WHOLE, WHOLE, ONE, THREE)
    sheet.print_rows(_FIRST_CLASS + min(max(classes, 14), MOST_POOLED))
    x, F = (for_chart(work, "Chart: classes", block.column(place, efforts)) for place in (0, 4))
    by_length = charts.line("F", x, F, BLUE, dots=True)
    charts.draw(sheet, "G18:G30", "Fishing mortality by length", "Length (cm)", "F (per year)", by_length)
