"""The formula reference, written from the catalogue."""

from collections import Counter

import fishxl
from fishxl.commands import printing
from fishxl.formulas import CATALOGUE, Formula
from fishxl.hosts.calc.extension import NAME_PLACES

_MOST_ROWS = 20
_FOR_TEMPLATES = "For templates only"
_INTRODUCTION = """# Formula reference

`fishxl functions --markdown` writes this page. Brackets mark optional arguments, and results are in the
inputs' units. [Cell rules](cell-rules.md) covers blanks, ranges and errors; the mathematics is in
[Production and yield](methods.md), [Fits](fits.md), [Trial methods](trial-methods.md) and
[Length methods](length-methods.md).
In the examples `{1;2;3}` stands for a column of cells.
"""


def by_group() -> dict[str, list[Formula]]:
    """The formulas by subject, and last those that only serve templates."""
    groups: dict[str, list[Formula]] = {}
    for formula in sorted(CATALOGUE.values(), key=lambda formula: formula.for_templates):
        groups.setdefault(_FOR_TEMPLATES if formula.for_templates else formula.group, []).append(formula)
    return groups


def page() -> str:
    parts, groups = [_INTRODUCTION], by_group().items()
    parts += [
        f"**{title}:** " + ", ".join(f"[{f.name}](#{f.name.lower()})" for f in group) + "\n" for title, group in groups
    ]
    for title, group in groups:
        uses = Counter((a.name, a.help) for formula in group for a in formula.arguments)
        shared: dict[str, str] = {}
        for (name, help), count in uses.most_common():
            if count > 2:
                shared.setdefault(name, help)
        parts.append(f"## {title}\n")
        if title == _FOR_TEMPLATES:
            parts.append("The templates call these. You do not need them in a sheet of your own.\n")
        if shared:
            parts.append("Arguments that many of these take:\n\n" + _arguments(shared))
        parts += [_entry(formula, shared) for formula in group]
    return "\n".join(parts)


def _arguments(helps: dict[str, str]) -> str:
    return "| Argument | Meaning |\n|---|---|\n" + "".join(f"| `{name}` | {help} |\n" for name, help in helps.items())


def _entry(formula: Formula, shared: dict[str, str]) -> str:
    own = {a.name: a.help for a in formula.arguments if shared.get(a.name) != a.help}
    signature, summary = f"`{formula.signature}`", formula.summary
    if formula.name in NAME_PLACES:
        own = {a.name: a.help for a in formula.arguments[: NAME_PLACES[formula.name] + 1]}
        signature = f"`{formula.name}({', '.join(own)}, [arguments…])`"
    elif formula.function.__name__ in fishxl.__all__:
        summary += f" Python: `fishxl.{formula.function.__name__}`."
    result = formula(*formula.example_arguments)
    rows = result if isinstance(result, list) else [[result]]
    shown = printing.table([[f"{x:.6g}" if isinstance(x, float) else x for x in row] for row in rows[:_MOST_ROWS]])
    if len(rows) > _MOST_ROWS:
        shown += f"\n… and {len(rows) - _MOST_ROWS:,} more rows"
    example = f"```\n{formula.example}\n{shown}\n```\n"
    return "\n".join(
        [f"### {formula.name}\n", f"{signature}\n", f"{summary}\n", *([_arguments(own)] if own else []), example]
    )
