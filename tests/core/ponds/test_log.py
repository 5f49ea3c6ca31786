"""Pond logs as people keep them. Each expected figure is worked out by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishxl.core.errors import FishxlError, collecting
from fishxl.core.notices import Place, one_of_each_kind
from fishxl.core.ponds.log import tidy_log
from fishxl.core.series import aligned

_ = None
MONTHS = {"dates": [0, 30, 60], "numbers": [1000, 900, 800], "weights": [10, 20, 40]}


def tidy(fish=None, keep_counts=False, **columns):
    """The columns, with None for NaN; and the row of each code's first notice."""
    with collecting() as found:
        rows = tidy_log(aligned(**columns), fish and aligned(**fish), keep_counts=keep_counts)
    listed = {name: [None if np.isnan(x) else round(x, 9) for x in values] for name, values in rows.columns.items()}
    return listed | {"places": rows.places.tolist()}, {n.code.removeprefix("log_"): n.place.index for n in found[::-1]}


def test_a_tidy_log_is_left_as_it_is():
    log, doubts = tidy(**MONTHS, var_weights=[1, 2, 3], feed=[_, 9, 14])
    assert {name: log[name] for name in MONTHS} == MONTHS
    assert (log["var_weights"], log["feed"], log["feed_known"], doubts) == ([1, 2, 3], [_, 9, 14], [1, 1, 1], {})


@pytest.mark.parametrize(
    ("columns", "numbers", "doubts"),
    [
        ({"numbers": [1000, _, 700], "dates": [0, 20, 60]}, [1000, 900, 700], {"numbers_between": 1}),
        ({"numbers": [1000, _, _], "deaths": [_, 40, 10]}, [1000, 960, 950], {}),
        ({"numbers": [1000, _, _], "deaths": [5, _, 10]}, [1000, 995, 985], {}),
        ({"numbers": [1000, _, 850], "deaths": [_, 40, 10]}, [1000, 910, 850], {}),
        ({"numbers": [1000, _, _], "deaths": [_, 40, 10], "harvested": [_, 300, 600]}, [1000, 960, 650], {}),
        ({"numbers": [1000, _, _], "deaths": [_, 40, 10], "harvested": [_, _, 970]}, [1000, 960, 970], {}),
        ({"numbers": [1000, _, 500], "harvested": [_, 300, _]}, [1000, 900, 500], {"numbers_between": 1}),
        ({"numbers": [1000, 1000, 1000], "deaths": [_, 40, 10]}, [1000, 960, 950], {"number_repeated": 1}),
        ({"numbers": [1000, 990, 900], "deaths": [_, 40, 10]}, [1000, 990, 900], {"deaths_exceed_loss": 1}),
        ({"numbers": [1000, 960, 900], "deaths": [_, 40, 10]}, [1000, 960, 900], {}),
        ({"numbers": [_, 900, _], "stocked": [1000, _, _], "harvested": [_, _, 800]}, [1000, 900, 800], {"drained": 2}),
        ({"stocked": [1000, _, _]}, [1000, 900, 800], {}),
        ({"stocked": [1100, _, _]}, [1000, 900, 800], {"stocked_is_count": 0}),
        ({"numbers": [1000, _, _]}, [1000, _, _], {}),
        (
            {"numbers": [1000, _, 800], "var_numbers": [99, _, 99], "deaths": [_, 100, 100]},
            [1000, 900, 800],
            {"numbers_as_exact": 1},
        ),
    ],
)
def test_the_numbers_follow_from_counts_deaths_and_harvests(columns, numbers, doubts):
    log, found = tidy(**MONTHS | columns)
    assert (log["numbers"], log["stocked"], found) == (numbers, [_] * 3, doubts)


def test_a_second_lot_on_the_first_day_is_more_fish():
    assert tidy(**MONTHS | {"numbers": [1000, 1900, 1800]}, stocked=[1000, _, _])[0]["stocked"] == [1000, _, _]


def test_one_ponds_record_of_deaths_says_nothing_of_anothers():
    log = tidy(ponds=[0, 0, 1, 1], numbers=[50, _, 70, _], weights=[1, 2, 1, 2], deaths=[_, 5, _, _])[0]
    assert log["numbers"] == [50, 45, 70, _]
    assert "dates" not in log


def test_days_with_no_weight_add_their_feed_and_deaths_to_the_next_weighing():
    days = {"dates": [0, 1, 2, 3, 4], "numbers": [100, _, _, _, _], "deaths": [_, 1, 2, _, 4]}
    log, doubts = tidy(**days, weights=[10, _, _, 13, _], feed=[_, 1, 2, 4, 8])
    assert (log["dates"], log["numbers"], log["feed"]) == ([0, 3], [100, 97], [_, 7])
    assert doubts == {"outside_weighings": 4, "feed_outside": 4}


