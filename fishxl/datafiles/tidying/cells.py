"""One column's cells, on their way to becoming values."""

from dataclasses import dataclass
from functools import cached_property

from fishxl.datafiles.context import Context
from fishxl.datafiles.opening.decoding import encoding_refusal, is_undecoded
from fishxl.datafiles.remarks import Answer, Line, Unreadable, line_list
from fishxl.datafiles.sheets import NOT_CALCULATED, Cell, as_text, is_error, is_missing
from fishxl.datafiles.table import Column


@dataclass(frozen=True)
class Cells:
    """``cells`` are the column's own, or one part of each."""

    field: str
    column: Column
    lines: list[Line]
    cells: list[Cell]

    @cached_property
    def unique(self) -> list[Cell]:
        return self.column.unique if self.cells is self.column.cells else list(dict.fromkeys(self.cells))

    def distinct(self) -> list[Cell]:
        """Each value once, in file order, without those that mean "no value"."""
        return (
            self.column.distinct if self.cells is self.column.cells else [c for c in self.unique if not is_missing(c)]
        )

    def line_of(self, cell: Cell) -> Line:
        return self.lines[self.cells.index(cell)]

    def refusal(self, code: str, cell: Cell, /, *answers: Answer, **facts: object) -> Unreadable:
        return Unreadable(code, self.line_of(cell), answers=answers, column=self.column, value=as_text(cell), **facts)

    def refuse_errors(self) -> None:
        if bool in set(map(type, self.cells)):  # a dictionary takes True for 1
            row = [type(cell) for cell in self.cells].index(bool)
            raise Unreadable(
                "value_true_or_false", self.lines[row], column=self.column, value=str(self.cells[row]).upper()
            )
        for cell in self.unique:
            if cell == NOT_CALCULATED:
                raise self.refusal("value_not_calculated", cell)
            if is_error(cell):
                raise self.refusal("value_is_an_error", cell)
            if is_undecoded(cell):
                raise encoding_refusal(str(cell), self.line_of(cell))

    def note_missing(self, context: Context) -> None:
        if marks := set(self.unique) - {""} - set(self.distinct()):
            rows = [row for row, cell in enumerate(self.cells) if cell in marks]
            lines = line_list(list(dict.fromkeys(self.lines[row] for row in rows)))
            context.note("value_missing", column=self.column, value=as_text(self.cells[rows[0]]), lines=lines)
