"""The sheets of figures and words: the table that papers print, its methods, each pond, and each pair."""

from fishxl.templates.kit.looks import FOUR, LOOKS, MOODS, ONE, P_VALUE, TEAL, TWO, WHOLE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.pond_trial.block import Block
from fishxl.words.trials.tables import COUNTS

_FIGURE = "[<1]0.0000;[<100]0.000;#,##0.0"
_RULE = {key: LOOKS["result"][key] for key in ("bottom", "bottom_color")}
_HEADER = {"bold": True, "font_color": "white", "bg_color": TEAL}
_LIMITS = (
    "The pond, tank or cage is the unit. Fish in one pond share its water, so weighing more of them adds no replicate. "
    "Cages in one pond are replicates only for a treatment that each cage gets by itself.",
    "Treatments must have been given to ponds at random, within blocks if there are blocks. Otherwise a difference "
    "may belong to the ponds, the season or the fish. If you did so, add it to the paragraph.",
    "Each measure is tested by itself. Among so many, one p may be small by chance, so choose the measure that decides "
    "before you look.",
    "The tests assume that ponds scatter evenly about their treatment's mean. Survival close to 100% does not, so test "
    "it on the arcsine scale.",
    "Adjust only for something that the treatments cannot have changed, such as the weight at the start.",
    "Growth is that of the survivors. If the small fish died, or the large were thinned out, it is biased.",
)


def _copy(sheet: Sheet, cells: Span, block: Block, source: Span, number: str, look: str) -> None:
    for place in range(source.size):
        at = divmod(place, source.width)
        sheet.formula(cells[at], block.shown(source[at]), number, look)


def write_table(sheet: Sheet, block: Block) -> None:
    """The tests follow the last treatment, wherever that is, so that the table can be copied whole."""
    table, corner = block.parts["table"], sheet.span("A6")
    sheet.worksheet.set_landscape()
    sheet.formula("A4:G4", block.text("caption"), look="prose")
    sheet.worksheet.set_row_pixels(3, 62)
    sheet.worksheet.set_row_pixels(4, 6)
    _copy(sheet, corner, block, table.column(0), "General", "words")
    _copy(sheet, corner.part(0, 1), block, table.part(0, 1, table.height, table.width - 1), P_VALUE, "plain")
    cells = corner.part(0, 0, table.height, table.width)
    sheet.highlight(cells, f'AND($A7="{COUNTS}",A6<>"")', _HEADER)
    sheet.highlight(cells, 'A6<>""', _RULE)


def write_methods(sheet: Sheet, block: Block) -> None:
    sheet.formula("A4:B4", block.text("methods"), look="prose", name="methods")
    sheet.formula("A5:B5", block.text("references"), look="note")
    for row, pixels in (3, 330), (4, 110):
        sheet.worksheet.set_row_pixels(row, pixels)
    sheet.notes(6, "What no check can see", *_LIMITS)


def write_ponds(sheet: Sheet, block: Block) -> None:
    ponds, corner = block.parts["ponds"], sheet.span("A4")
    sheet.worksheet.set_landscape()
    _copy(sheet, corner, block, ponds.part(width=ponds.width), "General", "header")
    _copy(sheet, corner.part(1), block, ponds.part(1, 0, ponds.height - 1, ponds.width), _FIGURE, "plain")
    sheet.worksheet.set_row_pixels(3, 62)
    sheet.highlight(corner.part(width=ponds.width), 'A4=""', {"bg_color": "white"})
    cells = corner.part(1, 0, ponds.height - 1, ponds.width)
    sheet.highlight(cells, 'AND(A$4="Days",ISNUMBER(A5))', _RULE | {"num_format": WHOLE})
    sheet.highlight(cells, 'AND($A5<>"",A$4<>"")', _RULE)
    sheet.freeze(4)


def write_pairs(sheet: Sheet, block: Block) -> None:
    pairs = block.parts["pairs"]
    sheet.formula("A4:F4", block.item("pairs_heading"), look="label")
    sheet.header("A5", "First", "Second", "Difference", "From", "To", "p", left=2)
    sheet.freeze(5)
    rows = sheet.span("A6").part(height=pairs.height, width=6)
    for left, width, number, look in (0, 2, "General", "words"), (2, 3, FOUR, "plain"), (5, 1, P_VALUE, "plain"):
        _copy(sheet, rows.part(0, left), block, pairs.part(0, left, pairs.height, width), number, look)
    for cells in rows.part(height=pairs.height, width=2), rows.column(5):
        sheet.highlight(cells, "AND(ISNUMBER($F6),OR($D6>0,$E6<0))", MOODS["OK"])
    for width, number in (200, WHOLE), (20, ONE), (2, TWO):
        sheet.highlight(rows.part(0, 2, pairs.height, 3), f"N($E$6)-N($D$6)>={width}", {"num_format": number})
