"""The process that calculates for Calc, run by the Python that fishxl is installed in.

Each line on standard input is a JSON list: a function's name and its arguments. Each gets one
line of JSON back. The process ends with its input, and so with Calc.
"""

import json
import sys
from collections.abc import Callable, Mapping

from fishxl.formulas import CATALOGUE, statuses


def serve(functions: Mapping[str, Callable[..., object]]) -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # a stray print must not pass for a reply
    for line in sys.stdin.buffer:
        name, *arguments = json.loads(line)
        print(json.dumps(functions[name](*arguments)), file=replies, flush=True)


def with_warning(check: str, sentence: str) -> str:
    """A check, and a doubt that only the extension can have."""
    return statuses.status([statuses.WARNING + sentence, check])


if __name__ == "__main__":
    serve({**CATALOGUE, "with_warning": with_warning})
