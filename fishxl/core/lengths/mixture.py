"""Length samples as a mixture of growing cohorts (after MULTIFAN: Fournier et al. 1990).

Lengths are in units of a large fish, so that one set of penalties suits every species. Each cohort's lengths are
normal. Its strength, and how late it was born in its season, are parameters that all samples share.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.lengths.scoring import Point

# Places in theta. Linf, K, Z, the spreads, the gear's two widths and the second pulse's size are logarithms.
LINF, K, ANCHOR, Z, BY_BIRTH, BY_LINF, BY_K, L50, OGIVE, SINE, COSINE, DELAY, SECOND, PEAK, FALL = range(15)
SHARED = 15  # each cohort's strength and lateness follow, and then each trip's tilt and shift
_CENTRES = 0.1, np.log(0.5), 0, 0, *np.log([0.05, 0.07, 0.07]), 0, np.log(0.04), 0, 0, 0.5, 0, 0, np.log(0.3)
_SPREADS = 0.5, 1, np.inf, 1.5, 1, 0.7, 1, 0.3, 1, 0.5, 0.5, 0.3, 1.5, 0.25, 0.7
_COHORT_SPREADS = 0.7, 0.02  # of ln strength, and of lateness in years
_TRIP_SPREADS = 0.35, 0.25  # of the tilt of ln selection and the shift of L50, for each standard deviation of length
_UNEVEN_SPREADS = 0.15, 0.6  # of ln Linf and ln K, where trips differ so much that they could pass for any growth
_STRAYS = 0.002  # the share of fish that may be of any length
_OLDEST = 45  # cohorts run to 95% of Linf. Pooling them younger makes Linf far too high in slow-growing fish


class Survey(NamedTuple):
    edges: Floats
    years: Floats
    counts: Floats

    @property
    def middles(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    def length_below(self, share: float) -> float:
        """The length that this share of the fish do not reach."""
        running = np.append(0, np.cumsum(self.counts.sum(axis=0)))
        return float(np.interp(share * running[-1], running, self.edges))

    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation of all the lengths."""
        shares = self.counts.sum(axis=0) / self.counts.sum()
        mean = float(shares @ self.middles)
        return mean, float(shares @ (self.middles - mean) ** 2) ** 0.5

    @property
    def fastest(self) -> float:
        """The highest K that these dates can follow. A faster cohort does most of its growing between two."""
        return float(1 / np.quantile(np.diff(self.years), 0.25))


class Form(NamedTuple):
    """What the model holds besides yearly cohorts and a gear that keeps all large fish."""

    pulses: int = 1
    seasonal: bool = False
    dome: bool = False
    uneven: bool = False  # each trip has a selection of its own
    Linf: float | None = None


class Penalties:
    """What is known before the fit: a normal penalty on each shared parameter, and walls that few fish pass."""

    def __init__(self, survey: Survey, form: Form) -> None:
        self.centres, spreads = np.array(_CENTRES, float), np.array(_SPREADS)
        self.centres[[L50, PEAK]] = survey.length_below(0.1), survey.length_below(0.5)
        self.low, self.high, self.give = np.full(SHARED, -np.inf), np.full(SHARED, np.inf), np.ones(SHARED)
        if form.uneven:
            spreads[[LINF, K]] = _UNEVEN_SPREADS
        if form.dome:  # the largest fish caught say less about the largest alive
            self.centres[LINF], spreads[LINF] = 0.3, max(spreads[LINF], 0.3)
        if form.Linf is None:
            self.low[LINF], self.high[LINF] = np.log([survey.length_below(0.95), 2.5 if form.dome else 2])
        else:
            self.centres[LINF], spreads[LINF] = np.log(form.Linf), 1e-4
        self.high[[K, BY_LINF, BY_K]] = np.log([survey.fastest, 0.12, 0.25])
        self.give[[LINF, K, BY_LINF, BY_K]] = 0.03, 0.1, 0.1, 0.1
        self.precision = spreads**-2.0
        self.mean, self.sd = survey.moments()

    def beyond(self, theta: Floats) -> Floats:
        """How far each shared parameter is past its wall, in units of the wall's give."""
        return (theta[:SHARED] - theta[:SHARED].clip(self.low, self.high)) / self.give


