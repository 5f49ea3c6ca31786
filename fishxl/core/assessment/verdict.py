"""The one rule that says whether fishing is too heavy, for assessments by age and by length.

Fishing is too heavy if F is above F0.1. That is said, or denied, only if the errors leave little room for the opposite,
and neither two fish nor a doubted step could put F on the other side.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from fishxl.core.assessment.fit import Fit, Notices
from fishxl.core.assessment.sources import Sources
from fishxl.core.assessment.values import PUBLISHED
from fishxl.core.fishery.slopes import solve_f_01
from fishxl.core.fishery.stock import Stock
from fishxl.core.growth import age_at
from fishxl.core.notices import stands

TOO_HEAVY, NOT_TOO_HEAVY, CANNOT_TELL = "too heavy", "not too heavy", "cannot tell"
SURE = 0.95  # so that at most one firm verdict in twenty is wrong
SPR_LIMIT = 0.2
# How far a doubted step may be out: factors on its parameters, which are also tried the other way.
_DOUBTED: dict[str, dict[str, float]] = {
    "growth": {"K": 1.5, "Linf": 1 / 1.1},
    "weight": {"b": 1.15},
    "total_mortality": {"Z": 1.5, "F": 1.5},
    "natural_mortality": {"M": 1.5},
    "selection": {"Lc": 1.25, "tc": 1.5},
    "advice": {"M": 1.5},
}
_RESTS_ON = "growth", "natural_mortality", "total_mortality", "selection", "weight", "advice"
Changes = dict[str, float]


class Verdict(NamedTuple):
    """``word`` is blank where the chain is broken. The ``cause`` of that, or of "cannot tell", may be a step's name."""

    word: str
    cause: str = ""


def verdict(sources: Sources, steps: Mapping[str, Notices], result: Fit) -> Verdict:
    chance = result["chance_above_f_01"]
    if np.isnan(chance):
        return Verdict("", next((step for step in _RESTS_ON if not stands(steps[step])), "total_mortality"))
    heavy = bool(sources["F"] > result["f_01"])
    cause = _obstacle(sources, result, heavy) or _turned_by(sources, steps, heavy)
    return Verdict(CANNOT_TELL, cause) if cause else Verdict(TOO_HEAVY if heavy else NOT_TOO_HEAVY)


def _obstacle(sources: Sources, result: Fit, heavy: bool) -> str:
    """What rules out a firm verdict, however the parameters are moved."""
    has, chance = sources.inputs.has, result["chance_above_f_01"]
    obstacles = {
        "rough_growth": sources.fits.growth["doubted"] == 1 and not (has("Linf") and has("K")),
        "m_above_z": sources["Z"] < sources["M"] and not has("F"),
        # Fishing shortens lives, so an M from the oldest fish is always close to Z.
        "m_by_oldest": not heavy and sources.m_is_ceiling,
        "dome": heavy and sources.z_is_ceiling,
        "chance": (chance if heavy else 1 - chance) < SURE,
        "low_spr": not heavy and result["spr"] < SPR_LIMIT,
    }
    return next((cause for cause, holds in obstacles.items() if holds), "")


def _turned_by(sources: Sources, steps: Mapping[str, Notices], heavy: bool) -> str:
    """The first change that puts F on the other side of F0.1, or takes the answer away."""
    if any(fit["rests_on_two"] == 1 for fit in _fits_in_use(sources)):
        return "two_fish"
    trials = [(cause, _moved(sources, changes)) for cause, changes in _trials(sources, steps)]
    if not trials:
        return ""
    p = {symbol: np.array([moved[symbol] for _, moved in trials]) for symbol in sources.used}
    tc = p["tc"] if sources.used["tc"].se >= 0 else age_at(p["Lc"], p["Linf"], p["K"], p["t0"])
    tc, last = np.maximum(tc, p["t0"]), np.array(sources.inputs.number("last_age") or np.inf)
    possible = tc < last
    tc = np.where(possible, tc, p["t0"])
    f_01 = solve_f_01(Stock(p["M"], p["K"], np.array(1.0), tc, tc, p["t0"], p["b"], last))
    F = p["F"] if sources.inputs.has("F") else p["Z"] - p["M"]
    holds = possible & (f_01 < F if heavy else f_01 >= F)
    return "" if holds.all() else trials[int(np.argmin(holds))][0]


def _fits_in_use(sources: Sources) -> Iterator[Fit]:
    has = sources.inputs.has
    if not has("K"):
        yield sources.fits.growth
    if not (has("Z") or has("F")):
        yield sources.curves[0][1]


def _trials(sources: Sources, steps: Mapping[str, Notices]) -> Iterator[tuple[str, Changes]]:
    """Other values that the parameters could well have, each with its cause."""
    for fit in _fits_in_use(sources):
        step = "growth" if fit is sources.fits.growth else "total_mortality"
        for cause, prefix in ("two_fish", "without_two"), (step, "other"):
            rows = {s: fit.figures.get(f"{prefix}_{s}", ()) for s in sources.used if not sources.inputs.has(s)}
            for place in range(max(map(len, rows.values()))):
                if changes := {
                    s: row[place] for s, row in rows.items() if place < len(row) and np.isfinite(row[place])
                }:
                    yield cause, changes
    if sources.m_is_ceiling:
        yield "two_fish", {"M": sources.prediction.without_oldest}
    for step, factors in _DOUBTED.items():
        for power in (1, -1) if steps[step] else ():
            yield step, {symbol: float(sources[symbol]) * factor**power for symbol, factor in factors.items()}


def _moved(sources: Sources, changes: Changes) -> Changes:
    """Every parameter after some changes, which a predicted M and a Z from lengths follow."""
    moved: Changes = {}
    for symbol, value in sources.used.items():
        powers = {} if value.source == PUBLISHED or symbol == "t0" else value.powers
        factors = [(moved[other] / sources[other]) ** power for other, power in powers.items() if power]
        moved[symbol] = changes.get(symbol, value.estimate * float(np.prod(factors)))
    return moved
