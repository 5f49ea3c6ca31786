"""Random edits of every data sheet, in a real Calc. The results must be those of the rows as they then stand."""

import math
import os
import random
import shutil

import numpy as np
import pandas as pd
import pytest

from fishxl.formulas import statuses
from fishxl.hosts.headless import recalculate
from fishxl.templates.kit.tables import HEADINGS
from fishxl.templates.length_assessment import simulated
from tests.support import ROOT, column, run
from tests.templates.books import NAMES, data_sheets, edited, example, path

EDITS = int(os.environ.get("FISHXL_EDIT_RUNS", 0))
IN_A_SEQUENCE = 20
TOP, NOTES = HEADINGS + 1, "My notes"
SHEETS = [(name, sheet) for name in NAMES for sheet in data_sheets(name)]


class User:
    """Edits one sheet. An edit returns true if it has only moved the data. Rows taken out are typed in again."""

    def __init__(self, book, sheet, seed):
        self.book, self.sheet, self.random, self.taken = book, sheet, random.Random(seed), []
        self.look()

    def look(self):
        grid = self.book.used(self.sheet)
        self.headings = grid[HEADINGS]
        self.ours = [c for c, heading in enumerate(self.headings) if heading not in ("", NOTES)]
        self.rows = {r: row for r, whole in enumerate(grid) if r >= TOP and any(row := self._data(whole))}
        self.end = max(self.rows, default=HEADINGS) + 1

    def _data(self, row):
        return [row[c] for c in self.ours] if any(row[c] != "" for c in self.ours) else []

    def some_row(self):
        """The first and the last are where references break."""
        return self.random.choice([min(self.rows), max(self.rows), self.random.choice(list(self.rows))])

    def _type(self, row):
        values = self.taken.pop()
        for place, value in zip(self.ours, values, strict=True):
            self.book.put(self.sheet, row, place, [[value]])

    def _take(self):
        row = self.some_row()
        self.taken.append(self.rows[row])
        self.book.delete_rows(self.sheet, row)
        self.look()

    def delete(self):
        return self._take() if len(self.taken) < 2 else self.insert_above_the_first()

    def insert_above_the_first(self):
        if not self.taken:
            self._take()
        self.book.insert_rows(self.sheet, TOP)
        self._type(TOP)

    def copy_and_type_over(self):
        if not self.taken:
            self._take()
        self.book.carry_rows(self.sheet, self.some_row(), 1, self.end, False)
        self._type(self.end)

    def insert_blank(self):
        self.book.insert_rows(self.sheet, self.some_row(), self.random.choice([1, 3, 30]))
        return True

    def delete_blank(self):
        blank = [row for row in range(TOP, self.end + 1) if row not in self.rows]
        self.book.delete_rows(self.sheet, self.random.choice(blank))
        return True

    def cut_to_the_end(self):
        self.book.carry_rows(self.sheet, self.some_row(), 1, self.end + self.random.choice([0, 2]), True)
        return True

    def cut_to_the_top(self):
        row = self.some_row()
        self.book.insert_rows(self.sheet, TOP)
        self.book.carry_rows(self.sheet, row + 1, 1, TOP, True)
        return True

    def drag_down(self):
        top = self.some_row()
        self.book.carry_rows(self.sheet, top, self.end - top, top + 2, True, len(self.headings))
        return True

    def sort(self):
        by, ascending = self.random.choice(self.ours), self.random.random() < 0.5
        self.book.sort_rows(self.sheet, TOP, self.end - TOP, len(self.headings), by, ascending)
        return True

    def add_notes(self):
        place = self.random.choice([*self.ours, self.ours[-1] + 1])
        self.book.insert_column(self.sheet, place)
        self.book.put(self.sheet, HEADINGS, place, [[NOTES], ["windy"], ["net torn"]])
        return True


KINDS = [each for name, each in vars(User).items() if name[0] != "_" and each not in (User.look, User.some_row)]


def same(a, b):
    numbers = isinstance(a, float), isinstance(b, float)
    return math.isclose(a, b, rel_tol=1e-7, abs_tol=1e-10) if all(numbers) else not any(numbers)


def differing(found, expected):
    """Numbers, and whether the status lets them stand. Sentences name rows, which move."""
    stand = [all(n.level.name == "WARNING" for n in statuses.read(x["status"])) for x in (found, expected)]
    differ = {key: (found[key], x) for key, x in expected.items() if not same(found[key], x)}
    return differ | ({"status": (found["status"], expected["status"])} if stand[0] != stand[1] else {})


