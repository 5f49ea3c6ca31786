"""The chain from field data to advice, calculated by the workbook itself."""

import re

import numpy as np
import pandas as pd
import pytest

from fishxl import assess_stock
from fishxl.formulas import Formula
from fishxl.formulas.memory import ANSWERS
from fishxl.hosts.headless import recalculate
from fishxl.templates import stock_assessment
from fishxl.templates.examples import FieldData, TrueStock, simulated_stock
from fishxl.templates.kit.source import Source
from tests.hosts.calc.driver import differences
from tests.support import ROOT, column
from tests.templates.books import cleared, edited, example, findings, inputs

NAME = "stock_assessment"
DATA, NONE = simulated_stock(TrueStock(), 4), pd.DataFrame()
SEXES = np.resize(["f", "m"], 300)
PARTLY_AGED = pd.DataFrame(
    {
        "age": np.where(np.arange(900) % 3, np.nan, (ages := 2 + np.random.RandomState(0).exponential(1.5, 900)) // 1),
        "length": (600 * -np.expm1(-0.25 * ages) + np.random.RandomState(1).normal(0, 12, 900)).round(),
    }
)
POOLED = pd.DataFrame({"age": [1, 2, 3, 4, 5, "6+"], "catch": [400, 1000, 670, 449, 301, 612]})
OPEN = pd.DataFrame({"length": [*range(19, 35, 2), ">34"], "catch": [60, 300, 750, 836, 734, 640, 553, 472, 1800]})


@pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
@pytest.mark.parametrize(
    ("data", "settings"),
    [
        (DATA, {"longevity": 15, "last_age": 12, "catch_curve_method": "regression", "age_at_recruitment": 0.5}),
        ((PARTLY_AGED, NONE, NONE, NONE), {"length_unit": "mm", "published_asymptotic_length": 62}),
        (
            (
                DATA.fish.assign(group=SEXES, length=DATA.fish["length"] * np.where(SEXES == "m", 1.1, 1)),
                NONE,
                OPEN,
                NONE,
            ),
            {},
        ),
        ((NONE, POOLED, NONE, NONE), {"published_asymptotic_length": 60, "published_growth_coefficient": 0.4}),
        ((DATA.fish[["length", "weight"]], NONE, NONE, NONE), {}),
    ],
    ids=["everything", "a key", "groups and an open class", "Z below M", "sizes alone"],
)
def test_the_workbook_agrees_with_assess_stock(data, settings):
    book = recalculate(stock_assessment.build(FieldData(*data), None, Source("")), settings)
    result = assess_stock(*data, **settings)
    found = dict(book.results)
    expected = {name: getattr(result, name) for name in found}
    blank = {name for name, x in expected.items() if isinstance(x, float) and np.isnan(x)}
    assert {found.pop(name) for name in blank} <= {"", "#N/A"} and not book.problems
    for name in [name for name in found if name.endswith("status")]:  # each reader has their own words
        assert found.pop(name)[:8] == expected[name][:8]
    assert not differences(found, {name: expected[name] for name in found})
    assert set(result.assumptions) <= {x for place, x in book.formula_cells.items() if place[0] == "Summary"}


@pytest.mark.parametrize(
    ("change", "redone"),
    [
        ({"longevity": 16}, set()),
        ({"Fish!C9": 500}, {"weight"}),
        ({"first_age_fitted": 3}, {"catch at age"}),
    ],
)
def test_an_edit_redoes_only_the_fits_that_depend_on_it(change, redone, monkeypatch):
    ANSWERS.clear()
    before = edited(NAME).results
    steps, evaluate = set(), Formula.evaluate

    def noted(formula, values):
        if formula.name == "STOCK_FIT":
            steps.add(np.ravel(values[0])[0])
        return evaluate(formula, values)

    monkeypatch.setattr(Formula, "evaluate", noted)
    after = edited(NAME, change).results
    assert steps == redone and after["yield_per_recruit"] != before["yield_per_recruit"]


def test_a_warning_names_the_sheet_and_row():
    fish = DATA.fish.assign(length=DATA.fish["length"].where(DATA.fish.index != 22, 470))
    status = recalculate(stock_assessment.build(DATA._replace(fish=fish), 15, Source(""))).results["status"]
    assert "row 27 of fish" in status.lower()


def test_editing_one_fish_changes_the_advice():
    before, after = example(NAME).results, edited(NAME, {"Fish!B5": 58}).results
    assert 0 < abs(after["f_01"] / before["f_01"] - 1) < 0.01


def test_published_values_alone_give_the_threadfin_breams_advice():
    bream = {
        "growth_coefficient": 0.37,
        "age_at_length_zero": -0.2,
        "weight_exponent": 3,
        "asymptotic_weight": 286,
        "natural_mortality": 1.1,
        "fishing_mortality": 0.5,
        "age_at_capture": 1,
    }
    published = {f"published_{key}": value for key, value in bream.items()}
    book = edited(NAME, dict.fromkeys(inputs(NAME)) | published | {"age_at_recruitment": 0.4})
    assert [round(book.results[key], 6) for key in ("yield_per_recruit", "f_max", "f_01")] == [
        5.786154,
        2.278667,
        0.854408,
    ]
    assert (book.results["status"], book.problems) == ("OK", [])


def test_with_no_catch_at_age_or_trial_the_catch_at_length_and_not_the_survey_gives_z_and_selection():
    emptied = "catch_ages", "catch_at_age", "selection_lengths", "selection_retained", "selection_escaped"
    results, true = edited(NAME, dict.fromkeys(emptied)).results, TrueStock()
    assert results["total_mortality"] == pytest.approx(true.F + true.M, rel=0.12)
    assert results["length_at_capture"] == pytest.approx(true.L50, abs=1)


NO_BEND = {"fish_ages": column([1, 2, 3, 4] * 2), "fish_lengths": column([10, 20, 30, 40, 11, 21, 31, 41])}


@pytest.mark.parametrize(
    ("cells", "status"),
    [
        (
            {"Fish!A5:C400": None, **NO_BEND, "published_weight_factor": 0.01, "published_weight_exponent": 3},
            "rise with no bend",
        ),
        ({"published_asymptotic_weight": 3e-12}, "no fish has that weight"),
        ({"catch_at_age": column([5, 10, 20, 40, 80, 160, 320, 640]), "first_age_fitted": 1}, "The catch curve rises"),
        ({"catch_at_age": column([0.02, 0.12, 0.09, 0.07, 0.05, 0.03, 0.02, 0.01])}, "not rates"),
        ({"published_length_at_capture": 70}, "Linf"),
        ({"selection_retained": column([0] * 15)}, "Retention never crosses 50%"),
        ({"Fish!B6": "long"}, 'row 6 of Fish is the text "long"'),
        ({"'Catch at age'!B7": -5}, "row 7 of Catch at age is -5"),
    ],
)
def test_a_step_that_fails_stops_the_advice_and_is_named(cells, status):
    book = edited(NAME, cells)
    assert status in book.results["status"]
    assert book.results["verdict"] == "" and book.results["f_01"] in ("#VALUE!", "#NUM!") and book.problems


BARE = cleared(NAME) | {"longevity": 15}
PUBLISHED = {"published_asymptotic_length": 60, "published_growth_coefficient": 0.25}
AGES, LENGTHS = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6], [13, 14, 23, 24, 31, 32, 37, 39, 42, 44, 46, 47]
WEIGHTS = [22, 28, 120, 140, 295, 330, 505, 590, 745, 850, 970, 10400]


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        (
            {"catch_ages": range(2, 10), "catch_at_age": [1000, 670, 449, 301, 202, 135, 91, 184]},
            "row 12 of Catch at age (age 9, catch 184) does not fit the rest: without it Z is 0.400,",
        ),
        (
            {
                "catch_lengths": range(19, 47, 2),
                "catch_at_length": [60, 300, 750, 836, 734, 640, 553, 472, 399, 332, 272, 218, 171, 373],
            },
            "row 18 of Catch at length (length 45 cm, catch 373) does not fit the rest: without it Z is 0.800,",
        ),
        ({"fish_ages": [*AGES[:-1], 60], "fish_lengths": LENGTHS}, "row 16 of Fish (age 60 years, length 47 cm)"),
        ({"fish_ages": AGES, "fish_lengths": [*LENGTHS[:-1], 470]}, "row 16 of Fish (age 6 years, length 470 cm)"),
        ({"fish_lengths": LENGTHS, "fish_weights": WEIGHTS}, "row 16 of Fish (length 47 cm, weight 10400 g)"),
    ],
)
def test_an_ordinary_slip_is_named_by_its_sheet_and_row(columns, said):
    cells = {name: column(values) for name, values in columns.items()}
    assert said.lower() in findings(edited(NAME, BARE | cells | ({} if "fish_lengths" in cells else PUBLISHED))).lower()


