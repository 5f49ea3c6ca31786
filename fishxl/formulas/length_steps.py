"""LF_FIT: each step of the length assessment, from the sheets' own cells to a block of fixed size."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.assessment.fit import Fit
from fishxl.core.checks import option, quietly
from fishxl.core.errors import FishxlError, InputError, WaitingError, attempt, doubt
from fishxl.core.lengths import steps, stock_state
from fishxl.core.lengths.samples import MOST_POOLED, Counts, Samples, Settings, read_lengths
from fishxl.core.notices import Place
from fishxl.formulas import cells, labelled, layouts
from fishxl.formulas.arguments import Argument
from fishxl.formulas.layouts import Lead, Table
from fishxl.formulas.length_picture import picture_of
from fishxl.formulas.ranges import Range
from fishxl.words.assessment_methods import lb_spr

MOST_YEARS = 60


@dataclass(frozen=True)
class CountsGrid(Argument):
    """A row of headings, and below it a midlength and its counts in each row. A column of notes is passed by."""

    def omitted(self, given: Range) -> bool:
        return given.is_blank

    def read(self, given: Range) -> Counts:
        height, width = given.shape
        classes = Range("midlengths", given.cells[width::width], (height - 1, 1))
        columns = {place: given.cells[place::width] for place in range(1, width)}
        filled = [place for place, (_, *body) in columns.items() if not all(map(_is_no_number, body))]
        dates, counts, places = [], [], []
        for place, (heading, *body) in columns.items():
            date = _date(heading, place, alone=filled == [place]) if place in filled else _unused_date(heading)
            if date is not None and (place in filled or not math.isnan(date)):
                dates.append(date)
                places.append(place)
                counts.append(_numbers(body, place))
        midlengths = np.array(classes.each(lambda cell: cells.size_class(cell, "midlengths")), object)
        return Counts(midlengths, np.array(dates), np.array(counts).reshape(len(dates), height - 1).T, places)


def _is_no_number(cell: object) -> bool:
    return cells.is_blank(cell) or cells.is_heading(cell)


def _unused_date(heading: object) -> float | None:
    """The heading of a column with no number: a date whose sample is empty, or the title of notes."""
    return attempt(lambda: cells.day(heading, "dates"))[0]


def _date(heading: object, place: int, alone: bool) -> float | None:
    """One sample needs no date. A title with a digit in it was meant as a date, and any other is for notes."""
    if (date := _unused_date(heading)) is not None:
        return date
    if alone:
        return math.nan
    if not cells.is_heading(heading) or any(map(str.isdigit, str(heading))):
        raise InputError("lf_heading_no_date", column=place + 1, text=heading)
    doubt("lf_column_left_out", column=place + 1, text=heading)
    return None


def _numbers(body: Sequence[object], place: int) -> ArrayLike:
    try:
        return Range("counts", body, (len(body), 1)).numbers().ravel()
    except FishxlError as error:
        at = Place("counts", (error.place and error.place.index) or 0, place)
        raise type(error)(replace(error.notice, place=at)) from None


def _classes(samples: Samples, settings: Settings) -> Table:
    """The catch that the advice rests on, in the unit that it was typed in."""
    catch = samples.catch
    typed = replace(catch, midlengths=catch.midlengths / settings.factor, width=catch.width / settings.factor)
    labels = [x if isinstance(x, str) else float(f"{x:.12g}") for x in typed.labels]
    return labelled.padded(zip(labels, catch.pooled, strict=True), MOST_POOLED, 2)


def _picture(samples: Samples, settings: Settings) -> Table:
    curve = {name: settings.number(name) for name in ("Linf", "K")}
    timing = {name: settings.from_zero(name) for name in ("t_anchor", "C", "ts", "second_anchor") if name in settings}
    # A year's catch shows no cohort.
    drawn: dict[str, Any] = {} if samples.whole_years else curve | timing
    return picture_of(samples.every, **drawn).to_numpy().tolist()


def _spawning(samples: Samples, settings: Settings) -> Fit:
    fit = stock_state.spawning(samples, settings)
    return replace(fit, labels={"source": "LB-SPR", "methods": lb_spr(fit)})


def _years(samples: Samples, settings: Settings) -> Table:
    header = "year", "fish", "mean_length", "F_M", "lower", "upper", "SPR", "lower", "upper", "note"
    rows = [
        [*year[:3], *year.F_M, *year.SPR, labelled.note(year.notices)]
        for year in stock_state.years(samples, settings)[-MOST_YEARS:]
    ]
    return labelled.padded([header, *rows], 1 + MOST_YEARS, len(header))


def _cohorts(samples: Samples, settings: Settings) -> Table:
    """The forecast's rows, and below them the classes'."""
    classes, forecast = stock_state.cohorts(samples, settings)
    forecast["unfished"] = forecast["biomass"] / forecast["biomass"][0]
    shown = classes[["midlength", "catch", "number", "mean_number", "F"]]
    return labelled.padded([*forecast.to_numpy(), *shown.to_numpy()], len(forecast) + MOST_POOLED, 5)


_STEPS: Mapping[str, Callable[[Samples, Settings], Fit | Table]] = {
    "samples": steps.described,
    "classes": _classes,
    "growth": steps.growth,
    "picture": _picture,
    "elefan": steps.elefan,
    "surface": lambda samples, settings: steps.surface(samples, settings).tolist(),
    "wetherall": steps.wetherall,
    "spawning": _spawning,
    "indicators": stock_state.indicators,
    "years": _years,
    "cohorts": _cohorts,
}


@quietly
def length_step(
    step: str,
    inputs: Mapping[str, Any] | None = None,
    counts: Counts | None = None,
    dates: ArrayLike | None = None,
    lengths: ArrayLike | None = None,
    mature: ArrayLike | None = None,
) -> Fit | Table:
    """Only the step "samples" reports what is wrong with the data, so that each finding is told once."""
    settings, step = Settings(inputs), option("step", step, *_STEPS, "maturity")
    if step == "maturity":
        return stock_state.maturity(settings, lengths, mature)
    if step == "samples":
        return steps.described(read_lengths(settings, counts, dates, lengths), settings)
    if (samples := attempt(lambda: read_lengths(settings, counts, dates, lengths))[0]) is None:
        raise WaitingError("lf_after_lengths")
    return _STEPS[step](samples, settings)


def layout(result: Fit | Table, lead: Lead) -> Table:
    return labelled.fit(result, lead) if isinstance(result, Fit) else layouts.as_given(result, lead)
