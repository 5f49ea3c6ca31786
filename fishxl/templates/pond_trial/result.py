"""The first sheet: what is best, by how much and how surely, with a chart that shows each pond."""

from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, ORANGE, P_VALUE, WHOLE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, placed, when
from fishxl.templates.pond_trial.block import Block, Room

_FIRST = 14  # the row of the first treatment


def settings_row(room: Room) -> int:
    return _FIRST + room.treatments + 7


def write(sheet: Sheet, block: Block, status: Span, spread: Span) -> None:
    most, means = block.room.treatments, block.parts["means"]
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    sheet.formula("A5:F9", block.text("reading"), look="reading", name="reading")
    sheet.highlight("A5:F9", '$A$5=""', {"bg_color": "white"})
    sheet.status("A10:F11", status, "status")
    sheet.worksheet.set_row_pixels(11, 8)

    sheet.header("A13", "Treatment", "Ponds", "", "Letters")
    sheet.formula("C13", block.item("heading"), look="header")
    sheet.worksheet.set_row_pixels(12, 42)
    first = sheet.span(f"A{_FIRST}").part(height=most)
    for j, look in enumerate(("named", "result", "answer", "result")):
        sheet.fill(first.column(j), lambda i, j=j: block.shown(means[i, j]), WHOLE, look)  # type: ignore[misc]
    sheet.highlight(first.column(2), f'$A{_FIRST}=""', {"bg_color": "white"})

    row = _FIRST + most
    note = f'"Mean ± "&IF({spread}="SD","SD","SE")&". Means that share a letter are not significantly different."'
    sheet.formula(f"A{row}:D{row + 1}", note, look="note")
    sheet.text(f"A{row + 2}", "Best mean")
    sheet.formula(f"B{row + 2}:D{row + 2}", block.item("best_treatment"), look="named", name="best_treatment")
    sheet.answer(f"A{row + 3}", "p, if treatments do nothing", "overall_p", block.item("overall_p"), "", P_VALUE)
    for place, (name, label) in enumerate(
        (("second_p", "the second factor"), ("interaction_p", "their interaction")), row + 4
    ):
        p = sheet.formula(f"B{place}", block.item(name), P_VALUE, "plain", name)
        sheet.formula(f"A{place}", when(f"ISNUMBER({p})", f'"p for {label}"'), look="words")
    _chart(sheet, block)


def _chart(sheet: Sheet, block: Block) -> None:
    """A line of dots for each treatment, under its mean and its name."""
    most, means = block.room.treatments, block.parts["mean_points"]
    x, y = block.points("Chart of ponds", block.parts["pond_points"])
    found, height = block.points("Chart of means", means.part(0, 1, most, 2))
    mean = block.work.columns("Their places", most).add("", lambda j: placed(found[j], found[j], found[0]))
    names = block.work.columns("Their names", most).add("", lambda j: block.shown(means[j, 0]))
    label = {"data_labels": {"series_name": True, "position": "above", "font": charts.SMALL_TEXT}}
    marks = [
        charts.points(f"={names[j].address}", mean[j], height[j], ORANGE, 9, "diamond") | label for j in range(most)
    ]
    hidden = {"visible": False, "min": 0, "max": 1, "major_gridlines": {"visible": False}}
    title = "Each pond (dots) and each mean, in the table's unit"
    dots, cells = charts.points("Ponds", x, y, BLUE), f"F13:F{2 * most + 12}"
    charts.draw(sheet, cells, title, "", "", dots, *marks, legend=False, x_axis=charts.GRID, y_axis=hidden)
