"""Drop-downs for the units that data are typed in."""

from typing import NamedTuple

from fishxl.core import units
from fishxl.templates.kit.looks import one_of
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

_KINDS = {
    "length": ("Lengths are in", units.LENGTH),
    "weight": ("Weights are in", units.WEIGHT),
    "age": ("Ages are in", units.AGE),
    "feed": ("Feed is in", units.FEED),
    "area": ("Areas are in", units.AREA),
}


class Unit(NamedTuple):
    """The unit chosen, what to multiply by for the standard one, and a check of the choice. Blank is the standard."""

    word: Span
    factor: Span
    check: Span


def choice(sheet: Sheet, work: Workings, kind: str, label: str | None, cell: str) -> Unit:
    """A label in the cells ``label``, if any, and in ``cell`` a drop-down named like ``length_unit``."""
    title, factors = _KINDS[kind]
    standard, name = next(iter(factors)), kind.capitalize()
    if label:
        sheet.text(label, title)
    chosen = sheet.inputs(cell, [standard], one_of(*factors), name=f"{kind}_unit", label=f"The unit of {kind}")
    word = work.words(f"{name}: unit", f'IF(TRIM({chosen})="","{standard}",TRIM({chosen}))')
    formula = "NA()"
    for unit, size in reversed(factors.items()):
        formula = f'IF({word}="{unit}",{size:.15g},{formula})'
    factor = work.value(f"{name}: its size in {standard}", formula, "General")
    unknown = f"The {kind} unit in {cell} of {sheet.name} is not known. Choose one from its list."
    return Unit(word, factor, work.words(f"{name}: check", f'IF(ISNUMBER({factor}),"OK","{unknown}")'))