class Mixture:
    """The model with the cohorts that suit ``near``: those that can be in a sample, given its K and anchor."""

    def __init__(self, survey: Survey, form: Form, penalties: Penalties, near: Floats, dispersion: float) -> None:
        self.survey, self.form, self.penalties, self.dispersion = survey, form, penalties, dispersion
        pulses, trips = form.pulses, survey.years.size * form.uneven
        ages = np.arange(-1, int(np.clip(np.ceil(3 / np.exp(near[K])), 3, _OLDEST)) + 1)
        self.late = np.repeat(np.arange(pulses), ages.size)
        self.oldest = np.tile(ages == ages[-1], pulses)
        years = survey.years[:, None]
        born = np.floor(years - near[ANCHOR] - near[DELAY] * self.late) - np.tile(ages, pulses)
        self.cohorts, index = np.unique(2 * born + self.late, return_inverse=True)
        self.strength = SHARED + 2 * index.reshape(born.shape)
        self.since = years - born
        self.waves = np.sin(2 * np.pi * years) / (2 * np.pi), np.cos(2 * np.pi * years) / (2 * np.pi)
        self.tilt = SHARED + 2 * (self.cohorts.size + np.arange(trips))
        own = np.append(np.tile(_COHORT_SPREADS, self.cohorts.size), np.tile(_TRIP_SPREADS, trips))
        self.centres = np.append(penalties.centres, np.zeros(own.size))
        self.precision = np.append(penalties.precision, own**-2.0)
        self.middles = survey.middles
        self.standard = (self.middles - penalties.mean) / penalties.sd
        self.fish = survey.counts.sum(axis=1, keepdims=True)
        self.saturated = special.xlogy(survey.counts, survey.counts / self.fish).sum()

    def adopt(self, theta: Floats, other: "Mixture | None" = None) -> Floats:
        """``theta`` for this model, with the cohorts and trips that it shares with ``other``."""
        own = np.zeros((self.cohorts.size + self.tilt.size, 2))
        if other is not None:
            theirs = theta[SHARED:].reshape(-1, 2)
            _, here, there = np.intersect1d(self.cohorts, other.cohorts, assume_unique=True, return_indices=True)
            own[here] = theirs[there]
            if self.form.uneven and other.form.uneven:
                own[self.cohorts.size :] = theirs[other.cohorts.size :]
        return np.append(theta[:SHARED], own)

    def __call__(self, theta: Floats) -> Point:
        """The deviance over the dispersion, plus the penalties."""
        shares, derivatives = self.shares(theta)
        deviance = 2 * (self.saturated - np.vdot(self.survey.counts, np.log(shares)))
        away, beyond = theta - self.centres, self.penalties.beyond(theta)
        loss = deviance / self.dispersion + self.precision @ away**2 + beyond @ beyond

        def slopes() -> tuple[Floats, Floats]:
            weighted, residuals = self.standardised(shares, derivatives())
            flat = weighted.transpose(1, 0, 2).reshape(theta.size, -1)
            gradient, stiffness = self.precision * away - flat @ residuals.ravel(), self.precision.copy()
            gradient[:SHARED] += beyond / self.penalties.give
            stiffness[:SHARED] += (beyond != 0) / self.penalties.give**2
            return gradient, flat @ flat.T + np.diag(stiffness)

        return Point(theta, float(loss) if np.isfinite(loss) else np.inf, slopes)

    def standardised(self, shares: Floats, derivatives: Floats) -> tuple[Floats, Floats]:
        """The derivatives and the residuals, in standard deviations of each count."""
        scale = np.sqrt(self.fish / (shares * self.dispersion))
        return derivatives * scale[:, None], (self.survey.counts / self.fish - shares) * scale

    def shares(self, theta: Floats) -> tuple[Floats, Callable[[], Floats]]:
        """Each class's share of each sample, and a function for their derivatives: sample × theta × class."""
        Linf, rate, _, mortality, by_birth, by_linf, by_k = np.exp(theta[:L50])
        age = self.since - theta[ANCHOR] - theta[DELAY] * self.late - theta[self.strength + 1]
        grown = age + theta[SINE] * self.waves[0] + theta[COSINE] * self.waves[1]
        left = np.exp(-rate * np.maximum(grown, -0.5))  # the share of Linf still to grow
        capped, log_capped = np.minimum(left, 1), -rate * np.maximum(grown, 0)
        variances = (by_birth * capped) ** 2, (by_linf * (1 - capped)) ** 2, (by_k * capped * log_capped) ** 2
        sd = np.sqrt(variances[0] + variances[1] + variances[2] + 1e-5)
        lived = np.maximum(age, 0)
        log_weight = theta[self.strength] + theta[SECOND] * self.late - mortality * lived
        weight = np.exp(log_weight - self.oldest * np.log(-np.expm1(-mortality))) * (grown > -0.5)

        z = (self.survey.edges - (Linf * (1 - left))[..., None]) / sd[..., None]
        below = special.ndtr(z)
        within = below[..., 1:] - below[..., :-1]
        kept, gear = self._selection(theta)
        present = (weight[:, None] @ within)[:, 0]
        total = (present * kept).sum(axis=1, keepdims=True) + 1e-200
        caught = present * kept / total

        def derivatives() -> Floats:
            # How each cohort's mean, variance and log weight move the classes; then how theta moves those.
            density = np.exp(-0.5 * z * z) * (weight / (sd * np.sqrt(2 * np.pi)))[..., None]
            moment = density * (z / (2 * sd[..., None]))
            by_mean, by_variance = density[..., :-1] - density[..., 1:], moment[..., :-1] - moment[..., 1:]
            by_size = weight[..., None] * within
            mean, variance, size = np.zeros((3, len(age), SHARED, age.shape[1]))
            bend = by_birth**2 * capped - by_linf**2 * (1 - capped) + by_k**2 * capped * log_capped * (log_capped + 1)
            moves = {K: grown, ANCHOR: -1.0, DELAY: -self.late}
            if self.form.seasonal:
                moves |= {SINE: self.waves[0], COSINE: self.waves[1]}
            mean_by_age, variance_by_age = Linf * rate * left, -2 * rate * capped * bend * (grown > 0)
            for place, move in moves.items():
                mean[:, place], variance[:, place] = mean_by_age * move, variance_by_age * move
            mean[:, LINF] = Linf * (1 - left)
            variance[:, BY_BIRTH], variance[:, BY_LINF], variance[:, BY_K] = (2 * v for v in variances)
            size[:, ANCHOR] = mortality * (age > 0)
            size[:, DELAY], size[:, SECOND] = size[:, ANCHOR] * self.late, self.late
            size[:, Z] = -mortality * (lived + self.oldest / np.expm1(mortality))

            change, sample = np.zeros((len(age), theta.size, self.middles.size)), np.arange(len(age))[:, None]
            effects = (mean, by_mean), (variance, by_variance), (size, by_size)
            change[:, :SHARED] = sum(moved @ effect for moved, effect in effects)
            change[sample, self.strength] = by_size
            change[sample, self.strength + 1] = sum(moved[:, ANCHOR, :, None] * effect for moved, effect in effects)
            for place, slope in gear.items():
                change[:, place] = present * slope
            if self.form.uneven:
                change[sample[:, 0], self.tilt] = present * self.standard
                change[sample[:, 0], self.tilt + 1] = change[:, L50] * self.penalties.sd
            change *= ((1 - _STRAYS) * kept / total)[:, None]
            return change - caught[:, None] * change.sum(axis=2, keepdims=True)

        return (1 - _STRAYS) * caught + _STRAYS / self.middles.size, derivatives

    def _selection(self, theta: Floats) -> tuple[Floats, dict[int, Floats]]:
        """The share that the gear keeps of each class, and the slopes of its logarithm by place in theta."""
        half = theta[L50] + (self.penalties.sd * theta[self.tilt + 1, None] if self.form.uneven else 0)
        logit = (self.middles - half) / (ogive := np.exp(theta[OGIVE]))
        kept = special.expit(logit)
        slopes = {L50: (kept - 1) / ogive, OGIVE: (kept - 1) * logit}
        if self.form.dome:
            past = np.maximum(self.middles - theta[PEAK], 0) / (fall := np.exp(theta[FALL]))
            kept, slopes[PEAK], slopes[FALL] = kept * np.exp(-0.5 * past**2), past / fall, past**2
        if self.form.uneven:
            kept = kept * np.exp(theta[self.tilt, None] * self.standard)
        return kept, slopes
