"""Treatments compared on one value for each pond."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import quietly
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt
from fishxl.core.notices import Notice, Place
from fishxl.core.ponds.comparison import Comparison
from fishxl.core.series import coded, filled, given
from fishxl.core.statistics import critical, tail
from fishxl.core.trials.anova import Anova
from fishxl.core.trials.cautions import note_cautions
from fishxl.core.trials.letters import letters
from fishxl.core.trials.studentized import tukey_critical

MEANS = "treatment", "n", "mean", "se", "lower", "upper", "letters"
_MANY_PONDS = 30


@quietly
def treatment_means(
    treatments: ArrayLike, values: ArrayLike, blocks: ArrayLike | None = None, confidence: float = 0.95
) -> pd.DataFrame:
    """Each treatment's mean over its ponds. Treatments that share a letter cannot be told apart by Tukey's method.

    The standard error is that of the treatment's own ponds. With blocks it is the model's, and the means are those
    of an average block. What the ponds are too few for is NaN.
    """
    anova, names = _read(treatments, values, blocks, confidence)
    return pd.DataFrame(mean_rows(anova, names, confidence), columns=MEANS)


@quietly
def compare_treatments(
    treatments: ArrayLike, values: ArrayLike, blocks: ArrayLike | None = None, confidence: float = 0.95
) -> Comparison:
    """The analysis of variance's F and p, and each pair's difference by Tukey's method.

    The intervals hold for all the pairs together. A pair's statistic is its difference over its standard error.
    """
    anova, _ = _read(treatments, values, blocks, confidence)
    if anova.obstacle:
        raise NoAnswerError(anova.obstacle, treatment=anova.names[0])
    first, second, difference, se, p = anova.pairs
    reach = tukey_critical(significance(confidence), anova.k, anova.df) * se
    pairs = {
        "first": [anova.names[i] for i in first],
        "second": [anova.names[i] for i in second],
        "difference": difference,
        "se": se,
        "lower": difference - reach,
        "upper": difference + reach,
        "statistic": difference / se,
        "p": p,
    }
    return Comparison(anova.statistic, anova.p, pd.DataFrame(pairs))


def significance(confidence: float) -> float:
    """The p below which a difference counts as shown."""
    alpha = round(2 * tail(confidence), 15)
    if not 0.0001 <= alpha <= 0.5:
        raise DomainError("trial_not_a_chance", at=Place("confidence"), value=confidence)
    return alpha


def mean_rows(anova: Anova, names: Sequence[Any], confidence: float) -> list[tuple[Any, ...]]:
    """A row of ``MEANS`` for each of ``names``, also for one that has no pond in the analysis."""
    means, (se, df) = anova.means, anova.errors
    reach = critical(confidence, df) * se
    marks = [""] * anova.k if anova.obstacle else letters(means, anova.differ >= significance(confidence))
    rows = {
        row[0]: row for row in zip(anova.names, anova.n, means, se, means - reach, means + reach, marks, strict=True)
    }
    return [rows.get(label, (label, 0, *[np.nan] * 4, "")) for label in names]


def _read(
    treatments: ArrayLike, values: ArrayLike, blocks: ArrayLike | None, confidence: float
) -> tuple[Anova, list[Any]]:
    codes, names = coded(treatments)
    rows = filled(
        {"treatments": codes}, sparse={"values": values, "blocks": None if blocks is None else coded(blocks)[0]}
    )
    blank = np.isnan(rows["values"])
    if blank.all():
        raise InputError("trial_no_values")
    if given("blocks", rows["blocks"]) and (loose := np.isnan(rows["blocks"]) & ~blank).any():
        raise InputError("trial_blank_for_one_pond", at=rows.at("blocks", loose))
    anova = Anova.of(names, rows["treatments"], rows["blocks"], rows["values"])
    if anova.n.min() > _MANY_PONDS:
        doubt("trial_many_values", most=_MANY_PONDS)
    if blank.any():
        doubt("trial_value_blank", at=rows.at("values", blank))
    used = rows.take(~blank)
    note_cautions(anova, significance(confidence), lambda i: Notice("trial_pond_in_row", place=used.at("values", i)))
    return anova, names
