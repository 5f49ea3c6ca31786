"""Telling the rows of data from what people put around and among them."""

import re
from collections import Counter, defaultdict
from itertools import islice, pairwise

import numpy as np

from fishxl.datafiles.context import Context, is_listed
from fishxl.datafiles.finding.header import Header
from fishxl.datafiles.finding.summaries import find_summaries
from fishxl.datafiles.meaning.fields import TIMES, fields
from fishxl.datafiles.meaning.headings import Meaning
from fishxl.datafiles.meaning.stated import made_column, new_column
from fishxl.datafiles.meaning.vocabulary import ideas_in, spelling
from fishxl.datafiles.opening.decoding import encoding_refusal, is_undecoded
from fishxl.datafiles.remarks import Line, Unreadable, line_list, pasteable, say, with_lines
from fishxl.datafiles.sheets import (
    HEADER_ROWS,
    MAX_ROWS,
    Cell,
    Row,
    as_text,
    check_size,
    column_letters,
    is_error,
    is_missing,
    is_words,
)
from fishxl.datafiles.table import Column, Table

_COMMENT = re.compile(r"#+ [^\W\d]{2}")
_TOTAL = re.compile(
    r"(?i)((.{1,40} )?(sub-?)?totals?( (for|of) .*)?|sum|summe|somme|suma|gesamt|mean|average|avg|moyenne)\W*"
)


def read_table(header: Header, name: str, context: Context) -> Table:
    """``name`` tells the table's lines from those of other tables, if there are any."""

    def line(row: Row) -> Line:
        return say("file_line_of", line=row.line, table=name) if name else row.line

    every = list(islice(header.sheet.rows(), MAX_ROWS + HEADER_ROWS + 1))
    titles = [row for row in every[:HEADER_ROWS] if row.line < header.row.line]
    rows = every[len(titles) + bool(header.row.line) :]
    _fill_out(header, rows)
    units = rows.pop(0) if rows and _is_units(header, rows[0], context) else None
    sections = _sections(header, titles, rows, context)
    if above := [line(row) for row in titles if row.line not in sections and not _is_in_headings(row, header)]:
        context.note("file_above_header", lines=line_list(above))
    rows = [row for row in rows if row.line not in sections] if sections else rows
    if not rows:
        raise Unreadable("file_no_rows", header.row.line)
    columns = _columns(header, units, rows, context) + _section_column(sections, rows, context)
    label = say("file_line_of", line="{}", table=name).partition("{}")[2] if name else ""
    lines: list[Line] = [f"{row.line}{label}" if name else row.line for row in rows]
    table = Table(columns, lines, header.row.line, titles, header.sheet.delimiter)
    table = _without(table, _other_rows(header, rows, table, [*titles, units], context), context)
    sure, likely = find_summaries(table)
    if asked := [table.lines[row] for row in likely if not is_listed(table.lines[row], context.options.keep_line)]:
        answers = with_lines("--skip-line", asked), with_lines("--keep-line", asked)
        context.ask("file_may_be_summary", *answers, lines=line_list(asked), count=len(asked))
    table = _without(table, {"row_summary": sure}, context)
    return table.having(column for column in table.columns if column.heading or column.unique != [""])


def _without(table: Table, reasons: dict[str, list[int]], context: Context) -> Table:
    gone = set()
    for reason, rows in reasons.items():
        gone |= set(context.leave_out(reason, [table.row(row) for row in rows]))
    if len(gone) == len(table.lines):
        raise Unreadable("file_no_rows", table.header_line)
    return table.take([row for row, line in enumerate(table.lines) if line not in gone]) if gone else table


def _fill_out(header: Header, rows: list[Row]) -> None:
    """Make all rows as long as the longest."""
    check_size(len(rows), 0)
    widths = Counter(len(row.cells) for row in rows)
    if list(widths) == [len(header.row.cells)]:
        return
    if header.sheet.delimiter:
        _refuse_ragged(header, rows, max(widths, key=widths.__getitem__, default=0))
    width = max([len(header.row.cells), *(() if header.sheet.delimiter else widths)])
    check_size(0, width * len(rows))
    for row in rows:
        row.cells[:] = row.cells[:width] + [""] * (width - len(row.cells))


def _columns(header: Header, units: Row | None, rows: list[Row], context: Context) -> list[Column]:
    columns = []
    spellings = Counter(spelling(pasteable(heading)) for heading in header.headings)
    for at in range(len(rows[0].cells)):
        heading, meaning = (header.headings[at], header.meanings[at]) if at < len(header.headings) else ("", Meaning())
        below = units.cells[at] if units else ""
        if meaning.senses and (is_undecoded(heading) or is_undecoded(below)):
            raise encoding_refusal(heading if is_undecoded(heading) else str(below), header.row.line)
        alike = heading and (spellings[spelling(pasteable(heading))] > 1 or not spelling(heading))
        name = f"{heading} (column {column_letters(at)})" if alike else ""
        columns.append(new_column(heading, [row.cells[at] for row in rows], context, meaning, at, name, below))
    return columns


def _is_in_headings(row: Row, header: Header) -> bool:
    """Whether this is the upper row of a header of two."""
    pairs = [(as_text(cell), heading) for cell, heading in zip(row.cells, header.headings, strict=False) if cell != ""]
    joined = header.headings != [as_text(cell) for cell in header.row.cells]
    return joined and all(heading.startswith(upper) for upper, heading in pairs)


