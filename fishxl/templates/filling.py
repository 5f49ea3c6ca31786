"""Filling a template from users' files."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fishxl.datafiles import Context, Guess, ReadOptions
from fishxl.templates import RECORDS
from fishxl.templates.kit.source import Source

FILLINGS = {record.subject: name for name, record in RECORDS.items() if record.subject}


class Filled(NamedTuple):
    """An uncalculated workbook. ``columns`` says in words how each table's columns were read."""

    workbook: bytes
    columns: tuple[str, ...]
    guess: Guess


def fill(template: str, paths: Sequence[Path], options: ReadOptions | None = None, like: Guess | None = None) -> Filled:
    """A Refusal has the guess so far, which ``unfilled`` can show."""
    record = RECORDS[template]
    assert record.subject and record.read
    context = Context(record.subject, options, like)
    build = record.read(paths, context)
    return Filled(build(_source(context.guess)), tuple(context.columns), context.guess)


def unfilled(guess: Guess) -> bytes:
    """The template with no data, and with the question that stopped the import on its sheet Columns."""
    carry = RECORDS[FILLINGS[guess.subject]].carry
    assert carry
    return carry(lambda _: [])(_source(guess))


def _source(guess: Guess) -> Source:
    return Source(f"Data from {'; '.join(Path(path).name for path in guess.paths)}.", guess)
