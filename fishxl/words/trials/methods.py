"""The paragraph of methods for a manuscript. It says only what was done to this trial's data."""

from collections import Counter

import numpy as np

from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.anova import as_text
from fishxl.words.phrases import joined, listed, sentence
from fishxl.words.trials.measures import factors, title
from fishxl.words.trials.tables import shows_sd

_DEFINITIONS = {
    "weight_gain": "weight gain as final less initial mean weight",
    "daily_gain": "daily gain as weight gain / days",
    "sgr": "specific growth rate (SGR) as 100 × ln(final weight / initial weight) / days",
    "survival": "survival as the percentage of fish that lived",
    "production": "production as the gain in mean weight × the mean number of fish, summed over the intervals between "
    "samples (Alagaraja 1986)",
    "net_yield": "net yield as the gain in live biomass",
    "feed_conversion": "feed conversion as feed given / net yield",
}
_REFERENCES = {
    "Alagaraja 1986": "Alagaraja, K. (1986). Production functions in fishery research. Proceedings of the Symposium on "
    "Coastal Aquaculture 4.",
    "Fox and Weisberg 2019": "Fox, J. and Weisberg, S. (2019). An R Companion to Applied Regression, 3rd ed. Sage.",
    "Miller 1981": "Miller, R. G. (1981). Simultaneous Statistical Inference. Springer.",
    "Robbins et al. 2006": "Robbins, K. R. et al. (2006). Estimation of nutrient requirements using broken-line "
    "regression analysis. Journal of Animal Science.",
}
_MOST_NAMED = 8


def methods(analysis: Analysis) -> str:
    parts = *_design(analysis), *_measures(analysis), *_tests(analysis), "The calculations were made with fishxl."
    return " ".join(parts)


def references(paragraph: str) -> str:
    """A line for each work that the paragraph cites."""
    return "\n".join(work for citation, work in _REFERENCES.items() if f"({citation})" in paragraph)


def _range(low: float, high: float) -> str:
    return f"{low:.4g}" if low == high else f"{low:.4g} to {high:.4g}"


def _design(analysis: Analysis) -> list[str]:
    trial, (first, second) = analysis.trial, factors(analysis)
    design, counts = trial.design, Counter(pond.cell for pond in trial.ponds).values()
    named = [
        joined([as_text(name)[:40] for name in names]) if len(names) <= _MOST_NAMED else listed(names)
        for names in (design.names, design.second_names)
    ]
    if len(design.second_names) > 1:
        size = f"{len(design.names)} × {len(design.second_names)}"
        what, each = f"a {size} factorial of {first} ({named[0]}) and {second} ({named[1]})", "combination"
    else:
        kind = f"levels of {first}" if analysis.options.treatment_name else "treatment" + "s" * (len(design.names) > 1)
        what, each = f"{len(design.names)} {kind} ({named[0]})", "treatment"
    blocks = f", in {int(design.blocks.max()) + 1} blocks" if design.blocks.any() else ""
    parts = [
        f"The trial had {what}, with {_range(min(counts), max(counts))} experimental "
        f"unit{'s' * (max(counts) > 1)} (ponds, tanks or cages) for each {each} and {len(trial.ponds)} in all{blocks}."
    ]
    if not np.isnan(days := trial.sampled["days"]).all():
        parts.append(f"They were followed for {_range(float(np.nanmin(days)), float(np.nanmax(days)))} days.")
    if any(len(pond.rows) > 1 for pond in trial.ponds):
        parts.append("Values of single fish were averaged within their unit.")
    return parts


def _measures(analysis: Analysis) -> list[str]:
    trial, parts = analysis.trial, []
    if defined := [_DEFINITIONS[key] for key, m in trial.measures.items() if key in _DEFINITIONS and not m.own]:
        parts.append(
            f"For each unit we calculated {'; '.join(defined[:-1])}{'; and ' * (len(defined) > 1)}{defined[-1]}."
        )
    if any((np.fmax(o.unit.rows["harvested"], o.unit.rows["stocked"]) > 0).any() for _, o in trial.grown):
        parts.append("Fish harvested or stocked during the trial counted as neither deaths nor growth.")
    if lost := sum(outcome.lost for _, outcome in trial.grown):
        parts.append(f"Units that lost all their fish ({lost}) were left out of final weight and growth.")
    if own := [measure.key[:40] for measure in trial.measures.values() if measure.own]:
        parts.append(f"We {'also ' * bool(defined)}recorded {joined(own[:12] + ['others'] * (len(own) > 12))}.")
    return parts


def _tests(analysis: Analysis) -> list[str]:
    anova, tests = analysis.response.anova, [t for t in analysis.tests.values() if not t.anova.obstacle]
    spread = "standard deviation" if shows_sd(analysis) else "standard error"
    if not tests:
        return [
            f"The design allowed no statistical test. Results are means{f' ± {spread}' * int(anova.cells.n.max() > 1)}."
        ]
    adjusted = [t for t in tests if "covariate" in t.anova.effects]
    model = f"{'two' if anova.factorial else 'one'}-way analysis of {'covariance' if adjusted else 'variance'}"
    terms = ["the interaction"] * anova.factorial + ["blocks as a fixed effect"] * anova.blocked
    if adjusted and analysis.covariate:
        terms.append(f"{title(analysis.covariate)} as the covariate")
    if terms:
        model += f", with {joined(terms)}, using type II sums of squares (Fox and Weisberg 2019)"
    parts = [f"With the unit as the replicate, treatments were compared by {model}."]
    if adjusted and (rest := [title(t.measure) for t in tests if "covariate" not in t.anova.effects]):
        parts.append(f"{sentence(joined(rest))} {'was' if len(rest) == 1 else 'were'} not adjusted.")
    if angles := [title(t.measure) for t in tests if t.whole]:
        parts.append(
            f"The arcsine of the square root was taken of {joined(angles)} for the tests, but not for the means."
        )
    if any(view.p < analysis.alpha and view.shown.k > 2 for t in tests for view in t.views):
        where = ", between combinations if the factors interacted and otherwise between each factor's levels"
        parts.append(
            f"Where means differed, pairs were compared by Tukey's method (Miller 1981){where * anova.factorial}."
        )
    if analysis.levels:
        parts.append("Linear and quadratic trends were tested by orthogonal polynomial contrasts.")
    if (optima := analysis.optima) and (curve := optima.found):
        source = "" if curve.model == "quadratic" else " (Robbins et al. 2006)"
        parts.append(
            f"The optimum level for {title(analysis.response.measure)} was estimated by least squares with a "
            f"{curve.model} model{source}, with a profile {100 * (1 - analysis.alpha):g}% confidence interval."
        )
    kind = "estimated marginal means" if terms else "means"
    return [*parts, f"Results are {kind} ± {spread}, and differences are significant at p < {analysis.alpha:g}."]
