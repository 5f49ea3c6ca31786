"""BH_RULES: the block behind the sheet Rules."""

import math
from dataclasses import dataclass
from functools import partial

from numpy.typing import ArrayLike

from fishxl.core.assessment.verdict import CANNOT_TELL
from fishxl.core.errors import InputError, attempt, doubt
from fishxl.core.fishery.basis import Basis
from fishxl.core.fishery.rules import MEASURES, Rule, RuleComparison, compare_rules
from fishxl.core.notices import Level, Notice, Place, stands
from fishxl.formulas import cells
from fishxl.formulas.arguments import Argument
from fishxl.formulas.blocks import Shape
from fishxl.formulas.layouts import Table
from fishxl.formulas.ranges import Range
from fishxl.words import SHEET, render
from fishxl.words import rules as words

# A series has today's fishing, and then each rule. Those that are "listed" leave out the rules with no result.
SHAPE = Shape(
    ("reading",),
    ("target",),
    (
        "rule",
        *(f"{measure}{end}" for measure in MEASURES for end in ("", "_lower", "_upper")),
        "chance",
        *(f"listed_{name}" for name in ("rule", *MEASURES)),
        *(f"curve_{name}" for name in ("length", "yield", "spr")),
    ),
)


@dataclass(frozen=True)
class Cells(Argument):
    """Cells as they are, so that a fault in one rule need not stop the others."""

    def read(self, given: Range) -> Range:
        return given


def rules_block(basis: ArrayLike, rules: Range | None = None, target: float = math.nan, verdict: str = "") -> Table:
    """Nothing here stops a workbook's advice, so whatever is wrong is a warning."""
    found, notices = attempt(lambda: compare_rules(Basis.of(basis), _read(rules), target))
    if found is None:
        if notices[0].level is Level.ERROR:
            doubt("rules_failed", cause=notices[0])
        return SHAPE.table({"reading": render(notices[0], SHEET)}, {})
    for notice in notices:
        doubt(notice)
    reading = [words.reading(found, verdict != CANNOT_TELL), *(render(notice, SHEET) for notice in found.lacking)]
    return SHAPE.table({"reading": " ".join(reading), "target": found.target}, _series(found))


def _read(given: Range | None) -> list[Rule]:
    if given is None:
        return []
    if given.shape[0] != len(Rule._fields):
        raise InputError("rules_miscounted")
    width, rules = given.shape[1], []
    for place in range(width):
        read = [attempt(partial(cells.number, cell, "rules")) for cell in given.cells[place::width]]
        if text := [name for name, (_, faults) in zip(Rule._fields, read, strict=True) if not stands(faults)]:
            doubt("rule_left_out", number=place + 1, cause=Notice("rule_is_text", place=Place(text[0])))
        rules.append(Rule() if text else Rule(*(math.nan if x is None else x for x, _ in read)))
    return rules


def _series(found: RuleComparison) -> dict[str, list[object]]:
    series: dict[str, list[object]] = {name: [] for name in SHAPE.series}
    names = "Today's fishing", *map(words.describe, found.rules)
    for place, (name, outcome) in enumerate(zip(names, (found.today, *found.outcomes), strict=True)):
        row: dict[str, object] = {"rule": name, "chance": outcome.chance} if outcome else {}
        for measure, figures in zip(MEASURES, outcome.figures.tolist() if outcome else (), strict=False):
            if place or measure == "spr":  # today is no change from today
                row |= dict(zip((measure, f"{measure}_lower", f"{measure}_upper"), figures, strict=True))
        listed = outcome and (place or math.isfinite(outcome.figures[-1, 0]))
        for key, column in series.items():
            if not key.startswith("curve_") and (listed or not key.startswith("listed_")):
                column.append(row.get(key.removeprefix("listed_")))
    return series | dict(zip(SHAPE.series[-3:], found.curve.tolist(), strict=True))
