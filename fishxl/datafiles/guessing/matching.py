"""Giving each field the column that suits it best, by its heading and by what lies under it."""

import re
from itertools import pairwise
from typing import NamedTuple

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import AMOUNTS, OTHER_FORMS, fields
from fishxl.datafiles.meaning.marks import FIRST
from fishxl.datafiles.meaning.offers import MOST_GROUPS, holds_dates, is_names
from fishxl.datafiles.meaning.units import COUNT, FEED, FEED_RATE, Scale
from fishxl.datafiles.meaning.vocabulary import Certainty, Sense, ideas_in, spelling
from fishxl.datafiles.sheets import rough_number
from fishxl.datafiles.table import Column, Table

# Words under these are a mistake to point out. Under any other field they show it to be something else.
_ESSENTIAL = "number", "weight", "mean_weight", "age", "length", "catch", "retained", "escaped"
LOST = {"missing", "escaped"}  # the ideas of fish that left unseen
ASIDE = {*LOST, "cull"}  # and of all those that a log keeps beside its deaths or its harvest
_FEWEST_SERIAL = 4
_OLDEST = 200  # years


class Match(NamedTuple):
    column: Column
    sense: Sense
    rivals: list[tuple[Sense, Column]]  # that no field took, best first
    parts: tuple[tuple[Sense, Column], ...] = ()  # that hold the rest of the amount


def match_columns(table: Table, context: Context) -> dict[str, Match]:
    """The surest pairs are settled first. A treatment may be a column that is read for its amounts too."""
    pairs = [(sense, column) for column in table.columns for sense in _senses(column, context)]
    # A lone "n" counts the pond, and the sample only if something else does that.
    pairs.sort(key=lambda pair: (pair[0].certainty, pair[0].field == "fish_weighed", pair[0].rank))
    chosen: dict[str, tuple[Sense, Column]] = {}
    taken = set()
    for sense, column in pairs:
        if sense.field not in chosen and (column not in taken or sense.field == "treatment"):
            chosen[sense.field] = sense, column
            taken.add(column)
    matches = {
        field: _with_parts(column, sense, [(r, c) for r, c in pairs if r.field == field and c not in taken])
        for field, (sense, column) in chosen.items()
    }
    return {field: match for field, match in matches.items() if _is_whole(match, matches)}


def _is_whole(match: Match, matches: dict[str, Match]) -> bool:
    """Escapes alone are not the deaths. Nor do culls, or one time of day, displace another form of the amount."""
    column, sense, _, parts = match
    if sense.certainty == Certainty.STATED or sense.field not in OTHER_FORMS or not is_part(column):
        return True
    meals = any("meal" in ideas_in(other.heading) for _, other in parts)
    return not ideas_in(column.heading) & LOST and (meals or matches.keys().isdisjoint(OTHER_FORMS[sense.field]))


def _with_parts(column: Column, sense: Sense, others: list[tuple[Sense, Column]]) -> Match:
    """An amount may be split by the time of day, and losses by their cause. A day's total has its meals in it."""
    splits = ASIDE | ({"meal"} if is_part(column) else set())

    def adds(its: Sense, other: Column) -> bool:
        if sense.certainty == Certainty.STATED:
            return its.certainty == Certainty.STATED
        return its.certainty < Certainty.LOOSE and bool(ideas_in(other.heading) & splits)

    parts = tuple(pair for pair in others if sense.field in AMOUNTS and adds(*pair))
    return Match(column, sense, [pair for pair in others if pair not in parts], parts)


def is_part(column: Column) -> bool:
    return bool(ideas_in(column.heading) & {"meal", *ASIDE})


def _senses(column: Column, context: Context) -> list[Sense]:
    senses = [_corrected(sense, column, context.farm) for sense in column.meaning.senses]
    if column.mark == FIRST:  # in a log, "Initial number" is the stocking
        senses = [r._replace(field="stocked") for r in senses if r.field == "number"] or senses
    if column.mark and column.mark.kind == "index" and ideas_in(column.heading) == {"?"}:  # a lone "X" is no age
        return []
    if column.mark:  # a lone "Catch 2019" will do where there is nothing better
        senses = [r if r.field == "stocked" or r.certainty == Certainty.STATED else _demoted(r) for r in senses]
    # A trial may have any number of measures, which it takes for itself.
    return [
        s for s in senses if s.field != "measure" and (s.certainty == Certainty.STATED or _suits(s, column, context))
    ]


def _demoted(sense: Sense) -> Sense:
    return sense._replace(certainty=Certainty.DOUBTFUL, rank=sense.certainty)


def _corrected(sense: Sense, column: Column, farm: bool) -> Sense:
    if sense.field == "deaths" and "%" in "".join(map(str, [column.below, *column.distinct[:5]])):
        return sense._replace(field="percent_dead")
    period = "".join(column.ideas & {"week", "month"}) * bool(re.search(r"(?i)/|\bp[eoa]r\b|ly\b", column.heading))
    rate = sense.unit.replace(" ", "") + period * (sense.unit in FEED.factors)
    if sense.field == "feed" and rate in FEED_RATE.factors and rate not in FEED.factors:
        return sense._replace(field="daily_feed", unit=rate)
    years = sense.field == "year" and not farm and spelling(column.heading).endswith("s")
    if years and max(column.numbers.tolist(), default=0) < _OLDEST:
        return Sense(Certainty.LOOSE, 0, "age")
    if sense.field == "day" and holds_dates(column):
        return Sense(Certainty.SURE, len(Certainty), "date")  # after the columns that are called so
    return sense


def _suits(sense: Sense, column: Column, context: Context) -> bool:
    field, sure = sense.field, sense.certainty < Certainty.LOOSE
    kind = fields(context.farm)[field]
    if not column.distinct:
        return sure and (field in (*_ESSENTIAL, "date") or (field == "pond" and any(column.cells)))
    if field == "treatment" and not sure:
        amounts = column.holds("feed") and column.has_numbers and "ration" not in ideas_in(column.heading)
        few = not column.has_numbers or len(column.distinct) <= MOST_GROUPS
        return few and not amounts and (context.subject == "trial" or ideas_in(column.heading) == {"group"})
    if field == "species" and not sure:
        return is_names(column)
    if not isinstance(kind, Scale):
        return field != "death_date" or column.has_numbers
    if not column.has_numbers:
        return sure and field in _ESSENTIAL
    if not sure and field == "feed" and not sense.unit and "ration" in ideas_in(column.heading):
        return False
    if not sure and field not in ("length", "age") and 2 * len(column.numbers.tolist()) < len(column.distinct):
        return field in _ESSENTIAL and sense.certainty == Certainty.LOOSE
    return not (
        kind is COUNT
        and ideas_in(column.heading) & {"no", "n", "number", "count", "sample", "fish"}
        and is_serial(column)
    )


def is_serial(column: Column) -> bool:
    """Whether it numbers the rows, or the fish of each sample: 1, 2, 3, 1, 2, 3."""
    numbers = [n for cell in column.cells[:2000] if (n := rough_number(cell)) is not None]
    steps = [b - a for a, b in pairwise(numbers)]
    restarts = sum(b == 1 and a > 1 for a, b in pairwise(numbers))
    ones = steps.count(1)
    return len(set(numbers)) >= _FEWEST_SERIAL and ones >= max(restarts, 0.9 * (len(steps) - restarts))
