"""A whole trial in grams, kilograms and hectares, with each measure on a footing that is fair to every pond."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.trials.anova import Anova
from fishxl.core.trials.ponds import Measures, Outcome


class Measure(NamedTuple):
    """``sign`` is −1 if lower is better."""

    unit: str
    sign: int = 1


MEASURES = {
    "initial_weight": Measure("g"),
    "final_weight": Measure("g"),
    "weight_gain": Measure("g"),
    "daily_gain": Measure("g/day"),
    "sgr": Measure("%/day"),
    "survival": Measure("%"),
    "production": Measure("kg"),
    "net_yield": Measure("kg"),
    "feed_conversion": Measure("", -1),
}
BIOMASSES = "production", "net_yield"
_DOSE = re.compile(r"[-+]?\d+(?:[.,]\d+)?")


@dataclass(frozen=True)
class Trial:
    """Ponds in the order of their treatments. ``values`` and ``units`` are by measure."""

    ponds: list[Outcome]
    names: list[Any]
    treatments: Floats
    blocks: Floats
    values: dict[str, Floats]
    units: dict[str, str]
    grams: float
    _analyses: dict[str, Anova] = field(default_factory=dict)

    def has(self, measure: str) -> bool:
        return not np.isnan(self.values[measure]).all()

    def having(self, measure: str) -> list[Outcome]:
        """The ponds in that measure's analysis."""
        return [self.ponds[i] for i in np.flatnonzero(~np.isnan(self.values[measure]))]

    def anova(self, measure: str) -> Anova:
        if measure not in self._analyses:
            self._analyses[measure] = Anova.of(self.names, self.treatments, self.blocks, self.values[measure])
        return self._analyses[measure]


def as_trial(found: list[Outcome], grams: float, hectares: float) -> Trial:
    """``grams`` and ``hectares`` are the sizes of the samples' units."""
    names = _in_order(list(dict.fromkeys(outcome.unit.treatment for outcome in found)))
    ponds = sorted(found, key=lambda outcome: names.index(outcome.unit.treatment))
    values = dict(zip(Measures._fields, np.array([pond.measures for pond in ponds]).T, strict=True))
    units = {key: measure.unit for key, measure in MEASURES.items()}
    for key, unit in units.items():
        values[key] = values[key] * (100 if unit == "%" else grams if unit.startswith("g") else 1)

    scale, unit = np.full(len(ponds), grams / 1000), "kg"
    if not np.isnan(ponds[0].unit.area):
        scale, unit = scale / hectares, "kg/ha"
    elif not (abs(values["production"] * scale) >= 1).any():
        scale, unit = scale * 1000, "g"
    days = values["days"]
    if (lived := full_periods(ponds, days)).max() > lived.min():
        # A pond that died early could have gone on producing, and must not gain by its short period.
        scale, unit = (
            scale / np.where([pond.lost for pond in ponds], np.fmax(days, np.median(lived)), days),
            f"{unit}/day",
        )
    for key in BIOMASSES:
        values[key], units[key] = values[key] * scale, unit

    treatments = np.array([names.index(pond.unit.treatment) for pond in ponds], float)
    return Trial(ponds, names, treatments, np.array([p.unit.rows["blocks"][0] for p in ponds]), values, units, grams)


def full_periods(ponds: list[Outcome], days: Floats) -> Floats:
    """The periods of the ponds that kept their fish, or of all if none did."""
    kept = np.array([not pond.lost for pond in ponds])
    return days[kept] if kept.any() else days


def _in_order(names: list[Any]) -> list[Any]:
    """Doses in order of size, and other names as they came."""
    doses = [_DOSE.match(str(label)) for label in names]
    sizes = [float(dose[0].replace(",", ".")) for dose in doses if dose]
    if not all(doses):
        return names
    return [names[i] for i in sorted(range(len(names)), key=lambda i: (sizes[i], str(names[i])))]
