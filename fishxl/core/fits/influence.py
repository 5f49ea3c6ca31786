"""The check that all the fits share: does one unlikely row decide the answer?

Each fit refits itself without its likeliest suspects. A row is named if the other rows make it unlikely and
it moves an estimate. It is never dropped.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import Mask, doubt
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.core.statistics import Line

# A change of an estimate by this share could change the advice.
MATTERS = 0.1
# The share of clean data sets in which chance alone makes some row look unlikely.
FALSE_ALARMS = 0.01
# A row this many standard deviations out is a mistake of some kind.
GROSS = 8
# The name of the spread about a fit. It only widens intervals, so it must move further to matter.
SCATTER = "scatter"


class Suspect(NamedTuple):
    """One row, as the fit to the other rows sees it.

    ``row`` says where it is and what it holds, and ``fix`` what to do. ``chance`` is that of a row lying so far out,
    and ``without`` holds the estimates from the other rows. A ``slip`` looks like a known mistake, so it need not be
    as unlikely, nor move the estimates as far.
    """

    row: Notice
    fix: Notice
    chance: float
    without: Mapping[str, float]
    slip: bool = False


def culprit(
    estimates: Mapping[str, float | Quantity], suspects: Iterable[Suspect], rows: int, **facts: object
) -> Notice | None:
    """The unlikeliest row that matters, if there is one. Estimates are NaN where the fit failed.

    Each estimate's words have the code ``figure_`` and its name, and may draw on the ``facts``.
    """
    for row, fix, chance, without, slip in sorted(map(_current, suspects), key=lambda suspect: suspect.chance):
        if not (slip or chance * rows < FALSE_ALARMS):
            continue
        for name, other in without.items():
            estimate = estimates[name]
            value = estimate.value if isinstance(estimate, Quantity) else estimate
            if np.isnan(value) != np.isnan(other):
                code = "outlier_makes_fit" if np.isnan(other) else "outlier_stops_fit"
                return Notice(code, place=row.place, facts={"row": row, "fix": fix})
            least = MATTERS * (2.5 if name == SCATTER else 0.5 if slip else 1)
            if abs(value - other) > least * min(abs(value), abs(other)):
                moves = {
                    "figure": Notice(f"figure_{name}", facts=facts),
                    "value": estimate,
                    "without": estimate._replace(value=other) if isinstance(estimate, Quantity) else other,
                }
                return Notice("outlier", place=row.place, facts={"row": row, "fix": fix, **moves})
    return None


def _current(suspect: Any) -> Suspect:
    """A suspect that was made with a row number and sentences, as one made with notices."""
    if isinstance(suspect.row, Notice):
        return suspect
    row, holds, fix, chance, without = suspect
    return Suspect(told(f"sample {row} ({holds})"), told(fix), chance, without)


def note_culprit(
    estimates: Mapping[str, float | Quantity], suspects: Iterable[Suspect], rows: int, **facts: object
) -> bool:
    """Warn of the ``culprit``, and say whether there was one."""
    if notice := culprit(estimates, suspects, rows, **facts):
        doubt(notice)
    return notice is not None


def told(code: str, at: Place | None = None, **facts: object) -> Notice:
    """A notice to keep, or to put within another."""
    return Notice(code, place=at, facts=facts)


def ordinary(squares: Floats) -> Mask:
    """The squared residuals that are not gross, so that a second slip does not hide the first."""
    if squares.size < 15:
        return np.ones(squares.size, bool)
    rank = int(0.85 * squares.size)
    return squares <= 25 * np.partition(squares, rank)[rank]  # about 7 standard deviations


class Deleted(NamedTuple):
    """For each point of a line: its distance from the line through the others, and that line.

    ``reach`` is the variance of such a distance, in units of the points' own variance, which is ``variance``.
    """

    miss: Floats
    reach: Floats
    variance: Floats
    intercept: Floats
    slope: Floats


def deleted(x: Floats, fit: Line) -> Deleted:
    """Every leave-one-out fit of an unweighted line at once, in closed form."""
    centred = x - x.mean()
    pull = centred / (centred @ centred)
    reach = 1 / np.maximum(1 - 1 / x.size - centred * pull, 1e-12)
    miss = fit.residuals * reach
    variance = np.maximum(fit.residuals @ fit.residuals - fit.residuals * miss, 0) / (x.size - 3)
    return Deleted(
        miss, reach, variance, fit.intercept - (1 / x.size - x.mean() * pull) * miss, fit.slope - pull * miss
    )
