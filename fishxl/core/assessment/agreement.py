"""Two sources of one parameter that cannot both be right, as where a table is in another unit or of another stock."""

import math
from collections.abc import Mapping

from fishxl.core.assessment.fit import Fit
from fishxl.core.assessment.values import Value
from fishxl.core.errors import doubt
from fishxl.core.notices import Place, Quantity

# Methods differ by a third with no mistake, and large samples make any difference significant, so both must hold.
_RATIO, _ERRORS = 1.5, 3


def _conflict(one: Value, other: Value, ratio: float = _RATIO) -> bool:
    """False if either is unknown."""
    if not (one.estimate > 0 and other.estimate > 0):
        return False
    spread = math.hypot(one.se / one.estimate, other.se / other.estimate)
    return abs(math.log(one.estimate / other.estimate)) > max(math.log(ratio), _ERRORS * spread)


def total_mortality(by_age: Fit, by_length: Fit, used: Mapping[str, Value]) -> None:
    """The two tables of catches. A Z from lengths is as uncertain as K."""
    if by_age.counted or by_length.counted:
        return
    K, Z = used["K"], by_length["Z"]
    from_lengths = Value(Z, math.hypot(by_length.error("Z"), Z * K.se / K.estimate))
    if _conflict(Value(by_age["Z"], by_age.error("Z")), from_lengths):
        doubt("stock_two_z", by_age=by_age["Z"], by_length=Z)


def selection(trial: Value, implied: Value, kind: str) -> None:
    """A trial's L50, and the length at first capture that the catch at age or at length implies."""
    if _conflict(trial, implied):
        found, expected = (Quantity(value.estimate, "length") for value in (trial, implied))
        doubt("stock_two_l50", trial=found, implied=expected, kind=kind)


def natural_mortality(published: Value, predicted: Value) -> None:
    """A measured M outranks a prediction, so only one that looks like a slipped decimal point is doubted."""
    if _conflict(published, predicted, ratio=5):
        doubt("stock_two_m", Place("published_natural_mortality"), value=published.estimate, life=predicted.estimate)
