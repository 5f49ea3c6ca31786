"""What an assessment did, as a paragraph for a paper. Each sentence stands only if its step gave a figure in use."""

from collections.abc import Iterator

from fishxl._version import __version__
from fishxl.core.assessment import Advice, Fit
from fishxl.core.assessment.catches import METHODS
from fishxl.core.assessment.sources import Sources
from fishxl.core.assessment.values import ASSUMED, PUBLISHED
from fishxl.core.fits.natural_mortality import RULES
from fishxl.words.assessment import period
from fishxl.words.phrases import joined

_BY_AGE = {
    "smith": "Chapman and Robson's (1960) method, with the standard error of Smith et al. (2012)",
    "chapman-robson": "Chapman and Robson's (1960) method",
    "regression": "a regression of log catch on age (Ricker 1975)",
    "weighted": "a weighted regression of log catch on age (Maceina and Bettoli 1998)",
    "year-classes": "a catch curve that allows for strong and weak year classes (after Millar 2015)",
}
_CAPTURE = {
    "trial": "a logistic curve fitted to a covered-codend trial (Wileman et al. 1996)",
    "length": "the lack of small fish in the catch at length",
    "age": "the lack of young fish in the catch at age",
}


def methods(advice: Advice) -> str:
    sentences = [*_growth(advice.sources), *_mortality(advice), *_advice(advice)]
    return " ".join([f"The data were analysed with fishxl {__version__}.", *sentences]) if sentences else ""


def lb_spr(fit: Fit) -> str:
    return (
        f"SPR was estimated from the lengths by LB-SPR (Hordyk et al. 2016), taking M/K as {fit['M_K']:.2f} and "
        f"the length at maturity as {fit['L50']:.3g} cm."
    )


def _growth(sources: Sources) -> Iterator[str]:
    used, fit = sources.used, sources.fits.growth
    if published := [symbol for symbol, value in used.items() if value.source == PUBLISHED]:
        yield f"Published values were used for {joined(published)}."
    fitted = [s for s in ("Linf", "K", "t0") if used[s].known and used[s].source not in (PUBLISHED, ASSUMED)]
    if fitted:
        if fit["n"] > 0:
            how = f"by least squares to the lengths and ages of {fit['n']:,.0f} fish"
        elif fit.labels.get("source") == "ELEFAN":
            how = "by ELEFAN (Pauly and David 1981)"
        else:
            parts = ["seasonal growth"] * (fit["C"] > 0) + ["two spawning seasons a year"] * (fit["pulses"] == 2)
            parts.append(f"{'dome-shaped' if sources.dome else 'logistic'} selection")
            how = f"to cohorts in the length samples (after Fournier et al. 1990), with {joined(parts)}"
        yield f"Von Bertalanffy's {joined(fitted)} {'were' if len(fitted) > 1 else 'was'} fitted {how}."
    if used["b"].source == ASSUMED:
        yield "Weight was taken as proportional to the cube of length."
    elif used["b"].known and used["b"].source != PUBLISHED:
        yield f"Weight at length was fitted to the logarithms for {sources.fits.weight['n']:,.0f} fish."


def _mortality(advice: Advice) -> Iterator[str]:
    sources = advice.sources
    kind, curve = sources.curves[0]
    if sources.z_is_fitted:
        how = "a length-converted catch curve (Pauly 1983)"
        if kind == "age" and curve["method"] >= 0:
            how = _BY_AGE[METHODS[int(curve["method"])]]
        years = f" of {period(advice)}" if period(advice) else ""
        yield f"Z was estimated from the catch at {kind}{years} by {how}."
        if curve["key_width"] > 0:
            yield "Ages were assigned with an age–length key."
    for rule in RULES:
        if rule.method == sources.used["M"].source:
            basis = "maturity" if "tm" in rule.powers else "growth"
            if oldest := sources.prediction.ceiling:
                basis = f"the age of the oldest fish sampled, {oldest:.3g} years"
            elif longevity := "tmax" in rule.powers and sources.inputs.number("longevity"):
                basis = f"a longevity of {longevity:.3g} years"
            yield f"M was predicted from {basis}, after {rule.source}."
    if sources.selection_from and sources.used["Lc"].known:
        yield f"The size at first capture came from {_CAPTURE[sources.selection_from]}."
    if sources.maturity.L50.source == "maturity fit" and sources.maturity.L50.known:
        yield "The length at maturity came from a logistic regression."


def _advice(advice: Advice) -> Iterator[str]:
    result = advice.result
    if result["f_01"] > 0:
        yield (
            "Yield per recruit followed Beverton and Holt (1957), with knife-edge selection, and F0.1 followed "
            f"Gulland and Boerema (1973). Intervals came from {result['draws']:,.0f} draws of the parameters."
        )
    if result["spr"] >= 0:
        yield "SPR was spawning biomass per recruit as a share of that with no fishing (Goodyear 1993)."
