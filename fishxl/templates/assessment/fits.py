"""A fit as the assessment shows it: one call, a status, and a small table beside its data."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.formulas import CATALOGUE
from fishxl.templates.assessment import tables
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit.looks import ANY_SIZE, SMALL
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call, check, when
from fishxl.templates.kit.workings import Workings

WIDTHS = [40, 84, 84, 84, 16, 170, 84, 84, 84, 84]
_ARGUMENTS = [argument.name for argument in CATALOGUE["STOCK_FIT"].arguments]


class Fit(NamedTuple):
    """A fit's figures with its status, as STOCK_ADVICE takes them, and the block that has its chart's points."""

    table: Named
    status: Span
    block: Span | None = None

    def points(self, work: Workings, height: int, *wanted: str) -> list[Span]:
        assert self.block
        return tables.points(work, "Its chart", self.block, height, *wanted)


class Data(NamedTuple):
    """STOCK_FIT's arguments by name, and a check that no data lie below them.

    Messages name the rows of ``rows``, unless it is None.
    """

    columns: Mapping[str, Span]
    rows: Span | None = None
    room: str = '"OK"'


def fitted(
    work: Workings,
    step: str,
    settings: Mapping[str, object],
    data: Data,
    points: int,
    fish: Data | None = None,
    named_rows: int = 14,
) -> Fit:
    """One step of STOCK_FIT, with room for that many ``points``. Where ``data`` hold no catch, ``fish`` are counted."""
    title = step.capitalize()
    inputs = tables.inputs(work, f"{title}: inputs", settings) if settings else None

    def arguments(source: Data) -> list[object]:
        given = {"step": f'"{step}"', "inputs": inputs, **source.columns}
        return [given.get(name) for name in _ARGUMENTS[: 1 + max(map(_ARGUMENTS.index, given))]]

    def checked(source: Data, used: object) -> tuple[str, Span | None]:
        broken = f"A cell on {source.rows.sheet} holds an error." if source.rows else "A cell holds an error."
        return f'IFERROR({when(used, check("STOCK_FIT", *arguments(source)), "OK")},"{broken}")', source.rows

    formula, room, counted = call("STOCK_FIT", *arguments(data)), data.room, []
    checks = [checked(data, "TRUE")]
    if fish:
        flag = work.flag(f"{title}: fish are counted", f"COUNTA({data.columns['catches']})=0")
        formula = f"IF({flag},{call('STOCK_FIT', *arguments(fish))},{formula})"
        room = f"IF({flag},{work.words(f'{title}: room for the fish', fish.room)},{room})"
        checks, counted = [checked(data, f"NOT({flag})"), checked(fish, flag)], [('"counted"', f"IF({flag},1,0)")]
    has_room = work.words(f"{title}: room", room)
    status = work.status(f"{title}: status", has_room, *checks)
    formula = when(f'{has_room}="OK"', f'IFERROR({formula},"")')
    block = work.block(title, 1 + max(points, named_rows), tables.BLOCK_WIDTH, formula)
    rows = [('"status"', f'{status}&""'), *counted, *tables.copied(block, named_rows)]
    return Fit(tables.write(work, f"{title}, by name", rows), status, block)


def supplied(work: Workings, title: str, status: Span, source: str = "", **figures: Sequence[object]) -> Fit:
    """A fit made some other way. Each of the ``figures`` is formulas for an estimate, then any standard error."""
    rows: list[Sequence[object]] = [('"status"', f'{status}&""'), ('"source"', f'"{source}"')]
    rows += [(f'"{name}"', *formulas) for name, formulas in figures.items()]
    return Fit(tables.write(work, f"{title}, by name", rows), status)


def published(*symbols: str) -> dict[str, str]:
    """The cells of some published values, as inputs of a fit."""
    return {(name := f"published_{PARAMETERS[symbol].name}"): name for symbol in symbols}


def in_use(growth: Fit, symbol: str) -> str:
    """Linf or K, published or else fitted. Unlike its defined name, this does not wait for the advice."""
    [name] = published(symbol)
    return f'IF({name}="",{growth.table.pick(symbol)},{name})'


def show(sheet: Sheet, cell: str, title: str, fit: Fit, rows: Mapping[str, str], *more: tuple[str, str, str]) -> None:
    """A header, ``rows`` with their errors by label and name, ``more`` single figures with a format, and the status."""
    sheet.header(cell, title, "Estimate", "SE", "Lower 95%", "Upper 95%")
    corner = sheet.span(cell)
    for row, (label, name) in enumerate(rows.items(), 1):
        sheet.text(corner[row, 0], label)
        for column in range(1, tables.WIDTH):
            look = "answer" if column == 1 else "result"
            sheet.formula(corner[row, column], fit.table.pick(name, column), SMALL if name == "a" else ANY_SIZE, look)
    for index, (label, name, number) in enumerate(more):
        row, right = len(rows) + 1 + index // 2, index % 2
        sheet.text(corner.part(row, 2 * right, 1, 1 + right), label)
        sheet.formula(corner[row, 1 + 3 * right], fit.table.pick(name), number)
    sheet.status(corner.part(len(rows) + 1 + (len(more) + 1) // 2, 0, 4, tables.WIDTH), fit.status)
