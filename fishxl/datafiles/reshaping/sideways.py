"""A table on its side, where a column names the measures and each date, age or pond has a column."""

from collections import Counter, defaultdict
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES, fields
from fishxl.datafiles.meaning.stated import made_column, meaning_of, new_column
from fishxl.datafiles.meaning.units import Scale
from fishxl.datafiles.remarks import Line, say
from fishxl.datafiles.sheets import HEADER_COLUMNS, Cell, as_text, column_letters, is_words
from fishxl.datafiles.table import TOP_ROW, Column, Table

_MOST_NAMING = 4  # the columns that may stand before the values


def measures_down(table: Table, context: Context) -> Table | None:
    at = next((at for at, c in enumerate(table.columns[:_MOST_NAMING]) if _names_measures(c, context)), None)
    if at is None:
        return None
    names, measures = table.columns[:at], table.columns[at]
    across = [column for column in table.columns[at + 1 :] if column.has_numbers and not _is_summary(column)]
    across = [column for column in across if not column.meaning.ignored]
    if len(across) < 2 or any(column.meaning.senses and not column.mark for column in across):
        return None
    blocks = _blocks(names, measures)
    headings = list(dict.fromkeys(heading for block in blocks for heading in block))
    if len(headings) > HEADER_COLUMNS:
        return None
    pairs = [(block, column) for block in blocks for column in across]
    columns = [replace(name, cells=[name.cells[min(b.values())] for b, _ in pairs]) for name in names]
    columns.append(_top_row(measures, [column for _, column in pairs], context))
    for heading in headings:
        cells = [column.cells[block[heading]] if heading in block else "" for block, column in pairs]
        columns.append(new_column(heading[0], cells, context))
    context.note("layout_sideways", measures=measures)
    return replace(
        table, sideways=True, columns=columns, lines=[_place(table, block, column) for block, column in pairs]
    )


def _names_measures(column: Column, context: Context) -> bool:
    if not 0 < len(column.distinct) <= HEADER_COLUMNS or 2 * sum(map(is_words, column.distinct)) < len(column.distinct):
        return False
    kinds = fields(context.farm)
    meanings = [meaning_of(label, context) for label in column.labels]
    measures = [m for m in meanings if any(isinstance(kinds[field], Scale) for field in m.fields)]
    weighed = any(not meaning.mark and meaning.fields & {"weight", "mean_weight", "biomass"} for meaning in measures)
    return (weighed or 2 * len(measures) >= len(meanings)) and not column.holds("treatment", "species")


def _is_summary(column: Column) -> bool:
    return column.holds("total_weight", "mean_weight", "catch") and len(column.heading.split()) == 1


def _blocks(names: list[Column], measures: Column) -> list[dict[tuple[str, int], int]]:
    """For each pond, the row of each measure. A blank repeats the measure above, as in a list of weights."""
    blocks: dict[tuple[Cell, ...], dict[tuple[str, int], int]] = defaultdict(dict)
    seen: Counter[tuple[Cell, ...]] = Counter()
    label = ""
    for row, cell in enumerate(measures.cells):
        label, key = as_text(cell) or label, tuple(name.cells[row] for name in names)
        blocks[key][label, seen[*key, label]] = row
        seen[*key, label] += 1
    return list(blocks.values())


def _top_row(corner: Column, across: list[Column], context: Context) -> Column:
    """The old headings as a column. The corner cell may say what they are; or else they show it."""
    cells: list[Cell] = [column.heading for column in across]
    if corner.holds(*TIMES, "age", "length", "pond"):
        return new_column(corner.heading, cells, context, corner.meaning)
    mark = across[0].mark
    if not mark or across[0].meaning.senses:
        field = "pond" if context.farm else "age" if across[0].meaning.fields == {"age"} else "site"
    elif mark.kind in ("date", "year"):
        field = mark.kind
    else:
        field = "day" if context.farm and (mark.kind == "elapsed" or not is_words(cells[0])) else ""
    if not field:
        return new_column(TOP_ROW, cells, context, made=True)
    if field in ("date", "age"):
        cells = [column.mark.text if column.mark else column.heading for column in across]
    return made_column(TOP_ROW, cells, field, context)


def _place(table: Table, block: dict[tuple[str, int], int], column: Column) -> Line:
    first, last = (table.lines[end(block.values())] for end in (min, max))
    return say(
        "file_in_column" if first == last else "file_rows_in_column",
        first=first,
        last=last,
        letter=column_letters(column.place or 0),
    )
