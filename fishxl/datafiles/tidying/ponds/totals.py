"""Mean weights from totals: a bulk sample, the standing biomass, or the fish stocked or harvested."""

import numpy as np

from fishxl.datafiles.meaning.offers import offer_columns
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import (
    Unreadable,
    in_unit,
    read_as,
)
from fishxl.datafiles.tidying.ponds.counts import grown_between
from fishxl.datafiles.tidying.ponds.log import Log
from fishxl.datafiles.tidying.ponds.weights import LIGHTEST, from_batches, is_wanted

_HEAVY = 20  # kg; a total that gives fish of more than this is surely in grams


def total_weight(log: Log) -> None:
    """A "Total weight" is the sample's if the sample was counted, and otherwise the pond's."""
    values = log.values
    sampled = values.has("fish_weighed")
    field = "sample_weight" if sampled else "biomass"
    if is_wanted(log, "total_weight") and not values.has(field):
        both = sampled and values.has("number", "stocked")
        column, code = values.column("total_weight"), "pond_total_of_sample" if sampled else "pond_total_of_pond"
        log.context.remark(both, code, *[read_as("biomass", *column.names)] * both, column=column)
        values.move("total_weight", field)


def bulk_samples(log: Log) -> None:
    values = log.values
    if not is_wanted(log, "sample_weight"):
        return
    counts, column = values.numbers("fish_weighed"), values.column("sample_weight")
    if (uncounted := np.isnan(counts) & column.filled).any():
        answers = [] if values.has("fish_weighed") else offer_columns("fish_weighed", values.spare(), log.context)
        answers += [read_as(field, *column.names) for field in ("weight", "biomass")]
        raise Unreadable("pond_sample_uncounted", *values.lines(uncounted), answers=answers, column=column)
    from_batches(log, _totals(log, "sample_weight", counts))


def _totals(log: Log, name: str, fish: np.ndarray) -> np.ndarray:
    """With no unit they are grams, unless that leaves each fish lighter than a fry."""
    values = log.values
    if not values.unit(name):
        each = values.as_written(name) / np.where(fish > 0, fish, np.nan)
        unit, other = ("g", "kg") if (each >= LIGHTEST).any() or np.isnan(each).all() else ("kg", "g")
        values.assumed[name] = unit
        either = not (each >= _HEAVY).any()
        log.context.remark(
            either, "unit_assumed", in_unit(name, other), in_unit(name, "lb"), column=values.column(name), unit=unit
        )
    return values.numbers(name)


def standing_biomass(log: Log) -> None:
    samples = log.samples
    number = samples["number"].where(samples["number"] > 0)
    if "total" in samples:
        samples["mean_weight"] = samples["mean_weight"].fillna(samples["total"] / number)
    if is_wanted(log, "biomass") and not log.single and _may_use_biomass(log):
        _totals(log, "biomass", number.to_numpy()[log.sample])
        samples["mean_weight"] = samples["mean_weight"].fillna(log.once("biomass") / number)


def _may_use_biomass(log: Log) -> bool:
    """A daily biomass beside real weighings is only the farm's own estimate."""
    weighed = log.by_series(log.samples["mean_weight"]).count()
    return bool((weighed < 2).any() or log.samples["mean_weight"].isna().mean() < 0.5)


def numbers_from_biomass(log: Log) -> None:
    values, samples = log.values, log.samples
    if values.has("biomass") and (samples["number"].isna() & samples["mean_weight"].notna()).any():
        _in_kg_unless_stated(log, "biomass")
        samples["number"] = samples["number"].fillna((log.once("biomass") / samples["mean_weight"]).round())


def _in_kg_unless_stated(log: Log, name: str) -> None:
    if not log.values.unit(name):
        log.values.assumed[name] = "kg"
        log.context.ask(
            "unit_assumed", in_unit(name, "g"), in_unit(name, "lb"), column=log.values.column(name), unit="kg"
        )


def at_stocking(log: Log) -> None:
    """Where the first date has no sample, the fish that were stocked stand for one."""
    samples, weight = log.samples, log.once("stocked_weight")
    samples["mean_weight"] = samples["mean_weight"].fillna(weight.where(log.first & samples["stocked"].isna()))
    samples["stocked_weight"] = weight.where(samples["stocked"] > 0)


def at_harvest(log: Log) -> None:
    """Where the last date has no sample, the fish that were harvested stand for one."""
    values, samples, weight = log.values, log.samples, log.once("harvest_weight")
    if_total = weight / samples["harvested"] / log.by_series(samples["mean_weight"]).ffill()
    totals = if_total.between(0.4, 4) & (samples["harvested"] > 10)
    if totals.any() and values.certainty("harvest_weight") != Certainty.STATED:
        column = values.column("harvest_weight")
        log.context.ask("pond_harvest_total", read_as("harvest_weight", *column.names), column=column)
        weight /= samples["harvested"].where(totals, 1)
    if values.has("harvest_biomass"):
        _in_kg_unless_stated(log, "harvest_biomass")
        total = log.total("harvest_biomass").replace(0, np.nan)
        weight = weight.fillna(total / samples["harvested"].replace(0, np.nan))
        each = weight.fillna(grown_between(log, samples["mean_weight"]))
        samples["harvested"] = samples["harvested"].fillna((total / each).round())
    samples["harvest_weight"] = weight
    samples["mean_weight"] = samples["mean_weight"].fillna(weight.where(log.last))
