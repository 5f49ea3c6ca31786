"""Users' CSV files and workbooks, as the tidy tables that the templates take.

A file passes through ``opening``, ``finding``, ``meaning`` and ``reshaping``, and ``tidying`` turns its columns into
tables. ``guessing`` judges columns by their values. ``reading`` runs them in order, and each choice goes into a
``Guess``.
"""

from fishxl.datafiles.context import Context
from fishxl.datafiles.guess import POOLED, ColumnGuess, Guess, Refusal
from fishxl.datafiles.meaning.fields import Subject, field_names, units_for
from fishxl.datafiles.opening import SUFFIXES
from fishxl.datafiles.options import NOT_NEEDED, ReadOptions
from fishxl.datafiles.reading import read_lengths, read_ponds, read_stock, read_trial
from fishxl.datafiles.remarks import Answer, Remark, only_rows

__all__ = [
    "NOT_NEEDED",
    "POOLED",
    "SUFFIXES",
    "Answer",
    "ColumnGuess",
    "Context",
    "Guess",
    "ReadOptions",
    "Refusal",
    "Remark",
    "Subject",
    "field_names",
    "only_rows",
    "read_lengths",
    "read_ponds",
    "read_stock",
    "read_trial",
    "units_for",
]
