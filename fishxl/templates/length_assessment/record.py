"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import pandas as pd

from fishxl.core.errors import collecting
from fishxl.core.lengths.table import class_width, length_table
from fishxl.datafiles import Context, read_lengths
from fishxl.templates import length_assessment
from fishxl.templates.record import Build, Template


def _read(paths: Sequence[Path], context: Context) -> Build:
    counts = read_lengths(paths, context)
    if "catch" in counts:
        return partial(length_assessment.build, counts)
    weighed = counts.dropna(how="all", subset=[x for x in ("weight", "maturity") if x in counts])
    return partial(length_assessment.build, _in_classes(counts, context), weighed=weighed)


def _in_classes(fish: pd.DataFrame, context: Context) -> pd.DataFrame:
    dated = fish["date"].notna().any()
    with collecting() as doubts:
        table = length_table(fish["length"], fish["date"] if dated else None)
    if doubts:
        context.doubt(
            f"The longest fish, of {fish['length'].max():g} cm, is over twice as long as the other large ones."
        )
    context.note(f"Counted the {len(fish):,} fish in classes of {class_width(fish['length'].to_numpy()):g} cm.")
    counts = table.rename(columns={"midlength": "length"}).melt("length", var_name="date", value_name="catch")
    return counts.infer_objects() if dated else counts.drop(columns="date")


RECORD = Template(
    "length_assessment", "Advice on a stock, from lengths alone", length_assessment.example, "lengths", _read
)