def sequences():
    """CI makes each kind of edit once on each sheet. FISHXL_EDIT_RUNS asks for so many in all, at random."""
    count = math.ceil(EDITS / IN_A_SEQUENCE) or len(SHEETS)
    return [(*SHEETS[seed % len(SHEETS)], seed) for seed in range(count)]


def with_rows_on(name, sheet, folder):
    """The example, or other data where that leaves the sheet empty."""
    if sheet == "Single fish":
        fish = simulated.fish(simulated.Stock(), 5, 150)
        days = (fish["date"] - pd.Timestamp("1899-12-30")).dt.days
        typed = {"fish_dates": column(days), "fish_lengths": column(fish["length"])}
        (folder / "typed.xlsx").write_bytes(
            edited(name, {"Counts!A5:M80": None, "Counts!B4:M4": None} | typed).to_bytes()
        )
        return folder / "typed.xlsx"
    if sheet == "Measures":
        table = pd.read_csv(ROOT / "docs/trial-tutorial/factorial.csv").iloc[:, :3]
        table["SGR"] = np.random.default_rng(0).normal(2, 0.2, len(table)).round(2)
    elif sheet == "Weights and maturity":
        table = pd.read_csv(ROOT / "docs/length-tutorial/lengths.csv")
        lengths, scatter = table.iloc[:, 1], np.random.default_rng(0).lognormal(0, 0.1, len(table))
        table["weight (g)"], table["mature"] = (0.01 * lengths**3 * scatter).round(1), 1 * (lengths * scatter > 13)
    else:
        return path(name)
    table.to_csv(folder / "data.csv", index=False)
    assert run("new", name, folder / "imported.xlsx", "--data", folder / "data.csv")[0] == 0
    return folder / "imported.xlsx"


@pytest.mark.parametrize(("name", "sheet", "seed"), sequences())
def test_results_follow_any_edit_of_rows(calc, tmp_path, name, sheet, seed):
    start = with_rows_on(name, sheet, tmp_path)
    book, fresh = (calc.open(shutil.copy(start, tmp_path / f"{copy}.xlsx")) for copy in ("edited", "fresh"))
    user, results = User(book, sheet, seed), list(example(name).results)
    assert user.rows
    kinds = user.random.choices(KINDS, k=IN_A_SEQUENCE) if EDITS else user.random.sample(KINDS, len(KINDS))
    before, seen = book.values_of(results), []
    for count, kind in enumerate(kinds, 1):
        only_moved, done = kind(user), [each.__name__ for each in kinds[:count]]
        user.look()
        fresh.clear_from(sheet, TOP)
        fresh.put(sheet, TOP, 0, list(user.rows.values()))
        now = book.values_of(results)
        assert not differing(now, fresh.values_of(results)), done
        assert not (only_moved and differing(now, before)), done
        seen.append(before := now)
    assert sum(any(isinstance(x, float) for x in each.values()) for each in seen) >= len(seen) / 3

    saved = recalculate(book.save(tmp_path / "saved.xlsx"))
    assert not differing(saved.results, before)
    assert saved.unconfirmed == []


@pytest.mark.parametrize(("name", "sheet"), SHEETS)
def test_a_deleted_column_is_named(calc, tmp_path, name, sheet):
    book = calc.open(shutil.copy(path(name), tmp_path))
    headings = book.used(sheet)[HEADINGS]
    book.delete_column(sheet, 0)
    for status in book.value("status"), recalculate(book.save(tmp_path / "saved.xlsx")).results["status"]:
        assert status.startswith(f'The column "{headings[0].split()[0]}') and f"deleted from {sheet}" in status


@pytest.mark.parametrize(
    ("name", "dragged", "onto"),
    [("yield_per_recruit", "fishing_mortality", "natural_mortality"), ("pond_production", "area", "confidence_level")],
)
def test_an_input_dragged_onto_another_is_named(calc, tmp_path, name, dragged, onto):
    book = calc.open(shutil.copy(path(name), tmp_path))
    book.drag(dragged, onto)
    found = book.values_of(list(example(name).results))
    assert "dragged" in found["status"]
    assert {key: x for key, x in found.items() if isinstance(x, float) and key not in (dragged, onto)} == {}
