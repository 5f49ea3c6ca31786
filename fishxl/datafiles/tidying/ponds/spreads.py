"""The variance of each mean weight, where it does not come from single fish."""

from fishxl.datafiles.meaning.offers import offer_columns
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import (
    Unreadable,
    read_as,
)
from fishxl.datafiles.tidying.ponds.log import Log


def stated_spreads(log: Log) -> None:
    values, samples = log.values, log.samples
    if log.single or log.context.subject == "trial":
        return
    if (
        values.has("var_weight")
        and values.certainty("var_weight") != Certainty.STATED
        and not values.has("var_mean_weight")
    ):
        heading = values.column("var_weight").name
        answers = read_as("var_mean_weight", heading), read_as("var_weight", heading)
        raise Unreadable(
            "pond_which_variance", values.table.header_line, answers=answers, column=values.column("var_weight")
        )
    variance = samples["var_mean_weight"].fillna(log.once("var_mean_weight")).fillna(log.once("se_weight") ** 2)
    if variance.isna().any() and (name := next(filter(values.has, ("sd_weight", "var_weight")), None)):
        between_fish = log.once(name) ** (2 if name == "sd_weight" else 1)
        count = samples["fish_weighed"].where(samples["fish_weighed"] > 1)
        lacking = variance.isna() & between_fish.notna() & count.isna() & values.has("fish_weighed")
        log.refuse(lacking, "pond_spread_needs_fish", column=values.column(name))
        if not values.has("fish_weighed"):
            offers = offer_columns("fish_weighed", values.spare(), log.context)
            column = values.column(name)
            log.context.ask("pond_spread_unused", *offers, read_as("se_weight", *column.names), column=column)
        variance = variance.fillna(between_fish / count)
    samples["var_mean_weight"] = variance


def borrow_variances(log: Log) -> None:
    """An interval needs a variance on every date. A sample with none takes the others' coefficient of variation."""
    samples = log.samples
    weight, variance, count = samples["mean_weight"], samples["var_mean_weight"], samples["fish_weighed"]
    lacking = weight.notna() & variance.isna()
    if lacking.any() and variance.notna().any() and log.context.subject != "trial":
        relative = variance / weight**2
        borrowed = ((relative * count).median() / count.where(count > 0)).fillna(relative.median())
        samples["var_mean_weight"] = variance.fillna(borrowed * weight**2)
        log.context.note("pond_variance_borrowed", sample=log.spelled(lacking.idxmax()))
    samples["fish_weighed"] = count.where(count > 1)
