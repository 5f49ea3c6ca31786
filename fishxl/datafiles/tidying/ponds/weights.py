"""Each sample's mean weight, from single fish or as written."""

import re

import numpy as np
import pandas as pd

from fishxl.datafiles.guessing.condition import settle_units
from fishxl.datafiles.meaning.units import COUNTS_PER_WEIGHT
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in
from fishxl.datafiles.remarks import (
    Unreadable,
    in_unit,
    read_as,
)
from fishxl.datafiles.tidying.dates import read_dates
from fishxl.datafiles.tidying.ponds.log import Log
from fishxl.datafiles.tidying.times import as_days

_HEAVIEST = 100_000  # g; a "mean" above this is a total
_HEAVY_FOR_A_FARM = 1_500  # g
LIGHTEST = 0.5  # g; fish that never pass this were probably weighed in kg


def in_classes(log: Log) -> None:
    """Each row is a weight, with the number of the sample's fish that have it."""
    values, samples = log.values, log.samples
    if not (values.has("weight") and values.has("frequency")):
        return
    _settle_unit(log, "weight")
    weights = values.numbers("weight")
    counts = np.where(np.isnan(weights), np.nan, values.numbers("frequency"))
    fish = log.by_sample(counts).sum(min_count=1)
    mean = log.by_sample(counts * weights).sum(min_count=1) / fish
    squares = log.by_sample(counts * (weights - mean.to_numpy()[log.sample]) ** 2).sum()
    samples["mean_weight"], samples["fish_weighed"] = mean, fish
    samples["var_mean_weight"] = (squares / (fish - 1) / fish).where(fish > 1)


def single_fish(log: Log) -> None:
    values, samples = log.values, log.samples
    if (
        "frequency" in values.read
        or not values.has("weight")
        or (values.has("mean_weight") and values.certainty("mean_weight") == Certainty.STATED)
    ):
        return
    rows = log.by_sample(values.column("weight").filled).sum()
    each = log.context.options.all_weighed and not values.has("fish_weighed", "mean_weight", "number")
    if (rows.max() < 2 and not each) or _is_in_batches(log, rows):
        return
    if values.certainty("weight") == Certainty.LOOSE and values.column("weight").place is None:
        log.context.ask("pond_bare_numbers", column=values.column("weight"))
    if rows[rows > 0].median() < 2 and not each:
        column = values.column("weight")
        answers = (read_as(field, *column.names) for field in ("mean_weight", "biomass", "weight"))
        log.context.ask("pond_mostly_one_row", *answers, column=column)
    _settle_unit(log, "weight")
    weights = np.where(_dead(log), np.nan, values.numbers("weight"))
    if (weights == 0).any():
        raise Unreadable("value_zero", *values.lines(weights == 0), column=values.column("weight"), field="weight")
    grouped = log.by_sample(weights)
    samples["mean_weight"], samples["var_mean_weight"] = grouped.mean(), grouped.sem() ** 2
    samples["fish_weighed"], samples["by_fish"] = grouped.count().astype(float), grouped.count() > 1
    log.fish = pd.DataFrame({"sample": log.sample, "weight": weights}).dropna()


def _is_in_batches(log: Log, rows: pd.Series) -> bool:
    """Several rows for a date, each with its own count, are several hauls of a net."""
    values = log.values
    if not values.has("fish_weighed") or values.certainty("fish_weighed") >= Certainty.LOOSE:
        return False
    counts = log.by_sample(values.numbers("fish_weighed"))
    return bool((counts.count() == rows).all() and (counts.max() != rows).mean() > 0.5)


def _dead(log: Log) -> np.ndarray:
    """The rows of fish that were weighed after they died."""
    if not log.values.has("death_date") or not log.times.calendar:
        return np.zeros(len(log.sample), bool)
    dead = as_days(read_dates(log.values.cells("death_date"), log.context)) < log.times.days
    if dead.any():
        log.context.note("pond_weighed_dead", count=int(dead.sum()), column=log.values.column("death_date"))
    return dead


def _settle_unit(log: Log, name: str) -> None:
    values = log.values
    if values.unit(name):
        return
    if name == "weight" and values.has("length") and values.column("length").meaning.senses[0].unit:
        lengths = values.column("length").rough
        if (lengths > 0).sum() >= 3:
            settle_units(values, "length", lengths, name)
            return
    tiny = not (values.as_written(name) >= LIGHTEST).any()
    answers = (in_unit("weight", unit) for unit in ("kg", "lb"))
    log.context.remark(tiny, "unit_assumed", *answers, column=values.column(name), unit="g")


