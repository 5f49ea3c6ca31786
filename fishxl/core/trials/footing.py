"""Where a trial's ponds were not on an equal footing, or one pond's figures stand apart."""

import numpy as np

from fishxl.core.errors import doubt
from fishxl.core.notices import Notice
from fishxl.core.trials.cautions import note_cautions, stray
from fishxl.core.trials.ponds import Outcome
from fishxl.core.trials.trial import BIOMASSES, MEASURES, Trial, full_periods

_GROWTH = "final_weight", "weight_gain", "daily_gain", "sgr"
_SHOW_SLIPS = "initial_weight", "final_weight", "survival", "feed_conversion"  # one for each kind of entry
_MANY_PONDS = 15  # for each treatment


def note_trial(trial: Trial, response: str, alpha: float) -> None:
    """Warn where the analysis may mislead, or the ponds were not on an equal footing."""
    blamed = None
    if trial.has(response):
        ponds = trial.having(response)
        odd = note_cautions(
            trial.anova(response),
            alpha,
            lambda i: Notice("trial_pond", facts={"pond": ponds[i].unit.pond}),
            MEASURES[response].sign,
        )
        blamed = None if odd is None else ponds[odd]
    _note_stray_pond(trial, blamed)
    if response == "feed_conversion" and trial.has(response):
        _note_unfed(trial)
    _note_seasons(trial)
    _note_stocking(trial, response)
    _note_starting_weights(trial, alpha)
    days = full_periods(trial.ponds, trial.values["days"])
    if days.max() > 1.1 * days.min():
        doubt("trial_periods_differ", shortest=days.min(), longest=days.max())
    if response in _GROWTH and any(len(pond.crops) > 1 for pond in trial.ponds):
        doubt("trial_species_mix")


def _note_stray_pond(trial: Trial, blamed: Outcome | None) -> None:
    """The table prints every measure, so a slip matters also in one that is not judged by."""
    for key in filter(trial.has, _SHOW_SLIPS):
        ponds, anova = trial.having(key), trial.anova(key)
        if key == "survival" and any(pond.lost for pond in ponds):
            continue
        if (found := stray(anova)) and (pond := ponds[found.place]) is not blamed:
            doubt(
                "trial_stray_figure",
                measure=Notice(f"trial_measure_{key}"),
                pond=pond.unit.pond,
                value=anova.values[found.place],
                treatment=pond.unit.treatment,
                expected=found.expected,
            )
            return


def _note_unfed(trial: Trial) -> None:
    if unfed := [pond.unit.pond for pond in trial.ponds if not (pond.unit.rows["feed"] > 0).any()]:
        doubt("trial_unfed", ponds=unfed)


def _note_seasons(trial: Trial) -> None:
    """Warn if all the ponds of one treatment started well after all those of another."""
    starts = np.array([pond.start for pond in trial.ponds])
    own = [starts[trial.treatments == code] for code in range(len(trial.names))]
    early, late = np.argmin([days.max() for days in own]), np.argmax([days.min() for days in own])
    if (wait := own[late].min() - own[early].max()) > 0.25 * np.median(trial.values["days"]):
        doubt("trial_seasons_differ", late=trial.names[late], early=trial.names[early], days=wait)


def _note_stocking(trial: Trial, response: str) -> None:
    stocked = np.array([sum(crop.number for crop in pond.crops) for pond in trial.ponds])
    if len(trial.ponds) > _MANY_PONDS * len(trial.names) and not (stocked > 1).any():
        doubt("trial_many_ponds", count=len(trial.ponds))
    if response not in BIOMASSES or not np.isnan(trial.ponds[0].unit.area):
        return
    for code, label in enumerate(trial.names):
        if (own := stocked[(trial.treatments == code) & (stocked > 0)]).size and own.max() > 1.5 * own.min():
            doubt("trial_stocking_differs", treatment=label, fewest=own.min(), most=own.max())
            return


def _note_starting_weights(trial: Trial, alpha: float) -> None:
    anova = trial.anova("initial_weight")
    light, heavy = np.argmin(anova.means), np.argmax(anova.means)
    # A clear difference may be too small to matter, and a large one matters even if chance made it.
    enough = 1.05 if anova.obstacle else 1.02 if anova.p < alpha else 1.25
    if anova.means[heavy] > enough * anova.means[light]:
        ends = [light, heavy]
        doubt("trial_starts_differ", weights=anova.means[ends], groups=[anova.names[i] for i in ends])
