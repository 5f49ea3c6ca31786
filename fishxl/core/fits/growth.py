"""Fitting von Bertalanffy's growth curve to ages and lengths."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, option, quietly, whole
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt, gap
from fishxl.core.fits import growth_doubts
from fishxl.core.fits import growth_search as search
from fishxl.core.fits.aged_fish import stand_in_age
from fishxl.core.fits.diagnostics import counted
from fishxl.core.fits.influence import culprit
from fishxl.core.notices import Notice, Place
from fishxl.core.series import Indices, complete
from fishxl.core.statistics import Estimates, critical, generator, parameter_table, tail

MOST_RESAMPLES = 100_000
MOST_RESAMPLED_FISH = 200_000_000
MOST_AGES = 100_000
SCATTERS = "additive", "lognormal"
# Resampled fish to fit at once. Larger arrays fall out of the processor's cache, and are slow to allocate.
_BATCH = 80_000
PARAMETERS = ("Linf", "K", "t0")
_FAILURES = {search.NO_BEND: "growth_no_bend", search.NO_GROWTH: "growth_no_rise", search.NO_CURVE: "growth_no_curve"}


class NoBendError(NoAnswerError):
    """The best curve is all but a straight line, which has no Linf or K but still has ``fitted`` lengths."""

    fitted: Floats


class GrowthFit:
    """The least-squares curve, with its ``estimate`` and ``covariance``. Making one reports any doubts.

    ``places`` says where the fish stand in a longer range, for the messages.
    """

    def __init__(self, ages: ArrayLike, lengths: ArrayLike, scatter: str, places: Indices | None = None) -> None:
        rows = complete(ages=ages, lengths=lengths)
        self.rows = rows = rows if places is None else replace(rows, places=places[rows.places])
        rows.non_negative("ages")
        rows.positive("lengths")
        rows.at_least(4, "too_few_aged_fish")
        self.logged = option("scatter", scatter, *SCATTERS) == "lognormal"
        self.y = np.log(rows["lengths"]) if self.logged else rows["lengths"]
        self.ages, self.age_index, fish = np.unique(rows["ages"], return_inverse=True, return_counts=True)
        if self.ages.size < 3:
            raise InputError("too_few_different_ages", at=Place("ages"), count=self.ages.size)
        if self.ages.size > MOST_AGES:
            raise DomainError("too_many_different_ages", at=Place("ages"), most=MOST_AGES)
        self._counts, self._sums = fish.astype(float), np.bincount(self.age_index, self.y).astype(float)
        searcher = search.Search(self.ages - self.ages[0], self._counts)
        self._best_curves = searcher.lognormal if self.logged else searcher.additive
        curve = self._best_curves(self._counts[None], self._sums[None])
        self.estimate = curve.parameters(self.ages[0])[0]
        self.fitted = curve.lengths(self.ages - self.ages[0])[0, self.age_index]
        self.residuals = self.y - (np.log(self.fitted) if self.logged else self.fitted)
        self.df = len(rows) - 3
        self.sigma = float(np.sqrt(self.residuals @ self.residuals / self.df))

        suspects = growth_doubts.odd_fish(rows, curve, self.logged, self._without)
        figures = growth_doubts.summary(curve, self.ages[0], self.sigma, self.ages[-1])
        blame = stand_in_age(rows) or culprit(growth_doubts.quoted(figures, self.logged), suspects, len(rows))
        if curve.outcome[0] != search.FITTED or not np.isfinite([*self.estimate, self.sigma]).all():
            raise self._failure(int(curve.outcome[0]), blame)
        self.covariance = self._covariance()
        if blame := blame or growth_doubts.wide_scatter(rows["lengths"], self.fitted):
            doubt(blame)
            return
        growth_doubts.note_poor_cover(self.estimate, self.covariance, self.fitted, self.ages[0])
        if self.ages[-1] > 200:
            doubt("ages_not_in_years", oldest=self.ages[-1])

    def _failure(self, outcome: int, blame: Notice | None) -> NoAnswerError:
        if blame:
            return NoAnswerError("no_growth_because", at=blame.place, cause=blame)
        if outcome != search.NO_BEND or not self.fitted.min() > 0:
            return NoAnswerError(_FAILURES.get(outcome, _FAILURES[search.NO_CURVE]))
        error = NoBendError(_FAILURES[outcome])
        error.fitted = self.fitted
        return error

    def _covariance(self) -> Floats:
        Linf, K, t0 = self.estimate
        since = self.rows["ages"] - t0
        left = np.exp(-K * since)
        # By the relative change in Linf and K, which keeps the columns of one size.
        jacobian = np.column_stack([self.fitted, Linf * K * since * left, -Linf * left])
        root = np.linalg.inv(np.linalg.qr(jacobian / self.fitted[:, None] if self.logged else jacobian, mode="r"))
        root *= self.sigma * np.array([[Linf], [K], [1 / K]])
        return root @ root.T

    def _without(self, fish: Indices) -> search.Curves:
        """Fit the sample again without each of these fish in turn."""
        left_out = self.age_index[fish, None] == np.arange(self.ages.size)
        return self._best_curves(self._counts - left_out, self._sums - left_out * self.y[fish, None])

    def _search(self, picks: Indices) -> search.Curves:
        """Fit the samples whose fish are listed in each row of ``picks``."""
        shape = len(picks), self.ages.size
        cells = self.age_index.take(picks)
        cells += shape[1] * np.arange(shape[0])[:, None]

        def totals(weights: Floats | None) -> Floats:
            return np.bincount(cells.ravel(), weights, shape[0] * shape[1]).reshape(shape).astype(float, copy=False)

        counts = totals(None)
        one_at_each_age = self.ages.size == self.y.size
        return self._best_curves(counts, counts * self._sums if one_at_each_age else totals(self.y.take(picks).ravel()))

    def bootstrap(self, count: int, seed: int, confidence: float) -> tuple[Floats, int]:
        """Percentile limits from resampled fish, and the number of resamples that had no fit."""
        random, fish = generator(seed), len(self.rows)
        if count * fish > MOST_RESAMPLED_FISH:
            raise DomainError("too_many_resampled_fish", most=MOST_RESAMPLED_FISH)
        batch = max(1, _BATCH // max(fish, 100))
        parts = [
            self._search(random.randint(fish, size=(min(batch, count - done), fish), dtype=np.intp))
            for done in range(0, count, batch)
        ]
        curves = search.Curves(*map(np.concatenate, zip(*parts, strict=True)))
        values = curves.parameters(self.ages[0])
        # A straight line is the limit of an endless Linf. Any other failure counts against both limits.
        values[curves.outcome == search.NO_BEND, :2] = np.inf, 0
        values[curves.outcome > search.NO_BEND] = np.nan
        limits = [
            np.quantile(np.where(np.isnan(values), worst, values), probability, axis=0, method="inverted_cdf")
            for worst, probability in ((-np.inf, tail(confidence)), (np.inf, 1 - tail(confidence)))
        ]
        return np.transpose(limits), int((np.isnan(values).any(axis=1) | (curves.outcome != search.FITTED)).sum())


@quietly
def fit_growth(
    ages: ArrayLike,
    lengths: ArrayLike,
    resamples: int = 0,
    seed: int = 0,
    scatter: str = "additive",
    confidence: float = 0.95,
) -> Estimates:
    """Linf, K and t0 by least squares on length, or on its logarithm if ``scatter`` is ``"lognormal"``.

    Standard errors are asymptotic. Intervals are Student's, or bootstrap percentiles with ``resamples``.
    """
    count = whole("resamples", resamples, 100, MOST_RESAMPLES) if resamples != 0 else 0
    fit = GrowthFit(ages, lengths, scatter)
    errors, limits, failed = np.diag(fit.covariance) ** 0.5, None, 0
    reach = critical(confidence, fit.df)
    if count:
        limits, failed = fit.bootstrap(count, seed, confidence)
        if np.isinf(limits).any():
            gap(NoAnswerError("resamples_give_no_limits", failed=failed, count=count))
            limits = np.where(np.isinf(limits), np.nan, limits)
        elif failed:
            doubt("resamples_failed", failed=failed, count=count)
    table = parameter_table(PARAMETERS, fit.estimate, errors, reach, limits)
    return Estimates(table, counted(fit.rows) | {"sigma": fit.sigma, "resamples": count, "failed_resamples": failed})


@quietly
def growth_covariance(ages: ArrayLike, lengths: ArrayLike, scatter: str = "additive") -> Floats:
    """The 3 × 3 asymptotic covariance of the fitted Linf, K and t0."""
    return GrowthFit(ages, lengths, scatter).covariance
