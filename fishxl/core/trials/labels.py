"""What a user's own names suggest: a treatment's dose, and the kind of a measure."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.trials.anova import as_text

_DOSE = re.compile(
    r"(\D*?)((?:^[-+])?(?:[1-9]\d{0,2}(?P<grouped>,\d{3})+(?!\d)|\d+(?:[.,]\d+)?|^\.\d+))(.*)", re.DOTALL
)
_UNIT = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]+)[)\]]")
_LOWER = re.compile(r"(?<![a-z])(e?fcr|fca|tca|ica|cv)(?![a-z])|convers|mortal|death|deform|cost")
_SHARE = re.compile(r"%|percent|surviv|s[ou]\w+viv|mortal|hatch")
_RATE = re.compile(r"/|day|sgr|gain|growth")
_START = re.compile(r"initial|inicial|start|stocking|(?<![a-z])(ibw|iw|w0|wi)(?![a-z])")
_SIZE = re.compile(r"weight|mass|peso|poids|(?<![a-z])(ibw|iw|w0|wi|wt|bw)(?![a-z])")


def _dose(label: Any) -> tuple[str, float, str] | None:
    """The text before a name's first number, the number, and the text after it."""
    if not (found := _DOSE.match(as_text(label))):
        return None
    number = found[2].replace(",", "" if found["grouped"] else ".")
    return found[1].strip(), float(number), found[4].strip()


def in_order(names: Sequence[Any]) -> list[Any]:
    """Names that start with a dose in order of size, and other names as they came."""
    doses = [dose for dose in map(_dose, names) if dose and not dose[0]]
    if len(doses) < len(names):
        return list(names)
    return [names[i] for i in sorted(range(len(names)), key=lambda i: (doses[i][1], str(names[i])))]


def levels_of(names: Sequence[Any]) -> Floats | None:
    """Each name's number, if the names differ in nothing else. A 0 needs no unit."""
    doses = [dose for dose in map(_dose, names) if dose]
    frames = {(before.casefold(), after.casefold()) for before, number, after in doses if number}
    levels = np.array([dose[1] for dose in doses])
    return levels if len(set(levels)) == len(names) and len(frames) == 1 else None


def dose_unit(names: Sequence[Any]) -> str:
    return next((dose[2] for dose in map(_dose, names) if dose and dose[2]), "")


def merely_numbered(names: Sequence[Any], levels: Floats) -> bool:
    """Whether the names count the treatments, as 1, 2, 3 and T1, T2, T3 do, and so may be no doses."""
    return not dose_unit(names) and bool(
        (levels % 1 == 0).all() and levels.min() <= 2 and np.ptp(levels) <= levels.size
    )


def title_and_unit(heading: str) -> tuple[str, str]:
    found = _UNIT.fullmatch(heading)
    return (found[1], found[2].strip()) if found else (heading, "")


def lower_is_better(heading: str) -> bool:
    text = heading.casefold()
    return bool(_LOWER.search(text)) and "effic" not in text


def is_percentage(heading: str) -> bool:
    return bool(_SHARE.search(heading.casefold())) and not _RATE.search(heading.casefold())


def is_starting_weight(heading: str) -> bool:
    return bool(_START.search(heading.casefold()) and _SIZE.search(heading.casefold()))
