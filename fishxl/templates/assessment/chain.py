"""The one call that turns the fits, the life history and the published values into advice."""

from collections.abc import Mapping
from typing import NamedTuple

from fishxl.core.assessment.outcome import CURVE_POINTS
from fishxl.core.fishery.basis import Basis
from fishxl.templates.assessment import natural_mortality, parameters, tables
from fishxl.templates.assessment.fits import Step, named
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call
from fishxl.templates.kit.workings import Workings

NAMED_ROWS = 108


class Fits(NamedTuple):
    """In the order that STOCK_ADVICE takes them."""

    growth: Step
    weight: Step
    by_age: Step | None
    by_length: Step
    selection: Step | None
    by_group: Step | None
    maturity: Step


class Advice(NamedTuple):
    """STOCK_ADVICE's rows, the rates and yields of its curve, what rules rest on, and a check with its findings."""

    table: tables.Named
    curve: list[Span]
    basis: Span
    check: Span

    def pick(self, name: str, column: int = 1) -> str:
        return self.table.pick(name, column)

    def text(self, name: str) -> str:
        return self.table.text(name)


def write(
    chosen: Sheet,
    natural: Sheet,
    work: Workings,
    fits: Fits,
    settings: Mapping[str, object],
    longevity: float | None,
    published: Mapping[str, float] | None = None,
) -> Advice:
    """Fill the sheets Parameters and Natural mortality. ``published`` holds the example's values, by symbol."""
    cells = (
        *parameters.inputs(chosen, fits.by_age is not None, published or {}),
        *natural_mortality.inputs(natural, longevity),
    )
    given = named(*(cell.name for cell in cells), "gear_misses_large_fish") | dict(settings)
    formula = call("STOCK_ADVICE", tables.inputs(work, "Advice: inputs", given), *(x and x.table.cells for x in fits))
    block = work.block("Advice", 1 + NAMED_ROWS, tables.BLOCK_WIDTH + 1, f'IF({work.sound},{formula},"")')
    table = tables.write(work, "Advice, by name", tables.copied(block, NAMED_ROWS), joined=True)
    parameters.results(chosen, table)
    natural_mortality.results(natural, table)
    findings = table.long_text(work, "findings")
    check = work.words(
        "Its check", f'IF(ISERROR({block[0, 0]}),{said("check_failed")},IF({findings}="","OK",{findings}))'
    )
    curve = tables.points(work, "Yield curve", block, CURVE_POINTS, "x", "fitted")
    return Advice(table, curve, block.part(1, tables.BLOCK_WIDTH, Basis.SIZE), check)
