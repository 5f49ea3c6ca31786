"""A trawl's selection curve from a covered-codend experiment."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import Floats, option, positive, quietly, single
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.fits.diagnostics import counted
from fishxl.core.fits.influence import Suspect, culprit, note_culprit, told
from fishxl.core.fits.logistic import Logistic, likeliest
from fishxl.core.notices import Quantity
from fishxl.core.series import Rows, complete
from fishxl.core.statistics import Estimates, critical, line, parameter_table

_BACKWARDS = "retention_falls"
_NO_FIT = InputError, NoAnswerError, np.linalg.LinAlgError


class _Curve(NamedTuple):
    """The logistic curve of retention, and the rows that it was fitted to."""

    rows: Rows
    logistic: Logistic

    @property
    def L50(self) -> float:
        return self.logistic.length_at(0.5)[0]

    @property
    def range(self) -> float:
        return float(2 * np.log(3) / self.logistic.slope)

    @property
    def deviances(self) -> Floats:
        return self.logistic.deviances(self.rows["lengths"], self.rows["retained"], self.rows["escaped"])


@quietly
def fit_selection(
    lengths: ArrayLike,
    retained: ArrayLike,
    escaped: ArrayLike,
    mesh: float | None = None,
    method: str = "likelihood",
    confidence: float = 0.95,
) -> Estimates:
    """L25, L50 and L75 of a logistic curve, and L50/``mesh``.

    The fit is by binomial ``"likelihood"``, or by Sparre and Venema's (1998) ``"regression"`` of the logits.
    """
    by_likelihood = option("method", method, "likelihood", "regression") == "likelihood"
    rows = complete(lengths=lengths, retained=retained, escaped=escaped)
    rows.positive("lengths")
    rows.non_negative("retained", "escaped")
    rows = rows.take(rows["retained"] + rows["escaped"] > 0)
    rows.at_least(3, "too_few_trial_classes")
    try:
        curve = _fit(rows, by_likelihood)
    except (InputError, NoAnswerError):
        if blame := culprit(_quoted(None), _odd_classes(rows, by_likelihood), len(rows)):
            raise NoAnswerError("no_selection_because", at=blame.place, cause=blame) from None
        raise
    if not note_culprit(_quoted(curve), _odd_classes(rows, by_likelihood), len(rows)):
        _note_doubts(curve, by_likelihood)

    logistic, names = curve.logistic, ["L25", "L50", "L75", "selection_range"]
    range_se = curve.range * logistic.covariance[1, 1] ** 0.5 / logistic.slope
    estimates, errors = map(
        list, zip(*map(logistic.length_at, (0.25, 0.5, 0.75)), (curve.range, range_se), strict=True)
    )
    if mesh is not None:
        size = single("mesh", positive("mesh", mesh))
        names, estimates, errors = (
            [*names, "selection_factor"],
            [*estimates, estimates[1] / size],
            [*errors, errors[1] / size],
        )
        if not 1 <= estimates[-1] <= 10:
            doubt("selection_factor_unusual", value=estimates[-1])
    reach = critical(confidence, np.inf if by_likelihood else len(curve.rows) - 2)
    return Estimates(parameter_table(names, estimates, errors, reach), counted(curve.rows))


def _fit(rows: Rows, by_likelihood: bool) -> _Curve:
    _refuse_degenerate(rows)
    curve = _likeliest(rows) if by_likelihood else _regression(rows)
    if not curve.logistic.slope * np.ptp(curve.rows["lengths"]) > 1e-9:
        raise NoAnswerError(_BACKWARDS)
    return curve


def _refuse_degenerate(rows: Rows) -> None:
    """Where one length parts the escaped fish from the retained, the likelihood has no maximum."""
    kept, lost = (rows["lengths"][rows[name] > 0] for name in ("retained", "escaped"))
    if not kept.size or not lost.size:
        raise NoAnswerError("none_escaped" if kept.size else "none_retained")
    if kept.max() <= lost.min():
        raise NoAnswerError(_BACKWARDS)
    if lost.max() <= kept.min():
        raise NoAnswerError("retention_jumps", length=Quantity((lost.max() + kept.min()) / 2, "length"))


def _regression(rows: Rows) -> _Curve:
    """The line through the logits of the classes that are partly retained."""
    whole = rows["lengths"][rows["escaped"] == 0].min(initial=np.inf)
    rows = rows.take((rows["retained"] > 0) & (rows["lengths"] < whole))
    if np.unique(rows["lengths"]).size < 3:
        raise InputError("too_few_partly_retained")
    centre = rows["lengths"].mean()
    fit = line(rows["lengths"] - centre, np.log(rows["retained"] / rows["escaped"]))
    return _Curve(rows, Logistic(centre, fit.intercept, fit.slope, fit.covariance))


def _likeliest(rows: Rows) -> _Curve:
    if logistic := likeliest(rows["lengths"], rows["retained"], rows["escaped"]):
        return _Curve(rows, logistic)
    raise NoAnswerError("no_selection_curve")


def _figures(curve: _Curve | None) -> dict[str, float]:
    return {"L50": curve.L50 if curve else np.nan, "selection_range": curve.range if curve else np.nan}


def _quoted(curve: _Curve | None) -> dict[str, Quantity]:
    return {name: Quantity(x, "length") for name, x in _figures(curve).items()}


def _odd_classes(rows: Rows, by_likelihood: bool) -> Iterator[Suspect]:
    """The class furthest from the curve, and the two at the ends, which could have bent it to themselves.

    Either method's suspects are judged by likelihood, against the scatter of the other classes about their own curve.
    """
    if (df := len(rows) - 3) < 2:
        return
    try:
        _refuse_degenerate(rows)
        deviances = _likeliest(rows).deviances
    except _NO_FIT:
        return
    for index in sorted({np.argmax(values) for values in (deviances, rows["lengths"], -rows["lengths"])}):
        others = rows.take(np.arange(len(rows)) != index)
        try:
            best = _fit(others, True)
            without = best if by_likelihood else _fit(others, False)
        except _NO_FIT:
            continue
        left = best.deviances.sum()
        counts = {name: rows[name][index] for name in ("retained", "escaped")}
        yield Suspect(
            told(
                "row_of_mesh_trial",
                rows.at("retained", int(index)),
                length=Quantity(rows["lengths"][index], "length"),
                **counts,
            ),
            told("fix_length_and_counts"),
            special.chdtrc(1, max(0, deviances.sum() - left) / max(1, left / df)),
            _figures(without),
        )


def _note_doubts(curve: _Curve, by_likelihood: bool) -> None:
    lengths, retained, escaped = (curve.rows[name] for name in ("lengths", "retained", "escaped"))
    if (retained <= escaped).all():
        doubt("retention_below_half")
    elif (retained > escaped).all() or not lengths.min() <= curve.L50 <= lengths.max():
        doubt("retention_misses_half")
    if by_likelihood and ((retained + escaped) % 1).any():
        doubt("trial_counts_not_whole")
    if by_likelihood and special.chdtrc(len(lengths) - 2, curve.deviances.sum()) < 0.001:
        doubt("trial_counts_scatter")
