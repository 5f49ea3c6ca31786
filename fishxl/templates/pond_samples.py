"""The table of samples that the pond templates take, and the checks on it that no formula can make."""

from collections.abc import Iterable, Mapping

import pandas as pd

from fishxl.templates.kit.looks import A_DATE, A_NAME, DAY, NOT_NEGATIVE, PERCENT, POSITIVE, WHOLE, between, one_of
from fishxl.templates.kit.sheets import Column, Sheet
from fishxl.templates.kit.spans import Span, when
from fishxl.templates.kit.units import Unit
from fishxl.templates.kit.workings import Workings

COLUMNS = (
    Column("date", "Date, or\nday number", "sample_dates", A_DATE, DAY),
    Column("number", "Fish in\nthe pond", "sample_numbers", NOT_NEGATIVE, WHOLE),
    Column("var_number", "Its variance\n(blank if\ncounted)", "sample_var_numbers", NOT_NEGATIVE),
    Column("mean_weight", "Mean\nweight", "sample_weights", POSITIVE, "0.0##"),
    Column("var_mean_weight", "Variance of\nthat mean", "sample_var_weights", NOT_NEGATIVE, "0.0####"),
    Column("fish_weighed", "Fish\nweighed", "sample_fish_weighed", between(2, 1e9), WHOLE),
    Column("harvested", "Fish\nharvested\nafterwards", "sample_harvested", NOT_NEGATIVE, WHOLE),
    Column("harvest_weight", "Their\nmean\nweight", "sample_harvest_weights", POSITIVE),
    Column("stocked", "Fish\nstocked\nafterwards", "sample_stocked", NOT_NEGATIVE, WHOLE),
    Column("stocked_weight", "Their\nmean\nweight", "sample_stocked_weights", POSITIVE),
)
DEATHS = Column("deaths", "Deaths\nsince the\nlast date", "sample_deaths", NOT_NEGATIVE, WHOLE)
SPECIES = Column("species", "Species,\nif there\nare several", "sample_species", A_NAME, "@", "name")
WIDTHS = 90, 76, 90, 80, 90, 70, 84, 80, 84, 80
ORDER = (
    "Count and weigh first. Fish harvested or stocked that day come afterwards, and count as neither deaths nor growth."
)
ASSUMPTIONS = (
    "The fish weighed are a random sample, and each date's samples are independent of the others.",
    "Between samples, P4 takes numbers and mean weight to change in straight lines. If the other estimators differ "
    "much from it, sample more often.",
    "Production includes the growth of fish that later died. The interval covers sampling error only.",
)
_HEAVIEST_MEAN = 50_000  # g
_STANDING_STOCK = 2, 5_000_000  # kg/ha: from a nursery pond to a deep cage
_NO_ROW = 10**7


def columns(samples: pd.DataFrame) -> tuple[Column, ...]:
    """COLUMNS, with no date format where the data have day numbers."""
    return dated_as(samples, COLUMNS[0]), *COLUMNS[1:]


def dated_as(data: pd.DataFrame, column: Column) -> Column:
    days = data["date"].dropna() if "date" in data else ()
    return column._replace(number="General") if len(days) and pd.api.types.is_numeric_dtype(days) else column


def width_for(names: Iterable[object], least: int = 110) -> int:
    """Pixels for a column of names. Longer ones shrink to fit."""
    return min(max([least, *(7 * len(str(name)) + 24 for name in set(names))]), 260)


def moves(table: Mapping[str, Span]) -> list[Span]:
    """The harvests and stockings, in the order that the formulas take them."""
    return [table[key] for key in ("harvested", "stocked", "harvest_weight", "stocked_weight")]


def aliased(work: Workings, table: Mapping[str, Span]) -> dict[str, Span]:
    """The table under names short enough for a formula that takes all its columns."""
    return {key: work.alias(span, key) for key, span in table.items()}


def counted_or_estimated(table: Mapping[str, Span], row: int) -> str:
    """A sample's variance of its number, where a blank means counted."""
    number, variance = table["number"][row], table["var_number"][row]
    return f'IF({variance}<>"",{variance},IF({number}<>"",0,""))'


def still_wanted(work: Workings, numbers: Span, weights: Span) -> Span:
    """A check that waits for the first sample that has only one of its number and its weight."""
    formula = '"OK"'
    for what, absent, present in ("mean weight", weights, numbers), ("number of fish in the pond", numbers, weights):
        rows = f'ROW({numbers})+{_NO_ROW}*(({absent}<>"")+({present}=""))'
        row = work.value(f"First row with no {what}", f"IFERROR(SUMPRODUCT(MIN({rows})),{_NO_ROW})", "General")
        wish = f'"Waiting: enter the {what} in row "&{row}&" of {numbers.sheet}, and in each row like it."'
        formula = f"IF({row}<{_NO_ROW},{wish},{formula})"
    return work.words("Numbers and weights", formula)


def unit_checks(work: Workings, numbers: Span, weights: Span, areas: Span, weight: Unit, area: Unit) -> list[Span]:
    """Warnings where no farm or water would have these figures in the units chosen."""
    grams = work.value("Greatest mean weight (g)", f"IFERROR(MAX({weights})*{weight.factor},0)")
    heavy = f'"Warning: the fish would weigh "&FIXED({grams}/1000,0)&" kg each. Check that weights are in "'
    sized = f"AND(COUNT({areas})>0,{grams}>0,COUNT({numbers})>0)"
    per_area = f"MAX({numbers})*{grams}/1000/(AVERAGE({areas})*{area.factor})"
    stock = work.value("Rough standing stock (kg/ha)", f'IFERROR({when(sized, per_area)},"")')
    least, most = _STANDING_STOCK
    odd = (
        f'"Warning: the water would hold about "&FIXED({stock},2)&" kg of fish a hectare. Check that weights are in "'
        f'&{weight.word}&" and areas in "&{area.word}&"."'
    )
    return [
        work.words("Unit of weight", f'IF({grams}>{_HEAVIEST_MEAN},{heavy}&{weight.word}&".","OK")'),
        work.words(
            "Unit of area", when(f"ISNUMBER({stock})", when(f"OR({stock}<{least},{stock}>{most})", odd, "OK"), "OK")
        ),
    ]


def settings(sheet: Sheet, row: int) -> tuple[Span, Span]:
    """The estimator and the confidence level, on two rows."""
    models = one_of("P1", "P2", "P3", "P4", "P5", "P6")
    return (
        sheet.field(f"A{row}", "Estimator", "estimator", "P4", "usually P4", models),
        sheet.field(f"A{row + 1}", "Confidence level", "confidence_level", 0.95, "", between(0.5, 0.999), PERCENT),
    )
