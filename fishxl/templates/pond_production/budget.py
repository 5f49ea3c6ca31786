"""Where the production went."""

from fishxl.templates.kit import charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import AMOUNT, TWO, WHOLE
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import plotted
from fishxl.templates.kit.workings import Workings

# The sheet's row, the label, the budget's figure, the unit and the format.
_LINES = (
    (5, "Change in stock", "biomass_change", "kg", AMOUNT),
    (6, "Harvest", "harvest", "kg", AMOUNT),
    (7, "Loss to deaths", "loss_to_deaths", "kg", AMOUNT),
    (8, "Stocking", "stocking", "kg, taken away", AMOUNT),
    (9, "Production", "production", "kg", AMOUNT),
    (12, "Deaths", "deaths", "fish", WHOLE),
    (13, "Survival", "survival", "harvests are not deaths", "0.0%"),
    (14, "Mean biomass", "mean_biomass", "kg", AMOUNT),
    (15, "Production / mean biomass", "production_to_biomass", "over the whole period", TWO),
    (16, "Feed conversion", "feed_conversion", "feed / net gain, if feed is given", TWO),
)
_NAMED = "biomass_change", "harvest", "loss_to_deaths", "stocking", "survival", "feed_conversion"


def sheet(book: Book) -> Sheet:
    return Sheet(
        book,
        "Budget",
        [230, 95, 200, 16, 420],
        "Where the production went",
        "Production = change in stock + harvest + loss to deaths − stocking. "
        "Enter harvests, stocking and feed on Samples.",
    )


def write(page: Sheet, work: Workings, report: Results) -> None:
    page.header("A4", "Budget", "", "")
    page.header("A11", "Performance", "", "")
    for row, label, key, unit, number in _LINES:
        look = "answer" if key == "production" else "result"
        page.answer(f"A{row}", label, key if key in _NAMED else "", report.figure(f"budget_{key}"), unit, number, look)
    bars = work.columns("Chart: the budget", 5)
    labels = bars.add("Part", lambda i: f'"{_LINES[i][1]}"')
    kg = bars.add("kg", lambda i: plotted(report.cell(f"budget_{_LINES[i][2]}")))
    charts.draw(page, "E4:E17", "The budget", "", "kg", charts.bars("kg", labels, kg))
