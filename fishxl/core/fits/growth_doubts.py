"""What can mislead a growth curve: a mistyped fish, and too few young or old ones."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import doubt
from fishxl.core.fits.aged_fish import aged_row
from fishxl.core.fits.growth_search import FITTED, Curves
from fishxl.core.fits.influence import GROSS, SCATTER, Suspect, ordinary, told
from fishxl.core.notices import Notice, Quantity
from fishxl.core.series import Indices, Rows
from fishxl.core.statistics import two_sided_p

# The spread of lengths at one age goes as some power of their mean: none, a half, or in proportion.
_POWERS = np.array([0, 0.5, 1])
_WIDEST_SCATTER = 0.35  # as a share of the mean length


def summary(curve: Curves, origin: float, sigma: float, oldest: float) -> dict[str, float]:
    """The figures that a single fish may move, most telling first. NaN where there is no fit."""
    if curve.outcome[0] != FITTED:
        return dict.fromkeys(("K", "Linf", SCATTER, "oldest_age", "t0"), np.nan)
    Linf, K, t0 = curve.parameters(origin)[0]
    return {"K": K, "Linf": Linf, SCATTER: sigma, "oldest_age": oldest, "t0": t0}


def quoted(figures: Mapping[str, float], logged: bool) -> dict[str, float | Quantity]:
    """A ``summary`` with its lengths and ages marked as such."""
    kinds = {"Linf": "length", "oldest_age": "age", "t0": "age"} | ({} if logged else {SCATTER: "length"})
    return {name: Quantity(x, kinds[name]) if name in kinds else x for name, x in figures.items()}


def odd_fish(rows: Rows, curve: Curves, logged: bool, without: Callable[[Indices], Curves]) -> Iterator[Suspect]:
    """The fish that lie furthest from ``curve``, and those at the ends, which could have bent it to themselves."""
    ages, lengths = rows["ages"], rows["lengths"]
    if len(rows) < 6:
        return
    since = ages - ages.min()
    fitted = _positive(curve.lengths(since)[0], lengths)
    misfit = _residuals(lengths, fitted, logged)
    extremes = abs(lengths - fitted), abs(np.log(lengths / fitted)), ages, -ages, lengths, -lengths
    fish = np.unique([np.argmax(values) for values in extremes])
    curves = without(fish)
    for row, index in enumerate(fish):
        others = _Others(rows, index, curves.one(row), logged)
        if others.curve.rise[0] > 0:
            yield others.suspect(float(misfit @ misfit))


def _positive(fitted: Floats, lengths: Floats) -> Floats:
    return np.fmax(fitted, lengths.min() / 10)


def _residuals(lengths: Floats, fitted: Floats, logged: bool) -> Floats:
    return np.log(lengths / fitted) if logged else lengths - fitted


class _Others:
    """The curve through all fish but one, and their spread about it."""

    def __init__(self, rows: Rows, index: int, curve: Curves, logged: bool) -> None:
        self.curve, self.logged, self.row = curve, logged, aged_row(rows, index)
        self.age, self.length, self.origin = rows["ages"][index], rows["lengths"][index], rows["ages"].min()
        self.ages, lengths = np.delete(rows["ages"], index), np.delete(rows["lengths"], index)
        fitted = _positive(curve.lengths(self.ages - self.origin)[0], lengths)
        misfit = _residuals(lengths, fitted, logged)
        self.squares, self.df, self.least = float(misfit @ misfit), len(lengths) - 3, fitted.min()

        kept = ordinary((lengths - fitted) ** 2 / fitted)
        squares, fitted = (lengths - fitted)[kept] ** 2, fitted[kept]
        variances = np.array([squares.sum(), squares @ (1 / fitted), squares @ fitted**-2]) / (squares.size - 3)
        best = np.argmin(np.log(variances) / 2 + _POWERS * np.log(fitted).mean())
        self.power, self.scale = _POWERS[best], variances[best] ** 0.5
        self.typical = self._spread(fitted.mean())

    def _expected(self, age: float) -> float:
        return float(self.curve.lengths(np.array([age - self.origin]))[0, 0])

    def _spread(self, length: float) -> float:
        """Lengths worked out from a formula have no spread, but even they are rounded."""
        size = max(length, self.least)
        return float(max(self.scale * size**self.power, 0.01 * size))

    def _lone_fraction(self, age: float) -> bool:
        return bool(round(age, 9) % 1 and np.mean(self.ages % 1 == 0) >= 0.9)

    def _fits(self, age: float, length: float) -> bool:
        usual = self.ages.min() / 2 <= age <= 1.4 * self.ages.max() and not self._lone_fraction(age)
        return bool(usual and abs(length - (expected := self._expected(age))) < 3.5 * self._spread(expected))

    def suspect(self, all_squares: float) -> Suspect:
        expected = self._expected(self.age)
        miss = self.length - expected
        # The share of the miss that the curve cannot absorb by bending. The rest is the other fish's error.
        own_miss = np.log(self.length / max(expected, self.length / 100)) if self.logged else miss
        firm = np.clip((all_squares - self.squares) / own_miss**2, 0, 1) if own_miss else 0
        t = abs(miss) * np.sqrt(firm / (firm * self._spread(expected) ** 2 + (1 - firm) * self.typical**2))
        fix = self._slip(t, expected)
        slip = fix is not None or t > GROSS
        without = summary(self.curve, self.origin, (self.squares / self.df) ** 0.5, self.ages.max())
        return Suspect(
            self.row,
            fix or told("fix_age_and_length"),
            float(two_sided_p(t, self.df)),
            without if slip else {name: without[name] for name in ("K", "Linf")},
            slip,
        )

    def _slip(self, t: float, expected: float) -> Notice | None:
        """A question, if the fish is unlikely as it stands and ordinary with a decimal point moved."""
        age, length = self.age, self.length
        # An age among the others' is less suspect than a length, and one beyond them more so.
        beyond = age > self.ages.max() or age < self.ages.min()
        gap = age / self.ages.max()
        odd_age = t > 4.5 or gap > 2 or (gap > 1.5 and t > 2) or self._lone_fraction(age)
        ages = [
            told("fix_age_is", age=Quantity(x, "age"))
            for x in (age / 10, age * 10)
            if odd_age and self._fits(x, length)
        ]
        lengths = [
            told("fix_length_is", length=Quantity(x, "length"))
            for x in (length / 10, length * 10)
            if t > 2.5 and expected / 2 < x < expected * 2
        ]
        if questions := ages + lengths if beyond else lengths + ages:
            return questions[0]
        return told("fix_age") if gap > 5 else None


def wide_scatter(lengths: Floats, fitted: Floats) -> Notice | None:
    """A notice, if so many fish are far out that none stands out, as when some rows are in another unit."""
    if (spread := np.std(lengths - fitted) / lengths.mean()) < _WIDEST_SCATTER:
        return None
    return told("lengths_scatter_widely", share=spread)


def note_poor_cover(estimate: Floats, covariance: Floats, fitted: Floats, youngest: float) -> None:
    """Warn where the ages span too little of the curve to fix it. To be big at one year is no fault."""
    Linf, K, _ = estimate
    Linf_error, K_error = np.diag(covariance)[:2] ** 0.5 / (Linf, K)
    if fitted.max() < (0.9 if Linf_error > 0.25 else 0.6) * Linf:
        doubt("growth_little_bend", share=fitted.max() / Linf)
    elif fitted.min() > 0.6 * Linf and (K_error > 0.25 or (youngest >= 2 and fitted.min() > 0.7 * Linf)):
        doubt("growth_no_young_fish", share=fitted.min() / Linf)
    elif K_error > 0.5:
        doubt("k_poorly_known")
    elif Linf_error > 0.25:
        doubt("linf_poorly_known")
