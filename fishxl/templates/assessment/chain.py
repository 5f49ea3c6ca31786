"""The one call that turns the fits, the life history and the published values into advice."""

from collections.abc import Mapping
from typing import NamedTuple

from fishxl.core.assessment.outcome import CURVE_POINTS
from fishxl.templates.assessment import natural_mortality, parameters, tables
from fishxl.templates.assessment.fits import Fit
from fishxl.templates.assessment.natural_mortality import natural_sheet
from fishxl.templates.assessment.parameters import parameters_sheet
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call
from fishxl.templates.kit.workings import Workings

__all__ = ["Advice", "Fits", "natural_sheet", "parameters_sheet", "write"]

_NAMED_ROWS = 84


class Fits(NamedTuple):
    """In the order that STOCK_ADVICE takes them."""

    growth: Fit
    weight: Fit | None = None
    by_age: Fit | None = None
    by_length: Fit | None = None
    selection: Fit | None = None
    by_group: Fit | None = None


class Advice(NamedTuple):
    """STOCK_ADVICE's rows, and the rates and yields of its curve."""

    table: tables.Named
    curve: list[Span]

    def pick(self, name: str, column: int = 1) -> str:
        return self.table.pick(name, column)

    def text(self, name: str) -> str:
        return self.table.text(name)


def write(
    chosen: Sheet,
    natural: Sheet,
    work: Workings,
    fits: Fits,
    longevity: float | None,
    published: Mapping[str, float] | None = None,
) -> Advice:
    """Fill the sheets Parameters and Natural mortality. ``published`` holds values to start with, by symbol."""
    cells = (
        *parameters.inputs(chosen, fits.by_age is not None, published or {}),
        *natural_mortality.inputs(natural, longevity),
    )
    inputs = tables.inputs(work, "Advice: inputs", {cell.name: cell for cell in cells})
    arguments = [inputs, *(fit and fit.table.cells for fit in fits)]
    while arguments[-1] is None:
        arguments.pop()
    block = work.block("Advice", 1 + _NAMED_ROWS, tables.BLOCK_WIDTH, call("STOCK_ADVICE", *arguments))
    table = tables.write(work, "Advice, by name", tables.copied(block, _NAMED_ROWS), joined=True)
    parameters.results(chosen, table)
    natural_mortality.results(natural, table)
    return Advice(table, tables.points(work, "Yield curve", block, CURVE_POINTS, "x", "fitted"))
