"""BH_SHEETS: the block behind the curves, isopleths and scenarios of the template yield_per_recruit."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, quietly
from fishxl.core.errors import InputError, attempt, collecting, doubt
from fishxl.core.fishery import scenarios
from fishxl.core.fishery.stock import Stock, fishing, read_stock
from fishxl.core.notices import Notice, Place
from fishxl.formulas.blocks import Shape, prefixed
from fishxl.formulas.layouts import Table

POINTS, COLUMNS, ROWS = 41, 14, 16
_CURVE = scenarios.Curves._fields
OUTCOMES = "yields", "biomass", "spr", "value"
# The marks are today's F, F0.1 and Fmax. The first scenario is today's fishing.
SHAPE = Shape(
    (),
    (),
    (
        *(f"{part}_{name}" for part in ("curve", "mark") for name in _CURVE),
        *(f"scenario_{name}" for name in ("F", "tc", "mean_weight", *OUTCOMES)),
        *(f"change_{name}" for name in OUTCOMES),
        *(f"grid_{name}" for name in ("F", "best_tc", "tc", *range(COLUMNS))),
    ),
)


@quietly
def yield_sheets(
    F: float,
    stock: Floats,
    changes: Floats | None = None,
    tm: float | None = None,
    grade_weights: ArrayLike | None = None,
    prices: ArrayLike | None = None,
) -> Table:
    """Its findings are those of the scenarios. The first sheet has those of the stock."""
    if np.size(stock) != len(Stock._fields):
        raise InputError("stock_miscounted", at=Place("stock"))
    M, K, Winf, tc, tr, t0, b, tmax = np.nan_to_num(np.ravel(stock)).tolist()
    with collecting():
        fish, F = read_stock(M, K, Winf, tc, tr, t0, b or 3, tmax or None), float(fishing(F))
        rates, marks = scenarios.axis(F, fish, POINTS)
        columns = 3 * rates[1] * np.arange(1, COLUMNS + 1)
        grid = scenarios.isopleths(fish, columns, ROWS)
    series: dict[str, Any] = prefixed("curve", scenarios.curves(fish, rates)._asdict())
    series |= prefixed("mark", scenarios.curves(fish, marks)._asdict())
    series |= prefixed("grid", {"F": columns, "best_tc": grid.best_tc, "tc": grid.tc})
    series |= {f"grid_{place}": column for place, column in enumerate(grid.yields.T)}

    efforts, meshes, closed = np.full((3, 1), np.nan) if changes is None else _three_rows(changes)
    tried = scenarios.try_scenarios(F, fish, efforts, meshes, closed)
    found: dict[str, Floats | None] = {**tried._asdict()}
    notices: tuple[Notice, ...] = ()
    if tm is not None:
        found["spr"], notices = attempt(lambda: scenarios.spawning_ratios(tried, fish, tm))
    if grade_weights is not None or prices is not None:
        weights, money = (np.nan if x is None else x for x in (grade_weights, prices))
        found["value"], more = attempt(lambda: scenarios.values(tried, fish, weights, money) / 1000)
        notices += more
    for notice in notices:
        doubt(notice)
    known = {name: x for name, x in found.items() if x is not None}
    series |= prefixed("scenario", known) | prefixed("change", {n: x[1:] / x[0] - 1 for n, x in known.items()})
    return SHAPE.table({}, series)


def _three_rows(changes: Floats) -> Floats:
    if np.shape(changes)[0] != 3:
        raise InputError("scenarios_miscounted")
    return changes
