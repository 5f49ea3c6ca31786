"""A whole trial in grams, kilograms and hectares, with each measure on a footing that is fair to every pond."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.notices import Notice, Place
from fishxl.core.trials import labels
from fishxl.core.trials.anova import Design
from fishxl.core.trials.ponds import Measures, Outcome
from fishxl.core.trials.roster import Measured, Pond, pond_means, roster

UNITS = {
    "initial_weight": "g",
    "final_weight": "g",
    "weight_gain": "g",
    "daily_gain": "g/day",
    "sgr": "%/day",
    "survival": "%",
    "production": "kg",
    "net_yield": "kg",
    "feed_conversion": "",
}
RESPONSES = "production", "sgr", "survival", "final_weight", "feed_conversion", "net_yield", "daily_gain", "weight_gain"
BIOMASSES = "production", "net_yield"


class Measure(NamedTuple):
    """A value for each pond. ``key`` is one of ``UNITS``, or the heading of the user's ``own``."""

    key: str
    unit: str
    values: Floats
    own: bool = False

    @property
    def named(self) -> Notice:
        if self.own:
            return Notice("trial_own_measure", facts={"title": labels.title_and_unit(self.key)[0]})
        return Notice(f"trial_measure_{self.key}")


@dataclass(frozen=True)
class Trial:
    """Ponds in the order of their treatments, and the measures that any of them has.

    ``sampled`` has each of ``Measures``, also where no pond has it.
    """

    ponds: list[Pond]
    design: Design
    measures: dict[str, Measure]
    sampled: dict[str, Floats]
    grams: float
    hectares: float

    @property
    def grown(self) -> list[tuple[Pond, Outcome]]:
        """The ponds that were followed from one weighing to another."""
        return [(pond, pond.outcome) for pond in self.ponds if pond.outcome and pond.outcome.crops]

    @property
    def starting_weight(self) -> Measure | None:
        own = (m for m in self.measures.values() if m.own and labels.is_starting_weight(m.key))
        return self.measures.get("initial_weight") or next(own, None)

    def measure(self, argument: str, word: str) -> Measure:
        """The measure that a word names. It may differ in case and spacing, and leave out the unit."""
        if word in self.measures:
            return self.measures[word]
        for spelled in str.casefold, _plain:
            for measure in sorted(self.measures.values(), key=lambda measure: not measure.own):
                if spelled(measure.key) == spelled(word):
                    return measure
        titled = [m for m in self.measures.values() if _plain(labels.title_and_unit(m.key)[0]) == _plain(word)]
        if len(titled) == 1:
            return titled[0]
        if key := next((key for key in UNITS if _plain(key) == _plain(word)), None):
            raise NoAnswerError(f"trial_needs_{key}")
        raise InputError(
            "unknown_option", at=Place(argument), word=word, choices=[key[:30] for key in self.measures][:12]
        )

    def response(self, word: str) -> Measure:
        """Production is only the default, so another measure stands in for it where no fish were counted."""
        if _plain(word) not in ("", "production") or any(_plain(key) == _plain(word) for key in self.measures):
            return self.measure("response", word)
        usual = self.measures[usual_response(list(self.measures))]
        if word.strip():
            doubt("trial_another_instead", measure=usual.named)
        return usual


def usual_response(keys: Sequence[str]) -> str:
    """Production, or else growth, or else the user's last measure: a table tends to end with its result."""
    results = [key for key in keys if key not in UNITS and not labels.is_starting_weight(key)]
    own = [key for key in results if _plain(key).startswith("sgr")] or results[-1:]
    return next(key for key in ("production", "sgr", *own, *RESPONSES, *keys) if key in keys)


def _plain(text: str) -> str:
    return "".join(c for c in text.casefold() if c.isalnum() or c == "%")


def as_trial(outcomes: list[Outcome], measured: Measured, grams: float, hectares: float) -> Trial:
    """``grams`` and ``hectares`` are the sizes of the samples' units."""
    ponds = roster(outcomes, measured)
    order = [labels.in_order(list(dict.fromkeys(pond.labels[i] for pond in ponds))) for i in range(3)]
    places: list[Mapping[Any, int]] = [{name: code for code, name in enumerate(names)} for names in order]
    ponds.sort(key=lambda pond: (places[0][pond.labels[0]], places[1][pond.labels[1]]))
    treatments, seconds, blocks = (np.array([places[i][pond.labels[i]] for pond in ponds], float) for i in range(3))
    design = Design(order[0], treatments, blocks, *(() if order[1] == [None] else (order[1], seconds)))

    sampled, units = _in_standard_units([pond.outcome for pond in ponds], grams, hectares)
    measures = {
        key: Measure(key, unit, sampled[key]) for key, unit in units.items() if not np.isnan(sampled[key]).all()
    }
    for heading, values in measured.values.items():
        if not np.isnan(values).all():
            key = f"{heading} (own)" if heading in measures else heading
            measures[key] = Measure(key, labels.title_and_unit(key)[1], pond_means(ponds, values), True)
    return Trial(ponds, design, measures, sampled, grams, hectares)


def _in_standard_units(
    outcomes: Sequence[Outcome | None], grams: float, hectares: float
) -> tuple[dict[str, Floats], dict[str, str]]:
    table = np.array([outcome.measures if outcome else Measures() for outcome in outcomes])
    values, units = dict(zip(Measures._fields, table.T, strict=True)), dict(UNITS)
    for key, unit in units.items():
        values[key] = values[key] * (100 if unit == "%" else grams if unit.startswith("g") else 1)

    scale, unit = np.full(len(outcomes), grams / 1000), "kg"
    if any(outcome and outcome.unit.area > 0 for outcome in outcomes):
        scale, unit = scale / hectares, "kg/ha"
    elif not (abs(values["production"] * scale) >= 1).any():
        scale, unit = scale * 1000, "g"
    days, lived = values["days"], full_periods([outcome for outcome in outcomes if outcome])
    if lived.size and lived.max() > lived.min():
        # A pond that died early could have gone on producing, and must not gain by its short period.
        lost = [bool(outcome and outcome.lost) for outcome in outcomes]
        scale, unit = scale / np.where(lost, np.fmax(days, np.median(lived)), days), f"{unit}/day"
    for key in BIOMASSES:
        values[key], units[key] = values[key] * scale, unit
    return values, units


def full_periods(outcomes: Sequence[Outcome]) -> Floats:
    """The periods of the ponds that kept their fish, or of all if none did."""
    return np.array([o.measures.days for o in [o for o in outcomes if not o.lost] or outcomes])
