"""Run the benchmarks and print a Markdown table. Exits with 1 if a ratio or a count misses its target."""

import argparse
import sys

from benchmarks import baselines, formula_scaling, imports, lengths, waits, workbooks

GROUPS = {
    "waits": waits.figures,
    "baselines": baselines.figures,
    "formulas": formula_scaling.figures,
    "lengths": lengths.figures,
    "imports": imports.figures,
    "workbooks": workbooks.figures,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=GROUPS, help="run one group")
    only = parser.parse_args().only
    print("| Work | Target | Measured | Detail |\n|---|---|---|---|")
    missed = False
    for group in [only] if only else GROUPS:
        for figure in GROUPS[group]():
            print(figure, flush=True)
            missed |= figure.binding and not figure.holds
    return int(missed)


sys.exit(main())
