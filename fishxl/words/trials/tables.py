"""A trial's tables, as rows of text and numbers: the one for a manuscript, each pond, and the means of the verdict."""

from typing import Any

import numpy as np

from fishxl.core.checks import Floats, option
from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.anova import Groups, as_text
from fishxl.core.trials.comparison import lettered
from fishxl.core.trials.tested import Tested, View
from fishxl.words.phrases import sentence
from fishxl.words.trials.measures import NONE, f_test, factors, heading, mean_and_spread, places, title

Rows = list[list[Any]]
COUNTS = "Ponds"
_MISLEADS = "†"


def shows_sd(analysis: Analysis) -> bool:
    return option("spread", analysis.options.spread, "SE", "SD") == "SD"


def _spreads(analysis: Analysis, groups: Groups) -> Floats:
    return groups.sd if shows_sd(analysis) else groups.errors[0]


def manuscript(analysis: Analysis) -> Rows:
    """A factorial has three tables, one below another: each factor, and the combinations with the interaction."""
    design, (first, second) = analysis.trial.design, factors(analysis)
    ponds = analysis.trial.ponds
    if len(design.second_names) < 2:
        return _section(analysis, "treatment", "Measure", [pond.labels[0] for pond in ponds])
    seconds = sorted((pond.labels[1] for pond in ponds), key=list(design.second_names).index)
    return [
        *_section(analysis, "treatment", f"By {first}", [pond.labels[0] for pond in ponds]),
        [],
        *_section(analysis, "second", f"By {second}", seconds),
        [],
        *_section(analysis, "interaction", "By combination", [pond.cell for pond in ponds]),
    ]


def _section(analysis: Analysis, effect: str, corner: str, members: list[Any]) -> Rows:
    """``members`` has each pond's group."""
    counts = {name: members.count(name) for name in dict.fromkeys(members)}
    trends = ["Linear p", "Quadratic p"] if analysis.levels and effect == "treatment" else []
    tests = ["Interaction F", "p"] if effect == "interaction" else ["F", "p"]
    rows: Rows = [[corner, *map(as_text, counts), *tests, *trends], [COUNTS, *map(str, counts.values())]]
    for tested in analysis.tests.values():
        view, anova, digits = tested.view(effect), tested.anova, places(tested)
        groups, marks = view.shown, _letters(tested, view)
        cells = {
            name: f"{mean_and_spread(mean, spread, digits)} {mark}".strip() + f" (n = {n})" * int(n < counts[name])
            for name, mean, spread, mark, n in zip(
                groups.names, groups.means, _spreads(analysis, groups), marks, groups.n, strict=True
            )
        }
        test = anova.effects.get(effect)
        label = heading(tested.measure) + f" {_MISLEADS}" * (effect != "interaction" and anova.interacts(tested.alpha))
        row = [label, *(cells.get(name, NONE) for name in counts), *([f_test(test), test.p] if test else [NONE] * 2)]
        if trends:
            steps = analysis.steps(tested)
            row += view.tested.trends(steps) if test and steps is not None and groups.complete else [NONE] * 2
        rows.append(row)
    return rows


def _letters(tested: Tested, view: View) -> list[str]:
    """Only for groups that the interaction allows to be compared, and that differ."""
    if any(allowed.tested is view.tested and allowed.p < tested.alpha for allowed in tested.views):
        marks = lettered(view.tested, tested.alpha)
        if len(set(marks)) > 1:
            return marks
    return [""] * view.shown.k


def caption(analysis: Analysis) -> str:
    tests = analysis.tests.values()
    spread = "standard deviation" if shows_sd(analysis) else "standard error"
    parts = [
        f"Mean ± {spread}, with the pond as the unit. Letters are given only in rows that differ: there, means that "
        f"share a letter are not significantly different (Tukey's method, α = {analysis.alpha:g})."
    ]
    if analysis.covariate and "covariate" in analysis.response.anova.effects:
        parts.append(f"Means are adjusted for {title(analysis.covariate)}.")
    if analysis.response.anova.blocked:
        parts.append("Means are those of an average block.")
    if any(tested.anova.interacts(tested.alpha) for tested in tests):
        parts.append(f"{_MISLEADS} The factors interact, so see the combinations.")
    if angles := [title(tested.measure) for tested in tests if tested.whole]:
        parts.append(f"Tested on the arcsine scale: {', '.join(angles)}.")
    return " ".join(parts)


def ponds(analysis: Analysis) -> Rows:
    """A header and a row for each pond, with only the columns that hold anything."""
    trial, (first, second) = analysis.trial, factors(analysis)
    names = "Pond", sentence(first), sentence(second), "Block"
    labels = zip(*((pond.name, *pond.labels) for pond in trial.ponds), strict=True)
    columns: Rows = [[name, *map(as_text, own)] for name, own in zip(names, labels, strict=True) if own[0] is not None]
    numbers = [
        ("Days", trial.sampled["days"]),
        *((heading(measure), measure.values) for measure in trial.measures.values()),
        ("SGR before all died", trial.sampled["sgr_until_lost"]),
    ]
    columns += [[name, *values.tolist()] for name, values in numbers if not np.isnan(values).all()]
    return [list(row) for row in zip(*columns, strict=True)]


def means(analysis: Analysis) -> Rows:
    """The name, ponds, mean and letters of each group that the verdict compares. A second factor has capitals."""
    response, rows = analysis.response, []
    for view, factor in zip(response.views, factors(analysis), strict=False):
        groups, marks = view.shown, lettered(view.tested, analysis.alpha)
        prefix = f"{sentence(factor)}: " if len(response.views) > 1 else ""
        for i, spread in enumerate(_spreads(analysis, groups)):
            text = mean_and_spread(groups.means[i], spread, places(response))
            mark = marks[i].upper() if view.effect == "second" else marks[i]
            rows.append([prefix + as_text(groups.names[i]), int(groups.n[i]), text, mark])
    return rows
