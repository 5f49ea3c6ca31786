"""The codes, such as -999, that survey databases write for what was not measured or seen."""

import re
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.remarks import line_list
from fishxl.datafiles.sheets import as_text
from fishxl.datafiles.table import Column, Table

_CODE = re.compile(r"[-−]9{1,6}([.,]0*|[.,]9+)?")


def not_measured(table: Table, context: Context) -> Table:
    measures = table.holding("age", "length", "weight", "sex", "maturity", "group", "site", "gear", "tag")
    return table.replacing({column: _cleared(column, table, context) for column in measures})


def _cleared(column: Column, table: Table, context: Context) -> Column:
    codes = {cell for cell in column.distinct if str(cell).startswith(("-9", "−9")) and _CODE.fullmatch(as_text(cell))}
    if not codes:
        return column
    rows = [row for row, cell in enumerate(column.cells) if cell in codes]
    lines = line_list([table.lines[row] for row in rows])
    context.note("value_missing", column=column, value=as_text(column.cells[rows[0]]), lines=lines)
    return replace(column, cells=["" if cell in codes else cell for cell in column.cells])
