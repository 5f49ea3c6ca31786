"""What a formula reads and calls, found from its text alone, so that it is known where the engine is at a loss."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import formualizer as fz

from fishxl.hosts.headless.book.addresses import LAST_COLUMN, LAST_ROW, Area, Movable, Place, parse_area, split_sheet
from fishxl.hosts.headless.book.growing import growing
from fishxl.hosts.headless.book.model import WHAT_IF, Error, Workbook
from fishxl.hosts.headless.translation.functions import bare_name
from fishxl.hosts.headless.translation.tables import table_area
from fishxl.hosts.names import catalogue_name

_FIND_CELLS = frozenset({"INDIRECT", "OFFSET"})
_STRETCH_A_RANGE = frozenset({"AVERAGEIF", "SUMIF"})


@dataclass(slots=True)
class Uses:
    areas: list[Area] = field(default_factory=list)
    functions: set[str] = field(default_factory=set)
    """The spreadsheet's own."""
    fishxl: bool = False
    roams: bool = False
    """Whether it may read cells beyond ``areas``, as OFFSET does."""


def uses(book: Workbook, place: Place) -> Uses:
    formula, found = book.formulas[place], Uses()
    _scan(book, formula.text, place, found)
    if formula.block and formula.text == WHAT_IF:  # it takes its formulas and inputs from the cells that border it
        found.areas.append(formula.block._replace(top=max(1, place[1] - 1), left=max(1, place[2] - 1)))
    if formula.spills and isinstance(book.saved.get(place), Error):  # a cell may be in its way
        found.areas.append(Area(*place, LAST_ROW, LAST_COLUMN))
    if found.functions & _STRETCH_A_RANGE and found.areas:  # the range to sum grows to the size of the other
        sizes = Counter(area.size for area in found.areas)
        found.roams |= sizes[max(sizes)] == 1
    found.roams |= bool(found.functions & _FIND_CELLS)
    return found


def _scan(book: Workbook, text: str, place: Place, found: Uses) -> None:
    """The text, and that of every name that it leads to."""
    waiting, seen = [text], set()
    while waiting:
        for label in _note(book, waiting.pop(), place, found):
            if (name := book.name(label, place[0])) and name not in seen:
                seen.add(name)
                if grown := growing(book, name):
                    found.areas += [grown.columns, *map(Area.at, grown.bounds)]
                    continue
                waiting.append(Movable(name.text).moved(place[1] - 1, place[2] - 1))


def _note(book: Workbook, text: str, place: Place, found: Uses) -> Iterator[str]:
    """Add one text's uses to ``found``, and give the words that may be names."""
    try:
        tokens: Iterator[fz.Token] = iter(fz.tokenize(f"={text}"))
    except fz.TokenizerError:
        found.roams = True
        return
    for token in tokens:
        word = token.value
        if word == ":":  # between references that are worked out, as in A1:INDEX(…)
            found.roams = True
        elif word == "#":
            found.functions.add("ANCHORARRAY")
        elif word.endswith("(") and catalogue_name(word[:-1]):
            found.fishxl = True
        elif word.endswith("(") and word != "(":
            found.functions.add(bare_name(word[:-1]))
            yield word[:-1]  # a name that holds a LAMBDA
        elif str(token.subtype) == "Range":
            found.areas += _areas(book, word, place)
            yield word


def _areas(book: Workbook, reference: str, place: Place) -> Iterator[Area]:
    sheets, cells = split_sheet(reference)
    if area := book.area(reference, place[0]):
        yield area
    elif "[" in cells or cells.lower() in book.tables:
        yield from filter(None, [table_area(book, cells, place)])
    elif ":" in sheets and (area := parse_area("", cells)):
        order, ends = list(book.sheets), sheets.lower().split(":")
        positions = [order.index(end) for end in ends] if set(ends) <= set(order) else [0, len(order)]
        yield from (area._replace(sheet=book.sheets[key].name) for key in order[min(positions) : max(positions) + 1])
