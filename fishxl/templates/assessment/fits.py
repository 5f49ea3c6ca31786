"""A step of an assessment as the sheets take it: one call, its findings, and a small table."""

from collections.abc import Mapping
from typing import NamedTuple

from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.formulas import CATALOGUE
from fishxl.formulas.statuses import WAITING
from fishxl.templates.assessment import tables
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import ANY_SIZE, SMALL
from fishxl.templates.kit.sheets import Cells, Sheet
from fishxl.templates.kit.spans import Span, call, notices, when
from fishxl.templates.kit.workings import Workings

WIDTHS = [170, 84, 84, 84, 84]
YEARS = "first_year", "last_year"
_WANTS = {"groups": "stock_wants_groups", "mature": "stock_wants_maturity"}
_ARGUMENTS = [argument.name for argument in CATALOGUE["STOCK_FIT"].arguments]


class Step(NamedTuple):
    """Figures with their findings, as STOCK_ADVICE takes them, and the block that has the chart's points."""

    table: Named
    status: Span
    block: Span

    def points(self, work: Workings, height: int, *wanted: str) -> list[Span]:
        return tables.points(work, "Its chart", self.block, height, *wanted)


class Data(NamedTuple):
    """STOCK_FIT's arguments by name, and the cell that says where they stand."""

    columns: Mapping[str, object]
    where: Span

    def only(self, *names: str, **more: object) -> "Data":
        return Data({name: self.columns[name] for name in names} | more, self.where)


def named(*names: str) -> dict[str, object]:
    """Inputs, as the settings of a step."""
    return {name: name for name in names}


def published(*symbols: str) -> dict[str, object]:
    return named(*(PARAMETERS[symbol].published for symbol in symbols))


def in_use(growth: Step, symbol: str) -> str:
    """Linf or K, published or else fitted. Unlike its defined name, this does not wait for the advice."""
    name = PARAMETERS[symbol].published
    return f'IF({name}="",{growth.table.pick(symbol)},{name})'


def step(work: Workings, title: str, formula: str, findings: str, rows: int, points: int, **more: object) -> Step:
    """A call that gives at most that many named ``rows`` and ``points``. ``more`` are further figures for its table."""
    status = work.words(f"{title}: findings", findings)
    block = work.block(title, 1 + max(rows, points), tables.BLOCK_WIDTH, formula)
    own = [(f'"{name}"', figure) for name, figure in {"status": f'IFERROR({status}&"","")', **more}.items()]
    return Step(tables.write(work, f"{title}, by name", [*own, *tables.copied(block, rows)]), status, block)


def fitted(
    work: Workings,
    name: str,
    settings: Mapping[str, object],
    data: Data,
    points: int,
    fish: Data | None = None,
    rows: int = 14,
    needs: str = "",
) -> Step:
    """One step of STOCK_FIT. Where ``data`` hold no catch, ``fish`` are counted.

    It is not called while the column that it ``needs`` is empty.
    """
    title = name.capitalize()
    inputs = tables.inputs(work, f"{title}: inputs", settings)

    def calls(source: Data) -> tuple[str, str]:
        given = {"step": f'"{name}"', "inputs": inputs, **source.columns}
        arguments = [given.get(key) for key in _ARGUMENTS[: 1 + max(map(_ARGUMENTS.index, given))]]
        return call("STOCK_FIT", *arguments), notices(source.where, "STOCK_FIT", *arguments)

    (formula, findings), more = calls(data), {}
    if fish:
        flag = work.flag(f"{title}: fish are counted", f"COUNTA({data.columns['catches']})=0")
        formula, findings = (f"IF({flag},{x},{y})" for x, y in zip(calls(fish), calls(data), strict=True))
        more = {"counted": f"IF({flag},1,0)"}
    if needs:
        flag = work.flag(f"{title}: it has data", f"COUNTA({data.columns[needs]})>0")
        formula, findings = when(flag, formula), f"IF({flag},{findings},{said(_WANTS[needs], WAITING)})"
    return step(work, title, f'IFERROR({formula},"")', findings, rows, points, **more)


def brief(work: Workings, status: Span) -> Span:
    return work.words("As it is shown", f'IF({status}="OK","OK",{call("FISHXL_STATUS", status)})')


def show(
    sheet: Sheet,
    work: Workings,
    cell: Cells,
    title: str,
    fit: Step,
    rows: Mapping[str, str],
    *more: tuple[str, str, str],
    figures: Named | None = None,
) -> None:
    """A header, ``rows`` with their errors by label and name, ``more`` single figures with a format, and the status.

    The rows come from ``figures``, if the advice knows their errors better than the fit does.
    """
    sheet.header(cell, title, "Estimate", "SE", "Lower 95%", "Upper 95%")
    corner = sheet.span(cell)
    for row, (label, name) in enumerate(rows.items(), 1):
        sheet.text(corner[row, 0], label)
        for column in range(1, tables.WIDTH):
            figure, look = (figures or fit.table).pick(name, column), "answer" if column == 1 else "result"
            sheet.formula(corner[row, column], figure, SMALL if name == "a" else ANY_SIZE, look)
    for index, (label, name, number) in enumerate(more):
        row, right = len(rows) + 1 + index // 2, index % 2
        sheet.text(corner.part(row, 2 * right, 1, 1 + right), label)
        sheet.formula(corner[row, 1 + 3 * right], fit.table.pick(name), number)
    sheet.status(corner.part(len(rows) + 1 + (len(more) + 1) // 2, 0, 3, tables.WIDTH), brief(work, fit.status))
