"""All that the template's sheets show, from one call, so that an edit analyses the trial once."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from fishxl.core.checks import quietly
from fishxl.core.errors import InputError, doubt
from fishxl.core.trials.analysis import Analysis, analyse
from fishxl.core.trials.anova import as_text
from fishxl.core.trials.comparison import pair_columns
from fishxl.core.trials.dose import MODELS
from fishxl.core.trials.footing import note_trial
from fishxl.formulas.cells import LONGEST_TEXT
from fishxl.formulas.statuses import pieces
from fishxl.formulas.trials import charts
from fishxl.formulas.trials.ranges import Cells, read_measures, read_settings
from fishxl.words.trials import methods, tables
from fishxl.words.trials.measures import NONE, heading
from fishxl.words.trials.reading import optimum_reading, reading
from fishxl.words.trials.tables import Rows

SUMMARY = (
    "heading",
    "best_treatment",
    "overall_p",
    "second_p",
    "interaction_p",
    "optimum",
    "mean",
    "sd",
    "groups",
    "pairs_heading",
)
_FARTHEST = 20_000, 200  # row and column


class _Parts:
    """Each part is a table. A saved workbook asks for it by name, so its rows and columns may only be added to."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis

    @cached_property
    def _reading(self) -> tuple[Any, str]:
        return reading(self.analysis)

    @cached_property
    def _methods(self) -> str:
        return methods.methods(self.analysis)

    def summary(self) -> Rows:
        response, optima, best = self.analysis.response, self.analysis.optima, self._reading[0]
        shown, title = response.shown, heading(response.measure)
        values = (
            title,
            "" if best is None else as_text(best),
            *map(response.anova.p, ("treatment", "second", "interaction")),
            optima.found.knee.value if optima and optima.found else "",
            shown.cells.means.mean(),
            shown.variance**0.5 if shown.variance > 0 else "",
            shown.cells.k,
            title + ", on the arcsine scale in radians" * bool(response.whole),
        )
        return [list(row) for row in zip(SUMMARY, values, strict=True)]

    def texts(self) -> Rows:
        """Each text runs on through the cells of its row."""
        analysis = self.analysis
        found = self._reading[1], tables.caption(analysis), optimum_reading(analysis), self._methods
        return [pieces(text, 1 + len(text) // LONGEST_TEXT) for text in (*found, methods.references(self._methods))]

    def pairs(self) -> Rows:
        rows: Rows = []
        for view in () if self.analysis.response.anova.obstacle else self.analysis.response.views:
            found = pair_columns(view.tested, self.analysis.alpha)
            names = (map(as_text, found[key]) for key in ("first", "second"))
            numbers = (found[key].tolist() for key in ("difference", "lower", "upper", "p"))
            rows += map(list, zip(*names, *numbers, strict=True))
        return rows

    def optima(self) -> Rows:
        curves = self.analysis.optima.curves if self.analysis.optima else {}
        rows: Rows = []
        for model in MODELS if curves else ():
            if not (curve := curves.get(model)):
                rows.append([NONE] * 6)
                continue
            knee = curve.knee
            found = (
                ["none", NONE, NONE, NONE] if curve.problem else [knee.value, knee.lower, knee.upper, curve.top.value]
            )
            rows.append([*found, curve.r_squared, NONE if math.isnan(curve.p_lack_of_fit) else curve.p_lack_of_fit])
        return rows


_PARTS: dict[str, Callable[[_Parts], Rows]] = {
    "summary": _Parts.summary,
    "texts": _Parts.texts,
    "pairs": _Parts.pairs,
    "optima": _Parts.optima,
    "table": lambda parts: tables.manuscript(parts.analysis),
    "ponds": lambda parts: tables.ponds(parts.analysis),
    "means": lambda parts: tables.means(parts.analysis),
    "mean_points": lambda parts: charts.mean_points(parts.analysis),
    "pond_points": lambda parts: charts.pond_points(parts.analysis),
    "growth_curves": lambda parts: charts.growth_curves(parts.analysis.trial),
    "level_points": lambda parts: charts.level_points(parts.analysis),
    "level_curves": lambda parts: charts.level_curves(parts.analysis),
}


@quietly
def trial_sheets(
    ponds: ArrayLike | None = None,
    treatments: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    numbers: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    feed: ArrayLike | None = None,
    areas: ArrayLike | None = None,
    blocks: ArrayLike | None = None,
    species: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    seconds: ArrayLike | None = None,
    deaths: ArrayLike | None = None,
    measures: Cells | None = None,
    settings: Cells | None = None,
    parts: Cells | None = None,
) -> Rows:
    """Each of the ``parts`` in its own rectangle of one block."""
    samples = {"ponds": ponds, "treatments": treatments, "seconds": seconds, "blocks": blocks, "species": species}
    samples |= {"dates": dates, "numbers": numbers, "weights": weights, "feed": feed, "areas": areas, "deaths": deaths}
    samples |= {"harvested": harvested, "stocked": stocked}
    samples |= {"harvest_weights": harvest_weights, "stocked_weights": stocked_weights}
    places = _places(parts or [["summary", 0, 0, len(SUMMARY), 2]])
    options, label_columns = read_settings(settings or [])
    analysis = analyse(samples, read_measures(measures or [], label_columns), options)
    note_trial(analysis)

    found = _Parts(analysis)
    block: Rows = [[""] * max(p[2] + p[4] for p in places) for _ in range(max(p[1] + p[3] for p in places))]
    for name, top, left, height, width in places:
        _note_room(analysis, name, height)
        for index, row in enumerate(_PARTS[name](found)[:height]):
            shown = [x[:LONGEST_TEXT] if isinstance(x, str) else "" if math.isnan(x) else x for x in row[:width]]
            block[top + index][left : left + len(shown)] = shown
    return block


def _places(parts: Cells) -> list[tuple[str, int, int, int, int]]:
    for name, *sizes in parts:
        whole = len(sizes) == 4 and all(
            type(x) in (int, float) and 0 <= x < _FARTHEST[i % 2] and x % 1 == 0 for i, x in enumerate(sizes)
        )
        if not (isinstance(name, str) and name in _PARTS and whole and min(sizes[2:]) > 0):
            raise InputError("trial_not_a_layout")
    return [(name, int(top), int(left), int(height), int(width)) for name, top, left, height, width in parts]


def table_height(measures: int) -> int:
    """A factorial's three tables each have a header and a row of counts, with a blank row between."""
    return 3 * (measures + 3) - 1


def _note_room(analysis: Analysis, part: str, height: int) -> None:
    trial = analysis.trial
    design = trial.design
    groups = max(
        len({pond.cell for pond in trial.ponds}),
        len(design.names) + len(design.second_names) * (len(design.second_names) > 1),
    )
    what, count, room = {
        "ponds": ("ponds", len(trial.ponds), height - 1),
        "means": ("treatments or combinations", groups, height),
        "table": ("measures", len(trial.measures), (height + 1) // 3 - 3),
    }.get(part, ("", 0, 0))
    if count > room:
        doubt("trial_no_room", what=what, count=count, room=room)
