"""Layouts of farm logs with ponds, species or single fish across the page."""

import re
from collections import defaultdict
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.headings import Meaning
from fishxl.datafiles.meaning.stated import meaning_of
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in
from fishxl.datafiles.remarks import read_as
from fishxl.datafiles.reshaping.stacking import as_values, constant, melt, note_across
from fishxl.datafiles.table import Column, Table

_GROUP = "Group"


def groups_across(table: Table, context: Context) -> Table | None:
    """Each pond or species has its own columns: "Pond A", "Pond B", or "Rohu number", "Rohu weight"."""
    if any(min(column.meaning.senses).certainty < Certainty.LOOSE for column in table.holding(*WEIGHINGS)):
        return None
    groups: dict[str, list[Column]] = defaultdict(list)
    taken = []
    for column in table.columns:
        if column.has_numbers and not column.meaning.ignored and (parts := _group_and_measure(column, context)):
            groups[parts[0]].append(parts[1])
            taken.append(column)
    ponds = all("pond" in ideas_in(name) for name in groups)
    weighed = all(any(c.meaning.fields & set(WEIGHINGS) for c in columns) for columns in groups.values())
    if len(groups) < 2 or not weighed or not (ponds or min(map(len, groups.values())) > 1):
        return None
    field = "species" if not ponds and (context.subject == "pond" or table.holding("pond")) else "pond"
    other = "pond" if field == "species" else "species"
    context.note("layout_groups_across", read_as(other, _GROUP), names=list(groups), field=field)
    blocks = (([constant(table, _GROUP, name, field, context)], columns) for name, columns in groups.items())
    return melt(table, table.without(taken), blocks, context)


def _group_and_measure(column: Column, context: Context) -> tuple[str, Column] | None:
    """Part a heading into a name, of one or two words at either end, and what is measured."""
    named_pond = "pond" in ideas_in(column.heading)
    numbered = column.mark is not None and column.mark.kind == "index"
    lettered = re.search(r"(?i)\w{3} [a-z]\b", column.heading)
    if column.meaning.fields and not (named_pond and (numbered or lettered)):
        return None
    parts = re.findall(r"\([^)]*\)|[^\s_:(–-]+", column.heading)
    unit = [parts.pop()] if parts and parts[-1].startswith("(") else []
    for size in (2, 1) if named_pond else (1, 2):
        for name, rest in (parts[:size], parts[size:]), (parts[-size:], parts[:-size]):
            heading = " ".join(rest + unit)
            meaning = meaning_of(heading, context)
            if rest and meaning.fields - {"pond"} and named_pond == ("pond" in ideas_in(" ".join(name))):
                return " ".join(name), replace(column, name=heading, heading=heading, meaning=meaning)
    if named_pond and len(parts) <= 2 and not ideas_in(column.heading) & {"other", "factor"}:
        bare = replace(column, meaning=meaning_of(f"weight {''.join(unit)}", context))
        return " ".join(parts), as_values(bare, "weight", context, Certainty.LOOSE)
    return None


def fish_across(table: Table, context: Context) -> Table | None:
    """The fish of one sample stand in a row: under "W1", "W2", under "Fish 1", or under one heading."""
    columns = _numbered_fish(table) or _under_one_heading(table)
    if len(columns) < 2 or not table.holding(*TIMES, "order"):
        return None
    note_across(columns, "layout_single_weights", context)
    weights = (c if "weight" in c.meaning.fields else replace(c, meaning=Meaning()) for c in columns)
    return melt(table, table.without(columns), (([], [as_values(c, "weight", context)]) for c in weights), context)


def _numbered_fish(table: Table) -> list[Column]:
    if table.holding("weight"):
        return []
    numbered = [column for column in table.columns if column.mark and column.mark.kind == "index"]
    weights = [column for column in numbered if "weight" in column.meaning.fields]
    if weights or (table.holding(*WEIGHINGS) and len(numbered) < 3):
        return weights
    return [column for column in numbered if ideas_in(column.heading) <= {"fish", "sample", "no"}]


def _under_one_heading(table: Table) -> list[Column]:
    weights = table.holding("weight")
    if not weights:
        return []
    if len(stated := [column for column in weights if min(column.meaning.senses).certainty == Certainty.STATED]) > 1:
        return stated
    run = [weights[0]]
    for column in table.columns[table.columns.index(weights[0]) + 1 :]:
        if column.heading not in ("", weights[0].heading) or not column.has_numbers or column.meaning.ignored:
            break
        run.append(column)
    return run if len(run) > 2 else []
