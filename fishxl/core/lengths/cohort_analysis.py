"""Cohort analysis by length (Jones 1984): the numbers and fishing mortalities that explain a year's catch."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, option, positive, quietly, single
from fishxl.core.errors import DomainError, doubt
from fishxl.core.growth import age_at, growth_rate, weight_exponent
from fishxl.core.lengths.frequencies import read_catch
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.notices import Place, Quantity


@takes_a_table
@quietly
def length_cohort_analysis(
    midlengths: ArrayLike,
    catches: ArrayLike,
    Linf: float,
    K: float,
    M: float,
    terminal_E: float = 0.5,
    a: float | None = None,
    b: float = 3,
    method: str = "jones",
    pool_from: float | None = None,
) -> pd.DataFrame:
    """A row for each class, where ``number`` is the fish that reach it in a year. The last is a plus group.

    It assumes a steady state, and the last classes echo ``terminal_E``. A sample that is not raised to the year's
    whole catch gives F but no stock size. For ``thompson_bell`` take F, weight, duration, and the first number.
    """
    Linf, K, M = single("Linf", positive("Linf", Linf)), single("K", growth_rate(K)), single("M", positive("M", M))
    if (last_E := single("terminal_E", positive("terminal_E", terminal_E))) >= 1:
        raise DomainError("lf_terminal_e", at=Place("terminal_E"), value=last_E)
    exact, power = option("method", method, "jones", "exact") == "exact", single("b", weight_exponent(b))
    lower, width, catch = _classes(midlengths, catches, Linf, pool_from)
    durations = np.diff(age_at(lower, Linf, K, 0))
    number, F = np.full(catch.size, catch[-1] / last_E), np.full(catch.size, M * last_E / (1 - last_E))
    for i in range(catch.size - 2, -1, -1):
        taken, natural = catch[i] / number[i + 1], M * durations[i]
        fished = (_by_catch_equation if exact else _by_jones)(taken, natural)
        F[i] = fished / durations[i]
        half = np.exp(natural / 2)
        number[i] = number[i + 1] * (np.exp(fished + natural) if exact else (half + taken) * half)
    if not exact and (F[:-1] * durations).max() > 1.2:
        doubt("lf_jones_too_low")

    mean_number = -np.diff(number, append=0) / (F + M)
    middle = np.append(lower[:-1] + width / 2, (lower[-1] + Linf) / 2)
    weight = (middle / Linf) ** power if a is None else single("a", positive("a", a)) * middle**power
    return pd.DataFrame(
        {
            "midlength": lower + width / 2,
            "catch": catch,
            "number": number,
            "F": F,
            "duration": np.append(durations, 1 / (F[-1] + M)),
            "weight": weight,
            "mean_number": mean_number,
            "biomass": mean_number * weight,
        }
    )


def _classes(
    midlengths: ArrayLike, catches: ArrayLike, Linf: float, pool_from: float | None
) -> tuple[Floats, float, Floats]:
    """Lower edges, width and catches, ending with a class that has fish."""
    classes = read_catch(midlengths, catches)
    fish, lower = classes.pooled, classes.edges[:-1]
    last = np.flatnonzero(fish)[-1]
    if np.isclose(fish.sum() / len(classes.counts), [1, 100], rtol=0.03).any() and (fish % 1).any():
        doubt("lf_cohort_percentages")
    if pool_from is not None:
        start = single("pool_from", positive("pool_from", pool_from))
        last = min(last, np.count_nonzero(lower <= start + 1e-9 * classes.width) - 1)
    if np.count_nonzero(fish[lower < Linf]) < 2:
        raise DomainError("lf_no_classes_below_linf", Linf=Quantity(Linf, "length"))
    if last <= np.flatnonzero(fish)[0]:
        raise DomainError("lf_all_pooled")
    if lower[last] >= Linf:
        advised = classes.midlengths[max(1, int(np.count_nonzero(lower < 0.9 * Linf)) - 1)]
        first, limit, advised = (Quantity(x, "length") for x in (classes.midlengths[lower >= Linf][0], Linf, advised))
        raise DomainError("lf_classes_past_linf", first=first, Linf=limit, advised=advised)
    return lower[: last + 1], classes.width, np.append(fish[:last], fish[last:].sum())


def _by_jones(taken: float, natural: float) -> float:
    """F·Δt in a class, from its catch for each survivor and M·Δt, as if all were caught half-way through it."""
    half = np.exp(natural / 2)
    return natural * taken / (np.expm1(natural) + taken * (half - 1))


def _by_catch_equation(taken: float, natural: float) -> float:
    """The same from Baranov's equation. Newton's method closes in from above, since the curve is convex."""
    fished = np.log1p(taken)
    for _ in range(100):
        total = fished + natural
        grown = np.expm1(total) / total
        step = (fished * grown - taken) / (grown + fished * (np.exp(total) - grown) / total)
        fished -= step
        if not abs(step) > 1e-13 * fished:
            break
    return fished
