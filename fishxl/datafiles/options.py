"""What a user can say about a file that the file does not show."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, Self

NOT_NEEDED = "not_needed"  # stands for a field, in --column not_needed=HEADING


@dataclass(frozen=True)
class ReadOptions:
    """The options of ``fishxl new --data``, by the same names. None means "find out"."""

    date_order: Literal["day", "month"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    sheet: str | None = None
    column: tuple[str, ...] = ()  # FIELD=HEADING
    unit: tuple[str, ...] = ()  # FIELD=UNIT or HEADING=UNIT
    where: tuple[str, ...] = ()  # HEADING=VALUE
    pool: tuple[str, ...] = ()
    all_weighed: bool = False
    keep_line: tuple[str, ...] = ()
    skip_line: tuple[str, ...] = ()
    accept: tuple[str, ...] = ()  # the keys of questions that were answered with "It is right"

    def adding(self, words: Iterable[str]) -> Self:
        """These options, and those that some words of a command line give."""
        options, words = self, iter(words)
        for word in words:
            name = word.removeprefix("--").replace("-", "_")
            now = getattr(options, name)
            value = True if isinstance(now, bool) else next(words)
            if isinstance(now, tuple):
                value = (*(each for each in now if each != value), value)  # type: ignore[assignment]
            change: dict[str, Any] = {name: value}
            options = replace(options, **change)
        return options

    def words(self) -> list[str]:
        """As a command line would give them."""
        words: list[str] = []
        for field in fields(self):
            flag, value = f"--{field.name.replace('_', '-')}", getattr(self, field.name)
            for each in value if isinstance(value, tuple) else filter(None, [value]):
                words += [flag] if each is True else [flag, each]
        return words

    def include(self, words: Iterable[str]) -> bool:
        """Whether these words would say nothing new."""
        more = self.adding(words)
        return all(
            set(now) == set(then) if isinstance(now, tuple) else now == then
            for now, then in zip(vars(self).values(), vars(more).values(), strict=True)
        )
