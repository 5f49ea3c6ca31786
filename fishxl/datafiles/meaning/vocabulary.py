"""From a heading's words to ideas, and from ideas to fields. The words themselves are in words.toml."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum
from functools import cache, lru_cache
from importlib.resources import files
from itertools import product
from typing import NamedTuple

from fishxl.datafiles.sheets import plain

Words = tuple[str, ...]

LONGEST = 120
_LONGEST_SPELLING = 5  # words
_FILE = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))
_ASIDES = frozenset(_FILE["headings"]["asides"].split())
_BYSTANDERS = {"bystander", "latitude", "depth", "gonad", "otolith"}
_FORM_PARTS = re.compile(r" (?:[>»/|]|->) |::|(?<=\w{4})/(?=\w{4})")
_UNIT_ENDS = "mm", "cm", "kg", "mg", "lb", "lbs", "g"


class Certainty(IntEnum):
    """How surely a heading names a field, best first."""

    STATED = 0  # by --column
    NAME = 1  # the field's own name
    SURE = 2
    LOOSE = 3
    DOUBTFUL = 4  # a name and then a strange word: an unknown unit, or some other column


class Sense(NamedTuple):
    certainty: Certainty
    rank: int  # among the field's names
    field: str
    unit: str = ""  # as written


@lru_cache(maxsize=4096)
def words(text: str) -> Words:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", plain(text[:LONGEST])).replace("#", " no ").replace("ı", "i")
    return tuple(re.findall(r'[^\W_]+|%|(?<=\()"(?=\))', spaced.casefold()))


def spelling(text: str) -> str:
    """What is left of a heading when case, accents, spaces and punctuation do not matter."""
    return "".join(words(text))


def is_called(heading: str, name: str) -> bool:
    """Whether an option's name for a heading fits it. The part in brackets may be left out."""
    wanted = spelling(name)
    return bool(wanted) and wanted in (spelling(heading), spelling(heading.split("(")[0].split("[")[0]))


_IDEAS = {spelling(word): idea for idea, text in _FILE["words"].items() for word in text.split()}


@lru_cache(maxsize=4096)
def parted(word: str) -> Words:
    """The known words that were run together in this one, of which the last may be a unit; or else itself."""
    if word in _IDEAS or len(word) > 30:
        return (word,)
    shortest = 2 if word.isascii() else 1
    for cut in range(len(word) - 1, shortest - 1, -1):
        if _IDEAS.get(word[:cut], "of") != "of":
            rest = parted(word[cut:])
            if rest[0] in _UNIT_ENDS or (len(rest[0]) >= shortest and _IDEAS.get(rest[0], "of") != "of"):
                return word[:cut], *rest
    return (word,)


def ideas(parts: Sequence[str]) -> list[str]:
    """Each word's idea, or "?" for a strange word. The longest spelling wins, as "standard error" does."""
    found, at = [], 0
    while at < len(parts):
        ends = range(min(len(parts), at + _LONGEST_SPELLING), at, -1)
        end = next((end for end in ends if "".join(parts[at:end]) in _IDEAS), at + 1)
        found.append(_IDEAS.get("".join(parts[at:end]), "?"))
        at = end
    return found


def month_number(word: str) -> int:
    """The one month whose name starts so, or else 0."""
    months = [number for number, names in enumerate(_FILE["headings"]["months"], 1) if f" {word}" in f" {names}"]
    return months[0] if len(months) == 1 and len(word) >= 3 else 0


def is_mature(text: str) -> bool | None:
    """None for a word that is not known."""
    kinds = (kind for kind, known in _FILE["maturity"].items() if spelling(text) in map(spelling, known.split()))
    return {"mature": True, "immature": False}.get(next(kinds, ""))


def last_part(heading: str) -> str:
    """A form's export names the page before the question."""
    return _FORM_PARTS.split(heading)[-1]


def ideas_in(text: str) -> set[str]:
    text = last_part(text) if len(words(text)) > 2 * _LONGEST_SPELLING else text
    return set(ideas([part for word in words(re.sub(r"\d+", " ", text)) for part in parted(word)]))


def is_bystander(heading: str) -> bool:
    """Whether it names something that is often written down and changes no result, such as oxygen or position."""
    found = ideas_in(heading)
    oxygen = words(heading)[:1] == ("do",) or spelling(heading).startswith("o2")
    return (
        oxygen
        or bool(found & _BYSTANDERS)
        or ("factor" in found and "temp" in spelling(heading))
        or "salin" in spelling(heading)
    )


def fields_named(parts: Sequence[str], farm: bool) -> list[Sense]:
    """The fields that these words name, and nothing else."""
    names, found = _names(farm), frozenset(ideas(parts))
    for key in found, found - {"of"}, found - (_ASIDES - {"fish"}), found - _ASIDES:
        if key in names and (key or not parts):
            own = "".join(parts)
            return [r._replace(certainty=Certainty.NAME) if r.field.replace("_", "") == own else r for r in names[key]]
    return []


def chief_ideas(field: str, farm: bool) -> frozenset[str]:
    """The ideas in a field's best name."""
    names = ((sense, key) for key, senses in _names(farm).items() for sense in senses)
    return min(((r[:2], key) for r, key in names if r.field == field), key=lambda n: n[0], default=(0, frozenset()))[1]


@cache
def _names(farm: bool) -> dict[frozenset[str], list[Sense]]:
    names = defaultdict(list)
    for field, kinds in (_FILE["both"] | _FILE["farm" if farm else "stock"]).items():
        for kind, text in kinds.items():
            for rank, name in enumerate(text.split(",")):
                for key in product(*(part.split("/") for part in name.split())):
                    names[frozenset(key) - {"-"}].append(Sense(Certainty[kind.upper()], rank, field))
    return dict(names)
