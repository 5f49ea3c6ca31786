"""The two sheets of data."""

from typing import NamedTuple

import pandas as pd

from fishxl.templates import pond_samples
from fishxl.templates.kit.looks import A_NAME, NOT_NEGATIVE, NUMBER, POSITIVE
from fishxl.templates.kit.sheets import Book, Column, room
from fishxl.templates.kit.spans import DataTable
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings

LABELS = "pond", "treatment", "second", "block"
_SAMPLES = (
    *("pond", "treatment", "date", "number", "mean_weight", "feed", "area", "second", "block", "species", "deaths"),
    *("harvested", "harvest_weight", "stocked", "stocked_weight"),
)
_NAMED = (
    Column("pond", "Pond, tank\nor cage", "ponds", A_NAME, "@", "name", 100),
    Column("treatment", "Treatment", "treatments", A_NAME, "@", "name", 130),
    Column("second", "Second\nfactor,\nif any", "seconds", A_NAME, "@", "name", 90),
    Column("block", "Block,\nif any", "blocks", A_NAME, "@", "name", 80),
)
AMOUNTS = (
    Column("feed", "Feed since\nlast date", "sample_feed", NOT_NEGATIVE),
    Column("area", "Area,\nonce for\neach pond", "sample_areas", POSITIVE),
)
_SPARE_MEASURES = 24


def labels(prefix: str) -> list[Column]:
    return [column._replace(name=f"{prefix}_{column.name}") for column in _NAMED]


class Data(NamedTuple):
    """``measures`` has any of ``LABELS``, and the user's own columns. ``factors`` are what the two are called."""

    samples: pd.DataFrame
    measures: pd.DataFrame = pd.DataFrame()
    factors: tuple[str, str] = "", ""

    @property
    def own(self) -> pd.DataFrame:
        return self.measures.drop(columns=list(LABELS), errors="ignore")

    def names(self, key: str) -> list[object]:
        return [
            name for table in (self.samples, self.measures) if key in table for name in table[key].dropna().unique()
        ]

    def count(self, *keys: str) -> int:
        """The different sets of those labels, among the rows that have a treatment."""
        tables = (
            table.reindex(columns=list(LABELS)).dropna(subset="treatment") for table in (self.samples, self.measures)
        )
        return len({tuple(map(str, row)) for table in tables for row in table[list(keys)].to_numpy()})

    @property
    def ponds(self) -> int:
        return self.count(*LABELS) if self.names("pond") else len(self.measures)


class Tables(NamedTuple):
    samples: DataTable
    measures: DataTable


class DataSheets:
    def __init__(self, book: Book, data: Data) -> None:
        def named(prefix: str) -> list[Column]:
            return [c._replace(width=pond_samples.width_for(data.names(c.key), c.width)) for c in labels(prefix)]

        shared = *pond_samples.columns(data.samples), pond_samples.SPECIES, pond_samples.DEATHS
        known = {column.key: column for column in (*shared, *named("sample"), *AMOUNTS)}
        self._data = data
        self._samples = DataSheet(
            book,
            "Samples",
            "Samples",
            [known[key] for key in _SAMPLES],
            "One row for each pond and date, in any order. The first and last will do. Leave blank what was not "
            "measured. Choose the units on Result.",
            pond_samples.ORDER,
        )
        self._measures = DataSheet(
            book,
            "Measures",
            "Your own measures",
            named("measure"),
            "Optional, with or without Samples. Type the name of a measure, such as FCR or Liver index (%), in a dark "
            "yellow heading, and its values below.",
            "One row for each pond, or one for each fish: fish are averaged within their pond. A pond that is on "
            "Samples needs only its name here.",
            more=len(data.own.columns) + _SPARE_MEASURES,
            further=Column("", "@", "", NUMBER, width=96),
        )

    def fill(self, work: Workings) -> Tables:
        data = self._data
        for sheet in self._samples, self._measures:
            sheet.sheet.worksheet.set_landscape()
        return Tables(
            self._samples.fill(work, data.samples, room(data.samples, 400)),
            self._measures.fill(
                work,
                data.measures,
                room(data.measures, 400),
                others=data.own,
                others_named=("measure_names", "measure_values"),
            ),
        )
