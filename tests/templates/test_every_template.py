"""What every template must be."""

import re
import zipfile

import openpyxl
import pytest

from fishxl.formulas import CATALOGUE, Formula
from fishxl.hosts.headless import recalculate
from fishxl.templates.kit.tables import HEADINGS
from tests.hosts.calc.driver import differences
from tests.support import TEMPLATES, as_rows
from tests.templates.books import NAMES, data_sheets, edited, example, inputs, on_show, opened, path

pytestmark = pytest.mark.parametrize("name", NAMES)

# All are in Excel 2007 and Calc 7.4.
BUILT_IN = set(
    re.findall(
        r"\w+",
        """ABS AND AVERAGE CHAR CHOOSE COLUMN COLUMNS
        COUNT COUNTA COUNTIF COUNTIFS DATE EXP FIXED IF IFERROR INDEX INT ISBLANK
        ISERROR ISNA ISNUMBER ISTEXT LARGE LEFT LEN LN LOG10 LOWER MATCH MAX MID MIN MOD N NA NOT OR PI RANK RIGHT
        ROUND ROUNDUP ROW ROWS SIN SMALL SQRT SUBSTITUTE SUM SUMIF SUMIFS SUMPRODUCT TANH TRIM VALUE VLOOKUP YEAR""",
    )
)


def without_results(file):
    with zipfile.ZipFile(file) as archive:
        return {part: re.sub(rb"<(c:|)v>[^<]*</(c:|)v>", b"", archive.read(part)) for part in archive.namelist()}


def values(file):
    book = openpyxl.load_workbook(file, data_only=True, read_only=True)
    return {
        (s.title, r, c): x for s in book for r, row in enumerate(s.values) for c, x in enumerate(row) if x is not None
    }


def formulas(name):
    cells = (cell for sheet in opened(name) for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
    return [getattr(cell.value, "text", cell.value) for cell in cells]


def test_the_committed_file_is_what_the_code_builds(name):
    cure = f"run: fishxl new {name} workbook_templates/{name}.xlsx --force"
    built, committed = path(name), TEMPLATES / f"{name}.xlsx"
    new, old = without_results(built), without_results(committed)
    assert [part for part in {*new, *old} if new.get(part) != old.get(part)] == [], cure
    assert not differences(values(built), values(committed)), cure


def test_the_example_has_no_error_or_warning_and_makes_few_calls(name):
    book = example(name)
    assert (book.results["status"], book.problems) == ("OK", [])
    assert not [place for place, value in on_show(book).items() if str(value).startswith(("#", "Warning"))]
    assert 0 < book.calls <= 60


def test_clearing_the_example_leaves_a_calm_sheet(name):
    book = edited(name, dict.fromkeys(inputs(name)))
    assert book.results["status"].startswith("Waiting:")
    assert book.problems == []
    assert {place: x for place, x in on_show(book).items() if str(x).startswith(("#", "Warning"))} == {}
    assert {key: x for key, x in book.results.items() if isinstance(x, float)} == {}


def test_formulas_keep_within_what_excel_2016_can_open(name):
    for formula in formulas(name):
        texts = re.findall(r'"((?:[^"]|"")*)"', formula)
        assert all(len(text) <= 255 for text in texts), formula
        code = re.sub(r""""[^"]*"|'[^']*'""", "", formula)
        assert set(re.findall(r"([\w.]+)\(", code)) <= BUILT_IN | set(CATALOGUE), formula


def test_formulas_are_short_enough_to_read_and_for_excel_to_enter_again(name):
    cells = (cell for sheet in opened(name) for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
    for cell in cells:
        text, most = (cell.value, 400) if isinstance(cell.value, str) else (cell.value.text, 255)
        assert len(text) <= most, (cell, text)


def test_every_input_is_validated_and_every_sheet_prints_one_page_wide(name):
    book = opened(name)
    for reference in inputs(name):
        sheet, cell = reference.split("!")
        assert any(cell in rule.sqref for rule in book[sheet.strip("'")].data_validations.dataValidation), reference
    assert all(sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in book)


def test_a_data_sheet_holds_only_data_and_no_formula_points_at_its_rows(name):
    book = opened(name)
    for title in data_sheets(name):
        sheet = book[title]
        assert not sheet._charts
        assert not [c.coordinate for row in sheet.iter_rows(min_row=HEADINGS + 2) for c in row if c.data_type == "f"]
        pointing = re.compile(rf"(?<!\w)'?{re.escape(title)}'?!\$?[A-Z]+\$?\d")
        assert [formula for formula in formulas(name) if pointing.search(formula)] == []


def test_charts_plot_only_numbers_and_are_saved_with_them(name):
    """Text among a scatter chart's X values makes Excel plot the series at 1, 2, 3."""
    book, kept = example(name), 0
    for series in (s for sheet in opened(name) for chart in sheet._charts for s in chart.series):
        for axis in filter(None, (series.xVal, series.yVal, series.val)):
            assert axis.numRef.f.split("!")[0].strip("'") not in data_sheets(name)
            cells = [cell for row in as_rows(book.value(axis.numRef.f)) for cell in row]
            assert series.val or {cell for cell in cells if isinstance(cell, str)} <= {"#N/A"}, axis.numRef.f
            points = [float(point.v) for point in axis.numRef.numCache.pt]
            assert points == pytest.approx([cell for cell in cells if isinstance(cell, float)])
            kept += len(points)
    assert kept


def test_the_status_says_so_when_fishxl_does_not_calculate(name, monkeypatch):
    file = path(name)
    monkeypatch.setattr(Formula, "__call__", lambda *_: "#VALUE!")
    assert recalculate(file).results["status"].startswith("fishxl is not calculating")
