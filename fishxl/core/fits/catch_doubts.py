"""What can mislead a catch curve: an unmarked pooled class, a mistyped catch, a stray old fish, empty classes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.classes import Classes, Pooled
from fishxl.core.errors import NoAnswerError, doubt
from fishxl.core.fits import survival
from fishxl.core.fits.falling_limb import CLASSES, class_row
from fishxl.core.fits.influence import MATTERS, Suspect, culprit, deleted, note_culprit, told
from fishxl.core.fits.year_classes import YearClasses
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.core.series import Rows
from fishxl.core.statistics import Line, line, two_sided_p


@dataclass(frozen=True)
class Curve:
    """The classes fitted, empty ones included, with each one's age and the years that it lasts.

    ``pooling`` is where the last class would start if it were open, or None if there are fish after it.
    """

    fitted: Classes
    kind: str
    ages: Floats
    spans: Floats
    pooling: float | None

    @property
    def rows(self) -> Rows:
        return self.fitted.rows

    @property
    def catches(self) -> Floats:
        return self.rows["catches"]

    @cached_property
    def heights(self) -> Floats:
        return np.log(self.catches if self.kind == "age" else self.catches / self.spans)

    @cached_property
    def likeliest(self) -> survival.Decline:
        return survival.decline(self.ages, self.catches, self.spans)

    @property
    def missing(self) -> int:
        """The classes that have no row."""
        return len(self.rows) - int(self.rows["listed"].sum())

    def row(self, index: int) -> Notice:
        return class_row(self.fitted, self.kind, index)

    def size(self, index: int) -> Quantity:
        """The age or the midlength of a class."""
        return Quantity(self.rows[CLASSES[self.kind]][index], self.kind)


@contextmanager
def blaming_pool(curve: Curve) -> Iterator[None]:
    """Where a curve rises only because its last class is an unmarked pool, make the error say so."""
    try:
        yield
    except NoAnswerError:
        if blame := culprit({"Z": np.nan}, _unmarked_pool(curve, lambda _, others: others.Z), len(curve.rows)):
            raise NoAnswerError("catch_curve_rises_because", at=blame.place, cause=blame) from None
        raise


def note_regression(curve: Curve, Z: float, fit: Callable[[Floats, Floats], Line]) -> bool:
    """Warn of the one thing that most misleads the line that ``fit`` draws, and say whether there was one."""

    def without(index: int, _: _Others) -> float:
        kept = (curve.catches > 0) & (np.arange(len(curve.rows)) != index)
        return -fit(curve.ages[kept], curve.heights[kept]).slope

    suspects = [*_unmarked_pool(curve, without), *_odd_catches(curve, without).values()]
    blamed = note_culprit({"Z": Z}, suspects, len(curve.rows))
    return blamed or _note_sparse(curve, Z) or _note_missing(curve) or _note_gap(curve, Z)


def note_likelihood(curve: Curve, Z: float, pooled: Pooled | None) -> bool:
    """Warn of the one thing that most misleads Chapman and Robson's estimate, and say whether there was one."""
    # Z may also draw on what lies past the last age, so only the change that one class makes carries over.
    odd = _odd_catches(curve, lambda _, others: Z * others.Z / curve.likeliest.Z)
    suspects = [*_unmarked_pool(curve, lambda _, others: others.Z), *_stray_fish(curve), *odd.values()]
    suspects += _odd_pool(curve, pooled) if pooled else ()
    return note_culprit({"Z": Z}, suspects, len(curve.rows)) or _note_missing(curve) or _note_gap(curve, Z)


def note_year_classes(
    curve: Curve, fit: YearClasses, without: Callable[[int], YearClasses], pooled: Pooled | None
) -> None:
    """As ``note_likelihood``. A catch is odd only if it is far outside the spread of the other year classes."""
    suspects = [*_unmarked_pool(curve, lambda _, others: others.Z), *_stray_fish(curve)]
    for index, odd in _odd_catches(curve, lambda _, others: others.Z).items():
        others = without(index)
        expected = others.first * np.exp(-others.Z * (curve.ages[index] - curve.ages[0]))
        lever = curve.ages[index] - np.average(curve.ages, weights=curve.catches > 0)
        variance = np.log1p(others.spread**2 + 1 / expected) * (1 + 1 / (others.df + 2)) + (lever * others.se) ** 2
        t = abs(np.log(curve.catches[index] / expected)) / variance**0.5
        chance = max(odd.chance, float(two_sided_p(t, others.df)))
        suspects.append(odd._replace(chance=chance, without={"Z": others.Z}, slip=odd.slip and t > 5))
    suspects += _odd_pool(curve, pooled) if pooled else ()
    if not (note_culprit({"Z": fit.Z}, suspects, len(curve.rows)) or _note_missing(curve)):
        _note_gap(curve, fit.Z)


