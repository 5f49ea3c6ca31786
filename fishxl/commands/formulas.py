"""``fishxl eval`` and ``fishxl functions``."""

import itertools
import sys
import textwrap

from fishxl.commands import printing, reference
from fishxl.formulas import look_up


def evaluate(formula: str) -> int:
    from fishxl.hosts import headless

    result = headless.evaluate(formula)
    print(printing.result(result))
    if cause := headless.explain(formula):
        print(cause, file=sys.stderr)
    cells = itertools.chain.from_iterable(result) if isinstance(result, list) else [result]
    return int(bool(cause) and any(isinstance(c, str) and c.startswith("#") and c != "#N/A" for c in cells))


def functions(name: str | None, markdown: bool) -> int:
    if markdown:
        sys.stdout.buffer.write(reference.page().encode())
    elif name:
        formula = look_up(name)
        print(f"{formula.signature}\n\n{textwrap.fill(formula.summary, 100)}\n")
        print(printing.table([(f"  {a.name}", a.help) for a in formula.arguments]))
        print(f"\n{formula.example}\n{printing.result(formula(*formula.example_arguments))}")
    else:
        for group, formulas in reference.by_group().items():
            print(f"{group}\n{printing.table([(f'  {f.name}', f.summary) for f in formulas])}\n")
    return 0
