"""The one-page summary."""

from collections.abc import Sequence

from fishxl.core.assessment.advice import STEPS
from fishxl.core.assessment.assumptions import MOST_ASSUMPTIONS
from fishxl.formulas.statuses import WARNING
from fishxl.templates.advice import ASSUMPTIONS, marks
from fishxl.templates.assessment.chain import Advice
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import is_fine, plotted, when
from fishxl.templates.kit.workings import Workings

WIDTHS = [200, 85, 85, 85, 16, 480]
Result = tuple[str, str, object, str, str]
"""A label, a defined name or "", a formula, a unit and a number format."""

_NO_TABLE = "The advice cannot be calculated. Look for an error on Workings."


def write(
    sheet: Sheet,
    work: Workings,
    advice: Advice,
    *checks: object,
    leftovers: object = None,
    more_reading: object = None,
    more_results: Sequence[Result] = (),
    more_assumptions: Sequence[str] = (),
) -> int:
    """Further ``checks`` join the status, as Workings.status takes them. Returns the next free row.

    ``leftovers`` is a cell that warns of an example's data. It is shown after a fault too, which they may have caused.
    """
    reading = work.words("Reading", advice.text("reading"))
    sheet.formula(
        "A4:F7", f'TRIM({reading}&" "&{more_reading})' if more_reading else reading, look="reading", name="reading"
    )
    own = work.words("Status of the advice", advice.text("status"))
    own = work.words("Or that there is none", f'IF({own}="","{_NO_TABLE}",{own})')
    if leftovers:
        checks = (f'IF({leftovers}="","OK","{WARNING}"&{leftovers})', *checks)
        own = work.words("With what is left", f'{own}&IF(OR({leftovers}="",{is_fine(own)}),""," Also, "&{leftovers})')
    sheet.status("A8:F8", work.status("Status", *checks, own), "status")
    sheet.worksheet.set_row_pixels(7, 70)
    _results(sheet, work, advice)

    sheet.header("A15", "Today", "", "", "")
    results: list[Result] = [
        ("Total mortality, Z", "", "total_mortality", "per year", ANY_SIZE),
        ("Natural mortality, M", "", "natural_mortality", "per year", ANY_SIZE),
        ("Fishing mortality, F", "", "fishing_mortality", "per year", ANY_SIZE),
        ("Age at first capture", "", "age_at_capture", "years", ANY_SIZE),
        ("Chance that F > F0.1", "chance_above_f_01", advice.pick("chance_above_f_01"), "", "0.0%"),
        ("Chance that F > Fmax", "", advice.pick("chance_above_f_max"), "", "0.0%"),
        ("Draws with no Fmax", "", advice.pick("share_no_f_max"), "", "0.0%"),
        ("Draws with M above Z", "", advice.pick("share_m_above_z"), "", "0.0%"),
        *more_results,
    ]
    for row, result in enumerate(results, 16):
        sheet.answer(f"A{row}", *result)
    last = 15 + len(results)
    _chart(sheet, work, advice, f"F10:F{last}")

    sheet.text(f"A{last + 2}:F{last + 2}", "Each step", "heading")
    for row, step in enumerate(STEPS, last + 3):
        sheet.text(f"A{row}", step.replace("_", " ").capitalize())
        sheet.status(f"B{row}:F{row}", advice.text(f"{step}_status"), f"{step}_status")
        sheet.worksheet.set_row_pixels(row - 1, 50)
    return _assumptions(sheet, last + len(STEPS) + 4, advice, *ASSUMPTIONS, *more_assumptions)


def _assumptions(sheet: Sheet, top: int, advice: Advice, *fixed: str) -> int:
    """Those of the model, then those that these data called for."""
    sheet.notes(top, "Assumptions", *fixed)
    first = top + 1 + len(fixed)
    for index in range(MOST_ASSUMPTIONS):
        sheet.formula(f"A{first + index}:F{first + index}", advice.text(f"assumption_{index + 1}"), look="prose")
    return first + MOST_ASSUMPTIONS


def _results(sheet: Sheet, work: Workings, advice: Advice) -> None:
    """A fault makes the named results errors, so that nothing is built on them. With no Fmax, f_max is #N/A."""
    ok = work.flag("There is advice", f"ISNUMBER({advice.pick('f_01')})")
    absent = f'IF({work.flag("A step has failed", advice.pick("failed") + "<>0")},#VALUE!,"")'
    work.sheet.span(work.value("Fmax", f"IF({ok},{plotted(advice.pick('f_max'))},{absent})"), "f_max")
    sheet.header("A10", "Results", "Estimate", "Lower 95%", "Upper 95%")
    rows = ("Yield per recruit (g)", "yield_per_recruit"), ("F0.1 (per year)", "f_01"), ("Fmax (per year)", "f_max")
    for row, (label, name) in enumerate(rows, 11):
        sheet.text(f"A{row}", label)
        estimate, lower, upper = (advice.pick(name, column) for column in (1, 3, 4))
        if name == "f_max":
            estimate, lower, upper = (when(ok, f'IF({x}="","none",{x})') for x in (estimate, lower, upper))
            sheet.formula(f"B{row}", estimate, ANY_SIZE, "answer")
        else:
            sheet.formula(f"B{row}", f"IF({ok},{estimate},{absent})", ANY_SIZE, "answer", name)
        sheet.formula(f"C{row}", lower, ANY_SIZE, name="f_01_lower" if name == "f_01" else "")
        sheet.formula(f"D{row}", upper, ANY_SIZE, name="f_01_upper" if name == "f_01" else "")


def _chart(sheet: Sheet, work: Workings, advice: Advice, cells: str) -> None:
    columns, names = work.columns("Marks on the curve", 3), ("fishing_mortality", "f_01", "f_max")
    y = columns.add("y", lambda i: plotted(advice.pick(f"height_at_{names[i]}")))
    x = columns.add("x", lambda i: plotted(y[i], advice.pick(names[i])))
    rates, yields = advice.curve
    series = charts.line("Per recruit", rates, yields), *marks(x, y)
    axes = "Fishing mortality, F (per year)", "% of the yield at F0.1"
    charts.draw(sheet, cells, "Yield per recruit", *axes, *series, x_axis={"min": 0})
