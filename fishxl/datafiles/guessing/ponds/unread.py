"""What a farm's table lacks, and what it has that could change the answer but was not used."""

import re

import numpy as np

from fishxl.datafiles.guessing.matching import ASIDE, LOST, is_serial
from fishxl.datafiles.meaning.fields import OTHER_FORMS, TIMES, WEIGHINGS
from fishxl.datafiles.meaning.headings import unit_of
from fishxl.datafiles.meaning.offers import candidates, could_hold, guesses, offer_columns
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.units import FEED
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in, is_bystander
from fishxl.datafiles.remarks import (
    Answer,
    Unreadable,
    add_up,
    no_column,
    not_needed,
    only_rows,
    pool,
    read_as,
    say,
    together,
)
from fishxl.datafiles.reshaping.selecting import is_pooled
from fishxl.datafiles.table import Column, is_fixed_by
from fishxl.datafiles.tidying.ponds.log import Log
from fishxl.datafiles.tidying.ponds.names import use_parts
from fishxl.datafiles.tidying.times import find_times
from fishxl.datafiles.tidying.values import Values

_EVENTS = {
    **dict.fromkeys(("dead", *LOST), "deaths"),
    "harvest": "harvested",
    "cull": "harvested",
    "stocked": "stocked",
}
_NOT_GIVEN = {"other", "fish", "cumulative", "stock", "alive"}
_DERIVED = {"other", "percent", "rate", "length", "id", "tag", "factor", "water"}
_AMOUNT_IN_WORDS = re.compile(r"(?<![\w.,:/-])\d{2,}(?![\d.,:/-]\d)\b")
_NO_COUNT = {"weight", "biomass", "length", "size", "percent", "rate", "cumulative", "total", "date", "other"}


def refuse_incomplete(values: Values) -> None:
    """Ask for the time, and for the weight if some column might be it."""
    context, columns = values.context, values.table.columns
    use_parts(values)
    find_times(values)
    _age_classes(values)
    _density_alone(values)
    timed = values.has(*TIMES, "order") or is_refused("date", context)
    weighed = values.has(*WEIGHINGS) or is_refused("weight", context)
    counted = values.has("number", "stocked")
    if timed and (weighed or (counted and not candidates("weight", values.spare(), context))):
        return
    time = "date" if candidates("date", columns, context) else "day"
    wanted = [time] * (not timed) + ["number"] * (not counted and not weighed) + ["weight"] * (not weighed)
    answers = guesses(wanted, values.spare(), context)
    if timed != weighed and counted:
        answers.append(no_column("weight" if timed else "date"))
    if timed and values.has("fish_weighed"):
        answers[:0] = offer_columns("sample_weight", values.spare(), context, 1)
    missing = ["date" if name == "day" else name for name in wanted]
    headings = [column.name for column in columns]
    raise Unreadable(
        "pond_lacks_columns",
        *filter(None, [values.table.header_line]),
        answers=answers,
        missing=missing,
        headings=headings,
    )


def _age_classes(values: Values) -> None:
    """In a stream, each age class has its own row on each date. Their production adds up, as that of species does."""
    ages = [column for column in values.table.columns if column.ideas == {"age"} and column.certainty]
    if (
        ages
        and values.has("date")
        and not values.has("species", "pond")
        and not is_fixed_by(ages[0].index, values.column("date").index)
    ):
        field = "species" if values.context.subject == "pond" else "pond"
        if values.has("day") and values.column("day") is ages[0]:
            values.move("day", None)
        values.give(field, ages[0], Certainty.SURE)
        values.context.note("pond_age_classes", column=ages[0])


def _density_alone(values: Values) -> None:
    if values.has("density") and not values.has("number", "stocked", "area", "volume", "treatment"):
        column = values.column("density")
        values.context.ask("pond_density_as_number", not_needed(column.name), column=column)
        values.move("density", None)
        values.give("number", column, Certainty.SURE)


def note_oversights(log: Log) -> None:
    for check in _no_numbers, _no_weights, _unread_events, _unread_feed, _unread_groups:
        check(log)


def _no_numbers(log: Log) -> None:
    samples, values = log.samples, log.values
    if samples["number"].notna().all():
        return
    steady = [column for column in values.spare() if not log.varies(column.codes).any()]
    answers = offer_columns("number", steady, log.context, 2)
    if len(sexes := [column.name for column in steady if column.mark and column.mark.kind == "sex"]) > 1:
        answers.insert(0, add_up("number", *sexes))
    if values.has("total_weight") and "total_weight" not in values.read and "mean_weight" in values.read:
        total = read_as("biomass", *values.column("total_weight").names)
        mean = read_as("mean_weight", *values.column("mean_weight").names)  # or the biomass would replace it
        answers.insert(0, together(total, mean)._replace(label=total.label))
    if samples["fish_weighed"].notna().any():
        answers.insert(0, Answer(say("answer_all_weighed"), ("--all-weighed",)))
    code = "pond_no_numbers" if samples["number"].isna().all() else "pond_no_number"
    log.context.note(code, *answers, sample=log.spelled(samples["number"].isna().idxmax()))


def _no_weights(log: Log) -> None:
    values = log.values
    if (
        log.samples["mean_weight"].isna().all()
        and values.has("length")
        and values.certainty("length") == Certainty.LOOSE
    ):
        column = values.column("length")
        log.context.note("pond_no_weights", read_as("mean_weight", *column.names), column=column)


