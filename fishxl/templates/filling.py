"""Filling a template from users' files."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from fishxl.datafiles import Context, Note, Outline, ReadOptions
from fishxl.templates import RECORDS
from fishxl.templates.kit.source import Source

FILLINGS = {name: (record.subject, record.read) for name, record in RECORDS.items() if record.subject and record.read}
_FIND_OUT = ReadOptions()


class Filled(NamedTuple):
    """An uncalculated workbook. ``columns`` says how each table's columns were read, and ``notes`` begin with that."""

    workbook: bytes
    columns: tuple[str, ...]
    notes: tuple[Note, ...]
    outline: Outline


def _as_a_sentence(note: Note) -> str:
    """A status goes on after a doubt, so the option to paste cannot come last."""
    return f"{note} when you import." if note.choices else note.text


def fill(
    template: str,
    paths: Sequence[Path],
    options: ReadOptions = _FIND_OUT,
    worded: Callable[[Note], str] = _as_a_sentence,
) -> Filled:
    """``worded`` puts each note as the workbook shows it. A Refusal's choices are options to try again with."""
    subject, read = FILLINGS[template]
    context = Context(subject, options)
    build = read(paths, context)
    notes = *map(Note, context.columns), *context.notes
    plain, doubts = (tuple(worded(note) for note in notes if note.doubt == doubt) for doubt in (False, True))
    source = Source(f"Data from {'; '.join(path.name for path in paths)}.", plain, doubts)
    return Filled(build(source), tuple(context.columns), notes, context.outline)
