"""The sheet Growth: length at age, weight at length, and whether the groups differ."""

from fishxl.core.assessment.fish import CURVE_POINTS, FISH_POINTS
from fishxl.core.assessment.groups import GROUPS_LISTED
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import Data, Step
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, P_VALUE, RED, WHOLE
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.workings import Workings

POINTS = CURVE_POINTS + FISH_POINTS
UNITS = fits.named("length_unit", "weight_unit", "age_unit")


def new_sheet(book: Book) -> Sheet:
    line = "Young fish from a net that lets the small ones through make growth look faster than it is."
    sheet = Sheet(book, "Growth", [*fits.WIDTHS, 16, *fits.WIDTHS], "Growth and weight", line)
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def write(sheet: Sheet, work: Workings, fish: Data) -> tuple[Step, Step, Step]:
    """The fits of growth, of weight and of the groups."""
    curve = fits.fitted(work, "growth", UNITS | fits.published("Linf", "K"), fish.only("ages", "lengths"), POINTS)
    rows = {"Linf (cm)": "Linf", "K (per year)": "K", "t0 (years)": "t0"}
    fits.show(sheet, work, "A4", "Growth curve", curve, rows, ("Fish used", "n", WHOLE))
    _draw(sheet, work, "A13:E27", curve, "Length at age", "Age", "Length")

    weight = fits.fitted(work, "weight", UNITS, fish.only("lengths", "weights"), POINTS)
    more = ("Fish used", "n", WHOLE), ("p, that b = 3", "p_b_equals_3", P_VALUE)
    fits.show(sheet, work, "G4", "Weight = a × length^b", weight, {"a (g, cm)": "a", "b": "b"}, *more)
    _draw(sheet, work, "G13:K27", weight, "Weight at length", "Length", "Weight")
    return curve, weight, _groups(sheet, work, fish.only("ages", "lengths", "weights", "groups"))


def _draw(sheet: Sheet, work: Workings, cells: str, fit: Step, title: str, across: str, up: str) -> None:
    x, observed, line = fit.points(work, POINTS, "x", "observed", "fitted")
    series = charts.on_top(charts.line("Fit", x, line, RED), charts.points("Fish", x, observed, BLUE, 3))
    charts.draw(sheet, cells, title, across, up, *series, legend=False)


def _groups(sheet: Sheet, work: Workings, fish: Data) -> Step:
    groups = fits.fitted(work, "groups", UNITS, fish, 0, rows=8 + 4 * GROUPS_LISTED, needs="groups")
    sheet.header("A29", "Group", "Linf (cm)", "K", "b", "")
    for n in range(1, GROUPS_LISTED + 1):
        sheet.formula(f"A{29 + n}", groups.table.pick(f"group_{n}"), look="fitted words")
        for column, name in zip("BCD", ("Linf", "K", "b"), strict=True):
            sheet.formula(f"{column}{29 + n}", groups.table.pick(f"{name}_{n}"), ANY_SIZE, "plain")
    sheet.text("G29:K29", "Can the groups be pooled?", "heading")
    pieces = "&".join(groups.table.pick("verdict", piece) for piece in (1, 2))
    verdict, status = work.sheet.span(work.words("Pooling", pieces), "pooling"), fits.brief(work, groups.status)
    sheet.formula("G30:K34", f'IFERROR(IF({verdict}="",{status},{verdict}),"")', look="reading")
    return groups
