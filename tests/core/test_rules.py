"""Yield under size limits, against published figures and quadrature."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

import fishxl
from tests.templates.books import edited, findings

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
BREAM = {"M": 1.1, "K": 0.37, "Winf": 286, "tr": 0.4, "t0": -0.2}


def test_the_slot_limit_of_rfams():
    """Ogle and others' example, for 100 recruits."""
    F, Winf = -np.log([0.75, 0.4, 0.85]), 10**-5.528 * 592**3.273
    found = fishxl.yield_by_bands([200, 250, 325], F, -np.log(0.9), 0.2, 592, Winf, 0, -0.3, 3.273, 15)
    assert (100 * found.yield_per_recruit, 100 * found.catch) == approx((29_156.293, 65.5454), rel=1e-6)


def test_one_band_is_beverton_and_holt():
    found = fishxl.yield_by_bands([fishxl.length_at_age(1, 28.4, 0.37, -0.2)], [0.5], Linf=28.4, tm=1.5, **BREAM)
    assert found.yield_per_recruit == approx(fishxl.yield_per_recruit(0.5, tc=1, **BREAM), rel=1e-12)
    assert found.spr == approx(fishxl.spawning_potential_ratio(0.5, 1.5, tc=1, **BREAM), rel=1e-10)


def by_quadrature(lengths, F, released, M, K, Linf, Winf, tr, t0, b, tmax, tm):
    starts = np.clip(t0 - np.log1p(-np.asarray(lengths) / Linf) / K, tr, tmax)
    ends = [*starts[1:], tmax]

    def alive(t, fished=1):
        return np.exp(-M * (t - tr) - fished * np.dot(np.add(F, released), np.clip(t, starts, ends) - starts))

    def weight(t):
        return Winf * (-np.expm1(-K * (t - t0))) ** b

    def integral(f, start, end):
        return quad(f, start, end, epsabs=0, epsrel=1e-12, points=[x for x in starts if start < x < end] or None)[0]

    bands = list(zip(F, starts, ends, strict=True))
    spawners = [integral(lambda t, f=fished: alive(t, f) * weight(t), tm, tmax) for fished in (1, 0)]
    return (
        sum(rate * integral(lambda t: alive(t) * weight(t), *ages) for rate, *ages in bands),
        sum(rate * integral(alive, *ages) for rate, *ages in bands),
        spawners[0] / spawners[1],
    )


@given(st.integers(0, 10**6))
def test_random_bands_match_quadrature(seed):
    random = np.random.default_rng(seed)
    count = random.integers(1, 5)
    lengths, F, released = np.sort(random.uniform(10, 45, count)), *random.uniform(0.01, 1.5, (2, count))
    stock = *random.uniform([0.1, 0.15], [0.9, 0.6]), 60, 2000, 0.2, -0.3, random.uniform(2.6, 3.4), 25, 2.5
    found = fishxl.yield_by_bands(lengths, F, *stock, F_released=released)
    assert (found.yield_per_recruit, found.catch, found.spr) == approx(
        by_quadrature(lengths, F, released, *stock), rel=1e-8
    )


def test_a_rule_in_the_workbook_is_what_quadrature_gives():
    book = edited(
        "yield_per_recruit",
        minimum_length=14,
        protected_from=20,
        protected_to=24,
        effort_change=0.2,
        release_mortality=0.25,
    )
    stock, today = (1.1, 0.37, 28.4, 286, 0.4, -0.2, 3, 80, 1.5), fishxl.length_at_age(1, 28.4, 0.37, -0.2)
    before = by_quadrature([today], [0.5], [0], *stock)
    after = by_quadrature([today, 14, 20, 24], [0, 0.6, 0, 0.6], [0.15, 0, 0.15, 0], *stock)
    assert (book.results["rule_yield_change"], book.results["rule_spr"]) == approx(
        (after[0] / before[0] - 1, after[2]), rel=1e-6
    )


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ({"protected_from": 20, "protected_to": 15}, "20 cm"),
        ({"minimum_length": 22, "protected_from": 18, "protected_to": 24}, "22 cm"),
        ({"minimum_length": 30}, "Linf"),
        ({"protected_to": 20}, "Rule 1"),
        ({"minimum_length": "ten"}, "not a number"),
    ],
)
def test_a_rule_that_cannot_be_is_named_and_the_others_stand(rule, cause):
    book = edited("yield_per_recruit", rule)
    assert cause in findings(book) and book.results["status"].startswith("Warning: Rule 1")
    assert book.results["rule_yield_change"] == "" and book.value("Rules!D21") < 0


def test_the_smallest_changes_in_the_sentence_just_reach_the_target():
    known = {"published_asymptotic_length": 60, "published_growth_coefficient": 0.25, "published_length_at_capture": 20}
    known |= {"published_natural_mortality": 0.3, "published_total_mortality": 1, "published_length_at_maturity": 28}
    sentence = fishxl.assess_stock(**known).rules_reading
    cut, length = (
        float(sentence.split(before)[1].split(after)[0])
        for before, after in (("reach it are ", "%"), ("length of ", " "))
    )
    for name, enough, too_little in (
        ("effort_change", -cut / 100, (1 - cut) / 100),
        ("minimum_length", length, length - 1),
    ):
        assert fishxl.assess_stock(**known, **{name: enough}).rule_spr >= 0.4
        assert fishxl.assess_stock(**known, **{name: too_little}).rule_spr < 0.4


def test_a_result_that_rests_on_the_example_says_so_once_the_stock_is_the_users():
    book = edited("yield_per_recruit", asymptotic_weight=900, growth_coefficient=0.3, natural_mortality=0.5)
    assert "is still the example's" in book.results["status"] and "maturity" in book.results["scenario_status"]
    assert edited("yield_per_recruit", natural_mortality=0.9).results["scenario_status"] == "OK"
