"""A catch curve as a sheet shows it: five columns with its figures, its settings and its chart."""

from collections.abc import Mapping

from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import Data, Step
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, POSITIVE, RED, TEAL, WHOLE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, plotted
from fishxl.templates.kit.workings import Workings

POINTS, ROWS = 120, 20
CLASSES = ("First class fitted", "first", "General"), ("Last class fitted", "last", "General"), ("Classes", "n", WHOLE)


def by_length(
    work: Workings, data: Data, settings: Mapping[str, object], points: int = POINTS, fish: Data | None = None
) -> Step:
    own = fits.named("first_length_fitted", "last_length_fitted", "length_unit") | fits.published("Linf", "K")
    return fits.fitted(work, "catch at length", own | dict(settings), data, points, fish, ROWS)


def show_by_length(sheet: Sheet, work: Workings, corner: Span, chart: str, fit: Step, advice: Named) -> None:
    rows, last = {"Z (per year)": "z_by_length"}, ("Half are caught at (cm)", "L50", ANY_SIZE)
    fits.show(sheet, work, corner, "From lengths", fit, rows, *CLASSES, last, figures=advice)
    sheet.header(corner.part(8), "Settings", "", "", "", "")
    sheet.field(corner.part(9), "First midlength to fit", "first_length_fitted", None, "", POSITIVE)
    sheet.field(corner.part(10), "Last midlength to fit", "last_length_fitted", None, "", POSITIVE)
    note = "Give them in the lengths' unit. Left blank, the fit runs from the class after the peak to 90% of Linf."
    sheet.text(corner.part(11, 0, 2, 5), note, "note")
    draw(sheet, work, chart, fit, "Catch curve from lengths", "Age after t0 (years)", "ln(catch / time in class)")


def draw(sheet: Sheet, work: Workings, cells: str, fit: Step, title: str, *axes: str) -> list[Span]:
    """Returns the points of the catch."""
    x, observed, line = fit.points(work, fit.block.height - 1, "x", "observed", "fitted")
    columns = work.columns("Its classes", x.height)
    used = columns.add("Fitted", lambda i: plotted(line[i], observed[i]))
    others = columns.add("Left out", lambda i: f"IF(ISNUMBER({line[i]}),NA(),{observed[i]})")
    points = charts.points("Classes fitted", x, used, TEAL, 7), charts.points("Left out", x, others, "#B9C2C6", 5)
    across, up = axes
    charts.draw(sheet, cells, title, across, up, *charts.on_top(charts.line("Fit", x, line, RED), *points))
    return [x, observed]
