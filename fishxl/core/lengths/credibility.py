"""Whether a curve that fits the lengths is growth that a fish could have, and that the length groups support."""

from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats
from fishxl.core.errors import DomainError, NoAnswerError, doubt
from fishxl.core.lengths.frequencies import Frequencies
from fishxl.core.lengths.mixture import BY_BIRTH, COSINE, LINF, SINE, K, Z
from fishxl.core.lengths.mixture_search import Summit
from fishxl.core.lengths.scatter import LEAST_SIGNAL
from fishxl.core.notices import Quantity

MOST_PAST_LINF = 0.1  # the share of the fish
# After any of these doubts K may be twofold off, so no verdict may rest on it.
GRAVE = "lf_faint_groups", "lf_rough_fit", "lf_k_vague", "lf_long_season", "lf_distant_rival"
_ALL_YEAR = 0.28  # the standard deviation, in years, of birthdays that are spread evenly
_STEEPEST = 4.5  # past this Z/K, simulated surveys gave a Linf that was 10% to 35% too low
_CLEAR_SIGNAL, _FAINT_SIGNAL = 2.5, 2
_MOST_SCATTER, _GEARS_SUFFICE, _ROUGH_SCATTER = 2, 2.5, 4
_FEW_GROW_FASTER = 3  # a higher K is believed only where clear groups follow it closely
_VAGUE, _UNKNOWN = 2, 4  # factors from K to the ends of its interval


class Evidence(NamedTuple):
    """``rivals`` holds the Linf and K of each fit that cannot be ruled out, the best first.

    ``reach`` is the factor from each to its 95% limits. ``signal`` is how much less the counts scatter about the
    cohorts than about any stock that stands still while the gear changes, and ``plain_signal`` the same for one gear.
    """

    samples: Frequencies
    best: Summit
    rivals: Floats
    reach: Floats
    signal: float
    plain_signal: float


def check_known_linf(samples: Frequencies, Linf: float) -> None:
    size = Quantity(Linf, "length")
    if (share := samples.share_above(Linf)) > MOST_PAST_LINF:
        raise DomainError("lf_many_past_known_linf", share=share, Linf=size)
    if samples.largest < 0.2 * Linf:
        raise DomainError("lf_fish_far_below_linf", largest=Quantity(samples.largest, "length"), Linf=size)


def is_steep(fit: Summit) -> bool:
    return bool(fit.theta[Z] - fit.theta[K] > np.log(_STEEPEST))


def judge(found: Evidence) -> None:
    """Refuse the curve, or report what is doubtful in it."""
    theta, form, dispersion = found.best.theta, found.best.model.form, found.best.scatter
    Linf, rate = found.rivals[0]
    # Good and bad years make a faint signal even where fish are born all year, but K is then far too low.
    all_year = form.pulses * np.exp(theta[BY_BIRTH] - theta[K] - theta[LINF]) > _ALL_YEAR
    clear = found.signal >= _CLEAR_SIGNAL
    if found.plain_signal < LEAST_SIGNAL:
        raise NoAnswerError("lf_no_signal")
    # A gear that also leaves much scatter is no explanation, unless it leaves clearly less than growth does.
    if found.signal < (LEAST_SIGNAL if found.signal * dispersion <= _GEARS_SUFFICE else 1 / LEAST_SIGNAL):
        raise NoAnswerError("lf_only_gears")
    if all_year and not clear:
        raise NoAnswerError("lf_no_season")
    if (share := found.samples.share_above(Linf)) > MOST_PAST_LINF:
        raise NoAnswerError("lf_many_past_linf", share=share)
    if rate > 1.2 * found.best.model.survey.fastest:
        raise NoAnswerError("lf_too_fast_for_dates")
    if rate > _FEW_GROW_FASTER and not (clear and dispersion <= _ROUGH_SCATTER):
        raise NoAnswerError("lf_too_fast", K=rate)
    apart = abs(np.log(found.rivals / found.rivals[0]))
    if found.reach[1] > _UNKNOWN or (found.signal < _FAINT_SIGNAL and apart[:, 1].max() > np.log(_VAGUE)):
        raise NoAnswerError("lf_k_unknown")

    if dispersion > _ROUGH_SCATTER:
        doubt("lf_rough_fit")
    elif found.signal < _FAINT_SIGNAL:
        doubt("lf_faint_groups")
    elif form.uneven or dispersion > _MOST_SCATTER or not clear:
        doubt("lf_uneven_trips")
    if all_year:
        doubt("lf_long_season")
    if (far := (apart > np.clip(np.log(found.reach), 0.05, 0.2)).any(axis=1)).any():
        other = np.argmax(far * (1 + apart[:, 1]))
        code = "lf_distant_rival" if apart[other, 1] > np.log(1.5) else "lf_rival"
        doubt(code, Linf=Quantity(found.rivals[other, 0], "length"), K=found.rivals[other, 1])
    if found.reach[1] > _VAGUE:
        doubt("lf_k_vague", K=rate)
    if (C := np.hypot(theta[SINE], theta[COSINE])) > 1:
        doubt("lf_shrinking", C=C)
    if not form.Linf:
        if Linf > 1.25 * (largest := found.samples.largest):
            doubt("lf_linf_far_above_fish", Linf=Quantity(Linf, "length"), largest=Quantity(largest, "length"))
        if is_steep(found.best):
            doubt("lf_steep")
