"""One amount of a pond log in several columns."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishxl.datafiles import Refusal

LOSSES = "Day,Stocked,{},ABW / 0,1000,,,10 / 28,,20,30,25 / 56,,30,,42"
FEED = "Day,Number,ABW,{} / 0,1000,10,1,.5 / 1,,,1,.6 / 2,,,2, / 3,950,11,,"


@pytest.mark.parametrize(
    ("headings", "is_a_guess"),
    [("Dead AM,Dead PM", False), ("Morts matin,Morts soir", False), ("Dead,Escaped", True), ("Missing,Morts", True)],
)
def test_losses_are_added_up(read, headings, is_a_guess):
    table = read(LOSSES.format(headings), "pond")
    assert (table.columns("number"), bool(table.doubts)) == ([[1000, 950, 920]], is_a_guess)


@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40)), min_size=1, max_size=6))
def test_however_the_deaths_are_split(read, deaths):
    rows = [f"{14 * n},,{early or ''},{late},{10 + n}" for n, (early, late) in enumerate(deaths, 1)]
    table = read(" / ".join(["Day,Stocked,Dead AM,Dead PM,ABW / 0,1000,,,10", *rows]), "pond")
    assert table.frame["number"].iloc[-1] == 1000 - sum(map(sum, deaths))


@pytest.mark.parametrize("total", ["Dead", "Total dead"])
def test_a_total_is_not_added_to_its_parts(read, total):
    content = f"Day,Stocked,Dead AM,Dead PM,{total},ABW / 0,1000,,,,10 / 28,,20,30,50,25 / 56,,30,,30,42"
    assert read(content, "pond").columns("number") == [[1000, 950, 920]]


def test_other_losses_are_warned_of_with_the_option_that_adds_them(read):
    content = LOSSES.format("Dead,Bird predation")
    table = read(content, "pond")
    assert "Bird predation" in table.doubts
    table = read(content, "pond", table.cure("Bird predation"))
    assert (table.columns("number"), table.doubts) == ([[1000, 950, 920]], "")


@pytest.mark.parametrize(
    ("heading", "first", "last"), [("Cumulative mortality", 50, 80), ("Total dead", 50, 80), ("Mortality (%)", 5, 8)]
)
def test_escapes_do_not_displace_a_running_total(read, heading, first, last):
    table = read(f"Day,Stocked,{heading},Escaped,ABW / 0,1000,0,,10 / 28,,{first},5,25 / 56,,{last},,42", "pond")
    assert table.columns("number") == [pytest.approx([1000, 950, 920])]
    assert '"Escaped" was not added' in table.doubts


def test_escapes_alone_are_not_taken_for_all_the_deaths(read):
    content = LOSSES.format("Perished,Escaped")
    table = read(content, "pond")
    assert table.columns("number") == [[1000, -1, -1]]
    options = table.cure('"Perished" was not') + table.cure('"Escaped" was not')
    assert read(content, "pond", options).columns("number") == [[1000, 950, 920]]


def test_one_meal_does_not_displace_the_running_feed(read):
    content = "Day,Number,ABW,Feed AM (kg),Cumulative feed (kg) / 0,1000,10,1,0 / 1,,,1,2 / 2,,,2,4 / 3,950,11,,8"
    assert read(content, "pond").frame["feed"][1] == 8


def test_culls_leave_the_pond_as_a_harvest(read):
    table = read(LOSSES.format("Dead,Culls"), "pond")
    assert table.columns("number", "harvested") == [[1000, 980, 920], [-1, 30, -1]]


@pytest.mark.parametrize("harvest", ["Harvested", "No. harvested"])
def test_culls_are_added_to_the_harvest(read, harvest):
    table = read(f"Day,Stocked,Dead,Culls,{harvest},ABW / 0,1000,,,,10 / 28,,20,5,,25 / 56,,30,10,900,42", "pond")
    assert table.columns("number", "harvested") == [[1000, 980, 945], [-1, 5, 910]]


def test_culls_are_not_the_fish_in_a_harvests_weight(read):
    table = read("Day,Stocked,Dead,Culls,Harvest (kg),ABW / 0,1000,,,,10 / 56,,30,10,37.8,42", "pond")
    assert table.columns("harvested") == [[-1, 900]] and '"Culls" was not added' in table.doubts


def test_one_time_of_day_and_the_escapes_do_not_displace_a_total(read):
    content = "Day,Stocked,Total dead,Dead AM,Escaped,ABW / 0,1000,0,,,10 / 28,,50,20,5,25 / 56,,80,10,,42"
    assert read(content, "pond").columns("number") == [[1000, 950, 920]]


def test_a_count_for_each_sex(read):
    content = "Day,Males,Females,ABW / 0,500,500,10 / 28,450,500,25 / 56,440,480,42"
    options = read(content, "pond").cure("number of fish")
    assert read(content, "pond", options).columns("number") == [[1000, 950, 920]]


def test_meals_are_added_up_each_in_its_own_unit(read):
    table = read("Day,Number,ABW,Feed AM (kg),Feed PM (g) / 0,1000,10,1,500 / 1,,,1,600 / 2,,,2, / 3,950,11,,", "pond")
    assert (table.frame["feed"][1], table.doubts) == (pytest.approx(5.1), "")


@pytest.mark.parametrize(
    ("headings", "some_is_counted"),
    [
        ("Feed (kg),Medicated feed (kg)", True),
        ("Starter feed (kg),Grower feed (kg)", False),
    ],
)
def test_feed_that_is_left_out_comes_with_the_option_that_adds_it(read, headings, some_is_counted):
    table = read(FEED.format(headings), "pond")
    assert table.doubts and table.frame["feed"].notna().any() == some_is_counted
    table = read(FEED.format(headings), "pond", table.cure("feed"))
    assert (table.frame["feed"][1], table.doubts) == (pytest.approx(5.1), "")


@pytest.mark.parametrize("headings", ["Feed 1 (kg),Feed 2 (kg)", "Feed 8am (kg),Feed 4pm (kg)"])
def test_like_columns_are_asked_about_and_may_be_added_up(read, headings):
    with pytest.raises(Refusal, match="could each be") as caught:
        read(FEED.format(headings), "pond")
    table = read(FEED.format(headings), "pond", list(caught.value.remark.answers[-1].options))
    assert table.frame["feed"][1] == pytest.approx(5.1)


@pytest.mark.parametrize("other", ["Feed cost ($/kg)", "Feed in store (kg)", "Uneaten feed (kg)"])
def test_what_is_not_feed_given_is_passed_over(read, other):
    table = read(FEED.format(f"Feed (kg),{other}"), "pond")
    assert (table.frame["feed"][1], table.doubts) == (4, "")
