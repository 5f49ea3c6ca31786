"""Whether each fish is mature: from words, from 0 and 1, or from stages."""

import math

import numpy as np

from fishxl.datafiles.meaning.marks import ROMAN
from fishxl.datafiles.meaning.stated import stated_unit
from fishxl.datafiles.meaning.vocabulary import is_mature, words
from fishxl.datafiles.remarks import in_unit, not_needed
from fishxl.datafiles.sheets import Cell, as_text, is_missing, rough_number
from fishxl.datafiles.table import Floats
from fishxl.datafiles.tidying.values import Values

_UNKNOWN = "", "u", "unk", "unknown", "undetermined"


def read_maturity(values: Values) -> Floats | None:
    """1, 0 or NaN. Scales of stages differ, so those give nothing until the first mature one is named."""
    if not values.has("maturity"):
        return None
    column, first = values.column("maturity"), stated_unit("maturity", values.context)
    texts = {cell: as_text(cell) for cell in column.distinct if "".join(words(as_text(cell))) not in _UNKNOWN}
    known: dict[Cell, float | None] = {cell: is_mature(text) for cell, text in texts.items()}
    stages = {cell: _stage(text) for cell, text in texts.items()}
    if first and None not in stages.values() and (limit := _stage(first)) is not None:
        known = {cell: stage is not None and stage >= limit for cell, stage in stages.items()}
    elif first:  # the words for a mature fish, with commas between
        known = {cell: text.casefold() in map(str.strip, first.casefold().split(",")) for cell, text in texts.items()}
    elif None in known.values():
        ordered = sorted(texts, key=lambda cell: stages[cell] or 0)
        staged = None not in stages.values()
        answers = [in_unit("maturity", texts[cell]) for cell in ordered[staged:][:8]]
        code = "survey_which_stage" if staged else "survey_which_mature"
        values.context.ask(code, *answers, not_needed(column.name), column=column, stages=[texts[c] for c in ordered])
        return None
    values.read["maturity"] = column
    mature = column.each(lambda cell: math.nan if is_missing(cell) else known.get(cell, math.nan))
    return None if np.isnan(mature).all() else mature


def _stage(text: str) -> float | None:
    """The number of a stage such as "3", "III", "IIIa" or "Stage 3"."""
    for word in words(text):
        core = word.rstrip("abc")
        if (number := rough_number(core)) is not None:
            return number
        if core in ROMAN[1:]:
            return ROMAN.index(core)
    return None
