"""Who reads a notice, and what they know the data as."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Table(NamedTuple):
    """Where an argument's data stand: a sheet or a data frame, and the number of the first row."""

    name: str
    first_row: int = 1


@dataclass(frozen=True)
class Audience:
    """``tables`` is by argument, with the key "" for all others. ``units`` is by kind, as in ``{"length": "mm"}``.

    Give a unit only where the quantities of that kind are in the standard one, so that they can be converted.
    """

    kind: str
    tables: Mapping[str, Table] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)

    def table(self, argument: str) -> Table | None:
        return self.tables.get(argument, self.tables.get(""))


CELL = Audience("cell")  # a formula that a user typed, who knows its arguments by name
SHEET = Audience("sheet")  # a template, whose user sees no arguments
PYTHON = Audience("python")
R = Audience("r")
TERMINAL = Audience("terminal")
