"""Reading the sheet Columns back: the importer's guess, with the user's corrections."""

import json
import re
from dataclasses import replace
from typing import Any, NamedTuple

from fishxl.datafiles import NOT_NEEDED, POOLED, Guess, field_names, units_for
from fishxl.files import FileError
from fishxl.hosts.headless.book.addresses import cell_name
from fishxl.hosts.headless.book.model import Value
from fishxl.templates.kit import entries
from fishxl.templates.kit.entries import DropDown
from fishxl.templates.kit.source import FIRST_ROW, GUESS_ROW, NAMES, NUMBERS, RECORD, SETTINGS_ROW, SHEET
from fishxl.workbooks.saved import Saved


class Corrected(NamedTuple):
    """``settings`` are the single inputs as the import left them."""

    guess: Guess
    settings: dict[str, object]
    more_files: bool


class _Edit(NamedTuple):
    cell: DropDown
    text: str
    address: str


def corrected(saved: Saved) -> Corrected:
    record = saved.rows(RECORD)
    if len(record) <= FIRST_ROW or not record[GUESS_ROW][0] or saved.area(NUMBERS) is None:
        raise FileError(
            f"This workbook has no sheet {SHEET} that says how a file was read. Use a workbook that an import made."
        )
    try:
        first = guess = Guess.from_json(_joined(record[GUESS_ROW]))
        settings = json.loads(_joined(record[SETTINGS_ROW]))
        edits = _edits(saved)
        for edit in edits:
            guess = _applied(guess, first, edit, edits)
    except FileError:
        raise
    except (ValueError, LookupError, TypeError):
        raise FileError(f"The hidden sheet {RECORD} is damaged. Import the data afresh.") from None
    return Corrected(guess, settings, any(e.cell.target == entries.MORE_FILES and _meaning(e) for e in edits))


def _joined(pieces: list[Value]) -> str:
    return "".join(str(piece)[1:-1] for piece in pieces if piece)


def _rows(saved: Saved) -> dict[Value, int]:
    """Each entry's row, by its number."""
    numbers = saved.area(NUMBERS)
    return {number: row for row, number in sorted(saved.column(numbers).items(), reverse=True)} if numbers else {}


def _edits(saved: Saved) -> list[_Edit]:
    """The cells that no longer show what they did. A row or a column that was deleted changes nothing."""
    rows, edits = _rows(saved), []
    for number, written, *_ in saved.rows(RECORD)[FIRST_ROW:]:
        cell = DropDown(*json.loads(str(written))) if written else None
        area = cell and saved.area(NAMES.get(cell.kind, NAMES["answer"]))
        if cell and area and number in rows:
            value = saved.column(area).get(rows[number])
            text = f"{value:.15g}" if isinstance(value, float) else str(value or "").strip()
            if text.casefold() != cell.shown.strip().casefold():
                edits.append(_Edit(cell, text, cell_name(rows[number], area.left)))
    return sorted(edits, key=lambda edit: edit.cell.kind != "answer")  # what a column's own cells say holds


def _meaning(edit: _Edit, **others: Any) -> Any:
    known = {label.strip().casefold(): meaning for label, meaning in {**others, **edit.cell.meanings}.items()}
    if edit.text.casefold() not in known:
        shown = f'"{edit.text}"' if edit.text else "nothing"
        raise FileError(f"Cell {edit.address} of {SHEET} holds {shown}. Choose from its list.")
    return known[edit.text.casefold()]


def _applied(guess: Guess, first: Guess, edit: _Edit, edits: list[_Edit]) -> Guess:
    kind, target, *_ = edit.cell
    if isinstance(target, str):
        return _with_option(guess, target, edit) if kind == "option" else guess
    if kind == "answer":
        remark, chosen = first.remarks[target], _meaning(edit)
        return guess.with_answer(remark, None if chosen is None else remark.answers[chosen])
    if kind == "row":
        return guess.with_row(first.left_out[target], _meaning(edit))
    column = guess.columns[target]
    if kind == "unit":
        return guess.with_column(column, unit=edit.text and _meaning(edit))
    if kind == "keep":
        return guess.with_column(column, keep=_kept(edit))
    fields = {text: field for field, label in field_names(guess.subject).items() for text in (field, label)}
    field = _meaning(edit, **fields) if edit.text else NOT_NEEDED
    unit = column.unit if column.unit in units_for(field, guess.subject) else ""  # the one beside it, if it fits
    return guess.with_column(column, field=field, unit=unit)


def _kept(edit: _Edit) -> Any:
    """Several groups are typed with semicolons between them."""
    if not edit.text or edit.text in edit.cell.meanings:
        return POOLED if (meaning := edit.cell.meanings.get(edit.text, [])) == entries.POOLED else meaning
    return [value.strip() for value in edit.text.removeprefix(entries.ONLY).split(";") if value.strip()]


def _with_option(guess: Guess, name: str, edit: _Edit) -> Guess:
    if name == entries.MORE_FILES:
        return guess
    if name != entries.SKIP:
        return replace(guess, options=replace(guess.options, **{name: _meaning(edit)}))
    lines = re.split(r"[;,\s]+", edit.text.strip(";,"))
    if not all(line.isdecimal() for line in lines):
        raise FileError(f'Cell {edit.address} of {SHEET} holds "{edit.text}". Type numbers of lines, as in 12; 15.')
    return guess.with_options(word for line in lines for word in ("--skip-line", line))
