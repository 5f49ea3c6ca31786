"""Import data and Read again, with every answer given on the sheet Columns."""

import io
import math

import openpyxl
import pytest

from fishxl.hosts.headless import recalculate
from tests.menu.user import Saved, User
from tests.support import ROOT, long, run

LOG = "date,number,mean_weight,SE\n2025-03-01,1000,10,0.1\n2025-04-15,800,30,0.3\n"
SOLD = "date,stocked,deaths,mean_weight,SE,Venta\n2025-03-01,1000,0,10,0.2,\n"
SOLD += "2025-03-29,,50,25,0.4,400\n2025-04-26,,50,50,1,\n"
PRODUCTION = pytest.approx(900 * 20 / 1000)  # kg
FIELD, UNIT, KEEP, ANSWER = "DEFH"


def fish(*curves, heading="species,age,length_cm"):
    """Lengths that lie about von Bertalanffy's curve, for each (label, Linf)."""
    ages = [(age, scatter) for age in range(1, 9) for scatter in (-0.5, 0.5)]
    rows = [f"{name},{age},{linf * (1 - math.exp(-0.3 * age)) + e:.5f}" for name, linf in curves for age, e in ages]
    return "\n".join([heading, *rows])


@pytest.fixture
def file(tmp_path):
    def write(text, name="Zoë's pond $(x) & 池.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def imported(*answers, **more):
    [workbook] = User(*answers, **more).run("import").opened
    return workbook


def row_of(workbook, start):
    sheet = openpyxl.load_workbook(io.BytesIO(workbook), read_only=True)["Columns"]
    return next(n for n, row in enumerate(sheet.values, 1) if n > 3 and str(row[1]).startswith(start))


def changed(workbook, start, column, text, **names):
    return recalculate(workbook, {f"Columns!{column}{row_of(workbook, start)}": text, **names}).to_bytes()


def again(workbook, *answers):
    [new] = User(*answers, workbook=workbook).run("again").opened
    return new


def test_a_plain_file_opens_on_its_results_and_nothing_is_written_beside_it(file, tmp_path):
    workbook = imported([file(LOG)], "Pond production")
    assert (Saved(workbook)["production"], Saved(workbook)["status"]) == (PRODUCTION, "OK")
    assert openpyxl.load_workbook(io.BytesIO(workbook)).active.title == "Summary" and len(list(tmp_path.iterdir())) == 1


def test_an_unread_amount_holds_the_status_until_the_user_says_what_it_is(file):
    workbook = imported([file(SOLD)], "Pond production")
    assert "Venta" in Saved(workbook)["status"] and " --" not in Saved(workbook)["status"]
    assert openpyxl.load_workbook(io.BytesIO(workbook)).active.title == "Columns" and row_of(workbook, "Venta") == 5
    assert Saved(changed(workbook, "Venta", FIELD, "not needed"))["status"] == "OK"
    assert Saved(changed(workbook, "Venta", ANSWER, "It is right"))["status"] == "OK"

    corrected = changed(workbook, "Venta", FIELD, "number harvested", area=0.5, estimator="P2")
    assert "Read again" in Saved(corrected)["status"]
    found = Saved(again(corrected))
    assert (found["harvest"], found["status"]) == (pytest.approx(10), "OK")
    assert (found["area"], found["estimator"]) == (0.5, "P2")


def test_a_question_that_was_answered_is_not_asked_again(file):
    workbook = changed(imported([file(SOLD)], "Pond production"), "Venta", ANSWER, "It is right")
    assert Saved(again(again(workbook)))["status"] == "OK"


def test_a_file_that_cannot_be_read_opens_on_its_question(file):
    workbook = imported([file(fish(("บลูกิลล์", 30), ("মাছ", 60)))], "Stock assessment")
    assert "cannot be read yet" in Saved(workbook)["status"]
    for column in KEEP, ANSWER:
        assert Saved(again(changed(workbook, "species", column, "Only মাছ")))["asymptotic_length"] == pytest.approx(
            60, rel=1e-3
        )


def test_a_unit_and_the_order_in_dates_can_be_given(file):
    workbook = imported(
        [file(LOG.replace("2025-03-01", "01/03/2025").replace("2025-04-15", "02/04/2025"))], "Pond production"
    )
    workbook = again(changed(workbook, "In a date such as", ANSWER, "The day: 3 April"))
    assert Saved(again(changed(workbook, "mean_weight", UNIT, "kg")))["production"] == pytest.approx(18_000)


def test_a_row_that_was_left_out_can_be_read(file):
    """With the middle row, production is 15 g × 975 and 25 g × 925. Without it, 40 g × 950."""
    workbook = imported([file("day,number,ABW\n0,1000,10\n28,950,25\n56,900,50")], "Pond production")
    fewer = again(changed(workbook, "Should more lines", ANSWER, "3"))
    assert Saved(fewer)["production"] == pytest.approx(38)
    assert Saved(again(changed(fewer, "Line 3", ANSWER, "Read it")))["production"] == pytest.approx(37.75)


def test_next_months_file_is_read_like_this_one(file, tmp_path):
    workbook = again(changed(imported([file(SOLD)], "Pond production"), "Venta", FIELD, "number harvested"))
    later = file(SOLD.replace("400", "200"), "later.csv")
    assert Saved(imported([later], "As the open workbook", workbook=workbook))["harvest"] == pytest.approx(5)
    (earlier := tmp_path / "earlier.xlsx").write_bytes(workbook)
    assert run("new", "pond_production", tmp_path / "new.xlsx", "--data", later, "--like", earlier)[0] == 0
    assert recalculate(tmp_path / "new.xlsx").results["harvest"] == pytest.approx(5)


def test_a_file_that_has_moved_is_asked_for(file):
    workbook = imported([path := file(LOG)], "Pond production")
    assert Saved(again(workbook, [path.rename(path.with_name("moved.csv"))]))["production"] == PRODUCTION


@pytest.mark.parametrize("template", ["Pond comparison", "Pond trial", "Length assessment"])
def test_the_wrong_template_is_no_dead_end(file, template):
    assert "cannot be read yet" in Saved(imported([file(LOG)], template))["status"]


SAVED = [
    pytest.param(path, marks=() if path.parent.name == "0.2.0" else long)
    for path in sorted((ROOT / "tests/contract/saved").glob("*/*.xlsx"))
]


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_workbook_of_any_release_moves_into_todays_template(path):
    before, after = recalculate(path).results, Saved(imported([path]))
    figures = {name: x for name, x in before.items() if isinstance(x, float)}
    assert figures and {name: after[name] for name in figures} == pytest.approx(figures, rel=1e-6)
    assert after["status"] == "OK"


@pytest.mark.parametrize("steps", [1, 2])
def test_cancelling_opens_nothing(file, steps):
    assert User(*[[file(LOG)], None][2 - steps :]).run("import").opened == []


def test_a_missing_file_is_named(tmp_path):
    assert "gone.csv: There is no such file" in User([tmp_path / "gone.csv"], "Pond production").run("import").shown


def test_an_open_question_comes_before_any_other_warning(file):
    no_spread = "day,number,ABW,Venta\n0,1000,10,\n28,950,25,400\n56,500,50,"
    status = Saved(imported([file(no_spread)], "Pond production"))["status"]
    assert status.startswith('Warning: "Venta"') and status.endswith("has 1 more finding.")
