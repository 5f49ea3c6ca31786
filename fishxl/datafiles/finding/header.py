"""Finding the header: the first row that names all that a table needs, or else the row most like a header."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.headings import Meaning
from fishxl.datafiles.meaning.stated import meaning_of
from fishxl.datafiles.meaning.vocabulary import LONGEST, Certainty
from fishxl.datafiles.sheets import HEADER_COLUMNS, HEADER_ROWS, Cell, Row, Sheet, as_text, is_words, rough_number

USEFUL, COMPLETE = 1, 2
_COUNTS = {"number", "stocked"}
_KEYS = {*TIMES, "age", "length", "lower", "pond", "treatment"}


@dataclass(frozen=True, eq=False)
class Header:
    """In a file that has none, the header is an empty row on line 0."""

    sheet: Sheet
    row: Row
    headings: list[str]
    meanings: list[Meaning]
    grade: int
    score: int
    is_even: bool = False  # the rows below have as many cells, and several

    @property
    def merit(self) -> tuple[bool, int, bool]:
        return self.grade == COMPLETE, self.score, self.is_even

    @property
    def has_rows(self) -> bool:
        return any(row.line > self.row.line for row in self.sheet.rows())

    def places(self, *fields: str) -> list[int]:
        return [at for at, meaning in enumerate(self.meanings) if not meaning.mark and meaning.fields & set(fields)]


def find_header(sheet: Sheet, context: Context) -> Header | None:
    rows = list(islice(sheet.rows(), HEADER_ROWS + 3))
    best = None
    for at, row in enumerate(rows[:HEADER_ROWS]):
        following = rows[at + 1 : at + 4]
        if not _may_be_header(row, following, sheet.delimiter, first=at == 0):
            continue
        header = _header(sheet, row, [as_text(cell)[-LONGEST:] for cell in row.cells], context)
        if at and _needs_row_above(header):
            joined = _header(sheet, row, _joined(rows[at - 1], header), context)
            header = joined if _helps(joined, header) else header
        header = replace(header, is_even=any(len(other.cells) == len(row.cells) > 1 for other in following))
        if header.grade == COMPLETE:
            return header
        above_data = len(rows) == 1 or any(map(_has_values, following))
        if above_data and header.score > 0 and (best is None or header.score > best.score):
            best = header
    if best or not rows or sheet.delimiter == " ":
        return best
    width = max(len(row.cells) for row in rows)
    # Numbers that one delimiter parts into several columns may be one column with decimal commas.
    whole = all(
        not is_words(cell) and rough_number(cell) is not None for row in rows for cell in row.cells if cell != ""
    )
    return replace(_header(sheet, Row(0, [""] * width), [""] * width, context), score=0 if whole else -1 - (width == 1))


def _may_be_header(row: Row, following: list[Row], delimiter: str, first: bool) -> bool:
    if delimiter == " " and not any(len(other.cells) == len(row.cells) > 1 for other in following):
        return False
    cells = [cell for cell in row.cells[:HEADER_COLUMNS] if cell != ""]
    if any(map(is_words, cells)):
        return True
    # Years or dates alone, over numbers that are neither.
    below = [cell for other in following for cell in other.cells if cell != ""]
    return all(map(_is_time, cells)) and not any(map(_is_time, below[:1])) and (first or len(cells) > 1)


def _is_time(cell: Cell) -> bool:
    if (number := rough_number(cell)) is not None:
        return number.is_integer() and (1900 <= number <= 2100 or 30_000 <= number < 60_000)
    return bool(re.fullmatch(r"\d+[-/.]\d+[-/.]\d+.*|\d{4}-\d\d|\d\d?\W[^\W\d]{3}.*", str(cell)))


def _has_values(row: Row) -> bool:
    return any(cell != "" and not is_words(cell) for cell in row.cells)


def _header(sheet: Sheet, row: Row, headings: list[str], context: Context) -> Header:
    meanings = [
        meaning_of(heading, context, at, headings[:HEADER_COLUMNS])
        for at, heading in enumerate(headings[:HEADER_COLUMNS])
    ]
    meanings += [Meaning()] * (len(headings) - len(meanings))
    plain = {field for meaning in meanings if not meaning.mark for field in meaning.fields}
    marked = {field for meaning in meanings if meaning.mark for field in meaning.fields}
    times = sum(m.mark is not None and not m.senses and m.mark.kind != "index" for m in meanings)
    words = sum(is_words(cell) and not _is_unit(m) for cell, m in zip(row.cells, meanings, strict=False))
    numbers = sum(cell != "" and not is_words(cell) and not _is_time(cell) for cell in row.cells)
    named = sum(bool(meaning.fields) and not meaning.mark and not _is_unit(meaning) for meaning in meanings)
    # Plain numbers belong in a header only beside a heading that says what they are, as "Length, 1, 2, 3" does.
    rising = _rises([n for cell in row.cells if not _is_time(cell) and (n := rough_number(cell)) is not None])
    if numbers and not (plain & _KEYS and (rising or named > 1)) and (numbers >= words or not named):
        return Header(sheet, row, headings, meanings, 0, 0)
    grade = _grade(plain, marked, times > 1, context.farm)
    return Header(sheet, row, headings, meanings, grade, 2 * named + len(marked) + words + times + numbers * rising)


def _rises(numbers: list[float]) -> bool:
    return len(numbers) != 1 and numbers == sorted(set(numbers))


def _is_unit(meaning: Meaning) -> bool:
    return any(sense.certainty == Certainty.LOOSE and sense.unit and sense.rank for sense in meaning.senses)


def _grade(plain: set[str], marked: set[str], times_across: bool, farm: bool) -> int:
    if farm:
        weighed = not (plain | marked).isdisjoint(WEIGHINGS)
        if weighed and plain.intersection(TIMES) and plain & _COUNTS:
            return COMPLETE
        return USEFUL if times_across or (weighed and (marked or plain.intersection(TIMES))) else 0
    if len(plain & {"age", "length", "catch"}) > 1 or {"length", "retained", "escaped"} <= plain:
        return COMPLETE
    return USEFUL if times_across or plain & {"age", "length", "lower"} else 0


def _needs_row_above(header: Header) -> bool:
    """Whether headings repeat, or are mere numbers, as under merged cells."""
    headings = [heading.casefold() for heading in header.headings if heading]
    numbers = sum(meaning.mark is not None and not meaning.senses for meaning in header.meanings)
    return len(set(headings)) < len(headings) or numbers > 1 or (header.grade < COMPLETE and not header.headings[0])


def _joined(above: Row, header: Header) -> list[str]:
    """Each heading after the cell above it. A merged cell has its text in the first of its columns."""
    uppers = [as_text(cell) for cell in above.cells] + [""] * len(header.headings)
    if uppers[0] and header.headings[0] and not any(uppers[1:]):  # a title
        return header.headings
    joined, over = [], ""
    for upper, heading in zip(uppers, header.headings, strict=False):
        over = upper or over
        joined.append(f"{over} {heading}".strip() if heading else upper)
        over = over if heading else ""
    return joined


def _helps(joined: Header, header: Header) -> bool:
    """A remark above the header would only spoil its headings."""
    told_apart = len(set(joined.headings)) > len(set(header.headings))
    kept = all(new.senses or new.mark for new, old in zip(joined.meanings, header.meanings, strict=True) if old.mark)
    return told_apart or (kept and joined.headings != header.headings and joined.grade >= header.grade)
