"""Whether groups of fish, such as sexes, sites or years, share one curve of growth or of weight."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, option, quietly
from fishxl.core.errors import DomainError, FishxlError, InputError, NoAnswerError, as_doubt, collecting, doubt
from fishxl.core.fits.growth import PARAMETERS, SCATTERS, GrowthFit, NoBendError
from fishxl.core.fits.influence import told
from fishxl.core.fits.length_weight import log_line
from fishxl.core.notices import Place
from fishxl.core.series import Rows, coded, complete

MOST_GROUPS = 200
_ANOTHER_UNIT = 7  # times the size of another group


@dataclass(frozen=True)
class CurveComparison:
    """The F test of one curve for all fish against one for each group.

    ``table`` has the common curve in the row ``overall``, then each group's, with NaN where it has no fit.
    ``difference`` is the root mean square of the relative gap between the two curves, over the group's fish.
    """

    table: pd.DataFrame
    F: float
    df1: int
    df2: int
    p: float


class _Fitted(NamedTuple):
    """Each parameter's estimate and error, the sum of squares, and the curve's value for each fish."""

    parameters: Mapping[str, tuple[float, float]]
    squares: float
    values: Floats


@quietly
def compare_growth(
    groups: ArrayLike, ages: ArrayLike, lengths: ArrayLike, scatter: str = "additive"
) -> CurveComparison:
    """Each group's Linf, K and t0, and the F test of one growth curve against one for each group.

    A group whose lengths show no bend is tested by the straight line that the curve tends to. One with no fit at
    all is left out of the test and of the common curve. Both get a warning.
    """
    logged = option("scatter", scatter, *SCATTERS) == "lognormal"

    def fit(rows: Rows) -> _Fitted:
        try:
            curve = GrowthFit(rows["ages"], rows["lengths"], scatter, rows.places)
        except NoBendError as straight:
            doubt("group_has_no_bend")
            misses = np.log(rows["lengths"] / straight.fitted) if logged else rows["lengths"] - straight.fitted
            return _Fitted(dict.fromkeys(PARAMETERS, (np.nan, np.nan)), float(misses @ misses), straight.fitted)
        estimates = zip(curve.estimate, np.diag(curve.covariance) ** 0.5, strict=True)
        return _Fitted(dict(zip(PARAMETERS, estimates, strict=True)), curve.sigma**2 * curve.df, curve.fitted)

    codes, labels = coded(groups)
    rows = complete(groups=codes, ages=ages, lengths=lengths)
    rows.non_negative("ages")
    rows.positive("lengths")
    return _compare(rows, labels, fit, lambda fish: fish["lengths"].max())


@quietly
def compare_length_weight(groups: ArrayLike, lengths: ArrayLike, weights: ArrayLike) -> CurveComparison:
    """Each group's a and b, and the F test of one line of ln W on ln L against one for each group.

    A group that has no fit of its own is left out of the test and of the common line, with a warning.
    """

    def fit(rows: Rows) -> _Fitted:
        line = log_line(rows)
        a, (ln_a_se, b_se) = np.exp(line.intercept), line.errors
        parameters = {"a": (a, a * ln_a_se), "b": (line.slope, b_se)}
        return _Fitted(parameters, line.sigma**2 * (len(rows) - 2), rows["weights"] * np.exp(-line.residuals))

    codes, labels = coded(groups)
    rows = complete(groups=codes, lengths=lengths, weights=weights)
    rows.positive("lengths", "weights")
    return _compare(rows, labels, fit, lambda fish: np.median(fish["weights"] / fish["lengths"] ** 3))


def _compare(
    rows: Rows, labels: list[Any], fit: Callable[[Rows], _Fitted], size: Callable[[Rows], float]
) -> CurveComparison:
    """``size`` is a figure that is much the same for any group, if all are in one unit."""
    rows = rows.take(np.argsort(rows["groups"], kind="stable"))
    codes, starts, sizes = np.unique(rows["groups"].astype(int), return_index=True, return_counts=True)
    if codes.size < 2:
        raise InputError("too_few_fish_groups", at=Place("groups"), count=codes.size)
    if codes.size > MOST_GROUPS:
        raise DomainError("too_many_fish_groups", at=Place("groups"), count=codes.size, most=MOST_GROUPS)
    members = {code: rows.take(np.arange(i, i + n)) for code, i, n in zip(codes, starts, sizes, strict=True)}
    fits = _fit_each(members, labels, fit)
    _note_units({code: size(members[code]) for code in fits}, labels)
    tested = rows.take(np.isin(rows["groups"], list(fits)))
    with collecting():  # its doubts are those of the groups over again
        common = fit(tested)

    count, separate = len(common.parameters), sum(own.squares for own in fits.values())
    df1, df2 = count * (len(fits) - 1), len(tested) - count * len(fits)
    if not separate > 1e-13 * common.squares:
        raise NoAnswerError("groups_without_scatter")
    F = max(0.0, float((common.squares - separate) / df1 / (separate / df2)))
    gaps = {
        code: float(np.sqrt(np.mean((own.values / common.values[tested["groups"] == code] - 1) ** 2)))
        for code, own in fits.items()
    }
    table = [_row("overall", len(tested), common, max(gaps.values()))]
    table += [_row(labels[code], len(fish), fits.get(code), gaps.get(code, np.nan)) for code, fish in members.items()]
    return CurveComparison(pd.DataFrame(table), F, df1, df2, float(special.fdtrc(df1, df2, F)))


def _fit_each(members: Mapping[int, Rows], labels: list[Any], fit: Callable[[Rows], _Fitted]) -> dict[int, _Fitted]:
    """The groups that have a fit. Each doubt is passed on with its group's name."""
    fits, failures, doubts = {}, [], []
    for code, fish in members.items():
        group = labels[code]
        try:
            with collecting() as notes:
                fits[code] = fit(fish)
            doubts += [told("in_fish_group", found.place, group=group, cause=found) for found in map(as_doubt, notes)]
        except FishxlError as error:
            failures.append(told("fish_group_left_out", error.place, group=group, cause=error.notice))
    if len(fits) < 2:
        raise NoAnswerError("too_few_groups_fit", cause=failures[0])
    for notice in failures + doubts:
        doubt(notice)
    return fits


def _note_units(sizes: Mapping[int, float], labels: list[Any]) -> None:
    small, *_, large = sorted(sizes, key=sizes.__getitem__)
    if sizes[large] > _ANOTHER_UNIT * sizes[small]:
        doubt("groups_in_other_units", small=labels[small], large=labels[large])


def _row(label: object, fish: int, fit: _Fitted | None, difference: float) -> dict[str, object]:
    row: dict[str, object] = {"group": label, "n": fish}
    for key, (estimate, se) in fit.parameters.items() if fit else ():
        row |= {key: estimate, f"{key}_se": se}
    return row | {"difference": difference}
