"""Trials from users' files: published ones against R's figures, and simulated ones in which nothing has an effect."""

import json
import os
import re
import shlex
import shutil

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import stats

import fishxl
from fishxl.core.errors import collecting
from fishxl.datafiles import Context, ReadOptions, read_ponds
from fishxl.formulas.trials.report import trial_report
from fishxl.hosts.headless import recalculate
from tests.support import REFERENCE, ROOT, field, run

FIELD = REFERENCE.parent / "field"
NULL_RUNS = int(os.environ.get("FISHXL_TRIAL_RUNS", "60"))


@pytest.mark.parametrize(
    ("file", "options", "factor"),
    [
        ("length-weight-exp.csv", ["--all-weighed", "--column", "second="], "ration"),
        ("Juv_Length_Weight.csv", ["--all-weighed", "--column", "second="], "Treatment"),
        ("Crayfish feed difference.xlsx", [], "Feed"),
    ],
    ids=["cod", "sturgeon", "crayfish"],
)
def test_a_published_trial_gives_rs_figures(tmp_path, file, options, factor):
    if not FIELD.exists():
        pytest.skip("the third-party farm files are not beside this checkout")
    expected = json.loads((FIELD / "expected.json").read_text(encoding="utf-8"))[f"farms/{file}"]
    assert run("new", "pond_trial", tmp_path / "trial.xlsx", "--data", FIELD / "farms" / file, *options)[0] == 0
    book = recalculate(tmp_path / "trial.xlsx", {"response": "sgr"})
    tests = expected["treatments"][factor]
    assert book.results["overall_p"] == pytest.approx(tests["sgr"]["anova_p"], rel=1e-5, abs=0)

    headings, *rows = book.value("Ponds!A4:Z60")
    ponds = pd.DataFrame(rows, columns=headings).set_index(headings[0]).rename(lambda name: str(name).casefold())
    for unit in expected["units"]:
        pond = ponds.loc[unit["unit"]]
        assert pond["Survival (%)"] == pytest.approx(100 * unit["survival"], rel=1e-5)
        assert not unit["survival"] or pond["SGR (%/day)"] == pytest.approx(unit["sgr"], rel=1e-5)
    table = {row[0]: row for row in book.value("Table!A6:Z20")}
    for label, measure in ("Final weight (g)", "w_last_g"), ("Survival (%)", "survival"):
        assert table[label][table["Measure"].index("p")] == pytest.approx(tests[measure]["anova_p"], rel=1e-5)


@pytest.mark.parametrize(
    ("file", "options", "inputs", "expected"),
    [
        (
            "box3_13.txt",
            "treatment=size second=release",
            {"response": "survival", "arcsine": "survival"},
            "F(1, 12) = 14.70",
        ),
        ("box3_11.txt", "treatment=substrate", {"response": "growth", "adjust_for": "egg_diameter"}, "F(2, 25) = 9.07"),
        ("box3_8.txt", "treatment=bag_limit second=", {"response": "catch"}, "F(2, 19) = 2.43"),
        ("justinwt_data.csv", "", {"response": "sgr"}, "F(7, 16) = 96.66"),
    ],
)
def test_a_table_of_results_gives_its_published_test(tmp_path, file, options, inputs, expected):
    """The boxes are from Guy and Brown (2007)."""
    if not FIELD.exists():
        pytest.skip("the third-party trial files are not beside this checkout")
    columns = [f"--column={option}" for option in options.split()]
    assert run("new", "pond_trial", tmp_path / "trial.xlsx", "--data", FIELD / "trials" / file, *columns)[0] == 0
    assert any(expected in row for row in recalculate(tmp_path / "trial.xlsx", inputs).value("Table!A6:Z40"))


@pytest.mark.parametrize("file", ["length-weight-exp.csv", "Juv_Length_Weight.csv"], ids=["cod", "sturgeon"])
@pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
def test_a_factorial_is_found_and_run_as_one(file):
    if not FIELD.exists():
        pytest.skip("the third-party farm files are not beside this checkout")
    data = fishxl.read_data(FIELD / "farms" / file, "pond_trial", all_weighed=True)
    found = fishxl.analyse_trial(**data, response="sgr")
    assert 0 < found.second_p < 1 and 0 < found.interaction_p < 1


@pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
def test_a_trial_in_two_tables_is_joined_by_tank():
    files = [field(f"trials/aq_{table}.csv") for table in ("weight", "rearing")]
    weights, rearing = map(pd.read_csv, files)
    samples = fishxl.read_data(files, "pond_trial")["samples"]
    last = (
        samples[samples["date"] == 84]
        .set_index(["pond", "treatment"])
        .loc[zip(weights["tank"], weights["treat_id"], strict=True)]
    )
    assert list(last["mean_weight"]) == pytest.approx(list(weights["bodyweight_g_end"]))
    assert list(1000 * last["feed"]) == pytest.approx(list(rearing["feed_g"]))


def null_trial(random):
    """A row for each of 15 fish weighed twice in 12 ponds. Ponds differ in growth and survival, and feeds do not."""
    pond, last = np.repeat(range(12), 30), np.tile(np.repeat([0, 1], 15), 12)
    growth, alive = random.lognormal(np.log(8), 0.1, 12), random.binomial(500, random.beta(40, 6, 12))
    return pd.DataFrame(
        {
            "Pond": pond + 1,
            "Diet": np.array(list("ABCD"))[pond % 4],
            "Date": np.where(last, "2025-07-30", "2025-04-01"),
            "Fish in pond": np.where(last, alive[pond], 500),
            "Weight (g)": (20 * growth[pond] ** last * random.lognormal(0, 0.15, 360)).round(1),
        }
    )


def test_with_no_true_effect_one_trial_in_twenty_finds_one(tmp_path):
    random, found, by_fish = np.random.RandomState(0), [], []
    for _ in range(NULL_RUNS):
        fish = null_trial(random)
        fish.to_csv(tmp_path / "fish.csv", index=False)
        samples = read_ponds([tmp_path / "fish.csv"], Context("trial", ReadOptions())).samples
        with collecting():
            summary = trial_report(*(samples[key] for key in ("pond", "treatment", "date", "number", "mean_weight")))
        found.append(dict(summary.to_numpy())["overall_p"])

        weights, numbers = (fish[key].to_numpy().reshape(12, 2, 15) for key in ("Weight (g)", "Fish in pond"))
        production = np.diff(weights.mean(axis=2)).ravel() * numbers.mean(axis=(1, 2))
        assert found[-1] == pytest.approx(stats.f_oneway(*production.reshape(3, 4).T).pvalue)
        by_fish.append(stats.f_oneway(*(weights[diet::4, 1].ravel() for diet in range(4))).pvalue)

    rate, naive = np.mean(np.array(found) < 0.05), np.mean(np.array(by_fish) < 0.05)
    print(f"{rate:.2%} of {NULL_RUNS} trials reject; with the fish as the unit, {naive:.2%}")
    assert abs(rate - 0.05) <= 0.01 * (5000 / NULL_RUNS) ** 0.5  # 4% to 6% in the full run
    assert naive > 0.4


def test_the_tutorial_leads_to_the_table_that_it_prints(tmp_path, monkeypatch):
    page = (ROOT / "docs/trial-tutorial.md").read_text(encoding="utf-8")
    monkeypatch.chdir(shutil.copytree(ROOT / "docs/trial-tutorial", tmp_path / "mine"))
    for block in re.findall(r"^```console\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        command, *shown = block.splitlines()
        code, printed, complaints = run(*shlex.split(command)[2:])
        assert code == 0 and all(line.startswith("Note: ") for line in complaints.splitlines())
        assert [line for line in shown if line.rstrip("…") not in printed] == []
    readings = [recalculate(tmp_path / f"mine/{name}.xlsx").names["reading"] for name in ("report", "factorial")]
    assert " ".join(readings) == " ".join(re.findall(r"^> (.*)", page, re.MULTILINE))

    def as_shown(cell):
        return cell if isinstance(cell, str) else "<0.001" if cell < 0.001 else f"{cell:.{3 * (cell < 1)}f}"

    table = openpyxl.load_workbook("report.xlsx", data_only=True)["Table"]["A6:F16"]
    rows = ["| " + " | ".join(as_shown(cell.value or "") for cell in row) + " |" for row in table]
    assert rows == re.findall(r"^\| .*", page, re.MULTILINE)
