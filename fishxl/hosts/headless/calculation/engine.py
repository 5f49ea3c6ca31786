"""One calculation of a workbook by formualizer, with every array formula at a given size."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from contextlib import suppress
from functools import partial
from itertools import groupby
from typing import NamedTuple

import formualizer as fz

from fishxl.hosts.headless.book.addresses import Area, Place, cell_name, quoted
from fishxl.hosts.headless.book.model import CellFormula, Rows, Value, Workbook, WorkbookError
from fishxl.hosts.headless.calculation.runner import Runner
from fishxl.hosts.headless.callbacks import repairs
from fishxl.hosts.headless.callbacks.arrays import KEEP, PART, Arrays
from fishxl.hosts.headless.callbacks.calls import CALL, Calls
from fishxl.hosts.headless.callbacks.trials import TRY, Trials
from fishxl.hosts.headless.callbacks.values import CIRCULAR, UNSUPPORTED, from_engine, new_engine, to_engine
from fishxl.hosts.headless.translation.rewriting import BLANK_SHEET, Translation, Translator

_SCRATCH = Area.at(("a sheet for formulas that are in no cell", 1, 1))


class Scope(NamedTuple):
    """The formulas to calculate. All others stand for their saved values."""

    due: Set[Place]
    on_trial: Set[Place] = frozenset()
    """Calculated to see what they give, while they stand for their saved values."""


class Engine:
    def __init__(
        self,
        book: Workbook,
        scope: Scope,
        blocks: Mapping[Place, Area],
        blocked: Mapping[Place, str],
        keep_calls: bool = False,
        at_once: bool = False,
    ) -> None:
        self.book, self.scope, self.blocks, self.blocked = book, scope, blocks, blocked
        self.calls, self.arrays, self.trials = Calls(keep_calls), Arrays(blocked), Trials(book.saved)
        self.translator = Translator(book, blocks)
        self.translations: dict[Place, Translation] = {}
        self.values = _standing(book, scope)
        """Of every cell that a formula fills."""
        self._engine = _with_constants(book, self.values, at_once)
        own: dict[str, Callable[..., object]] = {
            CALL: self.calls.answer,
            KEEP: self.arrays.keep,
            PART: self.arrays.part,
            TRY: self.trials.keep,
        }
        self._runner = Runner(self._engine, own | repairs.callbacks(book))

    def calculate(self) -> None:
        due, on_trial = self.scope
        for place, translation in self.translator.each(p for p in self.book.formulas if p in due or p in on_trial):
            self.translations[place] = translation
            if place in due:
                self._enter(place, translation, self.blocks.get(place))
            elif not translation.unsupported:
                self._try(place, translation.text if place in self.blocks else f"@({translation.text})")
        self._runner.run(self._engine.evaluate_all)
        self.values.update(self._read(self.calculated_cells()))
        self._mark_unsupported()

    def calculated_cells(self) -> set[Place]:
        blocks = (block for place, block in self.blocks.items() if place in self.scope.due)
        return {*self.scope.due, *(place for block in blocks for place in block.places())}

    def evaluate(self, text: str, home: str = "") -> tuple[Translation, Rows]:
        """Calculate one more formula as an array. It sees the names of the sheet ``home``."""
        place = _SCRATCH.corner
        translation = self.translator.one(CellFormula(text, _SCRATCH, spills=True), (home, 1, 1))
        self._enter(place, translation, _SCRATCH)
        self._runner.run(partial(self._engine.evaluate_cell, *place))
        return translation, self.arrays.results.pop(place, [[UNSUPPORTED]])

    def _enter(self, place: Place, translation: Translation, block: Area | None) -> None:
        formulas = self.arrays.formulas(block, translation.text) if block else [(place, f"@({translation.text})")]
        for cell, formula in formulas:
            try:
                if translation.unsupported:
                    self._engine.set_value(*cell, to_engine(UNSUPPORTED))
                else:
                    self._engine.set_formula(*cell, f"={formula}")
            except RuntimeError as error:
                self._engine.set_value(*cell, to_engine(CIRCULAR if CIRCULAR in str(error) else UNSUPPORTED))

    def _try(self, place: Place, text: str) -> None:
        with suppress(RuntimeError):  # it then has no result
            self._engine.set_formula(*place, f"={self.trials.formula(place, text)}")

    def _read(self, places: Iterable[Place]) -> Iterator[tuple[Place, Value]]:
        columns = defaultdict(list)
        for sheet, row, column in places:
            columns[sheet, column].append(row)
        for (sheet, column), rows in sorted(columns.items()):
            for run in _runs(rows):
                cells = self._engine.sheet(sheet).get_values(fz.RangeAddress(sheet, run[0], column, run[-1], column))
                for row, (cell,) in zip(run, cells, strict=True):
                    yield (sheet, row, column), 0.0 if cell is None else from_engine(cell)

    def _mark_unsupported(self) -> None:
        """Mark all that depends on a formula that was not calculated, as IFERROR or COUNT would hide it."""
        waiting = [place for place, value in self.values.items() if value is UNSUPPORTED]
        while waiting:
            sheet, row, column = waiting.pop()
            address, everything = f"{quoted(sheet)}!{cell_name(row, column)}", 10**9
            for dependent in self._engine.dependents(address, max_results=everything, max_work=everything).dependents:
                area = self.book.area(dependent.cell)
                if area and area.corner not in self.scope.on_trial and self.values[area.corner] is not UNSUPPORTED:
                    self.values[area.corner] = UNSUPPORTED
                    waiting.append(area.corner)


def calculated(book: Workbook, scope: Scope, blocks: Mapping[Place, Area], blocked: Mapping[Place, str]) -> Engine:
    """An engine that has done its calculation.

    Linking the formulas one by one can take the square of their number, so they are first linked all at once.
    A single one that the engine refuses can stop that, and only then are they linked one by one.
    """
    with suppress(WorkbookError):
        engine = Engine(book, scope, blocks, blocked, at_once=True)
        engine.calculate()
        return engine
    engine = Engine(book, scope, blocks, blocked)
    engine.calculate()
    return engine


def _standing(book: Workbook, scope: Scope) -> dict[Place, Value]:
    """The saved values of the formulas that are not due."""
    kept = (place for place in book.formulas if place not in scope.due)
    return {cell: book.saved.get(cell) for place in kept for cell in book.cells_of(place).places()}


def _with_constants(book: Workbook, standing: Mapping[Place, Value], at_once: bool) -> fz.Workbook:
    results: dict[str, dict[int, dict[int, Value]]] = defaultdict(lambda: defaultdict(dict))
    for (name, row, column), value in standing.items():
        results[name][column][row] = value
    engine = new_engine(book.dates_from_1904, at_once)
    engine.add_sheet(_SCRATCH.sheet)
    engine.add_sheet(BLANK_SHEET)
    for sheet in book.sheets.values():
        engine.add_sheet(sheet.name)
        for column, cells in (*sheet.constants.items(), *results[sheet.name].items()):
            for run in _runs(cells):
                engine.set_values_batch(
                    sheet.name,
                    run[0],
                    column,
                    [[x if type(x) is float else to_engine(x)] for x in map(cells.__getitem__, run)],
                )
    return engine


def _runs(rows: Iterable[int]) -> Iterator[list[int]]:
    """The rows in order, split wherever one is missing."""
    ordered = sorted(rows)
    if ordered and ordered[-1] - ordered[0] == len(ordered) - 1:
        yield ordered
        return
    for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        yield [row for _, row in run]
