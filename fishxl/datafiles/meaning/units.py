"""What columns measure, and the units in which people write them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fishxl.core import units


@dataclass(frozen=True, eq=False)
class Scale:
    """`factors` turns each spelling of a unit into `unit`. `asides` are words that name no unit."""

    unit: str
    factors: Mapping[str, float]
    asides: frozenset[str]
    choices: tuple[str, ...]  # the units to suggest, likeliest first

    def unit_in(self, parts: Sequence[str]) -> str:
        """The unit that some words spell, once asides such as the "wet" and "in" of "wet, in kg" are gone."""
        parts = [part for part in parts if part not in self.asides]
        if len(parts) > 1 and parts[0] in ("in", "en", "em"):
            del parts[0]
        return joined if (joined := "".join(parts)) in self.factors else " ".join(parts)


def _scale(unit: str, choices: str, spellings: dict[str, float], asides: str) -> Scale:
    factors = {word: factor for words, factor in spellings.items() for word in words.split()}
    return Scale(unit, factors, frozenset(asides.split()), tuple(choices.split()))


def _squared(base: Scale) -> Scale:
    """A variance. People head it with the base unit as often as with its square."""
    ends = "", "2", "sq", "squared"
    factors = {word + end: factor**2 for word, factor in base.factors.items() for end in ends}
    return Scale(f"{base.unit}²", factors, base.asides, base.choices)


def _spelled(sizes: Mapping[str, float], spellings: dict[str, str]) -> dict[str, float]:
    return {words: sizes[unit] for unit, words in spellings.items()}


_GRAMS = _spelled(
    {**units.WEIGHT, "t": units.FEED["t"] * units.WEIGHT["kg"]},
    {
        "mg": "mg milligram milligrams",
        "g": "g gr gm gms gram grams gramme grammes gramos gramas gramm grs г 克",
        "kg": "kg kgs kilo kilos kilogram kilograms kilogramme kilogrammes кг 千克 公斤",
        "t": "t tonne tonnes",
        "oz": "oz ounce ounces",
        "lb": "lb lbs pound pounds",
    },
)
_CENTIMETRES = _spelled(
    units.LENGTH,
    {
        "mm": "mm millimetre millimetres millimeter millimeters мм 毫米",
        "cm": "cm cms centimetre centimetres centimeter centimeters см 厘米",
        "m": "m metre metres meter meters",
        "in": 'in inch inches pulgadas pouces "',
    },
)
_YEARS = _spelled(
    units.AGE,
    {
        "days": "d day days jours dias tage hari",
        "weeks": "wk wks week weeks",
        "months": "mo mos mth mths month months mois meses monate bulan",
        "years": "y yr yrs year years an ans annees ano anos jahre jahr anni jaar ar tahun thn yil лет год 年 岁",
    },
)
_HECTARES = _spelled(
    {**units.AREA, "km²": 100},
    {
        "m²": "m2 sqm squaremetres squaremeters",
        "ha": "ha hectare hectares",
        "km²": "km2 sqkm",
        "ft²": "ft2 sqft squarefeet",
        "acres": "ac acre acres",
    },
)
DAYS_IN = {name: round(units.AGE[f"{name}s"] / units.AGE["days"], 10) for name in ("day", "week", "month")}

WEIGHT = _scale("g", "g kg lb mg oz t", _GRAMS, "wet live fresh whole per fish ind individual each")
# These divide. No heading spells them so: as_size finds them.
COUNTS_PER_WEIGHT = {"fishkg": WEIGHT.factors["kg"], "fishlb": WEIGHT.factors["lb"]}
SIZE = Scale("g", {**WEIGHT.factors, **COUNTS_PER_WEIGHT}, WEIGHT.asides, (*WEIGHT.choices, "fish/kg", "fish/lb"))
FEED = _scale("kg", "kg g lb t", {words: g / units.WEIGHT["kg"] for words, g in _GRAMS.items()}, "dry total")
_RATES = {word + period: kg / days for word, kg in FEED.factors.items() for period, days in DAYS_IN.items()}
FEED_RATE = Scale("kg", {**FEED.factors, **_RATES}, FEED.asides, (*FEED.choices, "kg/week", "kg/month", "g/week"))
LENGTH = _scale("cm", "cm mm in m", _CENTIMETRES, "tl fl sl total fork standard midpoint")
_METRES = {words: cm / units.LENGTH["m"] for words, cm in (*_CENTIMETRES.items(), ("ft feet", 12 * units.LENGTH["in"]))}
DEPTH = _scale("m", "m cm ft", _METRES, "mean")
VOLUME = _scale("m3", "m3 l", {"m3": 1, "l litre litres liter liters": 1e-3}, "")
AGE = _scale("years", "years months weeks days", _YEARS, "otolith otoliths scale scales estimated")
AREA = _scale("ha", "ha m2 acres ft2 km2", _HECTARES, "")
FACTOR = _scale("", "", {"x": 1}, "")
COUNT = _scale(
    "fish",
    "fish thousands millions",
    {"fish": 1, "thousand thousands 000 000s 1000 1000s x1000": 1e3, "million millions": 1e6},
    "n no nos number numbers count counted estimated est ind individuals pcs pieces nr ekor stuck 尾 total alive of",
)
# Fish to the hectare; or, in the units of VOLUME, to the cubic metre.
DENSITY = _scale(
    "ha",
    "m2 ha acre m3 l",
    {word: 1 / factor for word, factor in (*AREA.factors.items(), *VOLUME.factors.items())},
    "per fish ind no nos n pl pcs ekor fingerlings",
)
PERCENT = _scale("%", "% fraction", {"% percent pct": 1, "fraction": 100}, "")
WEIGHT_SQUARED = _squared(WEIGHT)
COUNT_SQUARED = _squared(COUNT)


def is_a_unit(word: str) -> bool:
    """Whether it is the unit of any weight, length, area or volume."""
    return any(word in scale.factors for scale in (WEIGHT, LENGTH, AREA, VOLUME))
