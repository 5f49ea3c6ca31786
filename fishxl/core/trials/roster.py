"""The trial's ponds: those of the samples, joined by name with those that have the user's own measures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError, doubt
from fishxl.core.notices import Notice, Place
from fishxl.core.trials.anova import Combination, as_text
from fishxl.core.trials.ponds import Outcome

_FACTORS = "treatment", "second factor", "block"
Labels = tuple[Any, ...]


class Measured(NamedTuple):
    """A row for each pond or fish: its pond, treatment, second factor and block, with None for a blank."""

    labels: Sequence[Labels] = ()
    values: Mapping[str, Floats] = {}


@dataclass
class Pond:
    """``labels`` are its treatment, second factor and block. ``rows`` are its own among the measures."""

    name: Any
    labels: Labels
    place: Place
    outcome: Outcome | None = None
    rows: list[int] = field(default_factory=list)

    @property
    def cell(self) -> Any:
        return self.labels[0] if self.labels[1] is None else Combination(*self.labels[:2])

    @property
    def named(self) -> Notice:
        if self.name is None:
            return Notice("trial_pond_in_row", place=self.place)
        return Notice("trial_pond", facts={"pond": self.name})


def roster(outcomes: Sequence[Outcome], measured: Measured) -> list[Pond]:
    """Labels that differ only in case, or as 1 and "1" do, are one label."""
    spellings: list[dict[str, Any]] = [{} for _ in range(4)]

    def spelled(labels: Labels) -> Labels:
        return tuple(
            x if x is None else known.setdefault(as_text(x).casefold(), x)
            for x, known in zip(labels, spellings, strict=True)
        )

    ponds: list[Pond] = []
    by_name: dict[Any, list[Pond]] = {}
    for outcome in outcomes:
        unit = outcome.unit
        name, *labels = spelled((unit.pond, unit.treatment, unit.second, unit.block))
        ponds.append(Pond(name, tuple(labels), Place("ponds", int(unit.rows.places.min())), outcome))
        by_name.setdefault(name, []).append(ponds[-1])

    valued = np.asarray(~np.isnan([*measured.values.values(), np.full(len(measured.labels), np.nan)]).all(axis=0))
    rows = {row: spelled(labels) for row, labels in enumerate(measured.labels) if valued[row] or labels.count(None) < 4}
    nameless = not outcomes and all(labels[0] is None for labels in rows.values())
    # The rows that say most come first, so that the order of the rows does not matter.
    for row in sorted(rows, key=lambda row: rows[row].count(None)):
        name, *labels = rows[row]
        place = Place("measures", row)
        if name is None and not nameless:
            raise InputError("trial_measure_needs_pond", at=place)
        namesakes = [] if nameless else by_name.setdefault(name, [])
        if not (pond := _matching(namesakes, labels, place)):
            pond = Pond(name, tuple(labels), place)
            _note_new(pond, namesakes, bool(outcomes))
            ponds.append(pond)
            namesakes.append(pond)
        pond.labels = tuple(new if old is None else old for old, new in zip(pond.labels, labels, strict=True))
        pond.rows.append(row)

    ponds.sort(key=lambda pond: (pond.outcome is None, pond.place.index))
    for index, what in enumerate(_FACTORS):
        lacking = [pond for pond in ponds if pond.labels[index] is None]
        if lacking and (not index or len(lacking) < len(ponds)):
            raise InputError("trial_row_lacks", at=lacking[0].place, what=what)
    return ponds


def _matching(ponds: list[Pond], labels: Sequence[Any], place: Place) -> Pond | None:
    found = [p for p in ponds if all(None in (a, b) or a == b for a, b in zip(p.labels, labels, strict=True))]
    if len(found) > 1:
        raise InputError("trial_which_pond", at=place, pond=found[0].name)
    return found[0] if found else None


def _note_new(pond: Pond, namesakes: list[Pond], sampled: bool) -> None:
    twin = next((other for other in namesakes if other.cell != pond.cell), None)
    if twin and (twin.outcome or twin.labels[2] == pond.labels[2]):
        doubt("trial_name_reused", at=pond.place, pond=pond.name, treatments=[pond.cell, twin.cell], other=twin.place)
    elif sampled:
        doubt("trial_not_in_samples", at=pond.place, pond=pond.name)


def pond_means(ponds: Sequence[Pond], values: Floats) -> Floats:
    """Each pond's mean over its rows that have a value."""
    owner = np.repeat(np.arange(len(ponds)), [len(pond.rows) for pond in ponds])
    own = values[np.array([row for pond in ponds for row in pond.rows], int)]
    totals, counts = (np.bincount(owner, x, len(ponds)) for x in (np.nan_to_num(own), ~np.isnan(own)))
    return totals / np.where(counts > 0, counts, np.nan)
