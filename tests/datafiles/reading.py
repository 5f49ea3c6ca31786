"""Reading files without building a workbook."""

import shlex
from typing import NamedTuple

from fishxl.datafiles import Context, ReadOptions, read_lengths, read_ponds, read_stock, read_trial


class Read(NamedTuple):
    """``frame`` is a pond log's samples, or a survey's last table."""

    frames: dict
    context: Context

    @property
    def frame(self):
        return list(self.frames.values())[-1]

    @property
    def notes(self):
        return [str(note) for note in self.context.notes]

    @property
    def doubts(self):
        return " ".join(str(note) for note in self.context.notes if note.question)

    def cure(self, about):
        """The first options offered by the one note that has these words."""
        [note] = (note for note in self.context.notes if about in note.text and note.answers)
        return list(note.answers[0].options)

    def columns(self, *names):
        return [self.frame[name].astype(object).where(self.frame[name].notna(), -1).tolist() for name in names]


def read_files(paths, subject, options=""):
    context = Context(subject, ReadOptions().adding(shlex.split(options) if isinstance(options, str) else options))
    if subject == "stock":
        return Read(read_stock(paths, context), context)
    if subject == "lengths":
        return Read({"lengths": read_lengths(paths, context)}, context)
    if subject == "trial":
        samples, measures, _ = read_trial(paths, context)
        return Read({"measures": measures, "samples": samples}, context)
    samples, fish, _ = read_ponds(paths, context)
    return Read({"fish": fish, "samples": samples}, context)
