"""What the importer says: notes, questions and refusals, each with the answers that would change it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fishxl.core.notices import Level, Notice
from fishxl.datafiles.options import NOT_NEEDED
from fishxl.words import CELL, render

Line = int | str  # a line's number, or its description where a table was put together from several places
_MOST_LINES = 5


def say(code: str, /, **facts: object) -> str:
    return render(Notice(code, facts=facts), CELL)


def one_line(text: str) -> str:
    """Without what a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


class Answer(NamedTuple):
    """One way to read a file: a label for a drop-down, and the words to add to the command line."""

    label: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class Remark:
    """A note, or a ``question`` on something that could change the answer. One that ``stops`` must be answered.

    ``column`` is the heading that it is about, and ``source`` names the file or sheet.
    """

    notice: Notice
    answers: tuple[Answer, ...] = ()
    question: bool = False
    column: str = ""
    source: str = ""

    @property
    def stops(self) -> bool:
        return self.notice.level is Level.ERROR

    @property
    def key(self) -> str:
        """The same for the same question about another file."""
        return f"{self.notice.code}:{self.column}"

    @property
    def text(self) -> str:
        text = render(self.notice, CELL)
        return one_line(f"{self.source}: {text}" if self.source else text)

    def __str__(self) -> str:
        """Double quotation marks work in every shell. No full stop follows, lest it be pasted too."""
        commands = [
            " ".join(word if re.fullmatch(r"[\w=./+-]+", word) else f'"{word}"' for word in answer.options)
            for answer in self.answers[:6]
        ]
        code = "file_add_to_go_on" if self.stops else "file_add_to_change"
        return say(code, text=self.text, options=" or ".join(commands)) if commands else self.text


class Unreadable(Exception):
    """A cause, by its code. It becomes a Refusal where the file's name is known."""

    def __init__(self, code: str, /, *lines: Line, answers: Iterable[Answer] = (), **facts: object) -> None:
        super().__init__(code)
        self.code, self.facts = code, facts
        self.lines, self.answers = list(dict.fromkeys(lines)), tuple(answers)


def pasteable(text: str) -> str:
    """Without what a shell would act on. Options are matched loosely enough for it not to be missed."""
    return " ".join("".join(c if c.isprintable() and c not in '"`$\\!' else " " for c in text[:120]).split())


def _answer(code: str, options: Iterable[str], **facts: object) -> Answer:
    return Answer(one_line(say(code, **facts)), tuple(options))


def _columns(field: str, headings: Iterable[str]) -> list[str]:
    return [word for heading in headings for word in ("--column", f"{field}={pasteable(heading)}")]


def read_as(field: str, *headings: str) -> Answer:
    return _answer("answer_read_as", _columns(field, headings), headings=headings, field=spoken(field))


def add_up(field: str, *headings: str) -> Answer:
    return _answer("answer_add_up", _columns(field, headings), headings=headings, field=spoken(field))


def no_column(field: str) -> Answer:
    return _answer("answer_no_column", _columns(field, [""]), field=spoken(field))


def not_needed(*headings: str) -> Answer:
    return _answer("answer_not_needed", _columns(NOT_NEEDED, headings), headings=headings)


def in_unit(field: str, unit: str) -> Answer:
    return _answer(
        "answer_stage" if field == "maturity" else "answer_unit",
        ("--unit", f"{field}={unit}"),
        field=spoken(field),
        unit=unit,
    )


def only_rows(heading: str, values: Sequence[str], most: int = 40) -> list[Answer]:
    options = (("--where", f"{pasteable(heading)}={pasteable(value)}") for value in values[:most])
    return [_answer("answer_only", words, value=value) for words, value in zip(options, values, strict=False)]


def pool(heading: str) -> Answer:
    return _answer("answer_pool", ("--pool", pasteable(heading)))


def with_lines(option: str, lines: Sequence[Line]) -> Answer:
    words = [word for line in lines for word in (option, pasteable(str(line)))]
    return _answer(
        "answer_keep_lines" if option == "--keep-line" else "answer_skip_lines", words, lines=line_list(lines)
    )


def together(*answers: Answer) -> Answer:
    return Answer(". ".join(a.label for a in answers), tuple(word for a in answers for word in a.options))


def spoken(field: str) -> str:
    """A field in plain words."""
    end, _, rest = field.partition("_")
    return say(f"field_{end}", field=spoken(rest)) if end in ("first", "last") else say(f"field_{field}")


def line_list(lines: Sequence[Line]) -> str:
    shown = [str(line) for line in lines[: _MOST_LINES + 1]]
    if len(lines) > _MOST_LINES:
        shown[_MOST_LINES - 1 :] = [say("file_more", count=len(lines) - _MOST_LINES + 1)]
    return say("file_lines", lines=shown)
