"""The two catch curves, and each year's Z. Each takes its own table, or else counts the measured fish."""

from fishxl.core.assessment.catches import BEST_METHOD, METHODS
from fishxl.core.assessment.yearly import MOST_YEARS
from fishxl.templates.assessment import catch_curve, fits, tables, years
from fishxl.templates.assessment.fits import YEARS, Step
from fishxl.templates.assessment.report import Sample
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit.looks import NOT_NEGATIVE, ONE, POSITIVE, TWO, WHOLE, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import call, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.stock_assessment.data import Tables
from fishxl.templates.stock_assessment.growth import UNITS

_BY_AGE = fits.named("first_age_fitted", "last_age_fitted", "catch_curve_method")
_LIMITS = "Lower\n95%", "Upper\n95%"
YEAR_COLUMNS = (
    ("Year", "0"),
    ("Fish", WHOLE),
    *((heading, ONE) for heading in ("Mean\nlength (cm)", *_LIMITS)),
    *((heading, TWO) for heading in ("Z\n(per year)", *_LIMITS)),
)


def new_sheet(book: Book) -> Sheet:
    line = "The older fish are fewer at the rate Z. The advice takes Z from ages if it can, and else from lengths."
    sheet = Sheet(book, "Catch curves", [*fits.WIDTHS, 16, *fits.WIDTHS], "Total mortality, Z", line)
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def fit(work: Workings, data: Tables, growth: Step, classes: int) -> tuple[Step, Step]:
    """By age and by length. The charts have room for so many ``classes``."""
    points, chosen, curve = max(catch_curve.POINTS, classes), fits.named(*YEARS), growth.table.cells
    aged = data.fish.only("ages", "lengths", "years")
    by_age = fits.fitted(work, "catch at age", _BY_AGE | UNITS | chosen, data.ages, points, aged, catch_curve.ROWS)
    own, measured = data.lengths.only(*data.lengths.columns, growth=curve), aged.only("lengths", "years", growth=curve)
    return by_age, catch_curve.by_length(work, own, chosen, points, measured)


def show(sheet: Sheet, work: Workings, by_age: Step, by_length: Step, advice: Named) -> Sample:
    more = *catch_curve.CLASSES, ("Oldest age", "oldest", "General")
    fits.show(sheet, work, "A4", "From ages", by_age, {"Z (per year)": "Z"}, *more)
    sheet.header("A12", "Settings", "", "", "", "")
    sheet.field("A13", "First age to fit", "first_age_fitted", None, "years", NOT_NEGATIVE)
    sheet.field("A14", "Last age to fit", "last_age_fitted", None, "years", POSITIVE)
    sheet.text("A15", "Method")
    sheet.inputs("B15", [BEST_METHOD], one_of(*METHODS), name="catch_curve_method", look="name", label="The method")
    note = "Left blank, the fit starts one age after the peak. Only year-classes allows for good and bad years."
    sheet.text("A16:E17", note, "note")
    ages, logs = catch_curve.draw(sheet, work, "A18:E32", by_age, "Catch curve from ages", "Age (years)", "ln(catch)")
    catch_curve.show_by_length(sheet, work, sheet.span("G4"), "G18:K32", by_length, advice)
    return Sample(ages, lambda i: f"EXP({logs[i]})", "The number of fish in the sample (up) at each age (across).")


def by_year(sheet: Sheet, work: Workings, data: Tables, growth: Step) -> None:
    settings = _BY_AGE | UNITS | fits.named("first_length_fitted", "last_length_fitted", "z_from")
    inputs = tables.inputs(work, "Years: inputs", settings | fits.published("Linf", "K"))
    columns = (
        *data.fish.only("ages", "lengths", "years").columns.values(),
        *data.ages.columns.values(),
        *data.lengths.columns.values(),
    )
    dated = work.flag("There are years", f"COUNTA({','.join(str(table.columns['years']) for table in data[:3])})>0")
    formula = when(dated, call("STOCK_YEARS", inputs, growth.table.cells, *columns))
    years.write(sheet, work, formula, MOST_YEARS, YEAR_COLUMNS, "Total mortality, Z")
