"""Stage 1: a file, as sheets of cells."""

from pathlib import Path

from fishxl.datafiles.context import Context
from fishxl.datafiles.opening.decoding import decode
from fishxl.datafiles.opening.delimited import text_sheets
from fishxl.datafiles.opening.workbooks import is_workbook, workbook_sheets
from fishxl.datafiles.remarks import Answer, Unreadable, say
from fishxl.datafiles.sheets import MAX_FILE_MB, Sheet

SUFFIXES = ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"  # for file dialogs; the content decides


def open_sheets(path: Path, context: Context) -> list[Sheet]:
    """A workbook's sheets, or a text file as each possible delimiter splits it."""
    data = _read_bytes(path)
    if not is_workbook(data):
        return text_sheets(decode(data, context))
    sheets, wanted = workbook_sheets(data), context.options.sheet
    names = [sheet.name for sheet in sheets]
    context.record(sheets=(*context.guess.sheets, *names))
    if wanted is None:
        return sheets
    if chosen := [sheet for sheet in sheets if sheet.name.strip().casefold() == wanted.strip().casefold()]:
        return chosen
    raise Unreadable("file_no_such_sheet", answers=only_sheets(names), wanted=wanted, sheets=names)


def only_sheets(names: list[str]) -> list[Answer]:
    return [Answer(say("answer_sheet", sheet=name), ("--sheet", name)) for name in names[:8]]


def _read_bytes(path: Path) -> bytes:
    limit = MAX_FILE_MB * 10**6
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise Unreadable("file_missing") from None
    except OSError as error:
        if path.is_dir():
            raise Unreadable("file_is_a_folder") from None
        raise Unreadable("file_locked", cause=error.strerror) from None
    if len(data) > limit:
        raise Unreadable("file_too_large", most=MAX_FILE_MB)
    return data
