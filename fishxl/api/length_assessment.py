"""The assessment of a stock from lengths, in one call."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from fishxl.api import assessment, tables
from fishxl.api.assessment import RULE, StockAssessment
from fishxl.core.assessment import Fit, advise, fit_step
from fishxl.core.assessment.inputs import PARAMETERS, Inputs
from fishxl.core.errors import attempt
from fishxl.core.lengths import steps, stock_state
from fishxl.core.lengths.dates import serials
from fishxl.core.lengths.samples import Counts, Settings, read_lengths
from fishxl.core.lengths.table import split_table
from fishxl.core.notices import Level
from fishxl.words import Audience, Table
from fishxl.words.assessment_methods import lb_spr, methods

# The settings that only lengths have. The others are those of ``assess_stock``.
_OWN = (
    *("class_width", "sample_period", "samples_are", "growth_from", "seasonal_growth", "recruit_pulses"),
    *("elefan_window", "elefan_seasonal", "length_at_maturity", "length_at_95_maturity", "m_over_k", "spr_lag"),
)
_YEARS = "year", "fish", "mean_length", "F_M", "F_M_lower", "F_M_upper", "spr", "spr_lower", "spr_upper"


def assess_lengths(lengths: Any, **inputs: Any) -> StockAssessment:
    """From length frequencies to a verdict, as the template length_assessment does it. ``spr`` is LB-SPR's.

    Lengths that give no advice raise no error: the result holds what they do give, and each finding is also issued
    as a warning.

    Parameters
    ----------
    lengths
        A data frame with a row for each fish (length, and any date, weight and maturity), or a row for each class
        and date (length, catch and date), or the result of length_table.
    inputs
        Settings and published values, by the template's defined names, such as longevity=6.
    """
    rule = {name: inputs.pop(name) for name in RULE if name in inputs}
    shared = {name: value for name, value in inputs.items() if name not in _OWN}
    units, (counts, fish) = Inputs(shared).known_units(), _read(lengths)
    reader = Audience("python", {"": Table("lengths")}, units)
    step: Callable[[Callable[[], Fit]], Fit] = partial(assessment.step, reader=reader)
    if "published_growth_coefficient" in inputs:  # Linf is held fixed only to fit K
        inputs.pop("published_asymptotic_length", None)
    settings, measured = Settings(inputs), fish.get("length")
    samples, notices = attempt(lambda: read_lengths(settings, counts, fish.get("date"), measured))

    growth = by_length = Fit(notices=notices)
    if samples:
        growth, catch = step(lambda: steps.growth(samples, settings)), samples.catch
        period = steps.described(samples, settings)
        in_cm = {k: x * settings.factor if k.endswith("_length_fitted") else x for k, x in shared.items()}
        in_cm |= dict.fromkeys(("length_unit", "first_year", "last_year"))
        by_length = step(
            lambda: fit_step("catch at length", in_cm, None, catch.labels, None, catch.pooled, None, growth)
        )
        shared |= {end: period[end] for end in ("first_year", "last_year")}
    weight = step(
        lambda: fit_step("weight", shared, lengths=measured if "weight" in fish else None, weights=fish.get("weight"))
    )
    mature = step(lambda: stock_state.maturity(settings, measured, fish.get("maturity")))
    advice = advise(shared, growth, weight, None, by_length, None, None, mature)

    life = {PARAMETERS[symbol].name: advice.sources[symbol] for symbol in ("Linf", "K", "M")}
    known = Settings(inputs | life | {"length_at_maturity": mature["L50"], "length_at_95_maturity": mature["L95"]})
    spr = step(lambda: stock_state.spawning(samples, known)) if samples else Fit()
    years = (samples and attempt(lambda: stock_state.years(samples, known))[0]) or []
    asides = [replace(notice, level=Level.WARNING) for notice in spr.notices if notice.level is not Level.WAITING]
    return assessment.concluded(
        advice,
        reader,
        rule,
        [*notices, *asides],
        spr=spr["SPR"],
        methods=f"{methods(advice)} {lb_spr(spr) if spr.figures else ''}".strip(),
        years=pd.DataFrame([(*year[:3], *year.F_M, *year.SPR) for year in years], columns=_YEARS),
    )


def _read(lengths: Any) -> tuple[Counts | None, dict[str, Any]]:
    """The counts, or else the single fish's columns."""
    if isinstance(lengths, pd.DataFrame) and "midlength" in lengths.columns[:1]:
        return Counts(*split_table(lengths)), {}
    fish = tables.columns("lengths", lengths, ("length", "date", "catch", "weight", "maturity"), ["length"])
    if "catch" not in fish:
        return None, fish
    days = serials(fish["date"])[0] if "date" in fish else np.full(len(fish["length"]), np.nan)
    table = pd.Series(fish["catch"]).groupby([fish["length"], days], dropna=False).sum().unstack(fill_value=0)
    return Counts(table.index.to_numpy(), table.columns.to_numpy(float), table.to_numpy(float)), {}
