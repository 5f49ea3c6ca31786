"""Finding the cells that each growing name stands for, before anything that uses it is calculated.

The engine cannot do arithmetic on a range that is worked out, and would take each to depend on a million cells.
"""

from fishxl.hosts.headless.book.addresses import Place
from fishxl.hosts.headless.book.growing import growing
from fishxl.hosts.headless.book.model import Workbook
from fishxl.hosts.headless.calculation.engine import Scope
from fishxl.hosts.headless.calculation.spills import calculate
from fishxl.hosts.headless.translation.uses import uses


def settle(book: Workbook, saved: bool = False) -> None:
    """Fill in ``book.grown``, by the ``saved`` values or else by calculating the bounds."""
    names = {name: found for name in book.names.values() if (found := growing(book, name))}
    bounds = {place for found in names.values() for place in found.bounds}
    book.grown = {}
    values = {place: book.held(place) for place in bounds}
    if not saved and (due := _needed(book, bounds)):
        values |= calculate(book, Scope(due)).values
    book.grown = {name: area for name, found in names.items() if (area := found.area(values))}


def _needed(book: Workbook, cells: set[Place]) -> set[Place]:
    """The formulas in these cells, and all that they read."""
    by_column: dict[tuple[str, int], list[Place]] = {}
    for place in book.formulas:
        by_column.setdefault((place[0], place[2]), []).append(place)
    needed, waiting = set(), list(cells & book.formulas.keys())
    seen: set[object] = set()
    while waiting:
        needed.add(place := waiting.pop())
        for area in set(uses(book, place).areas) - seen:
            seen.add(area)
            near = (p for (sheet, c), ps in by_column.items() if sheet == area.sheet and c in area.columns for p in ps)
            waiting += (p for p in near if p[1] in area.rows and p not in needed)
    return needed
