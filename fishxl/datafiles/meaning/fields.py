"""The fields that a column can hold: what --column and --unit call them, and what each measures."""

from typing import Literal

from fishxl.datafiles.meaning import units
from fishxl.datafiles.meaning.units import Scale
from fishxl.datafiles.options import NOT_NEEDED
from fishxl.datafiles.remarks import spoken

Subject = Literal["pond", "ponds", "trial", "stock", "lengths"]
Kind = Scale | Literal["time", "label", "measure"]

TIMES = "date", "day", "week", "month", "quarter", "year"
# Any of these gives a pond's mean weight, alone or with a count.
WEIGHINGS = "weight", "mean_weight", "sample_weight", "biomass", "total_weight"
# Any of these gives a pond's number from the number stocked.
LOSSES = "survival", "percent_dead", "deaths", "total_deaths"
# With no unit of their own, these take that of the fish's weight.
FOLLOW_WEIGHT = "var_mean_weight", "var_weight", "sd_weight", "se_weight", "harvest_weight", "stocked_weight"
# Several columns for one of these are added up.
AMOUNTS = "number", "stocked", "harvested", "deaths", "feed", "daily_feed"
# The fields that give an amount in another way.
OTHER_FORMS = {
    "deaths": ("total_deaths", "percent_dead"),
    "daily_feed": ("total_feed",),
    "harvested": ("harvest_biomass",),
}
# No heading names these: the sheet, file or section that a row came from, and the order of undated samples.
MADE = "part", "order"
# In a row that holds a whole crop, each of these may be the first or the last, as in first_weight.
AT_THE_ENDS = "weight", "mean_weight", "biomass", "number", "date", "day"
_TRIALS_ONLY = "second", "block", "measure"
_NOT_OF_LENGTHS = "age", "retained", "escaped", "group"
_BOTH: dict[str, Kind] = {
    **dict.fromkeys(TIMES, "time"),
    **dict.fromkeys(("species", "sex", "tag", "part"), "label"),
    "length": units.LENGTH,
    "weight": units.WEIGHT,
}
_FARM: dict[str, Kind] = {
    **_BOTH,
    "death_date": "time",
    "order": "time",
    **dict.fromkeys(("pond", "crop", "treatment", "second", "block", "replicate", "grade"), "label"),
    **dict.fromkeys(("number", "stocked", "harvested", "deaths", "total_deaths"), units.COUNT),
    **dict.fromkeys(("fish_weighed", "frequency"), units.COUNT),
    **dict.fromkeys(("survival", "percent_dead"), units.PERCENT),
    **dict.fromkeys(("sample_weight", "biomass", "total_weight", "harvest_biomass"), units.WEIGHT),
    **dict.fromkeys(("mean_weight", "harvest_weight", "stocked_weight"), units.SIZE),
    **dict.fromkeys(("sd_weight", "se_weight"), units.WEIGHT),
    **dict.fromkeys(("var_mean_weight", "var_weight"), units.WEIGHT_SQUARED),
    "var_number": units.COUNT_SQUARED,
    "feed": units.FEED,
    "daily_feed": units.FEED_RATE,
    "total_feed": units.FEED,
    "area": units.AREA,
    "depth": units.DEPTH,
    "volume": units.VOLUME,
    "density": units.DENSITY,
    "measure": "measure",
}
_STOCK: dict[str, Kind] = {
    **_BOTH,
    **dict.fromkeys(("site", "gear", "group", "maturity"), "label"),
    "age": units.AGE,
    **dict.fromkeys(("lower", "upper"), units.LENGTH),
    **dict.fromkeys(("catch", "retained", "escaped"), units.COUNT),
    "raising": units.FACTOR,
}


def fields(farm: bool) -> dict[str, Kind]:
    return _FARM if farm else _STOCK


def plain_field(field: str) -> str:
    return field.removeprefix("first_").removeprefix("last_")


def field_names(subject: Subject) -> dict[str, str]:
    """The fields that a template takes, each with its name in plain words."""
    farm = subject not in ("stock", "lengths")
    left_out = _NOT_OF_LENGTHS if subject == "lengths" else () if subject == "trial" else _TRIALS_ONLY
    names = [name for name in fields(farm) if name not in left_out]
    ends = [f"{end}_{name}" for end in ("first", "last") for name in AT_THE_ENDS if farm]
    return {name: spoken(name) for name in (*names, *ends, NOT_NEEDED)}


def units_for(field: str, subject: Subject) -> tuple[str, ...]:
    kind = fields(subject not in ("stock", "lengths")).get(plain_field(field))
    return kind.choices if isinstance(kind, Scale) else ()
