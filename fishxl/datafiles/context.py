"""One import: what the user has said, and what has been found so far."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from fishxl.core.notices import Level, Notice
from fishxl.datafiles.guess import Guess, LeftOut, Refusal
from fishxl.datafiles.meaning.fields import Subject
from fishxl.datafiles.options import ReadOptions
from fishxl.datafiles.remarks import Answer, Line, Remark, Unreadable, line_list, one_line, pasteable, say
from fishxl.datafiles.sheets import Cell, as_text
from fishxl.datafiles.table import Column

_MOST_LISTED = 300  # rows left out


class Context:
    """``guess`` grows as the files are read. What an earlier one that they are ``like`` says holds wherever it fits."""

    def __init__(self, subject: Subject, options: ReadOptions | None = None, like: Guess | None = None) -> None:
        self.subject, self.given = subject, options or ReadOptions()
        self.guess = Guess(
            subject, options=(like.for_other_files() if like else ReadOptions()).adding(self.given.words())
        )
        self.columns: list[str] = []  # how each table's columns were read
        self.used: set[str] = set()  # the options that met a heading
        self.source = ""  # names the table in remarks, if there are several

    def record(self, **parts: Any) -> None:
        self.guess = replace(self.guess, **parts)

    @property
    def options(self) -> ReadOptions:
        return self.guess.options

    @property
    def farm(self) -> bool:
        return self.subject in ("pond", "ponds", "trial")

    def note(self, code: str, /, *answers: Answer, **facts: object) -> None:
        """A fact called ``column`` may be a Column, which the remark is then about."""
        self._add(self._remark(code, Level.WARNING, answers, facts, self.source))

    def ask(self, code: str, /, *answers: Answer, **facts: object) -> None:
        """A question on something that could change the answer. One that has been answered is not asked again."""
        remark = replace(self._remark(code, Level.WARNING, answers, facts, self.source), question=True)
        answered = remark.key in self.options.accept or any(self.options.include(a.options) for a in answers)
        if not answered and not any((r.key, r.source) == (remark.key, remark.source) for r in self.guess.questions):
            self._add(remark)

    def remark(self, question: object, code: str, /, *answers: Answer, **facts: object) -> None:
        """A question if the first argument is true, and otherwise a note."""
        (self.ask if question else self.note)(code, *answers, **facts)

    def refusal(self, code: str, /, *answers: Answer, source: str = "", **facts: object) -> Refusal:
        fresh = [answer for answer in answers if not self.options.include(answer.options)]
        remark = replace(self._remark(code, Level.ERROR, fresh, facts, source), question=True)
        self._add(remark)
        return Refusal(remark, self.guess)

    @contextmanager
    def naming(self, source: str) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            place = f"{source}, {line_list(error.lines)}" if error.lines else source
            raise self.refusal(error.code, *error.answers, source=place, **error.facts) from None

    def leave_out(self, reason: str, rows: Sequence[tuple[Line, Sequence[Cell]]], noted: bool = True) -> list[Line]:
        """List some rows as left out, and give the lines of those that the user does not keep."""
        kept = [is_listed(line, self.options.keep_line) for line, _ in rows]
        listed = (
            LeftOut(self.source, line, one_line(" | ".join(filter(None, map(as_text, cells)))[:120]), say(reason), keep)
            for (line, cells), keep in zip(rows[:_MOST_LISTED], kept, strict=False)
        )
        self.record(left_out=(*self.guess.left_out, *listed))
        lines = [line for (line, _), keep in zip(rows, kept, strict=True) if not keep]
        if lines and noted:
            self.note("file_left_out", lines=line_list(lines), reason=Notice(reason))
        return lines

    def _remark(self, code: str, level: Level, answers: Sequence[Answer], facts: dict[str, Any], source: str) -> Remark:
        about = facts.get("column")
        heading = about.sources[0].name if isinstance(about, Column) and about.sources else ""
        facts = {key: fact.called if isinstance(fact, Column) else fact for key, fact in facts.items()}
        return Remark(Notice(code, level, facts=facts), tuple(dict.fromkeys(answers)), False, heading, source)

    def _add(self, remark: Remark) -> None:
        if remark not in self.guess.remarks:
            self.record(remarks=(*self.guess.remarks, remark))

    @property
    def notes(self) -> list[Remark]:
        return [remark for remark in self.guess.remarks if not remark.stops]


def is_listed(line: Line, option: Sequence[str]) -> bool:
    """A bare number stands for that line of every table."""
    return bool(option) and (pasteable(str(line)) in option or str(line).partition(" ")[0] in option)
