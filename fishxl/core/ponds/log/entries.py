"""A log's rows, checked, put in order, and joined where several are about one date."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishxl.core.checks import SMALLEST, Floats
from fishxl.core.errors import InputError, doubt
from fishxl.core.notices import Place
from fishxl.core.ponds.log.runs import Marks, Runs
from fishxl.core.series import Indices, Rows

_KEYS = "ponds", "species", "dates"
_ADDED = "deaths", "feed", "harvested", "stocked"
SPREADS = "var_weights", "se_weights", "sd_weights"
MOVES = {"harvest_weights": "harvested", "stocked_weights": "stocked"}
_OF_FISH = "numbers", "var_numbers", "deaths", "weights", *SPREADS, "fish_weighed", *MOVES, *MOVES.values()
_FEW = 0.25  # of the usual sample: so few fish on a date of their own suggest a mistyped date


@dataclass(frozen=True)
class Log:
    """Columns that run by pond, species and date. ``places`` are the rows that they were typed in."""

    columns: Mapping[str, Floats]
    places: Indices
    size: int
    dated: bool

    def __getitem__(self, name: str) -> Floats:
        return self.columns[name]

    def has(self, name: str) -> Marks:
        return ~np.isnan(self.columns[name])

    @cached_property
    def series(self) -> Runs:
        """The dates of each species in each pond."""
        return Runs(self["ponds"], self["species"])

    def having(self, **columns: Floats) -> "Log":
        return replace(self, columns={**self.columns, **columns})

    def take(self, index: Indices | Marks) -> "Log":
        return replace(self, columns={name: x[index] for name, x in self.columns.items()}, places=self.places[index])

    def at(self, name: str, where: Marks) -> Place:
        """The topmost of the rows marked."""
        return Place(name, int(self.places[where].min()))

    def doubt(self, code: str, name: str, where: Marks) -> None:
        if where.any():
            for row in np.sort(self.places[where])[:2].tolist():  # a second shows that there are more
                doubt(code, at=Place(name, row))

    def refuse(self, code: str, name: str, where: Marks) -> None:
        if where.any():
            raise InputError(code, at=self.at(name, where))


def read_entries(rows: Rows, fish: Rows | None) -> Log:
    blank = np.full(len(rows), np.nan)
    rows = Rows({**dict.fromkeys((*_KEYS, *_OF_FISH, "feed"), blank), **rows.columns}, rows.places, rows.size)
    rows = rows.take(~np.isnan(list(rows.columns.values())).all(axis=0))
    rows.non_negative("numbers", "var_numbers", *_ADDED, *SPREADS, "fish_weighed")
    log = Log(rows.columns, rows.places, rows.size, not np.isnan(rows["dates"]).all())
    # A spreadsheet shows the mean of no fish as 0.
    log = log.having(weights=np.where((log["weights"] == 0) & (log["numbers"] == 0), np.nan, log["weights"]))
    for name in "weights", *MOVES:
        wrong = (log[name] < SMALLEST) & (log[MOVES[name]] > 0 if name in MOVES else True)
        rows.take(wrong).positive(name)
    log.refuse("log_needs_ponds", "ponds", ~log.has("ponds") & log.has("ponds").any())
    log.refuse("log_needs_dates", "dates", ~log.has("dates") & log.dated)
    log = log.having(ponds=np.nan_to_num(log["ponds"]), dates=log["dates"] if log.dated else log.places.astype(float))
    log = _joined(_with_species(log))
    return log if fish is None or not len(fish) else _with_fish(log, fish)


def _with_species(log: Log) -> Log:
    """A row needs no species if its pond has only one, or if it holds only feed. It then takes the pond's first."""
    species, blank = log["species"].copy(), ~log.has("species")
    if blank.any() and not blank.all():
        about_fish = ~np.isnan([log[name] for name in _OF_FISH]).all(axis=0)
        for pond in np.unique(log["ponds"][blank]):
            own = log["ponds"] == pond
            if (kinds := np.unique(species[own & ~blank])).size > 1:
                log.refuse("log_needs_species", "species", own & blank & about_fish)
            species[own & blank] = kinds[0] if kinds.size else np.nan
    return log.having(species=np.nan_to_num(species, nan=-1))


