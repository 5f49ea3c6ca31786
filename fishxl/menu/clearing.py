"""Clear the example: every input that is still the example's, and nothing of the user's own."""

from fishxl.menu.steps import Host, Talk
from fishxl.workbooks.example import Remains, RowsLeft, remains
from fishxl.workbooks.saved import Saved

_TITLE = "Clear the example"
_MOST_RUNS = 4


def clear_example(host: Host) -> Talk[None]:
    left = remains(Saved((yield from host.workbook())))
    if left.record is None:
        yield from host.say(_TITLE, "This workbook has no example that fishxl can clear.")
        return
    rows = [area for table in left.tables for area in table.areas]
    values = [value.cell for value in left.values]
    offers = {"Clear them": rows + values} if rows or values else {"Stop warning me about the example": []}
    if rows and values:
        offers["Clear only the rows: the other values are right for my data too"] = rows
    elif values:
        offers["Keep them, and stop warning me: they are right for my data too"] = []
    chosen = yield from host.choose(_TITLE, _question(left, host), [*offers, "Change nothing"])
    if chosen < len(offers):
        yield from host.clear(_TITLE, [*list(offers.values())[chosen], left.record])


def _question(left: Remains, host: Host) -> str:
    lines = [*map(_rows, left.tables), *(f"• {cell.sheet}: {label} ({cell.a1})" for cell, label in left.values)]
    if not lines:
        return "No row or value is the same as the example's any more, so there is nothing to clear."
    undo = "Excel cannot undo this." if host.name == "excel" else "Undo brings them back."
    return "\n".join(["These are still the same as in the example:", "", *lines, "", undo])


def _rows(table: RowsLeft) -> str:
    count = sum(map(len, table.rows))
    if not table.others:
        return f"• {table.sheet}: all {count:,} rows" if count > 1 else f"• {table.sheet}: its one row"
    runs = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in table.rows[:_MOST_RUNS]]
    more = f" and {count - sum(map(len, table.rows[:_MOST_RUNS])):,} more" if table.rows[_MOST_RUNS:] else ""
    kept = f"Its {table.others:,} other rows stay." if table.others > 1 else "Its other row stays."
    return f"• {table.sheet}: {'rows' if count > 1 else 'row'} {', '.join(runs)}{more}. {kept}"
