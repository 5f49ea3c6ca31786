"""What a calculated workbook has to say."""

import sys

from fishxl.commands import printing
from fishxl.core.notices import stands
from fishxl.formulas import statuses
from fishxl.hosts.headless import Recalculation
from fishxl.words.ponds import day_in_words

_MOST_LISTED = 20
_DATES = "harvest_date", "harvest_date_earliest", "harvest_date_latest", "best_harvest_date", "capacity_date"


def print_results(book: Recalculation) -> None:
    rows = [
        (name, day_in_words(x) if name in _DATES and isinstance(x, float) else x) for name, x in book.results.items()
    ]
    print(printing.table(rows) or "The workbook has no named results.")


def report_problems(book: Recalculation) -> int:
    problems = book.problems
    if problems and isinstance(status := book.results.get("status"), str) and not stands(statuses.read(status)):
        print(f"status: {status}", file=sys.stderr)
        problems = [each for each in problems if not each.on_purpose and each.cause not in status]  # it has said why
        if all(problem.inherited for problem in problems):
            problems = []
    _list([f"{problem.cell}: {problem.error} {problem.cause}" for problem in problems], "hold errors")
    _list([f"{cell}: {reason}" for cell, reason in book.unconfirmed], "may differ from a spreadsheet's")
    return int(bool(book.problems or book.unconfirmed))


def _list(lines: list[str], what_the_rest_do: str) -> None:
    for line in lines[:_MOST_LISTED]:
        print(line, file=sys.stderr)
    if (more := len(lines) - _MOST_LISTED) > 0:
        print(f"{more:,} more cells {what_the_rest_do}.", file=sys.stderr)