def means(log: Log) -> None:
    values = log.values
    if "frequency" in values.read:
        return
    if log.single:
        if (
            values.has("mean_weight")
            and values.certainty("mean_weight") < Certainty.LOOSE
            and log.samples["mean_weight"].isna().any()
        ):
            log.samples["mean_weight"] = log.samples["mean_weight"].fillna(log.once("mean_weight"))
        return
    log.samples["fish_weighed"] = log.by_sample(values.numbers("fish_weighed")).sum(min_count=1)
    names = sorted(filter(values.has, ("mean_weight", "weight")), key=lambda name: _is_vague(log, name))
    for name in sorted(names, key=lambda name: values.certainty(name) != Certainty.STATED):
        if not is_wanted(log, name) or _is_a_total(log, name):
            continue
        _settle_unit(log, name)
        weights = values.numbers(name)
        if name == "weight":
            _say_it_is_a_mean(log)
        if name == "weight" and values.has("fish_weighed"):
            from_batches(log, weights * values.numbers("fish_weighed"))
        else:
            repeated = log.by_sample(weights).count() > 1
            if repeated.any():
                own = read_as("weight", *values.column(name).names)
                log.refuse(repeated, "pond_date_twice", *log.offer_apart(repeated.idxmax()), own)
        log.samples["mean_weight"] = log.samples["mean_weight"].fillna(log.by_sample(weights).first())


def _is_vague(log: Log, name: str) -> bool:
    """A count to the pound can only be a mean, while a "Weight" beside it may be a total."""
    reading = log.values.matches[name].sense
    return reading.certainty >= Certainty.LOOSE and reading.unit not in COUNTS_PER_WEIGHT


def is_wanted(log: Log, name: str) -> bool:
    """Whether the column has a value for some sample that has no weight yet, and no surer column is waiting."""
    values = log.values
    if not values.has(name):
        return False
    others = [other for other in ("sample_weight", "biomass", "total_weight") if values.has(other) and other != name]
    if values.certainty(name) >= Certainty.LOOSE and log.samples["mean_weight"].notna().any():
        return False
    if name in ("mean_weight", "weight") and any(
        values.certainty(o) == Certainty.STATED != values.certainty(name) for o in others
    ):
        return False
    return bool((log.by_sample(values.column(name).filled).any() & log.samples["mean_weight"].isna()).any())


def _is_a_total(log: Log, name: str) -> bool:
    """As in "Harvest weight (kg): 1500"."""
    values = log.values
    weights = values.numbers(name)
    heavy = weights > _HEAVIEST
    if values.certainty(name) == Certainty.STATED or not heavy.any() or "mean" in ideas_in(values.column(name).heading):
        return False
    if values.has("biomass") or not values.has("number", "stocked"):
        return False
    log.context.ask("pond_weights_are_totals", column=values.column(name))
    totals = log.by_sample(heavy).any()
    log.samples["total"] = log.by_sample(weights).first().where(totals)
    log.samples["mean_weight"] = log.samples["mean_weight"].fillna(log.by_sample(weights).first().mask(totals))
    return True


def _say_it_is_a_mean(log: Log) -> None:
    values = log.values
    if values.certainty("weight") == Certainty.STATED or values.has(
        "sd_weight", "se_weight", "var_mean_weight", "biomass"
    ):
        return
    column = values.column("weight")
    if "fish" in column.ideas and re.search(r"(?i)per |/|ind|stück", column.heading):  # as in "Weight per fish"
        return
    total = "sample_weight" if values.has("fish_weighed") else "biomass"
    two_ends = len(log.samples) == 2 * log.first.sum() and not values.has("fish_weighed")
    heavy = np.nanmedian(values.numbers("weight")) > _HEAVY_FOR_A_FARM
    code = "pond_mean_not_sample" if values.has("fish_weighed") else "pond_mean_not_pond"
    answers = read_as(total, *column.names), read_as("mean_weight", *column.names)
    log.context.remark(heavy or not two_ends, code, *answers, column=column)


def from_batches(log: Log, totals: np.ndarray) -> None:
    """Several batches also give a variance, as a ratio estimate's."""
    counts = np.where(np.isnan(totals), np.nan, log.values.numbers("fish_weighed"))
    totals = np.where(counts > 0, totals, np.nan)
    fish, batches = log.by_sample(counts).sum(), log.by_sample(totals).count()
    mean = log.by_sample(totals).sum(min_count=1) / fish
    misses = log.by_sample((totals - counts * mean.to_numpy()[log.sample]) ** 2).sum()
    variance = (misses * batches / (batches - 1) / fish**2).where(batches > 1)
    log.samples["mean_weight"] = log.samples["mean_weight"].fillna(mean)
    log.samples["var_mean_weight"] = variance
    log.samples["fish_weighed"] = log.samples["fish_weighed"].mask(batches > 1, batches)  # for the degrees of freedom
