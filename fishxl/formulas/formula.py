"""A formula: cells in, one call of the core, cells out."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import Any

import numpy as np

from fishxl.core.errors import OUT_OF_RANGE, Collected, DomainError, FishxlError, InputError, collecting
from fishxl.core.notices import Notice, Place
from fishxl.formulas import cells, statuses
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.cells import Result
from fishxl.formulas.grids import Grid
from fishxl.formulas.layouts import Layout, Lead, Table
from fishxl.formulas.memory import ANSWERS, fingerprint
from fishxl.formulas.ranges import MOST_CELLS, Range, read_range, without_headings


@dataclass(frozen=True)
class Formula:
    """One declaration. With no ``layout`` the numbers broadcast to a grid of at most ``most`` cells.

    One that is ``for_templates`` is listed apart, as a user has no reason to type it.
    """

    name: str
    summary: str
    group: str
    arguments: tuple[Argument, ...]
    function: Callable[..., Any]
    example_arguments: tuple[object, ...]
    layout: Layout | None = None
    fixed: Mapping[str, object] = field(default_factory=dict)
    most: int = MOST_CELLS
    for_templates: bool = False

    def __call__(self, *values: object) -> Result:
        return self._answer(values)[0]

    def check(self, *values: object) -> str:
        """``OK``, the cause of the result's first error, or ``Warning:`` and what is doubtful."""
        return statuses.check(self.notices(*values))

    def notices(self, *values: object) -> tuple[Notice, ...]:
        """The cause of the result's first error, or else all its doubts."""
        return self._answer(values)[1]

    @property
    def remembered(self) -> bool:
        """Whether its answers are kept. A grid in closed form is as quick to work out as to keep."""
        return self.layout is not None or self.most < MOST_CELLS

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"

    @property
    def example(self) -> str:
        return f"={self.name}({', '.join(map(_constant, self.example_arguments))})"

    def evaluate(self, values: Sequence[object]) -> tuple[Result, list[Collected]]:
        """The result, with its doubts and the causes of its errors. It is worked out afresh, and never raises."""
        with collecting() as notes:
            try:
                return self._calculate(values, notes), notes
            except FishxlError as error:
                fault = error
            except (ArithmeticError, np.linalg.LinAlgError):
                fault = DomainError(OUT_OF_RANGE)
            except MemoryError:
                fault = DomainError("no_memory")
            except Exception as error:  # a cell must never show a traceback
                fault = InputError("unexpected", error=repr(error))
        return cells.error_text(fault), [fault]

    def _answer(self, values: Sequence[object]) -> tuple[Result, tuple[Notice, ...]]:
        digest = fingerprint(values) if self.remembered else None
        key = self.name, self.function, digest
        if digest and (kept := ANSWERS.recall(key)):
            return kept
        result, notes = self.evaluate(values)
        answer = result, _notices(notes)
        if digest and not any(notice.code == "no_memory" for notice in answer[1]):
            ANSWERS.keep(key, answer)
        return answer

    def _calculate(self, values: Sequence[object], notes: list[Collected]) -> Result:
        if not all(map(cells.is_blank, values[len(self.arguments) :])):
            raise InputError("too_many_arguments", formula=self.name, most=len(self.arguments))
        pairs = zip_longest(self.arguments, values[: len(self.arguments)])
        passed = [(a, value) for a, value in pairs if value is not None or not a.optional]
        ranges = without_headings([read_range(a.name, value) for a, value in passed], self._labels)
        given = [(a, r) for (a, _), r in zip(passed, ranges, strict=True) if not (a.optional and a.omitted(r))]

        broadcast = [(a, r) for a, r in given if a.name in self._broadcast]
        grid = Grid(broadcast, self.most, notes) if broadcast else None
        read = {a.name: a.read(r) for a, r in given if grid is None or a.name not in grid.parameters}
        if grid is not None:
            return grid.calculate(self.function, {**self.fixed, **read})
        lead = self._lead(given, read)
        assert self.layout is not None
        return _written(self.layout(self.function(**self.fixed, **read), lead), notes)

    @cached_property
    def _labels(self) -> list[str]:
        return [a.name for a in self.arguments if a.kind is Kind.LABELS]

    @cached_property
    def _broadcast(self) -> set[str]:
        return {a.name for a in self.arguments if self.layout is None and a.kind is Kind.NUMBER}

    def _lead(self, given: Sequence[tuple[Argument, Range]], read: Mapping[str, Any]) -> Lead:
        for argument, cells_given in given:
            if argument.kind is Kind.SERIES:
                values = read[argument.name]
                if values.size > self.most:
                    raise DomainError("too_many_cells", at=Place(argument.name), count=values.size, most=self.most)
                return Lead(np.flatnonzero(~np.isnan(values)), values.size, cells_given.shape[1] > 1)
        return Lead(np.arange(0), 0, False)


def _notices(notes: Sequence[Collected]) -> tuple[Notice, ...]:
    errors = [note.notice for note in notes if isinstance(note, FishxlError)]
    return tuple(errors[:1] or [note for note in notes if isinstance(note, Notice)])


def _written(result: Table | float, notes: list[Collected]) -> Result:
    """Plain floats and text, with the error that the core reported in place of each NaN."""

    def cell(value: Any) -> float | str:
        if isinstance(value, str) or (type(value) is float and 0 < abs(value) < math.inf):
            return value
        if math.isfinite(value):
            return float(value) + 0.0  # never -0
        if not gaps:
            gaps.append(DomainError(OUT_OF_RANGE))
            notes.extend(gaps)
        return cells.error_text(gaps[0])

    gaps = [note for note in notes if isinstance(note, FishxlError)]
    return [list(map(cell, row)) for row in result] if isinstance(result, list) else cell(result)


def _constant(value: object) -> str:
    """An example's argument as it is typed in a formula."""
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(_constant, row)) for row in value) + "}"
    if isinstance(value, str):
        return f'"{value}"'
    return "" if value is None else f"{value:.15g}".upper()
