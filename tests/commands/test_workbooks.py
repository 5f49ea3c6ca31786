"""``fishxl new`` and ``fishxl recalc``."""

import errno
import json
import os
import shutil

import openpyxl
import pytest

from fishxl.hosts.headless import recalculate
from fishxl.templates.pond_production.record import MOST_DATES
from tests.support import DATA, TEMPLATES, run

YIELD = TEMPLATES / "yield_per_recruit.xlsx"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "étang 1.xlsx"


def results(book, *arguments):
    code, printed, complaints = run("recalc", book, "--json", *arguments)
    assert (code, complaints) == (0, "")
    return json.loads(printed)


def written(tmp_path, text, name="data.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


def test_recalc_prints_the_papers_results():
    code, printed, _ = run("recalc", TEMPLATES / "alagaraja_1986.xlsx")
    lines = dict(line.split() for line in printed.splitlines())
    figures = [round(float(lines[name]), 4) for name in ("total_p4", "var_total_p4_paper", "var_total_p4")]
    assert (code, figures) == (0, [16.405, 0.5019, 0.1637])


def test_a_setting_is_followed_and_saved_only_in_the_output(out):
    before = YIELD.read_bytes()
    for found in results(YIELD, "--set", "fishing_mortality=1", "-o", out), results(out):
        assert [round(found[key], 6) for key in ("yield_per_recruit", "f_max", "f_01")] == [
            7.319336,
            2.278667,
            0.854408,
        ]
    assert YIELD.read_bytes() == before


def test_an_error_result_exits_with_1_and_its_cause():
    code, _, complaints = run("recalc", YIELD, "--set", "natural_mortality=-1")
    assert code == 1 and complaints == "status: M is -1, but must be above 0.\n"


def test_values_need_no_add_in(out):
    assert run("recalc", YIELD, "--values", "-o", out)[0] == 0
    saved = recalculate(out)
    assert saved.calls == 0 and saved.names["yield_per_recruit"] == pytest.approx(5.786154)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["recalc", "absent.xlsx"], "absent.xlsx"),
        (["recalc", DATA / "pond_log.csv"], ".xlsx"),
        (["recalc", YIELD, "--set", "fishing_mortalty=1"], "fishing_mortality"),
        (["recalc", YIELD, "--values"], "--values needs -o"),
        (["new", "pond", "a.xlsx"], "pond_production"),
        (["new", "pond_production", "a.csv"], "must end in .xlsx"),
        (["new", "yield_per_recruit", "a.xlsx", "--data", DATA / "pond_log.csv"], "takes no --data"),
        (["new", "pond_comparison", "a.xlsx", "--data", DATA / "pond_log.csv"], "use pond_production"),
        (["new", "stock_assessment", "a.xlsx", "--data", DATA / "pond_log.csv"], "age"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--unit", "weight=stone"], "g, kg"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--unit", "date=kg"], "no field"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--column", "wt=weight"], "no field"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--column", "feed=x"], "fits none"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--where", "date"], "HEADING=VALUE"),
        (["new", "pond_production", "a.xlsx", "--data", DATA / "pond_log.csv", "--pool", "species"], "fits none"),
    ],
)
def test_a_command_that_cannot_run_gets_one_line_and_writes_nothing(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    code, printed, complaints = run(*arguments)
    assert (code, printed, complaints.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert cause in complaints


def test_new_replaces_a_file_only_with_force(out):
    out.write_bytes(b"mine")
    code, _, complaints = run("new", "alagaraja_1986", out)
    assert (code, out.read_bytes()) == (2, b"mine") and "--force" in complaints
    assert run("new", "alagaraja_1986", out, "--force")[0] == 0
    assert results(out)["total_p4"] == pytest.approx(16.405)


@pytest.mark.parametrize(
    ("fault", "code"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "No space"), 2), (None, 2)]
)
def test_an_interruption_a_full_disk_or_a_lock_leaves_the_workbook_as_it_was(out, monkeypatch, fault, code):
    def fail(_):
        raise fault

    shutil.copy(YIELD, out)
    if fault:
        monkeypatch.setattr(os, "fsync", fail)
    else:
        out.with_name(f"~${out.name}").touch()
    files = set(out.parent.iterdir())
    assert run("recalc", out, "--set", "fishing_mortality=1", "-o", out)[0] == code
    assert (out.read_bytes(), set(out.parent.iterdir())) == (YIELD.read_bytes(), files)


# From single fish the variances divide by r - 1, and the summary holds the printed ones.
@pytest.mark.parametrize(("file", "variance"), [("pond_log.csv", 0.1744), ("pond_summary.csv", 0.1637)])
def test_both_kinds_of_pond_log_give_the_papers_production(out, file, variance):
    assert run("new", "pond_production", out, "--data", DATA / file)[0] == 0
    found = results(out)
    assert (round(found["production"], 9), round(found["production_se"] ** 2, 4)) == (16.405, variance)


def test_the_template_grows_to_fit_the_data(tmp_path, out):
    days = range(100)
    rows = "".join(f"{45000 + day},1000,{10 + day + fish % 2}\n" for day in days for fish in range(130))
    assert run("new", "pond_production", out, "--data", written(tmp_path, "date,number,weight\n" + rows))[0] == 0
    found = results(out)
    assert (found["production"], found["status"]) == (pytest.approx(99), "OK")


def test_many_ponds_get_room_and_their_names_stay_text(tmp_path, out):
    names = [f"={n}+1" for n in range(14)]
    rows = "".join(
        f"{name},2025-0{month}-01,1000,{month * (10 + n) + fish}\n"
        for n, name in enumerate(names)
        for month in (1, 2)
        for fish in (-1, 0, 1)
    )
    assert run("new", "pond_comparison", out, "--data", written(tmp_path, "pond,date,number,weight\n" + rows))[0] == 0
    found = results(out)
    assert (found["best_pond"], found["status"]) == ("=13+1", "OK")
    assert openpyxl.load_workbook(out)["Samples"]["A5"].data_type == "s"


def test_an_ambiguous_date_names_the_option_that_settles_it(tmp_path, out):
    data = written(tmp_path, "date;number;mean weight (kg)\n02/01/2025;100;0,5\n01/02/2025;100;0,7\n")
    code, _, complaints = run("new", "pond_production", out, "--data", data)
    assert code == 2 and "--date-order" in complaints and not out.exists()
    assert run("new", "pond_production", out, "--data", data, "--date-order", "day")[0] == 0
    assert results(out)["production"] == pytest.approx(20)


def test_too_many_dates_are_refused(tmp_path, out):
    rows = "".join(f"{36000 + day},1000,{10 + day}\n" for day in range(MOST_DATES + 1))
    code, _, complaints = run(
        "new", "pond_production", out, "--data", written(tmp_path, "date,number,mean_weight\n" + rows)
    )
    assert code == 2 and f"up to {MOST_DATES:,}" in complaints


def test_the_self_test_passes_only_once_a_host_has_calculated_it(out):
    assert run("new", "self_test", out)[0] == 0
    assert openpyxl.load_workbook(out, data_only=True).active["A4"].value != "PASS"
    assert results(out)["self_test"] == "PASS"
    assert results(out, "--set", "'Self-test'!B20=1")["self_test"] == "FAIL"
