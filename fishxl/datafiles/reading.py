"""Reading files from end to end: open, find the table, give its columns meaning, reshape, tidy."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import NamedTuple, TypeVar

import pandas as pd

from fishxl.datafiles.context import Context
from fishxl.datafiles.finding import find_headers
from fishxl.datafiles.finding.body import read_table
from fishxl.datafiles.guess import TableGuess
from fishxl.datafiles.guessing.record import record_columns, report
from fishxl.datafiles.meaning.stated import check_options
from fishxl.datafiles.opening import open_sheets
from fishxl.datafiles.remarks import say
from fishxl.datafiles.reshaping import joining, reshape
from fishxl.datafiles.reshaping.selecting import select_rows, with_years, without_duplicates
from fishxl.datafiles.reshaping.stacking import constant, stack
from fishxl.datafiles.table import Table
from fishxl.datafiles.tidying.ponds import PondSamples, pond_samples
from fishxl.datafiles.tidying.stocks import Frames, dated_lengths, stock_frames
from fishxl.datafiles.tidying.trials import TrialTables, trial_tables
from fishxl.datafiles.tidying.values import Values

Tidy = TypeVar("Tidy")
_KINDS = {"age": "age", "length": "length", "lower": "length", "weight": "weight", "catch": "catch", "retained": "mesh"}


class _Found(NamedTuple):
    path: Path
    sheet: str
    name: str  # tells it from the other tables, if there are any
    table: Table

    @property
    def source(self) -> str:
        return say("file_and_sheet", path=str(self.path), sheet=self.sheet) if self.sheet else str(self.path)


def read_ponds(paths: Sequence[Path], context: Context) -> PondSamples:
    """Several files or sheets make one log."""
    return _tidy([_farm_tables(paths, context)], pond_samples, context)[0]


def read_trial(paths: Sequence[Path], context: Context) -> TrialTables:
    return _tidy([_farm_tables(paths, context)], trial_tables, context)[0]


def read_lengths(paths: Sequence[Path], context: Context) -> pd.DataFrame:
    """A length and a date on each row, with a catch unless the rows are single fish."""
    return _tidy([_reshaped(list(_find(paths, context)), context)], dated_lengths, context)[0]


def read_stock(paths: Sequence[Path], context: Context) -> Frames:
    """Each file or sheet may hold another kind of table."""
    kinds = defaultdict(list)
    for found in _reshaped(list(_find(paths, context)), context):
        kinds[frozenset(_KINDS[field] for field in _KINDS if found.table.holding(field))].append(found)
    frames: Frames = {}
    for tidy in _tidy(list(kinds.values()), stock_frames, context):
        for kind, frame in tidy.items():
            if kind in frames and kind != "fish":
                raise context.refusal("file_kind_twice", kind=kind.replace("_", " "))
            if kind in frames:
                context.ask("file_fish_twice")
            frames[kind] = pd.concat([frames[kind], frame], ignore_index=True) if kind in frames else frame
    return frames


def _find(paths: Sequence[Path], context: Context) -> Iterator[_Found]:
    context.record(paths=tuple(str(path.resolve()) for path in paths))
    check_options(context)
    for path in paths:
        context.source = path.name if len(paths) > 1 else ""
        with context.naming(str(path)):
            headers = find_headers(open_sheets(path, context), context)
        for header in headers:
            sheet = header.sheet.name
            name = " ".join([path.stem] * (len(paths) > 1) + [sheet] * (len(headers) > 1))
            context.source = name
            where = TableGuess(name, str(path), sheet, header.sheet.delimiter, header.row.line)
            context.record(tables=(*context.guess.tables, where))
            with context.naming(say("file_and_sheet", path=str(path), sheet=sheet) if sheet else str(path)):
                table = read_table(header, name, context)
            yield _Found(path, sheet, name, table)


def _reshaped(tables: list[_Found], context: Context) -> list[_Found]:
    done = []
    for found in tables:
        context.source = found.name
        with context.naming(found.source), record_columns(found.table, context):
            done.append(found._replace(table=reshape(found.table, context)))
    return done


def _farm_tables(paths: Sequence[Path], context: Context) -> list[_Found]:
    """A table with a row for each pond is joined to the first that has weights. The others will be stacked."""
    tables = sorted(_find(paths, context), key=lambda found: not joining.is_weighed(found.table))
    main, *others = (
        found._replace(table=joining.with_ponds_known(found.table, [each.table for each in tables])) for found in tables
    )
    apart = []
    for other in others:
        context.source = other.name
        if joined := joining.join(main.table, other.table, context):
            main = main._replace(table=joined)
        else:
            apart.append(other)
    return _reshaped([main, *apart], context)


def _tidy(groups: list[list[_Found]], tidy: Callable[[Values], Tidy], context: Context) -> list[Tidy]:
    """All rows are selected first, so that a mistyped option is pointed out before what follows from it."""
    whole, tables, results = [], [], []
    for group in groups:
        with _speaking_of(group, len(groups) > 1, context):
            whole.append(table := with_years(_stacked(group, context), context))
            with record_columns(table, context):
                tables.append(select_rows(without_duplicates(table, context), context))
    _refuse_unused_options(tables, context)
    for group, every, table in zip(groups, whole, tables, strict=True):
        values = Values(table, context)
        with _speaking_of(group, len(groups) > 1, context), record_columns(every, context, values):
            results.append(tidy(values))
            report(values)
    context.source = ""
    return results


def _speaking_of(group: list[_Found], among_others: bool, context: Context) -> AbstractContextManager[None]:
    context.source = group[0].name if among_others else ""
    return context.naming(
        ", ".join(dict.fromkeys(str(found.path) for found in group)) if group[1:] else group[0].source
    )


def _stacked(group: list[_Found], context: Context) -> Table:
    """Tables of one kind are parts, such as ponds or dates. Tables of other things, such as feed, are not."""
    if len(group) == 1:
        return group[0].table
    heading = "Sheet" if len({found.path for found in group}) < len(group) else "File"
    alike = not context.farm or all(joining.is_weighed(found.table) for found in group)
    parts = ([constant(found.table, heading, found.name, "part", context)] * alike for found in group)
    return stack([f.table.having([*f.table.columns, *part]) for f, part in zip(group, parts, strict=True)], context)


def _refuse_unused_options(tables: list[Table], context: Context) -> None:
    given = context.given
    columns = [text for text in given.column if text.partition("=")[2].strip()]
    for option, texts in ("column", columns), ("where", given.where), ("pool", given.pool), ("unit", given.unit):
        if unused := [text for text in texts if text not in context.used]:
            headings = list(dict.fromkeys(column.name for table in tables for column in table.columns))
            raise context.refusal(
                "option_fits_no_heading",
                option=option,
                text=unused[0],
                headings=", ".join(f'"{h}"' for h in headings[:30]),
            )
