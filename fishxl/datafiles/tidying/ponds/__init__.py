"""From a farm's table to one sample for each pond, species and date."""

from typing import NamedTuple

import pandas as pd

from fishxl.datafiles.guessing.ponds import counts as guessed
from fishxl.datafiles.guessing.ponds.unread import ask_about_amounts, note_oversights, refuse_incomplete
from fishxl.datafiles.tidying.ponds import counts, feed, intervals, pooling, spreads, totals, weights
from fishxl.datafiles.tidying.ponds.jumps import note_jumps
from fishxl.datafiles.tidying.ponds.log import Log
from fishxl.datafiles.tidying.values import Values

# Each rule fills in what it can, from the columns that the file has. Their order matters.
_RULES = (
    guessed.count_of_each_row,
    guessed.stocked_is_the_stock,
    guessed.number_is_a_tag,
    guessed.survival_is_a_count,
    guessed.lone_count,
    pooling.share_one_count,
    pooling.join_grades,
    weights.in_classes,
    weights.single_fish,
    weights.means,
    totals.total_weight,
    totals.bulk_samples,
    counts.stated_numbers,
    counts.first_stocking,
    totals.at_stocking,
    totals.at_harvest,
    counts.from_survival,
    counts.from_deaths,
    totals.numbers_from_biomass,
    counts.between_counts,
    totals.standing_biomass,
    spreads.stated_spreads,
    feed.feed_by_interval,
    intervals.keep_weighings,
    spreads.borrow_variances,
    pooling.pool_groups,
    note_oversights,
    note_jumps,
)
_COLUMNS = [
    *("pond", "species", "treatment", "second", "block", "date", "area", "number", "var_number", "mean_weight"),
    *("var_mean_weight", "fish_weighed", "harvested", "harvest_weight", "stocked", "stocked_weight", "feed"),
]


class PondSamples(NamedTuple):
    """Both frames run by pond, species and date. ``fish`` has the single weights of the samples ``by_fish``."""

    samples: pd.DataFrame
    fish: pd.DataFrame
    by_fish: pd.Series


def pond_samples(values: Values) -> PondSamples:
    log = read_log(values)
    ask_about_amounts(log)
    return samples_of(log)


def read_log(values: Values) -> Log:
    refuse_incomplete(values)
    log = Log(values)
    for rule in _RULES:
        rule(log)
    return log


def samples_of(log: Log) -> PondSamples:
    samples = log.samples.assign(date=log.times.dates(log.samples["day"].to_numpy()))
    by_fish = samples["by_fish"].astype(bool)
    fish = log.fish.join(samples.loc[by_fish, ["pond", "species", "date"]], on="sample", how="inner")
    fish = fish.sort_values("sample", kind="stable")[["pond", "species", "date", "weight"]]
    return PondSamples(*(part.reset_index(drop=True) for part in (samples[_COLUMNS], fish, by_fish)))
