"""One mistyped row is named and never dropped, and clean data are left in peace."""

import numpy as np
import pytest
from pytest import approx
from scipy import special

import fishxl
from benchmarks import slips
from fishxl.core.errors import collecting
from fishxl.core.fits.influence import deleted
from fishxl.core.statistics import line
from fishxl.formulas import CATALOGUE
from fishxl.words import Audience, Table, render
from tests.support import column

AGES = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6]
LENGTHS = [13, 14, 23, 24, 31, 32, 37, 39, 42, 44, 46, 47]
WEIGHTS = [22, 28, 120, 140, 295, 330, 505, 590, 745, 850, 970, 1040]


def check(name, *arguments):
    return CATALOGUE[name].check(*(column(a) if isinstance(a, list) else a for a in arguments))


def spoiled(values, row, factor):
    return [value * factor if index == row else value for index, value in enumerate(values)]


def test_the_clean_fish_get_no_warning():
    assert check("VB_FIT", AGES, LENGTHS) == check("LW_FIT", LENGTHS, WEIGHTS) == "OK"


@pytest.mark.parametrize("factor", [10, 0.1])
@pytest.mark.parametrize("row", range(12))
def test_a_moved_decimal_point_is_named_in_any_row_with_the_right_value(row, factor):
    for sentence, what, right in (
        (check("VB_FIT", spoiled(AGES, row, factor), LENGTHS), "age", AGES),
        (check("VB_FIT", spoiled(AGES, row, factor), LENGTHS, 0, 0, "lognormal"), "age", AGES),
        (check("VB_FIT", AGES, spoiled(LENGTHS, row, factor)), "length", LENGTHS),
        (check("LW_FIT", spoiled(LENGTHS, row, factor), WEIGHTS), "length", LENGTHS),
        (check("LW_FIT", LENGTHS, spoiled(WEIGHTS, row, factor)), "weight", WEIGHTS),
    ):
        assert f"sample {row + 1} " in sentence and f"Is its {what} {right[row]}" in sentence
        assert "Also" not in sentence and "bend" not in sentence


def test_the_warning_gives_the_fit_without_the_row_and_the_result_keeps_it():
    with collecting() as notes:
        growth = fishxl.fit_growth(spoiled(AGES, 11, 10), LENGTHS)
        weight = fishxl.fit_length_weight(LENGTHS, spoiled(WEIGHTS, 11, 10))
    assert (growth["K"], weight["b"], growth["n"], weight["n"]) == approx((0.40, 3.46, 12, 12), abs=0.005)
    assert [(notice.code, notice.place.index) for notice in notes] == [("outlier", 11)] * 2
    assert notes[0].facts["without"] == approx(fishxl.fit_growth(AGES[:11], LENGTHS[:11])["K"])
    assert notes[1].facts["without"] == approx(2.99, abs=0.005)
    on_a_sheet = render(notes[1], Audience("sheet", {"": Table("Fish", 5)}, {"length": "mm", "weight": "kg"}))
    assert on_a_sheet.startswith(f"Row 16 of Fish (length {10 * LENGTHS[11]:g} mm, weight {WEIGHTS[11] / 100:g} kg)")


def test_the_row_is_counted_in_the_range_with_its_blanks():
    assert "sample 14 " in check("VB_FIT", [None, 3, *spoiled(AGES, 11, 10)], [None, None, *LENGTHS])


def test_a_second_slip_does_not_hide_the_first():
    fish = slips.survey(np.random.default_rng(3), 40)
    lengths = spoiled(spoiled(fish["length"].tolist(), 4, 10), 20, 10)
    for sentence in check("VB_FIT", fish["age"].tolist(), lengths), check("LW_FIT", lengths, fish["weight"].tolist()):
        assert "sample 5 " in sentence or "sample 21 " in sentence


def test_a_truly_old_fish_and_exact_data_are_not_blamed():
    assert check("VB_FIT", [*AGES, 20], [*LENGTHS, 59]) == "OK"
    exact = fishxl.length_at_age(np.arange(1, 21), 80, 0.2, -0.5)
    assert check("VB_FIT", list(range(1, 21)), exact.tolist()) == "OK"
    assert check("LW_FIT", exact.tolist(), (0.01 * exact**3).tolist()) == "OK"


