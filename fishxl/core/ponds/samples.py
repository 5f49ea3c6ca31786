"""Sampled numbers and mean weights, checked once and cut into intervals."""

from dataclasses import dataclass
from functools import cached_property
from types import EllipsisType
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import SMALLEST, Floats
from fishxl.core.errors import DomainError, InputError, doubt, gap
from fishxl.core.series import Rows, day_numbers, filled, given, series


class Intervals(NamedTuple):
    """Numbers and mean weights at the start (0) and the end (1) of each interval."""

    n0: Floats
    n1: Floats
    w0: Floats
    w1: Floats

    @property
    def G(self) -> Floats:
        return log_ratio(self.w1, self.w0)

    @property
    def Z(self) -> Floats:
        return log_ratio(self.n0, self.n1)

    @property
    def gain(self) -> Floats:
        return self.w1 - self.w0

    @property
    def mean_biomass(self) -> Floats:
        return (self.n0 * self.w0 + self.n1 * self.w1) / 2


def log_ratio(top: Floats, bottom: Floats) -> Floats:
    """ln(top/bottom), to full precision when the two are close, and NaN when either is 0."""
    ratio = np.sign(top - bottom) * np.log1p(abs(top - bottom) / np.minimum(top, bottom))
    return np.where(np.isfinite(ratio), ratio, np.nan)


def read_samples(
    numbers: ArrayLike | EllipsisType,
    weights: ArrayLike | EllipsisType,
    var_weights: ArrayLike | None = 0,
    var_numbers: ArrayLike | None = None,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    fish_weighed: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    **required: ArrayLike,
) -> Rows:
    """The filled samples, with any further ``required`` series beside them.

    G needs no numbers and Z no weights: either may be ``...``, and is then constant.
    """
    both = {"numbers": numbers, "weights": weights}
    measured = {name: values for name, values in both.items() if not isinstance(values, EllipsisType)}
    repeatable: dict[str, ArrayLike | None] = {name: 1 for name in both if name not in measured}
    repeatable["var_weights"] = var_weights
    repeatable["var_numbers"] = var_numbers if given("var_numbers", var_numbers) else 0
    if dates is not None and given("dates", days := day_numbers(dates)):
        required["dates"] = days
    sparse = {
        "harvested": harvested,
        "stocked": stocked,
        "harvest_weights": harvest_weights,
        "stocked_weights": stocked_weights,
        "fish_weighed": fish_weighed,
    }
    if (weighed := series("fish_weighed", fish_weighed)).size == 1 and given("fish_weighed", weighed):
        repeatable["fish_weighed"] = sparse.pop("fish_weighed")
    rows = filled(measured | required, repeatable, sparse)
    rows.non_negative("numbers", "var_weights", "var_numbers", "harvested", "stocked")
    rows.positive("weights")
    rows.refuse("fish_weighed", rows["fish_weighed"] < 2, "pond_one_fish_weighed")
    check_moves(rows)
    rows.at_least(2, "pond_few_samples")
    return rows


def check_moves(rows: Rows) -> None:
    """Refuse harvests and stockings that cannot be."""
    rows.refuse("harvested", rows["harvested"] > rows["numbers"], "pond_harvest_too_many")
    for count, weight in ("harvested", "harvest_weights"), ("stocked", "stocked_weights"):
        rows.refuse(weight, (rows[count] > 0) & (rows[weight] < SMALLEST), "not_positive")


