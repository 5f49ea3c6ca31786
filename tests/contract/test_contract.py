"""The two promises: what was public keeps working, and what was saved keeps its results."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel

from fishxl.hosts.headless import recalculate
from tests.contract.surface import breaks, recorded, surface
from tests.hosts.calc.driver import differences
from tests.templates.books import NAMES, on_show

SAVED = sorted(Path(__file__).with_name("saved").glob("*/*.xlsx"))
# Its growth is found by a search, which now stops at a slightly better point. What it shows moves by under 0.1%.
REFITTED = "0.2.0/length_assessment"


def test_nothing_recorded_is_broken_and_everything_public_is_recorded():
    today = surface()
    assert breaks(recorded(), today) == []
    assert today == recorded(), "run: python -m tests.contract.surface"


@pytest.mark.parametrize(
    ("now", "is_break"),
    [(["a", "[b]", "[c]"], False), (["a", "[b]", "c"], True), (["a", "[c]", "[b]"], True), (["a"], True), (None, True)],
)
def test_only_an_optional_argument_at_the_end_is_no_break(now, is_break):
    assert bool(breaks({"formula X": ["a", "[b]"]}, {"formula X": now} if now else {})) == is_break


def test_every_template_has_a_saved_copy():
    assert {path.stem for path in SAVED} == set(NAMES)


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_workbook_recalculates_to_what_it_holds(path):
    saved, book = openpyxl.load_workbook(path, data_only=True), recalculate(path)
    held = {(sheet, row, column): saved[sheet].cell(row, column).value for sheet, row, column in book.formula_cells}
    held = {place: to_excel(x) if isinstance(x, datetime) else "" if x is None else x for place, x in held.items()}
    # Sentences may be reworded, and a table may gain rows in the spare cells of Workings.
    numbers = {place: x for place, x in held.items() if isinstance(x, int | float)}
    assert len(numbers) > 100
    moved = differences({place: book.formula_cells[place] for place in numbers}, numbers)
    if f"{path.parent.name}/{path.stem}" == REFITTED:
        moved = {place: pair for place, pair in moved.items() if place[0] != "Workings"}
        moved = {place: (x, y) for place, (x, y) in moved.items() if x != pytest.approx(y, rel=1e-3, abs=1e-3)}
    assert not moved
    shown = {place: (x, held[place]) for place, x in on_show(book).items() if place not in numbers}
    assert {place: pair for place, pair in shown.items() if kind(pair[0]) != kind(pair[1])} == {}
    assert book.results["status"] == "OK"


def kind(value):
    """A status's level or an error, or else whether a cell has words or a number."""
    if not isinstance(value, str):
        return "number"
    return next((start for start in ("OK", "Warning:", "Waiting:", "#") if value.startswith(start)), "words")
