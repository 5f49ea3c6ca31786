"""The sheet Forecast: the harvest date, and the feed to buy until then."""

from collections.abc import Sequence

from fishxl.core.ponds.reports.outlook import MOST_WEEKS
from fishxl.formulas.blocks import CHART_POINTS
from fishxl.formulas.ponds import outlook
from fishxl.templates.kit import blocks, charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import BLUE, CHANGE, DAY, GREY, NOT_NEGATIVE, ORANGE, PERCENT, POSITIVE, TWO, WHOLE
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span, call
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_production.inputs import Log

_SIZE = "[<10]0.00;[<1000]0.0;#,##0"
_INPUTS = (
    ("Target weight", "target_weight", "g", POSITIVE),
    ("Feed conversion", "expected_feed_conversion", "or the pond's", POSITIVE),
    ("Carrying capacity", "carrying_capacity", "kg/ha", POSITIVE),
    ("Price of fish", "price", "per kg", NOT_NEGATIVE),
    ("Price of feed", "feed_price", "per kg", NOT_NEGATIVE),
    ("Other costs", "daily_cost", "per day", NOT_NEGATIVE),
)
# The label, the defined name, the block's figure, the unit and the format.
_ANSWERS = (
    ("Harvest date", "harvest_date", "harvest_dates", "", DAY),
    ("    at the earliest", "harvest_date_earliest", "earliest", "", DAY),
    ("    at the latest", "harvest_date_latest", "latest", "", DAY),
    ("Number of fish", "", "harvest_number", "", WHOLE),
    ("Share above the target", "", "harvest_above_target", "needs an SD", PERCENT),
    ("Biomass", "harvest_biomass", "harvest_biomass", "kg", _SIZE),
    ("Production since the start", "", "harvest_production", "kg", _SIZE),
    ("Feed to buy", "feed_needed", "harvest_feed", "kg", _SIZE),
    ("Feed conversion used", "", "conversion", "", TWO),
    ("Carrying capacity reached", "capacity_date", "capacity_date", "", DAY),
    ("Most profitable date", "best_harvest_date", "best_date", "", DAY),
)
_TRIAL = (
    ("Sample of", DAY),
    ("Days ahead", WHOLE),
    ("Forecast (g)", _SIZE),
    ("Weighed (g)", _SIZE),
    ("Error", CHANGE),
    ("In the range", "General"),
)
_SCHEDULE = (
    ("Week starting.\nThe last row is the harvest", DAY),
    ("Days", WHOLE),
    ("Mean\nweight (g)", _SIZE),
    ("Share above\nthe target", PERCENT),
    ("Number\nof fish", WHOLE),
    ("Biomass\n(kg)", _SIZE),
    ("Feed a day\n(kg)", _SIZE),
    ("As a share of\nbody weight", "0.0%"),
    ("Feed in these\ndays (kg)", _SIZE),
    ("Total to buy\n(kg)", _SIZE),
)
_NO_TARGET = "Waiting: enter a target weight. The other yellow cells are optional."
_NO_PRODUCTION = "Waiting: this needs the pond's production. See the status on Summary."


def sheet(book: Book) -> Sheet:
    page = Sheet(
        book,
        "Forecast",
        [200, 100, 100, *[98] * 7],
        "When will the fish be ready?",
        "The forecast carries on the growth and the deaths so far. It knows nothing of a coming winter, a disease or "
        "a change of feed. Each new sample updates it.",
    )
    page.worksheet.fit_to_pages(1, 1)
    return page


def write(page: Sheet, work: Workings, log: Log, shared: Sequence[Span], report: Results) -> Span:
    """Returns the cell with the forecast's findings."""
    page.header("A4", "Your plan", "", "")
    cells = [page.field(f"A{row}", *given[:2], None, *given[2:]) for row, given in enumerate(_INPUTS, 5)]
    settings = blocks.settings_table(work, "Settings of the forecast", [*shared, *cells])
    produced, wanted = f"ISNUMBER({report.cell('production')})", f'{cells[0]}<>""'
    given = log.columns | {"settings": settings}
    ahead = blocks.calculate(
        work, "PROD_OUTLOOK", outlook.SHAPE, CHART_POINTS, f"AND({produced},{wanted})", log.where, given
    )
    found = work.words("Findings of the forecast", ahead.check)
    waiting = f'IF({produced},"{_NO_TARGET}","{_NO_PRODUCTION}")'
    status = work.words("Its status", f"IF(AND({produced},{wanted}),{call('FISHXL_STATUS', found)},{waiting})")

    page.header("A12", "At the target weight", "", "")
    for row, (label, name, key, unit, number) in enumerate(_ANSWERS, 13):
        page.answer(f"A{row}", label, name, ahead.figure(key), unit, number, "answer" if row == 13 else "result")
    readings = [work.words(f"Reading {n}", ahead.sentence(name)) for n, name in enumerate(outlook.READINGS, 1)]
    page.formula("D18:J23", 'TRIM({}&" "&{}&" "&{})'.format(*readings), look="reading")
    page.status("A24:J25", status)
    _draw(page, ahead)

    page.text("A27:J27", "How well would the last samples have been forecast?", "heading")
    for column, (name, (header, number)) in enumerate(zip(outlook.TRIAL, _TRIAL, strict=True)):
        top = page.text(page.span("A28").part(0, column), header, "quiet")
        ahead.show(page, top.part(1, 0, 3), f"trial_{name}", number)
    page.formula("H29:J31", ahead.sentence("trial_reading"), look="note")
    page.header("A33", *(header for header, _ in _SCHEDULE), lines=2, left=0)
    for column, (name, (_, number)) in enumerate(zip(outlook.SCHEDULE, _SCHEDULE, strict=True)):
        ahead.show(page, page.span("A34").part(0, column, MOST_WEEKS + 1), f"week_{name}", number)
    return found


def _draw(page: Sheet, ahead: Results) -> None:
    dates, weight, lower, upper = ahead.points("curve_date", "curve_weight", "curve_lower", "curve_upper")
    sampled, weighed = ahead.points("sample_date", "sample_weight")
    ends, target = ahead.points("target_date", "target_weight", count=2)
    dashed = {"line": {"color": GREY, "width": 1, "dash_type": "dash"}}
    series = (
        charts.points("Samples", sampled, weighed, BLUE),
        charts.line("Forecast", dates, weight),
        charts.line("Upper limit", dates, upper) | dashed,
        charts.line("Lower limit", dates, lower) | dashed,
        charts.line("Target", ends, target, ORANGE),
    )
    days: dict[str, object] = {"num_format": "[>=10000]d mmm yy;0"}
    charts.draw(page, "D4:J17", "Mean weight", "", "g", *series, x_axis=days)
