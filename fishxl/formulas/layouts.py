"""The core's results laid out in cells. A NaN here becomes an error, and "" a blank."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishxl.core.checks import Floats
from fishxl.core.fits.comparison import CurveComparison
from fishxl.core.ponds.comparison import Comparison
from fishxl.core.series import Indices
from fishxl.core.statistics import Estimates

Table = list[list[Any]]


class Lead(NamedTuple):
    """The formula's first series, which its results line up with."""

    filled: Indices
    size: int
    in_a_row: bool

    def along(self, values: Floats, places: Indices) -> Table:
        line = np.full(values.size, "", dtype=object)
        line[places] = values[places]
        return [line.tolist()] if self.in_a_row else line[:, None].tolist()


Layout = Callable[[Any, Lead], Table | float]


def number(result: float, _: Lead) -> float:
    return result


def as_given(result: Table, _: Lead) -> Table:
    return result


def intervals(result: Floats, lead: Lead) -> Table:
    return lead.along(result, lead.filled[1:] - 1)


def samples(result: Floats, lead: Lead) -> Table:
    return lead.along(result, lead.filled)


def matrix(result: Floats, _: Lead) -> Table:
    return result.tolist()


def summary(result: Any, _: Lead) -> Table:
    return [[name, "" if value is None else value] for name, value in asdict(result).items()]


def known(result: Any, _: Lead) -> Table:
    """A summary without the rows that were not asked for."""
    return [[name, value] for name, value in asdict(result).items() if value is not None]


def per_recruit(result: Any, lead: Lead) -> Table:
    """Every row is for one recruit, so none says so."""
    return [[str(name).removesuffix("_per_recruit"), value] for name, value in known(result, lead)]


def table(result: pd.DataFrame, _: Lead) -> Table:
    return [list(result.columns), *result.to_numpy(object).tolist()]


def estimates(result: Estimates, lead: Lead) -> Table:
    spare = [""] * (len(result.table.columns) - 2)
    return table(result.table, lead) + [[name, value, *spare] for name, value in result.statistics.items()]


def comparison(result: Comparison, lead: Lead) -> Table:
    header, *pairs = table(result.pairs, lead)
    return [header, ["overall", *[""] * (len(header) - 3), result.statistic, result.p], *pairs]


def curve_comparison(result: CurveComparison, lead: Lead) -> Table:
    """The test stands in the row ``overall``. A group with no fit has blanks."""
    header, overall, *groups = table(result.table.astype(object).where(result.table.notna(), ""), lead)
    test = {"F": result.F, "df1": result.df1, "df2": result.df2, "p": result.p}
    return [[*header, *test], [*overall, *test.values()], *([*row, *[""] * len(test)] for row in groups)]
