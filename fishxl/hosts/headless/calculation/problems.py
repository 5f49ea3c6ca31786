"""The error cells of a calculated workbook, each with its cause."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from fishxl.hosts.headless.book.addresses import Area, Place, references
from fishxl.hosts.headless.book.model import Error, Value
from fishxl.hosts.headless.calculation.engine import Engine
from fishxl.hosts.headless.callbacks.calls import Call
from fishxl.hosts.headless.callbacks.values import CIRCULAR, UNSUPPORTED, shown
from fishxl.hosts.headless.translation.functions import USE_A_SPREADSHEET
from fishxl.hosts.headless.translation.rewriting import Translation

_ON_PURPOSE = "The formula gives this error on purpose. Look for a status or a note that says why."
_CAUSES = {
    CIRCULAR: "The formula is part of a circular reference, or depends on one. Break the circle.",
    UNSUPPORTED: f"fishxl cannot calculate this formula. {USE_A_SPREADSHEET}",
    "#DIV/0!": "The formula divides by zero or by a blank cell.",
    "#NUM!": "A number is outside what the function can take or give.",
    "#REF!": "The formula refers to a cell that does not exist.",
    "#VALUE!": "A value is of the wrong kind, such as text where a number is needed.",
}


@dataclass(frozen=True)
class Problem:
    cell: str
    error: str
    cause: str
    inherited: bool = False
    """Whether the cell only passes on the error of another."""

    @property
    def on_purpose(self) -> bool:
        """Whether the error is written in the formula, as a template's are while it has no answer."""
        return self.cause == _ON_PURPOSE


def find_problems(engine: Engine) -> list[Problem]:
    """One for each formula with an error other than #N/A. Those where an error arises come first."""
    faults = _Faults(engine)
    problems = [
        _problem(engine, faults, anchor, place)
        for anchor in engine.book.formulas
        if (place := faults.first_in(engine.blocks.get(anchor) or Area.at(anchor)))
    ]
    return sorted(problems, key=lambda problem: problem.inherited)


def own_cause(error: Value, translation: Translation, calls: list[Call]) -> str:
    """The cause of an error that arises in the formula itself."""
    if translation.unsupported:
        return translation.unsupported
    if translation.undefined and error in ("#NAME?", "#VALUE!"):
        return f'{translation.undefined} is not a defined name. If it is text, put it in "quotes".'
    if call := _first_to_give(error, calls):
        return call.check()
    if error != "#REF!" and str(error) in translation.text:  # a #REF! there is a deleted cell
        return _ON_PURPOSE
    return _CAUSES.get(str(error), f"The formula gives {error}.")


def _problem(engine: Engine, faults: "_Faults", anchor: Place, place: Place) -> Problem:
    error, translation = engine.values[place], engine.translations.get(anchor)
    cell, text, calls = str(Area.at(place)), str(shown(error)), engine.calls.kept.get(anchor, [])
    if translation is None or not (anchor in engine.scope.due or translation.uses_fishxl):
        return Problem(cell, text, "The workbook was saved with this error.")
    if anchor in engine.blocked:
        return Problem(cell, text, engine.blocked[anchor])
    call = _first_to_give(error, calls)
    arises_here = translation.unsupported or error == CIRCULAR or (call and not _passes_on(call))
    if not arises_here and (source := next(faults.read_by(translation, anchor), None)):
        return Problem(cell, text, f"The error comes from {Area.at(source)}.", inherited=True)
    return Problem(cell, text, own_cause(error, translation, calls))


def _first_to_give(error: Value, calls: list[Call]) -> Call | None:
    return next((call for call in calls if error in call.errors), None)


def _is_fault(value: object) -> bool:
    return isinstance(value, Error) and value != "#N/A"


def _passes_on(call: Call) -> bool:
    ranges = (each if isinstance(each, list) else [[each]] for each in call.arguments)
    return any(_is_fault(cell) for rows in ranges for row in rows for cell in row)


class _Faults:
    """The cells with errors, indexed so that searching a range does not take longer for its height."""

    def __init__(self, engine: Engine) -> None:
        self._book = engine.book
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(dict)
        places = [place for place, value in engine.values.items() if _is_fault(value)]
        for sheet in engine.book.sheets.values():
            for column, cells in sheet.constants.items():
                places += [(sheet.name, row, column) for row, value in cells.items() if _is_fault(value)]
        for name, row, column in sorted(places):
            self._rows[name].setdefault(column, []).append(row)

    def first_in(self, area: Area) -> Place | None:
        for column, rows in self._rows[area.sheet].items():
            if area.left <= column <= area.right:
                index = bisect_left(rows, area.top)
                if index < len(rows) and rows[index] <= area.bottom:
                    return area.sheet, rows[index], column
        return None

    def read_by(self, translation: Translation, anchor: Place) -> Iterator[Place]:
        for reference in references(translation.text):
            if (area := self._book.area(reference, anchor[0])) and (place := self.first_in(area)):
                yield place
