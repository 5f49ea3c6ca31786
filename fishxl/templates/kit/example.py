"""The hidden sheet that records a template's example, and the warning where some of it is left beside a user's data.

The sheet has a row for each input: its defined name, the number of its table if it is in one, and then its values.
A name of several columns has a row for each. **Clear the example** works from it, and then empties it.
"""

from collections.abc import Sequence
from numbers import Real

import numpy as np
import pandas as pd

from fishxl.formulas.statuses import WARNING
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import DataTable, Span
from fishxl.templates.kit.tables import TWIN
from fishxl.templates.kit.workings import Workings

SHEET = "Example"
FIRST_ROW = 1  # from 0
# Looking for every row would make each edit slow, so a long table is judged by so many of its rows.
_PROBES, _COLUMNS_COMPARED = 20, 3
_EDITS = 3  # rows that may be changed or added while a table still counts as the example's


def unchanged(book: Book, name: str) -> str:
    """A formula that is true while the single input of that name still holds the example's value."""
    singles = [each.cell.name for each in book.inputs if each.example is not None]
    if name not in singles:
        return "FALSE"
    kept = Span(SHEET, FIRST_ROW + singles.index(name), 2)
    return f'IFERROR(AND({kept}<>"",{name}={kept}),FALSE)'


def write(work: Workings, warning: Span) -> None:
    book = work.sheet.book
    singles = [each for each in book.inputs if each.example is not None]
    tables = [table for table in book.tables if table.example]
    rows: list[Sequence[object]] = [[each.cell.name, None, each.example] for each in singles]
    own = [f"{table.rows}>0" for table in book.tables if not table.example]
    left = []
    for number, table in enumerate(tables, 1):
        top = FIRST_ROW + len(rows)
        rows += [[name, number, *column] for name, columns in table.example.items() for column in columns]
        rows += [[name, None, *labels] for name, labels in table.example_headings.items()]
        its_own, is_left = _owners(work, table, top)
        own.append(its_own)
        left.append((is_left, said("example_rows_left", WARNING, sheet=table.sheet)))
    for each in singles:
        sentence = said("example_value_left", WARNING, label=each.label, sheet=each.cell.sheet)
        left.append((unchanged(book, each.cell.name), sentence))

    check = '"OK"'
    if rows:
        sheet = Sheet(book, SHEET, [200], "The example's values")
        sheet.worksheet.hide()
        for row, values in enumerate(rows, FIRST_ROW):
            for column, value in enumerate(values):
                if not pd.isna(value):
                    sheet.constant(Span(SHEET, row, column), value, "plain")
    if tables:
        lines = work.columns("What is left of the example", len(left))
        joined = lines.joined("So far", lambda i: f'IF({left[i][0]},{left[i][1]}&CHAR(10),"")')
        check = f'IF(AND(IFERROR(OR({",".join(own)}),FALSE),{joined}<>""),{joined},"OK")'
    work.sheet.formula(warning, check, look="words")


def _owners(work: Workings, table: DataTable, top: int) -> tuple[str, str]:
    """Formulas for whether a table has a user's own rows, and whether it has the example's, in any order."""
    recorded = [(name, column) for name, columns in table.example.items() for column in columns]
    size = max(len(column) for _, column in recorded)
    telling = [
        (len(set(column)), top + row, f"INDEX({table.whole},0,{row + 1})" if table.whole else TWIN + name)
        for row, (name, column) in enumerate(recorded)
        if len(column) == size and all(isinstance(x, Real) and not pd.isna(x) for x in column)
    ]
    compared = sorted(telling, reverse=True)[:_COLUMNS_COMPARED]
    assert compared, f"The example on {table.sheet} needs a column of numbers with no blank."
    probes = np.unique(np.linspace(0, size - 1, _PROBES).round().astype(int))

    def found(i: int) -> str:
        cells = [Span(SHEET, row, 2 + int(probes[i])) for _, row, _ in compared]
        criteria = ",".join(f"{column},{cell}" for (*_, column), cell in zip(compared, cells, strict=True))
        return f"IF(ISNUMBER({cells[0]}),IFERROR(MIN(1,COUNTIFS({criteria})),0),0)"

    count = work.value(
        "Rows found", f"SUM({work.columns(f'The example on {table.sheet}', len(probes)).add('Found', found, '0')})", "0"
    )
    slack = _EDITS if len(probes) < size else 0
    others = f"{table.rows}-{size}*MIN(1,({count}+{slack})/{len(probes)})"
    own = work.flag("It has own rows", f"IF({count}=0,{table.rows}>0,{others}>{_EDITS})")
    return str(own), f"{count}>={min(len(probes), 2 + bool(slack))}"
