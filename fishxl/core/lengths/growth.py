"""Growth from the cohorts that move through length samples, with intervals."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, positive, quietly, single, whole
from fishxl.core.errors import InputError, NoAnswerError, doubt
from fishxl.core.lengths import credibility
from fishxl.core.lengths.elefan import season
from fishxl.core.lengths.frequencies import Frequencies, need_time_to_grow, read_samples
from fishxl.core.lengths.mixture import ANCHOR, COSINE, DELAY, LINF, SECOND, SINE, Form, K, Survey
from fishxl.core.lengths.mixture_search import Search, Summit
from fishxl.core.lengths.scatter import LEAST_SIGNAL, scatter_about_gears
from fishxl.core.lengths.switches import switch
from fishxl.core.lengths.table import takes_a_table
from fishxl.core.statistics import Estimates, critical, tail

_MOST_CLASSES = 60  # finer ones are joined: they cost time and add nothing
_STRAY_GIANT = 1.6  # times the length of a large fish
_RIVAL = 6  # a fit whose loss is within this of the best cannot be ruled out
# Added to the errors of ln Linf and ln K for what the model leaves out: always; where trips differ; where few fish
# come near Linf; and where growth may be seasonal but the dates cannot show it.
_WRONG_MODEL, _UNEVEN, _STEEP, _PART_OF_YEAR = np.array([[0.015, 0.025], [0.05, 0.1], [0.06, 0.1], [0.03, 0.15]])
_DOME = np.array([0.04, 0.08])  # and for a dome, whose shape is a guess. These are its biases in simulated gillnets
_LONGEST_GAP = 0.4  # of a year, in samples that can show seasons


@takes_a_table
@quietly
def fit_length_growth(
    midlengths: ArrayLike,
    dates: ArrayLike,
    counts: ArrayLike,
    seasonal: bool = True,
    pulses: int | None = None,
    confidence: float = 0.95,
    Linf: float | None = None,
    dome: bool = False,
) -> Estimates:
    """Linf and K by the likelihood of cohorts that grow through the samples (after Fournier et al. 1990).

    It gives growth that a fish could have and that the length groups support, or none. ``t_anchor``, ``C`` and
    ``ts`` place the curves as ``elefan_score`` does. With ``Linf``, only K is fitted, and ``K_by_Linf`` is the
    slope of ln K on ln Linf. With ``dome``, the gear also loses large fish.
    """
    tail(confidence)
    known = None if Linf is None else single("Linf", positive("Linf", Linf))
    form = Form(seasonal=switch("seasonal", seasonal), dome=switch("dome", dome), Linf=known)
    wanted = None if pulses is None else whole("pulses", pulses, 1, 2)
    return cohort_growth(read_samples(midlengths, dates, counts), form, wanted, confidence)


def cohort_growth(samples: Frequencies, form: Form, pulses: int | None, confidence: float = 0.95) -> Estimates:
    """``form`` is what the user allows, with any Linf in the samples' unit. The dates may allow less."""
    need_time_to_grow(samples.closed())
    if form.Linf:
        credibility.check_known_linf(samples, form.Linf)
    survey, unit = scaled(samples.measured())
    gaps = _gaps_in_the_year(survey.years)
    part_of_year = form.seasonal and gaps.max() > _LONGEST_GAP and (gaps.size > 1 or np.ptp(survey.years) < 0.5)
    form = form._replace(seasonal=form.seasonal and gaps.max() <= _LONGEST_GAP and gaps.size >= 4)
    if gaps.size < 2 and pulses == 2:
        doubt("lf_one_date_a_year")
    choices = (1,) if gaps.size < 2 else (pulses,) if pulses else (1, 2)
    search = Search(survey, form._replace(Linf=form.Linf and form.Linf / unit), choices)
    if search.unmoved < LEAST_SIGNAL:
        raise NoAnswerError("lf_no_signal")
    fits = search.summits()
    best, dispersion = fits[0], fits[0].scatter
    signal = min(search.unmoved, scatter_about_gears(survey.counts, best.model.standard)) / dispersion

    allowed = _WRONG_MODEL, _UNEVEN * best.model.form.uneven, _PART_OF_YEAR * part_of_year, _DOME * form.dome
    allowance = np.sum(np.square([*allowed, _STEEP * (credibility.is_steep(best) and not form.Linf)]), axis=0)
    errors, correlation, slope = _errors(best, allowance * [not form.Linf, 1])
    rivals = np.exp([fit.theta[[LINF, K]] for fit in fits if fit.rank <= best.rank + _RIVAL]) * [unit, 1]
    if form.Linf:
        rivals[:, 0], errors[0] = form.Linf, 0
    reach = np.exp(critical(0.95, survey.years.size - 1) * errors)
    credibility.judge(credibility.Evidence(samples, best, rivals, reach, signal, search.unmoved / dispersion))
    if part_of_year:
        doubt("lf_part_of_year")

    estimate, factor = rivals[0], np.exp(critical(confidence, survey.years.size - 1) * errors)
    table = pd.DataFrame({"parameter": ["Linf", "K"], "estimate": estimate, "se": estimate * errors})
    table["lower"] = np.minimum(estimate / factor, rivals.min(axis=0))
    table["upper"] = np.maximum(estimate * factor, rivals.max(axis=0))
    statistics = _timing(best) | {"correlation": 0 if form.Linf else correlation}
    statistics |= {"signal": search.unmoved / dispersion, "dispersion": dispersion, "samples": survey.years.size}
    statistics["n"] = round(survey.counts.sum())
    return Estimates(table, statistics | ({"K_by_Linf": slope} if form.Linf else {}))


