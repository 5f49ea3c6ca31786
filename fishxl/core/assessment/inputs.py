"""The settings and published values of an assessment, by the template's defined names."""

import difflib
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import pandas as pd

from fishxl.core import units
from fishxl.core.checks import Floats, finite, non_negative, option, positive, single
from fishxl.core.errors import InputError, attempt

Check = Callable[[str, Any], Floats]


class Parameter(NamedTuple):
    name: str
    check: Check = positive

    @property
    def published(self) -> str:
        """The input that replaces it."""
        return f"published_{self.name}"


# By symbol, in the order that the simulation draws them.
PARAMETERS = {
    "Linf": Parameter("asymptotic_length"),
    "K": Parameter("growth_coefficient"),
    "t0": Parameter("age_at_length_zero", finite),
    "a": Parameter("weight_factor"),
    "b": Parameter("weight_exponent"),
    "M": Parameter("natural_mortality"),
    "Z": Parameter("total_mortality"),
    "Lc": Parameter("length_at_capture"),
    "F": Parameter("fishing_mortality", non_negative),
    "Winf": Parameter("asymptotic_weight"),
    "tc": Parameter("age_at_capture", finite),
}
_NUMBERS: dict[str, Check] = {
    "longevity": positive,
    "water_temperature": finite,
    "age_at_maturity": positive,
    "m_log_sd": non_negative,
    "age_at_recruitment": finite,
    "last_age": non_negative,
    **{f"{end}_{kind}_fitted": non_negative for end in ("first", "last") for kind in ("age", "length")},
    "mesh_size": non_negative,
    "first_year": non_negative,
    "last_year": non_negative,
    "published_length_at_maturity": positive,
    "published_length_at_maturity_se": non_negative,
    "published_length_at_95_maturity": positive,
    **{p.published: p.check for p in PARAMETERS.values()},
    **{f"{p.published}_se": non_negative for p in PARAMETERS.values()},
}
_UNITS = {kind: units.KINDS[kind] for kind in ("length", "weight", "age")}
_WORDS = "m_method", "z_from", "catch_curve_method", "gear_misses_large_fish", *(f"{kind}_unit" for kind in _UNITS)
NAMES = *_NUMBERS, *_WORDS


class Inputs:
    """A value is checked when it is asked for, so that its fault belongs to the step that uses it."""

    def __init__(self, given: Mapping[str, Any] | None) -> None:
        for name in given or ():
            if name not in NAMES:
                near = difflib.get_close_matches(str(name), NAMES, 1)
                if near:
                    raise InputError("stock_misspelt_input", word=name, near=near[0])
                raise InputError("stock_unknown_input", word=name)
        self._given = {name: value for name, value in (given or {}).items() if not _is_blank(value)}

    def number(self, name: str) -> float | None:
        return single(name, _NUMBERS[name](name, self._given[name])) if name in self._given else None

    def word(self, name: str, *choices: str) -> str:
        """One of the choices, of which a blank is the first."""
        return option(name, self._given.get(name, choices[0]), *choices)

    def says_yes(self, name: str) -> bool:
        given = self._given.get(name)
        return given if isinstance(given, bool) else self.word(name, "no", "yes") == "yes"

    def unit(self, kind: str) -> str:
        """The unit of the data's lengths, weights or ages."""
        return self.word(f"{kind}_unit", *_UNITS[kind])

    def known_units(self) -> dict[str, str]:
        """The units by kind, to quote figures in. One that is not known is the fault of the step that needs it.

        Years go without saying.
        """
        chosen = {kind: attempt(partial(self.unit, kind))[0] for kind in _UNITS}
        return {kind: unit for kind, unit in chosen.items() if unit and unit != "years"}

    def factor(self, kind: str) -> float:
        """What turns the data's lengths, weights or ages into cm, g or years."""
        return _UNITS[kind][self.unit(kind)]

    def has(self, symbol: str) -> bool:
        """Whether a parameter has a published value."""
        return PARAMETERS[symbol].published in self._given

    def errors_alone(self) -> list[str]:
        """The standard errors that are given with no published value."""
        return [name for name in self._given if name.endswith("_se") and name.removesuffix("_se") not in self._given]

    def published(self, symbol: str) -> tuple[float, float]:
        """A parameter's published value and its standard error."""
        name = PARAMETERS[symbol].published
        value = self.number(name)
        assert value is not None
        return value, self.number(f"{name}_se") or 0.0


def _is_blank(value: Any) -> bool:
    return not value.strip() if isinstance(value, str) else pd.isna(value) is True
