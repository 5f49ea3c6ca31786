"""The search for the cohorts that fit best. The likelihood has many summits, so it starts from a grid."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.lengths.mixture import ANCHOR, DELAY, LINF, Form, K, Mixture, Penalties, Survey, Z
from fishxl.core.lengths.scatter import scatter, scatter_about_pooled
from fishxl.core.lengths.scoring import Point, descend

Descent = Callable[[Mixture, Floats, int, float], Point]

_RATES = 0.1 * 30 ** (np.arange(15) / 11)
_SIZES = 0.95, 1.15, 1.45
_PHASES = 16  # the grid's times of year
_LIKELY = {1: 3, 2: 1}  # the starts that are tried first, by the number of pulses
_FIRST_STEPS, _ALL_STEPS = 3, 60
_FINALISTS = 4
_OUT_OF_REACH = 40  # a fit that trails by more than this after its first steps is dropped
_PARAMETERS = 12
_SECOND_PULSE_GAIN = 20
_CHANCE_SCATTER, _STRONG_SIGNAL = 1.3, 4
_UNEVEN_SCATTER, _ROUGH_SCATTER = 1.5, 2.5


class Summit(NamedTuple):
    model: Mixture
    theta: Floats
    loss: float

    @property
    def scatter(self) -> float:
        model = self.model
        return scatter(model.survey.counts, model.shares(self.theta)[0], _PARAMETERS + 2 * model.tilt.size)

    @property
    def rank(self) -> float:
        """The loss, with what a second pulse must gain."""
        return self.loss + _SECOND_PULSE_GAIN * (self.model.form.pulses - 1)


class Search:
    """``pulses`` holds the numbers of pulses to choose from."""

    def __init__(self, survey: Survey, form: Form, pulses: tuple[int, ...], descent: Descent = descend) -> None:
        self.survey, self.form, self.pulses, self.descent = survey, form, pulses, descent
        self.penalties = {uneven: Penalties(survey, form._replace(uneven=uneven)) for uneven in (False, True)}
        self.unmoved = scatter_about_pooled(survey.counts)
        self.blur = max(1, self.unmoved / 3)  # a dispersion that smooths the lesser summits away

    def summits(self) -> list[Summit]:
        """The fits that were run to the end, best first.

        The likeliest starts suffice if they leave no more scatter than chance does, which no other fit could better.
        If all the starts leave much more, each trip gets its own selection, unless the excess is slight and stays.
        """
        grid = self._grid()
        begun = self._begun(start for count in self.pulses for start in grid[count][: _LIKELY[count]])
        found = self._finished(begun, self.blur)
        left = found[0].scatter
        if left > _CHANCE_SCATTER or self.unmoved / left < _STRONG_SIGNAL:
            begun += self._begun(start for count in self.pulses for start in grid[count][_LIKELY[count] :])
            found = self._finished(begun, self.blur)
            left = found[0].scatter
        if left > _UNEVEN_SCATTER:
            starts = _leading([*begun, *(self._moved(fit, self.blur, 0) for fit in found)], 2 * _FINALISTS)
            uneven = self._finished([self._moved(fit, left, _FIRST_STEPS, uneven=True) for fit in starts], left)
            if left > _ROUGH_SCATTER or uneven[0].scatter < 0.9 * left:
                return uneven
        return found

    def _grid(self) -> dict[int, list[tuple[Form, Floats]]]:
        """For each K the best Linf and anchor, the likeliest first.

        A sample's shares depend only on the time since the anchor, so a table by that time serves every anchor.
        """
        survey, penalties = self.survey, self.penalties[False]
        table = survey._replace(years=np.arange(_PHASES) / _PHASES, counts=np.ones((_PHASES, survey.middles.size)))
        phase = (np.round(survey.years * _PHASES).astype(int) - np.arange(_PHASES)[:, None]) % _PHASES
        sizes = np.log(_SIZES if self.form.Linf is None else [self.form.Linf])
        scored: dict[int, list[tuple[float, Floats]]] = {count: [] for count in self.pulses}
        for rate in _RATES[max(survey.fastest, _RATES[5]) >= _RATES]:
            near = penalties.centres.copy()
            near[[K, Z]] = np.log([rate, 2.2 * rate])
            model = Mixture(table, Form(dome=self.form.dome), penalties, near, 1)
            shares = np.array([model.shares(model.adopt(np.append(size, near[1:])))[0] for size in sizes])
            for count in self.pulses:
                mixed = (shares + np.roll(shares, _PHASES // count, axis=1)) / 2
                fits = (np.log(mixed) @ survey.counts.T)[:, phase, np.arange(survey.years.size)].sum(axis=2)
                size, anchor = np.unravel_index(np.argmax(fits[:, : _PHASES // count]), (sizes.size, _PHASES // count))
                near[[LINF, ANCHOR]] = sizes[size], anchor / _PHASES
                scored[count].append((-fits[size, anchor], near.copy()))
        plain = self.form._replace(seasonal=False)
        ranked = {count: sorted(starts, key=lambda start: start[0]) for count, starts in scored.items()}
        return {count: [(plain._replace(pulses=count), near) for _, near in ranked[count]] for count in ranked}

    def _begun(self, starts: Iterable[tuple[Form, Floats]]) -> list[Summit]:
        """Each start after a few steps without seasons."""
        begun = []
        for form, near in starts:
            model = Mixture(self.survey, form, self.penalties[False], near, self.blur)
            begun.append(Summit(model, *self.descent(model, model.adopt(near), _FIRST_STEPS, 1)[:2]))
        return begun

    def _moved(
        self, fit: Summit, dispersion: float, steps: int, tolerance: float = 0.1, uneven: bool = False
    ) -> Summit:
        """Further steps, with the cohorts that suit where the fit now stands."""
        form = fit.model.form._replace(seasonal=self.form.seasonal, uneven=uneven or fit.model.form.uneven)
        model = Mixture(self.survey, form, self.penalties[form.uneven], fit.theta, dispersion)
        return Summit(model, *self.descent(model, model.adopt(fit.theta, fit.model), steps, tolerance)[:2])

    def _finished(self, begun: list[Summit], dispersion: float) -> list[Summit]:
        """The leaders run to the end, and then again with the dispersion that the best of them leaves."""
        fits = [self._moved(fit, dispersion, _ALL_STEPS, 0.3) for fit in _leading(begun, _FINALISTS)]
        dispersion = min(fits, key=lambda fit: fit.loss).scatter
        # Two pulses that fit no better than one have nothing to gain.
        single = min((fit.loss for fit in fits if fit.model.form.pulses == 1), default=np.inf)
        fits = [fit for fit in _leading(fits, _FINALISTS) if fit.model.form.pulses == 1 or fit.loss < single]
        fits = [self._moved(fit, dispersion, _ALL_STEPS, 0.005) for fit in fits]
        if len(self.pulses) > 1:
            fits = [fit for fit in fits if fit.model.form.pulses == 1 or 0.2 < fit.theta[DELAY] < 0.8]
        return sorted(fits, key=lambda fit: fit.rank)


def _leading(fits: list[Summit], most: int) -> list[Summit]:
    """The best fits of each number of pulses, less those that have reached the same place as a better one."""
    kept: list[Summit] = []
    for fit in sorted(fits, key=lambda fit: fit.loss):
        alike = [other for other in kept if other.model.form.pulses == fit.model.form.pulses]
        near = not alike or fit.loss < kept[0].loss + _OUT_OF_REACH
        if near and len(alike) < most and not any(_same(fit, other) for other in alike):
            kept.append(fit)
    return kept


def _same(one: Summit, other: Summit) -> bool:
    size, rate, anchor = one.theta[[LINF, K, ANCHOR]] - other.theta[[LINF, K, ANCHOR]]
    return bool(max(abs(size), abs(rate), abs((anchor + 0.5) % 1 - 0.5)) < 0.05)
