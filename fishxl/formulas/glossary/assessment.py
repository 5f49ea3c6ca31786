"""The arguments of an assessment."""

from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.glossary.entries import number, series, word
from fishxl.formulas.labelled import FitTable, NamedValues


def _fit(name: str, step: str) -> Argument:
    return FitTable(name, f'STOCK_FIT\'s table for "{step}". Add a row status with its check.', Kind.MATRIX, True)


ARGUMENTS = (
    word("step", '"growth", "weight", "groups", "catch at age", "catch at length", "selection" or "maturity".'),
    NamedValues(
        "inputs",
        "Settings and published values by the stock_assessment template's defined names, such as longevity (years) "
        "or published_natural_mortality (per year). In cells, two columns: name and value.",
        Kind.MATRIX,
        True,
    ),
    _fit("growth", "growth"),
    _fit("length_weight", "weight"),
    _fit("by_age", "catch at age"),
    _fit("by_length", "catch at length"),
    _fit("selection", "selection"),
    _fit("by_group", "groups"),
    _fit("maturity", "maturity"),
    series("years", "The year of each fish, or of each row of a catch."),
    Argument(
        "fish",
        "A row for each fish: any of age (years), length (cm), weight (g), group, year and maturity (1 or 0).",
        Kind.MATRIX,
    ),
    Argument(
        "catch_at_age", 'Columns age (years; the last may be "8+") and catch (fish), and perhaps year.', Kind.MATRIX
    ),
    Argument("catch_at_length", 'Columns length (midpoint, cm; the last may be ">45") and catch (fish).', Kind.MATRIX),
    Argument("mesh_trial", "Columns length (midpoint, cm), retained and escaped (fish).", Kind.MATRIX),
    number("f_01", "F0.1, per year."),
    number("f_max", "Fmax, per year. Blank or 0: there is none.", True),
    number("f_01_lower", "Lower end of the 95% interval of F0.1, per year.", True),
    number("f_01_upper", "Upper end of the 95% interval of F0.1, per year.", True),
    number("chance_above_f_01", "The chance that F is above F0.1, from 0 to 1. It is read only with the interval."),
    number("chance_above_f_max", "The chance that F is above Fmax, from 0 to 1. It is read only with the interval."),
)
