"""Time recorded calls with whichever fishxl PYTHONPATH leads to. It must run with the last release too.

Standard input holds, for each edit, the calls before it and after it. The best processor times are printed.
"""

import json
import sys
import time
from typing import Any

from fishxl.core.fishery import risk
from fishxl.formulas import CATALOGUE
from fishxl.formulas.memory import ANSWERS

ROUNDS = 3


def forget_draws() -> None:
    """The core keeps its latest draws and their reference points, which would flatter a second round."""
    for each in vars(risk).values():
        if hasattr(each, "cache_clear"):
            each.cache_clear()


def wait(before: list[Any], after: list[Any]) -> float:
    ANSWERS.clear()
    forget_draws()
    for calls in before, after:
        start = time.process_time()
        for name, *arguments in calls:
            CATALOGUE[name](*arguments)
    return time.process_time() - start


if __name__ == "__main__":
    print(json.dumps([min(wait(*edit) for _ in range(ROUNDS)) for edit in json.load(sys.stdin)]))
