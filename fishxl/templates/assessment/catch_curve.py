"""A catch curve as a sheet shows it."""

from fishxl.templates.assessment.fits import Data, Fit, fitted, published, show
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, POSITIVE, RED, WHOLE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

LEAST_POINTS = 100
LAST_ROW = 33


def length_curve(
    sheet: Sheet,
    work: Workings,
    midlengths: Span,
    catches: Span,
    growth: Fit,
    *,
    unit: Span | None = None,
    fish: Data | None = None,
    has_room: str = '"OK"',
) -> Fit:
    """The catch curve of some length classes, with its settings and chart, in F4:J33."""
    sheet.header("F13", "Settings", "", "")
    settings = (
        sheet.field("F14", "First midlength to fit", "first_length_fitted", None, "", POSITIVE),
        sheet.field("F15", "Last midlength to fit", "last_length_fitted", None, "", POSITIVE),
    )
    note = "Give them in the lengths' unit. Left blank, the fit runs from the class after the peak to 90% of Linf."
    sheet.text("F16:J17", note, "note")
    inputs: dict[str, object] = {cell.name: cell for cell in settings}
    inputs |= published("Linf", "K") | ({"length_unit": unit} if unit else {})
    own = Data({"lengths": midlengths, "catches": catches, "growth": growth.table.cells}, midlengths, has_room)
    points = max(midlengths.height, LEAST_POINTS)
    fit = fitted(work, "catch at length", inputs, own, points, fish)
    axes = "Age after t0 (years)", "ln(catch / time in class)"
    show_curve(sheet, work, fit, points, ("L50 implied (cm)", "L50", ANY_SIZE), axes)
    return fit


def show_curve(
    sheet: Sheet, work: Workings, fit: Fit, points: int, last: tuple[str, str, str], axes: tuple[str, str]
) -> None:
    more = ("First class fitted", "first", "General"), ("Last class fitted", "last", "General")
    show(
        sheet,
        "F4",
        "Catch curve",
        fit,
        {"Z (per year)": "Z"},
        *more,
        ("Classes used", "n", WHOLE),
        last,
    )
    x, observed, line = fit.points(work, points, "x", "observed", "fitted")
    series = charts.points("Catch", x, observed, BLUE), charts.line("Fit", x, line, RED)
    charts.draw(sheet, f"F19:J{LAST_ROW}", "Catch curve", *axes, *series)
