"""The lengths of an assessment, from counts or from single fish, with the settings that say how to read them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core import units
from fishxl.core.checks import Floats, non_negative, option, positive, single, whole
from fishxl.core.classes import open_ended
from fishxl.core.errors import DomainError, InputError, WaitingError, restating
from fishxl.core.lengths.frequencies import Frequencies, read_samples
from fishxl.core.lengths.switches import switch
from fishxl.core.lengths.table import PERIODS, length_table, split_table
from fishxl.core.notices import Notice, Place
from fishxl.core.series import given, series

KINDS_OF_SAMPLE = "short surveys", "whole years"
MOST_POOLED = 120  # classes. Finer ones are joined for the methods that add the samples together
_FIRST_DATED_YEAR = 1910  # day numbers fall before it


class Counts(NamedTuple):
    """A row for each class and a column for each date."""

    midlengths: ArrayLike
    dates: Floats
    counts: Floats
    places: Sequence[int] = ()  # of those columns, in the table that they came from

    def placed(self, notice: Notice) -> Notice:
        at = notice.place
        if at and at.argument == "counts" and at.column is not None and self.places:
            return replace(notice, place=at._replace(column=self.places[at.column]))
        return notice


class Settings:
    """Values by the template's defined names. Each is checked when it is asked for, and a blank is no value."""

    def __init__(self, values: Mapping[str, Any] | None) -> None:
        self._given = {name: x for name, x in (values or {}).items() if not (pd.isna(x) or str(x).strip() == "")}

    def __contains__(self, name: str) -> bool:
        return name in self._given

    def number(self, name: str) -> float | None:
        """One above 0."""
        return single(name, positive(name, self._given[name])) if name in self else None

    def from_zero(self, name: str) -> float:
        return single(name, non_negative(name, self._given.get(name, 0)))

    def year(self, name: str) -> int | None:
        return whole(name, self._given[name], 1800, 2200) if name in self else None

    def word(self, name: str, *choices: str) -> str:
        """One of the choices, of which a blank is the first."""
        value = self._given.get(name, choices[0])
        return option(name, f"{value:g}" if isinstance(value, float) else value, *choices)

    def switch(self, name: str, default: bool = False) -> bool:
        return switch(name, self._given.get(name, default))

    @property
    def factor(self) -> float:
        """What turns the data's lengths into cm."""
        return units.LENGTH[self.word("length_unit", *units.LENGTH)]


@dataclass(frozen=True)
class Samples:
    """``every`` sample, in cm, from which growth is fitted; and those of the years ``chosen`` for the advice."""

    every: Frequencies
    chosen: Frequencies
    whole_years: bool

    @property
    def dated(self) -> bool:
        return bool(self.every.years[0] >= _FIRST_DATED_YEAR)

    @property
    def catch(self) -> Frequencies:
        return self.chosen.merged(MOST_POOLED)


def read_lengths(
    settings: Settings, counts: Counts | None, fish_dates: ArrayLike | None, fish_lengths: ArrayLike | None
) -> Samples:
    has_counts = counts is not None and not np.isnan(counts.counts).all()
    has_fish = given("lengths", fish_lengths)
    if has_counts and has_fish:
        raise InputError("lf_two_tables")
    if not (has_counts or has_fish):
        raise WaitingError("lf_wants_lengths")
    factor, by_year = settings.factor, False
    if has_counts and counts:
        lengths, is_open = open_ended("midlengths", counts.midlengths)
        in_cm = [f">{x:.12f}" if last else x for x, last in zip(lengths * factor, np.ravel(is_open), strict=True)]
        with restating(counts.placed):
            every = read_samples(np.array(in_cm, object), counts.dates, counts.counts)
    else:
        width, period = settings.number("class_width"), settings.word("sample_period", "month", *PERIODS)
        table = length_table(series("lengths", fish_lengths) * factor, fish_dates, width and width * factor, period)
        every, by_year = read_samples(*split_table(table)), period == "year"

    usual = KINDS_OF_SAMPLE[every.whole_years or by_year]
    whole_years = settings.word("samples_are", usual, *KINDS_OF_SAMPLE) == "whole years"
    if every.whole_years:  # nothing says when in its year each sample was taken
        every = replace(every, years=np.floor(every.years) + 0.5)
    samples = Samples(every, every, whole_years)
    return replace(samples, chosen=_chosen(samples, settings.year("first_year"), settings.year("last_year")))


def _chosen(samples: Samples, first: int | None, last: int | None) -> Frequencies:
    if first is None and last is None:
        return samples.every
    if not samples.dated:
        raise DomainError("lf_years_without_dates", at=Place("first_year" if first else "last_year"))
    if first and last and first > last:
        raise DomainError("lf_years_reversed", first=first, last=last)
    years = np.floor(samples.every.years)
    if not (kept := (years >= (first or 0)) & (years <= (last or np.inf))).any():
        raise DomainError("lf_no_year_chosen", first=int(years[0]), last=int(years[-1]))
    return samples.every.of(kept)
