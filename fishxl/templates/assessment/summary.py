"""The first sheet: the verdict, the figures behind it, and the settings that every sheet shares."""

from collections.abc import Sequence

from fishxl.core.assessment.advice import STEPS
from fishxl.core.assessment.assumptions import MOST_ASSUMPTIONS
from fishxl.core.assessment.verdict import CANNOT_TELL, NOT_TOO_HEAVY, TOO_HEAVY
from fishxl.templates.advice import ASSUMPTIONS, marks
from fishxl.templates.assessment.chain import Advice
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit import charts, units
from fishxl.templates.kit.looks import MOODS, PERCENT, THREE, TWO, one_of
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, placed, plotted, when
from fishxl.templates.kit.workings import Workings

WIDTHS = [230, 100, 85, 85, 16, 450]
FREE_SETTING = 28  # the row for a template's own
_ASSUMPTIONS = 31
_NO_VERDICT = "No verdict"
_MOODS = {NOT_TOO_HEAVY.capitalize(): "OK", CANNOT_TELL.capitalize(): "Warning:", _NO_VERDICT: "Waiting:"}


def settings(sheet: Sheet, work: Workings, *kinds: str) -> dict[str, units.Unit]:
    """The gear, and the unit of each kind. Two rows are free below two units, and one below three."""
    sheet.header("A24", "About your data", "", "", "")
    sheet.text("A25", "The gear misses large fish")
    sheet.inputs("B25", ["no"], one_of("no", "yes"), name="gear_misses_large_fish", label="The gear")
    sheet.text("C25:D25", "yes: gillnets, hooks, traps", "unit")
    return {kind: units.choice(sheet, work, kind, f"A{row}", f"B{row}") for row, kind in enumerate(kinds, 26)}


def verdict(sheet: Sheet, cells: str) -> None:
    words = f'"{_NO_VERDICT}"'
    for word in TOO_HEAVY, NOT_TOO_HEAVY, CANNOT_TELL:
        words = f'IF(verdict="{word}","{word.capitalize()}",{words})'
    cell = sheet.formula(cells, words, look="verdict")
    for word, mood in _MOODS.items():
        sheet.highlight(cells, f'{cell}="{word}"', MOODS[mood])


def write(
    sheet: Sheet, work: Workings, advice: Advice, status: Span, spr: tuple[Named, str], assumptions: Sequence[str] = ()
) -> None:
    """``spr`` is the table that has the SPR to show, and its row."""
    for name in "verdict", *(f"{step}_status" for step in STEPS):
        work.sheet.span(work.words(name.replace("_", " ").capitalize(), advice.text(name)), name)
    verdict(sheet, "A4:A6")
    sheet.formula("B4:F6", advice.text("reading"), look="reading", name="reading")
    sheet.status("A7:F8", status, "status")
    _reference_points(sheet, work, advice)

    sheet.header("A15", "Today", "Estimate", "Lower 95%", "Upper 95%")
    for row, (label, (table, figure), number, name) in enumerate(
        (
            ("Total mortality, Z (per year)", (advice.table, "total_mortality"), THREE, ""),
            ("Natural mortality, M (per year)", (advice.table, "natural_mortality"), THREE, ""),
            ("Fishing mortality, F (per year)", (advice.table, "fishing_mortality"), THREE, ""),
            ("Exploitation rate, E = F / Z", (advice.table, "E"), TWO, "exploitation_rate"),
            ("Length at first capture (cm)", (advice.table, "length_at_capture"), "0.0", ""),
            ("Spawning potential ratio, SPR", spr, PERCENT, "spr"),
            ("Chance that F is above F0.1", (advice.table, "chance_above_f_01"), PERCENT, "chance_above_f_01"),
        ),
        16,
    ):
        sheet.text(f"A{row}", label)
        sheet.formula(f"B{row}", table.pick(figure), number, "answer", name)
        for cell, column in ("C", 3), ("D", 4):  # LB-SPR's own limits leave out the errors of Linf and M
            sheet.formula(f"{cell}{row}", advice.pick(figure, column) if table is advice.table else '""', number)
    lacks = f'AND(verdict<>"",NOT(ISNUMBER({advice.pick("length_at_maturity")})),spr="")'
    if spr[0] is advice.table:
        sheet.formula("C21", f'IF({lacks},"no maturity",{advice.pick("spr", 3)})', PERCENT)
    _chart(sheet, work, advice, "F10:F29")

    fixed = *ASSUMPTIONS, *assumptions
    sheet.notes(_ASSUMPTIONS, "Assumptions", *fixed)
    for index in range(1, MOST_ASSUMPTIONS + 1):
        row = _ASSUMPTIONS + len(fixed) + index
        sheet.formula(f"A{row}:F{row}", advice.text(f"assumption_{index}"), look="prose")


def _reference_points(sheet: Sheet, work: Workings, advice: Advice) -> None:
    """A fault makes the named results errors, so that nothing is built on them. With no Fmax, f_max is #N/A."""
    ok = work.flag("There is advice", f"ISNUMBER({advice.pick('f_01')})")
    absent = f'IF({work.flag("A step has failed", advice.pick("failed") + "<>0")},#VALUE!,"")'
    rows = ("Yield per recruit (g)", "yield_per_recruit"), ("F0.1 (per year)", "f_01"), ("Fmax (per year)", "f_max")
    sheet.header("A10", "Reference points", "Estimate", "Lower 95%", "Upper 95%")
    for row, (label, name) in enumerate(rows, 11):
        figures = [advice.pick(name, column) for column in (1, 3, 4)]
        result = plotted(figures[0]) if name == "f_max" else figures[0]
        work.sheet.span(work.value(label, f"IF({ok},{result},{absent})"), name)
        if name == "f_max":
            figures = [when(ok, f'IF({x}="","none",{x})') for x in figures]
        sheet.text(f"A{row}", label)
        sheet.formula(f"B{row}", figures[0], THREE, "answer")
        sheet.formula(f"C{row}", figures[1], THREE, name="f_01_lower" if name == "f_01" else "")
        sheet.formula(f"D{row}", figures[2], THREE, name="f_01_upper" if name == "f_01" else "")


def _chart(sheet: Sheet, work: Workings, advice: Advice, cells: str) -> None:
    columns, names = work.columns("Marks on the curve", 3), ("fishing_mortality", "f_01", "f_max")
    y = columns.add("y", lambda i: plotted(advice.pick(f"height_at_{names[i]}")))
    x = columns.add("x", lambda i: placed(y[i], advice.pick(names[i])))
    rates, yields = advice.curve
    series = charts.line("Per recruit", rates, yields), *marks(x, y)
    axes = "Fishing mortality, F (per year)", "% of the yield at F0.1"
    charts.draw(sheet, cells, "Yield per recruit", *axes, *series, x_axis={"min": 0})
