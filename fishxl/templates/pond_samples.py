"""The table of samples that the pond templates take, and the checks on it that no formula can make."""

from collections.abc import Iterable, Mapping

import pandas as pd

from fishxl.templates.kit.looks import A_DATE, A_NAME, DAY, NOT_NEGATIVE, PERCENT, POSITIVE, WHOLE, between, one_of
from fishxl.templates.kit.sheets import Column, Sheet
from fishxl.templates.kit.spans import Span

COLUMNS = (
    Column("date", "Date, or\nday number", "sample_dates", A_DATE, DAY, width=96),
    Column("number", "Fish in\nthe pond", "sample_numbers", NOT_NEGATIVE, WHOLE, width=80),
    Column("deaths", "Deaths\nsince the\nlast date", "sample_deaths", NOT_NEGATIVE, WHOLE, width=76),
    Column("mean_weight", "Mean\nweight", "sample_weights", POSITIVE, "0.0##", width=80),
    Column("fish_weighed", "Fish\nweighed", "sample_fish_weighed", between(1, 1e9), WHOLE, width=72),
    Column("sd_weight", "SD of\nsingle\nfish", "sample_sd_weights", NOT_NEGATIVE, "0.0##", width=70),
    Column("se_weight", "or SE\nof the\nmean", "sample_se_weights", NOT_NEGATIVE, "0.0###", width=70),
    Column("var_mean_weight", "or variance\nof the\nmean", "sample_var_weights", NOT_NEGATIVE, "0.0####"),
    Column("harvested", "Fish\nharvested\nafterwards", "sample_harvested", NOT_NEGATIVE, WHOLE, width=86),
    Column("harvest_weight", "Mean\nweight\nharvested", "sample_harvest_weights", POSITIVE, width=84),
    Column("stocked", "Fish\nstocked\nafterwards", "sample_stocked", NOT_NEGATIVE, WHOLE, width=86),
    Column("stocked_weight", "Mean\nweight\nstocked", "sample_stocked_weights", POSITIVE, width=76),
    Column("var_number", "Variance of\nthe number,\nif estimated", "sample_var_numbers", NOT_NEGATIVE, width=96),
)
DEATHS = COLUMNS[2]
SPECIES = Column("species", "Species,\nif there\nare several", "sample_species", A_NAME, "@", "name")
ARGUMENTS = {
    **{key: key for key in ("deaths", "fish_weighed", "harvested", "stocked", "species")},
    **{key: f"{key}s" for key in ("date", "number", "var_number", "sd_weight", "se_weight")},
    **{key: f"{key}s" for key in ("harvest_weight", "stocked_weight")},
    "mean_weight": "weights",
    "var_mean_weight": "var_weights",
}
_KINDS = {"mean_weight": "weight", "weight": "weight", "feed": "feed", "area": "area"}
ORDER = (
    "Count and weigh first. Fish harvested or stocked that day come afterwards, and count as neither deaths nor growth."
)
BLANKS = (
    "Leave blank what you did not measure. Give the number of fish at the start, and then the deaths or a later count."
)
ASSUMPTIONS = (
    "The fish weighed are a random sample, and each date's samples are independent of the others.",
    "Between samples, P4 takes numbers and mean weight to change in straight lines. If the other estimators differ "
    "much from it, sample more often.",
    "Production includes the growth of fish that later died. The interval covers sampling error only.",
)


def columns(samples: pd.DataFrame) -> tuple[Column, ...]:
    """COLUMNS, with no date format where the data have day numbers."""
    return dated_as(samples, COLUMNS[0]), *COLUMNS[1:]


def dated_as(data: pd.DataFrame, column: Column) -> Column:
    days = data["date"].dropna() if "date" in data else ()
    return column._replace(number="General") if len(days) and pd.api.types.is_numeric_dtype(days) else column


def width_for(names: Iterable[object], least: int = 110) -> int:
    """Pixels for a column of names. Longer ones shrink to fit."""
    return min(max([least, *(7 * len(str(name)) + 24 for name in set(names))]), 260)


def headings(columns: Iterable[Column], units: Mapping[str, object]) -> dict[str, str]:
    """Formulas for the headings that show a unit. ``units`` has a cell for each kind."""
    return {
        column.key: f'"{" ".join(column.header.split())} ("&{units[_KINDS[column.key]]}&")"'
        for column in columns
        if column.key in _KINDS
    }


def method_fields(sheet: Sheet, row: int) -> list[Span]:
    """The estimator and the confidence level, on two rows."""
    models = one_of("P1", "P2", "P3", "P4", "P5", "P6")
    return [
        sheet.field(f"A{row}", "Estimator", "estimator", "P4", "usually P4", models),
        sheet.field(f"A{row + 1}", "Confidence level", "confidence_level", 0.95, "", between(0.5, 0.999), PERCENT),
    ]
