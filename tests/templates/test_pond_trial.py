"""The trial's workbook, as a user edits it."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import stats

from fishxl.hosts.headless import recalculate
from fishxl.templates import pond_trial
from fishxl.templates.kit.source import Source
from fishxl.templates.pond_trial.data import Data
from fishxl.templates.pond_trial.simulated import simulated_trial
from tests.templates.books import cleared, edited, example, findings, on_show

SAMPLES = simulated_trial()
PONDS = SAMPLES.groupby("pond", sort=False)


def rows(book, sheet, first, last, width):
    """What a user sees, as a list for each row."""
    return [row[:width] for row in shown(book)[sheet][first - 1 : last]]


def shown(book):
    opened = openpyxl.load_workbook(io.BytesIO(book.to_bytes()), data_only=True, read_only=True)
    return {s.title: [["" if x is None else x for x in row] for row in s.values] for s in opened.worksheets[:-1]}


def built(samples):
    return recalculate(pond_trial.build(Data(samples), Source("A test.")))


def by_treatment(values):
    return [list(group) for _, group in values[PONDS.size().index].groupby(PONDS["treatment"].first(), sort=False)]


def calm(book):
    return not book.problems and not [x for x in on_show(book).values() if str(x).startswith("#")]


def test_the_example_is_an_analysis_of_each_ponds_production():
    grown = PONDS["mean_weight"].diff() * (SAMPLES["number"] - PONDS["number"].diff() / 2)
    groups = by_treatment(grown.groupby(SAMPLES["pond"]).sum() / 1000 / PONDS["area"].first())
    book = example("pond_trial")
    assert book.results["overall_p"] == pytest.approx(stats.f_oneway(*groups).pvalue)
    assert book.results["best_treatment"] == "Pellet 32%"
    table = {row[0]: row[1:] for row in rows(book, "Table", 6, 16, 7)}
    assert table["Measure"] == ["Rice bran", "Farm-made", "Pellet 25%", "Pellet 32%", "F", "p"]
    printed = [f"{np.mean(x):,.0f} ± {stats.sem(x):.0f} {letter}" for x, letter in zip(groups, "cbba", strict=True)]
    assert table["Production (kg/ha)"] == [
        *printed,
        f"F(3, 8) = {stats.f_oneway(*groups).statistic:.2f}",
        book.results["overall_p"],
    ]
    tukey = stats.tukey_hsd(*groups)
    expected = ["Farm-made", "Pellet 25%", tukey.statistic[1, 2], *np.array(tukey.confidence_interval())[:, 1, 2]]
    assert rows(book, "Pairs", 9, 9, 5) == [pytest.approx(expected)]


def test_another_response_changes_the_answer_and_the_plan():
    gain = (SAMPLES["number"] * SAMPLES["mean_weight"]).groupby(SAMPLES["pond"]).agg(lambda x: x.iloc[-1] - x.iloc[0])
    groups = by_treatment(1000 * PONDS["feed"].sum() / gain)
    book = edited("pond_trial", response="feed_conversion", next_treatments=2, expected_sd=0.1, wanted_difference=0.1)
    assert book.results["overall_p"] == pytest.approx(stats.f_oneway(*groups).pvalue)
    assert "lowest feed conversion" in book.results["reading"]
    assert book.results["ponds_needed"] == 17  # R's power.t.test(delta = 1, power = 0.8) gives 16.7


def test_spare_rows_take_a_new_treatment_with_day_numbers():
    new = [[f"N{n}", "0.5%", day, 2000, 20 + day * (4 + n / 10), None, 0.1] for n in (1, 2) for day in (0, 120)]
    book = edited("pond_trial", {"Samples!A100:G103": new})
    assert book.results["best_treatment"] == "0.5%" and calm(book)
    assert rows(book, "Table", 16, 16, 6)[0][::5] == ["Feed conversion", "–"]


def test_other_units_rescale_the_answer():
    book = edited("pond_trial", area_unit="acres")
    assert f"{4830 / 0.40468564:,.0f}"[:4] in book.results["reading"] and book.results["status"] == "OK"


@pytest.mark.parametrize(
    ("cells", "status", "answers"),
    [
        ({"Samples!B6": "Farm-made"}, '"Rice bran" in row 5 of Samples and "Farm-made" in row 6 of Samples', True),
        ({"Samples!D9:E9": [[0, None]]}, 'Warning: Pond "Pond 1" lost all its fish', True),
        ({"area_unit": "m²"}, "areas in m²", True),
        ({"Samples!E20": "heavy"}, 'row 20 of Samples is the text "heavy"', False),
        ({"Samples!B500": "Pellet 40%"}, "The pond in row 500 of Samples is blank", False),
        ({"response": "feed_conversion", "Samples!F5:F64": [[None]] * 60}, "Feed conversion needs the feed", False),
    ],
)
def test_the_status_says_what_is_wrong_and_where(cells, status, answers):
    results = edited("pond_trial", cells).results
    assert status in results["status"]
    assert (results["status"].startswith("Warning:"), results["overall_p"] != "") == (answers, answers)


def test_more_treatments_than_there_is_room_for_are_tested_and_the_status_says_so():
    rows = [[f"P{n}", f"T{n // 2}", None, None, n % 5] for n in range(30)]
    book = edited(
        "pond_trial", cleared("pond_trial") | {"Measures!E4": "FCR", "Measures!A5:E34": rows, "response": "FCR"}
    )
    assert "can show 12" in findings(book)
    assert book.results["overall_p"] == pytest.approx(stats.f_oneway(*(np.arange(30) % 5).reshape(15, 2)).pvalue)


def test_weights_alone_give_growth():
    book = built(SAMPLES[["pond", "treatment", "date", "mean_weight"]])
    sgr = np.log(PONDS["mean_weight"].last() / PONDS["mean_weight"].first())
    assert book.results["overall_p"] == pytest.approx(stats.f_oneway(*by_treatment(sgr)).pvalue)
    assert book.results["status"] == "OK" and calm(book)
    assert "Survival (%)" not in [label for [label] in rows(book, "Table", 6, 20, 1)]


def test_one_pond_for_each_treatment_gives_figures_and_no_test():
    book = built(SAMPLES[SAMPLES["pond"].isin(["Pond 1", "Pond 4"])])
    assert "there is no test" in book.results["status"]
    assert (book.results["overall_p"], book.results["ponds_needed"]) == ("", "") and calm(book)
    assert rows(book, "Table", 9, 9, 3) == [
        ["Final weight (g)", *(f"{x:.0f}" for x in PONDS["mean_weight"].last()[["Pond 1", "Pond 4"]])]
    ]


def test_many_treatments_in_blocks_with_no_dates():
    random = np.random.default_rng(0)
    ponds = pd.DataFrame({"pond": "=1", "treatment": np.repeat(range(10), 6), "block": np.tile(range(6), 10)})
    ponds["pond"] += ponds.index.astype(str)
    final = 50 + ponds["treatment"] + 10 * ponds["block"] + random.normal(size=60)
    ends = [ponds.astype(str).assign(date=np.nan, number=10, mean_weight=weight) for weight in (5, final)]
    book = built(pd.concat(ends))
    assert book.results["overall_p"] < 1e-9 and book.results["best_treatment"] == "9" and calm(book)
    assert rows(book, "Table", 6, 6, 13)[0][-3:] == ["9", "F", "p"]
    assert rows(book, "Pairs", 50, 50, 2) == [["8", "9"]]
