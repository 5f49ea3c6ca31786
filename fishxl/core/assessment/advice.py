"""The advice from the fits, and how each step stands."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fishxl.core.assessment.assumptions import assumptions
from fishxl.core.assessment.fit import Fit, Notices
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.outcome import outcome
from fishxl.core.assessment.sources import Fits, Sources
from fishxl.core.assessment.values import shared_errors
from fishxl.core.checks import quietly
from fishxl.core.errors import attempt
from fishxl.core.notices import Level, Notice, gravest, stands

STEPS = "growth", "weight", "total_mortality", "natural_mortality", "selection", "advice"
_NOT_GIVEN = Fit(notices=(Notice("stock_wants_data", Level.WAITING),), counted=True)
_AFTER_THE_OTHERS = Notice("stock_wants_steps", Level.WAITING)


class Taken(NamedTuple):
    """A parameter as it is used and as the data give it, with the errors that it inherits."""

    parameter: str
    estimate: float
    se: float
    source: str
    fitted: float
    fitted_se: float


@dataclass(frozen=True)
class Advice:
    """``result`` has the reference points and the yield curve, or nothing if there are none."""

    sources: Sources
    parameters: tuple[Taken, ...]
    result: Fit
    assumptions: Notices
    steps: Mapping[str, Notices]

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
) -> Advice:
    """Choose each parameter from the fits and the published values, and carry their errors to the advice."""
    fits = Fits(*(fit or _NOT_GIVEN for fit in (growth, length_weight, by_age, by_length, selection, by_group)))
    sources = Sources(Inputs(inputs), fits)
    result, own = None, sources.faults
    # The reference points do not wait for Z.
    needed = [n for step, n in sources.steps.items() if step != "total_mortality" or gravest(n) is Level.ERROR]
    if stands(own) and all(map(stands, needed)):
        result, found = attempt(lambda: outcome(sources))
        own += found
    elif stands(own):
        own += (_AFTER_THE_OTHERS,)
    steps = {**sources.steps, "advice": own}
    return Advice(sources, _parameters(sources), result or Fit(), tuple(assumptions(sources)), steps)


def _parameters(sources: Sources) -> tuple[Taken, ...]:
    rows = []
    for index, (symbol, used) in enumerate(sources.used.items()):
        found = sources.found[symbol]
        se = shared_errors(sources.used | {symbol: found})[0][index] if found.powers else found.se
        rows.append(Taken(symbol, used.estimate, se if used is found else used.se, used.source, found.estimate, se))
    return tuple(rows)