def _joined(log: Log) -> Log:
    """Amounts on one date add up. Anything else must be given once, or alike each time."""
    log = log.take(np.lexsort([log.places, ~log.has("weights"), *(log[key] for key in reversed(_KEYS))]))
    dates = Runs(*(log[key] for key in _KEYS))
    if dates.first.all():
        return log
    # A row that was copied and not yet changed would count its feed and deaths twice.
    log.refuse("log_date_twice", "dates", log.has("weights") & ~dates.first)
    columns = {}
    for name, values in log.columns.items():
        given = ~np.isnan(values)
        if name in _ADDED:
            values = np.where(dates.total(given) > 0, dates.total(np.nan_to_num(values)), np.nan)
        elif name in MOVES and (dates.total(given) > 1).any():
            moved = np.where(given, np.nan_to_num(log[MOVES[name]], nan=1), 0)
            values = dates.total(np.nan_to_num(values) * moved) / dates.total(moved)
        else:
            log.refuse("log_two_values", name, abs(values - dates.previous(dates.latest(values))) > 0)
        columns[name] = dates.soonest(values)
    return log.having(**columns).take(dates.first)


def _with_fish(log: Log, fish: Rows) -> Log:
    """Single fish give their date its mean, unless one is typed. They may add a date between two of the log's."""
    means = _means(log, fish)
    row = np.full(means.places.size, -1)
    left_out = np.ones(row.size, bool)
    for start, end in zip(log.series.starts, np.flatnonzero(log.series.last) + 1, strict=True) if log.dated else ():
        days = log["dates"][start:end]
        own = (means["ponds"] == log["ponds"][start]) & (means["species"] == log["species"][start])
        own &= (means["dates"] >= days[0]) & (means["dates"] <= days[-1])
        found = start + np.searchsorted(days, means["dates"][own])
        row[own], left_out[own] = np.where(log["dates"][found] == means["dates"][own], found, -1), False
    typed = np.append(log.has("weights"), False)[row]
    for code, unused in ("log_fish_unmatched", left_out), ("log_fish_beside_mean", typed):
        if unused.any():
            doubt(code, at=means.at("dates", unused), count=int(means["fish_weighed"][unused].sum()))
    new, used = (row < 0) & ~left_out, (row >= 0) & ~typed
    means.doubt("log_few_fish", "dates", new & (means["fish_weighed"] < _FEW * np.median(means["fish_weighed"])))

    columns = {}
    for name, values in log.columns.items():
        values, theirs = values.copy(), means.columns.get(name, np.full(row.size, np.nan))
        if name in ("weights", "fish_weighed", *SPREADS):
            values[row[used]] = theirs[used]
        columns[name] = np.append(values, theirs[new])
    return _joined(replace(log, columns=columns, places=np.append(log.places, means.places[new])))


def _means(log: Log, fish: Rows) -> Log:
    """A row for each pond, species and date of the single fish."""
    blank = np.full(len(fish), np.nan)
    ponds, species = np.nan_to_num(fish.columns.get("ponds", blank)), fish.columns.get("species", blank).copy()
    for pond in np.unique(ponds):
        if (kinds := np.unique(log["species"][log["ponds"] == pond])).size == 1:
            own = ponds == pond
            # The species may be named on one table only.
            if np.unique(species[own & ~np.isnan(species)]).size <= (kinds[0] < 0):
                species[own] = kinds[0]
            species[own & np.isnan(species)] = kinds[0]
    keys = {"ponds": ponds, "species": np.nan_to_num(species, nan=-1), "dates": fish["dates"]}
    each = Log(keys, log.size + fish.places, log.size, True).take(order := np.lexsort([*keys.values()][::-1]))
    samples, weights = Runs(*each.columns.values()), fish["weights"][order]
    count = samples.total(np.ones(weights.size))
    mean = samples.total(weights) / count
    variance = samples.total((weights - mean) ** 2) / np.where(count > 1, count * (count - 1), np.nan)
    figures = {"weights": mean, "var_weights": variance, "sd_weights": np.sqrt(variance * count), "fish_weighed": count}
    return each.having(**figures).take(samples.first)
