"""The data sheets, guards and checks that every template is built on."""

import io
import zipfile
from functools import cache

import openpyxl
import pandas as pd
import pytest

from fishxl.hosts.headless import recalculate
from fishxl.templates.kit import charts
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.looks import POSITIVE
from fishxl.templates.kit.sheets import Book, Column, Sheet
from fishxl.templates.kit.spans import call, notices, plotted
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings


@cache
def small():
    """Production from three samples, and the sum of a grid."""
    book = Book("Small", example=True)
    first = Sheet(book, "Summary", [150, 90, 90, 300], "Small", "A test.")
    columns = Column("n", "Fish", "numbers", POSITIVE), Column("w", "Mean\nweight", "weights", POSITIVE)
    samples = DataSheet(book, "Samples", "Samples", columns, "A row for each date.")
    further = Column("", "General", "", POSITIVE)
    counts = DataSheet(book, "Counts", "Counts", [Column("l", "Length", "lengths", POSITIVE)], more=20, further=further)
    checks, work = Checks(book), Workings(book)
    table = samples.fill(work, pd.DataFrame({"n": [100, 90, 80], "w": [1, 2, 4]}), 20)
    others = pd.DataFrame({2001: [1, 2], 2002: [3, 4]})
    grid = counts.fill(work, pd.DataFrame({"l": [10, 20]}), 20, others=others, others_named=("years", "counts"))
    first.field("A4", "Area", "area", 0.5, "ha", POSITIVE, example=True)
    first.field("A5", "Depth", "depth", 2, "m", POSITIVE)
    given = table["n"], table["w"], 0
    total = work.block("Total", 5, 2, call("PROD_TOTAL", *given))
    first.answer("A6", "Production", "production", total[0, 1], "g", "0")
    first.answer("A7", "Grid", "grid", f"SUM({grid.whole})", "", "0")
    status = checks.write(work, notices(work.where(table), "PROD_TOTAL", *given))
    first.status("A8:D8", status, "status")
    points = work.columns("Points", 4)
    x, y = (points.add(key, lambda i, key=key: plotted(table.item(key, i + 1))) for key in "nw")
    charts.draw(first, "A10:D22", "Allen", "n", "w", charts.line("w", x, y))
    return recalculate(book.to_bytes()).to_bytes()


def test_the_example_calculates():
    assert recalculate(small()).results == {"production": 95 + 2 * 85, "grid": 4043, "status": "OK"}


@pytest.mark.parametrize("row", [8, 18, 19, 40, 1500])
def test_a_row_counts_wherever_it_is_typed(row):
    book = recalculate(small(), {f"Samples!A{row}": 70, f"Samples!B{row}": 5, f"Counts!K{row}": 7})
    assert book.results == {"production": 265 + 75, "grid": 4050, "status": "OK"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Samples!A9000": 70}, "Samples has data far below the rest"),
        ({"Samples!A3": 70}, "The headings of Samples were deleted"),
        ({"Samples!B6": "3 kg"}, 'The weight in row 6 of Samples is the text "3 kg"'),
        ({"area": "2 ha"}, 'The input "Area" on Summary holds text'),
        ({"numbers": [[9], [8], [7]]}, "Warning: Counts still has rows of the example"),
        ({"numbers": [[9], [8], [7]], "lengths": None, "counts": None}, 'Warning: "Area" on Summary is still the'),
        ({"numbers": [[9], [8], [7]], "lengths": None, "counts": None, "area": 3}, "OK"),
        ({"Samples!A5": 101}, "OK"),
    ],
)
def test_nothing_is_passed_over(changes, expected):
    assert recalculate(small(), changes).results["status"].startswith(expected)


def test_a_public_name_that_an_edit_left_behind_is_pointed_at_its_data_again():
    book = openpyxl.load_workbook(io.BytesIO(small()))
    book.defined_names["numbers"].value = "Samples!$A$6:$A$25"
    book.save(stream := io.BytesIO())
    after = recalculate(stream.getvalue(), {"numbers": [[110]]})
    assert after.results["production"] == 100 + 2 * 85
    assert openpyxl.load_workbook(io.BytesIO(after.to_bytes())).defined_names["numbers"].value.endswith("$A$5:$A$25")


def test_a_chart_is_saved_with_its_points_and_no_cell_gets_a_green_triangle():
    saved = recalculate(small(), {"weights": [[1.5]]}).to_bytes()
    (series,) = openpyxl.load_workbook(io.BytesIO(saved))["Summary"]._charts[0].series
    assert [[float(p.v) for p in axis.numRef.numCache.pt] for axis in (series.xVal, series.yVal)] == [
        [100, 90, 80],
        [1.5, 2, 4],
    ]
    assert zipfile.ZipFile(io.BytesIO(saved)).read("xl/worksheets/sheet1.xml").count(b"<ignoredError ") == 1
