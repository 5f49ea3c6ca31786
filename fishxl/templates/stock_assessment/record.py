"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import pandas as pd

from fishxl.datafiles import Context, read_stock
from fishxl.templates import examples, stock_assessment
from fishxl.templates.record import Build, Named, Template, frame, limit
from fishxl.templates.stock_assessment import data

# The charts and tables have a formula for each of these, and grow slow or unreadable beyond.
MOST_CLASSES = 1_000
_STOCK_TABLES = {
    "fish": ["age", "length", "weight"],
    "catch_at_age": ["age", "catch"],
    "catch_at_length": ["length", "catch"],
    "selection": ["length", "retained", "escaped"],
}


def _read(paths: Sequence[Path], context: Context) -> Build:
    found = read_stock(paths, context)
    frames = [found.get(kind, pd.DataFrame(columns=columns)) for kind, columns in _STOCK_TABLES.items()]
    for table in frames[1:]:
        limit(context, table.iloc[:, 0].nunique(), MOST_CLASSES, "classes")
    return partial(stock_assessment.build, examples.FieldData(*frames), None)


def _carry(named: Named) -> Build:
    return partial(stock_assessment.build, examples.FieldData(*(frame(named, table) for table in data.TABLES)), None)


RECORD = Template(
    "stock_assessment",
    "Advice on a stock, from aged fish and catches",
    stock_assessment.example,
    "catch_at_age",
    "stock",
    _read,
    _carry,
)
