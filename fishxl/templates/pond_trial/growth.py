"""Growth curves by treatment."""

from itertools import cycle, islice

from fishxl.formulas.trials.report import CURVE_POINTS
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, GREY, ORANGE, RED, TEAL
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, plotted, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_trial.report import Report

_COLOURS = TEAL, ORANGE, BLUE, RED, "#5B9E3C", "#8257B5", "#E08FC0", GREY
_SHAPES = {"circle": "●", "square": "■", "triangle": "▲", "diamond": "◆"}


def write(sheet: Sheet, work: Workings, report: Report) -> None:
    """The key is in cells, since a chart's legend would list the spare treatments too."""
    most = report.room.treatments
    block = work.block("TRIAL_REPORT: curves", CURVE_POINTS + 1, most + 1, report.part("curves"))
    columns = work.columns("Growth curves", CURVE_POINTS)

    def column(header: str, source: Span) -> Span:
        return columns.add(header, lambda i: f"IF({report.ok},{plotted(source[i])},NA())")

    days, curves = column("Day", block.column(0, 1)), []
    sheet.header("A4", "", "Treatment", left=2)
    for j, colour in enumerate(islice(cycle(_COLOURS), most)):
        shape, symbol = list(_SHAPES.items())[(j + j // len(_COLOURS)) % len(_SHAPES)]
        name, weights = report.names[j], column(f"Treatment {j + 1}", block.column(j + 1, 1))
        dots = charts.points("", days, weights, colour, 6, shape)
        curves.append(charts.line(f"={name.address}", days, weights, colour) | {"marker": dots["marker"]})
        key = sheet.formula(f"A{j + 5}", when(f'{name}<>""', f'"{symbol}"'))
        sheet.highlight(key, f'A{j + 5}<>""', {"font_color": colour})
        sheet.formula(f"B{j + 5}", name, look="named")
    title, cells = "Mean weight by treatment", f"D4:D{max(most + 4, 23)}"
    charts.draw(sheet, cells, title, "Days from the first weighing", "g", *curves, legend=False, x_axis={"min": 0})
