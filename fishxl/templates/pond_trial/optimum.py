"""The best of some graded levels, by three models, drawn through the ponds."""

from fishxl.core.trials.dose import MODELS
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, GREY, ORANGE, P_VALUE, TEAL, THREE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import placed
from fishxl.templates.pond_trial.block import Block

_NOTES = (
    "The broken line rises straight to a plateau, and the quadratic plateau curves up to one. The quadratic falls "
    "again after its peak. The broken line tends to give the lowest optimum, and the quadratic the highest.",
    "A lack-of-fit p below 0.05 means that the model misses the treatments' means by more than chance would. "
    "Choose the model before you look, or report all three.",
)


def write(sheet: Sheet, block: Block) -> None:
    sheet.formula("A6:G9", block.text("optimum"), look="reading")
    sheet.text("A10:B10", "Optimum, by that model")
    sheet.formula("C10", block.item("optimum"), ANY_SIZE, "answer", "optimum")
    sheet.worksheet.set_row_pixels(10, 8)
    sheet.header("A12", "Model", "Optimum", "From", "To", "Best value", "R²", "Lack-of-fit p")
    for i, model in enumerate(MODELS):
        first = sheet.text(f"A{13 + i}", model.capitalize())
        for j, number in enumerate((*[ANY_SIZE] * 4, THREE, P_VALUE)):
            sheet.formula(first.part(0, 1 + j), block.shown(block.parts["optima"][i, j]), number)

    levels, values = block.points("Ponds by level", block.parts["level_points"])
    dots = charts.points("Ponds", levels, values, BLUE)
    along, *curves = block.points("Curves by level", block.parts["level_curves"])
    x = block.work.columns("Their levels", along.height).add("", lambda i: placed(along[i], along[i], levels[0]))
    lines = map(charts.line, map(str.capitalize, MODELS), [x] * len(MODELS), curves, (TEAL, GREY, ORANGE))
    charts.draw(sheet, "A17:G34", "Each pond, and the three curves", "Level", "The measure judged by", dots, *lines)
    sheet.notes(36, "The models", *_NOTES)
