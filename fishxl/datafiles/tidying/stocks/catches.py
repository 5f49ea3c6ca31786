"""Counts with one row for each age or length class, in order."""

import numpy as np
import pandas as pd

from fishxl.datafiles.guessing.stocks.groups import has_groups
from fishxl.datafiles.remarks import (
    Unreadable,
)
from fishxl.datafiles.tidying.stocks.classes import Classes, read_ages, read_lengths
from fishxl.datafiles.tidying.values import Floats, Values

_MOST_CLASSES = 1_000
_FEWEST_TALLIED = 20


def by_age(values: Values) -> pd.DataFrame:
    frame, edge, by_year = _added(values, "age", read_ages(values), ["catch"])
    ages = frame.index.to_numpy()
    if (ages == ages.round()).all() and np.ptp(ages) < _MOST_CLASSES:
        every = np.arange(ages[0], ages[-1] + 1)
        if missing := [f"{age:g}" for age in every if age not in ages]:
            values.context.note("survey_missing_ages", ages=missing)
        frame = frame.reindex(every, fill_value=0)
    return _labelled(frame, by_year, "age", None if edge is None else f"{edge:g}+")


def by_length(values: Values, *counts: str) -> pd.DataFrame:
    frame, edge, by_year = _added(values, "length", read_lengths(values), list(counts))
    closed = frame.index.to_numpy()[: -1 if edge is not None else None]
    if "catch" in counts and closed.size > 2:
        places = (closed - closed[0]) / np.diff(closed).min()
        steps = np.diff(places).round()
        if (
            np.allclose(places, places.round(), atol=1e-3)
            and 0 < (steps > 1).mean() < 0.5
            and places[-1] < _MOST_CLASSES
        ):
            missing = np.setdiff1d(np.arange(round(places[-1])), places.round())
            values.context.note("survey_missing_classes", count=missing.size)
            added = (closed[0] + missing * np.diff(closed).min()).round(9)
            frame = frame.reindex(np.sort(np.append(frame.index, added)), fill_value=0)
    return _labelled(frame, by_year, "length", f">{edge:.12g}" if edge is not None and "catch" in counts else None)


def is_a_tally(values: Values) -> bool:
    """Whether the rows are lengths as measured, each with its few fish, and not classes."""
    counts = values.numbers("catch")
    if not values.has("length") or np.nansum(counts % 1):
        return False
    if values.has("weight") and (counts == 1).mean() > 0.5:
        return True
    lengths = np.unique(values.column("length").numbers.tolist())
    return bool(
        lengths.size > _FEWEST_TALLIED
        and np.ptp(np.diff(lengths).round(6))
        and np.nanmedian(counts) < 4
        and np.ptp(lengths) > 100 * np.diff(lengths).min()
    )


def _added(
    values: Values, key: str, classes: Classes, counts: list[str]
) -> tuple[pd.DataFrame, float | None, pd.DataFrame | None]:
    """The counts by class; where the pooled last class starts, which takes in all above; and any catch by year."""
    frame = pd.DataFrame(
        {name: values.numbers(name) if values.has(name) else 1.0 for name in counts}, range(len(classes.open))
    )
    middles, edge = classes.middles, None
    if classes.open.any():
        edge = float(classes.lower[classes.open].min())
        middles = np.where(classes.open | (middles >= edge), middles[classes.open].min(), middles)
    source = key if values.has(key) else "lower"
    if values.has(*counts) and (blank := ~values.column(source).filled & (frame > 0).any(axis=1).to_numpy()).any():
        raise Unreadable("value_blank", *values.lines(blank), column=values.column(source))
    for name in filter(values.has, counts):
        if frame[name].isna().all():
            raise Unreadable("column_empty", column=values.column(name))
        if (blank := frame[name].isna().to_numpy() & ~np.isnan(middles)).any() and values.column(
            name
        ).place is not None:
            values.context.ask("survey_blank_count", column=values.column(name), line=values.lines(blank)[0])
    if "catch" in counts and values.has("raising"):
        frame["catch"] *= raising(values)
    added = frame.groupby(middles).sum()
    if added.empty:
        raise Unreadable("column_empty", column=values.column(source))
    if values.has(*counts) and len(added) < (~np.isnan(middles)).sum():
        explained = has_groups(values) or values.column(counts[0]).place is None
        values.context.remark(not explained, "survey_rows_added", field=key)
    years = read_years(values) if counts == ["catch"] else None
    return added, edge, None if years is None else frame["catch"].groupby([middles, years]).sum().unstack(fill_value=0)


def raising(values: Values) -> Floats:
    """Scaled to leave the number of fish as it is, since raising makes a sample no more precise."""
    factors, counts = values.numbers("raising"), values.numbers("catch") if values.has("catch") else 1.0
    if (blank := np.isnan(factors)).any():
        raise Unreadable("value_blank", *values.lines(blank), column=values.column("raising"))
    values.context.note("survey_raised", column=values.column("raising"))
    return factors * np.nansum(counts * np.ones(factors.size)) / max(np.nansum(counts * factors), 1e-300)


def read_years(values: Values) -> Floats | None:
    """Each row's year, if every row has one and they are not all the same."""
    years = values.column("year").rough if values.has("year") else np.empty(0)
    if values.context.subject != "stock" or np.unique(years).size < 2 or not ((years > 1800) & (years % 1 == 0)).all():
        return None
    values.cells("year")
    if values.column("year").made and values.has("date"):  # the years came from it
        values.cells("date")
    return years


def _labelled(frame: pd.DataFrame, by_year: pd.DataFrame | None, key: str, last: str | None) -> pd.DataFrame:
    labels = pd.Series([*frame.index[:-1], last], dtype=object) if last else frame.index
    if by_year is None:
        return frame.reset_index(drop=True).assign(**{key: labels})[[key, *frame]]
    wide = by_year.reindex(frame.index, fill_value=0).reset_index(drop=True).assign(**{key: labels})
    return wide.melt(key, var_name="year", value_name="catch")[[key, "catch", "year"]].astype({"year": float})
