"""What the length methods say together, and how they were used, in words."""

from fishxl.core.checks import non_negative, positive, single
from fishxl.core.errors import DomainError
from fishxl.core.notices import Place
from fishxl.words.phrases import joined

TARGET, LIMIT = 0.4, 0.2  # the usual references for SPR
_LIKELY = 2 / 3


def length_reading(
    SPR: float | None = None,
    SPR_low: float | None = None,
    SPR_high: float | None = None,
    Lmean_LFeM: float | None = None,
    chance_above_f_01: float | None = None,
    F: float | None = None,
) -> str:
    """Sentences on SPR, and on whether the methods that have an answer agree that fishing is too heavy."""
    sentences, heavy, undecided = [], {}, False
    if chance_above_f_01 is not None:
        chance = _share("chance_above_f_01", chance_above_f_01)
        if not (undecided := 1 - _LIKELY < chance < _LIKELY):
            heavy["yield per recruit"] = chance > 0.5
    if SPR is not None:
        ratio = _share("SPR", SPR)
        heavy["SPR"] = ratio < TARGET
        others = [_share(name, x) for name, x in (("SPR_low", SPR_low), ("SPR_high", SPR_high)) if x is not None]
        span = f" ({min(ratio, *others):.0%} to {max(ratio, *others):.0%} if Linf is 10% off)" if others else ""
        places = int(round(ratio, 2) in (LIMIT, TARGET))
        sentences.append(f"The spawning potential ratio, SPR, is {ratio:.{places}%}{span}: {_standing(ratio)}.")
    if Lmean_LFeM is not None:
        heavy["the mean length"] = single("Lmean_LFeM", positive("Lmean_LFeM", Lmean_LFeM)) < 1
    if F is not None and single("F", non_negative("F", F)) == 0:
        return " ".join([*sentences, "Every method here rests on the same M, so check it before trusting any."])
    return " ".join([*sentences, *_agreement(heavy, "The other methods" if undecided else "The methods")])


def _share(name: str, value: float) -> float:
    if (x := single(name, non_negative(name, value))) > 1 + 1e-9:
        raise DomainError("lf_not_a_share", at=Place(name), value=x)
    return x


def _standing(ratio: float) -> str:
    if ratio < LIMIT:
        return f"below the usual limit of {LIMIT:.0%}"
    return f"{'below' if ratio < TARGET else 'above'} the usual target of {TARGET:.0%}"


def _agreement(heavy: dict[str, bool], methods: str) -> list[str]:
    if len(heavy) < 2:
        return []
    yes, no = ([name for name in heavy if heavy[name] == side] for side in (True, False))
    if yes and no:
        return [f"{methods} disagree: fishing is too heavy by {joined(yes)}, but not by {joined(no)}."]
    return [f"{methods} agree: by {joined(yes or no)}, fishing is {'' if yes else 'not '}too heavy."]
