"""A row for each pond or fish, with its weighings across: "Day_56_total", "Final weight", or bare dates."""

from collections import defaultdict
from dataclasses import replace
from itertools import chain

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.marks import FIRST, LAST, Mark
from fishxl.datafiles.meaning.offers import candidates, offer_columns
from fishxl.datafiles.meaning.stated import made_column
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in, spelling
from fishxl.datafiles.remarks import Unreadable, read_as
from fishxl.datafiles.reshaping.stacking import as_values, constant, melt, note_across
from fishxl.datafiles.sheets import rough_number
from fishxl.datafiles.table import Column, Table

Groups = dict[Mark, list[Column]]

# In a row that holds a whole crop, stocking and harvest are the two samples.
_ENDS = {
    "stocked": ("number", FIRST),
    "stocked_weight": ("mean_weight", FIRST),
    "harvested": ("number", LAST),
    "harvest_weight": ("mean_weight", LAST),
    "harvest_biomass": ("biomass", LAST),
}
_AT_THE_END = "feed", "total_feed", "deaths", "total_deaths", "percent_dead", "survival"
_UNMARKED = Mark("date", "")
_TIME = "Time"


def times_across(table: Table, context: Context) -> Table | None:
    table = _with_ends(_with_other_end(_with_numbered_times(table)))
    groups, plain = _groups(table), _plain_weighings(table)
    weighed = {mark: found for mark in groups if (found := list(filter(_is_weighing, groups[mark])))}
    if list(weighed) == [LAST] and not plain:
        if context.subject == "trial":  # a result for each tank, which needs no start
            return None
        answers = offer_columns("first_weight", table.without(groups[LAST]), context)
        raise Unreadable("layout_no_first_weight", table.header_line, answers=answers, column=weighed[LAST][0])
    if len(weighed) < 2 or (plain and set(weighed) <= {FIRST, LAST} and not _has_a_row_for_each(table)):
        return None
    note_across(list(chain(*weighed.values())), "layout_weighings", context)
    if plain and LAST not in groups and (time := table.holding("date", "day") or _some_date(table)):
        groups[_UNMARKED] = [*plain, *time]  # one more weighing, with a column for its date
    _share_out(groups, table.without(chain(*groups.values())))
    shared = [column for column in table.without(chain(*groups.values())) if not column.holds(*TIMES, *WEIGHINGS)]
    blocks = (
        ([_unmarked(c, context) for c in time], [_unmarked(c, context) for c in groups[mark] if c not in time])
        for mark, time in _times(table, groups, context).items()
    )
    return melt(table, shared + _row_names(table, groups, context), blocks, context)


def _is_weighing(column: Column) -> bool:
    bare = column.mark is not None and not column.meaning.senses and column.mark.kind != "end"
    return column.has_numbers and (bare or not column.meaning.fields.isdisjoint(WEIGHINGS))


def _plain_weighings(table: Table) -> list[Column]:
    return [c for c in table.holding(*WEIGHINGS) if c.has_numbers and min(c.meaning.senses).certainty < Certainty.LOOSE]


def _some_date(table: Table) -> list[Column]:
    return [c for c in table.columns if not c.mark and any(r.field == "date" for r in c.meaning.senses)][:1]


def _has_a_row_for_each(table: Table) -> bool:
    ponds = table.holding("pond")
    return bool(ponds) and len(ponds[0].distinct) == len(table.lines)


def _with_numbered_times(table: Table) -> Table:
    """With no column of times, "W0", "W28", "W56" are weighings in turn. Otherwise they are single fish."""
    numbered = [c for c in table.columns if c.mark and c.mark.kind == "index" and rough_number(c.mark.text) is not None]
    texts = list(dict.fromkeys(column.mark.text for column in numbered if column.mark and _is_weighing(column)))
    dated = table.holding(*TIMES) and not (len(texts) == 2 and _has_a_row_for_each(table))
    if len(texts) < 2 or dated:
        return table
    ends = dict(zip(texts, (FIRST, LAST), strict=True)) if texts in (["1", "2"], ["0", "1"]) else {}
    marks = {c: ends.get(c.mark.text) or Mark("elapsed", c.mark.text) for c in numbered if c.mark}
    return table.having(
        replace(c, meaning=c.meaning._replace(mark=marks[c])) if c in marks else c for c in table.columns
    )


def _with_other_end(table: Table) -> Table:
    """Beside a "Final weight", in a row for each pond, a plain "Weight" is the first."""
    ends = {column.mark for column in table.columns if column.mark in (FIRST, LAST) and _is_weighing(column)}
    plain = _plain_weighings(table)
    if len(ends) != 1 or len(plain) != 1 or len(table.lines) < 2 or not _has_a_row_for_each(table):
        return table
    other = plain[0].meaning._replace(mark=FIRST if LAST in ends else LAST)
    return table.having(replace(column, meaning=other) if column is plain[0] else column for column in table.columns)


