"""The p of each pair of ponds."""

from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import MOODS, P_VALUE
from fishxl.templates.kit.sheets import Book, Sheet


def sheet(book: Book, width: int, most: int) -> Sheet:
    page = Sheet(
        book,
        "Pairs",
        [max(width, 130), *[84] * most],
        "Each pair of ponds",
        "The chance (p) of so large a difference between equal ponds, with Holm's adjustment for many pairs.",
        "Green pairs differ by more than sampling error.",
    )
    page.worksheet.set_landscape()
    return page


def write(page: Sheet, ranks: Results, most: int) -> None:
    corner = page.text("A4", "", "heading")
    names = ranks.show(page, corner.part(1, 0, most), "pond", look="named")
    page.fill(corner.part(0, 1, 1, most), names.__getitem__, look="header")
    page.worksheet.set_row_pixels(3, max(62, page.widths[0] * 2 // 5))
    p = ranks.show(page, corner.part(1, 1, most, most), "p_1", P_VALUE, "result")
    level = page.answer(f"A{most + 6}", "Level of the tests", "", ranks.figure("level"), "", "0.0%")
    page.highlight(p, f"AND(ISNUMBER(B5),B5<{level})", MOODS["OK"])
