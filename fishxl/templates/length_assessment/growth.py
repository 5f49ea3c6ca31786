"""Growth from the cohorts, and the picture that lets a user judge it."""

from fishxl.formulas.length_picture import CURVE_POINTS, CURVES, POINTS
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import named
from fishxl.templates.kit import charts
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import BLUE, ONE, RED, TWO, WHOLE, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import when
from fishxl.templates.length_assessment.steps import Steps, for_chart

_LINF, _K = fits.published("Linf", "K")


def new_sheet(book: Book) -> Sheet:
    sheet = Sheet(
        book,
        "Growth",
        [200, 84, 84, 84, 84, 16, 170, 90, 230],
        "Growth from the length groups",
        "Each year's young fish make a group that moves up through the samples. Check that the curves run through the "
        "peaks.",
    )
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def write(sheet: Sheet, steps: Steps) -> fits.Step:
    sheet.header("G4", "Settings", "", "")
    sheet.field("G5", "Growth may be seasonal", "seasonal_growth", "yes", "", one_of("yes", "no"))
    sheet.field("G6", "Spawning seasons a year", "recruit_pulses", "automatic", "", one_of("automatic", "1", "2"))
    sheet.text(
        "G8:I12",
        "If you give a published Linf on Parameters, K is fitted to it.\n"
        "The signal says how much better moving groups explain the samples than lengths that never change. Scatter is "
        "1 where the samples differ from the fit by chance alone, and over 4 where the fit is poor.",
        "note",
    )
    settings = named("growth_from", "gear_misses_large_fish", "seasonal_growth", "recruit_pulses")
    # ELEFAN's settings refit nothing unless its curve is in use.
    settings |= {name: when('growth_from="ELEFAN"', name) for name in ("elefan_window", "elefan_seasonal")}
    fit = steps.fit("growth", settings | {_LINF: when(f'AND({_LINF}<>"",{_K}="")', _LINF)}, 14)
    replaced = f"AND(COUNT({_LINF},{_K})=2,NOT(ISNUMBER({fit.table.pick('K')})))"
    status = steps.work.words("Growth: shown", f"IF({replaced},{said('lf_growth_replaced', 'OK: ')},{fit.status})")
    more = ("Season's strength, C", "C", TWO), ("Spawning seasons", "pulses", WHOLE), ("Signal", "signal", ONE)
    rows = {"Linf (cm)": "Linf", "K (per year)": "K"}
    fits.show(sheet, steps.work, "A4", "Fit", fit._replace(status=status), rows, *more, ("Scatter", "dispersion", ONE))
    _picture(sheet, steps, fit)
    return fit


def _picture(sheet: Sheet, steps: Steps, fit: fits.Step) -> None:
    """The curves are those in use. Published ones get the anchor that suits them best."""
    used = {name: steps.work.value(f"{name} in use", fits.in_use(fit, name)) for name in ("Linf", "K")}
    curve: dict[str, object] = {name: when(f"N({cell})>0", cell) for name, cell in used.items()}
    curve |= {name: when(f'{_K}=""', fit.table.pick(name)) for name in ("t_anchor", "C", "ts", "second_anchor")}
    block = steps.work.block("The picture", POINTS, 4, steps.call("picture", curve).formula)
    points = for_chart(steps.work, "Its samples", block.part(0, 0, POINTS, 2))
    lines = for_chart(steps.work, "Its curves", block.part(0, 2, CURVES * CURVE_POINTS, 2))
    series = [charts.line("Samples", points.column(0), points.column(1)) | {"line": {"color": BLUE, "width": 1}}]
    for first in range(0, CURVES * CURVE_POINTS, CURVE_POINTS):
        x, y = (lines.part(first, column, CURVE_POINTS) for column in (0, 1))
        series.append(charts.line("Cohort", x, y) | {"line": {"color": RED, "width": 1.25}})
    dates: dict[str, object] = {"num_format": "[>=10000]mmm yyyy;0"}
    title = "The samples, and the growth curves in use"
    charts.draw(sheet, "A14:I35", title, "", "Length (cm)", *series, legend=False, x_axis=dates, y_axis={"min": 0})
