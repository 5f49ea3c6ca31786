"""Treatments compared on one value for each pond."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fishxl
from fishxl.core.errors import collecting
from fishxl.core.trials.anova import Anova, Design
from fishxl.core.trials.comparison import compare_treatments, treatment_means
from fishxl.core.trials.labels import is_starting_weight
from fishxl.core.trials.letters import letters
from fishxl.core.trials.replicates import detectable, replicates_needed
from fishxl.core.trials.studentized import tukey_critical, tukey_p
from fishxl.formulas import CATALOGUE

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
MEANS, COMPARE, REPLICATES = (CATALOGUE[f"TRIAL_{name}"] for name in ("MEANS", "COMPARE", "REPLICATES"))


@pytest.mark.parametrize("k", [3, 8, 50])
@pytest.mark.parametrize("df", [1, 2, 16, 1000])
def test_the_studentized_range_is_scipys(k, df):
    t = np.array([0, 0.7, 2, 3.5, 6, tukey_critical(0.05, k, df)])
    expected = stats.studentized_range.sf(t * 2**0.5, k, df)
    assert tukey_p(t, k, df) == pytest.approx(expected, abs=1e-10)
    assert expected[-1] == pytest.approx(0.05, abs=1e-10)


def test_a_tiny_p_keeps_its_digits():
    assert tukey_p(30, 4, 5000) == pytest.approx(6 * 2 * stats.t.sf(30, 5000), rel=1e-9, abs=0)


def test_two_treatments_share_a_letter_exactly_when_their_pair_does_not_differ():
    random, overlaps = np.random.default_rng(1), 0
    for _ in range(150):
        k, confidence = random.integers(2, 11), random.choice([0.9, 0.95, 0.99])
        treatments = np.repeat(range(k), random.integers(1, 9, k) + (np.arange(k) == 0))
        values = random.normal(0, 1.5, k)[treatments] + random.normal(size=treatments.size)
        blocks = random.integers(0, 2, treatments.size) if treatments.size > 3 * k else None
        means = treatment_means(treatments, values, blocks, confidence)
        marks = list(map(set, means["letters"]))
        for pair in compare_treatments(treatments, values, blocks, confidence).pairs.itertuples():
            assert bool(marks[pair.first] & marks[pair.second]) == (pair.p >= 1 - confidence)
            assert (pair.lower <= 0 <= pair.upper) == (pair.p >= 1 - confidence)
        assert all(marks) and "a" in marks[means["mean"].argmax()]
        overlaps += max(map(len, marks)) > 1
    assert overlaps > 50


def test_letters_fit_any_pattern_of_pairs():
    random = np.random.default_rng(2)
    for _ in range(200):
        upper = np.triu(random.random((7, 7)) < random.random())
        alike = upper | upper.T | np.eye(7, dtype=bool)
        marks = list(map(set, letters(random.random(7), alike)))
        assert all(bool(marks[i] & marks[j]) == alike[i, j] for i, j in combinations(range(7), 2))


def test_a_means_error_is_that_of_its_own_ponds():
    row = treatment_means(list("AAABB"), [3, 4, 8, 20, 21]).iloc[0]
    assert (row["n"], row["mean"], row["se"]) == pytest.approx((3, 5, stats.sem([3, 4, 8])))
    assert (row["lower"], row["upper"]) == pytest.approx(stats.t.interval(0.95, 2, 5, stats.sem([3, 4, 8])))


def test_a_pond_missing_from_a_good_block_does_not_count_against_its_treatment():
    values = np.add.outer([0, 10, 30], [0, 5, 100]).ravel() + np.array([0, 0, 0, 1, -1, 0, -1, 1, 0]) * 1e-4
    values[5] = np.nan
    pairs = compare_treatments(list("AAABBBCCC"), values, [1, 2, 3] * 3).pairs
    assert list(pairs["difference"]) == pytest.approx([-10, -30, -20], abs=1e-3)


@pytest.mark.parametrize("blocks", [np.zeros(12), np.tile(np.arange(4.0), 3)])
def test_leaving_each_pond_out_is_what_a_new_analysis_gives(blocks):
    treatments, values = np.repeat(np.arange(3.0), 4), np.random.default_rng(3).normal(size=12)
    design = Design(list("ABC"), treatments, blocks=blocks)
    whole = Anova(design, values)
    found = whole.omissions("treatment", whole.treatments)
    for pond in range(12):
        rest = Anova(design, np.where(np.arange(12) == pond, np.nan, values))
        assert (found.p[pond], *found.means[pond]) == pytest.approx((rest.p(), *rest.treatments.means))


def test_the_planned_trial_finds_its_difference_as_often_as_promised():
    n, random = int(replicates_needed(1, 2, 4)), np.random.default_rng(4)

    def power(n, difference):
        ponds = random.normal(size=(40_000, 4, n))
        gap = difference + ponds[:, 0].mean(axis=1) - ponds[:, 1].mean(axis=1)
        se = np.sqrt(ponds.var(axis=2, ddof=1).mean(axis=1) / n)
        return np.mean(gap / se > stats.studentized_range.ppf(0.95, 4, 4 * (n - 1)))

    assert power(n - 1, 2) < 0.8 < power(n, 2)
    assert power(3, detectable((2 / 3) ** 0.5, 4, 8, 0.05)) == pytest.approx(0.8, abs=0.007)


@pytest.mark.parametrize(("k", "df"), [(2, 1), (50, 1), (50, 9000)])
@pytest.mark.parametrize("alpha", [0.5, 0.0001])
def test_the_difference_that_could_be_missed_exists_for_any_trial(k, df, alpha):
    assert detectable(1, k, df, alpha) > tukey_critical(alpha, k, df)


@pytest.mark.parametrize(
    ("treatments", "values", "blocks", "said"),
    [
        ("ABC", [1, 2, 3], None, "one pond for each treatment there is no test"),
        ("AAA", [1, 2, 3], None, 'one treatment, "A", has values'),
        ("AABB", [1, 1, 2, 2], None, "do not vary"),
        ("AABB", [1, 2, 3, 5], [1, 1, 2, 2], "cannot be separated"),
        ("AAB", [1, 2, 3], [1, 2, 1], "too few ponds"),
    ],
)
def test_a_design_with_no_test_gives_its_means_and_says_why(treatments, values, blocks, said):
    arguments = list(treatments), values, blocks
    assert COMPARE(*arguments) == "#N/A" and said in COMPARE.check(*arguments)
    assert MEANS.check(*arguments).startswith("Warning:") and said in MEANS.check(*arguments)
    first = MEANS(*arguments)[1]
    assert (first[2], first[-1]) == (pytest.approx(np.mean(values[: treatments.count("A")])), "")


@pytest.mark.parametrize(
    ("treatments", "values", "said"),
    [
        ("AAAABBBB", [10, 11, 12, 40, 20, 21, 22, 23], "The pond in sample 4 decides the result"),
        ("AAAABBBB", [10, 11, 12, 30, 90, 91, 92, 93], "The pond in sample 4 lies far"),
        ("AAAABBBB", [10, 10.1, 10.2, 10.3, 20, 25, 30, 35], 'is 6.45 in "B"'),
        ("AAABBBb", [10, 11, 12, 20, 21, 22, None], "The pond in sample 7 has no value"),
        ("AAABBBC", [10, 11, 12, 20, 21, 22, 23], 'only one pond for "C"'),
        ("AB" * 40, list(range(80)), "If they are fish"),
    ],
)
def test_warnings(treatments, values, said):
    assert said in COMPARE.check(list(treatments), values)


def test_sound_trials_are_seldom_warned_of():
    random, warned = np.random.default_rng(5), 0
    for _ in range(400):
        with collecting() as notes:
            compare_treatments(np.repeat(range(4), 3), random.normal(size=12))
        warned += bool(notes)
    assert warned < 0.06 * 400


def test_bad_input_is_named():
    assert COMPARE.check(["A", None, "B"], [1, 2, 3]).startswith("treatments: sample 2 is blank")
    assert COMPARE.check(list("AABB"), [1, 2, 3, 5], [1, 2, None, 2]).startswith("blocks: sample 3 is blank")
    assert "limit is 50" in COMPARE.check(list(range(60)) * 2, list(range(120)))
    assert REPLICATES(1, [[1, 0, 1e-6]]) == [[17, "#NUM!", "#N/A"]]
    assert "for 90% give 0.9" in REPLICATES.check(1, 1, 2, 80)


@pytest.mark.parametrize(("last", "warns"), [(95, False), (120, True)])
def test_a_trial_of_counts_alone_warns_only_of_a_number_that_rises(last, warns):
    ends = [[100, 90], [100, 85], [100, 70], [100, last]]
    rows = [(n, "AABB"[n], day, x) for n, pond in enumerate(ends) for day, x in zip((0, 60), pond, strict=True)]
    found = fishxl.analyse_trial(pd.DataFrame(rows, columns=["pond", "treatment", "date", "number"]))
    assert any(notice.code == "trial_numbers_rise" for notice in found.notices) == warns


@pytest.mark.parametrize(
    ("heading", "is_start"),
    [("Initial weight (g)", True), ("IBW", True), ("Final weight", False), ("Initial length", False)],
)
def test_a_starting_weight_is_told_by_both_of_its_words(heading, is_start):
    assert is_starting_weight(heading) == is_start