def scaled(samples: Frequencies) -> tuple[Survey, float]:
    """The samples in units of a large fish, and that unit. Empty classes at the ends make no difference."""
    classes = samples.closed().trimmed()
    unit = classes.large
    classes = classes.between(0, int(np.count_nonzero(classes.midlengths < _STRAY_GIANT * unit))).trimmed()
    if np.count_nonzero(classes.pooled) < 5:
        raise InputError("lf_few_filled_classes", least=5)
    classes = classes.merged(_MOST_CLASSES)
    if not samples.open_ended:  # that no longer fish was caught says something too
        classes = classes.between(0, classes.midlengths.size + 2)
    kept = classes.counts.any(axis=1)
    if kept.sum() < 2:
        raise InputError("lf_one_sample")
    return Survey(classes.edges / unit, classes.years[kept] - np.floor(classes.years[0]), classes.counts[kept]), unit


def _gaps_in_the_year(years: Floats) -> Floats:
    """The gaps between the times of year at which there are samples. Those within two months may be one time."""
    times = np.unique(years % 1)
    gaps = np.diff(times, append=times[0] + 1)
    return gaps if gaps.max() < 5 / 6 else np.ones(1)


def _errors(fit: Summit, allowance: Floats) -> tuple[Floats, float, float]:
    """The errors of ln Linf and ln K, their correlation, and the slope of the second on the first.

    Fish of one trip are alike, so the information can promise too much. Each error is the larger of that and a
    jackknife's, which takes one scoring step without each sample.
    """
    gradient, information = fit.model(fit.theta).slopes()
    information = information + 1e-9 * np.eye(gradient.size)
    shares, derivatives = fit.model.shares(fit.theta)
    steps = np.array(
        [
            np.linalg.solve(information - slopes @ slopes.T, gradient + slopes @ residuals)[[LINF, K]]
            for slopes, residuals in zip(*fit.model.standardised(shares, derivatives()), strict=True)
        ]
    )
    covariance = np.linalg.inv(information)[np.ix_([LINF, K], [LINF, K])]
    variances = np.maximum(np.diag(covariance), (len(steps) - 1) * steps.var(axis=0))
    errors = np.sqrt(variances + allowance)
    correlation = covariance[0, 1] * np.sqrt(np.prod(variances / np.diag(covariance))) / errors.prod()
    return errors, float(correlation), float(covariance[0, 1] / covariance[0, 0])


def _timing(fit: Summit) -> dict[str, float]:
    """When the stronger pulse and the weaker have length 0, and the season, in ELEFAN's terms."""
    theta, pulses = fit.theta, fit.model.form.pulses
    C = float(np.hypot(theta[SINE], theta[COSINE]))
    ts = float(np.arctan2(-theta[COSINE], theta[SINE]) / (2 * np.pi) % 1)
    births = [theta[ANCHOR], theta[ANCHOR] + theta[DELAY] * (pulses - 1)]
    around = np.linspace(-1, 1, 2001)
    anchors = [
        float(
            np.interp(birth, np.maximum.accumulate(birth + around + season(birth + around, C, ts)), birth + around) % 1
        )
        for birth in (births[::-1] if theta[SECOND] > 0 else births)
    ]
    return {"t_anchor": anchors[0], "C": C, "ts": ts, "pulses": pulses, "second_anchor": anchors[1]}
