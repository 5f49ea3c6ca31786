"""Where a pond's production went."""

from dataclasses import astuple, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import quietly
from fishxl.core.errors import DomainError, NoAnswerError, doubt, gap
from fishxl.core.ponds.estimators import ESTIMATORS, NEED_Z, model_name
from fishxl.core.ponds.samples import Pond, read_samples
from fishxl.core.ponds.species import Culture, species_column
from fishxl.core.series import filled, given

USUAL_CONVERSION = 0.2, 20  # beyond these, a unit is probably wrong


@dataclass(frozen=True)
class Budget:
    """production = biomass_change + harvest + loss_to_deaths - stocking, in the unit of the weights."""

    production: float
    biomass_change: float
    harvest: float
    loss_to_deaths: float
    stocking: float
    deaths: float
    survival: float
    mean_biomass: float
    production_to_biomass: float
    feed_conversion: float | None


@quietly
def production_budget(
    numbers: ArrayLike,
    weights: ArrayLike,
    harvested: ArrayLike | None = None,
    stocked: ArrayLike | None = None,
    feed: ArrayLike | None = None,
    harvest_weights: ArrayLike | None = None,
    stocked_weights: ArrayLike | None = None,
    model: str = "P4",
    dates: ArrayLike | None = None,
    species: ArrayLike | None = None,
) -> Budget:
    """Split production into the change in stock, the harvest and the loss to deaths, less what was stocked.

    ``harvested`` and ``stocked`` are numbers of fish moved just after each sample. Survival counts deaths
    alone. Feed conversion is feed over the net gain: biomass change plus harvest, less stocking. With
    ``dates``, the mean biomass weighs each interval by its length. The survival of several species is the mean of
    theirs, weighted by the fish put in.
    """
    model, moves = model_name(model), (harvested, stocked, harvest_weights, stocked_weights)
    pond = Culture(read_samples(numbers, weights, 0, None, *moves, None, dates, **species_column(species)))
    pond.refuse_empty(model in NEED_Z)
    return with_feed(culture_budget(pond, model), feed)


def culture_budget(pond: Culture, model: str) -> Budget:
    """The budget of all a pond's species, with no feed."""
    parts = [_population_budget(population, model) for population in pond.populations]
    if len(parts) == 1:
        return parts[0]
    production, change, harvest, loss, stocking, deaths = np.sum([astuple(part)[:6] for part in parts], axis=0).tolist()
    put_in = [one.rows["numbers"][0] + one.stocked.sum() for one in pond.populations]
    survival = float(np.average([part.survival for part in parts], weights=put_in))
    present = [np.ptp(one.rows["dates"]) / np.ptp(pond.rows["dates"]) if pond.dated else 1 for one in pond.populations]
    biomass = float(sum(part.mean_biomass * share for part, share in zip(parts, present, strict=True)))
    return Budget(production, change, harvest, loss, stocking, deaths, survival, biomass, production / biomass, None)


def _population_budget(pond: Pond, model: str) -> Budget:
    s, n, w = pond.intervals, pond.rows["numbers"], pond.rows["weights"]
    if not s.n0.any():
        raise DomainError("pond_never_stocked")

    production = ESTIMATORS[model](s).value
    change = pond.numbers_after[-1] * pond.weights_after[-1] - n[0] * w[0]
    harvest, stocking = (
        count @ np.where(np.isnan(own), w, own)
        for count, own in ((pond.harvested, pond.harvest_weights), (pond.stocked, pond.rows["stocked_weights"]))
    )
    biomass = np.average(s.mean_biomass, weights=pond.days)
    return Budget(
        production=float(production.sum()),
        biomass_change=float(change),
        harvest=float(harvest),
        loss_to_deaths=float(np.sum(production - (s.n1 * s.w1 - s.n0 * s.w0))),
        stocking=float(stocking),
        deaths=float(np.sum(s.n0 - s.n1)),
        survival=float(np.prod(s.n1 / s.n0, where=s.n0 > 0)),
        mean_biomass=float(biomass),
        production_to_biomass=float(production.sum() / biomass),
        feed_conversion=None,
    )


def with_feed(budget: Budget, feed: ArrayLike | None) -> Budget:
    return replace(budget, feed_conversion=_conversion(feed, budget.biomass_change + budget.harvest - budget.stocking))


def _conversion(feed: ArrayLike | None, net_gain: float) -> float | None:
    if feed is None or not given("feed", feed):
        return None
    rows = filled({"feed": feed})
    rows.non_negative("feed")
    if not rows["feed"].any():
        return None
    if net_gain <= 0:
        gap(NoAnswerError("pond_no_net_gain"))
        return np.nan
    ratio = float(rows["feed"].sum() / net_gain)
    if not USUAL_CONVERSION[0] <= ratio <= USUAL_CONVERSION[1]:
        doubt("pond_odd_conversion", ratio=ratio)
    return ratio