class _Others(NamedTuple):
    """The likeliest curve through all classes but one: its Z, what it expects of that one, and its misfit."""

    Z: float
    expected: float
    deviance: float
    dispersion: float
    df: int

    @classmethod
    def without(cls, curve: Curve, index: int) -> "_Others":
        kept = np.arange(len(curve.rows)) != index
        catches = curve.catches[kept]
        Z, _, fitted = survival.decline(curve.ages[kept], catches, curve.spans[kept])
        rate = fitted[0] / curve.spans[kept][0] * np.exp(-Z * (curve.ages[index] - curve.ages[kept][0]))
        deviance = _deviances(catches, fitted).sum()
        df = max(1, int(np.count_nonzero((catches > 0) | (fitted > 1))) - 2)
        # Counts scatter at least as chance makes them. Rates have no such floor, beyond their rounding.
        least = 1e-4 * catches.mean() if (curve.catches % 1).any() else 1
        return cls(Z, rate * curve.spans[index], deviance, max(least, deviance / df), df)


def _deviances(catches: Floats, expected: Floats) -> Floats:
    return 2 * special.kl_div(catches, expected)


def _odd_catches(curve: Curve, without: Callable[[int, _Others], float]) -> dict[int, Suspect]:
    """The catches furthest from the curve, in fish and in logarithms, and the first, which can tilt it unseen."""
    points = np.flatnonzero(curve.catches)
    odd: dict[int, Suspect] = {}
    if points.size < 4:
        return odd
    deviances = _deviances(curve.catches, curve.likeliest.expected)
    lines = deleted(curve.ages[points], line(curve.ages[points], curve.heights[points]))
    furthest = np.argmax([deviances[points], lines.miss**2 / lines.reach], axis=1)
    for index in np.unique([points[0], *points[furthest]]).tolist():
        others = _Others.without(curve, index)
        F, times = (deviances.sum() - others.deviance) / others.dispersion, curve.catches[index] / others.expected
        if not F > 0 or 0.4 < times < 2.5:  # year classes differ twofold without any mistake
            continue
        tenfold = F > 9 and not 0.2 < times < 5
        missed = index == points[0] and times < 1
        fix = told("fix_first_catch", first=Place(f"first_{curve.kind}")) if missed else told("fix_odd_catch")
        chance = special.fdtrc(1, others.df + 2, F)
        odd[index] = Suspect(curve.row(index), fix, chance, {"Z": without(index, others)}, tenfold)
    return odd


def _unmarked_pool(curve: Curve, without: Callable[[int, _Others], float]) -> Iterator[Suspect]:
    """The last class, if the catches fit clearly better when it holds all the older fish too."""
    points = np.flatnonzero(curve.catches)
    last = int(points[-1])
    if curve.pooling is None or points.size < 4 or curve.catches[last] in (1, 2, 3):
        return
    if not (others := _Others.without(curve, last)).Z > 0:
        return
    spans = curve.spans.copy()
    spans[last] /= -np.expm1(-others.Z * spans[last])
    as_pooled = survival.decline(curve.ages, curve.catches, spans).expected
    gain = np.sum(_deviances(curve.catches, curve.likeliest.expected) - _deviances(curve.catches, as_pooled))
    turns_up = curve.catches[last] > 1.25 * curve.catches[points[-3:-1]].max()
    if gain > (2 if turns_up else 5) * others.dispersion:
        code = "fix_pool_of_fish" if curve.fitted.counted else f"fix_pool_by_{curve.kind}"
        fix = told(code, start=Quantity(curve.pooling, curve.kind))
        yield Suspect(curve.row(last), fix, 0, {"Z": without(last, others)}, slip=True)


