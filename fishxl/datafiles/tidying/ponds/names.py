"""What each row belongs to: its pond, species, treatment and block."""

import pandas as pd

from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.offers import MOST_GROUPS
from fishxl.datafiles.meaning.vocabulary import Certainty
from fishxl.datafiles.remarks import (
    Answer,
    Unreadable,
    only_rows,
    pool,
    read_as,
)
from fishxl.datafiles.reshaping.selecting import is_pooled
from fishxl.datafiles.sheets import rough_number
from fishxl.datafiles.table import Column
from fishxl.datafiles.tidying.dates import is_date, without_year
from fishxl.datafiles.tidying.values import Values

NAMES = ["pond", "species", "treatment", "second", "block"]
POND_NAMES = "pond", "crop", "treatment", "second", "replicate", "block"  # the fields that a pond's name is made of
_MOST_PONDS_SUGGESTED = 500


def use_parts(values: Values) -> None:
    """Sheets, files or sections are the dates if they are named so, and otherwise the ponds."""
    if not values.has("part"):
        return
    parts = values.column("part").distinct
    dated = all(is_date(part) or without_year(part) for part in parts)
    if not values.has(*TIMES, "order"):
        values.move("part", "date" if dated else "day")
    elif dated or all(1900 <= (rough_number(part) or 0) <= 2100 for part in parts):
        values.context.note(
            "pond_parts_joined", read_as("pond", *values.column("part").names), names=values.column("part").labels
        )
    elif not values.has("pond") or values.certainty("pond") >= Certainty.LOOSE:
        values.move("part", "pond")


def read_names(values: Values) -> pd.DataFrame:
    context = values.context
    trial = context.subject == "trial"
    if trial and not values.has("treatment"):
        answers = offer_groups("treatment", values)
        raise Unreadable("pond_no_treatment", values.table.header_line, answers=answers)
    names = {name: values.labels(name) for name in NAMES if trial or name in ("pond", "species")}
    frame = pd.DataFrame(names, dtype=object).reindex(columns=NAMES).astype(object)
    for name in names:
        if (blank := frame[name].isna()).any() and not blank.all():
            raise Unreadable("value_blank", *values.lines(blank.to_numpy()), column=values.column(name))
    frame["pond"] = _with_crops(values, frame["pond"] if values.has("pond") else _unnamed_ponds(values))
    if not trial and values.has("pond") and values.has("treatment") and values.certainty("treatment") < Certainty.LOOSE:
        frame["pond"] = _within_treatments(values, frame["pond"])
    _check_numbers_of_groups(values, frame)
    return frame


def _unnamed_ponds(values: Values) -> pd.Series:
    """A treatment's replicates, or its blocks, are its ponds."""
    repeat = next((name for name in ("replicate", "block") if values.has(name)), None)
    parts = [
        pd.Series(values.labels(name)).fillna("")
        for name in ("treatment", "second", repeat)
        if name and values.has(name)
    ]
    if not parts:
        return pd.Series(values.labels("pond"), dtype=object)
    if not repeat and values.context.subject == "trial":
        values.context.ask("pond_each_treatment", *offer_groups("pond", values))
    return (parts[0].str.cat(parts[1:], " ").str.strip() if parts[1:] else parts[0]).astype(object)


def _within_treatments(values: Values, ponds: pd.Series) -> pd.Series:
    """Tanks that are numbered afresh under each treatment."""
    treatments = pd.Series(values.column("treatment").cells).astype(str)
    if treatments.nunique() < 2 or not (treatments.groupby(ponds).nunique() == treatments.nunique()).all():
        return ponds
    times = [pd.Series(values.column(name).cells).astype(str) for name in TIMES if values.has(name)]
    if not (treatments.groupby([ponds, *times]).nunique() > 1).any():
        return ponds
    return (pd.Series(values.labels("treatment")).fillna("") + " " + ponds).astype(object)


def _with_crops(values: Values, ponds: pd.Series) -> pd.Series:
    """Each crop of a pond starts afresh, so it counts as a pond of its own."""
    if not values.has("crop") or is_pooled(values.column("crop"), values.table, values.context):
        return ponds
    crops = pd.Series(values.column("crop").cells).astype(str)
    if crops.groupby(ponds.fillna("")).nunique().max() < 2:
        return ponds
    column = values.column("crop")
    trial = values.context.subject == "trial"
    answers = [read_as("block", column.name)] * trial + only_rows(column.name, column.labels, 2)
    values.context.remark(trial, "pond_each_crop", *answers, column=column)
    labels = f"{column.name} " + pd.Series(values.labels("crop")).fillna("?")
    return ((ponds + ", ").fillna("") + labels).astype(object)


def _check_numbers_of_groups(values: Values, frame: pd.DataFrame) -> None:
    subject, ponds = values.context.subject, frame["pond"].nunique()
    if subject == "pond" and ponds > 1:
        sources = [values.read[name] for name in POND_NAMES if name in values.read]
        column = next((column for column in sources if len(column.labels) > 1), sources[0])
        if not any(is_pooled(source, values.table, values.context) for source in sources):
            answers = *only_rows(column.name, column.labels), pool(column.name)
            raise Unreadable("pond_several", answers=answers, column=column, count=ponds)
    if subject == "ponds" and ponds < 2:
        raise Unreadable("pond_needs_two", answers=offer_groups("pond", values))


def groups(values: Values, most: int = MOST_GROUPS) -> list[Column]:
    """The unread columns that could sort the rows into groups, those of words first."""
    measures = [m.column for name, m in values.matches.items() if name not in (*NAMES, "part", "sex", "density")]
    columns = [
        column
        for column in values.table.columns
        if column not in measures
        and not column.meaning.ignored
        and not (column.holds("tag") and values.has("weight"))
        and 1 < len(set(column.unique) - {""}) <= most
        and column.cells.count("") <= len(column.cells) / 5
        and not (column.has_numbers and len(column.distinct) > len(column.cells) / 2)
    ]
    return sorted(columns, key=lambda column: (column.has_numbers, len(column.distinct) == len(column.cells)))


def offer_groups(field: str, values: Values) -> list[Answer]:
    columns = groups(values, _MOST_PONDS_SUGGESTED if field == "pond" else 3 * MOST_GROUPS)
    if field == "treatment" and values.has("feed") and len(values.column("feed").distinct) <= MOST_GROUPS:
        columns.append(values.column("feed"))
    own = [values.column(name) for name in ("pond", "treatment", field) if values.has(name)]
    return [read_as(field, column.name) for column in columns if column not in own][:6]