def _refuse_ragged(header: Header, rows: list[Row], usual: int) -> None:
    """A row that is split in too many places has its values under the wrong headings."""
    width, delimiter = len(header.row.cells), header.sheet.delimiter
    for line, cells in rows:
        shifted = len(cells) > max(width, usual) and str(cells[width - 1]).isdigit()
        gapped = delimiter == " " and len(cells) < width
        if (any(cells[width:]) or shifted or gapped) and not _is_comment(cells[0]):
            raise Unreadable("file_ragged", line, text=delimiter.join(map(str, cells)), count=len(cells), width=width)


def _places(header: Header, kind: str, context: Context) -> list[int]:
    return header.places(*(name for name, its in fields(context.farm).items() if its == kind))


def _is_units(header: Header, row: Row, context: Context) -> bool:
    """Whether the row has only words, some of them where numbers belong, and they do not start the data."""
    times, labels = _places(header, "time", context), _places(header, "label", context)
    measures = [at for at, meaning in enumerate(header.meanings) if meaning.senses and at not in times + labels]
    return (
        any(row.cells[at] != "" for at in measures)
        and all(cell == "" or (is_words(cell) and not is_error(cell)) for cell in row.cells)
        and not any(re.search(r"\d", str(row.cells[at])) for at in times)
        and _spelling(row) != _spelling(header.row)
    )


def _sections(header: Header, titles: list[Row], rows: list[Row], context: Context) -> dict[int, str]:
    """Names on lines of their own that head blocks of rows: above a repeated header, or like "Pond 2"."""
    if header.places("pond") or len(header.row.cells) < 2:
        return {}
    names, spelled = {}, _spelling(header.row)
    for row, following in pairwise([*titles[-1:], header.row, *rows]):
        if row.cells.count("") != len(row.cells) - 1 or row is header.row:
            continue
        [cell] = (cell for cell in row.cells if cell != "")
        if is_words(cell) and (_spelling(following) == spelled or (context.farm and "pond" in ideas_in(str(cell)))):
            names[row.line] = as_text(cell)
    return names if len(set(names.values())) > 1 else {}


def _section_column(sections: dict[int, str], rows: list[Row], context: Context) -> list[Column]:
    if not sections:
        return []
    cells: list[Cell] = []
    starts, name = sorted(sections, reverse=True), ""
    for row in rows:
        while starts and starts[-1] < row.line:
            name = sections[starts.pop()]
        cells.append(name)
    return [made_column("Section", cells, "part", context)]


def _other_rows(
    header: Header, rows: list[Row], table: Table, heads: list[Row | None], context: Context
) -> dict[str, list[int]]:
    """The rows that their words show not to be data, by what they are."""
    places = [at for at, meaning in enumerate(header.meanings) if meaning.senses or meaning.mark]
    keys = [header.places(name) for name in (TIMES if context.farm else ("age", "length", "lower"))]
    key, columns = next((found[0] for found in keys if found), 0), table.columns
    keyless = columns[key].each(lambda cell: cell == "" or is_words(cell), bool)
    labelled = np.any([columns[at].each(_says_total, bool) for at in _places(header, "label", context)], axis=0)
    commented = columns[0].each(_is_comment, bool)
    skipped = [is_listed(line, context.options.skip_line) for line in table.lines] if context.options.skip_line else []
    repeats = {_spelling(row) for row in (header.row, *heads) if row}
    found: defaultdict[str, list[int]] = defaultdict(list)
    data_end = len(rows)
    for at in np.flatnonzero(keyless | labelled | commented | (skipped or False))[::-1].tolist():
        cells = rows[at].cells
        if skipped and skipped[at]:
            reason = "row_skipped"
        elif keyless[at] and _spelling(rows[at]) in repeats:
            reason = "row_header_again"
        elif not keyless[at] or any(map(_says_total, cells)):
            reason = "row_remark" if commented[at] else "row_summary"
        elif commented[at] or (at == data_end - 1 and _is_footnote(rows[at])):
            reason = "row_remark"
        elif places and all(is_missing(cells[place]) for place in (key, *places)) and all(map(_is_no_value, cells)):
            reason = "row_empty"
        else:
            continue
        found[reason].insert(0, at)
        data_end -= at == data_end - 1
    return found


def _is_no_value(cell: Cell) -> bool:
    return cell == "" or is_words(cell)


def _spelling(row: Row) -> tuple[str, ...]:
    return tuple(str(cell).casefold() for cell in row.cells if cell != "")


def _says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell))


def _is_comment(first: Cell) -> bool:
    """A hash sign, a space and a word: "#1" or "# 12" is more likely a pond or a fish."""
    return isinstance(first, str) and bool(_COMMENT.match(first))


def _is_footnote(row: Row) -> bool:
    """Only under the table can words be left out safely. Amid the data they might start another pond."""
    filled = [cell for cell in row.cells if cell != ""]
    if not all(is_words(cell) and not is_error(cell) for cell in filled):
        return False
    return len(filled) == 1 or not re.search(r"\d", "".join(map(str, filled)))
