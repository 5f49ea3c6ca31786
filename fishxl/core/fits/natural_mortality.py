"""Empirical estimates of natural mortality from life history."""

import math
from typing import NamedTuple

import pandas as pd

from fishxl.core.checks import finite, positive, single
from fishxl.core.errors import InputError, doubt
from fishxl.core.growth import growth_rate
from fishxl.core.notices import Place


class Rule(NamedTuple):
    """M = factor × each input raised to its power. The true ln M has the standard deviation ``scatter`` about it."""

    method: str
    factor: float
    powers: dict[str, float]
    authors: str
    year: int
    scatter: float

    @property
    def source(self) -> str:
        return f"{self.authors} ({self.year})"


# Each scatter is the rule's root mean square error in ln M over the stocks of Then et al. (2015), less the variance
# of 0.093 that measuring M adds, which leaves Hamel and Cope's 0.31 for their rule. See docs/fits.md.
RULES = (
    Rule("Pauly length", 10**-0.0066, {"Linf": -0.279, "K": 0.6543, "temperature": 0.4634}, "Pauly", 1980, 0.84),
    Rule("Pauly weight", 10**-0.2107, {"Winf": -0.0824, "K": 0.6757, "temperature": 0.4627}, "Pauly", 1980, 0.84),
    Rule("Hoenig all", math.exp(1.44), {"tmax": -0.982}, "Hoenig", 1983, 0.36),
    Rule("Hoenig fish", math.exp(1.46), {"tmax": -1.01}, "Hoenig", 1983, 0.4),
    Rule("Then age", 4.899, {"tmax": -0.916}, "Then et al.", 2015, 0.34),
    Rule("Then growth", 4.118, {"K": 0.73, "Linf": -0.33}, "Then et al.", 2015, 0.8),
    Rule("Jensen growth", 1.5, {"K": 1}, "Jensen", 1996, 0.84),
    Rule("Jensen maturity", 1.65, {"tm": -1}, "Jensen", 1996, 0.84),  # not measured: as for growth
    Rule("Hamel-Cope age", 5.4, {"tmax": -1}, "Hamel and Cope", 2022, 0.31),
    Rule("Hamel-Cope growth", 1.55, {"K": 1}, "Hamel and Cope", 2022, 0.84),
)
_UNITS = {"Linf": "cm", "K": "1/year", "temperature": "°C", "tmax": "years", "Winf": "g", "tm": "years"}


def natural_mortality(
    Linf: float | None = None,
    K: float | None = None,
    temperature: float | None = None,
    tmax: float | None = None,
    Winf: float | None = None,
    tm: float | None = None,
) -> pd.DataFrame:
    """Each empirical M, per year, that the inputs allow. They must be in cm, g, years and °C.

    ``tmax`` is the species' longevity, and ``tm`` its age at maturity.
    """
    offered = dict(zip(_UNITS, (Linf, K, temperature, tmax, Winf, tm), strict=True))
    known = {
        name: single(name, (finite if name == "temperature" else positive)(name, value))
        for name, value in offered.items()
        if value is not None
    }
    if known.get("temperature", 1) <= 0:
        doubt("pauly_needs_warmth")
        del known["temperature"]
    _note_doubts(known)
    rows = [
        (
            rule.method,
            rule.factor * math.prod(known[name] ** power for name, power in rule.powers.items()),
            rule.source,
            ", ".join(f"{name} ({_UNITS[name]})" for name in rule.powers),
        )
        for rule in RULES
        if rule.powers.keys() <= known.keys()
    ]
    if not rows:
        raise InputError("no_rule_for_m")
    return pd.DataFrame(rows, columns=["method", "M", "source", "units"])


def _note_doubts(known: dict[str, float]) -> None:
    Linf, K, Winf, tmax = (known.get(name, math.nan) for name in ("Linf", "K", "Winf", "tmax"))
    if "K" in known:
        growth_rate(K)
    # K·Linf² is Pauly and Munro's (1984) index of growth, which few fish take past 10,000 cm² a year.
    if Linf > 300 or K * Linf**2 > 10_000:
        doubt("linf_of_a_giant", Place("Linf"), value=Linf)
    elif (condition := 100 * Winf / Linf**3) < 0.05 or condition > 10:
        doubt("winf_misfits_linf", Linf=Linf, Winf=Winf)
    if known.get("temperature", 0) > 35:
        doubt("too_warm_for_fish", Place("temperature"), value=known["temperature"])
    if tmax > 210 or K * tmax > 30 or K * tmax < 0.5:
        doubt("longevity_misfits_growth", Place("tmax"), value=tmax)
    if known.get("tm", 0) > (tmax if "tmax" in known else 50):
        doubt("maturity_after_death", Place("tm"), value=known["tm"])