def test_an_impossible_age_is_named_even_where_the_curve_hardly_moves():
    ages = np.repeat(np.arange(1, 11), 20).tolist()
    lengths = np.random.default_rng(0).normal(fishxl.length_at_age(ages, 40, 0.7, -0.5), 1.5).tolist()
    assert check("VB_FIT", ages, lengths) == "OK"  # though they are 65% of Linf at one year
    assert "the oldest age is 10.0, not 100. Is its age 10?" in check("VB_FIT", spoiled(ages, 199, 10), lengths)


def test_nine_in_ten_slips_of_each_kind_are_named():
    shares = list(slips.named(120, seed=7))
    assert len(shares) == 8
    assert [share for share in shares if share.value < 0.9] == []


def test_few_clean_sets_get_a_warning():
    assert [share for share in slips.false_alarms(200, seed=7) if share.value > 0.05] == []


def test_the_closed_form_is_a_line_through_the_other_points():
    x, y = np.random.default_rng(0).normal(size=(2, 9))
    others = deleted(x, line(x, y))
    for i in range(9):
        slope, intercept = np.polyfit(np.delete(x, i), np.delete(y, i), 1)
        misses = y - intercept - slope * x
        expected = intercept, slope, misses[i], np.sum(np.delete(misses, i) ** 2) / 6
        assert (others.intercept[i], others.slope[i], others.miss[i], others.variance[i]) == approx(expected)


@pytest.mark.parametrize(
    ("marked", "caught", "recaptured", "sentence"),
    [
        (
            [0, 100, 200, 300],
            [100] * 4,
            [0, 20, 36, 49],
            "allow at most 180 and 244.",
        ),
        ([40, 75, 120], [50, 60, 45], [15, 21, 30], "sample 3 is 120, but"),
        ([0, 100, 180, 244], [100] * 4, [0, 20, 36, 4], "sample 4 (4 recaptured of 100)"),
        ([0, 100, 180, 244], [100] * 4, [0, 20, 36, 49], "OK"),
    ],
)
def test_marks_that_cannot_be_are_named(marked, caught, recaptured, sentence):
    assert sentence in check("N_RECAPTURE", marked, caught, recaptured)


@pytest.mark.parametrize("catches", [[200, 10, 10, 60], [90, 80, 6], [310, 15, 77, 40]])
def test_passes_that_do_not_fall_steadily_are_doubted(catches):
    assert "do not fit a steady chance of capture: sample" in check("N_REMOVAL", catches)


def test_steady_passes_are_seldom_doubted():
    passes = np.random.default_rng(0).multinomial(400, [0.5, 0.25, 0.125, 0.125], 300)[:, :3]
    assert np.mean([check("N_REMOVAL", catches) != "OK" for catches in passes.tolist()]) <= 0.03


@pytest.mark.parametrize("row", [1, 2, 7, 8])
def test_a_class_with_its_counts_swapped_is_named(row):
    lengths = np.arange(6, 16)
    retained = (50 * special.expit(0.9 * (lengths - 10.4))).round()
    assert check("SEL_FIT", lengths.tolist(), retained.tolist(), (50 - retained).tolist()) == "OK"
    retained[row] = 50 - retained[row]
    assert f"sample {row + 1} " in check("SEL_FIT", lengths.tolist(), retained.tolist(), (50 - retained).tolist())


def test_the_fish_furthest_from_the_curve_is_named_though_it_is_extreme_in_no_other_way():
    """A young fish lies further out in proportion."""
    ages = np.repeat([1.0, 2, 3, 4, 5, 6, 8], 2)
    lengths = 60 * -np.expm1(-0.2 * ages) + np.resize([-0.2, 0.2], ages.size)
    lengths[[1, 10]] *= 0.5, 0.7
    with collecting() as notices:
        fishxl.fit_growth(ages, lengths)
    assert [notice.place.index for notice in notices if notice.place] == [10]
