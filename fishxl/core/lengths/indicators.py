"""Signs of a stock's state in the lengths of its catch (Froese 2004; ICES 2015)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import positive, quietly, single
from fishxl.core.errors import DomainError, doubt
from fishxl.core.growth import below_linf
from fishxl.core.lengths.credibility import MOST_PAST_LINF
from fishxl.core.lengths.frequencies import Frequencies, read_catch
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Quantity
from fishxl.core.statistics import Estimates

# Each is a good sign from this value up. Lmean/Lopt should be near 1, and is read as good from 0.9.
REFERENCES = {"Lc_Lmat": 1, "L25_Lmat": 1, "Lmax5_Linf": 0.8, "Pmega": 0.3, "Lmean_Lopt": 0.9, "Lmean_LFeM": 1}


@takes_a_table
@quietly
def length_indicators(
    midlengths: ArrayLike,
    catches: ArrayLike,
    Linf: float,
    Lmat: float | None = None,
    M_K: float = 1.5,
    Lc: float | None = None,
) -> Estimates:
    """Each indicator with its reference and a ``reading``, "good" or "poor", and the lengths that they come from.

    Those that need ``Lmat`` are left out without it. A strong year class looks like overfishing.
    """
    catch = read_catch(midlengths, catches)
    return indicators_of(catch, single("Linf", positive("Linf", Linf)), Lmat, single("M_K", positive("M_K", M_K)), Lc)


def indicators_of(catch: Frequencies, Linf: float, Lmat: float | None, M_K: float, Lc: float | None) -> Estimates:
    x, shares, slack = catch.midlengths, catch.pooled / catch.pooled.sum(), 1e-9 * catch.width
    first = x[np.argmax(shares >= shares.max() / 2 - 1e-12)] if Lc is None else single("Lc", positive("Lc", Lc))
    below_linf("Lc", np.array(first), np.array(Linf))
    if not shares[selected := x >= first - slack].any():
        raise DomainError("lf_lc_above_fish", Lc=Quantity(first, "length"))
    if catch.open_ended:
        doubt("lf_open_class_too_short")
    if (past := catch.share_above(Linf)) > MOST_PAST_LINF:
        doubt("lf_indicators_low_linf", share=past, Linf=Quantity(Linf, "length"))
    if catch.largest < 0.35 * Linf:
        doubt("lf_fish_far_below_linf", largest=Quantity(catch.largest, "length"), Linf=Quantity(Linf, "length"))

    mean, best = np.average(x[selected], weights=shares[selected]), 3 * Linf / (3 + M_K)
    at_f_equal_m, top = (Linf + 2 * first * M_K) / (1 + 2 * M_K), _mean_of_largest(catch, 0.05)
    quarter, mega = x[catch.reaching(0.25)], x >= 1.1 * best - slack
    signs = {"Lmax5_Linf": top / Linf, "Pmega": shares[mega].sum(), "Lmean_Lopt": mean / best}
    signs["Lmean_LFeM"] = mean / at_f_equal_m
    lengths = {"Lc": first, "Lmean": mean, "L25": quarter, "L95": x[catch.reaching(0.95)], "Lmax5": top}
    lengths |= {"Lopt": best, "LFeM": at_f_equal_m, "Popt": shares[(x >= 0.9 * best - slack) & ~mega].sum()}
    if Lmat is not None:
        mature = single("Lmat", positive("Lmat", Lmat))
        below_linf("Lmat", np.array(mature), np.array(Linf))
        signs |= {"Lc_Lmat": first / mature, "L25_Lmat": quarter / mature}
        lengths["Pmat"] = shares[x >= mature - slack].sum()
    rows = [(name, x, REFERENCES[name], "good" if x >= REFERENCES[name] else "poor") for name, x in signs.items()]
    return Estimates(pd.DataFrame(rows, columns=["indicator", "estimate", "reference", "reading"]), lengths)


def _mean_of_largest(catch: Frequencies, share: float) -> float:
    """With as much of the class at the boundary as makes up the share."""
    from_top = np.minimum(np.cumsum(catch.pooled[::-1]) / catch.pooled.sum(), share)
    return float(np.diff(from_top, prepend=0) @ catch.midlengths[::-1] / share)
