"""One step of LF_FIT as a sheet takes it: its call, its findings, and its figures by name."""

from collections.abc import Mapping
from typing import NamedTuple

from fishxl.templates.assessment import fits, tables
from fishxl.templates.assessment.fits import Step, named
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call, notices
from fishxl.templates.kit.workings import Workings

BLANK = '""'
LENGTH = "[<10]0.00;0.0"
READING = "length_unit", "class_width", "sample_period", "samples_are"
LIFE = "asymptotic_length", "growth_coefficient", "natural_mortality"


def results(*names: str) -> dict[str, object]:
    """Results of the advice, as the settings of a step. One that has failed is blank."""
    return {name: f'IF(ISNUMBER({name}),{name},"")' for name in names}


class Call(NamedTuple):
    formula: str
    findings: str


class Steps(NamedTuple):
    """``data`` are LF_FIT's arguments after its settings, and ``where`` says how its findings name their cells."""

    work: Workings
    data: tuple[object, ...]
    where: Span

    def call(self, name: str, settings: Mapping[str, object]) -> Call:
        """A step is calculated again only when one of its own ``settings`` changes, or the data."""
        inputs = tables.inputs(self.work, f"{name.capitalize()}: settings", named(*READING) | dict(settings))
        arguments = f'"{name}"', inputs, *self.data
        return Call(f"IFERROR({call('LF_FIT', *arguments)},{BLANK})", notices(self.where, "LF_FIT", *arguments))

    def fit(self, name: str, settings: Mapping[str, object], rows: int, points: int = 0) -> Step:
        """A step that gives at most that many named ``rows`` and ``points``."""
        return fits.step(self.work, name.capitalize(), *self.call(name, settings), rows, points)


def for_chart(work: Workings, title: str, cells: Span) -> Span:
    """A block's numbers, with #N/A for its blanks."""
    columns = work.columns(title, cells.height)
    first, *_ = [columns.plotted("", cells.column(place)) for place in range(cells.width)]
    return first.part(height=cells.height, width=cells.width)


def copy(sheet: Sheet, corner: str, cells: Span, *numbers: str, look: str = "plain") -> Span:
    """A block's cells on a sheet, with a number format for each column."""
    shown = sheet.span(corner).part(height=cells.height, width=len(numbers))
    for row in range(cells.height):
        for place, number in enumerate(numbers):
            sheet.formula(shown[row, place], cells[row, place], number, look)
    return shown
