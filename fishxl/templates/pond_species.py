"""The sheet that shows each species' share of production."""

from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.looks import AMOUNT
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span


def sheet(book: Book, width: int) -> Sheet:
    return Sheet(
        book,
        "Species",
        [max(width, 240), 110, 110, 110, 110],
        "Production of each species",
        "If a pond has several species, give each its own rows on Samples, and name it in the column Species.",
        "Each species is worked out apart. The other sheets show their sum.",
    )


def write(page: Sheet, results: Results, rows: int) -> Span:
    """Returns the column of names."""
    page.header(
        "A4", "Species", "Production\n(kg)", "Standard\nerror (kg)", "Lower\nlimit (kg)", "Upper\nlimit (kg)", lines=2
    )
    first = page.span("A5").part(height=rows)
    results.show(page, first.part(0, 1, rows, 4), "species_production", AMOUNT)
    more = f'IF(N({results.figure("species")})>{rows},"More species do not fit here, but count in the totals.","")'
    page.formula(first.part(rows, 0, 1, 5), more, look="note")
    return results.show(page, first, "species_name", look="words")
