"""fishxl.udfs behind xlwings' real CallUDF, converters and wrapper generator."""

import datetime
import math
import re
from decimal import Decimal

import pytest
from pyvbaanalysis import analyze_module

from fishxl.formulas import CATALOGUE, ERRORS
from tests.hosts.excel import com
from tests.support import column

STOCK = (1.0, 0.5, 100.0, 1.0, 0.5)
every_formula = pytest.mark.parametrize("formula", CATALOGUE.values(), ids=CATALOGUE)


def call(name, *arguments):
    return com.call_udfs([(name, arguments)])[0]


def as_excel_shows(result):
    return result[0][0] if isinstance(result, list) and len(result) == len(result[0]) == 1 else result


def each_cell(change, value):
    if isinstance(value, list | tuple):
        return [each_cell(change, item) for item in value]
    return change(value)


def as_currency(cell):
    return Decimal(repr(cell)) if isinstance(cell, float) else cell


def turned(value):
    return [list(row) for row in zip(*value, strict=True)] if isinstance(value, list | tuple) else value


@every_formula
def test_example_agrees_however_excel_passes_it(formula):
    cells = formula.example_arguments
    left_off = len(formula.arguments) - len(cells)
    ways = [
        (*cells, *[com.OMITTED] * left_off),
        (*cells, *[None] * left_off),
        (*cells, *[""] * left_off),
        each_cell(as_currency, cells),
        [com.ComRange(cell if isinstance(cell, list | tuple) else [[cell]]) for cell in cells],
    ]
    expected = as_excel_shows(formula(*cells))
    assert expected not in ERRORS
    assert com.call_udfs([(formula.name, way) for way in ways]) == [expected] * len(ways)


@every_formula
def test_rows_blanks_dates_and_error_cells_agree_with_the_catalogue(formula):
    cells = formula.example_arguments
    cases = [[turned(cell) for cell in cells]]
    for odd in None, datetime.datetime(2024, 3, 1), "#DIV/0!", "#N/A":
        cases += [(*cells[:i], odd, *cells[i + 1 :]) for i in range(len(cells))]
    results = com.call_udfs([(formula.name, case) for case in cases])
    assert results == [as_excel_shows(formula(*case)) for case in cases]


def test_results_lie_as_the_series_does():
    growth = [pytest.approx(math.log(2)), pytest.approx(math.log(4))]
    assert call("PROD_G", column([1.0, 2.0, 8.0])) == column(growth)
    assert call("PROD_G", [[1.0, 2.0, 8.0]]) == [growth]
    assert call("PROD_G", [1.0, 2.0, 8.0]) == [growth]  # an array constant with one dimension


@pytest.mark.parametrize("number", [*com.ERROR_NUMBERS.values(), 2043, 2049, 2051])
def test_no_error_cell_passes_for_a_number_or_a_blank(number):
    error = com.com_error(number)
    assert call("BH_YPR", 0.5, *STOCK, error) in ERRORS  # t0, where a large negative number would do
    assert call("PROD_G", column([1.0, error, 8.0])) in ERRORS


def test_a_date_counts_as_its_serial_number():
    as_com_sends_it = datetime.datetime(2000, 1, 1, 12, tzinfo=datetime.UTC)
    assert call("LW_WEIGHT", as_com_sends_it, 1.0, 1.0) == pytest.approx(36526.5)


def test_xlwings_generates_sound_wrappers_for_every_formula():
    vba = com.on_windows(com.stock_wrappers)
    assert re.findall(r"^Function (\w+)\(", vba, re.MULTILINE) == sorted(CATALOGUE)
    assert "Function PROD_P2(numbers, weights, Optional mean_biomass)" in vba
    assert [d.message for d in analyze_module(vba) if d.severity.value == "error"] == []


def test_import_functions_would_fill_the_wizard():
    assert com.on_windows(com.wizard_help) == {
        name: (
            "fishxl: for templates only" if formula.for_templates else "fishxl",
            formula.summary,
            {a.name: a.help for a in formula.arguments},
        )
        for name, formula in CATALOGUE.items()
    }
