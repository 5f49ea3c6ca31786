"""The number of fish in the pond: counted, or worked out from the stocking and the deaths or survival."""

import numpy as np
import pandas as pd

from fishxl.datafiles.meaning.units import AREA, VOLUME
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import (
    Unreadable,
    in_unit,
    no_column,
    read_as,
)
from fishxl.datafiles.tidying.ponds.log import Log

_ALIKE = 1.25  # a first count within this factor of the stocking is of the same fish


def stated_numbers(log: Log) -> None:
    values, samples = log.values, log.samples
    samples["number"] = _fish_weighed(log) if log.context.options.all_weighed else log.once("number")
    samples["var_number"], samples["area"] = log.once("var_number"), log.once("area")
    areas = samples.groupby(samples["pond"].fillna(""))["area"]
    samples["area"] = samples["area"].fillna(areas.transform("first").where(areas.transform("nunique") == 1))
    samples["stocked"], samples["harvested"] = log.total("stocked"), log.total("harvested")
    if (
        samples["number"].isna().all()
        and not values.has("stocked")
        and values.has("density")
        and values.has("area", "volume")
    ):
        _from_density(log)


def _from_density(log: Log) -> None:
    """One that changes from date to date gives the number on each. One that does not gives the stocking."""
    values, samples, column = log.values, log.samples, log.values.column("density")
    if not values.unit("density"):
        values.assumed["density"] = unit = "m2" if values.has("area") else "m3"
        others = (in_unit("density", other) for other in ("ha", "acre", "m3") if other != unit)
        log.context.ask("pond_density_unit", *others, column=column, unit=unit)
    room = samples["area"]
    if values.unit("density") in VOLUME.factors:
        room = log.once("volume") if values.has("volume") else room / AREA.factors["m2"] * log.once("depth")
    if (room := log.by_series(room).ffill()).isna().all():
        raise Unreadable("pond_density_no_room", answers=[no_column("density")], column=column)
    fish = (log.once("density") * room).round()
    if (log.by_series(fish).nunique() > 1).any():
        samples["number"] = fish
    else:
        samples["stocked"] = fish.where(log.first)


def _fish_weighed(log: Log) -> pd.Series:
    """A date with no weights means that all were dead only if none follow, and its rows are not there for the feed."""
    values, counted = log.values, log.samples["fish_weighed"]
    if counted.isna().all():
        raise Unreadable("pond_none_weighed")
    log.context.note("pond_all_weighed")
    to_come = log.by_series(counted.fillna(0)[::-1]).cumsum().sort_index()
    gone = (counted == 0) & (to_come == 0) & (not values.has("feed", "daily_feed", "total_feed") or _has_marks(log))
    if gone.any():
        log.context.note("pond_all_died", sample=log.spelled(gone.idxmax()))
    return counted.where((counted > 0) | gone)


def _has_marks(log: Log) -> pd.Series:
    """Whether a sample's weights are written as missing, as "NA" is, and not just blank."""
    cells = log.values.column("weight" if log.single else "fish_weighed").cells
    return log.by_sample(np.array([cell != "" for cell in cells])).any()


def first_stocking(log: Log) -> None:
    """The fish stocked at the start are the first sample's number, and not more fish besides it."""
    samples = log.samples
    stocked, number = samples["stocked"], samples["number"]
    if stocked.isna().all():
        return
    repeated = log.in_all((stocked == log.by_series(stocked).transform("first")) & (stocked > 0)) & ~log.first
    if repeated.any():
        log.context.note("pond_one_stocking", column=log.values.column("stocked"))
        stocked = stocked.mask(repeated)
    following = log.by_series(log.by_series(number).shift(-1)).bfill()
    alike = (stocked / number).between(1 / _ALIKE, _ALIKE) & ~(following > _ALIKE * number)
    starts = log.first & (stocked > 0) & (number.isna() | alike)
    if (twice := starts & alike).any():
        log.context.remark((stocked != number)[twice].any(), "pond_stocked_and_counted")
    samples["at_stocking"] = starts & number.isna()
    samples["number"], samples["stocked"] = number.fillna(stocked.where(starts)), stocked.mask(starts)


def _open_to_losses(log: Log) -> pd.Series:
    """The samples whose number the losses may give: blank ones, and those that only repeat the first."""
    number = log.samples["number"]
    repeats = log.by_series(number).transform("nunique") < 2
    return ~log.first & (number.isna() | repeats) & (not log.context.options.all_weighed)


def _reopen(log: Log, losing: pd.Series, name: str) -> None:
    """Clear a number that stays the same beside losses."""
    samples = log.samples
    if (stale := _open_to_losses(log) & ~log.in_all(~losing) & samples["number"].notna()).any():
        if log.values.has("number"):
            log.context.ask(
                "pond_number_steady",
                no_column(name),
                column=log.values.column("number"),
                losses=log.values.column(name),
            )
        samples["number"] = samples["number"].mask(stale)


def _moved_before(log: Log, name: str) -> pd.Series:
    moved = log.samples[name].fillna(0)
    return log.by_series(moved).cumsum() - moved


