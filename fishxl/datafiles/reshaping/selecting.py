"""--where and --pool: which rows are wanted, and which groups may be mixed."""

import re
from collections import defaultdict

import numpy as np

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.stated import fits, made_column
from fishxl.datafiles.meaning.vocabulary import spelling
from fishxl.datafiles.remarks import Unreadable, only_rows, pasteable
from fishxl.datafiles.sheets import Cell, as_text, plain, rough_number
from fishxl.datafiles.table import Column, Table, keys_of


def select_rows(table: Table, context: Context) -> Table:
    """Values given for one heading are alternatives. Conditions on different headings must all hold."""
    context.used.update(name for name in context.options.pool if _called(table, name))
    kept = np.ones(len(table.lines), bool)
    for column, values in wanted_values(table, context).items():
        keys = column.each(_key, object)
        for value in values:
            if _key(value) not in set(keys[kept]):
                known = column.take(np.flatnonzero(kept).tolist()).labels
                answers = only_rows(column.name, known)
                raise Unreadable("file_no_such_rows", answers=answers, column=column, value=value, values=known)
        kept &= np.fromiter(map({*map(_key, values)}.__contains__, keys), bool, keys.size)
        context.note("file_rows_kept", column=column, count=int(kept.sum()), values=values)
    return table if kept.all() else table.take(np.flatnonzero(kept).tolist())


def without_duplicates(table: Table, context: Context) -> Table:
    """Two fish may be alike. So a row that comes twice counts once only where each other row is the only one of its
    date, class or tag.
    """
    keys = table.holding(*TIMES, "tag", "pond", "species", "treatment", "replicate", "crop", "part", "site", "sex")
    if not context.farm:
        keys = keys + table.holding("age", "length", "lower") if table.holding("catch", "tag") else []
    if not keys or not table.holding(*(TIMES if context.farm else ("catch",)), "tag"):
        return table
    alike = keys_of(*(column.index for column in keys))
    if alike.max() + 1 == alike.size:
        return table
    first = np.unique(keys_of(alike, *(column.index for column in table.columns)), return_index=True)[1]
    if first.size != alike.max() + 1 or 2 * first.size <= alike.size - (alike.size % first.size == 0):
        return table
    twice = np.setdiff1d(np.arange(alike.size), first).tolist()
    gone = set(context.leave_out("row_duplicate", [table.row(row) for row in twice]))
    return table.take(sorted([*first.tolist(), *(row for row in twice if table.lines[row] not in gone)]))


def wanted_values(table: Table, context: Context) -> dict[Column, list[str]]:
    wanted = defaultdict(list)
    for option in context.options.where:
        name, _, value = option.partition("=")
        if column := _called(table, name):
            wanted[column].append(value)
            context.used.add(option)
    return wanted


def is_pooled(column: Column, table: Table, context: Context) -> bool:
    return any(_called(table, name) is column for name in context.options.pool)


def _called(table: Table, name: str) -> Column | None:
    """By its heading, or else by the field that it holds."""
    by_heading = (c for c in table.columns if any(fits(name, each, c.place) for each in c.names))
    by_field = (column for column in table.columns if spelling(name) in map(spelling, column.meaning.fields))
    return next(by_heading, next(by_field, None))


def with_years(table: Table, context: Context) -> Table:
    """A survey's dates give it a column of years to select by."""
    dates = table.holding("date")
    if context.subject != "stock" or not dates or table.holding("year"):
        return table
    years = dates[0].each(_year, object).tolist()
    return table.having([*table.columns, made_column("year", years, "year", context)]) if any(years) else table


def _year(cell: Cell) -> str:
    if found := re.search(r"(?<!\d)(?:19|20)\d\d(?!\d)|^(?:19|20)\d\d(?=\d{4}$)", str(cell)):
        return found[0]
    found = re.search(r"(?<=\w[-/.])\d\d$", str(cell))
    return f"{19 + (found[0] < '69')}{found[0]}" if found else ""


def _key(cell: Cell) -> str | float:
    number = rough_number(cell.strip() if isinstance(cell, str) else cell)
    return plain(pasteable(as_text(cell))).casefold() if number is None else number
