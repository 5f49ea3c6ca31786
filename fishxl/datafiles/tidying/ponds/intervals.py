"""From a log with many entries to the dates that production is worked out between."""

from fishxl.datafiles.tidying.ponds.counts import grown_between
from fishxl.datafiles.tidying.ponds.log import Log


def keep_weighings(log: Log) -> None:
    """Other dates only add their feed to the next weighing, unless fish were moved or the last of them died."""
    samples = log.samples
    weight = samples["mean_weight"].mask(samples["mean_weight"] == 0)  # as a spreadsheet shows an empty sample
    if (weighed := weight.notna()).sum() == 0:
        return
    moved = (samples["harvested"] > 0) | (samples["stocked"] > 0)
    estimate = grown_between(log, weight)
    if (guessed := moved & ~weighed & estimate.notna()).any():
        log.context.ask("pond_moved_unweighed", sample=log.spelled(guessed.idxmax()))
    before = log.by_series(samples["number"] - samples["harvested"].fillna(0)).shift()
    emptied = ~weighed & (samples["number"] == 0) & (before > 0)
    if log.context.subject != "trial":  # fish that are gone grow no more
        estimate = estimate.mask(emptied, log.by_series(weight).ffill())
    samples["mean_weight"] = weight.fillna(estimate.where(guessed | emptied))
    kept = weighed | guessed | emptied | log.in_all(~weighed) & (log.first | log.last)
    if kept.all():
        return
    earlier = log.by_series(kept).cumsum() - kept
    outside = ~kept & ((earlier == 0) | (earlier == log.by_series(kept).transform("sum"))) & ~(samples["number"] == 0)
    if outside.any():
        matters = outside & (moved | ((earlier == 0) & samples["number"].notna()))  # the crop starts before its result
        log.context.remark(matters.any(), "pond_outside_weighings", sample=log.spelled(outside.idxmax()))
    if (~kept & ~outside).any():
        log.context.note("pond_dates_unweighed")
    feed = samples["feed"].mask(outside | ((earlier == 0) & ~log.first))
    samples["feed"] = feed.groupby([samples["series"], earlier]).transform("sum", min_count=1)
    log.samples = samples[kept].copy()
