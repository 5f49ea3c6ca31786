"""What today's F means, in words."""

from fishxl.core.checks import non_negative, positive, single
from fishxl.core.errors import DomainError
from fishxl.core.notices import Place

# The chance that a verdict needs on its side, to be given as probable and to be given outright.
_LIKELY, _SURE = 2 / 3, 0.8
_NO_FMAX = "There is no Fmax: fishing starts after a cohort's weight has peaked, so yield rises with F for ever."


def read_advice(
    F: float,
    f_01: float,
    f_max: float | None = None,
    f_01_lower: float | None = None,
    f_01_upper: float | None = None,
    chance_above_f_01: float | None = None,
    chance_above_f_max: float | None = None,
) -> str:
    """Sentences on where F stands against F0.1 and Fmax and, given F0.1's interval, on how sure that is.

    A verdict is given outright only if it has a chance of 80% or more, and as probable from two in three.
    """
    F, f_01 = single("F", non_negative("F", F)), single("f_01", positive("f_01", f_01))
    f_max = None if f_max is None else single("f_max", positive("f_max", f_max))
    limits = None
    if f_01_lower is not None and f_01_upper is not None:
        limits = (
            single("f_01_lower", positive("f_01_lower", f_01_lower)),
            single("f_01_upper", positive("f_01_upper", f_01_upper)),
        )
    above_f_01 = _chance("chance_above_f_01", chance_above_f_01) if limits else None
    above_f_max = _chance("chance_above_f_max", chance_above_f_max) if limits else None
    sentences = [f"Today's F is {rate(F)} and F0.1 is {rate(f_01)}.", _verdict(F, f_01, f_max, above_f_01, above_f_max)]
    sentences += [_NO_FMAX] if f_max is None else []
    sentences += [interval(*limits)] if limits else []
    sentences += [] if above_f_01 is None else [f"The chance that today's F is above it is {percent(above_f_01)}."]
    return " ".join(sentences)


def rate(x: float, more: int = 0) -> str:
    """Two decimals, or three for a rate below 0.1."""
    return f"{x:.{2 + more + (0 < x < 0.0995)}f}" if x else "0"


def interval(lower: float, upper: float) -> str:
    for more in 0, 1:
        if rate(lower, more) != rate(upper, more):
            return f"F0.1 lies between {rate(lower, more)} and {rate(upper, more)} (95% interval)."
    return "F0.1 has no interval, since what it depends on is given with little or no error."


def percent(chance: float) -> str:
    return "over 99%" if chance > 0.99 else "under 1%" if chance < 0.01 else f"{100 * chance + 1e-9:.0f}%"


def _chance(name: str, value: float | None) -> float | None:
    chance = None if value is None else single(name, non_negative(name, value))
    if chance and chance > 1:
        raise DomainError("stock_not_a_chance", at=Place(name), value=chance)
    return chance


def _verdict(F: float, f_01: float, f_max: float | None, above_f_01: float | None, above_f_max: float | None) -> str:
    if abs(F / f_01 - 1) < 0.005:
        return "Fishing is at F0.1."
    agrees = 1 if above_f_01 is None else above_f_01 if f_01 < F else 1 - above_f_01
    if agrees < _LIKELY:
        return "The data cannot tell which of the two is truly higher."
    if agrees < _SURE:
        return f"Fishing is probably {'above' if f_01 < F else 'below'} F0.1, but the data leave room for doubt."
    if f_01 > F:
        return "Fishing is below F0.1, so more effort would still raise the yield per recruit."
    cut = f"Reaching F0.1 takes {1 - f_01 / F:.0%} less effort."
    if f_max is None or f_max >= F:
        return f"Fishing is above F0.1, where more effort adds little. {cut}"
    if above_f_max is not None and above_f_max < _SURE:
        return f"Fishing is above F0.1, where more effort adds little, and may be beyond Fmax ({rate(f_max)}). {cut}"
    return f"Fishing is beyond Fmax ({rate(f_max)}), so less effort would catch more. This is growth overfishing."
