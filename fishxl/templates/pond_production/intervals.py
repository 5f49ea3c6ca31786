"""Production between each pair of samples, and Allen's curve."""

from fishxl.core.ponds.reports.one_pond import MODELS
from fishxl.templates.kit import charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import AMOUNT, DAY, THREE
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import when

_TOP = 20
_HEADERS = (
    *("Interval\nending", "G", "Z", "Mean\nbiomass (kg)", "Production\n(kg)", "± SE\n(kg)"),
    *("Per hectare\n(kg/ha)", "Running\ntotal (kg)", *(f"{model}\n(kg)" for model in MODELS)),
)
_TOTALS = "sum_G", "sum_Z", None, "production", "se", "production_per_ha", None, *(f"sum_{m}" for m in MODELS)
_ALLEN = (
    "Allen's curve shows the number of fish against their mean weight. The area under it is the production, by P4. "
    "A harvest is a step down. If it takes the largest fish, it is also a step to the left, which is not counted."
)


def sheet(book: Book, width: int) -> Sheet:
    return Sheet(
        book,
        "Intervals",
        [92, 60, 60, 94, *[84] * 10, width],
        "Production between samples",
        "G is growth and Z mortality, over the whole interval. The total's error is not the sum of the others, "
        "since intervals share samples.",
    )


def write(page: Sheet, report: Results, rows: int) -> None:
    weights, numbers = report.points("allen_weight", "allen_number")
    curve = charts.line("Allen's curve", weights, numbers, dots=True)
    fish: dict[str, object] = {"min": 0, "num_format": "#,##0"}
    charts.draw(page, "A4:H18", "Allen's curve", "Mean weight (g)", "Fish in the pond", curve, y_axis=fish)
    page.text("J5:N9", _ALLEN, "prose")
    page.formula("J10:N11", report.sentence("species_note"), look="prose")
    more = f"Only the first {rows} intervals fit on this sheet. The totals count them all."
    page.formula("J13:N15", when(f"N({report.figure('samples')})>{rows + 1}", f'"{more}"'), look="prose")

    page.header(f"A{_TOP}", *_HEADERS, lines=2, left=0)
    page.text(f"O{_TOP}", "Species", "heading")
    page.worksheet.repeat_rows(_TOP - 1)
    total = page.span(f"A{_TOP + 1}")
    page.formula(total, when(f"ISNUMBER({report.cell('production')})", '"Total"'), look="answer")
    for column, name in enumerate(_TOTALS, 1):
        page.formula(total[0, column], report.figure(name) if name else '""', THREE if column < 3 else AMOUNT, "answer")
    report.show(page, total.part(1, 0, rows), "interval_date", DAY)
    report.show(page, total.part(1, 1, rows, 2), "interval_G", THREE)
    report.show(page, total.part(1, 3, rows, 11), "interval_mean_biomass", AMOUNT)
    report.show(page, total.part(1, 14, rows), "interval_species", look="words")
