"""length_assessment, edited as a user would."""

import numpy as np
import pandas as pd
import pytest

import fishxl
from benchmarks.lengths_simulator import HARD, survey
from fishxl.formulas.length_picture import CURVE_POINTS, length_picture
from fishxl.hosts.headless import recalculate
from fishxl.templates import length_assessment
from fishxl.templates.kit.source import Source
from fishxl.templates.length_assessment import data, simulated
from tests.support import long
from tests.templates.books import edited, example, findings, on_show, opened

NAME, STOCK = "length_assessment", simulated.Stock()
COUNTS = simulated.counts(STOCK, simulated.EXAMPLE_SEED)
RESULTS = "asymptotic_length", "growth_coefficient", "fishing_mortality", "f_01", "spr"
PUBLISHED = {"published_asymptotic_length": STOCK.Linf, "published_growth_coefficient": STOCK.K}


def results(book):
    return [book.results[name] for name in RESULTS]


def built(counts, **edits):
    book = recalculate(length_assessment.build(counts, Source(""), STOCK), edits)
    assert not book.problems and not [x for x in on_show(book).values() if str(x).startswith("#")]
    return book


def without_counts():
    return {"Counts!A5:M80": None, "Counts!B4:M4": None}


def test_the_example_finds_its_stock_and_agrees_with_python():
    found = example(NAME).results
    assert results(example(NAME))[:3] == pytest.approx([STOCK.Linf, STOCK.K, STOCK.F], rel=0.1)
    direct = fishxl.assess_lengths(COUNTS, longevity=8, length_at_maturity=17, length_at_95_maturity=21)
    assert [getattr(direct, name) for name in (*RESULTS, "verdict")] == pytest.approx(
        [*results(example(NAME)), found["verdict"]]
    )
    assert "simulated" in opened(NAME)["Summary"]["A2"].value
    table = data.by_class_and_date(COUNTS)[0]
    growth = fishxl.fit_length_growth(table.index, table.columns, table)
    spr = fishxl.length_spr(table.index, table, growth["Linf"], STOCK.M / growth["K"], *STOCK.maturity)["SPR"]
    assert (found["growth_coefficient"], found["spr"]) == pytest.approx((growth["K"], spr))


def test_the_growth_fits_errors_widen_the_advice():
    fitted = edited(NAME, published_natural_mortality=STOCK.M).results
    exact = {f"published_{name}": fitted[name] for name in RESULTS[:2]}
    known = edited(NAME, published_natural_mortality=STOCK.M, **exact).results
    assert known["f_01"] == pytest.approx(fitted["f_01"])
    assert known["f_01_upper"] - known["f_01_lower"] < 0.9 * (fitted["f_01_upper"] - fitted["f_01_lower"])


def test_single_fish_in_millimetres_give_what_their_counts_give():
    fish = simulated.fish(STOCK, 5, 200)
    rows = [[(date - pd.Timestamp("1899-12-30")).days, round(10 * length)] for date, length in fish.to_numpy()]
    cells = without_counts() | {f"'Single fish'!A5:B{4 + len(rows)}": rows}
    book = edited(NAME, cells, length_unit="mm")
    table = fishxl.length_table(fish["length"], fish["date"], 1).rename(columns={"midlength": "length"})
    counted = built(table.melt("length", var_name="date", value_name="catch"))
    assert results(book) == pytest.approx(results(counted), rel=1e-5)


@pytest.mark.parametrize("kind", ["one sample", pytest.param("no signal", marks=long)])
def test_without_growth_it_asks_for_a_published_curve_and_does_the_rest(kind):
    lengths, dates, counts = survey(HARD["Year-round recruitment"], 0)
    frame = pd.DataFrame({"length": np.repeat(lengths, 12), "date": np.tile(dates, 59), "catch": counts.ravel()})
    if kind == "one sample":
        frame = frame.assign(date=pd.NaT)
    status = built(frame).results["status"]
    assert status.startswith("Waiting:") and "published Linf and K" in status
    book = built(frame, published_asymptotic_length=50, published_growth_coefficient=0.5, longevity=7.2)
    assert book.results["fishing_mortality"] == pytest.approx(0.7 * 0.75, rel=0.3)
    assert 0 < book.results["spr"] < 1 and not book.results["status"].startswith("Waiting")


def test_an_open_last_class_reaches_every_method_that_can_take_it():
    counts = simulated.counts(simulated.Stock(M=0.9, F=1.2), 1)  # lighter fishing leaves fish to pool
    pooled = counts.assign(length=[">27" if x > 27 else x for x in counts["length"]])
    found, whole = (results(built(table, longevity=6, **PUBLISHED)) for table in (pooled, counts))
    assert found == pytest.approx(whole, rel=0.05)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"Counts!A12": 8.9}, "row 12 of Counts"),
        ({"Counts!C12": -3}, "row 12, column 3 of Counts"),
        ({"Counts!C12": "few"}, "row 12, column 3 of Counts"),
        ({"Counts!C4": None}, "is blank"),
        ({"Counts!B70": 4}, "row 70 of Counts is blank"),
        ({"'Single fish'!B5": 20}, "both Counts and Single fish"),
    ],
)
def test_a_fault_in_the_data_stops_the_advice_and_is_named(cells, cause):
    found = edited(NAME, cells).results
    assert cause in found["status"] and not found["status"].startswith("Warning")
    assert not [name for name in RESULTS if isinstance(found[name], float)]


def test_the_examples_life_history_is_a_warning_beside_other_lengths():
    other = {"Counts!B8:M20": [[None] * 12] * 13}
    assert "Natural mortality is still the example's" in findings(edited(NAME, other))
    assert "Natural mortality is still the example's" not in findings(edited(NAME, other, longevity=7))


def test_a_guessed_maturity_is_a_warning():
    found = edited(NAME, length_at_maturity=None, length_at_95_maturity=None).results
    assert found["status"].startswith("Warning: SPR takes fish to mature at 0.66 Linf")
    assert found["spr"] < example(NAME).results["spr"]


def test_too_many_dates_are_pooled_with_a_note():
    days = pd.date_range("2024-01-01", periods=200)
    table, period = data.by_class_and_date(pd.DataFrame({"length": 10.5, "date": days, "catch": 1}))
    assert table.to_numpy().tolist() == [[31, 29, 31, 30, 31, 30, 18]] and period == "month"


def test_the_pictures_bars_and_curves_stand_where_they_should():
    points = length_picture([1, 2, 3], ["2023-03-01", "2023-06-09"], [[2, 0], [4, 1], [0, 3]], 10, 1, 0.0001)
    first, reach = 44986, 85
    bars = [[first, 0], [first, 2.5], [first - reach, 2.5], [first - reach, 1.5], [first - reach / 2, 1.5]]
    assert points[["date", "length"]][:5].to_numpy() == pytest.approx(np.array(bars), abs=0.1)
    youngest = points.drop_duplicates(["curve_date", "curve_length"])[-CURVE_POINTS:]
    assert list(youngest["curve_length"]) == pytest.approx(
        10 * -np.expm1((44927 - youngest["curve_date"]) / 365), abs=0.01
    )
