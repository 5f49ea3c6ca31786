"""Parameters that no fish has. A published one is blamed on its input, and one from the data never is."""

from collections.abc import Mapping

from fishxl.core.assessment.fish import is_fishlike
from fishxl.core.assessment.fit import Fit
from fishxl.core.assessment.inputs import PARAMETERS, Inputs
from fishxl.core.assessment.values import PUBLISHED, WIDEST, Value
from fishxl.core.errors import DomainError, WaitingError, doubt
from fishxl.core.fishery.risk import NORMAL
from fishxl.core.notices import Notice, Place, Quantity

Used = Mapping[str, Value]

# From the smallest gobies and minnows, of about a milligram, to the whale shark.
_LIGHTEST, _HEAVIEST = 1e-3, 5e7
_SLOWEST, _FASTEST = 0.01, 10
_MOST_DEATHS = 20  # a year
_FARTHEST = 3  # Linf over the longest fish


def _typed(used: Used, *symbols: str) -> Place | None:
    """The input of the first of these that is published."""
    return next((Place(PARAMETERS[s].published) for s in symbols if used[s].source == PUBLISHED), None)


def _unusual(used: Used, what: str, value: float, low: float, high: float, *symbols: str) -> Notice | None:
    """A notice if a figure lies outside what fish have. It comes from ``symbols``, or is itself a parameter."""
    if not (value < low or value > high):
        return None
    typed, facts = _typed(used, *(symbols or [what])), {"what": what, "value": value, "low": low, "high": high}
    return Notice("stock_unusual_typed" if typed else "stock_unusual_fitted", place=typed, facts=facts)


def _refuse(notice: Notice | None) -> None:
    """What was typed is an error. What the data gave waits for better data."""
    if notice:
        raise (DomainError if notice.place else WaitingError)(notice)


def credible_growth(used: Used, fit: Fit) -> None:
    """Refuse a curve that no fish could have, or that the data do not hold in place."""
    _refuse(_unusual(used, "K", used["K"].estimate, _SLOWEST, _FASTEST))
    for symbol in "Linf", "K":
        if not _typed(used, symbol) and used[symbol].se > used[symbol].estimate:
            raise WaitingError("stock_growth_not_known", what=symbol)
    if not _typed(used, "Linf") and used["Linf"].estimate > _FARTHEST * fit["longest"]:
        Linf, longest = (Quantity(x, "length") for x in (used["Linf"].estimate, fit["longest"]))
        raise WaitingError("stock_linf_far_above_fish", Linf=Linf, longest=longest)


def credible_z(used: Used, curve: Fit) -> None:
    _refuse(_unusual(used, "Z", used["Z"].estimate, 0, _MOST_DEATHS))
    if not _typed(used, "Z") and (share := curve["share_above_linf"]) > 0.1:
        raise WaitingError("stock_catch_above_linf", share=share, Linf=used["Linf"].estimate)


def credible_m(used: Used) -> None:
    M, K = used["M"], used["K"]
    if (notice := _unusual(used, "M/K", M.estimate / K.estimate, 0.1, 15, "M", "K")) and not notice.place:
        raise WaitingError("stock_m_misfits_growth", M=M.estimate, K=K.estimate)
    _refuse(notice)


def growth(inputs: Inputs, used: Used, oldest: float) -> None:
    """Weights that suit the lengths vouch for their unit, and a longevity for that of the ages."""
    Linf, K, t0, Winf = (used[symbol].estimate for symbol in ("Linf", "K", "t0", "Winf"))
    # K·Linf² is Pauly and Munro's (1984) index of growth, which few fish take past 10,000 cm² a year.
    giant = (Linf > 300 or K * Linf**2 > 10_000) and not is_fishlike(Linf, Winf)
    if giant or Linf < 2:
        typed, size = _typed(used, "Linf"), "giant" if giant else "tiny"
        doubt(f"stock_{size}_{'typed' if typed else 'fitted'}", typed, Linf=Linf, unit=inputs.unit("length"))
    if (typed := _typed(used, "t0")) and (K * t0 > 0.5 or K * t0 < -2):
        doubt("stock_t0_typed", typed, value=t0)
    elif K * t0 < -2:
        doubt("stock_t0_fitted", value=t0)
    if oldest > 70 and inputs.number("longevity") is None and not inputs.has("M"):
        doubt("stock_very_old_fish", oldest=oldest)


def weight(used: Used) -> None:
    Linf, Winf = used["Linf"].estimate, used["Winf"].estimate
    typed = _typed(used, "Winf", "a", "Linf")
    if Winf < _LIGHTEST or Winf > _HEAVIEST:
        raise DomainError("stock_impossible_winf_typed" if typed else "stock_impossible_winf", at=typed, Winf=Winf)
    if _typed(used, "b") and (notice := _unusual(used, "b", used["b"].estimate, 2, 4)):  # a fit doubts its own
        doubt(notice)
    if typed and used["Linf"].known and used["Winf"].known and not is_fishlike(Linf, Winf):
        doubt("stock_winf_unlike_fish", typed, Linf=Linf, Winf=Winf)


def selection(used: Used, oldest: float) -> None:
    Lc, Linf, tc, M = (used[symbol].estimate for symbol in ("Lc", "Linf", "tc", "M"))
    if typed := _typed(used, "tc"):
        if tc > oldest or Lc > 0.97 * Linf or M * tc > 12:
            doubt("stock_tc_typed", typed, value=tc)
        return
    typed = _typed(used, "Lc", "Linf")
    facts = {"Lc": Lc, "Linf": Linf} if typed else {"Lc": Quantity(Lc, "length"), "Linf": Quantity(Linf, "length")}
    if Lc >= Linf:
        raise DomainError("stock_lc_above_linf_typed" if typed else "stock_lc_above_linf", at=typed, **facts)
    if Lc < 0.05 * Linf and used["Lc"].se >= 0:  # one worked out from tc has no error of its own
        doubt("stock_small_lc_typed" if typed else "stock_small_lc", typed, share=Lc / Linf, **facts)
    elif M * tc > 12:
        doubt("stock_late_tc", value=tc)


def ages(used: Used, first: float, last: float | None, oldest: float) -> None:
    """The age at recruitment and the last age, which must lie either side of tc."""
    tc = used["tc"].estimate
    if tc < first:
        raise DomainError("stock_recruited_late", at=Place("age_at_recruitment"), value=first, tc=tc)
    if last and last <= tc:
        raise DomainError("stock_last_age_before_tc", at=Place("last_age"), value=last, tc=tc)
    if last and oldest > 1.5 * last:
        doubt("stock_last_age_too_low", Place("last_age"), value=last, oldest=oldest)


def errors(used: Used) -> None:
    _refuse(_unusual(used, "F", used["F"].estimate, 0, _MOST_DEATHS))
    for symbol, value in used.items():
        if value.source == PUBLISHED and symbol not in (*NORMAL, "a") and value.se > value.estimate > 0:
            at = Place(f"{PARAMETERS[symbol].published}_se")
            if value.se > WIDEST * value.estimate:
                raise DomainError("stock_large_se", at=at, symbol=symbol)
            doubt("stock_large_se", at, symbol=symbol)
