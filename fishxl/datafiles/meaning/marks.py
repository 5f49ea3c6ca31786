"""What tells one of a row of like columns from the next: the 56 of "Day_56_total", or the "final" of "Final weight"."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from fishxl.datafiles.meaning.vocabulary import LONGEST, Words, ideas, month_number, parted, words
from fishxl.datafiles.sheets import plain

MarkKind = Literal["date", "year", "elapsed", "end", "index", "sex"]


class Mark(NamedTuple):
    kind: MarkKind
    text: str  # as a cell would hold it


FIRST, LAST = Mark("end", "first"), Mark("end", "last")

_ONES = "", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"
ROMAN = ["x" * (number // 10) + _ONES[number % 10] or "o" for number in range(21)]

_ENDS = {"first": FIRST, "stocked": FIRST, "last": LAST, "harvest": LAST}
_WEIGHT_AT = {"ibw": FIRST, "fbw": LAST}
_LETTERS = {"d": "day", "j": "day", "h": "day", "doc": "day"}
_DATE = re.compile(r"(?<!\d)(\d{4}([-/. ])\d\d?\2\d\d?|\d\d?([-/. ])\d\d?\3(\d{4}|\d\d))(?!\d)( 00:00:00)?")
_COMPACT = re.compile(r"(?<!\d)(?:((?:19|20)\d\d)([01]\d)([0-3]\d)|(\d\d)(\d\d)((?:19|20)\d\d))(?!\d)")
_MONTH = re.compile(r"(?<!\d)(?:((?:19|20)\d\d)[-/. ]([01]\d)|([01]?\d)[-/.]((?:19|20)\d\d))(?!\d)")
QUARTER = re.compile(r"((?:19|20)\d\d)[-/ ]*[qt]([1-4])(?!\d)|\b[qt]([1-4])[-/ ]+((?:19|20)\d\d)(?!\d)")
_NAMED = re.compile(
    r"(?<![a-z\d])(?:\d\d?(?:st|nd|rd|th)?[-/. ]*)?([a-z]{3,9})(?![a-z])(?:[-/.,' ]*\d{1,4}(?!\d)){0,2}"
)
_NUMBER = re.compile(r"(?:[<>≥]=? ?)?\d+(?:[.,]\d+)?(?: ?[-–] ?\d+(?:[.,]\d+)?| ?\+)?")


def marks_in(heading: str) -> Iterator[tuple[Mark, Words]]:
    """Each way to take a mark out of a heading, likeliest first, with the words that are left."""
    text = " ".join(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", plain(heading[:LONGEST])).replace("_", " ").split())
    text = text.casefold()
    for finder in _dates, _numbers, _words:
        yield from finder(text)


def _around(found: re.Match[str]) -> Words:
    return words(f"{found.string[: found.start()]} {found.string[found.end() :]}")


def _dates(text: str) -> Iterator[tuple[Mark, Words]]:
    if re.fullmatch(r"[345]\d{4}", text):  # a spreadsheet's serial number
        yield Mark("date", text), ()
    elif found := _DATE.search(text):
        yield Mark("date", found[1].replace(" ", "-")), _around(found)
    elif found := _COMPACT.search(text):
        yield Mark("date", "-".join(filter(None, found.groups()))), _around(found)
    elif found := QUARTER.search(text):
        yield Mark("date", found[0]), _around(found)
    elif found := _MONTH.search(text):
        yield Mark("date", f"{found[1] or found[4]}-{found[2] or found[3]}"), _around(found)
    for found in _NAMED.finditer(text):
        if month_number(found[1]) and (found[0] != "out" or text == "out"):  # October, in Portuguese
            yield Mark("date", found[0]), _around(found)


def _numbers(text: str) -> Iterator[tuple[Mark, Words]]:
    for found in _NUMBER.finditer(text):
        before, after = words(text[: found.start()]), words(text[found.end() :])
        if before and (unit := _time_unit(before[-1])):
            yield Mark("elapsed", f"{unit} {found[0]}"), before[:-1] + after
        elif after and (unit := _time_unit(after[0])):
            yield Mark("elapsed", f"{unit} {found[0]}"), before + after[1:]
        elif re.fullmatch(r"(19|20)\d\d", found[0]):
            yield Mark("year", found[0]), before + after
        else:
            yield Mark("index", found[0]), before + after


def _time_unit(word: str) -> str:
    idea = _LETTERS.get(word) or ideas([word])[0]
    return idea if idea in ("day", "week", "month") else ""


def _words(text: str) -> Iterator[tuple[Mark, Words]]:
    parts = [part for word in words(text) for part in parted(word)]
    if parts and parts[-1] in ROMAN[1:] and set(ideas(parts[:-1])) <= {"age"}:
        yield Mark("index", f"{ROMAN.index(parts[-1])}{'+' * text.endswith('+')}"), ("age",)
    for at, word in enumerate(parts):
        idea, rest = ideas([word])[0], (*parts[:at], *parts[at + 1 :])
        if idea in _ENDS:
            yield _ENDS[idea], rest
        elif idea in _WEIGHT_AT:
            yield _WEIGHT_AT[idea], ("mean", "weight", *rest)
        elif idea in ("male", "female", "unsexed"):
            yield Mark("sex", word), rest
