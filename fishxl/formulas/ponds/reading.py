"""The columns of a template's sheets, as arguments."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import quietly
from fishxl.core.ponds.reports.farm import FISH, Farm, placing_fish, read_farm
from fishxl.core.ponds.reports.ranking import Ranking, rank_ponds
from fishxl.core.ponds.reports.settings import Settings

Column = ArrayLike | None


@quietly
def one_pond(
    report: Callable[[Callable[[], Farm]], Any],
    settings: Mapping[str, Any] | None = None,
    dates: Column = None,
    numbers: Column = None,
    weights: Column = None,
    var_numbers: Column = None,
    deaths: Column = None,
    var_weights: Column = None,
    se_weights: Column = None,
    sd_weights: Column = None,
    fish_weighed: Column = None,
    harvested: Column = None,
    harvest_weights: Column = None,
    stocked: Column = None,
    stocked_weights: Column = None,
    species: Column = None,
    feed: Column = None,
    fish_dates: Column = None,
    fish_weights: Column = None,
    fish_species: Column = None,
) -> Any:
    """What ``report`` makes of a function that reads the log."""
    log = {name: values for name, values in locals().items() if name not in ("report", "settings")}
    fish = {name: log.pop(name) for name in FISH}
    with placing_fish(max(map(np.size, log.values()))):
        return report(lambda: read_farm(log, fish, Settings.read(settings)))


@quietly
def several_ponds(
    settings: Mapping[str, Any] | None = None,
    ponds: Column = None,
    dates: Column = None,
    numbers: Column = None,
    weights: Column = None,
    var_numbers: Column = None,
    deaths: Column = None,
    var_weights: Column = None,
    se_weights: Column = None,
    sd_weights: Column = None,
    fish_weighed: Column = None,
    harvested: Column = None,
    harvest_weights: Column = None,
    stocked: Column = None,
    stocked_weights: Column = None,
    species: Column = None,
    areas: Column = None,
) -> Ranking:
    log = {name: values for name, values in locals().items() if name != "settings"}
    return rank_ponds(read_farm(log, {}, Settings.read(settings)))
