"""The checks that every input gets: that it is still there, in its place, and a number if it should be one."""

from fishxl.core.notices import Notice
from fishxl.templates.kit.sheets import Input
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings
from fishxl.words import SHEET, render

_FAULTS = "input_deleted", "input_moved", "input_is_error", "input_is_text"


def said(code: str, /, prefix: str = "", **facts: object) -> str:
    """A notice's sentence as text in a formula."""
    return '"' + (prefix + render(Notice(code, facts=facts), SHEET)).replace('"', '""') + '"'


def write(work: Workings) -> None:
    book = work.sheet.book
    checks = [str(fault) for table in book.tables for fault in table.faults]
    if inputs := book.inputs:
        columns = work.columns("Each input", len(inputs))
        faults = columns.add("Its fault", lambda i: _fault(inputs[i]), "0")
        labels = columns.add(
            "Its label", lambda i: said("input_on_sheet", label=inputs[i].label, sheet=inputs[i].cell.sheet)
        )
        sentences = work.columns("What a fault means", len(_FAULTS)).add("", lambda i: said(_FAULTS[i]))
        worst = work.value("The gravest", f"MIN({faults})", "0")
        told = f'INDEX({labels},MATCH({worst},{faults},0))&" "&INDEX({sentences},{worst})'
        checks.append(f'IF({worst}>{len(_FAULTS)},"OK",{told})')
    columns = work.columns("The first fault", len(checks) + 1)
    so_far = columns.next
    columns.add("So far", lambda i: f'IF({so_far[i - 1, 0]}="OK",{checks[i - 1]},{so_far[i - 1, 0]})' if i else '"OK"')
    work.sheet.formula(work.fault, so_far[len(checks), 0], look="words")


def _fault(given: Input) -> str:
    """Its place in _FAULTS, from 1, or else the next number.

    A cell that is dragged takes its references along, and leaves those to its row's first cell and its column's top.
    """
    cell = given.cell.address
    in_row, in_column = given.cell.part(0, -given.cell.left or 1), Span(given.cell.sheet, 0, given.cell.left)
    moved = f"IFERROR(OR(ROW({cell})<>ROW({in_row}),COLUMN({cell})<>COLUMN({in_column})),FALSE)"
    text = f'IF(OR(ISNUMBER({cell}),TRIM({cell})=""),5,4)' if given.numeric else "5"
    return f"IF(ISERROR(ROW({cell})),1,IF({moved},2,IF(ISERROR({cell}),3,{text})))"
