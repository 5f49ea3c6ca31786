"""Columns of counts whose values show them to be something other than their headings suggest."""

import numpy as np

from fishxl.datafiles.guessing.matching import is_serial
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in
from fishxl.datafiles.remarks import (
    read_as,
)
from fishxl.datafiles.tidying.ponds.log import Log


def count_of_each_row(log: Log) -> None:
    """Of two counts, one that changes within a sample belongs to its row: to a cast of the net, or a weight class."""
    values = log.values
    counts = [column for column in values.table.holding("number") if column.is_whole and not is_serial(column)]
    changing = [column for column in counts if log.varies(column.rough).any()]
    if len(counts) != 2 or len(changing) != 1 or not all(column.certainty for column in counts):
        return
    numbers = log.by_sample(changing[0].rough)
    if (numbers.nunique() == numbers.count()).all() and not changing[0].ideas & {
        "of",
        "count",
    }:  # the fish's own numbers
        return
    if values.has("frequency") or (values.has("fish_weighed") and values.column("fish_weighed") not in counts):
        return
    if values.has("fish_weighed"):
        values.move("fish_weighed", None)
    values.give("number", next(column for column in counts if column not in changing), Certainty.SURE)
    values.give("frequency" if values.has("weight") else "fish_weighed", changing[0], Certainty.SURE)


def stocked_is_the_stock(log: Log) -> None:
    """A "Stocked" or "Opening stock" that dwindles from row to row is the fish in the pond, not more stockings."""
    values = log.values
    if not values.has("stocked") or values.certainty("stocked") == Certainty.STATED:
        return
    stocked = log.by_sample(values.numbers("stocked")).first()
    ratios = (stocked / log.by_series(stocked).shift())[~log.first]
    if ratios.between(0.5, 1).all() and (ratios < 1).any():
        column = values.column("stocked")
        log.context.ask("pond_stocked_falls", read_as("stocked", *column.names), column=column)
        values.move(
            "stocked", None if values.has("number") and values.certainty("number") < Certainty.LOOSE else "number"
        )


def number_is_a_tag(log: Log) -> None:
    """Beside single weights, "Fish no." differs from fish to fish."""
    values = log.values
    if not values.has("number") or not values.has("weight") or values.certainty("number") == Certainty.STATED:
        return
    numbers = log.by_sample(values.numbers("number"))
    several, distinct = numbers.count() > 1, numbers.nunique() == numbers.count()
    in_turn = numbers.max() - numbers.min() + 1 == numbers.count()
    tags = distinct & (in_turn | ((numbers.count() > 2) & (values.certainty("number") == Certainty.LOOSE)))
    if several.any() and tags[several].mean() > 0.5:
        values.move("number", None)


def survival_is_a_count(log: Log) -> None:
    values = log.values
    if not values.has("survival") or values.has("number") or values.certainty("survival") == Certainty.STATED:
        return
    if values.unit("survival") or ideas_in(values.column("survival").heading) & {"percent", "rate"}:
        return
    survival = log.by_sample(values.as_written("survival")).first()
    stocked = log.by_sample(values.numbers("stocked")).first()
    if survival.max() > 120 or ((survival == stocked) & (stocked != 100))[log.first].all():
        values.move("survival", "number")
    elif stocked.max() < 100 and 1 < survival.max() <= stocked.max():
        column = values.column("survival")
        log.context.ask("pond_survival_in_percent", read_as("number", *column.names), column=column)


def lone_count(log: Log) -> None:
    """An "n" or a "Count" may be of the pond or of the sample."""
    values = log.values
    if not values.has("number") or values.certainty("number") != Certainty.LOOSE or values.has("fish_weighed"):
        return
    numbers, column = values.numbers("number"), values.column("number")
    first = log.by_sample(numbers).first()[log.first]
    stocked = log.by_sample(values.numbers("stocked")).first()[log.first]
    lone = ideas_in(column.heading) <= {"count", "n", "no"}
    if (first < stocked / 2).all() or (lone and values.has("sample_weight") and not values.has("stocked")):
        log.context.ask("pond_count_of_sample", read_as("number", *column.names), column=column)
        values.move("number", "fish_weighed")
    elif lone and not _exceeds_the_rows(log, numbers):
        log.context.ask("pond_count_of_pond", read_as("fish_weighed", *column.names), column=column)


def _exceeds_the_rows(log: Log, numbers: np.ndarray) -> bool:
    """With a row for each fish, the sample size is plain to see."""
    grouped = log.by_sample(numbers)
    return log.values.has("weight") and bool((grouped.size() > 1).any() and (grouped.max() > grouped.size()).any())
