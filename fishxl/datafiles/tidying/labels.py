"""Names, such as those of ponds. They stay text, whatever they look like."""

import unicodedata

from fishxl.datafiles.context import Context
from fishxl.datafiles.sheets import as_text
from fishxl.datafiles.tidying.cells import Cells

_MOST_NOTED = 10


def read_labels(column: Cells, context: Context) -> list[str | None]:
    """Names that differ only in case or in the width of their letters take their first spelling."""
    spellings: dict[str, str] = {}
    labels = {}
    merged = []
    for cell in column.unique:
        text = as_text(cell)
        labels[cell] = spellings.setdefault(unicodedata.normalize("NFKC", text).casefold(), text)
        if labels[cell] != text:
            merged.append((text, labels[cell]))
    for text, name in merged[:_MOST_NOTED]:
        context.note("value_spelled_twice", column=column.column, value=text, name=name)
    return [labels[cell] or None for cell in column.cells]
