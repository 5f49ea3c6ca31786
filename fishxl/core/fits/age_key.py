"""The age-length key: the ages of many measured fish, from a few that were aged in each length class."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, positive, quietly, single
from fishxl.core.classes import age_classes, whole_years
from fishxl.core.errors import DomainError, InputError, Mask, doubt
from fishxl.core.fits.aged_fish import misfit, stand_in_age
from fishxl.core.fits.catch_curves import first_past_peak, fit_ages
from fishxl.core.notices import Place, Quantity
from fishxl.core.series import Indices, aligned
from fishxl.core.statistics import Estimates

MOST_AGES = 1_000
# Fish of unknown age matter to a catch curve when they are more than this share of all.
_FEW = 0.05
_ROUND_WIDTHS = np.outer(10.0 ** np.arange(-6, 10), [1, 2, 5]).ravel()


class _Key:
    """The aged fish, each standing for an equal share of the fish measured in its length class."""

    def __init__(self, ages: ArrayLike, lengths: ArrayLike, width: float | None) -> None:
        rows = aligned(ages=ages, lengths=lengths)
        rows = rows.take(~np.isnan(rows["lengths"]))
        rows.non_negative("ages")
        rows.positive("lengths")
        aged = ~np.isnan(rows["ages"])
        if not aged.any():
            raise InputError("no_key", at=Place("ages"))
        self.total, self.lengths = len(rows), rows["lengths"][aged]
        years = whole_years(rows["ages"][aged])
        self.fish = replace(rows.take(aged), columns={"ages": years, "lengths": self.lengths})
        self.ages, first, self.age_index = np.unique(years, return_index=True, return_inverse=True)
        self.places = rows.places[aged][first]
        if self.ages.size > MOST_AGES:
            raise DomainError("too_many_key_ages", at=Place("ages"), most=MOST_AGES)
        self.width = _usual_width(rows["lengths"], aged) if width is None else single("width", positive("width", width))

        classes = whole_years(rows["lengths"] / self.width)
        self.classes, self.class_index, self.aged = np.unique(classes[aged], return_inverse=True, return_counts=True)
        nearest = _nearest(self.classes, classes)
        self.strays = rows.take(self.classes[nearest] != classes)
        self.measured = np.bincount(nearest, minlength=self.classes.size)
        self.stands_for = (self.measured / self.aged)[self.class_index]
        self.numbers = np.bincount(self.age_index, self.stands_for)

    def variance(self, scores: Floats) -> float:
        """The variance of the mean over all fish of a score that the aged fish have (Quinn and Deriso 1999)."""
        share = self.measured / self.total
        means = np.bincount(self.class_index, scores) / self.aged
        within = np.bincount(self.class_index, (scores - means[self.class_index]) ** 2) / self.aged
        between = share @ (means - share @ means) ** 2
        return float(share**2 @ (within / np.maximum(self.aged - 1, 1)) + between / self.total)

    def design_effect(self, fitted: Floats) -> float:
        """How many times the key inflates the variance of the mean of these ages, over ageing every fish."""
        age = self.ages[self.age_index]
        inside = (age >= fitted[0]) & (age <= fitted[-1])
        if (self.measured == self.aged).all():
            return 1.0
        scores = inside * (age - np.average(age, weights=self.stands_for * inside))
        return self.variance(scores) * self.total**2 / float(self.stands_for @ scores**2)

    def note_doubts(self, harmless: float) -> None:
        """Warn of classes with no aged fish or only one, if they hold over that share of the fish."""
        if len(self.strays) > harmless * self.total:
            classes = np.unique(whole_years(self.strays["lengths"] / self.width))
            share = {"count": len(self.strays), "total": self.total}
            doubt("key_classes_unaged", self.strays.at("lengths", 0), **self._named(classes), **share)
        lone = (self.aged == 1) & (self.measured > 1)
        if self.measured[lone].sum() > harmless * self.total:
            doubt("key_classes_thin", **self._named(self.classes[lone]))

    def _named(self, classes: Floats) -> dict[str, Any]:
        return {
            "classes": classes.size,
            "start": Quantity(classes[0] * self.width, "length"),
            "width": Quantity(self.width, "length"),
        }


def _nearest(known: Floats, values: Floats) -> Indices:
    """The place of the closest of the sorted ``known``. A tie goes to the lower."""
    return np.searchsorted((known[1:] + known[:-1]) / 2, values)


def _usual_width(lengths: Floats, aged: Mask) -> float:
    """A round width that gives about 15 classes, or up to two steps more if many fish would be in unaged ones."""
    low, high = np.quantile(lengths, [0.005, 0.995], method="nearest")
    start = np.argmin(abs(np.log(_ROUND_WIDTHS * 15 / (high - low or high))))
    for width in _ROUND_WIDTHS[start : start + 3]:
        classes = whole_years(lengths / width)
        if np.isin(classes, classes[aged]).mean() >= 1 - _FEW:
            return float(width)
    return float(_ROUND_WIDTHS[start])


@quietly
def age_length_key(ages: ArrayLike, lengths: ArrayLike, width: float | None = None) -> pd.DataFrame:
    """The number of the measured fish at each whole age, with its standard error and their mean length.

    There is a row for each fish, with NaN for its age where it was only measured. Classes start at multiples
    of ``width`` and hold their lower edge. A class with no aged fish takes the ages of the nearest that has some.
    """
    key = _Key(ages, lengths, width)
    if slip := stand_in_age(key.fish) or misfit(key.fish):
        doubt(slip)
    key.note_doubts(0)
    return pd.DataFrame(
        {
            "age": key.ages,
            "number": key.numbers,
            "se": [key.total * key.variance(1.0 * (key.age_index == i)) ** 0.5 for i in range(key.ages.size)],
            "mean_length": np.bincount(key.age_index, key.stands_for * key.lengths) / key.numbers,
            "aged": np.bincount(key.age_index),
        }
    )


@quietly
def keyed_catch_curve(
    ages: ArrayLike,
    lengths: ArrayLike,
    first_age: float | None = None,
    last_age: float | None = None,
    method: str = "smith",
    width: float | None = None,
    confidence: float = 0.95,
) -> Estimates:
    """``catch_curve`` from a row for each fish, starting past the peak, with the key's own error in that of Z.

    Where every measured fish has an age it is a plain count, and needs no lengths. Otherwise ``width`` in the
    statistics is that of the key's classes. Messages point at the first fish of an age.
    """
    fish = aligned(ages=ages, lengths=lengths)
    keyed = (np.isnan(fish["ages"]) & ~np.isnan(fish["lengths"])).any()
    key = _Key(ages, lengths if keyed else 1 + 0 * fish["ages"], width)
    key.note_doubts(_FEW)
    classes = age_classes(key.ages, key.numbers)
    classes = replace(classes, rows=replace(classes.rows, places=key.places[classes.rows.places]), counted=True)
    first = first_past_peak(classes) if first_age is None else first_age
    fit = fit_ages(classes, first, last_age, method, confidence, key.design_effect)
    return Estimates(fit.table, {**fit.statistics, "width": key.width}) if keyed else fit
