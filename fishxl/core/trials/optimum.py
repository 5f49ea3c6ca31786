"""The best level in a trial with graded levels of one thing."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import Floats, option, quietly
from fishxl.core.errors import DomainError, InputError, NoAnswerError, doubt
from fishxl.core.notices import Notice
from fishxl.core.series import complete
from fishxl.core.statistics import Estimates, parameter_table
from fishxl.core.trials.anova import MOST_PONDS, MOST_TREATMENTS, Anova, Design
from fishxl.core.trials.comparison import significance
from fishxl.core.trials.dose import FEWEST_LEVELS, MODELS, Curve, fit_curve


class Optima(NamedTuple):
    """Each pond's level, and the curves by model. ``problem`` says why the ``chosen`` gives no optimum."""

    levels: Floats
    curves: dict[str, Curve]
    chosen: str
    problem: Notice | None
    doubts: list[Notice]

    @property
    def found(self) -> Curve | None:
        return None if self.problem else self.curves[self.chosen]


@quietly
def trial_optimum(
    levels: ArrayLike, values: ArrayLike, model: str = "broken line", confidence: float = 0.95
) -> Estimates:
    """The level at which the values reach their plateau or their peak, and the ``best_value`` that they reach there.

    Values that fall and then level off, as feed conversion does, give their lowest. The optimum's interval is from its
    profile. ``p_linear`` and ``p_quadratic`` are of the contrasts between the levels' means, where levels are repeated.
    """
    model, alpha = option("model", model, *MODELS), significance(confidence)
    rows = complete(levels=levels, values=values)
    x, y = rows["levels"], rows["values"]
    steps, codes = np.unique(x, return_inverse=True)
    if steps.size < FEWEST_LEVELS[model]:
        raise InputError(_too_few(model, steps.size))
    rows.at_least(4)
    for count, most, what in (x.size, MOST_PONDS, "ponds"), (steps.size, 10 * MOST_TREATMENTS, "levels"):
        if count > most:
            raise DomainError("trial_too_large", count=count, most=most, what=what)
    curves = {each: fit_curve(each, x, y, alpha) for each in MODELS if steps.size >= FEWEST_LEVELS[each]}
    optima = _judged(x, curves, model, alpha)
    if optima.problem:
        raise NoAnswerError(optima.problem)
    if rows.skipped:
        doubt("trial_rows_skipped", count=rows.skipped)
    for notice in optima.doubts:
        doubt(notice)

    curve, trends = curves[model], (np.nan, np.nan)
    if steps.size <= MOST_TREATMENTS:
        anova = Anova(Design(list(steps), codes.astype(float), np.zeros(x.size)), y)
        trends = trends if anova.obstacle else anova.treatments.trends(steps)
    figures = np.array([curve.knee, curve.top, curve.coefficient])
    names = "optimum", "best_value", "slope" if model == "broken line" else "curvature"
    statistics = {"n": x.size, "skipped": rows.skipped, "sigma": curve.sigma, "r_squared": curve.r_squared}
    statistics |= {"p_lack_of_fit": curve.p_lack_of_fit, "p_linear": trends[0], "p_quadratic": trends[1]}
    return Estimates(parameter_table(names, figures[:, 0], figures[:, 1], 0, figures[:, 2:]), statistics)


def optima_of(anova: Anova, steps: Floats, sign: int, model: str, alpha: float) -> Optima:
    """The curves over the first factor, whose ``steps`` are its levels. ``sign`` is −1 if lower is better.

    The plateau comes last, as for a nutrient, or first, as for an ingredient that replaces a better one.
    """
    x = steps[anova.treatments.codes]
    if anova.obstacle:
        return Optima(x, {}, model, anova.why_no_test, [])
    if anova.interacts(alpha):
        return Optima(x, {}, model, Notice("trial_no_single_optimum"), [])

    def fit(each: str, way: int) -> Curve:
        curve = fit_curve(each, x, anova.values, alpha, anova.nuisance, way)
        to_best = sign * curve.coefficient.value * (1 if each == "broken line" else -1) > 0
        return curve if to_best or curve.problem else curve._replace(problem="trial_optimum_not_reached")

    curves = {"quadratic": fit("quadratic", 1)}
    if steps.size >= FEWEST_LEVELS["broken line"]:
        lines = fit("broken line", 1), fit("broken line", -1)
        line = min(lines, key=lambda curve: (sign * curve.coefficient.value <= 0, curve.sigma))
        curves = {"broken line": line, **curves, "quadratic plateau": fit("quadratic plateau", line.way)}
    if model not in curves:
        return Optima(x, curves, model, _too_few(model, steps.size), [])
    return _judged(x, curves, model, alpha)


def _too_few(model: str, count: int) -> Notice:
    return Notice("trial_too_few_levels", facts={"model": model, "least": FEWEST_LEVELS[model], "count": count})


def _judged(x: Floats, curves: dict[str, Curve], model: str, alpha: float) -> Optima:
    curve, doubts = curves[model], []
    others = [other for other in curves.values() if other is not curve and not other.problem]
    rivals = [other for other in others if not other.p_lack_of_fit < alpha]
    if curve.problem:
        facts = {"model": model, "lowest": x.min(), "highest": x.max()}
        if rivals and curve.problem == "trial_optimum_not_reached":
            facts |= {"other": rivals[0].model, "optimum": rivals[0].knee.value}
            return Optima(x, curves, model, Notice("trial_only_another_model", facts=facts), [])
        return Optima(x, curves, model, Notice(curve.problem, facts=facts), [])

    knee = curve.knee
    if curve.p_lack_of_fit < alpha:
        doubts.append(Notice("trial_poor_fit", facts={"model": model, "p": curve.p_lack_of_fit}))
    if curve.early:
        doubts.append(Notice("trial_early_plateau"))
    if knee.upper > x.max() + 1e-9 * np.ptp(x) or knee.lower < x.min() - 1e-9 * np.ptp(x):
        doubts.append(Notice("trial_interval_beyond"))
    for other in rivals:
        theirs = other.knee
        if not (knee.lower <= theirs.value <= knee.upper or theirs.lower <= knee.value <= theirs.upper):
            facts = {"model": model, "optimum": knee.value, "other": other.model, "theirs": theirs.value}
            doubts.append(Notice("trial_models_disagree", facts=facts))
            break
    return Optima(x, curves, model, None, doubts)
