"""Stage 4: any layout, as a table with one column for each field.

A layout is one rule: a function that returns the reshaped table, or None if the table is not laid out so.
"""

from collections.abc import Callable

from fishxl.datafiles.context import Context
from fishxl.datafiles.reshaping import codes, embedded, farms, sideways, stocks, times
from fishxl.datafiles.reshaping.blanks import written_once
from fishxl.datafiles.table import Table

Rule = Callable[[Table, Context], Table | None]

FARM_RULES: tuple[Rule, ...] = (
    embedded.german_day,
    written_once,
    sideways.measures_down,
    embedded.units_down,
    embedded.facts_in_titles,
    embedded.events_down,
    embedded.plus_or_minus,
    farms.groups_across,
    times.times_across,
    farms.fish_across,
)
STOCK_RULES: tuple[Rule, ...] = (
    embedded.german_day,
    embedded.longitude,
    written_once,
    sideways.measures_down,
    embedded.units_down,
    codes.not_measured,
    stocks.two_limits,
    stocks.classes_down,
    stocks.ages_across,
    stocks.numbers_across,
    stocks.samples_across,
    stocks.stated_together,
)


def reshape(table: Table, context: Context) -> Table:
    for rule in FARM_RULES if context.farm else STOCK_RULES:
        table = rule(table, context) or table
    return table
