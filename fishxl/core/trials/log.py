"""A trial's samples, checked and sorted into the ponds that are its units."""

from collections import defaultdict
from dataclasses import dataclass
from math import isnan
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import SMALLEST, Floats
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.notices import Place
from fishxl.core.ponds.samples import check_moves
from fishxl.core.series import Rows, coded, day_numbers, filled, given, parted, series
from fishxl.core.trials.anova import MOST_PONDS


@dataclass(frozen=True)
class Unit:
    """One pond under one treatment, with its samples by species and then in order of time."""

    pond: Any
    treatment: Any
    block: Any
    area: float
    rows: Rows


@dataclass(frozen=True)
class Log:
    """Where the samples are not ``dated``, their order stands for their dates."""

    units: list[Unit]
    dated: bool


def read_log(
    ponds: ArrayLike,
    treatments: ArrayLike,
    dates: ArrayLike | None,
    blocks: ArrayLike | None,
    species: ArrayLike | None,
    **amounts: ArrayLike | None,
) -> Log:
    """``amounts`` are the numbers, weights, feed, areas, harvests and stockings, any of which may have blanks."""
    named = {"ponds": ponds, "treatments": treatments, "blocks": blocks, "species": species}
    codes, labels = {}, {}
    for key, values in named.items():
        codes[key], labels[key] = coded(np.nan if values is None else values)
    required = {"ponds": codes.pop("ponds")}
    days = series("dates", None) if dates is None else day_numbers(dates)
    dated = given("dates", days)
    if dated:
        required["dates"] = days
    if (area := series("areas", amounts["areas"])).size == 1:
        amounts["areas"] = np.where(np.isnan(required["ponds"]), np.nan, area)
    rows = filled(required, sparse=codes | amounts)
    _check(rows)

    columns = {"dates": rows.places.astype(float), **rows.columns}
    for key in "treatments", "blocks":
        if key == "treatments" or labels[key]:
            columns[key] = _carried(rows, key, labels["ponds"])
    columns["species"] = _species(rows)
    columns["blocks"] = np.nan_to_num(columns["blocks"])
    rows = Rows(columns, rows.places, rows.size)
    parts = _distinct(parted(rows, "ponds", "blocks", "treatments", then=("species", "dates")), labels)
    if len(parts) > MOST_PONDS:
        raise DomainError("trial_too_large", count=len(parts), most=MOST_PONDS, what="ponds")
    sized = given("areas", rows["areas"])
    return Log([_unit(part, labels, sized) for part in sorted(parts, key=lambda part: part.places.min())], dated)


def _check(rows: Rows) -> None:
    rows.at_least(2)
    rows.non_negative("numbers", "feed", "harvested", "stocked")
    rows.positive("areas")
    rows.refuse("weights", (rows["weights"] < SMALLEST) & (rows["numbers"] != 0), "not_positive")
    check_moves(rows)
    if np.isnan(rows["weights"]).all():
        raise InputError("trial_no_weights")


def _carried(rows: Rows, key: str, ponds: list[Any]) -> Floats:
    """A label in every row: where it is blank, the last that its pond had, or else its first."""
    values, pond = rows[key].tolist(), rows["ponds"].tolist()
    latest = {p: value for p, value in zip(pond[::-1], values[::-1], strict=True) if not isnan(value)}
    for row, p in enumerate(pond):
        if p not in latest:
            raise InputError("trial_pond_lacks", at=rows.at(key, row), pond=ponds[int(p)], what=key[:-1])
        values[row] = latest[p] = latest[p] if isnan(values[row]) else values[row]
    return np.array(values)


def _species(rows: Rows) -> Floats:
    """A row with no species is allowed where its pond has at most one, or where it holds only feed."""
    species, blank = rows["species"].copy(), np.isnan(rows["species"])
    fishy = ~np.isnan([rows[key] for key in ("numbers", "weights", "harvested", "stocked")]).all(axis=0)
    for pond in np.unique(rows["ponds"][blank]) if not blank.all() else ():
        own = rows["ponds"] == pond
        kinds = np.unique(species[own & ~blank])
        if kinds.size > 1 and (unnamed := own & blank & fishy).any():
            raise InputError("trial_species_blank", at=rows.at("species", unnamed))
        if kinds.size == 1:
            species[own] = kinds[0]
    return np.nan_to_num(species, nan=-1)


def _distinct(parts: list[Rows], labels: dict[str, list[Any]]) -> list[Rows]:
    """A name that is under two treatments at once, or in two blocks, is two ponds. One that changes is none."""
    by_pond = defaultdict(list)
    for part in parts:
        by_pond[int(part["ponds"][0])].append(part)
    kept = []
    for pond, own in by_pond.items():
        own.sort(key=lambda part: part.places.min())
        others = [part for part in own if part["treatments"][0] != own[0]["treatments"][0]]
        if not others:
            kept += own
            continue
        both = own[0], others[0]
        first, other = (Place("treatments", int(part.places.min())) for part in both)
        names = [labels["treatments"][int(part["treatments"][0])] for part in both]
        facts = {"pond": labels["ponds"][pond], "treatments": names, "other": other}
        if all(len(part) > 1 for part in own) and _apart(own):
            doubt("trial_name_reused", at=first, **facts)
            kept += own
        else:
            doubt("trial_two_treatments", at=first, **facts)
    if not kept:
        raise InputError("trial_all_under_two")
    return kept


def _apart(parts: list[Rows]) -> bool:
    """Whether each part has a block of its own, or all were sampled side by side."""
    blocks = {part["blocks"][0] for part in parts}
    together = max(part["dates"].min() for part in parts) < min(part["dates"].max() for part in parts)
    return len(blocks) == len(parts) or together


def _unit(rows: Rows, labels: dict[str, list[Any]], sized: bool) -> Unit:
    pond, treatment, block = (
        labels[key][int(rows[key][0])] if labels[key] else None for key in ("ponds", "treatments", "blocks")
    )
    repeated = (np.diff(rows["dates"]) == 0) & (np.diff(rows["species"]) == 0)
    if repeated.any():
        row = int(np.argmax(repeated))
        raise InputError("trial_date_twice", at=rows.at("dates", row), pond=pond, other=rows.at("dates", row + 1))
    areas = rows["areas"][~np.isnan(rows["areas"])]
    if sized and not areas.size:
        raise InputError("trial_area_blank", at=Place("areas", int(rows.places.min())), pond=pond)
    if sized and (areas != areas[0]).any():
        raise InputError("trial_two_areas", at=rows.at("areas", abs(rows["areas"] - areas[0]) > 0), pond=pond)
    return Unit(pond, treatment, block, areas[0] if sized else np.nan, rows)