def test_a_weight_between_weighings_grows_at_a_steady_rate():
    unweighed = MONTHS | {"weights": [10, _, 40]}
    assert tidy(**unweighed)[0]["weights"] == [10, 40]
    assert tidy(**unweighed, keep_counts=True)[0]["weights"] == [10, 20, 40]
    log, doubts = tidy(**unweighed, harvested=[_, 50, _])
    assert (log["weights"], log["weighed"], doubts) == ([10, 20, 40], [1, 0, 1], {"weight_between": 1})


def test_the_fish_stocked_and_harvested_stand_for_the_first_and_last_samples():
    moves = {"stocked": [1000, _], "stocked_weights": [10, _], "harvested": [_, 800], "harvest_weights": [_, 40]}
    log, doubts = tidy(dates=[0, 60], **moves)
    assert (log["numbers"], log["weights"], doubts) == ([1000, 800], [10, 40], {"drained": 1})


def test_a_pond_whose_fish_all_died_ends_at_its_last_weight():
    log, doubts = tidy(dates=[0, 30, 60, 90], numbers=[9, 5, 0, 0], weights=[10, 20, 0, _])
    assert (log["weights"], log["weighed"], doubts) == ([10, 20, 20], [1, 1, 0], {})


def test_rows_of_one_date_are_joined():
    harvests = {"harvested": [_, 100, 300, _], "harvest_weights": [_, 30, 50, _], "deaths": [_, 2, _, 3]}
    log = tidy(dates=[0, 30, 30, 30], numbers=[1000, _, _, _], weights=[10, _, _, 20], **harvests)[0]
    assert [log[name][1] for name in ("numbers", "harvested", "harvest_weights", "places")] == [995, 400, 45, 3]


@pytest.mark.parametrize(
    ("columns", "variances", "doubts"),
    [
        ({"var_weights": [1, _, _], "se_weights": [_, 3, _], "sd_weights": [_, _, 10]}, [1, 9, 4], {}),
        ({"var_weights": [1, 4, _], "fish_weighed": [25, 25, 100]}, [1, 4, 4], {"variance_borrowed": 2}),
        ({"se_weights": [1, 2, _], "fish_weighed": [_] * 3}, [1, 4, 16], {"variance_borrowed": 2}),
        ({"sd_weights": [1, 2, 3], "fish_weighed": [_] * 3}, [_] * 3, {"sd_needs_count": 0}),
        ({"se_weights": [1, 2, 3], "sd_weights": [5, 2, 15]}, [1, 4, 9], {"spreads_differ": 1}),
    ],
)
def test_an_se_or_an_sd_gives_the_variance_and_a_sample_with_none_borrows_one(columns, variances, doubts):
    log, found = tidy(**MONTHS | {"fish_weighed": [25] * 3} | columns)
    assert (log["var_weights"], found) == (variances, doubts)


def test_single_fish_give_the_means_and_may_add_a_date():
    fish = {"dates": [60, 0, 0, 30, 30, 60, 99], "weights": [38, 9, 11, 17, 23, 42, 50]}
    log, doubts = tidy(fish, dates=[0, 60], numbers=[1000, 800])
    assert {name: log[name] for name in MONTHS} == MONTHS
    assert (log["var_weights"], log["fish_weighed"], log["places"]) == ([1, 9, 4], [2] * 3, [0, 2 + 3, 1])
    assert doubts == {"numbers_between": 2 + 3, "fish_unmatched": 2 + 6}


def test_fish_that_are_not_used_or_have_a_stray_date_are_named():
    fish = {"dates": [0] * 9 + [30] * 9 + [31], "weights": [9] * 9 + [21] * 10}
    log, doubts = tidy(fish, **MONTHS | {"weights": [10, _, 40]}, se_weights=[1, _, 1], deaths=[_, 100, 100])
    assert log["weights"] == [10, 21, 21, 40]
    assert doubts == {"fish_beside_mean": 3, "few_fish": 3 + 18, "variance_borrowed": 3 + 18}


@pytest.mark.parametrize(("on_log", "on_fish", "used"), [(0, _, True), (_, 0, True), (0, 0, True), (0, 1, False)])
def test_a_lone_species_need_not_be_named_on_both_tables(on_log, on_fish, used):
    fish = {"dates": [0, 0, 9, 9], "weights": [1, 3, 4, 6], "species": [on_fish] * 4}
    log = tidy(fish, dates=[0, 9], numbers=[9, 8], species=[on_log] * 2)[0]
    assert log["weights"] == ([2, 5] if used else [_, _])


