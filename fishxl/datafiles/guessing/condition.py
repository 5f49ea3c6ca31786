"""Working out the units of lengths and weights, from the fact that fish are about as dense as water."""

from itertools import product

import numpy as np

from fishxl.datafiles.meaning.units import LENGTH, WEIGHT
from fishxl.datafiles.remarks import (
    Answer,
    in_unit,
    say,
    together,
)
from fishxl.datafiles.tidying.values import Floats, Values

# Fulton's condition factor, 100 g/cm³: about 0.15 for an eel, 1 for a trout and 3 for a sunfish.
_USUAL, _THINNEST, _FATTEST = 1.1, 0.08, 6
_LONGEST = 450  # cm
# How much less often files use each pair, on the scale of ln(condition / usual).
_RARITY = {("cm", "g"): 0, ("mm", "g"): 0.7, ("cm", "kg"): 0.7, ("mm", "kg"): 0.7, ("in", "lb"): 0.7}
_MIXED = {("mm", "lb"): 1.2, ("in", "g"): 1.2}
_RARE, _CLOSE = 2.2, 1.3


def settle_units(values: Values, length: str, lengths: Floats, weight: str | None) -> None:
    """Choose the units that are not stated, and say how. ``lengths`` are as written."""
    stated = values.unit(length), values.unit(weight) if weight else ""
    if stated[0] and (stated[1] or not weight):
        return
    weights = values.as_written(weight) if weight else np.zeros(len(lengths))
    both = (lengths > 0) & (weights > 0)
    ranked = _ranked(lengths[both], weights[both], stated) if both.sum() >= 3 else []
    if not weight or not ranked:
        if not stated[0]:
            _assume_length(values, length, lengths)
        if weight and not stated[1]:
            answers = [in_unit("weight", unit) for unit in ("kg", "lb")]
            values.context.ask("unit_assumed", *answers, column=values.column(weight), unit="g")
        return
    best, *rivals = ranked
    values.assumed |= {length: best[0], weight: best[1]}
    pairs = zip((length, weight), best, stated, strict=True)
    guessed = [(values.column(name), unit) for name, unit, known in pairs if not known]
    answers = [_answer(pair, stated) for pair in rivals]
    if not rivals and best not in _RARITY and not any(stated):  # a shellfish, say, is far stouter than a fish
        answers = [_answer(("cm", "g"), stated)]
    units = [say("unit_taken", column=column.called, unit=unit) for column, unit in guessed]
    code, other = ("unit_from_shape_or", rivals[0]) if rivals else ("unit_from_shape", ())
    values.context.remark(answers, code, *answers, column=guessed[0][0], units=units, other=other)


def _ranked(lengths: Floats, weights: Floats, stated: tuple[str, str]) -> list[tuple[str, str]]:
    """The pairs of units that a fish could have, likeliest first."""
    condition, longest = np.median(100 * weights / lengths**3), np.quantile(lengths, 0.99)
    rough = not np.allclose(lengths, lengths.round())
    scores = {}
    for pair in product([stated[0]] if stated[0] else LENGTH.choices, [stated[1]] if stated[1] else WEIGHT.choices[:4]):
        cm, g = LENGTH.factors[pair[0]], WEIGHT.factors[pair[1]]
        if _THINNEST <= (fulton := condition * g / cm**3) <= _FATTEST and (stated[0] or longest * cm <= _LONGEST):
            # Millimetres with grams look just like centimetres with kilograms, but are usually whole.
            tie = 0.01 * ((pair[0] == "mm") == bool(rough and longest < 200))
            scores[pair] = abs(np.log(fulton / _USUAL)) + (_RARITY | _MIXED).get(pair, _RARE) + tie
    ranked = sorted(scores, key=scores.__getitem__)
    return [pair for pair in ranked if scores[pair] <= scores[ranked[0]] + _CLOSE]


def _answer(pair: tuple[str, str], stated: tuple[str, str]) -> Answer:
    units = [in_unit(n, u) for n, u, known in zip(("length", "weight"), pair, stated, strict=True) if not known]
    return together(*units)


def _assume_length(values: Values, name: str, lengths: Floats) -> None:
    known = lengths[lengths > 0]
    unit = "mm" if known.size and np.quantile(known, 0.9) > _LONGEST else "cm"
    values.assumed[name] = unit
    others = [other for other in ("mm", "in", "cm") if other != unit]
    code = "unit_too_long_for_cm" if unit == "mm" else "unit_assumed_cm"
    values.context.ask(code, *(in_unit("length", other) for other in others), column=values.column(name))