def _with_ends(table: Table) -> Table:
    if _plain_weighings(table) or (table.holding(*WEIGHINGS) and table.holding("date")):
        return table
    columns = []
    for column in table.columns:
        sense = min(column.meaning.senses, default=None)
        if sense and not column.mark and sense.field in _ENDS:
            field, end = _ENDS[sense.field]
            column = column.read_as(field, sense.certainty, end)
        columns.append(column)
    ended = table.having(columns)
    return ended if any(column.mark == LAST and _is_weighing(column) for column in columns) else table


def _groups(table: Table) -> Groups:
    """The columns of each time, from the first to the last."""
    groups: Groups = defaultdict(list)
    for column in table.columns:
        if column.mark and column.mark.kind not in ("index", "sex") and (column.meaning.senses or _is_weighing(column)):
            groups[column.mark].append(column)
    if len(timed := [mark for mark in groups if mark.kind != "end" and any(map(_is_weighing, groups[mark]))]) > 1:
        for end, at in (FIRST, 0), (LAST, -1):
            if end in groups and not any(map(_is_weighing, groups[end])):
                groups[timed[at]] += [column for column in groups.pop(end) if not column.meaning.fields & set(TIMES)]
    return {mark: groups[mark] for mark in sorted(groups, key=lambda mark: (mark != FIRST) + (mark == LAST))}


def _share_out(groups: Groups, columns: list[Column]) -> None:
    """Give the first sample the fish that were stocked, and the last the totals of the period."""
    first, *_, last = groups.values()
    counted, recounted = (any("number" in column.meaning.fields for column in end) for end in (first, last))
    for column in columns:
        if column.holds(*_AT_THE_END) and column.has_numbers:
            last.append(column)
        elif column.holds("number", "stocked"):
            sure = min(column.meaning.senses).certainty < Certainty.LOOSE or (recounted and not counted)
            (last if counted or "alive" in ideas_in(column.heading) else first).extend([column] * sure)


def _times(table: Table, groups: Groups, context: Context) -> dict[Mark, list[Column]]:
    """The column that dates each group: its own, its mark, or for the last the length of the period."""
    ends = [mark for mark in groups if mark.kind == "end"]
    own = {mark: {f: c for c in reversed(groups[mark]) for f in c.meaning.fields & set(TIMES)} for mark in groups}
    own[_UNMARKED] = {"date": groups[_UNMARKED][-1]} if _UNMARKED in groups else {}
    if FIRST in own and (start := table.holding("date")):
        own[FIRST].setdefault("date", start[0])
    calendar = all("date" in own[mark] for mark in ends) and not any(mark.kind == "elapsed" for mark in groups)
    period = sorted(table.holding("day", "week", "month"), key=lambda column: min(column.meaning.senses))
    times = {}
    for mark in groups:
        if mark == _UNMARKED or (mark in ends and calendar):
            times[mark] = [own[mark]["date"]]
        elif mark not in ends:
            field = "day" if mark.kind == "elapsed" else mark.kind
            certainty = Certainty.LOOSE if mark.text.isdigit() and field == "day" else Certainty.SURE
            times[mark] = [constant(table, _TIME, mark.text, field, context, certainty)]
        else:
            elapsed = [own[mark][field] for field in ("day", "week", "month") if field in own[mark]]
            times[mark] = (elapsed or (period if mark == LAST else []))[:1]
    if LAST in times and not times[LAST]:
        context.ask("layout_no_days", *offer_columns("last_day", table.columns, context))
        return {mark: [constant(table, _TIME, float(at), "order", context)] for at, mark in enumerate(groups)}
    if FIRST in times and not times[FIRST]:
        like = next(columns[0] for columns in times.values() if columns)
        first = spelling(next(column for column in groups[FIRST] if _is_weighing(column)).heading)
        likely = candidates("day", table.without(chain(*groups.values())), context)
        likely = [column for column in likely if first in spelling(column.heading) or "day" in ideas_in(column.heading)]
        if answers := [read_as("first_day", column.name) for column in likely[:2]]:
            context.ask("layout_first_on_day_0", *answers)
        times[FIRST] = [
            replace(like, cells=[0.0] * len(table.lines), sources=(), meaning=like.meaning._replace(mark=None))
        ]
    return times


def _unmarked(column: Column, context: Context) -> Column:
    if not column.meaning.senses:
        return as_values(column, "weight", context, Certainty.LOOSE)
    end = column.mark.text if column.mark and column.mark.kind == "end" else ""
    sources = tuple(source._replace(end=end) for source in column.sources)
    return replace(column, meaning=column.meaning._replace(mark=None), sources=sources)


def _row_names(table: Table, groups: Groups, context: Context) -> list[Column]:
    """Rows with their own numbers of fish are ponds, though nothing names them."""
    counted = any("number" in column.meaning.fields for columns in groups.values() for column in columns)
    apart = table.holding("pond", "replicate", *["species"] * (context.subject == "pond"))
    if apart or len(table.lines) < 2 or not (counted or (context.subject != "pond" and not table.holding("tag"))):
        return []
    answers = [read_as("pond", c.name) for c in table.columns if not c.meaning.senses and not c.has_numbers]
    (context.note if counted else context.ask)("layout_rows_are_ponds", *answers[:3], read_as("pond", "Row"))
    return [made_column("Row", [f"Row {line}" for line in table.lines], "pond", context)]
