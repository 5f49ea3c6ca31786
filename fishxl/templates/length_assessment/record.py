"""The template's record, and how it is filled from users' files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from fishxl.core.errors import collecting
from fishxl.core.lengths.table import class_width, length_table
from fishxl.datafiles import Context, read_lengths
from fishxl.templates import length_assessment
from fishxl.templates.length_assessment import data
from fishxl.templates.record import Build, Named, Template, frame


def _read(paths: Sequence[Path], context: Context) -> Build:
    counts = read_lengths(paths, context)
    if "catch" in counts:
        return partial(length_assessment.build, counts)
    weighed = counts.dropna(how="all", subset=[x for x in ("weight", "maturity") if x in counts])
    return partial(length_assessment.build, _in_classes(counts, context), weighed=weighed)


def _in_classes(fish: pd.DataFrame, context: Context) -> pd.DataFrame:
    dated, width = fish["date"].notna().any(), class_width(fish["length"].to_numpy())
    with collecting() as doubts:
        table = length_table(fish["length"], fish["date"] if dated else None)
    if doubts:
        context.ask("template_one_long_fish", length=fish["length"].max())
    context.note("template_fish_in_classes", count=len(fish), width=width)
    if "raising" in fish:
        middles = (np.floor((fish["length"] / width).round(9)) + 0.5) * width
        return fish.assign(length=middles.round(9), catch=fish["raising"])[["length", "catch", *["date"] * int(dated)]]
    counts = table.rename(columns={"midlength": "length"}).melt("length", var_name="date", value_name="catch")
    return counts.infer_objects() if dated else counts.drop(columns="date")


def _carry(named: Named) -> Build:
    classes, headings = next(iter(named("class_midlengths")), []), named("sample_dates")
    columns = zip(headings, named("class_counts"), strict=False)
    used = [(date[0] if date else None, counts) for date, counts in columns if date or counts]
    counts = pd.DataFrame({place: pd.Series(cells, dtype=object) for place, (_, cells) in enumerate(used)})
    counts = counts.reindex(range(max(len(classes), len(counts)))).set_axis([date for date, _ in used], axis=1)
    counts.index = pd.Index([*classes, *[None] * (len(counts) - len(classes))], dtype=object)
    tables = data.Given(counts.infer_objects(), frame(named, data.SINGLE), frame(named, data.WEIGHED))
    return partial(length_assessment.build_from, tables)


RECORD = Template(
    "length_assessment",
    "Advice on a stock, from lengths alone",
    length_assessment.example,
    "class_counts",
    "lengths",
    _read,
    _carry,
)
