"""Counts by length class and date, checked and put in order. Every method starts here."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import LARGEST, Floats, floats
from fishxl.core.classes import open_ended
from fishxl.core.errors import DomainError, InputError, Mask, NoAnswerError, doubt
from fishxl.core.lengths.dates import decimal_years, serials
from fishxl.core.notices import Place, Quantity
from fishxl.core.series import Rows, filled

MOST_CLASSES = 2_000
MOST_CELLS = 20_000
_MOST_MEASURED = 5_000  # the most fish that a sample is credited with, where its size must be guessed
_ANY_DAY = 200.0  # for a lone sample, which needs no date
_A_DATE = 10_000  # a spreadsheet's number for a day in 1927. Less is a year, or the number of a day
_SHORTEST_SURVEY = 25 / 365


@dataclass(frozen=True)
class Frequencies:
    """Equal classes with none missing, and a row of ``counts`` for each sample that has fish."""

    midlengths: Floats
    width: float
    counts: Floats
    years: Floats
    open_ended: bool = False  # the last class holds all longer fish too

    @property
    def edges(self) -> Floats:
        return np.append(self.midlengths, self.midlengths[-1] + self.width) - self.width / 2

    @property
    def pooled(self) -> Floats:
        return self.counts.sum(axis=0)

    @property
    def largest(self) -> float:
        """The upper edge of the last class with fish."""
        return float(self.edges[np.flatnonzero(self.pooled)[-1] + 1])

    @property
    def mean(self) -> float:
        return float(np.average(self.midlengths, weights=self.pooled))

    @property
    def labels(self) -> np.ndarray:
        """The midlengths as the formulas take them, with an open class as text."""
        closed = self.midlengths.size - self.open_ended
        return np.array([*self.midlengths[:closed], *[f">{self.edges[-2]:.12g}"] * self.open_ended], object)

    @property
    def large(self) -> float:
        """A length near the top that a few mistyped fish do not move."""
        return float(self.edges[self.reaching(0.99) + 1])

    @property
    def whole_years(self) -> bool:
        """Whether every date stands for a year: a whole number, or the year's first or last day."""
        return bool((abs(self.years - self.years.round()) < 1.5 / 365).all())

    def share_above(self, length: float) -> float:
        """The share of the fish that are longer, where those of a class are spread evenly over it."""
        return 1 - float(np.interp(length, self.edges, np.append(0, np.cumsum(self.pooled))) / self.pooled.sum())

    def reaching(self, share: float) -> int:
        """The first class at which the pooled cumulative share reaches ``share``."""
        running = np.cumsum(self.pooled)
        return int(np.argmax(running >= share * running[-1] * (1 - 1e-12)))

    def between(self, first: int, stop: int) -> "Frequencies":
        """Classes ``first`` to before ``stop``. Those outside the table are empty."""
        index = np.arange(first, stop)
        inside = (index >= 0) & (index < self.midlengths.size)
        counts = np.where(inside, self.counts.take(index, axis=1, mode="clip"), 0.0)
        return replace(self, midlengths=self.midlengths[0] + index * self.width, counts=counts)

    def of(self, samples: Mask) -> "Frequencies":
        return replace(self, counts=self.counts[samples], years=self.years[samples])

    def closed(self) -> "Frequencies":
        """Without an open last class, and without the samples that it alone filled."""
        if not self.open_ended:
            return self
        kept = self.counts[:, :-1].any(axis=1)
        if not kept.any():
            raise InputError("lf_all_in_open_class")
        return Frequencies(self.midlengths[:-1], self.width, self.counts[kept, :-1], self.years[kept])

    def trimmed(self) -> "Frequencies":
        """From the first class with fish to the last."""
        first, last = np.flatnonzero(self.pooled)[[0, -1]]
        return self.between(first, last + 1)

    def merged(self, most: int) -> "Frequencies":
        """Neighbouring classes joined until there are at most ``most``. An open class keeps its lower edge."""
        if (count := self.midlengths.size) <= most:
            return self
        factor = -(-(count - self.open_ended) // (most - self.open_ended))
        first = -(-(count - 1) % factor) if self.open_ended else 0
        size = -(-(count - first) // factor)
        whole = self.between(first, first + size * factor)
        width, counts = self.width * factor, whole.counts.reshape(-1, size, factor).sum(axis=2)
        return replace(self, midlengths=whole.edges[0] + width * (np.arange(size) + 0.5), width=width, counts=counts)

    def measured(self) -> "Frequencies":
        """The counts as fish measured, on which a likelihood or an interval depends.

        Percentages and counts raised to the catch hide that number. But the rarest class of a sample nearly
        always holds one fish, and that gives it back.
        """
        rarest = np.where(self.counts > 0, self.counts, np.inf).min(axis=1)
        whole = (abs(self.counts - self.counts.round()) < 1e-9).all()
        totals = self.counts.sum(axis=1)
        shares = np.allclose(totals, 100, rtol=0.03) or np.allclose(totals, 1, rtol=0.03)
        if whole and np.median(rarest) < 10:
            return self
        fish = np.minimum(totals / rarest, _MOST_MEASURED)
        doubt("lf_percentages" if shares else "lf_raised", fish=float(np.median(fish)))
        return replace(self, counts=self.counts * (fish / totals)[:, None])


def read_catch(midlengths: ArrayLike, catches: ArrayLike) -> Frequencies:
    """Classes with one column of catches, or with several, which the methods pool."""
    lengths, is_open = open_ended("midlengths", midlengths)
    classes = _classes("catches", lengths, is_open, _by_class("catches", catches, lengths.size))
    kept = classes.counts.any(axis=1)
    return replace(classes, counts=classes.counts[kept], years=classes.years[kept])


def read_samples(midlengths: ArrayLike, dates: ArrayLike, counts: ArrayLike) -> Frequencies:
    """Dated samples in order. Those of one date are added, and an empty one is left out."""
    (lengths, is_open), days = open_ended("midlengths", midlengths), serials(dates)[0]
    table = _by_class("counts", counts, lengths.size)
    if len(table) != days.size:
        raise InputError("lf_dates_differ", samples=len(table), dates=days.size)
    classes = _classes("counts", lengths, is_open, table)
    kept, dated = classes.counts.any(axis=1), ~np.isnan(days)
    if kept.sum() == 1 and not dated.any():
        days = np.where(kept, _ANY_DAY, np.nan)
    elif (undated := kept & ~dated).any():
        raise InputError("lf_undated", number=int(np.argmax(undated)) + 1)
    if (days[kept] > _A_DATE).any() and (early := kept & (days < _A_DATE)).any():
        raise InputError("lf_dates_mixed", number=int(np.argmax(early)) + 1, value=days[early][0])
    if (empty := dated & ~kept).any():
        doubt("lf_empty_sample", number=int(np.argmax(empty)) + 1)
    years, sample = np.unique(decimal_years(days[kept]), return_inverse=True)
    added = np.zeros((years.size, classes.midlengths.size))
    np.add.at(added, sample, classes.counts[kept])
    return replace(classes, counts=added, years=years)


def need_time_to_grow(samples: Frequencies) -> None:
    if samples.years.size < 2:
        raise InputError("lf_one_sample")
    if samples.whole_years:
        raise NoAnswerError("lf_whole_years")
    if (span := np.ptp(samples.years)) < _SHORTEST_SURVEY:
        raise DomainError("lf_short_survey", days=365 * span)


def _by_class(name: str, counts: ArrayLike, classes: int) -> Floats:
    """A row for each sample. The classes run down ``counts``, or across it if they fit only that way."""
    table = np.atleast_2d(floats(name, counts))
    if table.ndim > 2 or classes not in table.shape:
        shape = " × ".join(map(str, np.shape(counts))) or "1 × 1"
        raise InputError("lf_classes_differ", at=Place(name), shape=shape, classes=classes)
    return table.T if table.shape[0] == classes else table


def _classes(name: str, lengths: Floats, is_open: Mask, table: Floats) -> Frequencies:
    """The table on a full, ordered set of classes. A blank count is 0, and so is a class that is left out."""
    table = np.where(np.isnan(table), 0, table)
    if (bad := (table < 0) | (table > LARGEST)).any():
        column, row = np.argwhere(bad)[0]
        raise DomainError("lf_no_count", at=Place(name, int(row), int(column)), value=table[column, row])
    if (unnamed := np.isnan(lengths) & table.any(axis=0)).any():
        raise InputError("lf_unnamed_class", at=Place("midlengths", int(np.argmax(unnamed))))
    if not table.any():
        raise InputError("lf_no_fish", at=Place(name))
    rows = filled({"midlengths": np.where(is_open, np.nan, lengths)})
    rows.positive("midlengths")
    rows.at_least(3, "lf_few_classes")
    rows = rows.take(np.argsort(rows["midlengths"], kind="stable"))
    pooled, table = table[:, is_open], table[:, rows.places]
    index, width = _positions(rows, table.sum(axis=0))
    if pooled.any():
        skipped = np.clip((lengths[is_open][0] - rows["midlengths"][-1]) / width - 0.49, 0, MOST_CLASSES)
        table, index = np.hstack([table, pooled]), np.append(index, index[-1] + 1 + int(skipped))
    size, samples = index[-1] + 1, np.count_nonzero(table.any(axis=1))
    if size * samples > MOST_CELLS:
        raise DomainError("lf_too_many_cells", classes=size, dates=samples, most=MOST_CELLS)
    counts = np.zeros((len(table), size))
    counts[:, index] = table
    regular = rows["midlengths"][0] + width * np.arange(size)
    classes = Frequencies(regular, width, counts, np.zeros(len(table)), bool(pooled.any()))
    if not classes.open_ended:
        _note_heap(classes.trimmed())
    return classes


def _note_heap(classes: Frequencies) -> None:
    """A last class that stands far above a falling tail is probably a pooled one."""
    fish = classes.pooled
    if fish.size >= 8 and fish[-1] > 2 * fish[-3:-1].max() + 10 and fish[-4:-1].sum() < fish[-7:-4].sum():
        doubt("lf_heap", last=Quantity(classes.midlengths[-1], "length"), edge=Quantity(classes.edges[-2], "length"))


def _positions(rows: Rows, fish: Floats) -> tuple[np.ndarray, float]:
    """Each class's place among equal classes, and their width. Midpoints may have been rounded a little."""
    lengths = rows["midlengths"]
    gaps = np.diff(lengths)
    rows.refuse("midlengths", np.append(False, gaps == 0), "lf_class_twice")
    steps = np.round(gaps / np.median(gaps[gaps < 1.2 * gaps.min()]))
    if steps.sum() >= MOST_CLASSES:
        raise DomainError("lf_too_many_classes", most=MOST_CLASSES)
    index, width = np.append(0, np.cumsum(steps)).astype(int), float(np.ptp(lengths) / steps.sum())
    if (abs(lengths - lengths[0] - index * width) > 0.08 * width).any():
        odd = abs(gaps / gaps[0] - 1)
        rows.refuse("midlengths", np.append(False, odd >= min(0.08, odd.max())), "lf_unequal_classes")
    # A well-filled class with a gap on each side is a wider class, not one whose neighbours caught nothing.
    well_filled = fish >= max(0.01 * fish.sum(), 8 * fish[fish > 0].min()) if fish.max() < 10 else fish >= 10
    rows.refuse(
        "midlengths", well_filled & np.append(False, steps > 1) & np.append(steps > 1, False), "lf_unequal_classes"
    )
    if (hole := (steps > 1) & well_filled[:-1] & well_filled[1:]).any():
        doubt("lf_missing_class", length=Quantity(lengths[np.argmax(hole)] + width, "length"))
    return index, width
