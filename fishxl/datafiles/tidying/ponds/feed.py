"""The feed given since the sample before."""

import pandas as pd

from fishxl.datafiles.meaning.units import FEED
from fishxl.datafiles.remarks import (
    in_unit,
    read_as,
)
from fishxl.datafiles.tidying.ponds.log import Log


def feed_by_interval(log: Log) -> None:
    values, samples = log.values, log.samples
    if not (name := next(filter(values.has, ("feed", "daily_feed", "total_feed")), None)):
        return
    if not values.unit(name):
        log.context.note("unit_assumed", in_unit("feed", "g"), column=values.column(name), unit="kg")
    feed, gaps = log.total(name), log.by_series(samples["day"]).diff()
    daily = gaps.median() <= 1 and log.times.field != "order"
    if values.column(name).whole_crop:
        feed = feed.where(log.last, 0 * feed)
    elif name == "total_feed":
        running = log.by_series(feed).ffill()
        feed = log.by_series(running).diff().fillna(running)
    elif name == "daily_feed" and not daily:
        column, rate = values.column(name), values.unit(name) not in ("", *FEED.factors)
        answers = [read_as("feed", *column.names)] * (not rate)
        log.context.ask("pond_feed_rate", *answers, column=column)
        feed = log.by_series(feed).shift() * gaps
    elif daily and (feed[log.first] > 0).any():
        log.context.note("pond_feed_follows")
        feed = log.by_series(feed).shift()
    elif name == "feed" and values.certainty(name) and _may_be_running(log, feed):
        column = values.column(name)
        log.context.ask(
            "pond_feed_rises", read_as("total_feed", *column.names), read_as(name, *column.names), column=column
        )
    samples["feed"] = feed
    _once_for_each_pond(log, name)


def _may_be_running(log: Log, feed: pd.Series) -> bool:
    """Feed rises as fish grow, so only a heading such as "Total feed" makes that a question."""
    steps = log.by_series(feed).diff()[~log.first].dropna()
    return "total" in log.values.column("feed").ideas and len(steps) > log.first.sum() and bool((steps > 0).all())


def _once_for_each_pond(log: Log, name: str) -> None:
    """Species eat from the same trough, so an amount that each species' row repeats is the pond's."""
    samples = log.samples
    grouped = samples["feed"].groupby([samples["pond"].fillna(""), samples["treatment"].fillna(""), samples["day"]])
    if (grouped.count() > 1).any() and (grouped.nunique() <= 1).all():
        log.context.ask("pond_feed_shared", column=log.values.column(name))
        samples["feed"] = samples["feed"].mask(samples.duplicated(["pond", "treatment", "day", "feed"]))
