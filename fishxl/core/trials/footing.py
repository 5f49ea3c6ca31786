"""Where a trial's ponds were not on an equal footing, or one pond's figures stand apart."""

import numpy as np

from fishxl.core.errors import doubt
from fishxl.core.notices import Notice
from fishxl.core.trials.analysis import Analysis
from fishxl.core.trials.anova import Anova
from fishxl.core.trials.cautions import note_cautions, stray
from fishxl.core.trials.roster import Pond
from fishxl.core.trials.tested import Tested
from fishxl.core.trials.trial import BIOMASSES, Trial, full_periods

_GROWTH = "final_weight", "weight_gain", "daily_gain", "sgr"
_SHOW_ERRORS = "initial_weight", "final_weight", "survival", "feed_conversion"  # one for each kind of entry
_MANY_PONDS = 15  # for each treatment
_HEAVIEST_MEAN = 50_000  # g
_STANDING_STOCK = 2, 5_000_000  # kg/ha: from a nursery pond to a deep cage


def note_trial(analysis: Analysis) -> None:
    """Warn where the analysis may mislead, or the ponds were not on an equal footing."""
    trial, response = analysis.trial, analysis.response
    if trial.grown:
        _note_units(analysis)
        _note_moved(trial)
    if turned := turned_by_start(analysis):
        doubt(turned)
    ponds, view = _used(trial, response.anova), response.views[0]
    odd = note_cautions(
        response.anova, view.effect, view.tested, analysis.alpha, lambda i: ponds[i].named, analysis.sign
    )
    _note_stray_pond(analysis, None if odd is None else ponds[odd])
    _note_left_out(analysis)
    if not turned:
        _note_starting_weights(analysis)
    if len(trial.ponds) > _MANY_PONDS * response.anova.cells.k and not _several_fish(trial):
        doubt("trial_many_ponds", count=len(trial.ponds))
    if trial.grown:
        _note_periods(trial, response.measure.key)
        _note_stocking(trial, response.measure.key)
    if analysis.options.graded and (optima := analysis.optima) and not response.anova.obstacle:
        for notice in [optima.problem] if optima.problem else optima.doubts:
            doubt(notice)


def _used(trial: Trial, anova: Anova) -> list[Pond]:
    return [trial.ponds[i] for i in np.flatnonzero(anova.used)]


def _several_fish(trial: Trial) -> bool:
    counted = any(crop.number > 1 for _, outcome in trial.grown for crop in outcome.crops)
    return counted or any(len(pond.rows) > 1 for pond in trial.ponds)


def _note_units(analysis: Analysis) -> None:
    """Warn where no farm or water would have these figures in the units chosen."""
    trial, options = analysis.trial, analysis.options
    heaviest = trial.grams * max(crop.weights.max() for _, outcome in trial.grown for crop in outcome.crops)
    if heaviest > _HEAVIEST_MEAN:
        doubt("trial_heavy_fish", kg=heaviest / 1000, unit=options.weight_unit)
    per_area = [sum(crop.number for crop in o.crops) / o.unit.area for _, o in trial.grown]
    stock = np.nan_to_num(per_area).max() / trial.hectares * heaviest / 1000
    if stock and not _STANDING_STOCK[0] <= stock <= _STANDING_STOCK[1]:
        doubt("trial_odd_stock", stock=stock, weight_unit=options.weight_unit, area_unit=options.area_unit)


def _note_moved(trial: Trial) -> None:
    """Warn of a pond that starts after another of its treatment has ended, with fish as large as that one's."""
    start, end, first, last = np.transpose(
        [
            (o.start, o.start + o.measures.days, o.measures.initial_weight, o.measures.final_weight)
            for _, o in trial.grown
        ]
    )
    ponds, codes = [pond for pond, _ in trial.grown], {}  # type: ignore[var-annotated]
    cells = np.array([codes.setdefault(pond.cell, len(codes)) for pond in ponds])
    for i in np.flatnonzero(start >= end.min()):
        before = (cells == cells[i]) & (end <= start[i]) & (last > 1.1 * first) & (first[i] > first**0.25 * last**0.75)
        if before.any():
            j = int(np.argmin(np.where(before, abs(np.log(first[i] / last)), np.inf)))
            doubt("trial_moved_fish", later=ponds[i].name, earlier=ponds[j].name)
            return


