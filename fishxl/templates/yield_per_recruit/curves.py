"""Yield against F, and against F and the age at first capture together."""

from fishxl.formulas.yield_sheets import COLUMNS, POINTS, ROWS
from fishxl.templates.advice import marks
from fishxl.templates.kit import charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import ANY_SIZE, RED, THREE, TWO
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import when
from fishxl.templates.yield_per_recruit.today import Fishery

_F = "Fishing mortality, F (per year)"
_COLUMNS = {
    "F": "F\n(per year)",
    "yields": "Yield per\nrecruit (g)",
    "biomass": "Biomass per\nrecruit (g)",
    "mean_weight": "Mean weight\ncaught (g)",
}


def write(first: Sheet, sheet: Sheet, found: Results) -> None:
    sheet.header("A4", *_COLUMNS.values(), lines=2, left=0)
    for place, name in enumerate(_COLUMNS):
        cells = sheet.span("A5").part(0, place, POINTS)
        found.show(sheet, cells, f"curve_{name}", ANY_SIZE if place else THREE, "result")
    F, yields, biomass = found.points("curve_F", "curve_yields", "curve_biomass", count=POINTS)
    x, *heights = found.points("mark_F", "mark_yields", "mark_biomass", count=3)
    for page, area, title, line, y in (
        (first, "E12:H27", "Yield per recruit", yields, heights[0]),
        (sheet, "F5:F19", "Yield per recruit", yields, heights[0]),
        (sheet, "F20:F34", "Biomass per recruit, of fish old enough to catch", biomass, heights[1]),
    ):
        charts.draw(page, area, title, _F, "g", charts.line("Per recruit", F, line), *marks(x, y), x_axis={"min": 0})


def isopleths(sheet: Sheet, fishery: Fishery, found: Results) -> None:
    sheet.worksheet.set_landscape()
    sheet.text("A4", "tc (years)  \\  F", "header")
    F = found.across(sheet, sheet.span("B4").part(width=COLUMNS), "grid_F", TWO, "header")
    tc = found.show(sheet, sheet.span("A5").part(height=ROWS), "grid_tc", TWO, "header")
    grid = found.show(sheet, tc.part(0, 1, ROWS, COLUMNS), "grid_0", "[>=100]#,##0;[>=1]0.00;0.000")
    row = ROWS + 6
    sheet.text(f"A{row}", "Best tc (years)", "header")
    found.across(sheet, F.part(ROWS + 2, width=COLUMNS), "grid_best_tc", TWO, "answer")
    age = sheet.answer(f"A{row + 2}", "Today's tc", "", when(fishery.ok, fishery.stock.tc), "years", TWO)
    rate = sheet.answer(f"A{row + 3}", "Today's F", "", when(fishery.ok, fishery.F), "a year", TWO)
    nearest = f"AND(ABS(B$4-{rate})<=$B$4/2,ABS($A5-{age})<=($A$6-$A$5)/2)"
    sheet.highlight(grid, nearest, {"border": 1, "border_color": RED, "font_color": RED, "bold": True})
    scale = {"min_color": "#FFFFFF", "mid_color": "#D3EBE6", "max_color": "#56B4A8", "type": "3_color_scale"}
    sheet.worksheet.conditional_format(*grid.corners, scale)