def _odd_pool(curve: Curve, pooled: Pooled) -> Iterator[Suspect]:
    """The open class, if it holds several times more or fewer fish than the younger ages lead to."""
    Z, se, expected = curve.likeliest
    df = len(curve.rows) - 2
    if df < 1 or not Z > 0:
        return
    miss = np.log(pooled.catch * np.expm1(Z * curve.spans[-1]) / expected[-1])
    # An error in Z acts on the years from the mean age of the younger fish to that of the pooled ones.
    lever = pooled.start + 1 / Z - np.average(curve.ages, weights=expected)
    dispersion = max(1, _deviances(curve.catches, expected).sum() / df)
    variance = dispersion * ((lever * se) ** 2 + 1 / max(pooled.catch, pooled.catch * np.exp(-miss)))
    if abs(miss) > np.log(4):
        row = told(
            "row_of_open_age", Place("catches", pooled.place), size=Quantity(pooled.start, "age"), catch=pooled.catch
        )
        yield Suspect(row, told("fix_open_age"), special.chdtrc(1, miss**2 / variance), {"Z": Z})


def _stray_fish(curve: Curve) -> Iterator[Suspect]:
    """The oldest catch, if the younger fish die out long before it."""
    *younger, before, last = np.flatnonzero(curve.catches).tolist()
    if len(younger) > 1 and last - before > 1:
        Z = survival.whole_catch(curve.catches[: before + 1]).Z
        older = curve.catches.sum() * np.exp(-Z * last)
        chance = special.gammainc(curve.catches[last], older) / len(curve.rows)
        yield Suspect(
            curve.row(last), told("fix_stray_age", last=curve.size(before)), chance, {"Z": Z / curve.spans[0]}
        )


def _note_missing(curve: Curve) -> bool:
    """A class with no row had no catch. That is worth a warning where it should hold a fair part of the catch."""
    missed = (curve.rows["listed"] == 0) & (curve.likeliest.expected >= max(5, 0.02 * curve.catches.sum()))
    if missed.any():
        first = int(np.argmax(missed))
        code = "no_fish_counted_at" if curve.fitted.counted else "catch_class_missing"
        doubt(code, curve.row(first).place, kind=curve.kind, size=curve.size(first))
    return bool(missed.any())


def _note_gap(curve: Curve, Z: float) -> bool:
    """Ages that are each too rare to miss may be missed together, as when only one of the old fish was aged."""
    caught = np.flatnonzero(curve.catches)[2:]  # it takes three ages to draw the curve
    gaps = np.flatnonzero(np.diff(caught) > 2)
    if curve.kind != "age" or not gaps.size:
        return False
    start, after = int(caught[gaps[0]]) + 1, int(caught[gaps[0] + 1])
    younger = survival.decline(curve.ages[:start], curve.catches[:start])
    lacking = younger.expected[-1] * np.exp(-younger.Z * (curve.ages[start:after] - curve.ages[start - 1])).sum()
    if not (0 < MATTERS / 2 * younger.Z < abs(Z - younger.Z) and lacking >= max(5, 0.02 * curve.catches.sum())):
        return False
    row, ages = (
        curve.row(after),
        {"first": curve.size(start), "last": curve.size(after - 1), "before": curve.size(start - 1)},
    )
    doubt("old_fish_after_gap", row.place, row=row, expected=lacking, value=Z, without=younger.Z, **ages)
    return True


def _note_sparse(curve: Curve, Z: float) -> bool:
    """Zeros have no logarithm, so among rare classes only the lucky ones stay, and they flatten the line."""
    empty, counted = curve.catches == 0, not (curve.catches % 1).any()
    sparse = empty if empty.any() else counted & (curve.catches <= 2)
    if not (sparse.any() and curve.likeliest.Z * (1 - MATTERS * (1 if empty.any() else 2)) > Z):
        return False
    first = int(np.argmax(sparse))
    later = first + int(np.argmax(~empty[first:]))
    if not empty.any():
        cause, row = "sparse_catches_few", curve.row(first)
    elif later == first or (curve.rows["listed"][first] and later == first + 1):
        cause, row = "sparse_catches_zero", curve.row(first)
    else:
        cause, row = "sparse_catches_gap", curve.row(later)
    fixes = [told("fix_by_year_classes")] if curve.kind == "age" and counted else []
    if first >= 3 and curve.catches[:first].sum() > 0.9 * curve.catches.sum():
        fixes.append(told("fix_end_sooner", last=Place(f"last_{curve.kind}"), size=curve.size(first - 1)))
    rates = {"value": Z, "likeliest": curve.likeliest.Z}
    doubt("sparse_catches", row.place, cause=told(cause, row=row), fixes=fixes or [told("fix_wider_classes")], **rates)
    return True
