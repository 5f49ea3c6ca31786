"""Changes from sample to sample that no pond makes, and that show a column to be misread."""

from fishxl.datafiles.meaning.units import COUNTS_PER_WEIGHT
from fishxl.datafiles.remarks import (
    in_unit,
    read_as,
    together,
)
from fishxl.datafiles.tidying.ponds.log import Log

_SUDDEN = 0.2  # a share of the fish that, lost in one day, was more likely harvested
_FASTEST = 25  # % a day


def note_jumps(log: Log) -> None:
    for check in _sudden_losses, _fast_growth, _shrinking:
        check(log)


def _sudden_losses(log: Log) -> None:
    samples = log.samples
    before = log.by_series(samples["number"] - samples["harvested"].fillna(0)).shift()
    sudden = (samples["number"] < (1 - _SUDDEN) * before) & (log.by_series(samples["day"]).diff() <= 2) & (before >= 20)
    if sudden.any() and log.times.field != "order" and not log.values.has("deaths", "total_deaths"):
        at = sudden.idxmax()
        log.context.ask("pond_sudden_loss", before=before[at], after=samples["number"][at], sample=log.spelled(at))


def _fast_growth(log: Log) -> None:
    """Faster than any fish grows: two weights are in different units, or one is a total."""
    weights = log.samples["mean_weight"]
    days, ratio = log.by_series(log.samples["day"]).diff(), weights / log.by_series(weights).shift()
    odd = (ratio > 50) & (ratio ** (1 / days.clip(7, 30)) > 1 + _FASTEST / 100)
    if odd.any() and log.times.field != "order":
        at = odd.idxmax()
        log.context.ask("pond_weight_jumps", sample=log.spelled(at), ratio=ratio[at])


def _shrinking(log: Log) -> None:
    """A count to the kilogram falls as a weight rises, so either looks like shrinking when taken for the other."""
    values, weights = log.values, log.by_series(log.samples["mean_weight"])
    name = next(filter(values.read.__contains__, ("mean_weight", "weight")), "")
    if not name or log.single:
        return
    counted = values.unit(name) in COUNTS_PER_WEIGHT
    if (weights.last() < weights.first() * (1 if counted else 0.5)).all():
        column = read_as("mean_weight", *values.column(name).names)
        units = (in_unit("mean_weight", unit) for unit in (("kg", "lb") if counted else ("fish/kg", "fish/lb")))
        answers = (together(column, unit)._replace(label=unit.label) for unit in units)
        first, last = weights.first().iloc[0], weights.last().iloc[0]
        log.context.ask("pond_fish_shrink", *answers, column=values.column(name), first=first, last=last)
