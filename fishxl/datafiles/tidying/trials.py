"""From a trial's table to its samples, if it is a log, and to the measures of each pond or fish."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishxl.datafiles.guessing.matching import is_serial
from fishxl.datafiles.guessing.ponds.design import find_factors
from fishxl.datafiles.guessing.ponds.unread import ask_about_amounts
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.offers import MOST_GROUPS
from fishxl.datafiles.meaning.stated import made_column
from fishxl.datafiles.meaning.vocabulary import Certainty, is_bystander
from fishxl.datafiles.remarks import Unreadable, not_needed, only_rows, pool, read_as
from fishxl.datafiles.reshaping.selecting import is_pooled
from fishxl.datafiles.table import Column, is_fixed_by
from fishxl.datafiles.tidying.cells import Cells
from fishxl.datafiles.tidying.numbers import read_numbers
from fishxl.datafiles.tidying.ponds import read_log, samples_of
from fishxl.datafiles.tidying.ponds.names import offer_groups, read_names, use_parts
from fishxl.datafiles.tidying.times import find_times, read_times
from fishxl.datafiles.tidying.values import Values

_LABELS = ["pond", "treatment", "second", "block"]
_NO_MEASURE = *TIMES, *_LABELS, "order", "tag", "replicate", "crop", "species", "sex", "part", "area", "depth", "volume"
_FEWEST_LIKE_FISH = 13  # rows of one treatment. Trials with more ponds than this are rare


class TrialTables(NamedTuple):
    """Either table may be empty. ``factors`` are the headings of the treatment and the second factor, if it has two."""

    samples: pd.DataFrame
    measures: pd.DataFrame
    factors: tuple[str, str]


def trial_tables(values: Values) -> TrialTables:
    use_parts(values)
    find_times(values)
    find_factors(values)
    if values.has(*TIMES, "order") and values.has(*WEIGHINGS):
        log = read_log(values)
        samples, measures = samples_of(log).samples, _measures(values, log.rows, logged=True)
        ask_about_amounts(log)
    else:
        samples, measures = pd.DataFrame(), _measures(values, _rows(values), logged=False)
        if not values.measures:
            raise Unreadable("trial_file_no_measures", values.table.header_line)
    two = values.has("second")
    return TrialTables(
        samples, measures, (values.column("treatment").name, values.column("second").name) if two else ("", "")
    )


def _rows(values: Values) -> pd.DataFrame:
    """The pond of each row of a table that is no log."""
    context, table = values.context, values.table
    if values.has("treatment") and not values.has("pond", "replicate", "block"):
        many = np.bincount(values.column("treatment").index).max() >= _FEWEST_LIKE_FISH
        answers = offer_groups("pond", values)
        context.remark(many or answers, "trial_file_rows_are_ponds", *answers)
        values.give("pond", made_column("Row", [f"Row {line}" for line in table.lines], "pond", context))
        rows = read_names(values)
        del values.read["pond"], values.matches["pond"]
    else:
        rows = read_names(values)
    times = read_times(values) if values.has(*TIMES) else None
    rows["day"] = np.nan_to_num(times.days) if times else 0
    ponds = rows.groupby(_LABELS, dropna=False).ngroup().to_numpy()
    for column in values.unread():
        splits = (
            1 < len(column.distinct) <= MOST_GROUPS and not is_fixed_by(column.index, ponds) and column.filled.all()
        )
        if (
            splits
            and _is_in_every_pond(column, ponds)
            and not (column.meaning.ignored or is_pooled(column, table, context))
        ):
            answers = [*only_rows(column.name, column.labels), pool(column.name)]
            context.ask("trial_file_rows_averaged", *answers, column=column, names=column.labels)
    return rows


def _is_in_every_pond(column: Column, ponds: np.ndarray) -> bool:
    """As the times of a log are, or the parts of a fish. A fish's number is too, but has one row in each."""
    table = pd.crosstab(ponds, column.index).to_numpy()
    numbers_fish = (
        column.is_whole
        and table.max() == 1
        and column.numbers.min() == 1
        and (np.diff(np.unique(column.numbers)) == 1).all()
    )
    known = column.holds("sex", "tag") or is_bystander(column.heading) or column.certainty == Certainty.STATED
    return bool(
        (table > 0).mean() > 0.9 and not known and (not numbers_fish or not column.ideas & {"fish", "no", "id"})
    )


def _is_measure(column: Column, values: Values, logged: bool) -> bool:
    if "measure" in column.meaning.fields:
        return True
    if not column.is_numeric or column.meaning.ignored or column.made or len(column.distinct) < 2 or not column.heading:
        return False
    if column.holds(*_NO_MEASURE) and (column.certainty < Certainty.LOOSE or values.field_of(column, so_far=True)):
        return False
    if is_serial(column) or column.ideas & {"id", "tag"}:
        return False
    # In a log, other whole numbers may count fish, and so they are a question.
    named = (
        column.holds("length", "survival")
        or is_bystander(column.heading)
        or column.ideas & {"length", "other", "percent", "rate"}
    )
    return not logged or bool(named) or not (column.meaning.fields or column.is_whole)


def _measures(values: Values, rows: pd.DataFrame, logged: bool) -> pd.DataFrame:
    """Of a measure that was taken on several dates, each pond's last values."""
    context, table = values.context, values.table
    values.measures += [column for column in values.unread() if _is_measure(column, values, logged)]
    ponds, found = rows.groupby(_LABELS, dropna=False).ngroup(), {}
    for column in values.measures:
        cells = Cells("measure", column, table.lines, column.cells)
        cells.refuse_errors()
        numbers = pd.Series(read_numbers(cells, table.delimiter, set, context))
        days = rows["day"].where(numbers.notna())
        last = days == days.groupby(ponds).transform("max")
        if (
            not is_fixed_by(numbers[days.notna()].to_numpy(), ponds[days.notna()].to_numpy())
            and not last[days.notna()].all()
        ):
            context.remark(
                not logged,
                "trial_file_last_values",
                not_needed(column.name),
                read_as("measure", column.name),
                column=column,
            )
        found[column.sources[-1].name if column.sources[-1].end else column.name] = numbers.where(last)
    if not found:
        return pd.DataFrame()
    frame = pd.concat([rows[_LABELS], pd.DataFrame(found)], axis=1).dropna(how="all", subset=list(found))
    return frame.reset_index(drop=True)