@pytest.mark.parametrize(
    ("feed", "known", "doubts"),
    [
        ([_, 5, 0, 7], 1, {}),
        ([_, 5, _, 7], 0, {"feed_blank": 2}),
        ([_, 5, 6, _], 0, {"feed_blank": 3}),
        ([_, _, 6, _], 0, {"feed_blank": 1}),
        ([_, _, _, 18], 1, {"feed_as_total": 3}),
        ([5, 6, 7, _], 1, {"feed_ahead": 0}),
        ([4, 5, 6, 7], 1, {"feed_on_first_date": 0}),
        ([_, _, _, _], 0, {}),
    ],
)
def test_a_blank_in_the_feed_is_not_0(feed, known, doubts):
    log, found = tidy(dates=[0, 1, 2, 3], numbers=[9] * 4, weights=[1, 2, 3, 4], feed=feed)
    assert (log["feed"], log["feed_known"], found) == (feed, [known] * 4, doubts)


def test_a_day_missing_from_a_daily_record_of_feed_is_named():
    log, doubts = tidy(dates=range(5), numbers=[9] * 5, weights=[1, _, _, _, 2], feed=[_, 1, _, 1, 1])
    assert (log["feed"], doubts) == ([_, 3], {"feed_day_blank": 2})


@pytest.mark.parametrize(
    ("feed", "total", "doubts"), [([_, 7, _], 7, {}), ([_, _, 7], 7, {}), ([3, 4, _], 7, {}), ([7, 7, _], 7, None)]
)
def test_the_feed_is_the_ponds_whichever_species_it_stands_beside(feed, total, doubts):
    two = {"species": [0, 1, 0, 1, _], "dates": [0, 0, 9, 9, 9], "numbers": [9, 9, 8, 8, _], "weights": [1, 1, 2, 2, _]}
    log, found = tidy(**two, feed=[_, _, *feed])
    assert (log["feed"], log["feed_known"]) == ([_, total, _, _], [1] * 4)
    assert found == ({"feed_repeated": 3} if doubts is None else doubts)


@pytest.mark.parametrize(
    ("columns", "code", "place"),
    [
        ({"dates": [0, 30, 30]}, "log_date_twice", ("dates", 2)),
        ({"dates": [0, 30, 30], "weights": [10, 20, _]}, "log_two_values", ("numbers", 2)),
        ({"dates": [0, _, 60]}, "log_needs_dates", ("dates", 1)),
        ({"ponds": [0, 0, _]}, "log_needs_ponds", ("ponds", 2)),
        ({"species": [0, 1, _]}, "log_needs_species", ("species", 2)),
        ({"numbers": [10, _, _], "deaths": [_, 6, 6]}, "log_too_many_lost", ("numbers", 2)),
        ({"weights": [10, 0, 40]}, "not_positive", ("weights", 1)),
        ({"deaths": [_, -1, _]}, "negative", ("deaths", 1)),
    ],
)
def test_a_log_that_cannot_be_is_refused_by_its_row(columns, code, place):
    with pytest.raises(FishxlError) as raised:
        tidy(**MONTHS | columns)
    assert (raised.value.code, raised.value.place) == (code, Place(*place))


def test_figures_that_belong_to_nothing_are_named():
    columns = {"harvest_weights": [_, 25, _], "var_numbers": [_, _, 4], "deaths": [_, 100, 1]}
    assert {"weight_of_none": 1, "variance_unused": 2}.items() <= (
        tidy(**MONTHS | columns | {"numbers": [1000, 900, _]})[1].items()
    )


def test_a_fault_in_many_rows_is_told_once():
    with collecting() as found:
        tidy_log(aligned(dates=range(99), numbers=[99, *[_] * 97, 1], weights=range(1, 100)))
    assert [notice.code for notice in one_of_each_kind(found)] == ["and_other_rows"]


def test_an_empty_log_has_no_samples():
    assert tidy(dates=[_, _], numbers=[_, _])[0]["numbers"] == []


FARM = {
    "ponds": [0, 0, 0, 0, 1, 1, 1, 1, 1, _],
    "species": [_, _, _, _, 0, 0, 1, 1, 1, _],
    "dates": [0, 10, 30, 60, 5, 50, 5, 20, 50, _],
    "numbers": [500, _, _, _, 90, 80, 70, _, 40, _],
    "deaths": [_, 7, 3, _, _, _, _, _, _, _],
    "weights": [5, _, 15, 30, 8, 16, 9, 12, 20, _],
    "se_weights": [0.1, _, 0.4, 0.9, _, _, _, _, _, _],
    "harvested": [_, _, 100, _, _, _, _, 10, _, _],
    "feed": [_, 2, 3, 8, _, 4, _, _, _, _],
}


@given(st.permutations(range(10)))
def test_the_order_of_the_rows_changes_nothing(order):
    log, doubts = tidy(**{name: [values[i] for i in order] for name, values in FARM.items()})
    usual, usual_doubts = tidy(**FARM)
    assert log | {"places": [order[i] for i in log["places"]]} == usual
    assert doubts.keys() == usual_doubts.keys()
