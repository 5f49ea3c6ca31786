"""The number of fish on each date: counted, or worked out from the stocking, the deaths and the harvests."""

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.ponds.log.entries import Log
from fishxl.core.ponds.log.runs import Marks

_ALIKE = 1.25  # a first count within this factor of the stocking is of the same fish


def fill_numbers(log: Log) -> Log:
    """Book-keeping from the last count. What a later count finds missing is spread evenly over the days between."""
    log = _first_stocking(log)
    series, harvested = log.series, log["harvested"]
    recorded = series.total(log.has("deaths")) > 0
    counts = _without_repeats(log)
    drained = series.last & ~series.first & np.isnan(counts) & (harvested > 0)
    log.doubt("log_drained", "harvested", drained & ~recorded)
    counts = np.where(drained & ~recorded, harvested, counts)

    moved = np.nan_to_num(log["stocked"]) - np.nan_to_num(harvested)
    dead = np.where(series.first, 0, series.running(log["deaths"]))  # those of the first day die after the count
    booked = series.running(moved) - moved - dead
    unexplained = series.between(log["dates"], counts - booked)
    numbers = np.where(np.isnan(counts), booked + np.where(recorded, series.latest(unexplained), unexplained), counts)
    numbers = np.where(drained & (harvested > numbers), harvested, numbers)
    counted = ~np.isnan(counts)
    log.refuse("log_too_many_lost", "numbers", ~counted & (numbers < np.nan_to_num(harvested) - 1e-6))

    worked_out = ~counted & ~np.isnan(numbers)
    log.doubt("log_numbers_between", "numbers", worked_out & ~recorded & log.has("weights"))
    log.doubt("log_variance_unused", "var_numbers", ~counted & log.has("var_numbers"))
    if (log["var_numbers"] > 0).any():
        log.doubt("log_numbers_as_exact", "numbers", worked_out & log.has("weights"))
    else:
        _note_too_many_deaths(log, counts - booked, dead)
    return log.having(
        numbers=np.where(worked_out, np.fmax(numbers, np.nan_to_num(harvested)), numbers),
        var_numbers=np.where(counted, log["var_numbers"], np.nan),
        counted=counted.astype(float),
    )


def _first_stocking(log: Log) -> Log:
    """The fish stocked at the start are the first sample, and not more fish besides it."""
    series, numbers, stocked = log.series, log["numbers"], log["stocked"]
    if not (starts := series.first & (stocked > 0)).any():
        return log
    grows = series.soonest(series.following(numbers)) > _ALIKE * numbers
    alike = (stocked <= _ALIKE * numbers) & (numbers <= _ALIKE * stocked) & ~grows
    empty: Marks = np.isnan(numbers) | ((numbers == 0) & ~log.has("weights"))
    starts &= empty | alike
    log.doubt("log_stocked_is_count", "stocked", starts & alike & (stocked != numbers))
    return log.having(numbers=np.where(starts & empty, stocked, numbers), stocked=np.where(starts, np.nan, stocked))


def _without_repeats(log: Log) -> Floats:
    """A number that never changes while fish die is the number stocked, copied down."""
    series, numbers = log.series, log["numbers"]
    steady = series.total(abs(numbers - numbers[series.starts][series.run]) > 0) == 0
    copied = steady & (series.total(log["deaths"] > 0) > 0) & ~series.first & log.has("numbers")
    copied &= log.has("numbers")[series.starts][series.run] & (series.total(log["stocked"] > 0) == 0)
    log.doubt("log_number_repeated", "numbers", copied)
    return np.where(copied, np.nan, numbers)


def _note_too_many_deaths(log: Log, unexplained: Floats, dead: Floats) -> None:
    """Some dead fish are never found, but no more can be found than the counts have lost."""
    series = log.series
    at_counts = np.where(np.isnan(unexplained), np.nan, dead)
    gained, died = (x - series.previous(series.latest(x)) for x in (unexplained, at_counts))
    log.doubt("log_deaths_exceed_loss", "deaths", (gained > 0.5) & (died > 0))
