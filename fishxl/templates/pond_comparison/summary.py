"""The first sheet: the ranking, what it means, its chart, and the settings."""

from dataclasses import replace

from fishxl.templates import pond_samples
from fishxl.templates.kit import charts, units
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import AMOUNT, BLUE, P_VALUE, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

_ABOUT_THE_TEST = (
    "The test is about these ponds alone. Ponds treated alike differ too, so a claim about a feed or any other "
    "treatment needs replicate ponds for each treatment: use the template pond_trial."
)
_LABEL_START, _LABEL_END = 17, 12  # the letters that the chart keeps of a long name


def sheet(book: Book, width: int, most: int, source: str) -> Sheet:
    what = f"Enter the samples of up to {most} ponds or age classes on the sheet Samples. Type only in yellow cells."
    return Sheet(
        book, "Ranking", [max(width, 170), 90, 140, 80, 230, 16, 480], "Which ponds really differ?", what, source
    )


def settings(page: Sheet, work: Workings, most: int) -> tuple[list[Span], dict[str, Span]]:
    """The input cells, and the units by kind."""
    top = most + 16
    page.header(f"A{top}", "Settings", "", "")
    rows = {"weight": top + 1, "area": top + 2}
    words = {kind: units.choice(page, work, kind, f"A{row}", f"B{row}").word for kind, row in rows.items()}
    cells = [replace(page.span(f"B{row}"), name=f"{kind}_unit") for kind, row in rows.items()]
    bases = one_of("automatic", "period", "day")
    cells.append(page.field(f"A{top + 3}", "Compare per", "compare_per", "automatic", "day, if periods differ", bases))
    return cells + pond_samples.method_fields(page, top + 4), words


def write(page: Sheet, work: Workings, ranks: Results, most: int, status: Span) -> None:
    page.formula("A4:G5", ranks.sentence("reading"), look="reading", name="reading")
    page.status("A6:G7", status, "status")
    page.text("A8:G9", _ABOUT_THE_TEST, "note")

    page.header("A10", "Pond", "Production", "Interval, ±", "Total")
    page.text("E10", "Clearly above", "heading")
    page.fill("B11:D11", lambda i: ranks.sentence("unit") if i < 2 else '"kg"', look="quiet")
    first = page.span("A12").part(height=most)
    names = ranks.show(page, first, "pond", look="named")
    ranks.show(page, first.column(1), "rate", AMOUNT, "answer")
    ranks.show(page, first.part(0, 2, most, 2), "reach", AMOUNT, "result")
    ranks.show(page, first.column(4), "clearly_above", look="list")
    page.answer(f"A{most + 13}", "p, that all are equal", "overall_p", ranks.answer("p"), "", P_VALUE)
    page.text(f"A{most + 14}", "Highest")
    page.formula(f"B{most + 14}:C{most + 14}", f'{names[0]}&""', look="named", name="best_pond")
    _draw(page, work, ranks, names)
    page.notes(most + 23, "Assumptions", *pond_samples.ASSUMPTIONS)


def _draw(page: Sheet, work: Workings, ranks: Results, names: Span) -> None:
    def label(i: int) -> str:
        short = f'LEFT({names[i]},{_LABEL_START})&"…"&RIGHT({names[i]},{_LABEL_END})'
        return f'IF(LEN({names[i]})>{_LABEL_START + _LABEL_END + 1},{short},{names[i]}&" ")'

    columns, reaches = work.columns("Chart", names.height), ranks.series("reach", names.height)
    labels, reach = columns.add("Pond", label), columns.add("Reach", lambda i: f"IFERROR(N({reaches[i]}),0)")
    bar = {"type": "custom", "line": {"color": "black", "width": 1.25}, "minus_data": [], "plus_data": []}
    (rates,) = ranks.points("rate", count=names.height)
    series = charts.bars("Production", labels, rates, BLUE)
    series["x_error_bars"] = bar | dict.fromkeys(("minus_values", "plus_values"), f"={reach.address}")
    title = "Production in the table's unit, with its confidence interval"
    down: dict[str, object] = {"reverse": True, "interval_unit": 1, "major_tick_mark": "none"}
    charts.draw(page, f"G10:G{names.height + 21}", title, "", "", series, across=True, x_axis=charts.GRID, y_axis=down)
