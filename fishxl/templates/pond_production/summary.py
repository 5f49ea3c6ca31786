"""The first sheet: the total, the settings, the estimators side by side, and the charts."""

from dataclasses import replace
from typing import NamedTuple

from fishxl.templates import pond_samples
from fishxl.templates.kit import charts, units
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import AMOUNT, BLUE, ORANGE, POSITIVE, TEAL
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

_TOTALS = (
    ("Standard error", "se"),
    ("Lower confidence limit", "lower"),
    ("Upper confidence limit", "upper"),
)
_ESTIMATORS = (
    "both exponential",
    "Ricker and Allen",
    "exponential deaths",
    "both linear",
    "exponential growth",
    "Gulin and Rudenko",
)


class Chosen(NamedTuple):
    """The input cells, and the units by kind."""

    cells: list[Span]
    units: dict[str, Span]


def sheet(book: Book, source: str) -> Sheet:
    what = "Enter the pond's log on Samples. Give weights there as a mean, or fish by fish on Fish."
    return Sheet(
        book, "Summary", [190, 105, 105, 16, 300, 300], "Pond production", f"{what} Type only in yellow cells.", source
    )


def settings(page: Sheet, work: Workings, size: float | None, species: Span) -> Chosen:
    page.header("A17", "Settings", "", "")
    page.text("A18", "Pond area")
    area = page.inputs("B18", [size], POSITIVE, name="area", label="Pond area", example=True)
    places = {"area": (None, "C18"), "weight": ("A19", "B19"), "feed": ("A20", "B20")}
    words = {kind: units.choice(page, work, kind, *place).word for kind, place in places.items()}
    cells = [area, *(replace(page.span(cell), name=f"{kind}_unit") for kind, (_, cell) in places.items())]
    rule = {"validate": "list", "source": f"={species.address}", "error_message": "Choose a species from the list."}
    cells += pond_samples.method_fields(page, 21)
    cells.append(page.field("A23", "Species to chart and forecast", "species_shown", None, "if several", rule))
    return Chosen(cells, words)


def write(page: Sheet, report: Results, status: Span) -> None:
    page.header("A4", "Total production", "kg", "kg/ha")
    page.text("A5", "Production")
    page.formula("B5", report.answer("production"), AMOUNT, "answer", "production")
    page.formula("C5", report.figure("production_per_ha"), AMOUNT, "answer", "production_per_ha")
    for row, (label, name) in enumerate(_TOTALS, 6):
        page.text(f"A{row}", label)
        page.formula(f"B{row}", report.figure(name), AMOUNT, name=f"production_{name}")
        page.formula(f"C{row}", report.figure(f"{name}_per_ha"), AMOUNT)
    page.formula("A9:C11", report.sentence("reading"), look="reading", name="reading")
    page.status("A12:C15", status, "status")

    page.header("A25", "Estimators side by side", "kg", "± SE")
    for number, kind in enumerate(_ESTIMATORS, 1):
        page.text(f"A{25 + number}", f"P{number}: {kind}")
        page.formula(f"B{25 + number}", report.figure(f"sum_P{number}"), AMOUNT)
        page.formula(f"C{25 + number}", report.figure(f"sum_se_P{number}"), AMOUNT)
    _draw(page, report)
    page.notes(33, "Assumptions", *pond_samples.ASSUMPTIONS)


def _draw(page: Sheet, report: Results) -> None:
    dates, weights, survival = report.points("course_date", "course_weight", "course_survival")
    ends, produced = report.points("grown_date", "grown_kg")
    grown = charts.line("Production", ends, produced, TEAL, dots=True)
    shares = {"num_format": "0%", "min": 0, "max": 1}
    for cells, title, unit, line, axis in (
        ("E4:F17", "Cumulative production", "kg", grown, {}),
        ("E18:E30", "Growth", "Mean weight (g)", charts.line("Growth", dates, weights, BLUE, dots=True), {}),
        ("F18:F30", "Survival", "", charts.line("Survival", dates, survival, ORANGE, dots=True), shares),
    ):
        days: dict[str, object] = {"num_format": f"[>=10000]d mmm{' yy' * (unit == 'kg')};0"}
        charts.draw(page, cells, title, "", unit, line, x_axis=days, y_axis=axis)
    page.formula("E31:F31", report.sentence("species_note"), look="note")
