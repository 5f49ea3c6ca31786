"""The one call of TRIAL_SHEETS, whose parts the other sheets show."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import comb
from typing import NamedTuple

from fishxl.core.trials.dose import MODELS
from fishxl.formulas.trials.charts import CURVE_POINTS
from fishxl.formulas.trials.ranges import LABEL_COLUMNS
from fishxl.formulas.trials.sheets import SUMMARY, table_height
from fishxl.templates.kit.spans import Span, call, notices, plotted
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_trial.data import LABELS, Tables

# In the order of TRIAL_SHEETS, under names that keep its call within the 255 characters of an array formula.
_ARGUMENTS = {
    **{key: key for key in ("pond", "treatment", "date", "number")},
    "mean_weight": "weight",
    **{key: key for key in ("feed", "area", "block", "species", "harvested", "stocked")},
    "harvest_weight": "h_weight",
    "stocked_weight": "s_weight",
    "second": "second",
    "deaths": "deaths",
}
_TEXTS = {"reading": 6, "caption": 4, "optimum": 4, "methods": 12, "references": 3}  # the cells that each may need


class Room(NamedTuple):
    treatments: int
    ponds: int
    measures: int


@dataclass(frozen=True)
class Block:
    work: Workings
    room: Room
    parts: Mapping[str, Span]
    check: str

    def shown(self, cell: object) -> str:
        return f'IF({self.work.sound},IFERROR({cell},""),"")'

    def item(self, name: str) -> str:
        return self.shown(self.parts["summary"][SUMMARY.index(name), 1])

    def text(self, name: str) -> str:
        row = list(_TEXTS).index(name)
        return self.shown("&".join(str(self.parts["texts"][row, piece]) for piece in range(_TEXTS[name])))

    def points(self, title: str, part: Span) -> list[Span]:
        """Each column as a chart needs it."""
        columns = self.work.columns(title, part.height)
        return [columns.add("", lambda i, j=j: plotted(part[i, j])) for j in range(part.width)]  # type: ignore[misc]


def sizes(room: Room) -> list[dict[str, tuple[int, int]]]:
    """The height and width of each part. Those in one group stand side by side."""
    return [
        {
            "summary": (len(SUMMARY), 2),
            "means": (room.treatments, 4),
            "mean_points": (room.treatments, 3),
            "optima": (len(MODELS), 6),
        },
        {"texts": (len(_TEXTS), max(_TEXTS.values()))},
        {"ponds": (room.ponds + 1, len(LABELS) + room.measures + 2)},
        {"table": (table_height(room.measures), room.treatments + 5), "level_points": (room.ponds, 2)},
        {
            "pond_points": (2 * room.ponds, 2),
            "pairs": (comb(room.treatments, 2), 6),
            "growth_curves": (CURVE_POINTS + 1, room.treatments + 1),
            "level_curves": (CURVE_POINTS, 1 + len(MODELS)),
        },
    ]


def width(room: Room) -> int:
    return max(sum(size[1] for size in group.values()) for group in sizes(room))


def calculate(work: Workings, tables: Tables, inputs: Mapping[str, Span], room: Room) -> Block:
    places, top = {}, 0
    for group in sizes(room):
        left = 0
        for name, size in group.items():
            places[name], left = (top, left, *size), left + size[1]
        top += max(size[0] for size in group.values())

    grid = tables.measures.whole
    values = {name: f'IF({cell}="","",{cell})' for name, cell in inputs.items()}
    for name, key in zip(LABEL_COLUMNS, LABELS, strict=True):
        values[name] = f"COLUMN(INDEX({tables.measures[key]},1))-COLUMN(INDEX({grid},1,1))+1"
    settings = _listed(work, "Settings", [[f'"{name}"', value] for name, value in values.items()])
    parts = _listed(work, "Parts: top, left, height, width", [[f'"{name}"', *place] for name, place in places.items()])

    for key, alias in _ARGUMENTS.items():
        work.sheet.book.workbook.define_name(f"_{alias}", f"={tables.samples[key]}")
    arguments = (
        *(f"_{alias}" for alias in _ARGUMENTS.values()),
        grid,
        work.alias(settings, "set"),
        work.alias(parts, "parts"),
    )
    block = work.block("TRIAL_SHEETS", top, width(room), call("TRIAL_SHEETS", *arguments))
    check = notices(work.where(tables.samples, measures=tables.measures), "TRIAL_SHEETS", *arguments)
    return Block(work, room, {name: block.part(*place) for name, place in places.items()}, check)


def _listed(work: Workings, title: str, rows: list[list[object]]) -> Span:
    columns = work.columns(title, len(rows))
    first = columns.next
    for column in zip(*rows, strict=True):
        columns.add("", column.__getitem__, "General")
    return first.part(height=len(rows), width=len(rows[0]))
