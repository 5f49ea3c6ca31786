"""Size limits and changes of effort, each against today's fishing in the long run.

Fish that a rule protects are still caught at today's rate, times the change of effort. They are released, and a share
of them die.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishxl.core.checks import Floats, Real, finite, positive, quietly, refuse, single
from fishxl.core.errors import DomainError, FishxlError, NoAnswerError, WaitingError, doubt
from fishxl.core.fishery.basis import Basis
from fishxl.core.fishery.life import FINE, QUICK, Band, Maturity, Nodes, age_reaching, follow
from fishxl.core.fishery.risk import Fishery
from fishxl.core.notices import Level, Notice, Place, Quantity
from fishxl.core.statistics import percentiles

CURVE_POINTS = 41
USUAL_TARGET = 0.4  # of SPR
MEASURES = "yield", "catch", "mean_weight", "spr"
_ENDS = 0.025, 0.975
_LEAST_F = 1e-9  # a draw with no fishing has the changes that very light fishing would have
_CUTS = np.arange(101) / 100


class Rule(NamedTuple):
    """NaN is not set. With ``protected_from`` alone, all longer fish are protected: it is a maximum length."""

    minimum_length: float = math.nan
    protected_from: float = math.nan
    protected_to: float = math.nan
    effort_change: float = math.nan
    release_mortality: float = math.nan

    @property
    def is_set(self) -> bool:
        return not all(map(math.isnan, self))


class Outcome(NamedTuple):
    """``figures`` has a row for each of MEASURES, with its estimate and 95% limits. All but SPR are changes from
    today, as shares. ``chance`` is that of an SPR at or above the target. What cannot be known is NaN.
    """

    figures: Floats
    chance: float


@dataclass(frozen=True)
class RuleComparison:
    """``outcomes`` has None for a rule that is not set or was refused. ``lacking`` says what a blank waits for.

    The ``curve`` has rows of minimum lengths, yield as a share of today's, and SPR. It and ``least_length`` hold for
    today's effort and the first rule's ``release_mortality``. ``least_length`` and ``least_cut`` each reach the
    target alone, and are NaN if nothing does.
    """

    rules: Sequence[Rule]
    target: float
    today: Outcome
    outcomes: Sequence[Outcome | None]
    length_at_capture: float
    release_mortality: float
    curve: Floats
    least_length: float
    least_cut: float
    lacking: Sequence[Notice]


class _Cohort:
    """A fishery, or its draws, under any rules."""

    def __init__(self, fishery: Fishery, maturity: Maturity | None, nodes: Nodes) -> None:
        self.fishery, self.maturity, self.nodes = fishery, maturity, nodes
        self.unfished = np.nan if maturity is None else follow(fishery.stock, (), maturity, nodes).spawners

    def under(self, minimum: Real, start: Real, end: Real, effort_change: Real, dying: Real) -> Floats:
        """The MEASURES, in rows. The arguments are a Rule's, and may be arrays."""
        F, stock, Linf = self.fishery
        F = np.maximum(F, _LEAST_F) * (1 + np.nan_to_num(effort_change))
        released, bands = F * np.nan_to_num(dying), [Band(stock.tc, F)]
        if not np.isnan(minimum).all():
            bands = [Band(stock.tc, 0.0, released), Band(np.fmax(age_reaching(minimum, Linf, stock), stock.tc), F)]
        for length, band in (start, Band(0.0, 0.0, released)), (end, Band(0.0, F)):
            if not np.isnan(length).all():
                bands.append(band._replace(age=np.fmin(age_reaching(length, Linf, stock), np.inf)))
        weight, number, spawners = follow(stock, bands, self.maturity, self.nodes)
        return np.array(np.broadcast_arrays(weight, number, weight / number, spawners / self.unfished))


def _cohorts(basis: Basis) -> tuple[_Cohort, _Cohort]:
    today, drawn = basis.fisheries()
    maturities = basis.maturities(today, drawn) or (None, None)
    drawn = drawn._replace(F=np.where(drawn.possible, drawn.F, np.nan))
    return _Cohort(today, maturities[0], FINE), _Cohort(drawn, maturities[1], QUICK)


@quietly
def todays_spr(basis: Basis) -> tuple[float, float, float]:
    """The spawning potential ratio and its 95% limits, or NaN where maturity is not known."""
    estimate, drawn = (cohort.under(*Rule())[3] for cohort in _cohorts(basis))
    lower, upper = percentiles(np.minimum(drawn, 1), *_ENDS).tolist()
    return min(float(estimate), 1.0), lower, upper


