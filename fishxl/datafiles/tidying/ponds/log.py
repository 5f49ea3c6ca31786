"""A farm's rows, gathered into samples that the rules then fill in."""

import numpy as np
import pandas as pd
from pandas.api.typing import SeriesGroupBy

from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import (
    Answer,
    Unreadable,
    no_column,
    only_rows,
    pool,
    read_as,
    say,
)
from fishxl.datafiles.reshaping.selecting import is_pooled
from fishxl.datafiles.table import Column
from fishxl.datafiles.tidying.ponds.names import NAMES, POND_NAMES, groups, read_names
from fishxl.datafiles.tidying.times import Times, read_times
from fishxl.datafiles.tidying.values import Values

_SESSION = 3  # days
_MEASURES = [
    *("area", "number", "var_number", "mean_weight", "var_mean_weight", "fish_weighed"),
    *("harvested", "harvest_weight", "stocked", "stocked_weight", "feed"),
]


class Log:
    """``samples`` runs by series, which is one species in one pond, and then by day. ``sample`` is each row's."""

    def __init__(self, values: Values) -> None:
        self.values, self.context = values, values.context
        rows = read_names(values)
        self.pooled = [name for name in ("pond", "species") if self._is_pooled(name)]
        self.times = _times(values, rows)
        rows["day"] = _sessions(values, rows, self.times)
        if (blank := rows["day"].isna().to_numpy()).any():
            raise Unreadable("value_blank", *values.lines(blank), column=values.column(self.times.field))
        self.gather(rows)

    def gather(self, rows: pd.DataFrame) -> None:
        codes = pd.DataFrame({name: pd.factorize(rows[name])[0] for name in NAMES})
        rows["series"] = codes.groupby(NAMES).ngroup()
        rows["sample"] = rows.groupby(["series", "day"]).ngroup()
        self.rows, self.sample = rows, rows["sample"].to_numpy()
        self.samples = rows.drop_duplicates("sample").set_index("sample").rename_axis(None).sort_index()
        self.samples = self.samples.assign(**dict.fromkeys(_MEASURES, np.nan), by_fish=False)
        self.fish = pd.DataFrame({"sample": np.zeros(0, int), "weight": np.zeros(0)})

    def _is_pooled(self, name: str) -> bool:
        sources = POND_NAMES if name == "pond" else (name,)
        columns = [self.values.read[source] for source in sources if source in self.values.read]
        return any(is_pooled(column, self.values.table, self.context) for column in columns)

    @property
    def single(self) -> bool:
        """Whether the rows are single fish."""
        return not self.fish.empty

    @property
    def first(self) -> pd.Series:
        return ~self.samples["series"].duplicated()

    @property
    def last(self) -> pd.Series:
        return ~self.samples["series"].duplicated(keep="last")

    def by_series(self, values: pd.Series) -> SeriesGroupBy:
        return values.groupby(self.samples["series"])

    def in_all(self, true: pd.Series) -> pd.Series:
        """For each sample, whether something holds throughout its series."""
        return self.by_series(true).transform("all")

    def by_sample(self, numbers: np.ndarray) -> SeriesGroupBy:
        return pd.Series(numbers).groupby(self.sample)

    def varies(self, numbers: np.ndarray) -> pd.Series:
        grouped = self.by_sample(numbers)
        return grouped.max() > grouped.min()

    def once(self, name: str) -> pd.Series:
        """A value that is written once for a sample, or repeated on its rows."""
        numbers = self.values.numbers(name)
        if (differs := self.varies(numbers)).any():
            rows = np.flatnonzero((self.sample == differs.idxmax()) & ~np.isnan(numbers))
            rows = rows[[0, int(np.argmax(numbers[rows] != numbers[rows[0]]))]]
            answers = *self.offer_apart(differs.idxmax()), no_column(name)
            facts = {"sample": self.spelled(differs.idxmax()), "values": [f"{x:.15g}" for x in numbers[rows]]}
            raise Unreadable(
                "pond_two_values", *self.values.lines(rows), answers=answers, column=self.values.column(name), **facts
            )
        return self.by_sample(numbers).first()

    def total(self, name: str) -> pd.Series:
        """An amount such as feed. A log may have several entries a day, but single fish repeat one."""
        return (
            self.once(name)
            if self.single or (self.values.has(name) and self.values.column(name).whole_crop)
            else self.by_sample(self.values.numbers(name)).sum(min_count=1)
        )

    def refuse(self, faulty: pd.Series, code: str, /, *answers: Answer, **facts: object) -> None:
        if faulty.any():
            sample = faulty.idxmax()
            raise Unreadable(
                code, *self.values.lines(self.sample == sample), answers=answers, sample=self.spelled(sample), **facts
            )

    def spelled(self, sample: int) -> str:
        row = self.samples.loc[sample]
        time = self.times.spelled(row["day"])
        return say("pond_sample", time=time, pond=row["pond"]) if pd.notna(row["pond"]) else time

    def splitting(self) -> list[Column]:
        """The unread columns that part the rows of some sample into groups."""
        columns = [column for column in groups(self.values, 50) if column in self.values.unread()]
        return [c for c in columns if self.varies(c.codes).any()]

    def offer_apart(self, sample: int) -> list[Answer]:
        rows = np.flatnonzero(self.sample == sample).tolist()
        answers = []
        for column in self.splitting()[:2]:
            if len(labels := column.take(rows).labels) > 1:
                field = "species" if self.context.subject == "pond" or self.values.has("pond") else "pond"
                answers += [read_as(field, column.name), *only_rows(column.name, labels, 2)]
        return answers

    def offer_one(self, name: str) -> list[Answer]:
        column = self.values.column(name)
        return [*only_rows(column.name, column.labels), pool(column.name)]


