"""Names and numbers as they stand in a sentence."""

from collections.abc import Sequence

import numpy as np

_LONGEST_NAME, _LONGEST_LIST = 34, 60
_SYMBOLS = {"a", "b", "p", "t0", "tc", "tm", "tr", "tmax", "Linf", "Winf", "Lc", "Fmax"}
_PLAIN_WORDS = "the", "there", "these", "no", "some", "only", "most", "with"


def name(label: object) -> str:
    """A user's label, in quotes."""
    text = f"{label:.15g}" if isinstance(label, float) else str(label)
    return f'"{text}"' if len(text) <= _LONGEST_NAME else f'"{text[: _LONGEST_NAME - 13]}…{text[-12:]}"'


def listed(labels: Sequence[object]) -> str:
    """As many labels as fit in a sentence, and a count of the rest."""
    names = [name(label) for label in labels]
    fit = max(1, int(np.sum(np.cumsum([len(text) + 2 for text in names]) <= _LONGEST_LIST)))
    if rest := len(names) - fit:
        names[fit:] = [f"{rest} other{'s' * (rest > 1)}"]
    return joined(names)


def joined(items: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def decimals(size: float, digits: int) -> int:
    """The decimal places that show so many digits of a number of that size."""
    return int(np.clip(digits - 1 - np.floor(np.log10(abs(size))), 0, 12)) if size else 0


def figure(value: float, places: int | None = None) -> str:
    """A number to three digits, or to so many decimal places. A half is rounded up, as a cell shows it."""
    places = decimals(value, 3) if places is None else places
    return f"{round(value * (1 + 1e-12), places) + 0:,.{places}f}".replace("-", "−")


def chance(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"


def as_opening(text: str) -> str:
    """With a capital, unless its first word may be a symbol or an argument, such as b."""
    return sentence(text) if text.partition(" ")[0] in _PLAIN_WORDS else text


def sentence(clause: str) -> str:
    """A symbol such as tc or t0 keeps its case."""
    first = clause.partition(" ")[0].rstrip(":,")
    return clause if first in _SYMBOLS else clause[:1].upper() + clause[1:]


def clause(sentence: str) -> str:
    """A sentence that goes on within another. A symbol such as M or Linf keeps its capital."""
    first = sentence.partition(" ")[0].rstrip(":,")
    is_word = first == "A" or (first[1:].isalpha() and first[1:].islower() and first not in _SYMBOLS)
    return (sentence[:1].lower() + sentence[1:] if is_word else sentence).removesuffix(".")
