"""All that the menu can ask of a spreadsheet program. Steps and answers are lists of plain texts."""

import re
import tempfile
import textwrap
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, TypeVar

from fishxl.files import FileError
from fishxl.hosts.headless.book.addresses import Area

_T = TypeVar("_T")
Talk = Generator[list[str], list[str], _T]

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")
_BESIDE_A_LABEL = 6  # its number and the line's end
_LONGEST_LABEL = 110
_MORE = "More choices…"


class Cancelled(Exception):
    """The user has closed a dialog with no answer."""


class Cell(NamedTuple):
    sheet: str
    address: str
    formula: str
    """In English. It is empty if the cell has none."""
    shown: str


@dataclass(frozen=True)
class Host:
    """``room`` is the most characters that one of its dialogs holds, or 0 for any number.

    ``version`` is that of its add-in, if it says.
    """

    name: str
    room: int = 0
    version: str = ""

    def say(self, title: str, text: str, kind: Literal["info", "warning", "error"] = "info") -> Talk[None]:
        for page in self._pages(text):
            yield _shown("say", title, page, kind)

    def choose(self, title: str, question: str, labels: Sequence[str]) -> Talk[int]:
        """The index of the label chosen. The host answers with its number, counted from 1."""
        if self.room and len(question) > self.room // 2:
            yield from self.say(title, question)
            question = "Choose one."
        labels = [_one_line(label) for label in labels]
        first = 0
        while True:
            page = self._fitting(labels[first:], len(question))
            offered = page if len(page) == len(labels) else [*page, _MORE]
            answer = "".join((yield _shown("choose", title, question, *offered))).strip()
            if not answer:
                raise Cancelled
            numbers = [str(number) for number in range(1, len(offered) + 1)]
            if answer in numbers[: len(page)]:
                return first + int(answer) - 1
            if answer in numbers:
                first = (first + len(page)) % len(labels)

    def pick_files(self, title: str, description: str, suffixes: Sequence[str]) -> Talk[list[Path]]:
        answer = yield ["files", title, description, ";".join(f"*{suffix}" for suffix in suffixes)]
        if not any(answer):
            raise Cancelled
        return [Path(path) for path in answer if path]

    def open(self, path: Path) -> Talk[None]:
        """Open a copy of the workbook, as one that has never been saved. The host answers only with a fault."""
        if fault := "".join((yield ["open", str(path)])):
            raise FileError(f"The workbook did not open: {fault}")

    def browse(self, path: Path) -> Talk[None]:
        if fault := "".join((yield ["browse", str(path)])):
            raise FileError(f"No browser opened ({fault}). Open this file yourself: {path}")

    def cell(self, sheet: str = "", reference: str = "") -> Talk[Cell | None]:
        """The first cell of an address or a defined name, as seen from a sheet. By default, the selected cell."""
        answer = yield ["cell", sheet, reference]
        return Cell(*answer) if len(answer) == len(Cell._fields) else None

    def check(self, cell: Cell | None, name: str, arguments: Sequence[str]) -> Talk[str]:
        """What FISHXL_CHECK gives for arguments cut from the cell's formula, or nothing if the host cannot tell.

        With no cell, the arguments are plain numbers, and no workbook need be open.
        """
        place = (cell.sheet, cell.address) if cell else ("", "")
        return "".join((yield ["check", *place, name, *arguments]))

    def workbook(self) -> Talk[bytes]:
        """The workbook in front as an .xlsx file, with its unsaved edits."""
        with tempfile.TemporaryDirectory(prefix="fishxl-", ignore_cleanup_errors=True) as folder:
            path = Path(folder, "copy.xlsx")
            if fault := "".join((yield ["copy", str(path)])):
                raise FileError(f"fishxl could not read this workbook: {fault}")
            if not path.exists():
                raise FileError("Open a fishxl workbook first.")
            return path.read_bytes()

    def clear(self, title: str, areas: Sequence[Area]) -> Talk[None]:
        """Empty cells of the workbook in front, in one step to undo where the host can. Their formats stay."""
        if locked := "".join((yield ["clear", title, *(text for area in areas for text in (area.sheet, area.a1))])):
            raise FileError(f"The sheet {locked} cannot be changed. Unprotect it, or save a copy that you can edit.")

    def _pages(self, text: str) -> list[str]:
        if not self.room:
            return [text]
        pages = [""]
        for paragraph in text.split("\n"):
            for line in textwrap.wrap(paragraph, self.room - 1) or [""]:
                if len(pages[-1]) + len(line) >= self.room:
                    pages.append("")
                pages[-1] += line + "\n"
        return [page.strip() for page in pages if page.strip()]

    def _fitting(self, labels: list[str], used: int) -> list[str]:
        """As many of the first labels as one dialog holds, and at least one."""
        used += len(_MORE) + _BESIDE_A_LABEL
        for count, label in enumerate(labels):
            used += len(label) + _BESIDE_A_LABEL
            if self.room and used > self.room and count:
                return labels[:count]
        return labels


def _shown(*texts: str) -> list[str]:
    return [_CONTROLS.sub(" ", text) for text in texts]


def _one_line(label: str) -> str:
    label = " ".join(label.split())
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
