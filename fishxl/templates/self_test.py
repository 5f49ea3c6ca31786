"""A workbook that proves a set-up: every formula, called in the host, beside what Python gives for it."""

from fishxl.formulas import CATALOGUE, Result
from fishxl.templates.kit.looks import MOODS, RED
from fishxl.templates.kit.sheets import Book, Sheet

# What a host must get right beyond plain numbers. The first three figures are published or from quadrature.
_SPECIAL: tuple[tuple[str, str, float], ...] = (
    ("Alagaraja's ΣP4", "SUM(PROD_P4({8000,4500,3500,3000,2500,2000,1900},{1.5,2,2.5,3.5,4.5,6.5,6.9}))", 16405),
    ("Threadfin bream Y/R", "BH_YPR(0.5,1.1,0.37,286,1,0.4,-0.2)", 5.78615432959799),
    ("Threadfin bream F0.1", "BH_F01(1.1,0.37,286,1,0.4,-0.2)", 0.85440801273781),
    ("A range with a blank", "SUM(PROD_P4(G7:G9,H7:H9))", 90),
    ("A true error", "IFERROR(BH_YPR(-1,1.1,0.37,286,1,0.4),7)+0*BH_RECRUITS(1,1,1)", 7),
    ("#N/A inside a table", "SUM(--ISNA(BH_FMAX(1.1,0.37,286,{1,2,3},0.4,-0.2)))", 2),
)

_LONGEST = 600  # characters. Only a template's own formula has a longer example


def _digest(result: Result) -> float:
    """A sentence's length, or the sum of a result's numbers."""
    if isinstance(result, list):
        return sum(cell for row in result for cell in row if isinstance(cell, float))
    return len(result) if isinstance(result, str) else result


def _array_formulas(sheet: Sheet) -> list[tuple[str, str, float]]:
    """Two blocks of cubes. Excel has to be given an array formula of over 255 characters in another way."""
    sheet.header("G11", "Array", "Long array", left=0)
    cubes = "LW_WEIGHT({1;2;3},1,3)"
    short, long = sheet.block("G12:G14", cubes, look="quiet"), sheet.block("H12:H14", cubes + "+0" * 130, look="quiet")
    return [("An array of several cells", f"SUM({short})", 36), ("A very long array formula", f"SUM({long})", 36)]


def build() -> bytes:
    book = Book("fishxl self-test")
    sheet = Sheet(
        book,
        "Self-test",
        [200, 130, 130, 70, 16, 16, 70, 70],
        "Does fishxl work here?",
        "Every formula is called below. A table is compared by the sum of its numbers.",
        "If this does not say PASS, leave Protected View and recalculate. Then choose Check my set-up, under fishxl.",
    )
    cases = [*_SPECIAL, *_array_formulas(sheet)]
    for name, formula in CATALOGUE.items():
        if len(formula.example) > _LONGEST:
            continue
        result = formula(*formula.example_arguments)
        text = formula.example[1:].replace(", ", ",")
        if isinstance(result, list) and not _digest(result):  # a table of words
            text, result = f"INDEX({text},1,2)", result[0][1]
        cases.append((name, f"{'LEN' if isinstance(result, str) else 'SUM'}({text})", _digest(result)))

    sheet.header("A6", "Test", "Calculated here", "Expected", "")
    sheet.header("G6", "Numbers", "Weights", left=0)
    for cell, value in ("G7", 100), ("H7", 1), ("G9", 80), ("H9", 2):
        sheet.constant(sheet.span(cell), value, "quiet")
    first = sheet.span("A7").part(height=len(cases))
    for row, (label, text, answer) in enumerate(cases):
        sheet.text(first[row], label)
        got = sheet.formula(first[row, 1], text, "#,##0.0000")
        expected = sheet.constant(first[row, 2], answer, "result", "#,##0.0000")
        sheet.formula(first[row, 3], f'IF(IFERROR(ABS({got}/{expected}-1)<1E-7,FALSE),"ok","FAIL")')
    passed = f'COUNTIF({first.column(3)},"ok")={len(cases)}'
    verdict = sheet.formula("A4:D4", f'IF({passed},"PASS","FAIL")', look="verdict", name="self_test")
    sheet.worksheet.set_row_pixels(3, 44)
    sheet.highlight("A4:D4", f'{verdict.address}="PASS"', MOODS["OK"])
    sheet.highlight(first.column(3), 'D7="FAIL"', {"font_color": RED, "bold": True})
    return book.to_bytes()
