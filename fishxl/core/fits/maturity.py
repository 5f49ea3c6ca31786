"""The length at which fish mature."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.checks import quietly
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.fits.diagnostics import counted
from fishxl.core.fits.influence import Suspect, culprit, note_culprit, told
from fishxl.core.fits.logistic import Logistic, likeliest
from fishxl.core.notices import Quantity
from fishxl.core.series import Rows, complete, given, series
from fishxl.core.statistics import Estimates, critical, parameter_table

_SHARES = {"L50": 0.5, "L95": 0.95}
_FEWEST = 5  # fish of either kind


@quietly
def fit_maturity(
    lengths: ArrayLike, mature: ArrayLike, numbers: ArrayLike | None = None, confidence: float = 0.95
) -> Estimates:
    """L50 and L95, the lengths at which half and 95% of fish are mature, from a logistic curve by likelihood.

    ``mature`` is 1 or 0 for each fish. With ``numbers`` it is how many of so many fish are mature.
    """
    rows = _read(lengths, mature, numbers)
    try:
        curve = _fit(rows)
    except NoAnswerError as error:
        if error.code == "maturity_falls" and (blame := culprit(_quoted(None), _odd_rows(rows), len(rows))):
            raise NoAnswerError("maturity_falls_because", at=blame.place, cause=blame) from None
        raise
    if not note_culprit(_quoted(curve), _odd_rows(rows), len(rows)):
        _note_doubts(rows, curve)
    estimates, errors = zip(*map(curve.length_at, _SHARES.values()), strict=True)
    table = parameter_table(list(_SHARES), estimates, errors, critical(confidence))
    return Estimates(table, counted(rows) | {"n": rows["numbers"].sum()})


def _read(lengths: ArrayLike, mature: ArrayLike, numbers: ArrayLike | None) -> Rows:
    if np.asarray(mature).dtype == bool:
        mature = np.asarray(mature, float)
    if numbers is not None and given("numbers", numbers):
        rows = complete(lengths=lengths, mature=mature, numbers=numbers)
        rows.counts("mature", "numbers")
        rows.refuse("mature", rows["mature"] > rows["numbers"], "mature_above_number")
    else:
        rows = complete(lengths=lengths, mature=mature, numbers=1 + 0 * series("lengths", lengths))
        rows.refuse("mature", ~np.isin(rows["mature"], (0, 1)), "mature_not_0_or_1")
    rows.positive("lengths")
    if (fish := int(rows["numbers"].sum())) < 4:
        raise InputError("too_few_staged_fish", least=4, count=fish)
    return rows.take(rows["numbers"] > 0)


def _fit(rows: Rows) -> Logistic:
    """Where one length parts the immature fish from the mature, the likelihood has no maximum."""
    lengths, immature = rows["lengths"], rows["numbers"] - rows["mature"]
    grown, young = lengths[rows["mature"] > 0], lengths[immature > 0]
    if not young.size:
        raise NoAnswerError("all_fish_mature", length=Quantity(grown.min(), "length"))
    if not grown.size:
        raise NoAnswerError("no_fish_mature", length=Quantity(young.max(), "length"))
    if grown.max() <= young.min():
        raise NoAnswerError("maturity_falls")
    if young.max() <= grown.min():
        low, high, length = (Quantity(x, "length") for x in (young.max(), grown.min(), (young.max() + grown.min()) / 2))
        raise NoAnswerError("maturity_jumps", low=low, high=high, length=length)
    if not (curve := likeliest(lengths, rows["mature"], immature)):
        raise NoAnswerError("no_maturity_curve")
    if not curve.slope * np.ptp(lengths) > 1e-9:
        raise NoAnswerError("maturity_falls")
    return curve


def _quoted(curve: Logistic | None) -> dict[str, Quantity]:
    return {name: Quantity(curve.length_at(p)[0] if curve else np.nan, "length") for name, p in _SHARES.items()}


def _odd_rows(rows: Rows) -> Iterator[Suspect]:
    """The longest row with an immature fish and the shortest with a mature one, against the curve of the others."""
    lengths, mature, immature = rows["lengths"], rows["mature"], rows["numbers"] - rows["mature"]
    for index in sorted({int(np.argmax(lengths * (immature > 0))), int(np.argmax((mature > 0) / lengths))}):
        try:
            others = _fit(rows.take(np.arange(len(rows)) != index))
        except (NoAnswerError, np.linalg.LinAlgError):
            continue
        # The other fish fix the curve's tails poorly, so the row is judged by the least steep curve that they allow.
        flatter = max(0, 1 - 2 * others.covariance[1, 1] ** 0.5 / others.slope)
        curve = others._replace(intercept=others.intercept * flatter, slope=others.slope * flatter)
        facts = {"length": Quantity(lengths[index], "length"), "mature": mature[index], "fish": rows["numbers"][index]}
        yield Suspect(
            told("row_of_maturity", rows.at("mature", index), **facts),
            told("fix_length_and_maturity"),
            special.chdtrc(1, curve.deviances(lengths, mature, immature)[index]),
            {name: length.value for name, length in _quoted(others).items()},
        )


def _note_doubts(rows: Rows, curve: Logistic) -> None:
    lengths, mature, immature = rows["lengths"], rows["mature"], rows["numbers"] - rows["mature"]
    L50, se = curve.length_at(0.5)
    fewest, state = min((mature.sum(), "mature"), (immature.sum(), "immature"))
    if not lengths.min() <= L50 <= lengths.max():
        doubt("maturity_beyond_lengths", length=Quantity(L50, "length"))
    elif fewest < _FEWEST:
        doubt("maturity_few_of_a_kind", count=int(fewest), state=state)
    elif se > 0.2 * L50:
        doubt("maturity_poorly_known")
    # The deviance of single fish says nothing of the fit.
    in_classes = len(rows) > 2 and np.median(rows["numbers"]) >= _FEWEST
    if in_classes and special.chdtrc(len(rows) - 2, curve.deviances(lengths, mature, immature).sum()) < 0.001:
        doubt("maturity_counts_scatter")
