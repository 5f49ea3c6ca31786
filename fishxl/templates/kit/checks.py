"""The sheet Checks, which lists each finding once, and the short status that stands for them all."""

from functools import partial

from fishxl.formulas.statuses import NOTHING_FOUND, PIECES
from fishxl.templates.kit import example, guards
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import MOODS, RED
from fishxl.templates.kit.sheets import NOT_CALCULATING, Book, Sheet
from fishxl.templates.kit.spans import Span, call
from fishxl.templates.kit.workings import Workings

_ROWS = 24


class Checks:
    """Make it where it should stand among the sheets, and ``write`` it once every check is known."""

    def __init__(self, book: Book) -> None:
        intro = "Everything that fishxl has found, the most important first. Fix an error first: it may hide others."
        self.sheet = Sheet(book, "Checks", [90, 760], "Checks", intro)

    def write(self, work: Workings, *checks: object, leftovers: bool = True) -> Span:
        """Returns the cell with the status. Give the most important check first.

        A check is a formula for OK, "Warning: …", "Waiting: …", an error's cause, or FISHXL_NOTICES' lines. The
        faults of the inputs are added here, and so are the example's ``leftovers``.
        """
        left = work.words("The example beside other data", '"OK"')
        self.sheet.book.last_steps += [partial(guards.write, work), partial(example.write, work, left)]
        given = *self.sheet.book.stops, work.fault, *[left] * leftovers, *checks
        broken = work.words("If a check fails", said("check_failed"))
        cells = work.columns("Checks", len(given)).add("Each", lambda i: f"IFERROR({given[i]},{broken})")
        found = work.block("Findings", _ROWS + 2, 1 + PIECES, call("FISHXL_FINDINGS", cells))

        def text(row: int) -> str:
            return "&".join(str(found[row, 1 + piece]) for piece in range(PIECES))

        status = work.words("Status", f"IFERROR({text(0)},{NOT_CALCULATING})")
        sheet = self.sheet
        sheet.header("A4", "Level", "Finding", left=2)
        for row in range(1, _ROWS + 1):
            sheet.formula(f"A{4 + row}", f'IFERROR({found[row, 0]}&"","")', look="words")
            first = f'IFERROR(IF({status}="OK","{NOTHING_FOUND}",{text(1)}),{status})'
            sheet.formula(f"B{4 + row}", first if row == 1 else f'IFERROR({text(row)},"")', look="finding")
            sheet.worksheet.set_row_pixels(3 + row, 54)
        more = f'IF(IFERROR({found[_ROWS + 1, 0]}&"","")="","","There are more. Fix these to see them.")'
        sheet.formula(f"B{5 + _ROWS}", more, look="note")
        sheet.worksheet.fit_to_pages(1, 1)
        styles = {start.removesuffix(":"): style for start, style in MOODS.items() if start != "OK"}
        for level, style in (styles | {"Error": {"bg_color": "#FBE3E0", "font_color": RED}}).items():
            sheet.highlight(f"A5:B{4 + _ROWS}", f'$A5="{level}"', style)
        return status
