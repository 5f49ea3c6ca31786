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

from fishxl.core.errors import collecting
from fishxl.datafiles import Context, ReadOptions, read_ponds
from fishxl.formulas.trials.report import trial_report
from fishxl.hosts.headless import recalculate
from tests.support import REFERENCE, ROOT, run

FIELD = REFERENCE.parent / "field"
NULL_RUNS = int(os.environ.get("FISHXL_TRIAL_RUNS", "60"))


@pytest.mark.parametrize(
    ("file", "options", "factor"),
    [
        ("length-weight-exp.csv", ["--all-weighed"], "ration"),
        ("Juv_Length_Weight.csv", ["--all-weighed"], "Treatment"),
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

    cells = book.formula_cells
    ponds = {cells["Ponds", row, 1].casefold(): row for row in range(6, 54) if cells["Ponds", row, 1]}
    assert len(ponds) == len(expected["units"])
    for unit in expected["units"]:
        sgr, survival, until_lost = (cells["Ponds", ponds[unit["unit"]], column] for column in (9, 10, 14))
        assert (sgr if survival else until_lost) == pytest.approx(unit["sgr"], rel=1e-5)
        assert survival == pytest.approx(100 * unit["survival"], rel=1e-5)
    p_column = 2 + len(tests["sgr"]["mean"])
    for row, measure in (7, "w_last_g"), (11, "survival"):
        assert cells["Table", row, p_column] == pytest.approx(tests[measure]["anova_p"], rel=1e-5)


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
        assert (code, complaints) == (0, "")
        assert [line for line in shown if line.rstrip("…") not in printed] == []
    report = recalculate(tmp_path / "mine/report.xlsx")
    assert report.names["reading"] == " ".join(re.findall(r"^> (.*)", page, re.MULTILINE))

    def as_shown(cell):
        return cell if isinstance(cell, str) else "<0.001" if cell < 0.001 else f"{cell:.{3 * (cell < 1)}f}"

    table = openpyxl.load_workbook("report.xlsx", data_only=True)["Table"]["A4:E14"]
    rows = ["| " + " | ".join(as_shown(cell.value or "") for cell in row) + " |" for row in table]
    assert rows == re.findall(r"^\| .*", page, re.MULTILINE)
