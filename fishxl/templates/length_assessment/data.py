"""The three sheets of data: counts by class and date, single fish, and fish that were weighed or staged."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishxl.core.lengths.dates import calendar, serials
from fishxl.core.lengths.frequencies import MOST_CELLS
from fishxl.core.lengths.table import PERIODS, pool_dates
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import A_CLASS, A_DATE, DAY, NOT_NEGATIVE, POSITIVE, between
from fishxl.templates.kit.sheets import Book, Column, room
from fishxl.templates.kit.spans import DataTable
from fishxl.templates.kit.tables import HEADINGS, DataSheet
from fishxl.templates.kit.workings import Workings

_CLASSES, _FISH = 60, 3000  # the heights of the public names
_MOST_DATES, _DATE_COLUMNS = 72, 120
SINGLE = (
    Column("date", "Date", "fish_dates", A_DATE, DAY, width=100),
    Column("length", "Length", "fish_lengths", POSITIVE),
)
WEIGHED = (
    Column("length", "Length", "weighed_lengths", POSITIVE),
    Column("weight", "Weight", "fish_weights", POSITIVE),
    Column("maturity", "Mature\n(1 or 0)", "fish_maturity", between(0, 1)),
)


class Given(NamedTuple):
    """``counts`` has a row for each class and a column for each date."""

    counts: pd.DataFrame
    fish: pd.DataFrame
    weighed: pd.DataFrame


class Tables(NamedTuple):
    counts: DataTable
    fish: DataTable
    weighed: DataTable

    @property
    def overflow(self) -> str:
        """A check for dates to the right of the columns that are read."""
        row, read = f"{self.counts.sheet}!${HEADINGS + 1}:${HEADINGS + 1}", f"INDEX({self.counts.whole},1,0)"
        return f'IF(IFERROR(COUNT({row})>COUNT({read}),FALSE),{said("lf_too_many_columns")},"OK")'


class DataSheets:
    def __init__(self, book: Book, dates: int) -> None:
        self.counts = DataSheet(
            book,
            "Counts",
            "Counts by length class and date",
            [Column("length", "Midlength", "class_midlengths", A_CLASS, width=100)],
            "Head each column with its sample's date. Give each class's midpoint, and the numbers of fish measured. "
            "The classes must be of equal width. A blank count is 0.",
            "Growth shows best in 6 or more samples through a year, each of 100 fish or more, young ones too.",
            more=max(_DATE_COLUMNS, dates),
            further=Column("", DAY, "", NOT_NEGATIVE, width=84),
        )
        self.fish = DataSheet(
            book,
            "Single fish",
            "Single fish",
            SINGLE,
            "If you have a row for each fish, clear Counts and enter them here. One sample needs no dates.",
            "The sheet Samples sets the width of the classes, and how the dates are grouped.",
        )
        self.weighed = DataSheet(
            book,
            "Weights and maturity",
            "Weights and maturity",
            WEIGHED,
            "Fish that were also weighed, or checked for maturity. This sheet may stay empty.",
            "They give weight at length and the length at maturity, and are not counted in the samples.",
        )

    def fill(self, work: Workings, given: Given) -> Tables:
        table, single, weighed = given
        classes, names = pd.DataFrame({"length": table.index}), ("sample_dates", "class_counts")
        counts = self.counts.fill(work, classes, room(table, _CLASSES), others=table, others_named=names)
        sheet = self.counts.sheet
        sheet.worksheet.freeze_panes(HEADINGS + 1, 1)
        sheet.worksheet.set_landscape()
        sheet.print_rows(HEADINGS + 1 + max(len(table), 20), 1 + max(table.shape[1], 12))
        fish = self.fish.fill(work, single, room(single, _FISH))
        return Tables(counts, fish, self.weighed.fill(work, weighed, room(weighed, _FISH // 10)))


def by_class_and_date(counts: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """A row for each class and a column for each date, and the period that one column stands for.

    It is the shortest for which the columns have room.
    """
    days, real_dates = serials(counts.get("date", np.full(len(counts), np.nan)))
    dated, fish = ~np.isnan(days), counts["catch"].fillna(0).to_numpy(float)
    moments, period = np.full(days.size, np.inf), PERIODS[0]  # undated fish go last, in a column of their own
    most = min(_MOST_DATES, MOST_CELLS // max(1, counts["length"].nunique()))
    for period in PERIODS if dated.any() else ():
        sample, pooled = pool_dates(days[dated], fish[dated], period)
        moments[dated] = pooled[sample]
        if pooled.size <= most:
            break
    table = pd.Series(fish).groupby([counts["length"].to_numpy(), moments]).sum().unstack(fill_value=0)
    table.columns = [None if np.isinf(x) else pd.Timestamp(calendar(np.array(x))) if real_dates else x for x in table]
    return table, period
