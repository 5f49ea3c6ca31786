"""Workbooks. The .xls and .ods files are saved by a real Calc."""

import datetime as dt
import shutil
import subprocess

import pytest

from tests.datafiles.books import xlsx
from tests.support import need

FISH = {"A1": ["age", "length"], "A2": [1, 12.5]}
BOOKS = {
    "log": xlsx(
        Notes={"A1": ["Weighed by date"], "B2": [("=1/0", "#DIV/0!")]},
        Empty={},
        Log={
            "C2": ["Farm log"],
            "C4": ["Pond", "Date", "Number", "Weight (kg)", "Check"],
            "C5": [1, dt.datetime(2025, 5, 15, 8, 30), 8000, 0.0015, ("=NA()", "#N/A")],
            "C7": [None, None, None, ("=1/500", 0.002)],
            "C8": [1, "15 June 2025", "4 500", " 0,003 "],
        },
    ),
    "error": xlsx(Notes={"A1": ["x"]}, Fish={**FISH, "A3": [2, ("=1/0", "#DIV/0!")]}),
    "far": xlsx(Fish={**FISH, "IV65000": ["x"]}),
}


@pytest.fixture(scope="module")
def saved_as(tmp_path_factory):
    """Each of BOOKS as Calc saves it."""
    folder = tmp_path_factory.mktemp("books")
    for name, data in BOOKS.items():
        (folder / f"{name}.xlsx").write_bytes(data)

    def saved_as(name, kind):
        path = folder / "saved" / f"{name}.{kind}"
        if not path.exists():
            need(shutil.which("soffice"), "LibreOffice")
            profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
            command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", path.parent]
            subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=120)
        return path.read_bytes()

    return saved_as


@pytest.mark.parametrize("kind", ["xlsx", "xlsm", "xls", "ods"])
class TestEachFormat:
    def test_the_table_is_found_and_read(self, read, saved_as, kind):
        table = read(saved_as("log", kind), "pond")
        assert list(table.frames["fish"]["weight"]) == [1.5, 2]
        assert table.columns("pond", "date", "number", "mean_weight") == [
            ["1", "1"],
            [dt.datetime(2025, 5, 15), dt.datetime(2025, 6, 15)],
            [8000, 4500],
            [1.75, 3],
        ]

    def test_an_error_cell_is_not_a_blank(self, refusal, saved_as, kind):
        assert 'sheet "Fish", line 3: "#DIV/0!" under "length"' in refusal(saved_as("error", kind))

    def test_a_far_flung_cell(self, refusal, saved_as, kind):
        assert "Sheet 1 has a value in IV65000" in refusal(saved_as("far", kind))

    def test_a_file_cut_short(self, refusal, saved_as, kind):
        data = saved_as("log", kind)
        assert "damaged" in refusal(data[: len(data) // 2])


def test_sheets_of_one_kind_need_an_option(read, refusal):
    book = xlsx(North=FISH, South={**FISH, "A2": [2, 20]}, Blank={"A1": FISH["A1"]})
    assert refusal(book).endswith("Add --where Sheet=North or --where Sheet=South or --pool Sheet")
    for options, lengths in ("--sheet south", [20]), ("--where sheet=south", [20]), ("--pool sheet", [12.5, 20]):
        assert list(read(book, "stock", options).frame["length"]) == lengths
    assert 'no sheet "East". Its sheets are "North", "South" and "Blank"' in refusal(book, "stock", "--sheet East")


def test_sheets_of_different_kinds_are_all_read(read):
    book = xlsx(Notes={"A1": ["By date"]}, Fish=FISH, Catch={"A1": ["Age", "Catch"], "A2": [1, 50], "A3": [2, 20]})
    assert {kind: len(frame) for kind, frame in read(book).frames.items()} == {"fish": 1, "catch_at_age": 2}


def test_a_sheet_for_each_pond_may_have_its_own_order_and_units(read, refusal):
    north = {"A1": ["Day", "Number", "Mean weight (g)"], "A2": [0, 90, 10], "A3": [30, 80, 20]}
    south = {"A1": ["South pond"], "A2": ["ABW (kg)", "Day", "Fish alive"], "A3": [0.03, 0, 70], "A4": [0.04, 30, 60]}
    table = read(xlsx(North=north, Notes={"A1": ["Rain"]}, South=south), "ponds")
    assert table.columns("pond", "number", "mean_weight") == [
        ["North", "North", "South", "South"],
        [90, 80, 70, 60],
        [10, 20, 30, 40],
    ]
    assert 'line 4 of "South": "x"' in refusal(xlsx(North=north, South={**south, "A4": [0.04, 30, "x"]}), "ponds")


def test_a_sheet_for_each_date(read):
    sheets = {
        name: {"A1": ["Pond", "Number", "ABW"], "A2": ["A", 9, at]}
        for at, name in enumerate(["2025-03-01", "15 Apr 2025"], 1)
    }
    assert read(xlsx(**sheets), "pond").columns("date") == [[dt.datetime(2025, 3, 1), dt.datetime(2025, 4, 15)]]


def test_real_dates_across_the_top(read):
    rows = {"A1": [None, dt.date(2025, 3, 1), dt.date(2025, 4, 2)], "A2": ["Number", 9, 8], "A3": ["Weight", 1, 2]}
    assert read(xlsx(Log=rows), "pond").columns("date") == [[dt.datetime(2025, 3, 1), dt.datetime(2025, 4, 2)]]


def test_the_1904_date_system(read):
    rows = {"A1": ["date", "number", "weight"], "A2": [dt.date(2025, 5, 15), 10, 2]}
    assert read(xlsx({"date_1904": True}, Log=rows), "pond").frame["date"].iloc[0] == dt.datetime(2025, 5, 15)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (("=A3*10", ""), "has no saved result"),
        (True, 'line 3: TRUE under "length"'),
        (dt.date(2025, 5, 12), "is a date or a time"),
    ],
)
def test_cells_that_hold_no_number(refusal, cell, expected):
    assert expected in refusal(xlsx(Fish={**FISH, "A2": [1, 1], "A3": [2, cell]}))


def test_dates_that_the_spreadsheet_half_converted(refusal):
    rows = {"A1": ["date", "number", "weight"], "A2": [dt.date(2025, 1, 5), 9, 2], "A3": ["15/05/2025", 8, 3]}
    assert "day and month swapped" in refusal(xlsx(Log=rows), "pond")
