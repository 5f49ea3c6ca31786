"""The call that gives a template its results, and the cells that show them.

What is shown or plotted has a formula in each cell. Calc without fishxl keeps their saved values, but not an array's.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fishxl.formulas import CATALOGUE
from fishxl.formulas.blocks import CHART_POINTS, Shape
from fishxl.formulas.statuses import PIECES
from fishxl.templates.kit.looks import WORKING
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import DataTable, Span, call, notices, shown, when
from fishxl.templates.kit.workings import Workings

_SHORT_NAMES = "_c"


@dataclass(frozen=True)
class Results:
    """A formula's block on Workings. It is an error while there is no result, and ``check`` then has the cause."""

    cells: Span
    shape: Shape
    check: str
    work: Workings

    def cell(self, name: str) -> Span:
        return self.cells[1 + self.shape.items.index(name), 1]

    def figure(self, name: str) -> str:
        return shown(self.cell(name))

    def answer(self, name: str) -> str:
        """A figure that is an error where the data are wrong, so that no program takes it for missing."""
        return f'IF(ISNA({self.cell(name)}),"",{self.cell(name)})'

    def sentence(self, name: str) -> str:
        parts = PIECES if name in self.shape.sentences else 1
        return f'IFERROR({"&".join(str(self.cell(name).part(row)) for row in range(parts))}&"","")'

    def series(self, name: str, height: int, width: int = 1) -> Span:
        assert height < self.cells.height
        return self.cells.part(1, 2 + self.shape.series.index(name), height, width)

    def show(self, sheet: Sheet, cells: Span, name: str, number: str = "General", look: str = "plain") -> Span:
        """A series in a column of a sheet, or several that stand side by side."""
        given = self.series(name, cells.height, cells.width)
        for place in range(cells.size):
            at = divmod(place, cells.width)
            sheet.formula(cells[at], f'IFERROR({given[at]},"")', number, look)
        return cells

    def across(self, sheet: Sheet, cells: Span, name: str, number: str = "General", look: str = "result") -> Span:
        """A series along a row of a sheet."""
        given = self.series(name, cells.width)
        return sheet.fill(cells, lambda i: f'IFERROR({given[i]},"")', number, look)

    def points(self, *names: str, count: int = CHART_POINTS) -> list[Span]:
        """Series for a chart."""
        columns = self.work.columns(f"Chart: {names[0]}", count)
        return [columns.plotted(name, self.series(name, count)) for name in names]


def calculate(
    work: Workings, formula: str, shape: Shape, rows: int, ready: object, where: Span, given: Mapping[str, object]
) -> Results:
    """One call for the results and one for the findings, which share their work. ``given`` is by argument."""
    arguments = [given[argument.name] for argument in CATALOGUE[formula].arguments]
    go = work.flag(f"{formula} can start", f"IFERROR(AND({work.sound},{ready}),FALSE)")
    size = 1 + max(rows, len(shape.items)), 2 + len(shape.series)
    cells = work.block(formula, *size, f"IF({go},{call(formula, *arguments)},NA())", WORKING)
    return Results(
        cells, shape, str(work.words("Its findings", when(go, notices(where, formula, *arguments), "OK"))), work
    )


def columns_by_argument(work: Workings, *tables: tuple[DataTable, Mapping[str, str]]) -> dict[str, str]:
    """Each table comes with the argument that each of its columns is.

    The names are short, so that a formula with them all keeps within the 255 characters of an array formula.
    """
    full = {argument: table[key] for table, arguments in tables for key, argument in arguments.items()}
    short = {argument: f"{_SHORT_NAMES}{place}" for place, argument in enumerate(full, 1)}
    for argument, name in short.items():
        work.sheet.book.workbook.define_name(name, f"={full[argument]}")
    return short


def settings_table(work: Workings, title: str, inputs: Sequence[Span], **fixed: object) -> Span:
    """Inputs under their defined names, for a formula's ``settings``. A blank stays a blank, and is not 0."""
    values = {cell.name: f'IF({cell}="","",{cell})' for cell in inputs} | fixed
    columns = work.columns(title, len(values))
    names = columns.add("Name", lambda row: f'"{list(values)[row]}"')
    columns.add("Value", list(values.values()).__getitem__, "General")
    return names.part(height=names.height, width=2)
