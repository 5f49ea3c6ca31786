"""The choices and single figures that go with a pond's log."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from fishxl.core import units
from fishxl.core.checks import non_negative, option, positive
from fishxl.core.errors import InputError
from fishxl.core.notices import Place
from fishxl.core.ponds.estimators import model_name


@dataclass(frozen=True)
class Settings:
    """None is a blank. ``target_weight`` is in g, ``carrying_capacity`` in kg/ha, and prices are per kg."""

    weight_unit: str = "g"
    feed_unit: str = "kg"
    area_unit: str = "ha"
    estimator: str = "P4"
    confidence_level: float = 0.95
    area: float | None = None
    precision_wanted: float | None = None
    species_shown: object = None
    compare_per: str = "automatic"
    most_ponds: float | None = None
    target_weight: float | None = None
    expected_feed_conversion: float | None = None
    carrying_capacity: float | None = None
    price: float | None = None
    feed_price: float | None = None
    daily_cost: float | None = None

    @classmethod
    def read(cls, named: Mapping[str, Any] | None) -> "Settings":
        known = [field.name for field in fields(cls)]
        if unknown := [name for name in named or () if name not in known]:
            raise InputError("unknown_option", at=Place("settings"), word=unknown[0], choices=known)
        return cls(**{name: x for name, x in (named or {}).items() if not (isinstance(x, float) and np.isnan(x))})

    @property
    def model(self) -> str:
        return model_name(f"{self.estimator:g}" if isinstance(self.estimator, float) else self.estimator)

    @property
    def grams(self) -> float:
        """The size of the unit of weight."""
        return units.WEIGHT[option("weight_unit", self.weight_unit, *units.WEIGHT)]

    @property
    def kg(self) -> float:
        return self.grams / 1000

    @property
    def feed_kg(self) -> float:
        return units.FEED[option("feed_unit", self.feed_unit, *units.FEED)]

    @property
    def hectares(self) -> float:
        """The size of the unit of area."""
        return units.AREA[option("area_unit", self.area_unit, *units.AREA)]

    def amount(self, name: str, may_be_0: bool = False) -> float:
        """A figure that must be above 0, or NaN if it is blank."""
        value = getattr(self, name)
        return np.nan if value is None else float((non_negative if may_be_0 else positive)(name, value))
