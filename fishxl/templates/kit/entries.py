"""What the sheet Columns shows of an import: its rows, and what each of their cells can be changed to."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from fishxl.core.notices import Notice
from fishxl.datafiles import NOT_NEEDED, ColumnGuess, Guess, Remark, field_names, units_for

Kind = Literal["field", "unit", "keep", "answer", "row", "option"]
Meaning = str | int | list[str] | None

RIGHT, ONLY = "It is right", "Only "
POOLED, MORE_FILES, SKIP = "pooled", "more_files", "skip_line"
_UNKNOWN, _FIND_OUT = "not known", "Let fishxl decide"
_TEXT_FILES = ".csv", ".tsv", ".txt"
_DATE_ORDERS = {"The day: 3 April": "day", "The month: March 4": "month"}
_DECIMALS = {"A point: 1.5": "point", "A comma: 1,5": "comma"}
_ENCODINGS = {
    "Any language (UTF-8)": "utf-8",
    "Western European": "cp1252",
    "Central European": "cp1250",
    "Baltic": "cp1257",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Arabic or Persian": "cp1256",
    "Hebrew": "cp1255",
    "Thai": "cp874",
    "Vietnamese": "cp1258",
    "Simplified Chinese": "gb18030",
    "Traditional Chinese": "cp950",
    "Japanese": "cp932",
    "Korean": "cp949",
}


class DropDown(NamedTuple):
    """A cell to change. ``target`` is an index among the guess's columns, remarks or rows left out, or an option.

    ``meanings`` has what each label stands for. The labels in ``settling`` change nothing that was read, and so end
    the row's question at once.
    """

    kind: Kind
    target: int | str
    shown: str
    meanings: Mapping[str, Meaning]
    settling: tuple[str, ...] = ()

    @property
    def typed(self) -> bool:
        """Whether text that is not in its list may be typed."""
        return self.kind == "keep" or self.target == SKIP


class Entry(NamedTuple):
    """A row. With no ``heading``, its ``text`` runs across the sheet. ``question`` is set while one is open."""

    text: str = ""
    cells: tuple[DropDown, ...] = ()
    heading: str = ""
    values: str = ""
    question: Notice | None = None


def columns(guess: Guess) -> list[Entry]:
    """The questions, each beside the column that it is about, and then the other columns."""
    waiting, entries = dict(enumerate(guess.columns)), []
    for remark in guess.questions:
        about = [index for index, column in waiting.items() if remark.column and column.heading == remark.column]
        index = next((index for index in about if waiting[index].table == remark.source), about[0] if about else None)
        entry = Entry() if index is None else _column(guess, index, waiting.pop(index))
        unread = index is not None and not guess.columns[index].field
        cells = (*entry.cells, _answers(guess, remark, unread))
        entries.append(entry._replace(text=remark.text, cells=cells, question=remark.notice))
    return entries + [_column(guess, index, column) for index, column in waiting.items()]


def rows_left_out(guess: Guess) -> list[Entry]:
    meanings = {"Leave it out": False, "Read it": True}
    return [
        Entry(
            row.reason,
            (DropDown("row", index, list(meanings)[row.kept], meanings),),
            _in_table(row.table, f"Line {row.line}"),
            row.text,
        )
        for index, row in enumerate(guess.left_out)
    ]


def notes(guess: Guess) -> list[Entry]:
    remarks = [remark for remark in guess.remarks if not remark.question]
    return [Entry(each.text, (_answers(guess, each, False),) if each.answers else ()) for each in remarks]


def options(guess: Guess) -> Iterator[Entry]:
    def option(text: str, name: str, meanings: Mapping[str, Meaning]) -> Entry:
        now = getattr(guess.options, name, False)
        shown = next((label for label, meaning in meanings.items() if meaning == now), str(now))
        return Entry(text, (DropDown("option", name, shown, {shown: now, **meanings}),))

    find_out, no_or_yes = {_FIND_OUT: None}, {"No": False, "Yes": True}
    if len(guess.sheets) > 1:
        yield option("Which sheet should be read?", "sheet", find_out | {ONLY + name: name for name in guess.sheets})
    yield option("In a date such as 03/04/2025, what comes first?", "date_order", find_out | _DATE_ORDERS)
    yield option("Which is the decimal mark?", "decimal", find_out | _DECIMALS)
    if any(Path(path).suffix.lower() in _TEXT_FILES for path in guess.paths):
        yield option(
            "If the letters look wrong: in which script was the file saved?", "encoding", find_out | _ENCODINGS
        )
    if guess.subject not in ("stock", "lengths"):
        yield option("Was every fish weighed, so that the rows give the number of fish?", "all_weighed", no_or_yes)
    yield Entry("Should more lines be left out? Type their numbers, as in 12; 15", (DropDown("option", SKIP, "", {}),))
    yield option("Should another file be added? Read again will ask for it.", MORE_FILES, no_or_yes)


def _column(guess: Guess, index: int, column: ColumnGuess) -> Entry:
    labels = field_names(guess.subject)
    offered = {labels.get(field, field): field for field in (column.field, *column.offers, NOT_NEEDED) if field}
    shown = labels.get(column.field, column.field) or _UNKNOWN
    cells = [DropDown("field", index, shown, offered, () if column.field else (labels[NOT_NEEDED],))]
    others = (unit for field in column.offers for unit in units_for(field, guess.subject))
    if units := {unit: unit for unit in (column.unit, *column.units, *others) if unit}:
        cells.append(DropDown("unit", index, column.unit, units))
    if column.groups or column.keep:
        kept: dict[str, Meaning] = {"All": [], "All, as one group": POOLED}
        shown = ONLY + "; ".join(column.keep) if column.keep else list(kept)[column.pooled]
        cells.append(DropDown("keep", index, shown, kept | {ONLY + value: [value] for value in column.groups}))
    return Entry("", tuple(cells), _in_table(column.table, column.heading), " | ".join(column.first_values))


def _answers(guess: Guess, remark: Remark, unread: bool) -> DropDown:
    meanings: dict[str, Meaning] = {answer.label: index for index, answer in enumerate(remark.answers)}
    dropping = ("--column", f"{NOT_NEEDED}={remark.column}")
    settling = [answer.label for answer in remark.answers if unread and answer.options == dropping]
    if remark.question and not remark.stops:
        meanings, settling = {RIGHT: None, **meanings}, [RIGHT, *settling]
    return DropDown("answer", guess.remarks.index(remark), "", meanings, () if remark.stops else tuple(settling))


def _in_table(table: str, text: str) -> str:
    return f"{text} ({table})" if table else text
