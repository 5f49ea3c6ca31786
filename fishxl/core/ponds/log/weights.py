"""The mean weight on each date that production needs, and its variance."""

import numpy as np

from fishxl.core.ponds.log.entries import MOVES, SPREADS, Log
from fishxl.core.ponds.log.runs import Marks

_AGREE = 2  # rounded figures for one variance lie within this factor of each other


def fill_weights(log: Log) -> Log:
    """Fish stocked at the start or harvested at the end stand for a sample. Between weighings growth is steady."""
    series = log.series
    weights = np.where(log.has("weights"), log["weights"], np.where(series.last, log["harvest_weights"], np.nan))
    at_stocking = np.isnan(weights) & series.first & ~log.has("stocked")
    weights = np.where(at_stocking, log["stocked_weights"], weights)
    weights = np.where(weights > 0, weights, np.nan)
    weighed = ~np.isnan(weights)
    for name, count in MOVES.items():
        stands = (series.first | series.last) & (log[name] == weights)
        log.doubt("log_weight_of_none", name, (log[name] > 0) & ~(log[count] > 0) & ~stands)
    for name in SPREADS:
        log.doubt("log_variance_unused", name, (log[name] > 0) & ~weighed)

    estimate = np.exp(series.between(log["dates"], np.log(weights)))
    estimate = np.where(_emptied(log) & np.isnan(estimate), series.latest(weights), estimate)
    return log.having(
        weights=np.where(weighed, weights, estimate),
        weighed=weighed.astype(float),
        stocked_weights=np.where(log["stocked"] > 0, log["stocked_weights"], np.nan),
    )


def _emptied(log: Log) -> Marks:
    """The dates by which the last fish had died."""
    return (log["numbers"] == 0) & (log.series.previous(log["numbers"] - np.nan_to_num(log["harvested"])) > 0)


def weighings(log: Log, keep_counts: bool) -> Marks:
    """The rows that production is worked out between. A species that was never weighed keeps its first and last."""
    series, weighed = log.series, log["weighed"] > 0
    if not weighed.any():
        return ~weighed
    moved = (log["harvested"] > 0) | (log["stocked"] > 0)
    log.doubt("log_weight_between", "weights", moved & ~weighed & log.has("weights"))
    kept = log.has("weights") & (weighed | moved | _emptied(log) | ((log["counted"] > 0) & keep_counts))
    kept |= (series.total(weighed) == 0) & (series.first | series.last)
    about_fish = ((log["counted"] > 0) & (log["numbers"] > 0)) | (log["deaths"] > 0) | moved
    log.doubt("log_outside_weighings", "weights", ~kept & ~log.has("weights") & about_fish)
    bare = ~kept & ~about_fish & ~log.has("feed") & ~log.has("deaths") & (log["numbers"] != 0)
    log.doubt("log_no_weight", "weights", bare & (log["fish_weighed"] > 0))
    return kept


def fill_variances(log: Log) -> Log:
    """A sample with no variance, SE or SD takes the others' coefficient of variation."""
    weights, count = log["weights"], np.where(log["fish_weighed"] > 0, log["fish_weighed"], np.nan)
    several = np.where(count > 1, count, np.nan)
    forms = np.array([log["var_weights"], log["se_weights"] ** 2, log["sd_weights"] ** 2 / several])
    variance = np.where(log["weighed"] > 0, forms[np.isnan(forms).argmin(axis=0), np.arange(weights.size)], np.nan)
    log.doubt("log_spreads_differ", "var_weights", np.fmax.reduce(forms) > _AGREE * np.fmin.reduce(forms))
    log.doubt("log_sd_needs_count", "sd_weights", log.has("sd_weights") & np.isnan(variance))

    lacking = np.isnan(variance) & log.has("weights")
    if lacking.any() and (known := ~np.isnan(variance)).any():
        relative = variance / weights**2
        borrowed = np.full(weights.size, np.median(relative[known]))
        if (sized := known & ~np.isnan(count)).any():
            borrowed = np.where(np.isnan(count), borrowed, np.median((relative * count)[sized]) / count)
        variance = np.where(lacking, borrowed * weights**2, variance)
        log.doubt("log_variance_borrowed", "var_weights", lacking & (log["weighed"] > 0))
    return log.having(var_weights=variance, fish_weighed=several)
