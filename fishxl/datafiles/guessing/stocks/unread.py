"""A survey's columns that are not known. Each is a question, unless its values show that it changes nothing."""

import numpy as np
import pandas as pd

from fishxl.datafiles.guessing.matching import is_serial
from fishxl.datafiles.meaning.offers import could_hold, few_valued, holds_dates
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.vocabulary import is_bystander
from fishxl.datafiles.remarks import Answer, not_needed, only_rows, read_as
from fishxl.datafiles.table import Column
from fishxl.datafiles.tidying.values import Values

_FEWEST_SIZES = 12  # distinct values of a measurement. With fewer it may be a factor for each grade
_WITH_SIZE = 0.7  # a measurement's rank correlation with the fish's length or age
_ROWS_FOR_A_FISH = 1.02, 10  # on average, under a tag that repeats. With more it names a haul


def ask_about_unread(values: Values) -> None:
    """Numbers may count the fish, raise a sample or code a species. Names that repeat may be tags."""
    context = values.context
    unknown = [
        column
        for column in values.spare()
        if not (column.meaning.fields or column.made or is_bystander(column.heading) or holds_dates(column))
        if len(column.distinct) > 1 and not is_serial(column)
    ]
    for column in unknown:
        if not column.is_numeric and not values.has("tag", "catch") and _may_be_tags(column):
            context.ask("survey_may_be_tags", read_as("tag", column.name), not_needed(column.name), column=column)
    numbers = [c for c in unknown if c.is_numeric and not _numbers_the_rows(c, values) and not _measures(c, values)]
    if numbers:
        headings = [column.name for column in numbers]
        answers = *_meanings(numbers[0], values), not_needed(*headings)
        context.ask("survey_unknown_numbers", *answers, column=numbers[0], headings=headings)


def _may_be_tags(column: Column) -> bool:
    least, most = _ROWS_FOR_A_FISH
    many = len(column.distinct) > _FEWEST_SIZES and column.filled.all()
    return bool(many and least < len(column.cells) / len(column.distinct) < most)


def _numbers_the_rows(column: Column, values: Values) -> bool:
    """Beside single fish, whole numbers that never repeat. Classes may well have counts that never do."""
    unique = len(column.distinct) == len(column.cells) > _FEWEST_SIZES
    return unique and column.is_whole and not values.has("catch")


def _measures(column: Column, values: Values) -> bool:
    """Whether it is another measurement of the fish, such as the size of a scale."""
    sizes = [values.column(name).rough for name in ("length", "age") if values.has(name)]
    if values.has("catch") or len(column.distinct) < _FEWEST_SIZES or not sizes:
        return False
    ranks = pd.DataFrame(np.column_stack([column.rough, *sizes])).corr("spearman")
    return bool((ranks.iloc[0, 1:] > _WITH_SIZE).any())


def _meanings(column: Column, values: Values) -> list[Answer]:
    possible = {"catch": column.is_whole, "raising": column.numbers.min() >= 1, "tag": _may_be_tags(column)}
    fields = [
        field
        for field, fits in possible.items()
        if fits and not values.has(field) and not is_refused(field, values.context)
        if could_hold(field, column, values.context)
    ]
    groups = only_rows(column.name, column.labels, 3) if few_valued([column]) else []
    return [*(read_as(field, column.name) for field in fields), *groups]