@dataclass(frozen=True)
class Pond:
    """One population's samples. Fish are harvested or stocked just after the sample of that date."""

    rows: Rows

    def __post_init__(self) -> None:
        if self.days is not None and (back := np.append(False, self.days <= 0)).any():
            raise InputError("pond_dates_out_of_order", at=self.rows.at("dates", back))
        self._note_doubts()

    @cached_property
    def harvested(self) -> Floats:
        return np.nan_to_num(self.rows["harvested"])

    @cached_property
    def stocked(self) -> Floats:
        return np.nan_to_num(self.rows["stocked"])

    @cached_property
    def harvest_weights(self) -> Floats:
        """NaN where the sample's mean stands for them. It must do so when every fish is taken."""
        return np.where(self.harvested < self.rows["numbers"], self.rows["harvest_weights"], np.nan)

    @cached_property
    def numbers_after(self) -> Floats:
        return self.rows["numbers"] - self.harvested + self.stocked

    @cached_property
    def weights_after(self) -> Floats:
        w = self.rows["weights"]
        brought = np.nan_to_num(self.stocked * (self.rows["stocked_weights"] - w))
        taken = np.nan_to_num(self.harvested * (self.harvest_weights - w))
        after = w + self._per_fish(brought - taken)
        self.rows.refuse("harvest_weights", after < SMALLEST, "pond_harvest_too_heavy")
        return after

    @cached_property
    def intervals(self) -> Intervals:
        n, w = self.rows["numbers"], self.rows["weights"]
        return Intervals(self.numbers_after[:-1], n[1:], self.weights_after[:-1], w[1:])

    @property
    def days(self) -> Floats | None:
        """The length of each interval, if the samples have dates."""
        return np.diff(self.rows["dates"]) if "dates" in self.rows.columns else None

    def to_samples(self, by_n0: Floats, by_w0: Floats) -> tuple[Floats, Floats]:
        """Derivatives by each interval's starting state, as derivatives by the sample taken just before."""
        fixed = np.where(np.isnan(self.harvest_weights), 0, self.harvested)
        fixed = fixed - np.where(np.isnan(self.rows["stocked_weights"]), 0, self.stocked)
        w_by_n = self._per_fish(self.rows["weights"] - self.weights_after)
        return by_n0 + by_w0 * w_by_n[:-1], by_w0 * (1 + self._per_fish(fixed)[:-1])

    def _per_fish(self, amount: Floats) -> Floats:
        return np.divide(amount, self.numbers_after, out=np.zeros_like(amount), where=self.numbers_after > 0)

    def spread(self, values: Floats) -> Floats:
        """One value for each interval, placed where the interval ends, with NaN for blank samples."""
        result = np.full(self.rows.size - 1, np.nan)
        result[self.rows.places[1:] - 1] = values
        return result

    def empty(self) -> DomainError | None:
        """The reason why Z does not exist, if the pond is ever empty."""
        none = np.append(self.intervals.n0 == 0, False) | np.append(False, self.intervals.n1 == 0)
        if not none.any():
            return None
        return DomainError("pond_empty", at=self.rows.at("numbers", none))

    def refuse_empty(self, needs_z: bool) -> None:
        if needs_z and (error := self.empty()):
            raise error

    def note_empty(self) -> None:
        if error := self.empty():
            gap(error)

    def _note_doubts(self) -> None:
        rows, ends, step = self.rows, self.rows.take(np.arange(1, len(self.rows))), self.intervals
        if (falls := step.w1 < step.w0).any():
            doubt("pond_weight_falls", at=ends.at("weights", falls))
        if (rises := step.n1 > step.n0).any():
            doubt("pond_numbers_rise", at=ends.at("numbers", rises))
        for name in "weights", "numbers":
            if (rough := (rows[f"var_{name}"] > (0.3 * rows[name]) ** 2) & (rows[name] > 0)).any():
                doubt("pond_rough_variance", at=rows.at(f"var_{name}", rough))
        if (guessed := (self.stocked > 0) & np.isnan(rows["stocked_weights"])).any():
            doubt("pond_stocked_unweighed", at=rows.at("stocked_weights", guessed))
        emptied = (self.harvested > 0) & np.isnan(self.harvest_weights)
        if (unused := emptied & (abs(rows["harvest_weights"] - rows["weights"]) > 0)).any():
            doubt("pond_harvest_weight_unused", at=rows.at("harvest_weights", unused))


def read_pond(numbers: ArrayLike | EllipsisType, weights: ArrayLike | EllipsisType, *others: ArrayLike | None) -> Pond:
    """One pond from the arguments of ``read_samples``."""
    return Pond(read_samples(numbers, weights, *others))
