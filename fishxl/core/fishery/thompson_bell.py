"""Thompson and Bell's (1934) forecast from a table of age or length classes."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import option, positive, quietly, single
from fishxl.core.errors import DomainError, InputError, doubt
from fishxl.core.notices import Place
from fishxl.core.series import filled, given

MOST_STEPS = 1_000_000


@quietly
def thompson_bell(
    multipliers: ArrayLike,
    F: ArrayLike,
    M: ArrayLike,
    weights: ArrayLike,
    durations: ArrayLike = 1,
    prices: ArrayLike | None = None,
    recruits: float = 1,
    last_class: str = "closed",
    method: str = "exact",
) -> pd.DataFrame:
    """Catch, yield, mean biomass and value when every class's F is scaled by each multiplier.

    ``durations`` is the time spent in each class, in the unit of the rates. A ``"plus"`` last class lasts
    until all its fish are dead. ``"jones"`` takes each class's catch at its midpoint, as length-based
    cohort analysis does (Jones 1984), in place of the ``"exact"`` catch equation.
    """
    scales = filled({"multipliers": multipliers})
    scales.non_negative("multipliers")
    repeatable = {"M": M, "durations": durations, "prices": prices if given("prices", prices) else 1}
    classes = filled({"F": F, "weights": weights}, repeatable)
    classes.non_negative("F", "weights", "prices")
    classes.positive("M", "durations")
    if not len(scales) or not len(classes):
        raise InputError("needs_one_value", at=Place("F" if len(scales) else "multipliers"))
    if len(scales) * len(classes) > MOST_STEPS:
        raise DomainError("too_many_multipliers", most=MOST_STEPS)

    fishing = np.outer(scales["multipliers"], classes["F"])
    Z = fishing + classes["M"]
    dying = exact = -np.expm1(-Z * classes["durations"])
    if option("method", method, "exact", "jones") == "jones":
        half = classes["M"] * classes["durations"] / 2
        dying = 2 * np.sinh(half) / (np.expm1(half) + classes["M"] / Z)
    if option("last_class", last_class, "closed", "plus") == "plus":
        dying[:, -1] = 1
    if (dying > 1).any():
        doubt("jones_step_replaced")
        dying = np.where(dying > 1, exact, dying)
    entering = np.cumprod(np.pad(1 - dying[:, :-1], ((0, 0), (1, 0)), constant_values=1), axis=1)
    mean_number = single("recruits", positive("recruits", recruits)) * entering * dying / Z
    catch = fishing * mean_number
    return pd.DataFrame(
        {
            "multiplier": scales["multipliers"],
            "catch": catch.sum(axis=1),
            "yield": catch @ classes["weights"],
            "biomass": mean_number @ classes["weights"],
            "value": catch @ (classes["weights"] * classes["prices"]),
        }
    )
