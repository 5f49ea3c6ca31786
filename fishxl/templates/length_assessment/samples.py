"""How the lengths were read, and the catch that the advice rests on."""

from typing import NamedTuple

from fishxl.core.lengths.samples import MOST_POOLED
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import YEARS, named
from fishxl.templates.assessment.report import Sample
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, POSITIVE, WHOLE, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import shown
from fishxl.templates.kit.units import Unit
from fishxl.templates.length_assessment.steps import LENGTH, Steps, copy, for_chart

_PERIODS = "month", "day", "quarter", "year"


class Catch(NamedTuple):
    """The samples of the years chosen: their figures, and their classes added up, in the unit that was typed."""

    step: fits.Step
    data: fits.Data
    sample: Sample


def new_sheet(book: Book) -> Sheet:
    return Sheet(
        book,
        "Samples",
        [200, 90, 200, 16, 90, 90],
        "The samples",
        "Z, SPR and the indicators come from these samples added together. Growth comes from those of all years.",
    )


def write(sheet: Sheet, steps: Steps, unit: Unit, classes: int) -> Catch:
    """The sheet prints so many ``classes``."""
    sheet.header("A4", "For Single fish", "", "")
    sheet.field("A5", "Width of the classes", "class_width", None, "blank: a round one is chosen", POSITIVE)
    sheet.field("A6", "Make a sample of each", "sample_period", _PERIODS[0], "", one_of(*_PERIODS))
    step = steps.fit("samples", named(*YEARS), 8)
    sheet.header("A8", "As they were read", "", "")
    sheet.answer("A9", "Samples", "", step.table.pick("samples"), "", WHOLE)
    sheet.answer("A10", "Fish", "", step.table.pick("n"), "", WHOLE)
    width = shown(step.table.pick("width"), f"/{unit.factor}")
    sheet.answer("A11", "Width of the classes", "", width, "in the unit chosen on Summary", "General")
    sheet.answer("A12", "Mean length", "", step.table.pick("mean_length"), "cm", LENGTH)
    sheet.status("A13:C16", fits.brief(steps.work, step.status), "data_status")

    sheet.header("E4", "Midlength", "Fish", left=0)
    pooled = steps.work.block("The catch", MOST_POOLED, 2, steps.call("classes", named(*YEARS)).formula, "General")
    copy(sheet, "E5", pooled, "General", WHOLE)
    sheet.print_rows(4 + min(max(classes, 30), MOST_POOLED))
    points = for_chart(steps.work, "Its chart", pooled)
    series = charts.line("Fish", points.column(0), points.column(1), BLUE, dots=True)
    charts.draw(sheet, "A18:C32", "The catch by length", "Midlength", "Fish", series, y_axis={"min": 0})
    where = steps.work.words("Where the catch stands", f'"rows={sheet.name}!5;length="&{unit.word}')
    caption = "The number of fish in the sample (up) at each length (across)."
    return Catch(
        step,
        fits.Data({"lengths": pooled.column(0), "catches": pooled.column(1)}, where),
        Sample(points.column(0), points.column(1).__getitem__, caption, step.table.pick("n")),
    )
