"""The sheet Report: one page for a manager, with a table and a paragraph for a paper at its foot."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fishxl.core.assessment.outcome import CURVE_POINTS
from fishxl.templates.assessment import summary
from fishxl.templates.assessment.chain import Advice
from fishxl.templates.assessment.fits import Step
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit import charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import A_NAME, BLUE, PERCENT, RED, TEAL, TWO
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span, placed, plotted, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.rules import CHANGE, RULES

_WIDTHS = [215, 105, 105, 105, 125, 125]
_PAPER = (
    ("Asymptotic length, Linf (cm)", "asymptotic_length", "0.0", None),
    ("Growth coefficient, K (per year)", "growth_coefficient", TWO, None),
    ("Age at length zero, t0 (years)", "age_at_length_zero", TWO, None),
    ("Growth index, φ′", "phi_prime", TWO, "log10 K + 2 log10 Linf"),
    ("Natural mortality, M (per year)", "natural_mortality", TWO, None),
    ("Total mortality, Z (per year)", "total_mortality", TWO, None),
    ("Fishing mortality, F (per year)", "fishing_mortality", TWO, None),
    ("Exploitation rate, E", "E", TWO, "F / Z"),
    ("Length at first capture, Lc (cm)", "length_at_capture", "0.0", None),
    ("Length at maturity, L50 (cm)", "length_at_maturity", "0.0", None),
    ("Cautious target, F0.1 (per year)", "f_01", TWO, "yield per recruit"),
    ("Spawning potential ratio, SPR", "spr", PERCENT, "spawning biomass per recruit"),
)
_ASSUMED = (
    "The fish that were measured are a fair sample of the catch.",
    "Fishing, growth and the number of young fish have been steady for some years.",
    "Deaths from natural causes are taken from similar species, unless a measured value was given.",
)


class Sample(NamedTuple):
    """What the chart shows where there is no verdict: so many points, a formula for each, a caption and their fish."""

    x: Span
    y: Callable[[int], object]
    caption: str
    fish: str = '""'


def new_sheet(book: Book) -> Sheet:
    sheet = Sheet(book, "Report", [*_WIDTHS, 16, 70, 220], "")
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def write(
    sheet: Sheet, work: Workings, advice: Advice, rules: Results, sample: Sample, lb_spr: Step | None = None
) -> None:
    _heading(sheet, work, advice, sample)
    summary.verdict(sheet, "A4:A6")
    sheet.formula("B4:F6", advice.text("plainly"), look="reading")
    judged = work.flag("There is a verdict", 'verdict<>""')
    _chart(sheet, work, advice, judged, sample)
    _rules(sheet, rules, judged)

    gear = f'IF(gear_misses_large_fish="yes",{said("report_dome")},{said("report_no_dome")})'
    sheet.text("A31:F31", "What this assumes", "heading")
    for row, line in enumerate(_ASSUMED, 32):
        sheet.text(f"A{row}:F{row}", line, "prose")
    sheet.formula("A35:F35", gear, look="prose")

    rows = [(label, advice.table, name, number, source) for label, name, number, source in _PAPER]
    methods = str(advice.table.long_text(work, "methods"))
    if lb_spr:
        rows.append(("SPR from the lengths alone", lb_spr.table, "SPR", PERCENT, "LB-SPR, with Linf and M/K as known"))
        methods = f'TRIM({methods}&" "&{_methods_of(lb_spr)})'
    last = _for_a_paper(sheet, 37, advice, rows)
    sheet.text(f"A{last + 2}:F{last + 2}", "Methods", "heading")
    sheet.formula(f"A{last + 3}:F{last + 3}", methods, look="small prose", name="methods")
    sheet.worksheet.set_row_pixels(last + 2, 165)
    sheet.print_rows(last + 3, len(_WIDTHS))


def _methods_of(fit: Step) -> str:
    return "&".join(fit.table.pick("methods", piece) for piece in (1, 2))


def _heading(sheet: Sheet, work: Workings, advice: Advice, sample: Sample) -> None:
    sheet.text("H3:I3", "For the heading", "heading")
    for row, label in enumerate(("Species", "Place"), 4):
        sheet.text(f"H{row}", label)
        sheet.inputs(f"I{row}", [], A_NAME, "@", label.lower(), "name", guarded=False)
    sheet.formula("A1:F1", 'IF(species="","Stock assessment",species&": stock assessment")', look="title")
    period, fish = (
        work.words("Period", advice.text("period")),
        work.value("Fish", f"MAX(N({advice.pick('fish')}),N({sample.fish}))", "0"),
    )
    parts = (
        when('place<>""', 'place&". "'),
        when(f'{period}<>""', f'"Period: "&{period}&". "'),
        when(f"N({fish})>0", f'"Sample: "&FIXED({fish},0)&" fish."'),
    )
    sheet.formula("A2:F2", "&".join(parts), look="prose")


def _chart(sheet: Sheet, work: Workings, advice: Advice, judged: Span, sample: Sample) -> None:
    rates, yields = advice.curve
    target = work.value("F0.1, in hundredths", f"IF({judged},{advice.pick('f_01')}/100,NA())")
    curve = work.columns("Chart: report", CURVE_POINTS)
    line = (
        curve.add("Fishing", lambda i: placed(target, f"{rates[i]}/{target}")),
        curve.add("Catch", lambda i: plotted(target, yields[i])),
    )
    marks, names = work.columns("Its marks", 2), ("fishing_mortality", "f_01")
    x = marks.add("Fishing", lambda i: placed(target, f"{advice.pick(names[i])}/{target}"))
    y = marks.add("Catch", lambda i: plotted(target, advice.pick(f"height_at_{names[i]}")))
    instead = work.columns("Or the sample", sample.x.height)
    at = instead.add("Class", lambda i: f"IF({judged},0,IFERROR({sample.x[i]},0))")
    series = (
        charts.line("Catch", *line),
        charts.labelled(charts.points("Today", x[0], y[0], RED, 11), "below"),
        charts.labelled(charts.points("Cautious target", x[1], y[1], BLUE, 11, "diamond"), "above"),
        charts.line("Sample", at, instead.add("Fish", lambda i: f"IF({judged},NA(),{sample.y(i)})"), TEAL, dots=True),
    )
    charts.draw(sheet, "A8:F18", "", "", "", *series, legend=False, x_axis={"min": 0}, y_axis={"min": 0})
    sheet.formula("A19:F20", f'IF({judged},{said("report_curve")},"{sample.caption}")', look="note")


def _rules(sheet: Sheet, rules: Results, judged: Span) -> None:
    """With no verdict there is no table, and not an empty one."""
    headings = "Rules, in the long run", "", "Weight caught", "Number caught", "Mean weight", "Spawning potential"
    sheet.formula("A21:B21", f'"{headings[0]}"', look="heading")
    has_spr = f"ISNUMBER({rules.series('listed_spr', 1)})"
    for cell, heading in zip("CDEF", headings[2:], strict=True):
        sheet.formula(f"{cell}21", when(has_spr if cell == "F" else judged, f'"{heading}"'), look="header")
    names = rules.series("listed_rule", 1 + RULES)
    for row in range(1 + RULES):
        otherwise = f'IF({judged},"",{said("report_no_rules")})' if row == 0 else '""'
        sheet.formula(f"A{22 + row}:B{22 + row}", f"IFERROR({names[row]},{otherwise})", look="fitted words")
    for cell, measure in zip("CDEF", ("yield", "catch", "mean_weight", "spr"), strict=True):
        column = sheet.span(f"{cell}22").part(height=1 + RULES)
        rules.show(sheet, column, f"listed_{measure}", PERCENT if measure == "spr" else CHANGE)
    sheet.formula("A27:F30", rules.sentence("reading"), look="prose")


def _for_a_paper(
    sheet: Sheet, top: int, advice: Advice, rows: Sequence[tuple[str, Named, str, str, str | None]]
) -> int:
    """Returns the last row. A source of None is the one that the advice names."""
    sheet.header(f"A{top}", "For a paper", "Estimate", "Lower 95%", "Upper 95%")
    sheet.text(f"E{top}:F{top}", "Source", "heading")
    for row, (label, table, name, number, source) in enumerate(rows, top + 1):
        sheet.text(f"A{row}", label)
        estimate = sheet.formula(f"B{row}", table.pick(name), number, name=name if name == "phi_prime" else "")
        for cell, column in ("C", 3), ("D", 4):
            sheet.formula(f"{cell}{row}", table.pick(name, column), number)
        given = f'"{source}"' if source else advice.text(f"{name}_source")
        sheet.formula(f"E{row}:F{row}", f'IF(ISNUMBER({estimate}),{given},"not estimated")', look="unit")
    return top + len(rows)
