"""A warning where some of the example is left beside a user's own data. Only the example's workbook has it."""

from typing import NamedTuple

import pandas as pd

from fishxl.templates.examples import FieldData
from fishxl.templates.kit.spans import Span, when
from fishxl.templates.kit.workings import Workings

# It shows and calculates as 15, yet differs from a 15 that is typed.
LONGEVITY = 15.000000000001


class _Table(NamedTuple):
    """With up to ``edited`` other rows it is still the example's. Fewer than ``telling`` may match by chance."""

    sheet: str
    ranges: tuple[str, ...]
    edited: int
    telling: int


# In the order of FieldData and of its columns.
_TABLES = (
    _Table("Growth", ("fish_ages", "fish_lengths", "fish_weights"), 20, 3),
    _Table("Catch at age", ("catch_ages", "catch_at_age"), 4, 2),
    _Table("Catch at length", ("catch_lengths", "catch_at_length"), 6, 4),
    _Table("Selection", ("selection_lengths", "selection_retained", "selection_escaped"), 5, 2),
)
_ROWS = '"rows of the example are left beside your own data, on "&{sheets}&". Clear them."'
_LIFE = '''"the longevity on Natural mortality is still the example's. Type your species' own, even if it is 15."'''


def warning(work: Workings, example: FieldData) -> Span:
    """Sentences that name the sheets, or a blank."""
    own, left = zip(*(_owners(work, *pair) for pair in zip(_TABLES, example, strict=True)), strict=True)
    published = f'AND(NOT({left[0]}),published_growth_coefficient<>"")'
    begun = work.flag("There are own data", f"IFERROR(OR({','.join(map(str, own))},{published}),FALSE)")
    listed = "&".join(when(flag, f'", {table.sheet}"') for table, flag in zip(_TABLES, left, strict=True))
    sheets = work.words("Sheets with the example", f"MID({listed},3,99)")
    rows = work.words("Rows left", when(f'{sheets}<>""', _ROWS.format(sheets=sheets)))
    in_use = f'IFERROR(AND(longevity={LONGEVITY},published_natural_mortality=""),FALSE)'
    life = work.words("Longevity left", when(in_use, _LIFE))
    between = when(f'AND({rows}<>"",{life}<>"")', '" Also, "')
    return work.words("Example left", when(begun, f"{rows}&{between}&{life}"))


def _owners(work: Workings, table: _Table, frame: pd.DataFrame) -> tuple[Span, Span]:
    """Whether a table has a user's own rows, and whether it has the example's, in any order."""
    columns = work.columns(f"The example's {table.sheet}", len(frame))
    pairs = [
        f"{name},{columns.add(header, frame[header].tolist().__getitem__, 'General')}"
        for name, header in zip(table.ranges, frame, strict=True)
    ]

    def found(title: str, criteria: list[str]) -> Span:
        return work.value(title, f"SUMPRODUCT((COUNTIFS({','.join(criteria)})>0)*1)", "General")

    # An example with its last column cleared is still the example.
    alike = found("Rows alike in two columns", pairs[:2])
    whole = found("Rows alike in all", pairs) if len(pairs) > 2 else alike
    own = work.flag("It has own rows", f"COUNTA({table.ranges[1]})-{alike}>MIN({table.edited},{alike})")
    return own, work.flag("It has the example's", f"IF({own},{whole},{alike})>={table.telling}")
