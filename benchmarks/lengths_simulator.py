"""Surveys of simulated fish, followed one by one. Nothing here comes from fishxl's own model.

Where the fit assumes normal cohorts, one mortality and a logistic gear, these fish each have their own birthday,
Linf and K, die faster when small and when large enough to be fished, and are measured with error.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from fishxl.core.checks import Floats
from fishxl.core.series import Indices


@dataclass(frozen=True)
class Design:
    Linf: float = 50
    K: float = 0.5
    samples: int = 12
    years: float = 1
    fish: int = 300
    classes: int = 30  # from 0 to Linf
    C: float = 0
    recruit_sd: float = 0.3  # of the logarithm of a year class's strength
    spawning_sd: float = 0.08  # of birthdays, in years. Infinite: all year round
    spawning_shift: float = 0.02  # the standard deviation of the season's peak between years
    second_pulse: float = 0  # its size beside the first
    Linf_cv: float = 0.07
    K_cv: float = 0.08
    M_K: float = 1.5
    F_M: float = 0.7
    capture: float = 0.25  # L50 over Linf
    juvenile_risk: float = 0.3  # natural mortality goes as length to minus this power
    trip_sd: float = 0  # how much each trip favours small or large fish
    mesh_sd: float = 0  # of the logarithm of each trip's mesh
    school_sd: float = 0  # of the logarithm of how much of each year class a trip meets
    dome: float = np.inf  # the gear loses fish past 1.5 times ``capture``, with this standard deviation over Linf
    whole_years: bool = False  # each sample is a year's catch


class Survey(NamedTuple):
    midlengths: Floats
    dates: Floats
    counts: Floats


DESIGNS = {
    "Ordinary": Design(),
    "Short-lived": Design(Linf=18, K=1.4),
    "Long-lived": Design(Linf=90, K=0.18, classes=45, fish=500, capture=0.18),
    "Six samples": Design(samples=6),
    "Small samples": Design(fish=60),
    "Seasonal growth": Design(C=0.7),
    "Variable recruitment": Design(recruit_sd=0.9, samples=18, years=1.5),
    "Two pulses": Design(Linf=25, K=0.9, second_pulse=0.6, spawning_sd=0.06),
}
HARD = {
    "Uneven trips": Design(trip_sd=0.25),
    "Long spawning season": Design(spawning_sd=0.17),
    "Very fast growth": Design(Linf=4, K=2.5),
    "Very slow growth": Design(Linf=100, K=0.1, classes=60, fish=800, capture=0.15),
    "Large mesh, heavy fishing": Design(capture=0.45, F_M=1.5),
    "Very heavy fishing": Design(F_M=3),
    "Schools": Design(school_sd=0.8, trip_sd=0.3),
    "Once a year": Design(samples=10, years=10, K=0.4, recruit_sd=0.6),
    "Year-round recruitment": Design(spawning_sd=np.inf, recruit_sd=0),
    "Year-round, with good and bad years": Design(spawning_sd=np.inf),
}
# In each of these, a survey should give no estimate or an interval that holds the truth.
MISLEADING = {
    "Mesh changes by trip": Design(mesh_sd=0.25, capture=0.35),
    "Mesh changes, no cohorts": Design(mesh_sd=0.15, capture=0.35, dome=0.15, spawning_sd=np.inf, fish=500),
    "Gillnet": Design(capture=0.3, dome=0.15),
    "Gillnets that change by trip": Design(capture=0.3, dome=0.15, mesh_sd=0.15, spawning_sd=0.12),
    "Yearly totals": Design(K=0.2, samples=48, years=8, fish=80, whole_years=True),
}


def varied(design: Design, seed: int) -> Design:
    """The design for another species and gear, so that no one stock is tuned for."""
    random = np.random.RandomState([seed, 1])
    factors = {"Linf": 0.3, "K": 0.25, "Linf_cv": 0.35, "K_cv": 0.5, "M_K": 0.2, "F_M": 0.6, "capture": 0.25}
    factors |= {"spawning_sd": 0.3, "juvenile_risk": 1, "second_pulse": 0.4}
    changes = {name: getattr(design, name) * random.uniform(1 - x, 1 + x) for name, x in factors.items()}
    return replace(design, **changes)


def survey(design: Design, seed: int) -> Survey:
    """Counts with a row for each class and a column for each date, which is a year with its fraction."""
    dates, catches = fish_caught(design, seed)
    if design.whole_years:
        years = np.floor(dates)
        dates, caught = np.unique(years), catches
        catches = [np.concatenate([caught[i] for i in np.flatnonzero(years == year)]) for year in dates]
    width = design.Linf / design.classes
    edges = width * np.arange(2 * design.classes)
    counts = np.array([np.histogram(lengths, edges)[0] for lengths in catches], float).T
    return Survey(edges[1:] - width / 2, dates, counts)


def fish_caught(design: Design, seed: int) -> tuple[Floats, list[Floats]]:
    """The dates, and the lengths measured on each."""
    random = np.random.RandomState(seed)
    spacing = design.years / design.samples
    dates = 2022 + random.uniform() + spacing * (np.arange(design.samples) + random.uniform(-0.2, 0.2, design.samples))
    born = _birthdays(design, dates, random)
    Linf = design.Linf * random.gamma(design.Linf_cv**-2, design.Linf_cv**2, born.size)
    K = design.K * random.gamma(design.K_cv**-2, design.K_cv**2, born.size)
    summer = random.uniform()

    def length(when: Floats | float, who: Indices) -> Floats:
        ahead = np.sin(2 * np.pi * (when - summer)) - np.sin(2 * np.pi * (born[who] - summer))
        return Linf[who] * -np.expm1(-K[who] * np.maximum(when - born[who] + design.C * ahead / (2 * np.pi), 0))

    def kept(lengths: Floats, mesh: float = 1) -> Floats:
        x = lengths / design.Linf / mesh
        lost = np.maximum(x - 1.5 * design.capture, 0) / design.dome
        return special.ndtr((x - design.capture) / (0.2 * design.capture)) * np.exp(-(lost**2) / 2)

    # Each fish dies when the risks that it has run add up to its own luck.
    M, step = design.M_K * design.K, min(0.1 / design.K, 0.25)
    died, luck, alive = np.full(born.size, np.inf), random.exponential(size=born.size), np.arange(born.size)
    for age in np.arange(0, dates[-1] - born.min(), step):
        size = length(born[alive] + age + step / 2, alive)
        risk = M * (np.maximum(size / design.Linf, 0.1) / 0.6) ** -design.juvenile_risk + design.F_M * M * kept(size)
        luck[alive] -= risk * step
        dying = luck[alive] < 0
        died[alive[dying]] = born[alive[dying]] + age + step + luck[alive[dying]] / risk[dying]
        alive = alive[~dying]

    catches = []
    for date in dates:
        met = np.flatnonzero((born < date) & (died > date))
        size, mesh = length(date, met), random.lognormal(0, design.mesh_sd) if design.mesh_sd else 1
        chance = kept(size, mesh) * np.exp(design.trip_sd * random.normal() * (size - size.mean()) / size.std())
        if design.school_sd:
            age = (date - born[met]).astype(int)
            chance *= random.lognormal(0, design.school_sd, age.max() + 1)[age]
        caught = random.choice(size, round(design.fish * random.uniform(0.6, 1.4)), p=chance / chance.sum())
        catches.append(caught + random.normal(0, 0.005 * design.Linf, caught.size))
    return dates, catches


def _birthdays(design: Design, dates: Floats, random: np.random.RandomState) -> Floats:
    life = 7 / (design.M_K * design.K)
    years = np.arange(np.floor(dates[0] - life) - 1, dates[-1] + 1)
    first, delay = random.uniform(), random.uniform(0.35, 0.65)
    recruits = 150 * design.fish * design.K
    born = []
    for peak, size in (first, 1), (first + delay, design.second_pulse):
        for year in years:
            number = round(recruits * size * random.lognormal(0, design.recruit_sd))
            if np.isinf(design.spawning_sd):
                born.append(year + random.uniform(size=number))
            else:  # a season with a long tail
                spread = design.spawning_sd * (random.gamma(9, 1 / 3, number) - 3)
                born.append(year - 1 + peak + random.normal(0, design.spawning_shift) + spread)
    return np.concatenate(born)
