"""A trial's samples, checked and sorted into the ponds that are its units."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import isnan
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, InputError, doubt, restating
from fishxl.core.notices import Place
from fishxl.core.ponds.log import tidy_log
from fishxl.core.series import Rows, coded, day_numbers, filled, given, parted, series
from fishxl.core.trials.anova import MOST_PONDS, Combination

_FACTORS = {"treatments": "treatment", "seconds": "second factor", "blocks": "block"}
# What is usual in a trial, and what only an interval for one pond's production would need.
_UNREMARKABLE = "log_numbers_between", "log_feed_as_total", "log_feed_ahead"


@dataclass(frozen=True)
class Unit:
    """One pond under one treatment, with its tidy samples by species and then in order of time."""

    pond: Any
    treatment: Any
    second: Any
    block: Any
    area: float
    rows: Rows


@dataclass(frozen=True)
class Log:
    """Where the samples are not ``dated``, their order stands for their dates."""

    units: list[Unit]
    dated: bool


def read_log(
    labels: Mapping[str, ArrayLike | None], dates: ArrayLike | None, amounts: Mapping[str, ArrayLike | None]
) -> Log:
    """``labels`` are the ponds, treatments, and any seconds, blocks and species. ``amounts`` may have blanks."""
    codes, names = {}, {}
    for key in "ponds", *_FACTORS, "species":
        codes[key], names[key] = coded(np.nan if (values := labels.get(key)) is None else values)
    required = {"ponds": codes.pop("ponds")}
    days = series("dates", None) if dates is None else day_numbers(dates)
    if dated := given("dates", days):
        required["dates"] = days
    if (area := series("areas", amounts.get("areas"))).size == 1:
        amounts = {**amounts, "areas": np.where(np.isnan(required["ponds"]), np.nan, area)}
    rows = filled(required, sparse={**codes, **amounts})
    rows.at_least(2)
    rows.positive("areas")

    columns = {"dates": rows.places.astype(float), **rows.columns}
    for key in _FACTORS:
        columns[key] = _carried(rows, key, names["ponds"]) if names[key] or key == "treatments" else np.zeros(len(rows))
    parts = _distinct(parted(Rows(columns, rows.places, rows.size), "ponds", *_FACTORS), names)
    if len(parts) > MOST_PONDS:
        raise DomainError("trial_too_large", count=len(parts), most=MOST_PONDS, what="ponds")
    parts.sort(key=lambda part: part.places.min())
    tidy, sized = _tidy(parts, ["dates", "species", *amounts]), given("areas", rows["areas"])
    return Log([_unit(part, tidy[code], names, sized) for code, part in enumerate(parts) if code in tidy], dated)


def _tidy(parts: list[Rows], keys: list[str]) -> dict[int, Rows]:
    """Each part's samples, by its place in ``parts``."""
    columns = {key: np.concatenate([part[key] for part in parts]) for key in keys if key != "areas"}
    columns["ponds"] = np.repeat(np.arange(len(parts), dtype=float), [len(part) for part in parts])
    rows = Rows(columns, np.concatenate([part.places for part in parts]), parts[0].size)
    with restating(lambda notice: None if notice.code in _UNREMARKABLE else notice):
        tidy = tidy_log(rows, keep_counts=True)
    return {int(part["ponds"][0]): part for part in parted(tidy, "ponds", then=("species", "dates"))}


def _carried(rows: Rows, key: str, ponds: list[Any]) -> Floats:
    """A label in every row: where it is blank, the last that its pond had, or else its first."""
    values, pond = rows[key].tolist(), rows["ponds"].tolist()
    latest = {p: value for p, value in zip(pond[::-1], values[::-1], strict=True) if not isnan(value)}
    for row, p in enumerate(pond):
        if p not in latest:
            raise InputError("trial_pond_lacks", at=rows.at(key, row), pond=ponds[int(p)], what=_FACTORS[key])
        values[row] = latest[p] = latest[p] if isnan(values[row]) else values[row]
    return np.array(values)


def _label(rows: Rows, key: str, names: Mapping[str, list[Any]]) -> Any:
    return names[key][int(rows[key][0])] if names[key] else None


def _distinct(parts: list[Rows], names: Mapping[str, list[Any]]) -> list[Rows]:
    """A name that is under two treatments at once, or in two blocks, is two ponds. One that changes is none."""

    def treated(part: Rows) -> Any:
        treatment, second = (_label(part, key, names) for key in ("treatments", "seconds"))
        return treatment if second is None else Combination(treatment, second)

    by_pond = defaultdict(list)
    for part in parts:
        by_pond[int(part["ponds"][0])].append(part)
    kept = []
    for pond, own in by_pond.items():
        own.sort(key=lambda part: part.places.min())
        others = [part for part in own[1:] if treated(part) != treated(own[0])]
        if not others:
            kept += own
            continue
        both = own[0], others[0]
        first, other = (Place("treatments", int(part.places.min())) for part in both)
        facts = {"pond": names["ponds"][pond], "treatments": list(map(treated, both)), "other": other}
        if _apart(own):
            doubt("trial_name_reused", at=first, **facts)
            kept += own
        else:
            doubt("trial_two_treatments", at=first, **facts)
    if not kept:
        raise InputError("trial_all_under_two")
    return kept


def _apart(parts: list[Rows]) -> bool:
    """Whether each part was sampled twice, in a block of its own or side by side with the others."""
    blocks = {part["blocks"][0] for part in parts}
    together = max(part["dates"].min() for part in parts) < min(part["dates"].max() for part in parts)
    return all(len(part) > 1 for part in parts) and (len(blocks) == len(parts) or together)


def _unit(typed: Rows, tidy: Rows, names: Mapping[str, list[Any]], sized: bool) -> Unit:
    pond, treatment, second, block = (_label(typed, key, names) for key in ("ponds", *_FACTORS))
    areas = typed["areas"][~np.isnan(typed["areas"])]
    if sized and not areas.size:
        raise InputError("trial_area_blank", at=Place("areas", int(typed.places.min())), pond=pond)
    if sized and (areas != areas[0]).any():
        raise InputError("trial_two_areas", at=typed.at("areas", abs(typed["areas"] - areas[0]) > 0), pond=pond)
    return Unit(pond, treatment, second, block, areas[0] if sized else np.nan, tidy)
