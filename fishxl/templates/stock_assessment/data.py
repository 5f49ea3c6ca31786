"""The four sheets of data: the fish, the two catches, and a mesh trial."""

from typing import NamedTuple

from fishxl.templates.assessment.fits import Data
from fishxl.templates.examples import FieldData
from fishxl.templates.kit import blocks
from fishxl.templates.kit.looks import A_CLASS, A_NAME, NOT_NEGATIVE, POSITIVE, between
from fishxl.templates.kit.sheets import Book, Column, room
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.units import Unit
from fishxl.templates.kit.workings import Workings

_YEAR = "Year\n(optional)"
_FISH = (
    Column("age", "Age", "fish_ages", NOT_NEGATIVE),
    Column("length", "Length", "fish_lengths", POSITIVE),
    Column("weight", "Weight", "fish_weights", POSITIVE),
    Column("group", "Group\n(optional)", "fish_groups", A_NAME),
    Column("year", _YEAR, "fish_years", NOT_NEGATIVE),
    Column("maturity", "Mature\n(1 or 0)", "fish_maturity", between(0, 1)),
)
_AGES = (
    Column("age", "Age\n(years)", "catch_ages", A_CLASS),
    Column("catch", "Fish\ncaught", "catch_at_age", NOT_NEGATIVE),
    Column("year", _YEAR, "catch_age_years", NOT_NEGATIVE),
)
_LENGTHS = (
    Column("length", "Midlength", "catch_lengths", A_CLASS),
    Column("catch", "Fish\ncaught", "catch_at_length", NOT_NEGATIVE),
    Column("year", _YEAR, "catch_length_years", NOT_NEGATIVE),
)
_TRIAL = (
    Column("length", "Midlength", "selection_lengths", POSITIVE),
    Column("retained", "In the\ncodend", "selection_retained", NOT_NEGATIVE),
    Column("escaped", "In the\ncover", "selection_escaped", NOT_NEGATIVE),
)
TABLES = _FISH, _AGES, _LENGTHS, _TRIAL
_ROOM = 2000, 40, 60, 40  # the heights of the public names
_ARGUMENTS = {
    "age": "ages",
    "length": "lengths",
    "weight": "weights",
    "group": "groups",
    "year": "years",
    "maturity": "mature",
    "catch": "catches",
    "retained": "catches",
    "escaped": "escaped",
}


class Tables(NamedTuple):
    fish: Data
    ages: Data
    lengths: Data
    trial: Data


def sheets(book: Book) -> list[DataSheet]:
    return [
        DataSheet(
            book,
            "Fish",
            "The fish",
            _FISH,
            "One row for each fish. Leave blank what was not measured. Include the fish that were not aged.",
            "Choose the units on Summary. A group is a sex or a site, to compare their growth.",
        ),
        DataSheet(
            book,
            "Catch at age",
            "Catch at age",
            _AGES,
            "Enter the number caught at each age. Type a pooled last age as 8+.",
            "If this is empty, the rows of Fish are counted, through an age–length key if some were not aged.",
        ),
        DataSheet(
            book,
            "Catch at length",
            "Catch at length",
            _LENGTHS,
            "Enter the number caught in equal length classes. Type an open last class as >45.",
            "It gives Z where there are no ages, and the length at first capture where there is no mesh trial. "
            "If this is empty, the rows of Fish are counted.",
        ),
        DataSheet(
            book,
            "Selection",
            "A covered-codend trial",
            _TRIAL,
            "Enter the fish in the codend and in the cover, by length class. Leave it empty if there was no trial.",
        ),
    ]


def fill(entry: list[DataSheet], work: Workings, data: FieldData, units: dict[str, Unit]) -> Tables:
    words = {kind: unit.word for kind, unit in units.items()}
    headings = {kind: f'"{kind.capitalize()} ("&{word}&")"' for kind, word in words.items()}
    classes = {"length": f'"Midlength ("&{words["length"]}&")"'}
    tables = [
        sheet.fill(work, frame, room(frame, usual), own)
        for sheet, frame, usual, own in zip(entry, data, _ROOM, (headings, {}, classes, classes), strict=True)
    ]
    short = blocks.columns_by_argument(work, *((t, {key: f"{t.sheet} {key}" for key in t.columns}) for t in tables))
    return Tables(
        *(
            Data(
                {_ARGUMENTS[key]: short[f"{table.sheet} {key}"] for key in table.columns},
                work.where(table, words if place == 0 else {"length": words["length"]}),
            )
            for place, table in enumerate(tables)
        )
    )