def _times(values: Values, rows: pd.DataFrame) -> Times:
    """Where a weighing of single fish ran over several dates, its day or week number holds it together."""
    numbered = next(
        (name for name in ("day", "week") if values.has(name) and values.certainty(name) < Certainty.LOOSE), None
    )
    if numbered and values.has("date") and values.has("weight") and not values.has("month"):
        dates = pd.Series(values.column("date").codes)
        keys = [rows[name].fillna("") for name in NAMES] + [pd.Series(values.column(numbered).index)]
        if not _is_counted(values) and (dates.groupby(keys).nunique() > 1).any() and len(dates) > 2 * dates.nunique():
            values.context.note("pond_timed_by_number", no_column(numbered), column=values.column(numbered))
            return read_times(values, numbered=True) or _undated(values)
    return read_times(values) or _undated(values)


def _sessions(values: Values, rows: pd.DataFrame, times: Times) -> np.ndarray:
    """Single fish that were weighed over two or three days are one sample, unless each day has its number."""
    days = pd.Series(times.days)
    if not times.calendar or not values.has("weight") or _is_counted(values) or days.isna().any():
        return times.days
    series = rows.groupby(NAMES, dropna=False).ngroup()
    if days.groupby([series, days]).size().median() < 2:  # these are no single fish
        return times.days
    ordered = days.sort_values(kind="stable")
    gaps = ordered.groupby(series).diff()
    session = days.groupby([series, (gaps > _SESSION).groupby(series).cumsum()])
    spans = session.transform("max") - session.transform("min")
    if not 0 < spans.max() <= 2 * _SESSION or not gaps[gaps > _SESSION].min() > 2 * spans.max():
        return times.days
    values.context.note("pond_one_session", days=spans.max() + 1)
    return session.transform("median").round().to_numpy()


def _is_counted(values: Values) -> bool:
    return values.has("stocked") or (values.has("number") and values.certainty("number") < Certainty.LOOSE)


def _undated(values: Values) -> Times:
    assert not values.has(*TIMES)
    values.context.note("pond_undated")
    return Times(np.arange(len(values.table.lines), dtype=float), False, "order")
