"""A pond, a species or a date that is written once, above the rows that it applies to."""

from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.table import Column, Table

_NAMES = "pond", "species", "crop", "treatment", "second", "block", "replicate", "site", "sex"


def written_once(table: Table, context: Context) -> Table:
    names = [column for column in table.holding(*_NAMES) if _is_carried(column, context)]
    others = table.without(names)
    table = table.having(_carried(column, table) if column in names else column for column in table.columns)
    if others and any(column.unique.count("") for column in names):  # a name on its own line has done its job
        rows = [row for row, cells in enumerate(zip(*(c.cells for c in others), strict=True)) if set(cells) != {""}]
        table = table.take(rows) if 0 < len(rows) < len(table.lines) else table
    return table.having(_carried(column, table) if column.holds(*TIMES) else column for column in table.columns)


def _is_carried(column: Column, context: Context) -> bool:
    """In a survey a blank more often means "not known", unless no value is ever written twice running."""
    if column.holds("feed", "density") and column.has_numbers:
        return False
    if context.farm and not column.holds("sex"):
        return True
    if "" not in column.unique:
        return False
    written = [cell for cell in column.cells if cell != ""]
    return column.cells[0] != "" and len(set(written)) == len(written) <= len(column.cells) / 2


def _carried(column: Column, table: Table) -> Column:
    if "" not in column.unique:
        return column
    cells, lines = list(column.cells), []
    for row in range(1, len(cells)):
        if cells[row] == "" and cells[row - 1] != "":
            cells[row] = cells[row - 1]
            lines.append(table.lines[row])
    return replace(column, cells=cells, carried=tuple(lines))
