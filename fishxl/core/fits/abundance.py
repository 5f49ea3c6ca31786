"""The number of fish in a closed water, from marking or from removal."""

import bisect
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import quietly
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt
from fishxl.core.fits.influence import FALSE_ALARMS, Suspect, note_culprit, told
from fishxl.core.fits.survival import decline
from fishxl.core.series import Rows, filled
from fishxl.core.statistics import critical, tail

MOST_PASSES = 100


@dataclass(frozen=True)
class Abundance:
    """An estimated number of fish. Its lower limit is never below the number of different fish seen."""

    number: float
    variance: float
    lower: float
    upper: float


def _at_least(seen: float, number: float, variance: float, lower: float, upper: float) -> Abundance:
    return Abundance(*map(float, (max(seen, number), variance, max(seen, lower), max(seen, upper))))


@quietly
def mark_recapture(marked: ArrayLike, caught: ArrayLike, recaptured: ArrayLike, confidence: float = 0.95) -> Abundance:
    """Chapman's (1951) estimate from one sample, or Schnabel's (1938), with his correction, from several.

    ``marked`` is the number of marked fish at large before each sample. The interval is Wilson's on the
    marked share for one sample, and Poisson on the recaptures for several.
    """
    rows = filled({"marked": marked, "caught": caught, "recaptured": recaptured})
    if not len(rows):
        raise InputError("no_recapture_samples")
    rows.counts("marked", "caught", "recaptured")
    M, n, m = rows["marked"], rows["caught"], rows["recaptured"]
    rows.refuse("recaptured", m > M, "recaptures_above_marks")
    rows.refuse("recaptured", m > n, "recaptures_above_catch")
    if not m.any():
        raise NoAnswerError("no_recaptures")
    if m.sum() < 7:
        doubt("few_recaptures", count=int(m.sum()))
    _note_marks(rows)
    seen = (M + n - m).max()

    if np.count_nonzero(M * n) == 1:
        M, n, m = (x[M * n > 0][0] for x in (M, n, m))
        share, z2 = (m + 1) / (n + 1), critical(confidence) ** 2 / (n + 1)
        wilson = (share + z2 / 2 + np.array([1, -1]) * np.sqrt(z2 * (share * (1 - share) + z2 / 4))) / (1 + z2)
        variance = (M + 1) * (n + 1) * (M - m) * (n - m) / ((m + 1) ** 2 * (m + 2))
        return _at_least(seen, (M + 1) / share - 1, variance, *((M + 1) / wilson - 1))
    exposure, found, edge = M @ n, m.sum(), tail(confidence)
    number = exposure / (found + 1)
    note_culprit({"number": number}, _odd_sample(rows), len(rows))
    poisson = special.gammaincinv([found + 1, found], [1 - edge, edge])
    return _at_least(seen, number, number**2 / (found + 1), *(exposure / (poisson + 1)))


def _note_marks(rows: Rows) -> None:
    """Between samples the marks can rise only by the unmarked fish caught."""
    M, unmarked = rows["marked"], rows["caught"] - rows["recaptured"]
    if (fewer := np.append(False, np.diff(M) < 0)).any():
        doubt("marks_fall", rows.at("marked", fewer))
    elif (excess := np.append(False, np.diff(M) > unmarked[:-1])).any():
        most = M[0] + np.append(0, np.cumsum(np.minimum(np.diff(M), unmarked[:-1])))
        first = np.argmax(excess)
        doubt("marks_rise_too_fast", rows.at("marked", excess), value=M[first], most=most[first : first + 3].tolist())


def _odd_sample(rows: Rows) -> Iterator[Suspect]:
    """The sample whose share of the recaptures is least like its share of marked × caught."""
    m, exposure = rows["recaptured"], rows["marked"] * rows["caught"]
    if np.count_nonzero(exposure) < 3:
        return
    share, total = exposure / exposure.sum(), m.sum()
    deviance = 2 * (special.rel_entr(m, total * share) + special.rel_entr(total - m, total * (1 - share)))
    worst = int(np.argmax(deviance))
    yield Suspect(
        told("row_of_recaptures", rows.at("recaptured", worst), recaptured=m[worst], caught=rows["caught"][worst]),
        told("fix_recaptures"),
        special.chdtrc(1, deviance[worst]),
        {"number": (exposure.sum() - exposure[worst]) / (total - m[worst] + 1)},
    )


@quietly
def removal(catches: ArrayLike, confidence: float = 0.95) -> Abundance:
    """Carle and Strub's (1978) estimate from passes of equal effort, with Zippin's (1956) variance."""
    rows = filled({"catches": catches})
    rows.at_least(2, "too_few_passes")
    rows.counts("catches")
    if len(rows) > MOST_PASSES or rows["catches"].sum() > 1e9:
        raise DomainError("too_many_passes", most=MOST_PASSES)
    k, later = len(rows), np.arange(len(rows))[::-1]
    T, X = int(rows["catches"].sum()), int(rows["catches"] @ later)
    if T == 0:
        raise NoAnswerError("removal_all_zero")

    def past_peak(n: int) -> bool:
        """Whether the likelihood, with a flat prior on the chance of capture, falls from n to n + 1."""
        return bool(np.log1p(T / (n - T + 1)) + np.log1p(-(T + 1) / (k * n - X + 2 + later)).sum() <= 0)

    if T * (k - 1) >= 2 * X:
        raise NoAnswerError("removal_not_falling")
    N = T + bisect.bisect_left(range(T, 1_000_000 * T), True, key=past_peak)
    p = np.float64(T / (k * N - X))
    missed = (1 - p) ** k
    variance = N * (1 - missed) * missed / ((1 - missed) ** 2 - (p * k) ** 2 * (1 - p) ** (k - 1))
    if not 0 <= variance < np.inf:
        raise NoAnswerError("removal_falls_little")
    if not _note_unsteady(rows) and (p < 0.2 or variance**0.5 > 0.3 * N):
        doubt("removal_rough", share=p)
    reach = float(critical(confidence) * variance**0.5)
    return _at_least(T, N, variance, N - reach, N + reach)


def _note_unsteady(rows: Rows) -> bool:
    """Warn if the passes do not each take the same share of the fish left, as the method assumes."""
    catches = rows["catches"]
    expected = decline(np.arange(len(rows), dtype=float), catches).expected
    deviance = 2 * special.kl_div(catches, expected)
    if len(rows) < 3 or not special.chdtrc(len(rows) - 2, deviance.sum()) < FALSE_ALARMS:
        return False
    worst = int(np.argmax(deviance))
    doubt("removal_unsteady", rows.at("catches", worst), catch=catches[worst], expected=expected[worst])
    return True
