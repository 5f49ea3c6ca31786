"""From a survey's table to single fish, catches by age or by length, or a mesh trial."""

import numpy as np
import pandas as pd

from fishxl.datafiles.guessing.stocks.counts import check_counts, note_missing_columns, refuse_incomplete
from fishxl.datafiles.guessing.stocks.fish import ask_about_blanks, first_rows, weight_if_usable
from fishxl.datafiles.guessing.stocks.groups import read_groups
from fishxl.datafiles.guessing.stocks.unread import ask_about_unread
from fishxl.datafiles.remarks import Unreadable, no_column, not_needed
from fishxl.datafiles.sheets import MAX_ROWS
from fishxl.datafiles.tidying.stocks import catches
from fishxl.datafiles.tidying.stocks.classes import read_ages, read_lengths
from fishxl.datafiles.tidying.stocks.maturity import read_maturity
from fishxl.datafiles.tidying.times import find_times, read_times
from fishxl.datafiles.tidying.values import Values

Frames = dict[str, pd.DataFrame]  # by kind: fish, catch_at_age, catch_at_length or selection


def stock_frames(values: Values) -> Frames:
    check_counts(values)
    refuse_incomplete(values)
    groups = read_groups(values)
    ask_about_unread(values)
    aged, measured = values.has("age"), values.has("length", "lower")
    if values.has("retained") and values.has("escaped"):
        return {"selection": catches.by_length(values, "retained", "escaped")}
    if values.has("catch") and aged and not measured:
        return {"catch_at_age": catches.by_age(values)}
    if values.has("catch") and not aged and not catches.is_a_tally(values):
        return {"catch_at_length": catches.by_length(values, "catch")}
    note_missing_columns(values)
    return _single_fish(values, groups)


def _single_fish(values: Values, groups: np.ndarray) -> Frames:
    ages, lengths = read_ages(values), read_lengths(values, "weight" if values.has("weight") else None)
    if lengths.open.any():
        values.context.ask("survey_open_class")
    fish = pd.DataFrame({"age": ages.middles, "length": np.where(lengths.open, np.nan, lengths.middles)})
    fish = fish.assign(weight=values.numbers("weight"), group=groups)
    fish = fish.assign(
        **{
            k: x
            for k, x in (("year", catches.read_years(values)), ("maturity", read_maturity(values)))
            if x is not None
        }
    )
    ask_about_blanks(values, fish[["age", "length", "weight"]].isna().all(axis=1).to_numpy(), np.isnan(lengths.middles))
    for name in "age", "length":
        if values.has(name) and fish[name].isna().all():
            raise Unreadable("column_empty", answers=[no_column(name)], column=values.column(name))
    frames = {}
    means = values.has("catch") and values.has("age") and fish["age"].is_unique and not values.has("lower")
    if means:
        values.context.ask("survey_mean_lengths")
    if means or ages.open.any() or (values.has("raising") and fish["age"].notna().all()):
        frames["catch_at_age"] = catches.by_age(values)
    elif values.has("raising"):
        values.context.ask(
            "survey_not_raised", not_needed(values.column("raising").name), column=values.column("raising")
        )
    if ages.open.any():
        values.context.ask("survey_pooled_age")
        fish.loc[ages.open, "age"] = np.nan
    if values.has("catch") and not means:
        fish = fish.loc[fish.index.repeat(_whole_counts(values))]
    elif not means:
        fish = fish[first_rows(values)]
    return frames | {"fish": fish.dropna(how="all", subset=["age", "length", "weight"]).reset_index(drop=True)}


def _whole_counts(values: Values) -> np.ndarray:
    counts, column = np.nan_to_num(values.numbers("catch")), values.column("catch")
    answers = no_column("catch"), no_column("length")
    if (broken := counts != counts.round()).any():
        raise Unreadable("survey_counts_not_whole", *values.lines(broken), answers=answers, column=column)
    if counts.sum() > MAX_ROWS:
        raise Unreadable(
            "survey_too_many_fish", answers=answers[::-1], column=column, count=counts.sum(), most=MAX_ROWS
        )
    values.context.note("survey_like_fish", column=column, count=counts.sum())
    return counts.astype(int)


def dated_lengths(values: Values) -> pd.DataFrame:
    """Each row's length and date, and its catch if the rows are classes. Single fish may have a weight, a maturity and
    a raising factor.
    """
    for name in filter(values.has, ("age", "retained", "escaped")):
        values.move(name, None)
    check_counts(values)
    refuse_incomplete(values)
    read_groups(values)
    ask_about_unread(values)
    single = not values.has("catch", "raising")
    lengths = read_lengths(values, "weight" if single and weight_if_usable(values) else None)
    frame = pd.DataFrame({"length": lengths.middles, "date": pd.NaT})
    if lengths.open.any() and values.has("catch"):
        frame["length"] = (
            frame["length"].astype(object).mask(lengths.open, f">{lengths.lower[lengths.open].min():.12g}")
        )
    elif lengths.open.any():
        values.context.ask("survey_just_over")
    if values.has("catch"):
        frame["catch"] = np.nan_to_num(values.numbers("catch"))
    if values.has("raising"):
        frame["raising"] = catches.raising(values)
    if single and values.has("weight") and (values.unit("weight") or "weight" in values.assumed):
        frame["weight"] = np.where(values.numbers("weight") > 0, values.numbers("weight"), np.nan)
    if single and (mature := read_maturity(values)) is not None:
        frame["maturity"] = mature
    if not (known := ~np.isnan(lengths.middles)).any():
        raise Unreadable("survey_no_lengths")
    ask_about_blanks(values, ~known & (frame.get("catch", 1) > 0), ~known)
    find_times(values)
    if times := read_times(values):
        if (blank := np.isnan(times.days) & known).any():
            raise Unreadable("value_blank", *values.lines(blank), column=values.column(times.field))
        frame["date"] = values.as_written("year") if times.field == "year" else times.dates(np.nan_to_num(times.days))
    if (zero := lengths.middles == 0).any() and "catch" not in frame:
        raise Unreadable("value_zero", *values.lines(zero), field="length")
    if "catch" in frame and catches.is_a_tally(values):
        return frame.loc[frame.index.repeat(_whole_counts(values) * known), frame.columns.drop("catch")].reset_index(
            drop=True
        )
    if "catch" in frame and "raising" in frame:
        frame["catch"] *= frame.pop("raising")
    return frame[known & (first_rows(values) if single else True)].reset_index(drop=True)
