"""One species in one pond, from its first weighing to its last."""

from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import doubt
from fishxl.core.ponds.estimators import p4
from fishxl.core.ponds.samples import Intervals, Pond
from fishxl.core.series import Indices, Rows


class Crop(NamedTuple):
    """``dates`` and ``weights`` are of its weighings. The last four are NaN unless it was counted at both ends."""

    dates: Floats
    weights: Floats
    end: float
    lost: bool
    number: float = np.nan
    survival: float = np.nan
    production: float = np.nan
    net_yield: float = np.nan


class _Population(Pond):
    def _note_doubts(self) -> None:
        """A weight that falls is a result in a trial, where fish may be starved, and no fault."""


def read_crop(rows: Rows) -> Crop | None:
    """From one species' tidy samples. There is none without two weighings, or one and then an empty pond."""
    numbers, empty = rows["numbers"], rows["numbers"] == 0
    weighed = np.flatnonzero((rows["weighed"] > 0) & (~empty | (rows["stocked"] > 0)))
    weights = np.where(empty & (rows["stocked_weights"] > 0), rows["stocked_weights"], rows["weights"])
    if not weighed.size:
        return None
    first, last = weighed[0], weighed[-1]
    lost = bool(empty[last + 1 :].any() and not _harvested_out(rows, last))
    if lost:
        last += 1 + np.argmax(empty[last + 1 :])
    if first == last:
        return None
    if not (rows["stocked"] > 0).any():
        _note_odd_weight(rows, weighed, weights[weighed])
    crop = Crop(rows["dates"][weighed], weights[weighed], rows["dates"][last], lost)
    if np.isnan(numbers[[first, last]]).any():
        return crop

    steps = _intervals(rows if last - first + 1 == len(rows) else rows.take(np.arange(first, last + 1)))
    return crop._replace(
        weights=np.append(steps.w0[0], crop.weights[1:]),
        number=steps.n0[0],
        survival=survival(steps.n0, steps.n1),
        production=p4(steps).value.sum(),
        net_yield=float(steps.n1 @ steps.w1 - steps.n0 @ steps.w0),
    )


def survival(starting: Floats, ending: Floats) -> float:
    """The product of each interval's survival, so that harvests and stockings are not deaths."""
    return float(np.prod(ending / starting, where=starting != 0))


def weights_on(dates: Floats, weighed: Floats, weights: Floats) -> Floats:
    """Weights that grow at a steady rate between the dates ``weighed``, and stay as they are beyond them."""
    return np.exp(np.interp(dates, weighed, np.log(weights)))


def _note_odd_weight(rows: Rows, weighed: Indices, weights: Floats) -> None:
    """The analysis sees the first and last weights, but a slip between them only bends production and the curve."""
    before, own, after = weights[:-2], weights[1:-1], weights[2:]
    if (odd := (own > 2 * np.maximum(before, after)) | (2 * own < np.minimum(before, after))).any():
        i = np.argmax(odd)
        doubt(
            "trial_odd_weight", at=rows.at("weights", weighed[i + 1]), weight=own[i], before=before[i], after=after[i]
        )


def _harvested_out(rows: Rows, last: np.intp) -> bool:
    return bool(np.nansum(rows["harvested"][last:]) >= rows["numbers"][last] + np.nansum(rows["stocked"][last:]))


def _intervals(rows: Rows) -> Intervals:
    n, w = rows["numbers"], rows["weights"]
    moved = (np.fmax(rows["harvested"], rows["stocked"]) > 0).any()
    steps = _Population(rows).intervals if moved else Intervals(n[:-1], n[1:], w[:-1], w[1:])
    if (rises := steps.n1 > steps.n0 * (1 + 1e-9)).any():
        doubt("trial_numbers_rise", at=rows.at("numbers", np.append(False, rises)))
    return steps
