"""The feed given between weighings. It is the pond's, whichever species' row it is on, and a blank is not 0."""

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.ponds.log.entries import Log
from fishxl.core.ponds.log.runs import Marks, Runs


def feed_by_weighing(log: Log, kept: Marks) -> Log:
    """The ``kept`` rows, with each amount on the first of them that is in its pond and not before its date."""
    feed, known = np.full(kept.size, np.nan), np.zeros(kept.size)
    ponds = Runs(log["ponds"])
    for start, end in zip(ponds.starts, np.flatnonzero(ponds.last) + 1, strict=True):
        own = slice(start, end)
        if (log["feed"][own] > 0).any() and kept[own].any():
            pond = Log({name: log[name][own] for name in ("species", "dates", "feed")}, log.places[own], log.size, True)
            feed[own], known[own] = _of_one_pond(pond, kept[own])
    return log.having(feed=feed, feed_known=known).take(kept)


def _of_one_pond(pond: Log, kept: Marks) -> tuple[Floats, bool]:
    dates, amounts = pond["dates"], _once_for_all_species(pond)
    days, rows = np.unique(dates[kept], return_index=True)
    # An amount on the first weighing was given before it, unless the log begins there.
    outside = (dates > days[-1]) | ((dates <= days[0]) & (dates.min() < days[0]))
    pond.doubt("log_feed_outside", "feed", outside & (amounts > 0))
    used = ~np.isnan(amounts) & ~outside
    ends, feed = np.flatnonzero(kept)[rows][np.searchsorted(days, dates[used])], np.full(kept.size, np.nan)
    feed[ends] = np.bincount(ends, amounts[used])[ends]
    return feed, used.any() and _is_whole(pond, kept, np.unique(dates[used]), dates[used & (amounts > 0)])


def _once_for_all_species(pond: Log) -> Floats:
    """Species eat from one trough, so an amount that each one's row repeats is counted once."""
    amounts = pond["feed"]
    if pond["species"][0] == pond["species"][-1]:
        return amounts
    given = np.flatnonzero(amounts > 0)
    _, first, day = np.unique(pond["dates"][given], return_index=True, return_inverse=True)
    if (amounts[given] != amounts[given[first[day]]]).any():
        return amounts
    repeated = np.isin(np.arange(amounts.size), np.delete(given, first))
    pond.doubt("log_feed_repeated", "feed", repeated)
    return np.where(repeated, np.nan, amounts)


def _is_whole(pond: Log, kept: Marks, noted: Floats, fed: Floats) -> bool:
    """Whether feed was ``noted`` for every interval of some species, at either of its ends, or is one total."""
    dates = pond["dates"]
    first, last = dates[kept].min(), dates[kept].max()
    blank = ~np.isin(dates, noted) & (dates > first) & (dates <= last)
    if not blank.any():
        if first in fed and last in fed and first < last:
            pond.doubt("log_feed_on_first_date", "feed", (dates == first) & (pond["feed"] > 0))
        return True
    weighed = [dates[kept & (pond["species"] == one)] for one in np.unique(pond["species"])]
    gaps = [np.diff(np.searchsorted(noted, days, "right")) == 0 for days in weighed]
    if not all(gap.any() for gap in gaps):
        if np.count_nonzero(~kept & ~blank) > np.count_nonzero(~kept & blank):  # the feed is written day by day
            pond.doubt("log_feed_day_blank", "feed", blank)
        return True
    if any(np.diff(np.searchsorted(noted, days)).all() for days in weighed if days.size > 1):
        pond.doubt("log_feed_ahead", "feed", (dates == first) & pond.has("feed"))
        return True
    if noted.size == 1 and noted[0] in (first, last):
        pond.doubt("log_feed_as_total", "feed", (dates == noted[0]) & pond.has("feed"))
        return True
    pond.doubt("log_feed_blank", "feed", np.isin(dates, weighed[0][1:][gaps[0]]))
    return False
