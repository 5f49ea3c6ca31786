"""What the core has to tell a user, as data. ``fishxl.words`` turns it into a sentence for whoever is reading."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, ClassVar, NamedTuple


class Level(IntEnum):
    """A warning leaves the result standing. The other two mean that there is none."""

    WARNING = 1
    WAITING = 2
    ERROR = 3


class Place(NamedTuple):
    """An argument, and a position in it counted from 0. Only a rectangle of cells has a ``column``."""

    argument: str
    index: int | None = None  # type: ignore[assignment]
    column: int | None = None


class Quantity(NamedTuple):
    """A figure that is quoted in the reader's own unit. ``kind`` is a key of ``units.KINDS``."""

    value: Any  # a number; or an array, of which a notice quotes the first element at fault
    kind: str


@dataclass(frozen=True)
class Notice:
    """``code`` names a sentence in ``words/sentences``, and ``facts`` fill it in."""

    code: str
    level: Level = Level.WARNING
    place: Place | None = None
    facts: Mapping[str, Any] = field(default_factory=dict)

    # The core has no words of its own. ``fishxl.words`` puts those for Python here.
    in_words: ClassVar[Callable[["Notice"], str]] = repr

    def __str__(self) -> str:
        return Notice.in_words(self)

    def __hash__(self) -> int:
        return hash((self.code, self.level, self.place))


def gravest(notices: Iterable[Notice]) -> Level | None:
    """None where all is well."""
    return max((notice.level for notice in notices), default=None)


def stands(notices: Iterable[Notice]) -> bool:
    """Whether there is a result, if only a doubtful one."""
    return all(notice.level is Level.WARNING for notice in notices)


def one_of_each_kind(notices: Iterable[Notice]) -> list[Notice]:
    """Notices that differ only in their row would crowd out the others, so the first stands for them all."""
    kinds: dict[object, list[Notice]] = {}
    for position, notice in enumerate(notices):
        in_a_row = notice.place and notice.place.index is not None and (notice.code, notice.place.argument)
        kinds.setdefault(in_a_row or position, []).append(notice)
    return [
        Notice("and_other_rows", first.level, first.place, {"first": first})
        if any(other.place != first.place for other in others)
        else first
        for first, *others in kinds.values()
    ]


def moved(notice: Notice, to: Callable[[Place], Place | None]) -> Notice:
    """The notice with each place in it changed, for a caller that knows the data by other names or in another order."""

    def changed(fact: Any) -> Any:
        return to(fact) if isinstance(fact, Place) else moved(fact, to) if isinstance(fact, Notice) else fact

    return replace(notice, place=changed(notice.place), facts={key: changed(x) for key, x in notice.facts.items()})