@quietly
def compare_rules(basis: Basis, rules: Sequence[Rule], target: float = math.nan) -> RuleComparison:
    """A rule that cannot be is left out with a warning, and the others stand."""
    if not math.isnan(target):
        refuse(positive("target", target) > 1, "target_above_1", Place("target"), value=target)
    point, drawn = _cohorts(basis)
    F, stock, Linf = point.fishery
    if not F > 0:
        raise WaitingError("rules_without_fishing")
    Linf, first_caught = float(Linf), float(Linf * -np.expm1(-stock.K * (stock.tc - stock.t0)))
    usable = [
        rule.is_set and _accepted(number, rule, point.fishery, first_caught) for number, rule in enumerate(rules, 1)
    ]
    compared = [Rule(), *(rule for rule, used in zip(rules, usable, strict=True) if used)]
    dying = rules[0].release_mortality if rules and 0 <= rules[0].release_mortality <= 1 else 0.0

    # The rules, the curve and both searches are one calculation.
    along, steps = np.linspace(first_caught, max(0.9 * Linf, first_caught), CURVE_POINTS), _steps(first_caught, Linf)
    lengths = np.append(along, steps)
    table = np.full((len(Rule._fields), len(compared) + _CUTS.size + lengths.size), np.nan)
    ends = np.cumsum([len(compared), _CUTS.size, CURVE_POINTS])
    table[:, : ends[0]], table[3, ends[0] : ends[1]] = np.transpose(compared), -_CUTS
    table[0, ends[1] :], table[4, ends[1] :] = lengths, dying
    estimates, by_cut, curve, by_length = np.split(_changes(point.under(*table)), ends, axis=1)
    if not np.isfinite(estimates[:2]).all():
        raise NoAnswerError("out_of_range")

    draws = _changes(np.stack([drawn.under(*rule) for rule in compared], axis=1))
    figures = np.concatenate([estimates[..., None], percentiles(draws, *_ENDS)], axis=2)
    chances = np.sum(draws[3] >= target, axis=1) / np.sum(~np.isnan(draws[3] + target), axis=1)
    today, *others = map(Outcome, figures.swapaxes(0, 1), chances.tolist())
    lacking = {"rules_need_linf": math.isnan(Linf), "rules_need_maturity": point.maturity is None}
    lacking["rules_need_target"] = math.isnan(target)
    return RuleComparison(
        rules,
        target,
        today,
        [others.pop(0) if used else None for used in usable],
        first_caught,
        dying,
        np.array([along, 1 + curve[0], curve[3]]) if Linf > 0 else np.full((3, CURVE_POINTS), np.nan),
        _first(steps, (by_length[3] >= target) & (by_length[0] > -1)),
        _first(_CUTS, by_cut[3] >= target - 1e-6),
        [Notice(code, Level.WAITING) for code, lacks in lacking.items() if lacks],
    )


def _changes(measures: Floats) -> Floats:
    """Each measure but SPR as a change from that under the first rule, which is today's fishing."""
    return np.concatenate([measures[:3] / measures[:3, :1] - 1, np.minimum(measures[3:], 1)])


def _steps(first_caught: float, Linf: float) -> Floats:
    """The round lengths that a limit could be set at."""
    if math.isnan(Linf):
        return np.empty(0)
    step = 0.5 if 15 <= Linf < 50 else 10 ** math.ceil(math.log10(Linf / (150 if Linf < 15 else 500)))
    return step * np.arange(math.ceil(first_caught / step), math.ceil(Linf / step))


def _first(values: Floats, enough: np.ndarray) -> float:
    return float(values[enough][0]) if enough.any() else math.nan


def _accepted(number: int, rule: Rule, today: Fishery, first_caught: float) -> bool:
    try:
        _check(rule, today)
    except FishxlError as error:
        doubt("rule_left_out", number=number, cause=error.notice)
        return False
    limits = [x for x in (rule.minimum_length, rule.protected_to) if not math.isnan(x)]
    if idle := [x for x in limits if x < first_caught]:
        doubt(
            "rule_below_gear", number=number, value=Quantity(idle[0], "length"), first=Quantity(first_caught, "length")
        )
    elif np.isnan(rule[:4]).all():
        doubt("rule_protects_nothing", number=number)
    return True


def _check(rule: Rule, today: Fishery) -> None:
    _, stock, Linf = today
    minimum, start, end, effort_change, dying = rule
    lengths = {name: x for name, x in zip(Rule._fields[:3], rule, strict=False) if not math.isnan(x)}
    quoted = {name: Quantity(single(name, positive(name, x)), "length") for name, x in lengths.items()}
    if lengths and math.isnan(Linf):
        raise DomainError("rule_needs_linf")
    for name, x in lengths.items():
        if x >= Linf:
            raise DomainError("limit_above_linf", at=Place(name), value=quoted[name], Linf=Quantity(Linf, "length"))
        if age_reaching(x, Linf, stock) >= stock.tmax:
            raise DomainError("limit_after_last_age", at=Place(name), value=quoted[name], tmax=float(stock.tmax))
    if math.isnan(start) and not math.isnan(end):
        raise DomainError("slot_has_no_start")
    if end <= start:
        raise DomainError("slot_reversed", start=quoted["protected_from"], end=quoted["protected_to"])
    if start <= minimum:
        raise DomainError("limits_overlap", start=quoted["protected_from"], minimum=quoted["minimum_length"])
    if not math.isnan(effort_change) and not -1 <= finite("effort_change", effort_change) <= 5:
        raise DomainError("effort_change_out_of_range", value=effort_change)
    if dying < 0 or dying > 1:
        raise DomainError("release_mortality_out_of_range", value=dying)
