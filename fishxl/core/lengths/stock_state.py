"""The steps of an assessment from lengths that set the catch against the life history that the advice uses."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.assessment.fit import Figures, Fit, rows_of
from fishxl.core.errors import DomainError, WaitingError, attempt, collecting, doubt, restating
from fishxl.core.fishery.thompson_bell import thompson_bell
from fishxl.core.fits.maturity import fit_maturity
from fishxl.core.lengths.cohort_analysis import length_cohort_analysis
from fishxl.core.lengths.credibility import MOST_PAST_LINF
from fishxl.core.lengths.frequencies import Frequencies
from fishxl.core.lengths.indicators import indicators_of
from fishxl.core.lengths.samples import MOST_POOLED, Samples, Settings
from fishxl.core.lengths.spawning_ratio import Life, fit_spr, read_life
from fishxl.core.notices import Notice, Quantity
from fishxl.core.series import given, series

USUAL_M_K = 1.5
# Lacking a length at maturity, take the one at which an unfished cohort's weight peaks when M/K is 1.5.
USUAL_MATURITY, USUAL_SPREAD = 0.66, 1.1
EFFORTS = 0, 0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3
FEWEST_IN_A_YEAR = 100  # fish
_LIFE = "asymptotic_length", "growth_coefficient", "natural_mortality"


class Year(NamedTuple):
    """``F_M`` and ``SPR`` are each an estimate and its limits. ``notices`` say why they are NaN, or are doubtful."""

    year: int
    fish: float
    mean_length: float
    F_M: tuple[float, ...]
    SPR: tuple[float, ...]
    notices: tuple[Notice, ...]


def maturity(settings: Settings, lengths: ArrayLike | None, mature: ArrayLike | None) -> Fit:
    """The lengths at maturity that are typed, or else those of the fish. Where these give none, that is a doubt."""
    half, most = settings.number("length_at_maturity"), settings.number("length_at_95_maturity")
    if half:
        return Fit({"L50": [half], "L95": [most or USUAL_SPREAD * half]}, {"source": "published"})
    fit = None
    if mature is not None and given("mature", mature):
        fit, notices = attempt(lambda: fit_maturity(series("lengths", lengths) * settings.factor, mature))
        for notice in notices:
            doubt(notice)
    typed: Figures = {"L95": [most]} if most else {}
    return Fit(rows_of(fit, "L50", "L95") | typed, {"source": "maturity fit"}) if fit else Fit(typed)


def _life(settings: Settings) -> Life:
    """SPR needs only Linf: M/K and maturity have defaults, and each that is used is reported."""
    Linf, K, M = map(settings.number, _LIFE)
    if Linf is None:
        raise WaitingError("lf_wants_linf")
    M_K = settings.number("m_over_k") or (M / K if M and K else None)
    if M_K is None:
        doubt("lf_usual_m_k", M_K=USUAL_M_K)
    half, most = settings.number("length_at_maturity"), settings.number("length_at_95_maturity")
    if half is None:
        doubt("lf_usual_maturity", share=USUAL_MATURITY)
        half = USUAL_MATURITY * Linf
    return read_life(Linf, M_K or USUAL_M_K, half, most or USUAL_SPREAD * half, settings.from_zero("spr_lag"))


def spawning(samples: Samples, settings: Settings) -> Fit:
    """LB-SPR. The points are the catch, as shares of its largest class."""
    life, catch = _life(settings), samples.catch
    _need_room_below(life.Linf, catch)
    fit = fit_spr(catch, life)
    figures = rows_of(fit, "SPR", "F_M", "SL50", "SL95")
    figures |= {name: [x] for name, x in fit.statistics.items() if name.startswith("SPR_")}
    figures |= {"L50": [life.L50], "L95": [life.L95], "M_K": [life.M_K]}
    return Fit(figures, points={"x": catch.midlengths, "observed": catch.pooled / catch.pooled.max()})


def _need_room_below(Linf: float, catch: Frequencies) -> None:
    if (share := catch.share_above(Linf)) > MOST_PAST_LINF:
        doubt("lf_indicators_low_linf", share=share, Linf=Quantity(Linf, "length"))


def indicators(samples: Samples, settings: Settings) -> Fit:
    with collecting():  # SPR reports the defaults
        life = _life(settings)
    found = indicators_of(samples.catch, life.Linf, life.L50, life.M_K, settings.number("indicator_length_at_capture"))
    figures: Figures = {name: [found[name]] for name in (*found.table["indicator"], "Lc", "Lmean", "Lopt")}
    return Fit(figures)


def years(samples: Samples, settings: Settings) -> list[Year]:
    """LB-SPR of each calendar year by itself, whichever years the advice uses."""
    if not samples.dated:
        return []
    life, found = attempt(lambda: _life(settings))
    every, rows = samples.every.merged(MOST_POOLED), []
    with collecting():
        measured = every.measured().counts.sum(axis=1)
    for year in np.unique(np.floor(every.years)):
        within = np.floor(every.years) == year
        catch, fit, notices = every.of(within), None, found
        if (fish := measured[within].sum()) < FEWEST_IN_A_YEAR:
            notices = (Notice("lf_few_fish_in_year", facts={"fish": fish, "least": FEWEST_IN_A_YEAR}),)
        elif life:
            fit, notices = attempt(lambda catch=catch: fit_spr(catch, life, sensitivity=False))  # type: ignore[misc]
            notices = tuple(notice for notice in notices if notice.code not in ("lf_raised", "lf_percentages"))
        figures = rows_of(fit, "F_M", "SPR").values() if fit else [[np.nan] * 4] * 2
        F_M, SPR = ((estimate, lower, upper) for estimate, _, lower, upper in figures)
        rows.append(Year(int(year), catch.pooled.sum(), catch.mean, F_M, SPR, notices))
    return rows


def cohorts(samples: Samples, settings: Settings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Cohort analysis, raised to any annual catch; and its forecast for EFFORTS, as shares of today's."""
    Linf, K, M = map(settings.number, _LIFE)
    if not (Linf and K and M):
        raise WaitingError("lf_wants_life")
    catch, last = samples.catch, settings.number("terminal_exploitation") or 0.5
    start, b = settings.number("plus_group_length") or 0.9 * Linf, settings.number("weight_exponent") or 3
    caught = catch.pooled * (settings.number("annual_catch") or catch.pooled.sum()) / catch.pooled.sum()
    with restating(lambda notice: None if notice.code in ("lf_heap", "lf_missing_class") else notice):
        table = length_cohort_analysis(catch.labels, caught, Linf, K, M, last, None, b, "exact", start)
    forecast = thompson_bell(EFFORTS, table["F"], M, table["weight"], table["duration"], None, 1, "plus")
    today = forecast.iloc[EFFORTS.index(1)]
    if not today["yield"] > 0:
        raise DomainError("lf_no_classes_below_linf", Linf=Quantity(Linf, "length"))
    return table, (forecast / today).drop(columns="value")
