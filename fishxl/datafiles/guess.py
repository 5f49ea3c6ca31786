"""How some files are read, as plain data. Options and the sheet Columns are two ways to change it."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, Self

from fishxl.core.notices import Level, Notice
from fishxl.datafiles.meaning.fields import AMOUNTS, Subject
from fishxl.datafiles.meaning.vocabulary import is_called
from fishxl.datafiles.options import NOT_NEEDED, ReadOptions
from fishxl.datafiles.remarks import Answer, Line, Remark, pasteable
from fishxl.files import FileError
from fishxl.words import CELL, render
from fishxl.words.rendering import WORDED

POOLED: Literal["pooled"] = "pooled"


class TableGuess(NamedTuple):
    name: str
    path: str
    sheet: str
    delimiter: str
    header_line: int


@dataclass(frozen=True)
class ColumnGuess:
    """A column of a file, or a made one such as the sheets' names. ``field`` is "" where it is not known.

    ``offers``, ``units`` and ``groups`` are what ``field``, ``unit`` and ``keep`` could be changed to.
    """

    table: str
    heading: str
    first_values: tuple[str, ...]
    field: str
    unit: str = ""
    keep: tuple[str, ...] = ()
    pooled: bool = False
    offers: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()


class LeftOut(NamedTuple):
    """``kept`` marks a row that would be left out, had the user not said otherwise."""

    table: str
    line: Line
    text: str
    reason: str
    kept: bool = False


@dataclass(frozen=True)
class Guess:
    """``options`` are all that the user has said. ``found`` are options for what the files themselves proved."""

    subject: Subject
    paths: tuple[str, ...] = ()
    options: ReadOptions = ReadOptions()  # noqa: RUF009
    tables: tuple[TableGuess, ...] = ()
    columns: tuple[ColumnGuess, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    remarks: tuple[Remark, ...] = ()
    sheets: tuple[str, ...] = ()
    found: tuple[str, ...] = ()

    @property
    def questions(self) -> list[Remark]:
        return sorted((remark for remark in self.remarks if remark.question), key=lambda remark: not remark.stops)

    def for_other_files(self) -> ReadOptions:
        """What was said or proved, but for the numbers of lines."""
        return ReadOptions().adding([*self.found, *replace(self.options, keep_line=(), skip_line=()).words()])

    def with_options(self, words: Iterable[str]) -> Self:
        return replace(self, options=self.options.adding(words))

    def with_column(
        self,
        column: ColumnGuess,
        field: str | None = None,
        unit: str | None = None,
        keep: Sequence[str] | Literal["pooled"] | None = None,
    ) -> Self:
        """What was said of the column before gives way. An empty ``field`` or ``unit`` is guessed afresh."""
        guess, name = self, pasteable(column.heading)
        if field is not None:
            guess = guess._with_field(column, field)
        if unit is not None:
            own = (field or column.field).removeprefix("first_").removeprefix("last_")
            guess = guess._without("unit", lambda key, _: key == own or is_called(name, key))
            guess = guess.with_options(["--unit", f"{name.replace('=', ' ')}={unit}"] * bool(unit))
        if keep is not None:
            for option in "where", "pool":
                guess = guess._without(option, lambda key, _: is_called(name, key) or is_called(column.field, key))
            rows = (word for value in keep for word in ("--where", f"{name.replace('=', ' ')}={pasteable(value)}"))
            guess = guess.with_options(("--pool", name) if keep == POOLED else rows)
        return guess

    def _with_field(self, column: ColumnGuess, field: str) -> Self:
        """A second column for an amount is added to the first, as a reader of the sheet would expect."""
        guess = self._without(
            "column", lambda key, heading: is_called(column.heading, heading) or (key, heading) == (field, "")
        )
        alike = [each for each in self.columns if each.field == field and field in AMOUNTS]
        for each in [*alike, column] if field else []:
            guess = guess.with_options(("--column", f"{field}={pasteable(each.heading)}"))
        changed = replace(column, field=field)
        return replace(guess, columns=tuple(changed if each == column else each for each in self.columns))

    def with_answer(self, remark: Remark, answer: Answer | None) -> Self:
        """None means "It is right"."""
        if answer is None:
            return self.with_options(("--accept", remark.key))
        said = ReadOptions().adding(answer.options)
        fields = {text.partition("=")[0] for text in said.column} - {NOT_NEEDED, "measure", *AMOUNTS}
        headings = {text.partition("=")[0] for text in said.where}
        guess = self._without("column", lambda key, _: key in fields)
        guess = guess._without("where", lambda key, _: any(is_called(heading, key) for heading in headings))
        return guess.with_options(answer.options)

    def with_row(self, row: LeftOut, kept: bool) -> Self:
        line = pasteable(str(row.line))
        guess = self._without("keep_line", lambda key, _: key == line)._without("skip_line", lambda key, _: key == line)
        return guess.with_options(("--keep-line" if kept else "--skip-line", line))

    def _without(self, option: str, unwanted: Callable[[str, str], bool]) -> Self:
        texts = getattr(self.options, option)
        change: dict[str, Any] = {option: tuple(text for text in texts if not unwanted(*text.partition("=")[::2]))}
        return replace(self, options=replace(self.options, **change))

    def to_json(self) -> str:
        remarks = [
            (r.notice.code, r.notice.level, render(r.notice, CELL), r.answers, r.question, r.column, r.source)
            for r in self.remarks
        ]
        columns = [vars(column) for column in self.columns]
        return json.dumps({**vars(self), "options": self.options.words(), "columns": columns, "remarks": remarks})

    @classmethod
    def from_json(cls, text: str) -> Self:
        """Raises ValueError if the text is not from ``to_json``."""
        try:
            parts = {key: _frozen(value) for key, value in json.loads(text).items()}
            parts["options"] = ReadOptions().adding(parts["options"])
            parts["tables"] = tuple(TableGuess(*table) for table in parts["tables"])
            parts["columns"] = tuple(ColumnGuess(**column) for column in parts["columns"])
            parts["left_out"] = tuple(LeftOut(*row) for row in parts["left_out"])
            parts["remarks"] = tuple(
                Remark(Notice(code, Level(level), facts={WORDED: said}), tuple(Answer(*a) for a in answers), *rest)
                for code, level, said, answers, *rest in parts["remarks"]
            )
            return cls(**parts)
        except (AttributeError, KeyError, StopIteration, TypeError) as error:
            raise ValueError(repr(error)) from None


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _frozen(each) for key, each in value.items()}
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


class Refusal(FileError):
    """A file cannot be read as it is. ``guess`` is how far the importer came."""

    def __init__(self, remark: Remark, guess: Guess) -> None:
        super().__init__(str(remark))
        self.remark, self.guess = remark, guess
