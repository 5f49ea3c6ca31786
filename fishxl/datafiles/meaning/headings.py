"""Reading one heading: which fields it may name, in what unit, and with what mark."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fishxl.datafiles.meaning.counts_per_weight import as_size
from fishxl.datafiles.meaning.fields import fields
from fishxl.datafiles.meaning.marks import Mark, marks_in
from fishxl.datafiles.meaning.units import COUNT, DENSITY, Scale
from fishxl.datafiles.meaning.vocabulary import (
    LONGEST,
    Certainty,
    Sense,
    Words,
    fields_named,
    ideas,
    last_part,
    parted,
    words,
)

_BRACKET = re.compile(r"[(\[{].*", re.DOTALL)
_R_PREFIX = re.compile(r"^X(?=\d[\d._]*$)")  # R puts it before a heading that starts with a digit
_MOST_WORDS = 12
_OTHER_THINGS = {"other", "id", "size", "type", "factor", "percent", "rate", "lower", "upper"}
_NO_UNIT_ALONE = "in", "m", "t", '"'


class Meaning(NamedTuple):
    """With a mark, the senses are those of the rest of the heading, and there may be none."""

    senses: tuple[Sense, ...] = ()
    mark: Mark | None = None
    ignored: bool = False  # the user has said that it is not needed

    @property
    def fields(self) -> set[str]:
        return {sense.field for sense in self.senses if sense.certainty < Certainty.DOUBTFUL}


@lru_cache(maxsize=4096)
def read_heading(heading: str, farm: bool) -> Meaning:
    meaning = _read_heading(_R_PREFIX.sub("", heading), farm)
    question = last_part(heading)
    if question != heading and not meaning.fields and not meaning.mark:
        return inner if (inner := _read_heading(question, farm)).fields else meaning
    return meaning


def _read_heading(heading: str, farm: bool) -> Meaning:
    heading = as_size(heading[:LONGEST])[0]
    parts = words(heading)
    if not parts or len(parts) > _MOST_WORDS:
        return Meaning()
    if senses := _whole(parts, farm):
        return Meaning(senses)
    for mark, rest in marks_in(heading):
        if (senses := _whole(rest, farm)) or set(ideas(rest)) <= {"of"}:
            return Meaning(senses, mark)
    outside = len(words(_BRACKET.sub("", heading[:LONGEST])))
    return Meaning(tuple(_by_its_start(parts, outside, farm)) or _some_date(parts))


def _whole(parts: Words, farm: bool) -> tuple[Sense, ...]:
    """Senses that account for every word, as part of a name or of a unit."""
    for split in parts, tuple(part for word in parts for part in parted(word)):
        if split and (senses := tuple(_with_unit(split, farm)) or _without_unit(split, farm)):
            return senses
    return ()


def _without_unit(parts: Words, farm: bool) -> tuple[Sense, ...]:
    """A "Stock" or a "Sample" is a weight only with a unit of weight, and a "Number" a density with one of area."""
    senses = fields_named(parts, farm)
    weighed = "biomass", "sample_weight", *["density"] * ("density" not in ideas(parts))
    return tuple(r for r in senses if r.certainty < Certainty.LOOSE or r.field not in weighed)


def _with_unit(parts: Words, farm: bool) -> Iterator[Sense]:
    kinds = fields(farm)
    for start in range(len(parts)):
        for end in range(start + 1, min(start + 2, len(parts)) + 1):
            unit, rest = "".join(parts[start:end]), parts[:start] + parts[end:]
            if not _is_unit(unit, farm):
                continue
            alone = set(ideas(rest)) <= {"fish", "sample"} and unit not in _NO_UNIT_ALONE  # as in "Fish 1 (g)"
            if not rest and not alone:
                continue
            for sense in fields_named(rest, farm) + fields_named((), farm) * (alone and bool(rest)):
                if isinstance(kind := kinds[sense.field], Scale) and unit in kind.factors:
                    yield sense._replace(unit=unit)


@lru_cache(maxsize=4096)
def _is_unit(word: str, farm: bool) -> bool:
    quantities = (kind for kind in fields(farm).values() if isinstance(kind, Scale))
    return word not in ("fish", "%") and any(word in quantity.factors for quantity in quantities)


def _by_its_start(parts: Words, outside: int, farm: bool) -> Iterator[Sense]:
    """Take the longest start of the heading that is a name. The rest is an aside, or a unit that may be unknown."""
    other = _OTHER_THINGS.intersection(ideas(parts))
    for end in range(len(parts) - 1, 0, -1):
        if not (senses := fields_named(parts[:end], farm)):
            continue
        for sense in senses:
            kind = fields(farm)[sense.field]
            unit = kind.unit_in(parts[end:]) if isinstance(kind, Scale) else ""
            if sense.field == "density" and "density" not in ideas(parts) and unit not in DENSITY.factors:
                continue
            if end >= outside or (isinstance(kind, Scale) and (not unit or unit in kind.factors)):
                yield sense._replace(unit=unit)
            elif unit and kind not in (COUNT, DENSITY) and sense.certainty < Certainty.LOOSE and not other:
                yield Sense(Certainty.DOUBTFUL, 0, sense.field, unit)
        return


def _some_date(parts: Words) -> tuple[Sense, ...]:
    """A heading such as "Dissection date" will do where there is no other date."""
    found = ideas(parts)
    return (Sense(Certainty.DOUBTFUL, 0, "date"),) if "date" in found and "dead" not in found else ()


def unit_of(heading: str, quantity: Scale) -> str:
    """The unit in a heading whose other words say nothing: what its brackets hold, or else a known last word."""
    if unit := as_size(heading[:LONGEST])[1]:
        return unit
    if bracket := _BRACKET.search(heading[:LONGEST]):
        return quantity.unit_in(words(bracket[0]))
    last = "".join(words(heading)[1:][-1:])
    return last if last in quantity.factors else ""
