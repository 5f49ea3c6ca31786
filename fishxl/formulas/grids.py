"""Formulas whose parameters broadcast: a blank or a bad element affects its own place alone."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from fishxl.core.checks import Floats, anywhere
from fishxl.core.errors import Collected, DomainError, FishxlError, InputError, Mask, collecting
from fishxl.core.notices import Notice, Place
from fishxl.formulas import cells
from fishxl.formulas.arguments import Argument
from fishxl.formulas.cells import Result
from fishxl.formulas.ranges import Range


class Grid:
    """The result as it fills in. ``text`` holds the places already settled as a blank or an error."""

    def __init__(self, given: Sequence[tuple[Argument, Range]], most: int, notes: list[Collected]) -> None:
        self.notes = notes
        self.shape = _common_shape([r for _, r in given], most)
        self.text: dict[str, Mask] = {}
        self.open: Mask = np.True_
        self.single = self.shape == (1, 1) and all(r.is_single for _, r in given)
        self.blank: Mask = np.False_
        self.parameters = {argument.name: self._read(argument, r) for argument, r in given}
        if anywhere(self.blank):
            self._settle("", self.blank)

    def _read(self, argument: Argument, given: Range) -> float | Floats:
        if given.is_single:
            cell = given.cells[0]
            return cell if type(cell) is float and math.isfinite(cell) else argument.read(given)
        values = given.plain_numbers()
        if values is None:
            values = self._read_with_faults(given)
        blank = np.isnan(values)
        if not argument.optional:
            if anywhere(blank):
                self.blank = self.blank | blank
            return values
        return np.where(blank | ((values == 0) & argument.zero_omits), argument.default or 0, values)

    def _read_with_faults(self, given: Range) -> Floats:
        values = np.full(len(given.cells), np.nan)
        faults: dict[str, tuple[FishxlError, list[int]]] = {}
        for index, cell in enumerate(given.cells):
            try:
                values[index] = cells.number(cell, given.name)
            except FishxlError as error:
                faults.setdefault(cells.error_text(error), (error, []))[1].append(index)
        for text, (first, indices) in faults.items():
            self.notes.append(given.located(indices[0], first))
            self._settle(text, np.isin(np.arange(values.size), indices).reshape(given.shape))
        return values.reshape(given.shape)

    def _settle(self, text: str, where: Mask) -> None:
        if anywhere(where := where & self.open):
            self.text[text] = self.text.get(text, np.False_) | where
            self.open = self.open & ~where

    def _fail(self, error: FishxlError, where: Mask) -> None:
        where = np.broadcast_to(where, self.shape)
        if not where.all():
            row, column = divmod(int(where.argmax()), self.shape[1])
            if 1 in self.shape:
                error = type(error)("in_cell_of_result", at=error.place, cause=error.notice, cell=row + column + 1)
            else:
                error = type(error)("in_result", at=error.place, cause=error.notice, row=row + 1, column=column + 1)
        self.notes.append(error)
        self._settle(cells.error_text(error), where)

    def _open_places(self, values: Any, fill: object) -> Any:
        """Values of the elements that were calculated, put back in the result's shape."""
        if self.open.ndim == 0:
            return values if np.shape(values) == self.shape else np.broadcast_to(values, self.shape)
        result = np.full(self.shape, fill)
        result[np.broadcast_to(self.open, self.shape)] = values
        return result

    def calculate(self, function: Callable[..., Floats], fixed: Mapping[str, object]) -> Result:
        """Call the core, and again without the elements that it refuses, until it accepts the rest."""
        values: Any = 0.0
        while anywhere(self.open):
            with collecting() as notes:
                try:
                    values = self._open_places(function(**fixed, **self._open_parameters()), 0.0)
                except FishxlError as error:
                    if error.where is None:
                        raise
                    self._fail(error, self._open_places(error.where, False))
                    continue
            if notes:
                self._take(notes)
            break
        if self.text:
            values = np.full(self.shape, values, object)
            for text, where in self.text.items():
                values[np.broadcast_to(where, self.shape)] = text
        return values.item() if self.single else values.tolist()

    def _take(self, notes: Sequence[Collected]) -> None:
        gaps = [(n, self._open_places(n.where, False)) for n in notes if isinstance(n, FishxlError)]
        for gap, where in gaps:
            self._fail(gap, where)
        self.notes.extend(note for note in notes if isinstance(note, Notice))

    def _open_parameters(self) -> Mapping[str, float | Floats]:
        if self.open.ndim == 0:
            return self.parameters
        where = np.broadcast_to(self.open, self.shape)
        return {
            name: x if isinstance(x, float) else np.broadcast_to(x, self.shape)[where]
            for name, x in self.parameters.items()
        }


def _common_shape(ranges: Sequence[Range], most: int) -> tuple[int, int]:
    rows, columns = max([r.shape[0] for r in ranges]), max([r.shape[1] for r in ranges])
    for r in ranges:
        if r.shape[0] not in (1, rows) or r.shape[1] not in (1, columns):
            raise InputError("ranges_differ", at=Place(r.name), shape=r.shape, others=(rows, columns))
    if rows * columns > most:
        raise DomainError("result_too_large", count=rows * columns, most=most)
    return rows, columns
