"""A stand-in for a spreadsheet program and its user, who gives prepared answers."""

import io
from pathlib import Path

import openpyxl

from fishxl import menu
from fishxl.hosts.headless import recalculate


class Saved:
    """The values that a workbook holds under its defined names."""

    def __init__(self, workbook):
        self._book = openpyxl.load_workbook(io.BytesIO(workbook), data_only=True, read_only=True)

    def __getitem__(self, name):
        [(sheet, address)] = self._book.defined_names[name].destinations
        return self._book[sheet][address.replace("$", "")].value


class User:
    """Answers each question with the next of ``answers``: a part of a label, a list of files, or None to cancel."""

    def __init__(self, *answers, cells=None, sentences=None, room=0, workbook=None):
        self._answers, self._cells, self._sentences, self._room = list(answers), cells or {}, sentences or {}, room
        self.steps, self.opened, self.workbook = [], [], workbook

    def run(self, item, host="calc", version=""):
        step = menu.start(item, host, self._room, version)
        while step != ["done"]:
            assert all(isinstance(text, str) for text in step)
            self.steps.append(step)
            step = menu.reply(getattr(self, step[0])(*step[1:]) or [])
        assert not self._answers
        return self

    @property
    def shown(self):
        """Every text of every dialog."""
        return "\n".join(text for step in self.steps if step[0] in ("say", "choose") for text in step[1:])

    def say(self, title, text, kind):
        assert "unexpected fault" not in text, text

    def choose(self, title, question, *labels):
        if self._answers[0] is None:
            return self._answers.pop(0)
        numbers = [str(number) for number, label in enumerate(labels, 1) if self._answers[0] in label]
        if not numbers and labels[-1] == "More choices…":
            return [str(len(labels))]
        assert numbers, (self._answers[0], question, labels)
        self._answers.pop(0)
        return numbers[:1]

    def files(self, title, description, patterns):
        return [str(path) for path in self._answers.pop(0) or []]

    def open(self, path):
        self.opened.append(Path(path).read_bytes())

    browse = open

    def copy(self, path):
        if self.workbook:
            Path(path).write_bytes(self.workbook)

    def clear(self, title, *areas):
        places = [f"'{sheet}'!{address}" for sheet, address in zip(areas[::2], areas[1::2], strict=True)]
        self.workbook = recalculate(self.workbook, dict.fromkeys(places)).to_bytes()

    def cell(self, sheet, reference):
        """``cells`` has each address's formula and text, with the selected cell first."""
        address = reference or next(iter(self._cells), "")
        return ["Sheet1", address, *self._cells[address]] if address in self._cells else []

    def check(self, sheet, address, name, *arguments):
        return [self._sentences.get(name, "OK")]
