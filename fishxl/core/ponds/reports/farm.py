"""A typed log as ponds whose production can be worked out."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError, WaitingError, doubt, restating
from fishxl.core.notices import Place, moved
from fishxl.core.ponds.log import tidy_log
from fishxl.core.ponds.reports.settings import Settings
from fishxl.core.ponds.samples import Pond, check_moves
from fishxl.core.ponds.species import Culture
from fishxl.core.ponds.totals import Total, with_limits
from fishxl.core.ponds.variances import Sum
from fishxl.core.ponds.weighing import note_strays
from fishxl.core.series import Rows, aligned, coded, filled, parted

Columns = Mapping[str, ArrayLike | None]

FISH = "fish_dates", "fish_weights", "fish_species"
_HEAVIEST_MEAN = 50  # kg
_STANDING_STOCK = 2, 5_000_000  # kg/ha: from a nursery pond to a deep cage


@dataclass(frozen=True)
class Farm:
    """``ponds`` are in the log's unit of weight, and ``hectares`` are NaN where there is no area."""

    ponds: list[Culture]
    names: list[Any]
    species: list[Any]
    hectares: Floats
    has_errors: bool  # whether the weights have variances
    settings: Settings

    def species_of(self, population: Pond) -> Any:
        code = int(population.rows["species"][0])
        return self.species[code] if code >= 0 else ""

    def in_kg(self, total: Sum) -> Total:
        kg = self.settings.kg
        variance = total.variance * kg**2 if self.has_errors else np.nan
        return with_limits(Sum(total.value * kg, variance, total.df), self.settings.confidence_level)


def spelling(label: object) -> str:
    """What two labels share if a spreadsheet takes them as one."""
    return f"{label:.15g}" if isinstance(label, float | int) else str(label).strip().casefold()


def placing_fish(size: int) -> AbstractContextManager[None]:
    """Point notices at the single fish, where they are about a date that only those have."""

    def place(at: Place) -> Place:
        if at.index is None or at.index < size or at.argument in FISH:
            return at
        return Place("fish_dates" if at.argument == "dates" else "fish_weights", at.index - size)

    return restating(lambda notice: moved(notice, place))


def read_farm(log: Columns, single: Columns, settings: Settings) -> Farm:
    """``log`` has the columns of ``tidy_log`` and any ``areas``. Call it while ``placing_fish``."""
    columns = {name: values for name, values in log.items() if values is not None}
    names: list[Any] = [] if "ponds" in log else [""]
    if "ponds" in columns:
        columns["ponds"], names = coded(columns["ponds"])
    species: dict[str, Any] = {}
    if "species" in columns:
        columns["species"] = _species_codes(columns["species"], species)
    typed = aligned(**columns or {"dates": np.nan})
    rows = tidy_log(typed, _fish(single, species))
    if len(rows) < 2 or not names:
        raise WaitingError("report_few_ponds" if "ponds" in log else "report_few_weighings")
    for name, code in ("weights", "report_needs_weight"), ("numbers", "report_needs_number"):
        if (blank := np.isnan(rows[name])).any():
            raise WaitingError(code, at=Place(name, int(rows.places[blank].min())))
    check_moves(rows)
    has_errors = not np.isnan(rows["var_weights"]).all()
    exact = {name: np.nan_to_num(rows[name]) for name in ("var_weights", "var_numbers")}
    parts = parted(Rows({**rows.columns, **exact}, rows.places, rows.size), "ponds")
    for part in parts:
        if len(part) < 2:
            raise InputError("pond_one_sample", at=part.at("ponds", 0), pond=names[int(part["ponds"][0])])
    hectares = _areas(typed, names, settings) * settings.hectares
    farm = Farm(list(map(Culture, parts)), names, list(species.values()), hectares, has_errors, settings)
    _note_odd_units(farm)
    return farm


def _species_codes(labels: ArrayLike, known: dict[str, Any]) -> Floats:
    """Codes that several columns share. ``known`` gains each new label."""
    codes, own = coded(labels)
    for label in own:
        known.setdefault(spelling(label), label)
    shared = np.array([*(list(known).index(spelling(label)) for label in own), np.nan])
    return shared[np.nan_to_num(codes, nan=-1).astype(int)]


def _fish(single: Columns, species: dict[str, Any]) -> Rows | None:
    if all(values is None for values in single.values()):
        return None
    blank = np.full(max(np.size(values) for values in single.values() if values is not None), np.nan)
    given = {name: blank if values is None else values for name, values in single.items()}
    kinds = {"fish_species": _species_codes(given.pop("fish_species"), species)}
    fish = filled(given, sparse=kinds)
    fish.positive("fish_weights")
    sample = np.unique(fish["fish_dates"] + 1j * np.nan_to_num(fish["fish_species"], nan=-1), return_inverse=True)[1]
    note_strays(fish, "fish_weights", sample)
    return Rows({name.removeprefix("fish_"): values for name, values in fish.columns.items()}, fish.places, fish.size)


def _areas(typed: Rows, names: list[Any], settings: Settings) -> Floats:
    if "areas" not in typed.columns:
        return np.full(len(names), settings.amount("area"))
    typed.positive("areas")
    sized = typed.take(~np.isnan(typed["areas"]))
    found = [np.unique(sized["areas"][sized["ponds"] == code]) for code in range(len(names))]
    for name, areas in zip(names, found, strict=True):
        if areas.size != 1:
            raise InputError("pond_areas_differ", pond=name, count=areas.size)
    return np.concatenate(found)


def _note_odd_units(farm: Farm) -> None:
    """No farm or water would have these figures in the units chosen."""
    settings = farm.settings
    weights = np.array([pond.rows["weights"].max() for pond in farm.ponds]) * settings.kg
    if weights.max() > _HEAVIEST_MEAN:
        doubt("report_heavy_fish", kg=weights.max(), unit=settings.weight_unit)
    stock = weights * [pond.rows["numbers"].max() for pond in farm.ponds] / farm.hectares
    if (odd := (stock < _STANDING_STOCK[0]) | (stock > _STANDING_STOCK[1])).any():
        doubt("report_odd_stock", kg=stock[odd][0], weight_unit=settings.weight_unit, area_unit=settings.area_unit)
