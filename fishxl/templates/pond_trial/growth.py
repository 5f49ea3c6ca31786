"""Growth curves by treatment."""

from itertools import cycle, islice

from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, GREY, ORANGE, RED, TEAL
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import when
from fishxl.templates.pond_trial.block import Block

_COLOURS = TEAL, ORANGE, BLUE, RED, "#5B9E3C", "#8257B5", "#E08FC0", GREY
_SHAPES = {"circle": "●", "square": "■", "triangle": "▲", "diamond": "◆"}


def write(sheet: Sheet, block: Block) -> None:
    """The key is in cells, since a chart's legend would list the spare treatments too."""
    most, part, curves = block.room.treatments, block.parts["growth_curves"], []
    days, *weights = block.points("Growth curves", part.part(1, 0, part.height - 1, part.width))
    sheet.header("A4", "", "Treatment", left=2)
    for j, colour in enumerate(islice(cycle(_COLOURS), most)):
        shape, symbol = list(_SHAPES.items())[(j + j // len(_COLOURS)) % len(_SHAPES)]
        name = sheet.formula(f"B{j + 5}", block.shown(f'{part[0, j + 1]}&""'), look="words")
        dots = charts.points("", days, weights[j], colour, 6, shape)
        curves.append(charts.line(f"Curve {j + 1}", days, weights[j], colour) | {"marker": dots["marker"]})
        key = sheet.formula(f"A{j + 5}", when(f'{name}<>""', f'"{symbol}"'), look="plain")
        sheet.highlight(key, f'A{j + 5}<>""', {"font_color": colour})
    title, cells = "Mean weight by treatment", f"D4:D{max(most + 4, 23)}"
    charts.draw(sheet, cells, title, "Days from the first weighing", "g", *curves, legend=False, x_axis={"min": 0})
