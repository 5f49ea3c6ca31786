"""The steps of an assessment from lengths that come before the advice: the catch, and growth by each method."""

import numpy as np

from fishxl.core.assessment.fit import Figures, Fit, rows_of
from fishxl.core.checks import Floats
from fishxl.core.errors import FishxlError, NoAnswerError, WaitingError, collecting, doubt
from fishxl.core.lengths import credibility
from fishxl.core.lengths.elefan import Curves, Peaks
from fishxl.core.lengths.elefan_search import best_curve
from fishxl.core.lengths.growth import cohort_growth
from fishxl.core.lengths.mixture import Form
from fishxl.core.lengths.samples import Samples, Settings
from fishxl.core.lengths.wetherall import excess_lengths, fit_wetherall
from fishxl.core.notices import Notice
from fishxl.core.statistics import Estimates

SOURCES = "cohorts", "ELEFAN"
SURFACE_SIZES = 1.45 - 0.05 * np.arange(15)  # times the longest class with fish
SURFACE_RATES = np.geomspace(0.1, 3, 16).round(2)
_ANCHORS = 24
# ELEFAN gives no errors. These are the spreads of its ln Linf and ln K about the truth in simulated surveys.
_ELEFAN_ERRORS = {"Linf": 0.15, "K": 0.45}


def described(samples: Samples, settings: Settings) -> Fit:
    """The fish that the advice rests on."""
    catch = samples.chosen
    figures: Figures = {"n": [catch.pooled.sum()], "samples": [catch.years.size], "width": [catch.width]}
    figures |= {"mean_length": [catch.mean], "whole_years": [samples.whole_years]}
    if samples.dated:
        figures |= {"first_year": [np.floor(catch.years[0])], "last_year": [np.floor(catch.years[-1])]}
    return Fit(figures)


def growth(samples: Samples, settings: Settings) -> Fit:
    """Linf and K, or K alone where Linf is published. Samples that cannot show growth are no fault: it then waits.

    Each error spans its interval, which is wider than the standard error for few samples or rival fits.
    """
    Linf = settings.number("published_asymptotic_length")
    by_elefan = settings.word("growth_from", *SOURCES) == "ELEFAN"
    pulses = settings.word("recruit_pulses", "automatic", "1", "2")
    form = Form(1, settings.switch("seasonal_growth", True), settings.switch("gear_misses_large_fish"), Linf=Linf)
    if by_elefan:
        _elefan_options(settings)
    try:
        with collecting() as found:
            _need_short_surveys(samples)
            if by_elefan:
                fit = _credible_elefan(samples, settings, Linf)
            else:
                fit = cohort_growth(samples.every, form, None if pulses == "automatic" else int(pulses))
    except FishxlError as error:
        raise WaitingError("lf_wants_growth", cause=error.notice) from None
    notices = [each for each in found if isinstance(each, Notice)]
    for notice in notices:
        doubt(notice)

    figures: Figures = {}
    for name, (estimate, _, lower, upper) in rows_of(fit, *("K",) if Linf else ("Linf", "K")).items():
        if by_elefan:
            lower, upper = estimate * np.exp(np.array([-1.96, 1.96]) * _ELEFAN_ERRORS[name])
        figures[name] = [estimate, estimate * np.log(upper / lower) / 3.92, lower, upper]
    figures["doubted"] = [by_elefan or any(notice.code in credibility.GRAVE for notice in notices)]
    if by_elefan:  # along the ridge of equal scores, K Linf² stays the same
        figures |= {"K_by_Linf": [-2]} if Linf else {"r_Linf_K": [-2 * _ELEFAN_ERRORS["Linf"] / _ELEFAN_ERRORS["K"]]}
        figures |= {name: [fit[name]] for name in ("t_anchor", "C", "ts")}
    else:
        figures |= {"K_by_Linf": [fit["K_by_Linf"]]} if Linf else {"r_Linf_K": [fit["correlation"]]}
        names = "t_anchor", "C", "ts", "second_anchor", "pulses", "signal", "dispersion"
        figures |= {name: [fit[name]] for name in names}
    return Fit(figures, {"source": "ELEFAN" if by_elefan else "length frequencies"})


def _need_short_surveys(samples: Samples) -> None:
    if samples.whole_years and samples.every.years.size > 1:
        raise NoAnswerError("lf_whole_years")


def _elefan_options(settings: Settings) -> tuple[bool, int]:
    return settings.switch("elefan_seasonal"), int(settings.word("elefan_window", "5", "3", "7", "9"))


def _credible_elefan(samples: Samples, settings: Settings, Linf: float | None) -> Estimates:
    """ELEFAN's curve, searched for only where no more than a tenth of the fish are longer than Linf."""
    every = samples.every
    if Linf:
        credibility.check_known_linf(every, Linf)
    sizes = (Linf, Linf) if Linf else (every.edges[every.reaching(1 - credibility.MOST_PAST_LINF) + 1], None)
    fit = best_curve(every, *_elefan_options(settings), sizes=sizes)
    doubt("lf_growth_by_elefan")
    return fit


def elefan(samples: Samples, settings: Settings) -> Fit:
    options = _elefan_options(settings)
    if samples.whole_years or samples.every.years.size < 2:
        raise WaitingError("lf_wants_surveys")
    fit = best_curve(samples.every, *options)
    return Fit({name: [fit[name]] for name in ("Linf", "K", "Rn")})


def surface(samples: Samples, settings: Settings) -> Floats:
    """A column of Linf, and beside it ELEFAN's score at the best time of birth for each of SURFACE_RATES."""
    if samples.whole_years or samples.every.years.size < 2:
        raise WaitingError("lf_wants_surveys")
    every = samples.every.closed()
    sizes = (every.largest - every.width / 2) * SURFACE_SIZES[:, None]
    curves = Curves(*(x.ravel() for x in np.broadcast_arrays(sizes, SURFACE_RATES, 0.0, 0.0, 0.0)))
    scores = Peaks(every, _elefan_options(settings)[1], False).best_over_anchors(curves, _ANCHORS)
    return np.hstack([sizes, scores.reshape(sizes.size, -1)])


def wetherall(samples: Samples, settings: Settings) -> Fit:
    """The points are those of its plot, and the last is where the line meets the axis."""
    catch = samples.catch.trimmed()
    first, last = (settings.number(f"wetherall_{end}_length") for end in ("first", "last"))
    fit, observed = fit_wetherall(catch, first, last), excess_lengths(catch, catch.pooled)
    x = np.append(catch.edges[:-1], fit["Linf"])
    fitted = np.where(x >= fit["first_length"] - catch.width, fit["intercept"] + fit["slope"] * x, np.nan)
    fitted[:-1][x[:-1] > fit["Linf"]] = np.nan
    return Fit(rows_of(fit, "Linf", "Z_K"), points={"x": x, "observed": np.append(observed, np.nan), "fitted": fitted})
