"""Species or ponds that --pool makes one population."""

import numpy as np
import pandas as pd

from fishxl.datafiles.remarks import (
    Unreadable,
)
from fishxl.datafiles.tidying.ponds.log import Log
from fishxl.datafiles.tidying.ponds.names import NAMES


def share_one_count(log: Log) -> None:
    """Single fish of several species, with one number for each date, may be a sample of the pond as a whole."""
    values, rows = log.values, log.rows
    if rows["species"].nunique() < 2 or not values.has("number"):
        return
    numbers = pd.Series(values.numbers("number")).groupby([rows["pond"].fillna(""), rows["day"]])
    species = rows["species"].groupby([rows["pond"].fillna(""), rows["day"]]).nunique()
    if (numbers.nunique() > 1).any() or not (species > 1).any() or len(rows) == len(log.samples):
        return
    column = values.column("number")
    if "species" in log.pooled:
        log.context.note("pond_species_pooled", column=column)
        log.pooled.remove("species")
        log.gather(rows.assign(species=None))
    elif (log.by_sample(values.numbers("number")).count() == 0).any():
        raise Unreadable("pond_one_number", answers=log.offer_one("species"), column=column)
    else:
        log.context.ask("pond_number_of_each", log.offer_one("species")[-1], column=column)


def join_grades(log: Log) -> None:
    """The size grades of one date are one sample: their numbers add up, and their weights are averaged by number."""
    values = log.values
    name = next(filter(values.has, ("mean_weight", "weight")), "")
    if not (name and values.has("grade") and values.has("number") and log.varies(values.column("grade").codes).any()):
        return
    values.cells("grade")
    numbers, first = values.numbers("number"), ~log.rows["sample"].duplicated().to_numpy()
    total = log.by_sample(numbers).transform("sum", min_count=1).to_numpy()
    biomass = log.by_sample(numbers * values.numbers(name)).transform("sum", min_count=1).to_numpy()
    lacking = log.by_sample(np.isnan(numbers + values.numbers(name)) & values.column("grade").filled).any()
    log.refuse(lacking, "pond_grade_incomplete", column=values.column("grade"))
    values.set_numbers("number", total)
    values.move(name, "mean_weight")
    values.cells("mean_weight")
    values.set_numbers("mean_weight", np.where(first, biomass / np.where(total > 0, total, np.nan), np.nan))
    log.context.note("pond_grades_joined", column=values.column("grade"))


def pool_groups(log: Log) -> None:
    """Numbers and biomass are added, date by date."""
    samples = log.samples
    if not (pooled := [name for name in log.pooled if samples[name].nunique() > 1]):
        return
    kept = [name for name in NAMES if name not in pooled]
    unit = samples.groupby(kept, dropna=False, sort=False).ngroup()
    keys = [unit, samples["day"]]
    short = samples["number"].groupby(keys).transform("count") < samples["series"].groupby(unit).transform("nunique")
    log.refuse(short, "pond_cannot_add", fields=pooled)

    def added(values: pd.Series) -> pd.Series:
        return values.groupby(keys).transform("sum", min_count=1)

    def mean(count: str, weights: pd.Series) -> pd.Series:
        return added(samples[count] * weights) / added(samples[count]).replace(0, np.nan)

    weight, number = samples["mean_weight"], samples["number"]
    log.context.note("pond_added_up", names=list(samples[pooled[0]].unique()))
    totals = samples.assign(
        **{
            name: added(samples[name])
            for name in ("number", "var_number", "fish_weighed", "harvested", "stocked", "feed")
        },
        area=added(samples["area"].mask(samples.duplicated(["pond", "day"]))),
        mean_weight=mean("number", weight),
        var_mean_weight=added(number**2 * samples["var_mean_weight"]) / added(number).replace(0, np.nan) ** 2,
        harvest_weight=mean("harvested", samples["harvest_weight"].fillna(weight)),
        stocked_weight=mean("stocked", samples["stocked_weight"].fillna(weight)),
        series=unit,
        by_fish=False,
        **dict.fromkeys(pooled),
    )
    log.samples = totals.drop_duplicates(["series", "day"]).sort_values(["series", "day"])
