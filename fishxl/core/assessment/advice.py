"""The advice from the fits, and how each step stands."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fishxl.core.assessment.assumptions import assumptions
from fishxl.core.assessment.fit import Fit, Notices
from fishxl.core.assessment.inputs import PARAMETERS, Inputs
from fishxl.core.assessment.outcome import outcome
from fishxl.core.assessment.sources import Fits, Sources
from fishxl.core.assessment.values import PUBLISHED, interval, shared_errors
from fishxl.core.assessment.verdict import Verdict, verdict
from fishxl.core.checks import quietly
from fishxl.core.errors import attempt
from fishxl.core.fishery.basis import Basis
from fishxl.core.notices import Level, Notice, gravest, stands

STEPS = "growth", "weight", "total_mortality", "natural_mortality", "selection", "advice"
_NOT_GIVEN = Fit(notices=(Notice("stock_wants_data", Level.WAITING),), counted=True)
_ENDS = "first_year", "last_year"
_AFTER_THE_OTHERS = Notice("stock_wants_steps", Level.WAITING)


class Taken(NamedTuple):
    """A parameter as it is used and as the data give it, with the errors that it inherits, and the 95% limits."""

    parameter: str
    estimate: float
    se: float
    source: str
    fitted: float
    fitted_se: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Advice:
    """``result`` has the reference points and the yield curve, or nothing if there are none."""

    sources: Sources
    parameters: tuple[Taken, ...]
    result: Fit
    assumptions: Notices
    steps: Mapping[str, Notices]
    verdict: Verdict
    basis: Basis | None

    @property
    def by_lengths(self) -> bool:
        """Whether the assessment has no place for ages."""
        return self.sources.fits.by_age is _NOT_GIVEN

    @property
    def fish(self) -> float:
        """The size of the sample: the catch that gave Z, or else the fish that gave growth."""
        return float(np.fmax(self.sources.curves[0][1]["fish"], self.sources.fits.growth["n"]))

    @property
    def phi_prime(self) -> list[float]:
        """Pauly and Munro's (1984) index of growth, log10 K + 2 log10 Linf, with its error and limits."""
        errors, correlations = shared_errors(self.sources.used)
        values = np.array([self.sources["Linf"], self.sources["K"]])
        slopes = np.array([2, 1]) * errors[:2] / values / np.log(10)
        index, se = float(np.log10(values) @ [2, 1]), float(np.sqrt(slopes @ correlations[:2, :2] @ slopes)) or math.nan
        return [index, se, index - 1.96 * se, index + 1.96 * se]

    @property
    def period(self) -> tuple[float, float]:
        """The first and the last year of the catch that gave Z, as far as they are known."""
        curve, inputs = self.sources.curves[0][1], self.sources.inputs
        if curve["undated"] == 1 or not self.sources.z_is_fitted:
            return math.nan, math.nan
        first, last = (
            attempt(partial(inputs.number, end))[0] if math.isnan(curve[end]) else curve[end] for end in _ENDS
        )
        return first or math.nan, last or math.nan

    @property
    def z_by_length(self) -> list[float]:
        """The length curve's Z, with the errors of growth in its standard error and its limits."""
        value = self.sources.z_by_length
        se = (
            shared_errors(self.sources.used | {"Z": value})[0][list(PARAMETERS).index("Z")] if value.known else math.nan
        )
        return [value.estimate, se, *interval("Z", value, se)]

    @property
    def notices(self) -> list[Notice]:
        """Every step's, the gravest first. Of the steps that wait, only the first asks for its data."""
        found = [notice for notices in self.steps.values() for notice in notices]
        errors, waits, doubts = ([n for n in found if n.level is level] for level in sorted(Level, reverse=True))
        return (errors or waits[:1]) + doubts


@quietly
def advise(
    inputs: Mapping[str, Any] | None,
    growth: Fit | None = None,
    length_weight: Fit | None = None,
    by_age: Fit | None = None,
    by_length: Fit | None = None,
    selection: Fit | None = None,
    by_group: Fit | None = None,
    maturity: Fit | None = None,
) -> Advice:
    """Choose each parameter from the fits and the published values, and carry their errors to the advice."""
    fits = Fits(
        *(fit or _NOT_GIVEN for fit in (growth, length_weight, by_age, by_length, selection, by_group, maturity))
    )
    sources = Sources(Inputs(inputs), fits)
    reached, own = None, sources.faults
    # The reference points do not wait for Z.
    needed = [n for step, n in sources.steps.items() if step != "total_mortality" or gravest(n) is Level.ERROR]
    if stands(own) and all(map(stands, needed)):
        reached, found = attempt(lambda: outcome(sources))
        own += found
    elif stands(own):
        own += (_AFTER_THE_OTHERS,)
    steps = {**sources.steps, "advice": own}
    result, basis = reached or (Fit(), None)
    judged = verdict(sources, steps, result)
    steps["advice"] += sources.asides
    return Advice(sources, _parameters(sources, result), result, tuple(assumptions(sources)), steps, judged, basis)


def _parameters(sources: Sources, result: Fit) -> tuple[Taken, ...]:
    rows, errors = [], shared_errors(sources.used)[0]
    for index, (symbol, used) in enumerate(sources.used.items()):
        found = sources.found[symbol]
        se = found.se
        if found.powers and found.known:
            se = errors[index] if used is found else shared_errors(sources.used | {symbol: found})[0][index]
        whole = se if used is found else used.se
        limits = interval(symbol, used, whole)
        if symbol == "Lc" and math.isnan(whole):  # it was worked out from tc
            tc = sources.used["tc"]
            lower, upper = map(sources.length_at, interval("tc", tc, tc.se))
            limits = lower, upper
        elif symbol == "F" and used.source != PUBLISHED:
            limits = result.limits("F")
        rows.append(Taken(symbol, used.estimate, whole, used.source, found.estimate, se, *limits))
    return tuple(rows)
