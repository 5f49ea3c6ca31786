"""The two catch curves. Each takes its own table, or else counts the measured fish."""

import pandas as pd

from fishxl.core.assessment.catches import METHODS
from fishxl.templates.assessment.catch_curve import LAST_ROW, LEAST_POINTS, length_curve, show_curve
from fishxl.templates.assessment.fits import Data, Fit, fitted
from fishxl.templates.kit.looks import NOT_NEGATIVE, POSITIVE, Rule, one_of
from fishxl.templates.kit.sheets import Column, Sheet, overflow, room
from fishxl.templates.kit.workings import Workings
from fishxl.templates.stock_assessment.growth import Fish

# Text is allowed, for a pooled last class. The status refuses any other.
_A_CLASS: Rule = {"validate": "length", "criteria": "<=", "value": 24, "error_message": "Enter a number, 8+ or >45."}
_AGES = (
    Column("age", "Age\n(years)", "catch_ages", _A_CLASS),
    Column("catch", "Fish\ncaught", "catch_at_age", NOT_NEGATIVE),
)
_LENGTHS = (
    Column("length", "Midlength", "catch_lengths", _A_CLASS),
    Column("catch", "Fish\ncaught", "catch_at_length", NOT_NEGATIVE),
)


def by_age(sheet: Sheet, work: Workings, data: pd.DataFrame, fish: Fish) -> Fit:
    table = sheet.table("A4", _AGES, data, room(data, 40))
    sheet.print_rows(max(len(data) + 4, LAST_ROW))
    sheet.header("F13", "Settings", "", "")
    settings = (
        sheet.field("F14", "First age to fit", "first_age_fitted", None, "years", NOT_NEGATIVE),
        sheet.field("F15", "Last age to fit", "last_age_fitted", None, "years", POSITIVE),
        sheet.field("F16", "Method", "catch_curve_method", METHODS[0], "", one_of(*METHODS)),
    )
    sheet.text(
        "F17:J18",
        "Left blank, the fit starts one age after the peak. Smith is Chapman and Robson's method "
        "with an error that allows for scatter. For rates use regression.",
        "note",
    )
    ages, catches = table.values()
    own, points = Data({"ages": ages, "catches": catches}, ages, overflow(table)), max(ages.height, LEAST_POINTS)
    inputs = {cell.name: cell for cell in settings} | fish.units
    fit = fitted(work, "catch at age", inputs, own, points, fish.data("ages", "lengths"))
    show_curve(sheet, work, fit, points, ("Oldest age", "oldest", "General"), ("Age (years)", "ln(catch)"))
    return fit


def by_length(sheet: Sheet, work: Workings, data: pd.DataFrame, fish: Fish, growth: Fit) -> Fit:
    table = sheet.table("A4", _LENGTHS, data, room(data, 60))
    sheet.print_rows(max(len(data) + 4, LAST_ROW))
    lengths, catches = table.values()
    counted = fish.data("lengths", growth=growth.table.cells)
    return length_curve(
        sheet, work, lengths, catches, growth, unit=fish.units["length_unit"], fish=counted, has_room=overflow(table)
    )