def turned_by_start(analysis: Analysis) -> Notice | None:
    """The warning that the verdict is another once the ponds' starting weights are allowed for."""
    response, start, alpha = analysis.response, analysis.trial.starting_weight, analysis.alpha
    if not start or analysis.covariate or start is response.measure or response.anova.obstacle:
        return None
    if np.isnan(start.values[response.anova.used]).any():
        return None
    starts = analysis.tests[start.key].anova
    if not starts.cells.means.max() > 1.02 * starts.cells.means.min():
        return None
    adjusted = Tested(response.measure, response.design._replace(covariate=start.values), alpha, response.whole)
    if adjusted.anova.obstacle:
        return None
    for view in response.views:
        other = adjusted.view(view.effect)
        if not min(starts.p(view.effect), adjusted.anova.p("covariate")) < alpha:
            continue
        best, new = (int(np.argmax(analysis.sign * each.shown.means)) for each in (view, other))
        facts = {"covariate": start.key, "p": other.p, "was": view.p, "best": view.shown.names[new]}
        if best != new and (view.tested.differ(alpha)[best, new] or other.tested.differ(alpha)[best, new]):
            return Notice("trial_start_changes_best", facts=facts)
        if (view.p < alpha) != (other.p < alpha):
            return Notice("trial_start_changes_verdict", facts=facts)
    return None


def _note_stray_pond(analysis: Analysis, blamed: Pond | None) -> None:
    """The table prints every measure, so a typing error matters also in one that is not judged by."""
    for key, tested in analysis.tests.items():
        if key not in _SHOW_ERRORS and not tested.measure.own:
            continue
        anova, ponds = tested.shown, _used(analysis.trial, tested.shown)
        if key == "survival" and any(pond.outcome and pond.outcome.lost for pond in ponds):
            continue
        if (found := stray(anova)) and (pond := ponds[found.place]) is not blamed:
            value, measure = anova.values[found.place], tested.measure.named
            doubt(
                "trial_stray_figure",
                pond=pond.named,
                measure=measure,
                value=value,
                treatment=pond.cell,
                expected=found.expected,
            )
            return


def _note_left_out(analysis: Analysis) -> None:
    """Of the ponds that the verdict lacks, those with a cause that no other warning gives."""
    measure, used = analysis.response.measure, analysis.response.anova.used
    for pond, value, is_used in zip(analysis.trial.ponds, measure.values, used, strict=True):
        if not is_used and analysis.covariate and not np.isnan(value):
            doubt("trial_left_out", at=pond.place, pond=pond.named, measure=analysis.covariate.named)
        elif not is_used and (measure.own or not (pond.outcome and pond.outcome.crops)):
            doubt("trial_left_out", at=pond.place, pond=pond.named, measure=measure.named)
    unfed = [pond.name for pond, outcome in analysis.trial.grown if not (outcome.unit.rows["feed"] > 0).any()]
    if unfed and "feed_conversion" in analysis.tests and measure.key == "feed_conversion":
        doubt("trial_unfed", ponds=unfed)


def _note_periods(trial: Trial, response: str) -> None:
    """Warn if the periods differ in length, or all one treatment's ponds started well after all those of another."""
    starts: dict[object, list[float]] = {}
    for pond, outcome in trial.grown:
        starts.setdefault(pond.cell, []).append(outcome.start)
    early, late = min(starts, key=lambda cell: max(starts[cell])), max(starts, key=lambda cell: min(starts[cell]))
    days = full_periods([outcome for _, outcome in trial.grown])
    if (wait := min(starts[late]) - max(starts[early])) > 0.25 * np.median(days):
        doubt("trial_seasons_differ", late=late, early=early, days=wait)
    if days.max() > 1.1 * days.min():
        doubt("trial_periods_differ", shortest=days.min(), longest=days.max())
    if response in _GROWTH and any(len(outcome.crops) > 1 for _, outcome in trial.grown):
        doubt("trial_species_mix")


def _note_stocking(trial: Trial, response: str) -> None:
    if response not in BIOMASSES or trial.grown[0][1].unit.area > 0:
        return
    stocked: dict[object, list[float]] = {}
    for pond, outcome in trial.grown:
        if (number := sum(crop.number for crop in outcome.crops)) > 0:
            stocked.setdefault(pond.cell, []).append(number)
    for cell, own in stocked.items():
        if max(own) > 1.5 * min(own):
            doubt("trial_stocking_differs", treatment=cell, fewest=min(own), most=max(own))
            return


def _note_starting_weights(analysis: Analysis) -> None:
    """Only the first factor is looked at, since the second is often the size of the fish."""
    if not (start := analysis.trial.starting_weight) or start is analysis.covariate:
        return
    anova = analysis.tests[start.key].anova
    groups = anova.treatments if anova.treatments.complete else anova.cells
    ends = [np.argmin(groups.means), np.argmax(groups.means)]
    # A clear difference may be too small to matter, and a large one matters even if chance made it.
    enough = 1.05 if anova.obstacle else 1.02 if anova.p() < analysis.alpha else 1.25
    if groups.means[ends[1]] > enough * groups.means[ends[0]]:
        names = [groups.names[i] for i in ends]
        doubt("trial_starts_differ", weights=groups.means[ends], groups=names, covariate=start.key)
