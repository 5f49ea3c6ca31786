"""A notice as a sentence."""

import tomllib
from collections.abc import Mapping, Sequence, Sized
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, NamedTuple

import numpy as np

from fishxl.core import units
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.words import phrases
from fishxl.words.audiences import PYTHON, Audience

# The fact that holds the sentence of a notice that has been in a cell, and so is already in words.
WORDED = "worded"
OF_THE_PLACE = "name", "at", "subject", "sheet"


class Words(NamedTuple):
    sentences: Mapping[str, Mapping[str, str]]
    names: Mapping[str, str]


@cache
def words() -> Words:
    sentences: dict[str, Mapping[str, str]] = {}
    names: dict[str, str] = {}
    for file in sorted(files(__package__).joinpath("sentences").iterdir(), key=str):
        entries = tomllib.loads(file.read_text(encoding="utf-8"))
        names |= entries.pop("names", {})
        sentences |= {code: {"text": entry} if isinstance(entry, str) else entry for code, entry in entries.items()}
    return Words(sentences, names)


def render(notice: Notice, audience: Audience = PYTHON) -> str:
    """A code that has no sentence is the sentence: a user's program may raise fishxl's errors with its own words."""
    if WORDED in notice.facts:
        return str(notice.facts[WORDED])
    forms = words().sentences.get(notice.code)
    if forms is None:
        return notice.code
    fallback = forms.get("python", forms["text"]) if audience.kind == "r" else forms["text"]
    form = forms.get(audience.kind, fallback)
    text = _Filling(notice, audience).vformat(form, (), {})
    return phrases.sentence(text) if audience.kind == "sheet" and form.startswith("{") else text


class _Filling(Formatter):
    def __init__(self, notice: Notice, audience: Audience) -> None:
        self.notice, self.audience = notice, audience

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        key = str(key)
        if key in self.notice.facts:
            return self.notice.facts[key]
        if key in OF_THE_PLACE:
            return self._place(self.notice.place or Place("data"), key)
        if key.startswith("@"):
            return self._place(Place(key[1:]), "name")
        raise KeyError(f"The notice {self.notice.code} lacks the fact {key}.")

    def format_field(self, value: Any, format_spec: str) -> str:
        spec = format_spec
        if "|" in spec:
            return spec.split("|")[int((len(value) if isinstance(value, Sized) else value) != 1)]
        if isinstance(value, Place) or spec in OF_THE_PLACE:
            return self._place(value if isinstance(value, Place) else Place(value), spec or "at")
        if isinstance(value, Quantity):
            return self._quantity(value, spec)
        if isinstance(value, Notice):
            text = render(value, self.audience)
            return phrases.clause(text) if spec == "clause" else text
        if spec in ("and", "or"):
            return phrases.joined([self.format_field(item, "") for item in value], spec)
        if spec in _FORMATS:
            return _FORMATS[spec](value)
        if isinstance(value, list | tuple):
            return " ".join(self.format_field(item, spec) for item in value)
        return format(value, spec or (".6g" if isinstance(value, float | np.floating) else ""))

    def _quantity(self, quantity: Quantity, spec: str) -> str:
        sizes, chosen = units.KINDS[quantity.kind], self.audience.units.get(quantity.kind)
        unit = chosen if chosen in sizes else next(iter(sizes)) if spec.endswith("u") else None
        number = self.format_field(float(quantity.value) / (sizes[unit] if unit else 1), spec.removesuffix("u"))
        return f"{number} {unit}" if unit else number

    def _place(self, place: Place, part: str) -> str:
        on_a_sheet, table = self.audience.kind == "sheet", self.audience.table(place.argument)
        name = place.argument
        if on_a_sheet:
            name = words().names.get(name, name.replace("_", " "))
        if part == "sheet" and table:
            return table.name
        if part in ("name", "sheet") or place.index is None:
            return name
        row = place.index + (table.first_row if table else 1)
        noun = "cell" if self.notice.code.startswith("cell_") else "sample"
        at = f"row {row}" if table or place.column is not None else f"{noun} {row}"
        at += ("" if place.column is None else f", column {place.column + 1}") + (f" of {table.name}" if table else "")
        return at if part == "at" else f"{name} in {at}" if on_a_sheet else f"{name}: {at}"


_FORMATS: Mapping[str, Any] = {
    "figure": phrases.figure,
    "chance": phrases.chance,
    "label": phrases.name,
    "labels": phrases.listed,
}