def from_survival(log: Log) -> None:
    name = next((name for name in ("survival", "percent_dead") if log.values.has(name)), None)
    if name is None or not _open_to_losses(log).any():
        return
    if log.values.has("deaths", "total_deaths") and name == "percent_dead":
        return
    share, column = log.once(name), log.values.column(name)
    marked = bool(log.values.column(name).units) or "percent" in column.ideas
    if share.max() <= 1 and (name == "survival" or not marked):
        log.context.remark(name != "survival", "pond_fraction", column=column)
    else:
        share = share / 100
    alive = share if name == "survival" else 1 - share
    steps = log.by_series(log.by_series(alive).ffill()).diff()
    if (
        name == "percent_dead"
        and "cumulative" not in column.ideas
        and (log.by_series(alive[~log.first]).count() > 1).any()
    ):
        each = bool((steps > 0).any() or (steps[~log.first].dropna().iloc[1:] == 0).all())
        log.context.ask("pond_died_since_last" if each else "pond_died_since_start", column=column)
        alive = log.by_series(alive.fillna(1)).cumprod() if each else alive
    elif (steps > 0).any():
        log.context.ask("pond_survival_rises", column=column)
    # A first sample may come well after the stocking, and have its own survival.
    at_stocking = log.samples.get("at_stocking", False) | (log.by_series(log.samples["number"]).transform("count") > 1)
    at_stocking &= log.first & (log.by_series(log.samples["number"]).transform("nunique") == 1)
    _reopen(log, alive < 1, name)
    number = log.samples["number"]
    start = log.by_series((number / alive.fillna(1).mask(at_stocking, 1)).where(log.first)).transform("first")
    number = number.mask(at_stocking & alive.notna())
    log.samples["number"] = number.fillna(
        (start + _moved_before(log, "stocked")) * alive - _moved_before(log, "harvested")
    )


def _deaths(log: Log) -> pd.Series:
    """Those since the sample before."""
    values = log.values
    if not values.has("deaths") and values.certainty("total_deaths") == Certainty.LOOSE:
        if (log.by_series(log.by_series(log.total("total_deaths")).ffill()).diff() < 0).any():
            values.move("total_deaths", "deaths")
        elif len(log.samples) > 2 * log.first.sum():
            column = values.column("total_deaths")
            log.context.ask("pond_deaths_running", read_as("deaths", *column.names), column=column)
    if not values.has("deaths"):
        running = log.by_series(log.once("total_deaths")).ffill().fillna(0)
        return log.by_series(running).diff().fillna(running)
    deaths = log.total("deaths")
    steps = log.by_series(deaths).diff()[~log.first]
    if (
        values.certainty("deaths") != Certainty.STATED
        and len(steps) >= 3
        and (steps >= 0).all()
        and (steps > 0).mean() > 0.5
    ):
        column = values.column("deaths")
        log.context.ask("pond_deaths_rise", read_as("total_deaths", *column.names), column=column)
    weighed = log.samples["mean_weight"].notna().all()
    if weighed and (deaths[~log.last] > 0).all() and not (deaths[log.last] > 0).any():
        log.context.ask("pond_deaths_after", column=values.column("deaths"))
        deaths = log.by_series(deaths).shift()
    return deaths.fillna(0)


def from_deaths(log: Log) -> None:
    """Book-keeping from the last count. What a later count finds missing is spread over the time between."""
    if not log.values.has("deaths", "total_deaths") or not _open_to_losses(log).any():
        return
    deaths = _deaths(log)
    _reopen(log, deaths > 0, "deaths" if log.values.has("deaths") else "total_deaths")
    dead = log.by_series(deaths).cumsum().mask(log.first, 0)  # those of the first day die after the stocking
    booked = _moved_before(log, "stocked") - _moved_before(log, "harvested") - dead
    unexplained = log.samples["number"] - booked
    log.samples["number"] = booked + log.by_series(between(log, unexplained)).ffill()
    log.refuse(log.samples["number"] < 0, "pond_more_gone")
    harvested = log.samples["harvested"]
    log.samples["number"] = log.samples["number"].mask(
        log.last & unexplained.isna() & (harvested > log.samples["number"]), harvested
    )


def between_counts(log: Log) -> None:
    """With no record of deaths, a count at the start and one at the harvest still give the numbers between."""
    samples = log.samples
    if (drained := log.last & ~log.first & samples["number"].isna() & (samples["harvested"] > 0)).any():
        log.context.ask("pond_drained")
        samples["number"] = samples["number"].mask(drained, samples["harvested"])
    booked = _moved_before(log, "stocked") - _moved_before(log, "harvested")
    filled = booked + between(log, samples["number"] - booked)
    if (
        guessed := filled.notna()
        & samples["number"].isna()
        & (samples["mean_weight"].notna() | log.values.has("biomass"))
    ).any():
        log.context.ask("pond_number_between", sample=log.spelled(guessed.idxmax()))
    samples["number"] = samples["number"].fillna(filled.round())


def between(log: Log, known: pd.Series) -> pd.Series:
    """Fill each blank that has values on both sides, along a straight line in time."""
    days = log.samples["day"]
    x, y = log.by_series(days.where(known.notna())), log.by_series(known)
    return known.fillna(y.ffill() + (y.bfill() - y.ffill()) * (days - x.ffill()) / (x.bfill() - x.ffill()))


def grown_between(log: Log, weights: pd.Series) -> pd.Series:
    return np.exp(between(log, np.log(weights.where(weights > 0))))
