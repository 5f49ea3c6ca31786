"""Whether sexes, sites or years can be assessed together."""

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.fish import measured
from fishxl.core.assessment.fit import Figures, Fit
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.errors import WaitingError, attempt, doubt
from fishxl.core.fits.comparison import compare_growth, compare_length_weight
from fishxl.core.series import coded

GROUPS_LISTED = 6
SIGNIFICANT = 0.05
# Many fish make any difference significant. Two curves this far from the common one can be a tenth apart in Linf.
_MATTERS = 0.03
_NO_GROUP = "", "?", "-", "na", "n/a", "u", "unk", "unknown", "unsexed", "undetermined", "indeterminate"


def compared(inputs: Inputs, groups: ArrayLike, ages: ArrayLike, lengths: ArrayLike, weights: ArrayLike) -> Fit:
    """The first few groups' parameters, and the tests. It warns only of growth, which decides the advice."""
    named = [None if str(x).strip().casefold() in _NO_GROUP else x for x in np.ravel(np.asarray(groups, dtype=object))]
    groups = np.array(named, dtype=object)
    labels = coded(groups)[1]
    if len(labels) < 2:
        raise WaitingError("stock_wants_groups")
    ages, lengths = measured(inputs, "age", ages), measured(inputs, "length", lengths)
    # A fault in the fish is the growth or weight step's to report.
    growth = attempt(lambda: compare_growth(groups, ages, lengths))[0]
    weight = attempt(lambda: compare_length_weight(groups, lengths, measured(inputs, "weight", weights)))[0]

    figures: Figures = {}
    listed = {}
    for n, label in enumerate(labels[:GROUPS_LISTED], 1):
        listed[f"group_{n}"] = f"{label:.15g}" if isinstance(label, float) else str(label)
        for comparison, names in (growth, ("Linf", "K")), (weight, ("b",)):
            for row in comparison.table.iloc[1:].to_dict("records") if comparison else ():
                if row["group"] == label:
                    figures |= {f"{name}_{n}": [row[name], row[f"{name}_se"]] for name in names}
    tests = {name: test for name, test in (("growth", growth), ("weight", weight)) if test}
    figures |= {f"p_{name}": [test.p] for name, test in tests.items()}
    figures |= {f"gap_{name}": [test.table["difference"].iloc[0]] for name, test in tests.items()}
    fit = Fit(figures, listed)
    if growth and differs(fit, "growth"):
        gaps = growth.table["difference"].to_numpy(float)[1:]
        doubt("stock_groups_differ", group=growth.table["group"].iloc[1 + int(np.nanargmax(gaps))], gap=np.nanmax(gaps))
    return fit


def differs(groups: Fit, curve: str) -> bool:
    """Whether the groups' "growth" or "weight" differs both significantly and by enough to matter."""
    return groups[f"p_{curve}"] < SIGNIFICANT and groups[f"gap_{curve}"] > _MATTERS
