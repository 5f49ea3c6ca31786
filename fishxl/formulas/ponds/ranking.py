"""PROD_RANKING's block."""

from fishxl.core.ponds.reports.ranking import Ranking
from fishxl.formulas.blocks import Shape
from fishxl.formulas.layouts import Lead, Table
from fishxl.formulas.ponds.production import SPECIES, species_series
from fishxl.words import ponds

RANKS = "pond", "rate", "reach", "total", "clearly_above"


def shape(count: int) -> Shape:
    """The last series are the p of each pond against the others."""
    pairs = (f"p_{place + 1}" for place in range(count))
    return Shape(("reading",), ("p", "level", "unit", "ponds", "species"), (*RANKS, *SPECIES, *pairs))


def layout(result: Ranking, _: Lead) -> Table:
    count = len(result.names)
    single = {
        "reading": ponds.ranking_reading(result),
        "p": result.p,
        "level": result.level,
        "unit": ponds.rate_unit(result),
        "ponds": count,
        "species": len(result.species),
    }
    names = [": ".join(filter(None, map(ponds.label, (pond, species)))) for pond, species, _ in result.species]
    above = [ponds.briefly(result.below(place, True)) for place in range(count)]
    ranks = list(map(ponds.label, result.names)), result.rates, result.reaches, result.totals, above
    series = {
        **dict(zip(RANKS, ranks, strict=True)),
        **species_series(names, [total for *_, total in result.species]),
        **{f"p_{place + 1}": p for place, p in enumerate(result.pairs)},
    }
    return shape(count).table(single, series)
