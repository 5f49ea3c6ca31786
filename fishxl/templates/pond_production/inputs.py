"""The sheets Samples and Fish."""

from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd

from fishxl.core.ponds.reports.farm import FISH
from fishxl.templates import pond_samples
from fishxl.templates.kit import blocks
from fishxl.templates.kit.looks import A_DATE, DAY, NOT_NEGATIVE, POSITIVE
from fishxl.templates.kit.sheets import Book, Column, room
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings

FEED = Column("feed", "Feed since\nthe last\ndate", "sample_feed", NOT_NEGATIVE)
FISH_DATE = Column("date", "Date, or day", "fish_dates", A_DATE, DAY, width=110)
FISH_WEIGHT = Column("weight", "Weight", "fish_weights", POSITIVE, width=110)


class Log(NamedTuple):
    """The columns by argument, and where they stand."""

    columns: dict[str, object]
    where: Span


def sheets(book: Book, samples: pd.DataFrame, fish: pd.DataFrame, width: int) -> tuple[DataSheet, DataSheet]:
    columns, species = pond_samples.columns(samples), pond_samples.SPECIES._replace(width=width)
    sampled = DataSheet(
        book,
        "Samples",
        "Samples",
        (*columns[:4], FEED, *columns[4:], species),
        "One row for each date, in any order. Leave the mean weight blank if the sheet Fish has that date's fish.",
        pond_samples.BLANKS,
        pond_samples.ORDER,
    )
    species = species._replace(header="Species, if several", name="fish_species", width=max(width, 150))
    weighed = DataSheet(
        book,
        "Fish",
        "Fish",
        (pond_samples.dated_as(fish, FISH_DATE), FISH_WEIGHT, species),
        "One row for each fish weighed, in any order. Leave this sheet empty if you have only mean weights.",
    )
    return sampled, weighed


def read(
    data: tuple[DataSheet, DataSheet],
    work: Workings,
    samples: pd.DataFrame,
    fish: pd.DataFrame,
    units: Mapping[str, Span],
) -> Log:
    table, single = (
        sheet.fill(work, frame, room(frame, usual), pond_samples.headings(sheet.columns, units))
        for sheet, frame, usual in zip(data, (samples, fish), (60, 12_000), strict=True)
    )
    of_fish = dict(zip(("date", "weight", "species"), FISH, strict=True))
    columns = blocks.columns_by_argument(work, (table, pond_samples.ARGUMENTS | {"feed": "feed"}), (single, of_fish))
    return Log({**columns}, work.where(table, {}, **dict.fromkeys(FISH, single)))