@pytest.mark.parametrize(
    "cells",
    [
        {"published_natural_mortality": 0.3, "published_natural_mortality_se": 0.05},
        {"first_age_fitted": 3, "last_age_fitted": 6, "age_at_recruitment": 0.5, "last_age": 12, "m_log_sd": 0.1},
        dict.fromkeys(("selection_lengths", "selection_retained", "selection_escaped")),
    ],
)
def test_inputs_give_what_they_gave_in_the_first_release(cells):
    first = recalculate(ROOT / "tests/contract/saved/0.1.0/stock_assessment.xlsx", cells).results
    figures = {name: x for name, x in first.items() if isinstance(x, float)}
    now = edited(NAME, cells, catch_curve_method="smith").results
    assert len(figures) > 10 and {name: now[name] for name in figures} == pytest.approx(figures, rel=1e-6)


def test_a_fish_far_below_the_others_is_read():
    assert edited(NAME, {"Fish!A900:C900": [[3, 40, 800]]}).results["f_01"] != example(NAME).results["f_01"]


def test_lengths_in_mm_are_doubted():
    lengths = [[10 * length] for [length] in example(NAME).value("fish_lengths") if length]
    assert "Check the unit of the lengths" in edited(NAME, fish_lengths=lengths).results["weight_status"]


def test_the_manuals_page_lists_the_names():
    page = ROOT / "docs/stock-assessment.md"
    section = page.read_text(encoding="utf-8").split("## Defined names")[1].split("\n## ")[0]
    names = {name for name in example(NAME).names if not name.startswith("_")}
    listed = set(re.findall(r"`([a-z_0-9]+)`", section)) - {"assess_stock"}
    assert listed <= names and all(name.startswith("published_") for name in names - listed)


def test_years_that_are_chosen_where_the_data_have_none_are_not_claimed():
    found = edited(NAME, first_year=2020).results
    assert "has no years" in found["status"] and "2020" not in found["reading"] + found["methods"]
