"""Fields that have no plain column: they stand in a title, share a column, or need their neighbours to be known."""

import re
from dataclasses import replace

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import fields
from fishxl.datafiles.meaning.headings import Meaning
from fishxl.datafiles.meaning.stated import made_column, meaning_of, new_column
from fishxl.datafiles.meaning.units import Scale
from fishxl.datafiles.meaning.vocabulary import Certainty, ideas_in, spelling
from fishxl.datafiles.remarks import not_needed, read_as
from fishxl.datafiles.sheets import Cell, as_text
from fishxl.datafiles.table import Column, Table

_FACT = re.compile(r"([^\d:=;]{3,40}(?:\(m2\))?)[:= ]+(\d[\d.,]*(?: ?[^\W\d]+\d?)?)")
_EVENTS = {"dead": "deaths", "stocked": "stocked", "harvest": "harvested", "sample": "fish_weighed"}
_PLUS_OR_MINUS = re.compile(r" ?(?:±|\+/-) ?")
_MOST_UNITS = 6


def facts_in_titles(table: Table, context: Context) -> Table | None:
    """A title such as "Fish stocked: 1000" or "Pond area, 0.5 ha" stands in for a column."""
    found = {}
    for title in table.titles:
        for label, value in _FACT.findall(" ".join(as_text(cell) for cell in title.cells[:20] if cell != "")[:300]):
            heading = label.split(",")[-1].strip()
            meaning = meaning_of(heading, context)
            for field in {"stocked", "area"} & meaning.fields:
                if not meaning.mark and not table.holding(field, *["number"] * (field == "stocked")):
                    found[field] = new_column(heading, [value.rstrip(".,"), *[""] * (len(table.lines) - 1)], context)
                    context.note("layout_fact_in_title", text=f"{heading} {value}", line=title.line)
    return table.having([*table.columns, *found.values()]) if found else None


def german_day(table: Table, context: Context) -> Table | None:
    """A "Tag" is a day, and not a fish's tag, beside a month or a German heading."""
    tags = [c for c in table.holding("tag") if spelling(c.heading) == "tag" and c.has_numbers and c.certainty]
    german = re.search(r"(?i)gewicht|zahl|masse|besatz", " ".join(column.heading for column in table.columns))
    if not tags or table.holding("date", "day") or not (german or table.holding("month")):
        return None
    return table.replacing({tags[0]: tags[0].read_as("day")})


def longitude(table: Table, context: Context) -> Table | None:
    """Spanish has one word for a length and a longitude."""
    if not any("latitude" in column.ideas for column in table.columns):
        return None
    places = (c for c in table.holding("length") if spelling(c.heading) == "longitud" and c.certainty)
    return table.replacing({column: replace(column, meaning=Meaning(ignored=True)) for column in places})


def units_down(table: Table, context: Context) -> Table | None:
    """A column that holds only units gives those of the nearest column that could be in them."""
    changes, gone = {}, []
    for at, column in enumerate(table.columns):
        if column.has_numbers or not 0 < len(column.distinct) <= _MOST_UNITS or column.holds("sex", "pond", "maturity"):
            continue
        units = {spelling(label) for label in column.labels} - {""}
        near = [*table.columns[:at][::-1], *table.columns[at + 1 :]]
        owner = next((other for other in near if other.is_numeric and _may_be_in(other, units, context)), None)
        if owner and units - {"m", "t", "l", "d", "y", "x"} and not column.meaning.ignored:
            context.note("layout_units_down", not_needed(column.name), column=column, values=owner)
            changes[owner] = replace(owner, units=column.each(lambda cell: spelling(str(cell)), object).tolist())
            gone.append(column)
    return table.having(table.without(gone)).replacing(changes) if changes else None


def _may_be_in(column: Column, units: set[str], context: Context) -> bool:
    kinds = (fields(context.farm)[field] for field in column.meaning.fields)
    return any(isinstance(kind, Scale) and units.issubset(kind.factors) for kind in kinds)


def events_down(table: Table, context: Context) -> Table | None:
    """A diary, where a column says whether each row's number is of fish stocked, dead, weighed or harvested."""
    numbers = table.holding("number")
    for column in table.columns if len(numbers) == 1 and numbers[0].certainty else ():
        if column.has_numbers or not 1 < len(column.distinct) <= 2 * len(_EVENTS) or "" in column.unique:
            continue
        kinds = {c: next((f for idea, f in _EVENTS.items() if idea in ideas_in(str(c))), "") for c in column.distinct}
        if all(kinds.values()) and {"stocked", "deaths"} <= set(kinds.values()) and not column.meaning.ignored:
            context.note("layout_events_down", column=column, numbers=numbers[0])
            pairs = list(zip(numbers[0].cells, column.cells, strict=True))
            parted = []
            for field, word in {field: word for word, field in reversed(kinds.items())}.items():
                cells = [number if kinds.get(event) == field else "" for number, event in pairs]
                made = made_column(f"{numbers[0].name}: {as_text(word)}", cells, field, context)
                parted.append(replace(made, made=False))
            return table.having([*table.without([*numbers, column]), *parted])
    return None


def plus_or_minus(table: Table, context: Context) -> Table | None:
    """Cells such as "25.1 ± 0.8". The heading must say whether the spread is an SE or an SD."""
    columns = []
    for column in table.columns:
        if not any(isinstance(cell, str) and _PLUS_OR_MINUS.search(cell) for cell in column.distinct[:50]):
            columns.append(column)
            continue
        parts = [[*_PLUS_OR_MINUS.split(cell, 1), ""] if isinstance(cell, str) else [cell, ""] for cell in column.cells]
        heading = re.sub(rf"(?i)\(?(mean ?)?(?:{_PLUS_OR_MINUS.pattern})[a-z.]+\)?", "", column.heading).strip()
        stated = column.meaning.ignored or column.certainty == Certainty.STATED
        meaning = column.meaning if stated else meaning_of(heading, context)
        columns.append(replace(column, heading=heading, cells=[part[0] for part in parts], meaning=meaning))
        if not meaning.mark and meaning.fields & {"weight", "mean_weight"}:
            columns[-1] = columns[-1].read_as("mean_weight", min(columns[-1].certainty, Certainty.SURE))
            columns.append(_spreads(column, [part[1] for part in parts], context))
    return table.having(columns)


def _spreads(means: Column, cells: list[Cell], context: Context) -> Column:
    kind = "".join(means.ideas & {"sd", "se"})
    column = made_column(kind.upper() or "spread", cells, f"{kind}_weight" if len(kind) == 2 else "", context)
    if column.meaning.senses or column.meaning.ignored:
        return replace(column, made=False)
    answers = [read_as(field, column.name) for field in ("se_weight", "sd_weight")]
    context.ask("layout_which_spread", *answers, column=replace(column, made=False), means=means)
    return replace(column, made=False, meaning=Meaning(ignored=True))
