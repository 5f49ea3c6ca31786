"""The tables that pass between the sheets and the assessment's two formulas. Their rows are picked by name."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fishxl.formulas.labelled import FIGURES, LONG_TEXTS, POINTS
from fishxl.templates.kit.spans import Span, plotted, when
from fishxl.templates.kit.workings import Workings

WIDTH = 1 + len(FIGURES)
BLOCK_WIDTH = WIDTH + len(POINTS)


class Named(NamedTuple):
    """Plain cells with a name, an estimate, its error and its limits in each row."""

    cells: Span

    def pick(self, name: str, column: int = 1) -> str:
        """A figure, or a blank if there is none."""
        return f'IFERROR(INDEX({self.cells.column(column)},MATCH("{name}",{self.cells.column(0)},0)),"")'

    def text(self, name: str) -> str:
        """A sentence, whose pieces the column after the table joins."""
        return self.pick(name, WIDTH)

    def long_text(self, work: Workings, name: str) -> Span:
        """Text that runs through several rows."""
        return work.columns(name.capitalize(), LONG_TEXTS[name]).joined(
            "So far", lambda i: self.text(f"{name}_{i + 1}")
        )


def write(work: Workings, title: str, rows: Sequence[Sequence[object]], joined: bool = False) -> Named:
    """Rows of formulas, each led by its name."""
    columns = work.columns(title, len(rows))
    first, width = columns.next, max(map(len, rows))
    for place, header in enumerate(("name", *FIGURES)[:width]):
        cells = [row[place] if place < len(row) else '""' for row in rows]
        columns.add(header, cells.__getitem__)
    if joined:
        pieces = [first.part(row, 1, 1, len(FIGURES)) for row in range(len(rows))]
        text = [when(f"COUNT({row})=0", "&".join(str(row[i]) for i in range(row.width))) for row in pieces]
        columns.add("text", text.__getitem__)
    return Named(first.part(height=len(rows), width=width))


def inputs(work: Workings, title: str, cells: Mapping[str, object]) -> Span:
    """Input cells beside their names. A blank stays a blank, and an error becomes text that the core refuses."""
    rows = [(f'"{name}"', f'IFERROR(IF({cell}="","",{cell}),"error")') for name, cell in cells.items()]
    return write(work, title, rows).cells


def copied(block: Span, rows: int) -> list[list[str]]:
    """A block's named rows without its #N/A padding, and with text that Calc can look up."""
    return [
        [f'IF(ISNUMBER({cell}),{cell},IFERROR({cell}&"",""))' for cell in (block[row, c] for c in range(WIDTH))]
        for row in range(1, rows + 1)
    ]


def points(work: Workings, title: str, block: Span, height: int, *wanted: str) -> list[Span]:
    """Some of a block's columns of points, as a chart takes them."""
    columns, spans = work.columns(title, height), []
    for name in wanted:
        cells = [plotted(block[row, WIDTH + POINTS.index(name)]) for row in range(1, height + 1)]
        spans.append(columns.add(name, cells.__getitem__))
    return spans
