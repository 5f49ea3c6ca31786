"""What can make an analysis of variance mislead."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.errors import doubt
from fishxl.core.notices import Notice
from fishxl.core.trials.anova import Anova, Groups

# Three ponds give so rough a spread that a ratio alone would warn of most sound trials.
_SPREAD_RATIO, _SPREAD_P = 3, 0.01
_ODD, _VERY_ODD = 0.05, 0.001


def note_cautions(
    anova: Anova, effect: str, groups: Groups, alpha: float, pond: Callable[[int], Notice], sign: int = 0
) -> int | None:
    """Warn where the test of ``effect``, which compares ``groups``, may mislead. Give the place of any pond named.

    ``pond`` names the pond at a place in the analysis. ``sign`` is 1 if higher is better, and −1 if lower is.
    """
    if anova.obstacle:
        doubt(anova.why_no_test)
        return None
    if empty := anova.empty_cells:
        doubt("trial_empty_cells", cells=empty)
    if (slopes := anova.slopes()) and slopes.p < alpha:
        doubt("trial_slopes_differ", df=slopes.df, df_error=slopes.df_error, F=slopes.F, p=slopes.p)
    blamed = _note_deciding_pond(anova, effect, groups, alpha, pond, sign)
    _note_spreads(anova)
    if alone := [label for label, n in zip(anova.cells.names, anova.cells.n, strict=True) if n == 1]:
        doubt("trial_single_pond", treatments=alone)
    return blamed


class Stray(NamedTuple):
    """A pond's place in the analysis, and the value that the other ponds lead one to expect of it."""

    place: int
    expected: float


def stray(anova: Anova) -> Stray | None:
    """The pond that is very unlikely and a quarter out, or unlikely and twofold out, if there is one."""
    if anova.obstacle:
        return None
    oddness = np.nan_to_num(anova.omissions("treatment", anova.cells).oddness, nan=np.inf)
    if not oddness[i := int(np.argmin(oddness))] < _ODD:
        return None
    expected = anova.values[i] - anova.residuals[i] / (1 - anova.model.leverages[i])
    low, high = sorted([anova.values[i], expected])
    return Stray(i, expected) if high > (1.25 if oddness[i] < _VERY_ODD else 2) * low else None


def _note_deciding_pond(
    anova: Anova, effect: str, groups: Groups, alpha: float, pond: Callable[[int], Notice], sign: int
) -> int | None:
    """A pond decides if the verdict turns without it, and it is an outlier or the only one that holds up a finding."""
    without, found = anova.omissions(effect, groups), anova.p(effect) < alpha
    turns = ~np.isnan(without.p) & ((without.p < alpha) != found)
    leaders = np.argmax(sign * without.means, axis=1)
    unseats = found & (without.p < alpha) & (leaders != np.argmax(sign * groups.means))
    odd = without.oddness < _ODD
    decides = (turns | unseats) & odd | turns & (found and turns.sum() == 1)
    suspects = decides if decides.any() else without.oddness < _VERY_ODD
    if not suspects.any():
        return None
    i = int(np.argmin(np.where(suspects, without.oddness, np.inf)))
    if turns[i]:
        doubt("trial_pond_decides", pond=pond(i), p=anova.p(effect), without=without.p[i])
    elif unseats[i]:
        doubt("trial_pond_decides_best", pond=pond(i), best=groups.names[leaders[i]])
    else:
        doubt("trial_pond_far_out", pond=pond(i), treatment=anova.cells.names[anova.cells.codes[i]])
    return i


def _note_spreads(anova: Anova) -> None:
    """Bartlett's test, and the ratio of the widest standard deviation to the narrowest."""
    variances, df = anova.cells.spreads
    # With two treatments in blocks, the residuals of one mirror those of the other.
    if (known := df > 0).sum() < 2 + anova.blocked:
        return
    wide, narrow, k = np.nanargmax(variances), np.nanargmin(variances), known.sum()
    correction = 1 + (np.sum(1 / df[known]) - 1 / anova.df) / (3 * (k - 1))
    statistic = df[known] @ np.log(anova.variance / variances[known]) / correction
    if special.chdtrc(k - 1, statistic) < _SPREAD_P and variances[wide] > _SPREAD_RATIO**2 * variances[narrow]:
        doubt(
            "trial_spreads_differ",
            groups=(anova.cells.names[wide], anova.cells.names[narrow]),
            sd=variances[[wide, narrow]] ** 0.5,
        )
