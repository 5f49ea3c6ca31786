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
from fishxl.core.trials.anova import Anova, Design, Groups
from fishxl.core.trials.cautions import note_cautions
from fishxl.core.trials.letters import letters

MEANS = "treatment", "n", "mean", "se", "lower", "upper", "letters"
EFFECTS = "effect", "df", "df_error", "F", "p"
_MANY_PONDS = 30


@quietly
def treatment_means(
    treatments: ArrayLike,
    values: ArrayLike,
    blocks: ArrayLike | None = None,
    confidence: float = 0.95,
    second: ArrayLike | None = None,
    covariate: ArrayLike | None = None,
) -> pd.DataFrame:
    """Each treatment's mean over its ponds. Treatments that share a letter do not differ by Tukey's method.

    The standard error is that of the treatment's own ponds. With blocks, a second factor or a covariate it is the
    model's, and the means are marginal: over the blocks and the second factor's levels, at the covariate's mean.
    What the ponds are too few for is NaN.
    """
    anova, names = _read(treatments, values, second, blocks, covariate, confidence)
    return pd.DataFrame(mean_rows(anova.treatments, names, confidence), columns=MEANS)


@quietly
def compare_treatments(
    treatments: ArrayLike,
    values: ArrayLike,
    blocks: ArrayLike | None = None,
    confidence: float = 0.95,
    second: ArrayLike | None = None,
    covariate: ArrayLike | None = None,
) -> Comparison:
    """The treatments' F and p, and the difference between each pair of ``treatment_means`` by Tukey's method.

    The intervals hold for all the pairs together. A pair's statistic is its difference over its standard error.
    """
    anova, _ = _read(treatments, values, second, blocks, covariate, confidence)
    if anova.obstacle:
        raise NoAnswerError(anova.why_no_test)
    if anova.empty_cells:
        raise NoAnswerError("trial_empty_cells", cells=anova.empty_cells)
    effect = anova.effects["treatment"]
    return Comparison(effect.F, effect.p, pd.DataFrame(pair_columns(anova.treatments, significance(confidence))))


@quietly
def trial_effects(
    treatments: ArrayLike,
    values: ArrayLike,
    second: ArrayLike | None = None,
    blocks: ArrayLike | None = None,
    covariate: ArrayLike | None = None,
) -> pd.DataFrame:
    """The F test of each of treatment, second, interaction, block and covariate that the trial has.

    The sums of squares are of type II: each effect is tested after all the others that do not contain it.
    """
    anova, _ = _read(treatments, values, second, blocks, covariate, 0.95)
    if anova.obstacle:
        raise NoAnswerError(anova.why_no_test)
    return pd.DataFrame([(key, *effect) for key, effect in anova.effects.items() if key != "cells"], columns=EFFECTS)


def pair_columns(groups: Groups, alpha: float) -> dict[str, Any]:
    (first, second, difference, se), reach = groups.pairs, groups.reach(alpha)
    return {
        "first": [groups.names[i] for i in first],
        "second": [groups.names[i] for i in second],
        "difference": difference,
        "se": se,
        "lower": difference - reach,
        "upper": difference + reach,
        "statistic": difference / se,
        "p": groups.pair_p,
    }


def lettered(groups: Groups, alpha: float) -> list[str]:
    """Blanks where the groups cannot be compared."""
    return (
        letters(groups.means, ~groups.differ(alpha))
        if groups.complete and not groups.anova.obstacle
        else [""] * groups.k
    )


def significance(confidence: float) -> float:
    """The p below which a difference counts as shown."""
    alpha = round(2 * tail(confidence), 15)
    if not 0.0001 <= alpha <= 0.5:
        raise DomainError("trial_not_a_chance", at=Place("confidence"), value=confidence)
    return alpha


def mean_rows(groups: Groups, names: Sequence[Any], confidence: float) -> list[tuple[Any, ...]]:
    """A row of ``MEANS`` for each of ``names``, also for one that has no pond in the analysis."""
    means, (se, df), marks = groups.means, groups.errors, lettered(groups, significance(confidence))
    reach = critical(confidence, df) * se
    rows = {
        row[0]: row for row in zip(groups.names, groups.n, means, se, means - reach, means + reach, marks, strict=True)
    }
    return [rows.get(label, (label, 0, *[np.nan] * 4, "")) for label in names]


def _read(
    treatments: ArrayLike,
    values: ArrayLike,
    second: ArrayLike | None,
    blocks: ArrayLike | None,
    covariate: ArrayLike | None,
    confidence: float,
) -> tuple[Anova, list[Any]]:
    (codes, names), (seconds, second_names) = coded(treatments), coded(np.nan if second is None else second)
    others = {"second": seconds, "blocks": None if blocks is None else coded(blocks)[0], "covariate": covariate}
    rows = filled({"treatments": codes}, sparse={"values": values, **others})
    blank = np.isnan(rows["values"])
    if blank.all():
        raise InputError("trial_no_values")
    known = {key: rows[key] for key in others if given(key, rows[key])}
    for key, column in known.items():
        if (loose := np.isnan(column) & ~blank).any():
            raise InputError("trial_blank_for_one_pond", at=rows.at(key, loose))
    design = Design(
        names, rows["treatments"], rows["blocks"], second_names, known.get("second"), known.get("covariate")
    )
    anova, used, alpha = Anova(design, rows["values"]), rows.take(~blank), significance(confidence)
    if anova.cells.n.min() > _MANY_PONDS:
        doubt("trial_many_values", most=_MANY_PONDS)
    if blank.any():
        doubt("trial_value_blank", at=rows.at("values", blank))
    if anova.interacts(alpha):
        doubt("trial_interaction", p=anova.p("interaction"))
    note_cautions(
        anova, "treatment", anova.treatments, alpha, lambda i: Notice("trial_pond_in_row", place=used.at("values", i))
    )
    return anova, names
