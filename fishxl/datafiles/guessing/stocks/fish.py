"""Rows of single fish that are not each one more fish: a tag that repeats, and a blank where the length belongs."""

import numpy as np

from fishxl.datafiles.guessing.matching import is_serial
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.remarks import Unreadable, line_list, not_needed, read_as
from fishxl.datafiles.table import Flags, is_fixed_by, keys_of
from fishxl.datafiles.tidying.values import Values

_MOST_ROWS = 30  # for one fish, on average. With more the column names something else, such as a haul
_FEW_REPEATS = 0.02


def first_rows(values: Values) -> Flags:
    """Each fish's first row, where it has one for each ring or each reader. Other repeats are a question."""
    every = np.ones(len(values.table.lines), bool)
    if not values.has("tag") or not (tags := values.column("tag")).filled.all() or is_serial(tags):
        return every
    fish = keys_of(tags.index, *(c.index for c in values.table.holding(*TIMES, "site", "part", "species")))
    first = np.unique(fish, return_index=True)[1]
    if not _FEW_REPEATS < 1 - first.size / fish.size < 1 - 1 / _MOST_ROWS or "sample" in tags.ideas:
        return every
    measured = [values.column(name) for name in ("age", "length", "weight") if name in values.read]
    if not all(is_fixed_by(column.index, fish) for column in measured):
        values.context.ask("survey_tag_repeats", not_needed(tags.name), column=tags)
        return every
    values.cells("tag")
    values.context.note("survey_fish_once", not_needed(tags.name), column=tags, count=first.size)
    return np.isin(np.arange(fish.size), first)


def ask_about_blanks(values: Values, dropped: Flags, unmeasured: Flags) -> None:
    """Fish that are left out, or that have their length in another column, may differ from the rest."""
    if not values.has("length") or values.column("length").made:  # columns of unequal length end in blanks
        return
    column = values.column("length")
    others = [
        c
        for c in values.table.holding("length")
        if c.name != column.name and (c.numbers.size and c.filled[unmeasured].any())
    ]
    if others or np.any(dropped):
        rows = unmeasured & others[0].filled if others else np.asarray(dropped)
        answers = (read_as("length", other.name) for other in others)
        facts = {"count": int(rows.sum()), "of": rows.size, "lines": line_list(values.lines(rows))}
        values.context.ask("survey_blank_lengths", *answers, column=column, **facts)


def weight_if_usable(values: Values) -> bool:
    """Lengths need no weights, so a column of them that cannot be read does not stop the import."""
    if values.has("weight"):
        try:
            values.numbers("weight")
        except Unreadable:
            values.context.note("survey_weights_unread", column=values.column("weight"))
            values.move("weight", None)
    return values.has("weight")