def _unread_events(log: Log) -> None:
    """Deaths do not matter once the numbers are known, and are falling. Where they give the numbers, all matter."""
    values, number = log.values, log.samples["number"]
    steady = number.notna().any() and log.by_series(number).nunique().max() < 2
    for column in values.spare():
        numbers, ideas = column.numbers.tolist(), ideas_in(column.heading)
        if (column.meaning.fields and not ideas & ASIDE) or not any(numbers):
            continue
        if forms := [
            form for field in column.meaning.fields for form in OTHER_FORMS.get(field, ()) if form in values.read
        ]:
            log.context.ask("pond_not_added", not_needed(column.name), column=column, other=values.column(forms[0]))
            continue
        named_events = [field for idea, field in _EVENTS.items() if idea in ideas]
        counts = all(map(float.is_integer, numbers)) and sum(numbers) < number.max()
        strange = "?" in ideas and counts and (0 in numbers or len(numbers) < len(column.cells))
        answers = []
        for field in dict.fromkeys([*named_events, "deaths"] if strange else named_events):
            if field in values.read:
                if (
                    field in named_events
                    and counts
                    and not ideas & _NO_COUNT
                    and values.certainty(field) != Certainty.STATED
                ):
                    answers.append(add_up(field, *values.column(field).names, column.name))
            elif not is_refused(field, log.context) and (field != "deaths" or steady):
                answers.append(read_as(field, column.name))
        if answers:
            others = [read_as("harvested", column.name)] * (not named_events and not values.has("harvested"))
            log.context.ask("pond_may_be_events", *answers, *others, not_needed(column.name), column=column)


def _unread_feed(log: Log) -> None:
    """Such as "Starter feed (kg)". Beside the feed that was read it may be more feed, or a part of that."""
    values = log.values
    feeds = [column.name for column in values.spare() if _is_some_feed(column)]
    field = next(filter(values.read.__contains__, ("feed", "daily_feed")), "")
    if not feeds or "total_feed" in values.read or is_refused("feed", log.context):
        return
    read = values.column(field).names if field else ()
    if not field or (values.certainty(field) != Certainty.STATED and not ideas_in(read[0]) & {"total", "daily"}):
        choose = add_up if len([*read, *feeds]) > 1 else read_as
        log.context.ask("pond_other_feed", choose(field or "feed", *read, *feeds), not_needed(*feeds), headings=feeds)


def _is_some_feed(column: Column) -> bool:
    ideas = ideas_in(column.heading)
    weighed = unit_of(column.heading, FEED) in FEED.factors and any(column.numbers.tolist())
    return "feed" in ideas and weighed and not column.meaning.fields and not ideas & _NOT_GIVEN


def _unread_groups(log: Log) -> None:
    values = log.values
    if log.context.subject == "trial" and log.samples["species"].nunique() > 1:
        log.context.note(
            "pond_species_added", *log.offer_one("species")[:2], names=list(log.samples["species"].unique())
        )
    for column in log.splitting() if log.single else []:
        if (
            not column.has_numbers
            and not is_pooled(column, values.table, log.context)
            and len(column.labels) < len(log.fish) / 4
        ):
            field = "species" if log.context.subject == "pond" else "pond"
            answers = only_rows(column.name, column.labels, 2) + [read_as(field, column.name)] * (
                not column.holds("sex")
            )
            log.context.remark(
                not column.holds("sex"),
                "pond_fish_pooled",
                *answers,
                pool(column.name),
                column=column,
                names=column.labels,
            )


def ask_about_amounts(log: Log) -> None:
    """Any other column of numbers that belongs to the samples may be fish, feed or weight that changes the answer."""
    values, context = log.values, log.context
    asked = " ".join(remark.text for remark in context.guess.questions)
    unknown = [
        column
        for column in values.unread()
        if column.is_numeric and column.numbers.any() and not column.meaning.ignored and not column.made
        if not column.meaning.fields and not is_bystander(column.heading) and not ideas_in(column.heading) & _DERIVED
        if column.called not in asked and not is_serial(column) and not _follows_the_others(column, log)
        if not (log.single and log.varies(column.rough).any()) or _may_count_fish(column)
    ]
    if unknown:
        first, fields = unknown[0], ("frequency",) if log.single else ("harvested", "deaths", "stocked", "feed")
        answers = [
            add_up(field, *values.column(field).names, first.name)
            if field in values.read
            else read_as(field, first.name)
            for field in fields
            if could_hold(field, first, context)
        ]
        headings = [column.name for column in unknown]
        context.ask("pond_unknown_amounts", not_needed(*headings), *answers, column=first, headings=headings)
    if not log.single:
        _ask_about_notes(values)


def _ask_about_notes(values: Values) -> None:
    """A note on some rows, such as "sold 400", may be all that is said of a harvest."""
    for column in values.unread():
        if column.meaning.fields or column.meaning.ignored or column.is_numeric or column.filled.all():
            continue
        if text := next((x for x in column.distinct if isinstance(x, str) and _AMOUNT_IN_WORDS.search(x)), None):
            line = values.table.lines[column.cells.index(text)]
            values.context.ask("pond_note_with_number", not_needed(column.name), column=column, text=text, line=line)


def _may_count_fish(column: Column) -> bool:
    return bool(column.is_whole and column.numbers.min() <= 5 and np.median(column.numbers) <= 30)


def _follows_the_others(column: Column, log: Log) -> bool:
    """A pond's own number, or the days since the start."""
    if not column.filled.all() or not column.is_whole:
        return False
    offsets = column.rough - log.rows["day"].to_numpy()
    series = log.rows["series"].to_numpy()
    numbers_the_ponds = (
        series.max() > 1 and is_fixed_by(column.index, series) and np.ptp(column.numbers) <= series.max()
    )
    return bool(numbers_the_ponds or (np.ptp(column.numbers) and is_fixed_by(offsets, series)))
