"""One step of LF_FIT as a sheet takes it: its call, its findings, and its figures by name."""

from collections.abc import Mapping
from typing import NamedTuple

from fishxl.templates.assessment import tables
from fishxl.templates.assessment.fits import Step
from fishxl.templates.kit.spans import Span, call, notices
from fishxl.templates.kit.workings import Workings

LENGTH = "[<10]0.00;0.0"
READING = "length_unit", "class_width", "sample_period", "samples_are"
YEARS = "first_year", "last_year"
LIFE = "asymptotic_length", "growth_coefficient", "natural_mortality"


def named(*names: str) -> dict[str, object]:
    """Inputs, as the settings of a step."""
    return {name: name for name in names}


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

    def call(self, name: str, settings: Mapping[str, object], otherwise: str = '""') -> Call:
        """A step is calculated again only when one of its own ``settings`` changes, or the data."""
        inputs = tables.inputs(self.work, f"{name.capitalize()}: settings", named(*READING) | dict(settings))
        arguments = f'"{name}"', inputs, *self.data
        return Call(f"IFERROR({call('LF_FIT', *arguments)},{otherwise})", notices(self.where, "LF_FIT", *arguments))

    def fit(self, name: str, settings: Mapping[str, object], rows: int, points: int = 0) -> Step:
        """A step that gives at most that many named ``rows`` and ``points``."""
        step, title, work = self.call(name, settings), name.capitalize(), self.work
        findings = work.words(f"{title}: findings", step.findings)
        block = work.block(title, 1 + max(rows, points), tables.BLOCK_WIDTH, step.formula)
        table = [('"status"', f'{findings}&""'), *tables.copied(block, rows)]
        return Step(tables.write(work, f"{title}, by name", table), findings, block)


def for_chart(work: Workings, title: str, cells: Span) -> Span:
    """A block's numbers, with #N/A for its blanks."""
    return work.block(title, cells.height, cells.width, f"IF(ISNUMBER({cells}),{cells},NA())")
