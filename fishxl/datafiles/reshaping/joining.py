"""Farm tables that hold different things about the same ponds, such as weights in one and feed in another."""

from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.vocabulary import spelling
from fishxl.datafiles.sheets import as_text, is_words
from fishxl.datafiles.table import Column, Table

_KEYS = "pond", "crop", "species", "replicate", "treatment"
Key = tuple[str, ...]


def is_weighed(table: Table) -> bool:
    return any(
        column.meaning.fields & set(WEIGHINGS) or (column.mark and column.mark.kind in ("date", "elapsed"))
        for column in table.columns
    )


def with_ponds_known(table: Table, others: list[Table]) -> Table:
    """A column under a strange heading names the ponds if it has another table's names for them."""
    known = {label.casefold() for other in others for column in other.holding("pond") for label in column.labels}
    for column in [] if table.holding("pond") else table.columns:
        named = len(column.labels) > 1 and all(map(is_words, column.distinct)) and not column.meaning.senses
        if named and not column.meaning.ignored and known.issuperset(map(str.casefold, column.labels)):
            return table.replacing({column: column.read_as("pond")})
    return table


def join(main: Table, other: Table, context: Context) -> Table | None:
    """``main`` with the columns of a table that has one row for each of its ponds, if ``other`` is such a one."""
    pairs = _shared_keys(main, other)
    ours, theirs = (_keys([pair[side] for pair in pairs]) for side in (0, 1))
    if ours == theirs:  # the rows match one for one, even if a name repeats
        ours = theirs = [(*key, str(row)) for row, key in enumerate(ours)]
    more = other.without(column for _, column in pairs)
    alike = {(field, column.mark) for column in main.columns for field in column.meaning.fields}
    repeated = [column for column in more if any((field, column.mark) in alike for field in column.meaning.fields)]
    if not pairs or len(set(theirs)) < len(theirs) or any(c.meaning.fields & {*TIMES, *WEIGHINGS} for c in repeated):
        return None
    rows = {key: row for row, key in enumerate(theirs)}
    if not more or rows.keys().isdisjoint(ours):
        return None
    context.note("file_joined", keys=[column.name for column, _ in pairs], columns=[column.name for column in more])
    if alone := [key for key in dict.fromkeys([*ours, *theirs]) if key not in rows or key not in set(ours)]:
        context.ask("file_joined_in_part", column=pairs[0][0], names=[" ".join(key) for key in alone])
    logged = len(set(ours)) < len(ours)
    added = (
        replace(column, cells=[column.cells[rows[key]] if key in rows else "" for key in ours], whole_crop=logged)
        for column in more
        if not (logged and column.holds(*TIMES))
    )
    return main.having([*main.columns, *added])


def _shared_keys(main: Table, other: Table) -> list[tuple[Column, Column]]:
    """By their fields; or else by one heading that both have."""
    pairs = {
        ours[0]: theirs[0]
        for field in _KEYS
        if (ours := main.holding(field)) and (theirs := other.holding(field))
        if field != "treatment" or not (ours[0].holds("feed") and ours[0].has_numbers)
    }
    strange = {spelling(column.heading): column for column in main.columns if column.heading and not column.mark}
    for column in [] if pairs else other.columns:
        if (twin := strange.get(spelling(column.heading))) and not column.meaning.fields - {"tag"}:
            return [(twin, column)]
    return list(pairs.items())


def _keys(columns: list[Column]) -> list[Key]:
    return list(zip(*(column.each(lambda cell: as_text(cell).casefold(), object) for column in columns), strict=True))
