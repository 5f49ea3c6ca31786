"""What a survey's table lacks, and whether its counts are counts."""

from fishxl.datafiles.meaning.offers import candidates, guesses, offer_columns
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in
from fishxl.datafiles.remarks import (
    Unreadable,
    no_column,
    read_as,
)
from fishxl.datafiles.reshaping.stocks import is_classes
from fishxl.datafiles.table import Column
from fishxl.datafiles.tidying.values import Values

_FEWEST_TAGS = 12


def check_counts(values: Values) -> None:
    """Beside a fish's age and length, "No." or "Number" may be its tag, and not a count."""
    if not values.has("catch") or values.certainty("catch") < Certainty.LOOSE:
        return
    column, keys = values.column("catch"), _keys(values)
    if column.ideas >= {"sample", "of"} and "fish" not in column.ideas:  # the number of the sample
        values.move("catch", None)
        return
    if not keys or (len(keys) == 1 and is_classes(keys[0])):
        return
    numbers, ideas = column.numbers.tolist(), ideas_in(column.heading)
    vague = not ideas & {"count", "n", "number", "of"}
    unique = len(set(numbers)) > 0.95 * len(numbers) and len(numbers) >= (3 if vague and keys[1:] else _FEWEST_TAGS)
    tags = unique and (len(keys[0].distinct) < len(numbers) or not is_classes(keys[0]))
    if tags or (ideas == {"total"} and len(keys) > 1):
        values.context.note("survey_count_is_a_label", read_as("catch", column.name), column=column)
        values.move("catch", None)
    elif len(numbers) > 2 and (vague or (ideas == {"number"} and min(numbers) > 1)):
        values.context.ask("survey_vague_count", no_column("catch"), column=column)


def _keys(values: Values) -> list[Column]:
    return [values.column(name) for name in ("age", "length", "lower") if values.has(name)][:2]


def refuse_incomplete(values: Values) -> None:
    context, table = values.context, values.table
    if not table.header_line and len(table.columns) == 1 and not _keys(values):
        answers = [read_as("age", table.columns[0].name)] * (context.subject == "stock")
        context.ask("survey_bare_numbers", *answers)
        values.give("length", table.columns[0])
    if not _keys(values):
        raise _no_key(values)
    for name, other in ("retained", "escaped"), ("escaped", "retained"):
        if values.has(other) and not values.has(name, "catch", "age"):
            answers = [
                *offer_columns(name, values.spare(), context),
                read_as("catch", values.column(other).name),
            ]
            raise Unreadable("survey_half_a_trial", table.header_line, answers=answers, field=name)
    _refuse_classes_without_counts(values)


def _no_key(values: Values) -> Unreadable:
    table, spare = values.table, values.spare()
    classes = values.has("catch") or any(map(is_classes, table.columns[:2]))
    likely = [["age", "catch"], ["length", "catch"]] if classes else [["age", "length"], ["length"]]
    answers = []
    for wanted in likely[values.context.subject == "lengths" :]:
        answers += guesses([name for name in wanted if not values.has(name)], spare, values.context)[:3]
    wanted = ["length"] if values.context.subject == "lengths" else ["age", "length"]
    if not table.header_line:
        answers += [read_as("length", *(column.name for column in spare))] * (0 < len(spare) <= _FEWEST_TAGS)
        return Unreadable("survey_no_header", answers=answers, fields=wanted)
    headings = [column.name for column in table.columns]
    return Unreadable("survey_no_key", table.header_line, answers=answers, fields=wanted, headings=headings)


def _refuse_classes_without_counts(values: Values) -> None:
    """Otherwise each class would pass for one fish."""
    context, keys = values.context, _keys(values)
    if (
        len(keys) > 1
        or values.has("catch", "retained", "weight")
        or is_refused("catch", context)
        or not is_classes(keys[0])
    ):
        return
    if not (likely := candidates("catch", values.spare(), context)):
        return
    each = [read_as("catch", column.name) for column in likely]
    answers = each[:3] + offer_columns("length", likely, context, 2) * values.has("age")
    if len(likely) > 2 and not values.has("age") and all(column.heading[-1:].isdigit() for column in likely):
        answers.insert(0, read_as("age", *(column.name for column in likely)))
    if len(each) > 1:
        answers.insert(0, read_as("catch", *(column.name for column in likely)))
    raise Unreadable(
        "survey_no_counts", values.table.header_line, answers=[*answers, no_column("catch")], column=keys[0]
    )


def note_missing_columns(values: Values) -> None:
    """Offer the columns that might hold what is missing."""
    context, spare = values.context, values.spare()
    for name in "age", "length", "weight":
        missing = not values.has(name, *["lower"] * (name == "length")) and not is_refused(name, context)
        if missing and (answers := offer_columns(name, spare, context, 3)):
            context.note("survey_lacks_column", *answers, field=name)
