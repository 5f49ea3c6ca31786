"""The sheet Gear and maturity: the lengths at which fish are caught, and at which they spawn."""

from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import Data, Step
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, NOT_NEGATIVE, POSITIVE, RED, TWO, WHOLE
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.workings import Workings

_POINTS = 60
PUBLISHED_MATURITY = {
    "published_length_at_maturity": ("Published L50", POSITIVE),
    "published_length_at_maturity_se": ("Its SE", NOT_NEGATIVE),
    "published_length_at_95_maturity": ("Published L95", POSITIVE),
}


def new_sheet(book: Book) -> Sheet:
    line = "The gear's curve comes from Selection. Maturity comes from Fish or from a published value, and gives SPR."
    sheet = Sheet(book, "Gear and maturity", [*fits.WIDTHS, 16, *fits.WIDTHS], "Gear and maturity", line)
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def gear(sheet: Sheet, work: Workings, trial: Data, classes: int) -> Step:
    fit = fits.fitted(work, "selection", fits.named("mesh_size", "length_unit"), trial, max(_POINTS, classes))
    rows = {f"{name} (cm)": name for name in ("L25", "L50", "L75")}
    fits.show(sheet, work, "A4", "Selection curve", fit, rows, ("Classes used", "n", WHOLE))
    sheet.field("A13", "Mesh size", "mesh_size", None, "cm", POSITIVE)
    sheet.answer("A14", "Selection factor", "", fit.table.pick("selection_factor"), "L50 / mesh", ANY_SIZE)
    _draw(sheet, work, "A18:E32", fit, "Share kept by the gear")
    return fit


def maturity(sheet: Sheet, work: Workings, fish: Data) -> Step:
    data = fish.only("lengths", "mature")
    fit = fits.fitted(work, "maturity", fits.named("length_unit"), data, _POINTS, rows=4, needs="mature")
    fits.show(sheet, work, "G4", "Maturity", fit, {"L50 (cm)": "L50", "L95 (cm)": "L95"}, ("Fish used", "n", WHOLE))
    for row, (name, (label, rule)) in enumerate(PUBLISHED_MATURITY.items(), 13):
        sheet.field(f"G{row}", label, name, None, "cm", rule)
    _draw(sheet, work, "G18:K32", fit, "Share that is mature")
    return fit


def in_use(sheet: Sheet, advice: Named) -> None:
    sheet.answer("G16", "L50 in use", "length_at_maturity", advice.pick("length_at_maturity"), "cm", TWO, "answer")


def _draw(sheet: Sheet, work: Workings, cells: str, fit: Step, title: str) -> None:
    x, share, curve = fit.points(work, fit.block.height - 1, "x", "observed", "fitted")
    series = charts.line("Fit", x, curve, RED), charts.points("Observed", x, share, BLUE)
    percent: dict[str, object] = {"num_format": "0%", "min": 0, "max": 1}
    charts.draw(sheet, cells, title, "Length", "", *series, y_axis=percent)
