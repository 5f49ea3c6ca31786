"""Several ponds in order of their production, and which of them differ."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fishxl.core.checks import Floats, option
from fishxl.core.errors import DomainError, doubt
from fishxl.core.ponds.comparison import MOST_COMPARED, durations, overall_test, pair_tests
from fishxl.core.ponds.estimators import NEED_Z
from fishxl.core.ponds.groups import spans
from fishxl.core.ponds.reports.farm import Farm, spelling
from fishxl.core.ponds.reports.one_pond import by_species
from fishxl.core.ponds.totals import Total, pond_sum


@dataclass(frozen=True)
class Ranking:
    """The highest first. A rate is a total in kg, ``per_hectare`` and ``per_day`` where those are set.

    ``reaches`` are the half-widths of the rates' intervals, and ``pairs`` has Holm's p for each two ponds. With no
    test, ``p`` and ``pairs`` are NaN.
    """

    names: list[Any]
    rates: Floats
    reaches: Floats
    totals: Floats
    per_hectare: bool
    per_day: bool
    p: float
    pairs: Floats
    level: float
    species: list[tuple[Any, Any, Total]]

    def below(self, place: int, clearly: bool) -> list[Any]:
        """The lower ponds that differ from the one in that place, or those that do not."""
        p = self.pairs[place]
        found = p < self.level if clearly else p >= self.level
        return [name for other, name in enumerate(self.names) if other > place and found[other]]


def rank_ponds(farm: Farm) -> Ranking:
    ponds, settings = farm.ponds, farm.settings
    if len(ponds) > (most := int(np.fmin(settings.amount("most_ponds"), MOST_COMPARED))):
        raise DomainError("ranking_too_many", count=len(ponds), most=most)
    for pond in ponds:
        pond.refuse_empty(settings.model in NEED_Z)
    basis = option("compare_per", settings.compare_per, "automatic", "period", "day")
    per_day = basis == "day" or (basis == "automatic" and ponds[0].dated and bool(np.ptp(spans(ponds)) > 0))
    scale = np.nan_to_num(farm.hectares, nan=1) * durations(ponds, "day" if per_day else "period")

    sums = [pond_sum(pond, settings.model) for pond in ponds]
    kg, variance, upper = np.transpose([(t.production, t.variance, t.upper) for t in map(farm.in_kg, sums)])
    rates, variance, df = kg / scale, variance / scale**2, np.array([each.df for each in sums])
    order = sorted(range(len(ponds)), key=lambda i: (-round(rates[i], 9), spelling(farm.names[i])))
    names, p, pairs = [farm.names[i] for i in order], np.nan, np.full((len(ponds), len(ponds)), np.nan)
    if len(ponds) < 2:
        doubt("ranking_one_pond")
    elif not farm.has_errors:
        doubt("ranking_no_test")
    elif (variance == 0).any():
        doubt("pond_no_sampling_error", pond=farm.names[np.argmin(variance)])
    else:
        ranked = rates[order], variance[order], df[order]
        p, (i, j) = overall_test(*ranked)[1], np.triu_indices(len(ponds), 1)
        pairs[i, j] = pairs[j, i] = pair_tests(names, *ranked, settings.confidence_level)["p"].to_numpy()
    return Ranking(
        names,
        rates[order],
        ((upper - kg) / scale)[order],
        kg[order],
        not np.isnan(farm.hectares).all(),
        per_day,
        p,
        pairs,
        1 - settings.confidence_level,
        by_species(farm) if farm.species else [],
    )
