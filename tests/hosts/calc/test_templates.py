"""Each committed template, in a real Calc, against the headless host."""

import re
import shutil

import pytest

from fishxl.hosts.headless import recalculate
from tests.hosts.calc.driver import differences
from tests.support import TEMPLATES, run
from tests.templates.books import edited, inputs

DECEMBER = 46006
# Edits, a result, and its value worked out by hand or published.
EDITS = {
    "alagaraja_1986": ({"Months!H5": 1000}, "total_p4", pytest.approx(16.405 - 0.4 * 0.45)),
    "pond_production": (
        {"Samples!A12:B12": [[DECEMBER, 1700]], "Fish!A145:B146": [[DECEMBER, 7.8], [DECEMBER, 8]]},
        "production",
        pytest.approx(16.405 + 1.8),
    ),
    "pond_comparison": (
        {
            "Samples!A40:J41": [
                ["New", 0.1, 45750, 9000, None, 10, 30, None, None, 1],
                ["New", None, 45850, 9000, None, 900, 30, None, None, 9],
            ]
        },
        "best_pond",
        "New",
    ),
    "pond_trial": (
        {
            "Samples!A100:G103": [
                [pond, "New", day, 2000, 20 + day * gain, None, 0.1]
                for pond, gain in (("N1", 4.1), ("N2", 4.2))
                for day in (0, 120)
            ]
        },
        "best_treatment",
        "New",
    ),
    "yield_per_recruit": ({"fishing_mortality": 1, "Scenarios!F5": 0.5}, "yield_per_recruit", pytest.approx(7.319336)),
    "length_assessment": (
        {"published_total_mortality": 1, "longevity": 18},
        "fishing_mortality",
        pytest.approx(1 - 5.4 / 18),
    ),
    "stock_assessment": (
        {"Fish!A305:C305": [[5, 44, 990]], "published_total_mortality": 1, "longevity": 18},
        "fishing_mortality",
        pytest.approx(1 - 5.4 / 18),
    ),
}


@pytest.mark.parametrize("path", sorted(TEMPLATES.glob("*.xlsx")), ids=lambda path: path.stem)
def test_template_agrees_when_opened_recalculated_and_saved(calc, tmp_path, path):
    expected = recalculate(path).formula_cells
    assert expected
    book = calc.open(path, ReadOnly=True)  # read-only leaves no lock file in the checkout
    assert not differences(book.formula_cells(), expected)
    book.recalculate()
    assert not differences(book.formula_cells(), expected)

    saved = book.save(tmp_path / path.name)
    assert not differences(recalculate(saved).formula_cells, expected)
    reopened = calc.open(saved)
    reopened.recalculate()
    assert not differences(reopened.formula_cells(), expected)


@pytest.mark.parametrize("name", EDITS)
def test_edits_a_spare_row_and_a_new_formula_survive_saving(calc, tmp_path, name):
    edits, result, expected = EDITS[name]
    book = calc.open(shutil.copy(TEMPLATES / f"{name}.xlsx", tmp_path))
    for place, value in edits.items():
        book.set(place, value)
    assert book.value(result) == expected
    assert not differences(book.formula_cells(), recalculate(TEMPLATES / f"{name}.xlsx", edits).formula_cells)

    book.set("M1", 1)
    assert book.type("M2", "=BH_YPR(M1,1.1,0.37,286,1,0.4,-0.2)") == pytest.approx(7.319336)
    saved = book.save(tmp_path / "saved.xlsx")
    assert recalculate(saved).results[result] == expected
    reopened = calc.open(saved)
    reopened.set("M1", 0.5)
    assert reopened.value("M2") == pytest.approx(5.786154)
    reopened.recalculate()
    assert reopened.value(result) == expected


def test_a_template_keeps_its_results_in_calcs_own_format(calc, tmp_path):
    """That is the format which Calc offers for a workbook from the menu."""
    book = calc.open(TEMPLATES / "stock_assessment.xlsx", AsTemplate=True)
    reopened = calc.open(book.save(tmp_path / "saved.ods"))
    reopened.recalculate()
    assert not differences(reopened.formula_cells(), book.formula_cells())


@pytest.mark.parametrize("name", EDITS)
def test_an_emptied_template_is_as_calm_as_in_the_headless_host(calc, tmp_path, name):
    empty = edited(name, dict.fromkeys(inputs(name)))
    (tmp_path / "empty.xlsx").write_bytes(empty.to_bytes())
    book = calc.open(tmp_path / "empty.xlsx")
    book.recalculate()
    assert not differences(book.formula_cells(), empty.formula_cells)


@pytest.mark.parametrize(
    ("name", "edits"),
    [
        ("stock_assessment", {}),
        ("pond_production", {"Samples!D11": 0.1, "Fish!A125:B144": [[None] * 2] * 20}),
        ("yield_per_recruit", {}),
    ],
)
def test_negative_numbers_show_their_sign(calc, tmp_path, name, edits):
    book = calc.open(shutil.copy(TEMPLATES / f"{name}.xlsx", tmp_path))
    for place, value in edits.items():
        book.set(place, value)
    negative = [(place, text) for place, value, text in book.displayed() if value < -0.01]
    assert negative
    assert [(place, text) for place, text in negative if not re.match(r"-\d", text)] == []


def test_the_self_test_passes(calc, tmp_path):
    assert run("new", "self_test", tmp_path / "test.xlsx")[0] == 0
    assert calc.open(tmp_path / "test.xlsx").value("self_test") == "PASS"
