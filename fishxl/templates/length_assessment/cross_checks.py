"""ELEFAN and Powell-Wetherall, which published work uses, beside the cohort fit."""

from fishxl.core.lengths.samples import MOST_POOLED
from fishxl.core.lengths.steps import SURFACE_RATES, SURFACE_SIZES
from fishxl.formulas.statuses import WARNING
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import YEARS, named
from fishxl.templates.kit import charts
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import BLUE, POSITIVE, RED, THREE, TWO, Rule, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import when
from fishxl.templates.length_assessment.steps import LENGTH, Steps, copy

_SIZES, _RATES = SURFACE_SIZES.size, SURFACE_RATES.size
_SHADES = {"type": "3_color_scale", "min_color": "#FFFFFF", "mid_color": "#E4F0F2", "max_color": "#E9A23B"}


def new_sheet(book: Book) -> Sheet:
    return Sheet(
        book,
        "Cross-checks",
        [110, *[50] * _RATES],
        "Cross-checks on growth",
        "These two methods are here to compare with published work. They are less accurate. The advice uses ELEFAN "
        "only if you choose it on Summary.",
    )


def write(sheet: Sheet, steps: Steps, growth: fits.Step) -> None:
    work = steps.work
    sheet.text("A11:Q11", "ELEFAN's score Rn, at the best time of birth. Separate patches are rival curves", "heading")
    window = _setting(sheet, "A12:C12", "Classes in the moving average", "elefan_window", 5, one_of("3", "5", "7", "9"))
    seasonal = _setting(sheet, "G12:J12", "Search for seasons too", "elefan_seasonal", "no", one_of("no", "yes"))
    elefan = steps.fit("elefan", named(window, seasonal), 3)
    unfounded = f'AND({elefan.status}="OK",NOT(ISNUMBER({growth.table.pick("K")})))'
    status = work.words("ELEFAN: shown", f"IF({unfounded},{said('lf_elefan_unfounded', WARNING)},{elefan.status})")
    _surface(sheet, steps, window)

    sheet.text("A31:Q31", "Powell–Wetherall", "heading")
    first = _setting(sheet, "A32:C32", "First midlength to fit (cm)", "wetherall_first_length", None, POSITIVE)
    last = _setting(sheet, "A33:C33", "Last midlength to fit (cm)", "wetherall_last_length", None, POSITIVE)
    note = (
        "Left blank, the line runs from past the peak to where fish are few. It meets the axis at Linf. It assumes a "
        "steady state and fish that all have the same Linf, and usually comes out too high."
    )
    sheet.text("A35:E41", note, "note")
    wetherall = steps.fit("wetherall", named(*YEARS, first, last), 2, MOST_POOLED + 1)
    x, observed, fitted = wetherall.points(work, MOST_POOLED + 1, "x", "observed", "fitted")
    series = charts.points("Classes", x, observed, BLUE, 4), charts.line("Fit", x, fitted, RED)
    axes = "Cut-off length (cm)", "Mean length above it, less it (cm)"
    charts.draw(sheet, "G32:Q46", "Powell–Wetherall plot", *axes, *series, y_axis={"min": 0})
    _side_by_side(sheet, steps, {"Growth": growth, "ELEFAN": elefan._replace(status=status), "Wetherall": wetherall})


def _setting(sheet: Sheet, cells: str, label: str, name: str, value: object, rule: Rule) -> str:
    span = sheet.span(cells)
    sheet.text(span, label)
    return sheet.inputs(span.part(0, span.width), [value], rule, name=name, label=label).name


def _side_by_side(sheet: Sheet, steps: Steps, methods: dict[str, fits.Step]) -> None:
    sheet.header("A4", "Method", "Linf (cm)", "K", "Rn", "Z/K", lines=2)
    sheet.text("F4:Q4", "", "heading")
    for row, (title, fit) in enumerate(methods.items(), 5):
        sheet.text(f"A{row}", "As on Growth" if title == "Growth" else title)
        for column, name, number in zip("BCDE", ("Linf", "K", "Rn", "Z_K"), (LENGTH, TWO, THREE, TWO), strict=True):
            sheet.formula(f"{column}{row}", fit.table.pick(name), number)
        if title == "Growth":
            sheet.text(f"F{row}:Q{row}", "Its status is on the sheet Growth.", "unit")
        else:
            sheet.status(f"F{row}:Q{row}", fits.brief(steps.work, fit.status))
            sheet.worksheet.set_row_pixels(row - 1, 52)
    K, lower, upper = "$C$6", *(methods["Growth"].table.pick("K", column) for column in (3, 4))
    sentence = f"IF(AND({K}>={lower},{K}<={upper}),{said('lf_elefan_inside')},{said('lf_elefan_outside')})"
    sheet.formula("A9:Q9", when('AND(COUNT($C$5:$C$6)=2,growth_from<>"ELEFAN")', sentence), look="prose")


def _surface(sheet: Sheet, steps: Steps, window: str) -> None:
    sheet.text("A13", "Linf down, K across", "unit")
    for place, rate in enumerate(SURFACE_RATES):
        sheet.constant(sheet.span("B13").part(0, place), rate, "answer", TWO)
    block = steps.work.block("ELEFAN's surface", _SIZES, 1 + _RATES, steps.call("surface", named(window)).formula)
    copy(sheet, "A14", block, LENGTH, look="answer")
    surface = copy(sheet, "B14", block.column(1), *[TWO] * _RATES)
    sheet.worksheet.conditional_format(*surface.corners, dict(_SHADES))
