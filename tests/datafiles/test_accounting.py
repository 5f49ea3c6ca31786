"""Whatever is added to a sound file, the result stays or a question names it. No heading here is a known word."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishxl.datafiles import Refusal

seeds = st.integers(0, 10**6)


def log(random):
    dates = pd.date_range("2025-01-13", periods=random.integers(3, 9), freq="21D")
    numbers = 1000 - np.cumsum(random.integers(0, 40, dates.size))
    weights = (10 * np.cumprod(random.uniform(1.2, 1.8, dates.size))).round(1)
    return pd.DataFrame({"date": dates.date, "number": numbers, "mean weight (g)": weights})


def survey(random, Linf=50):
    ages = random.integers(1, 8, 60)
    return pd.DataFrame(
        {"age": ages, "length (cm)": (Linf * -np.expm1(-0.3 * ages) * random.normal(1, 0.04, 60)).round(1)}
    )


def same_or_asked(read, before, after, subject, *names):
    plain = read(before.to_csv(index=False), subject)
    try:
        found = read(after.to_csv(index=False), subject)
    except Refusal as refusal:
        return any(name in str(refusal) for name in names)
    return any(name in found.doubts for name in names) or found.frame.equals(plain.frame)


@given(seeds)
def test_an_unknown_amount_in_a_log_is_a_question(read, seed):
    random = np.random.default_rng(seed)
    table = log(random)
    amounts = random.uniform(1, 90, len(table)).round(random.integers(2)) * (random.random(len(table)) < 0.7)
    amounts[1] = 37
    assert "Qzx" in read(table.assign(Qzx=amounts).to_csv(index=False), "pond").doubts


BESIDE_FISH = {
    "counts": lambda random, fish: random.geometric(0.45, 60),
    "even counts": lambda random, fish: random.integers(2, 40, 60),
    "a factor for each grade": lambda random, fish: np.where(fish["age"] < 4, 12.5, 1),
    "a fraction for each haul": lambda random, fish: np.repeat(random.uniform(0.1, 1, 6).round(2), 10),
    "codes of species": lambda random, fish: 126436 + random.permutation(60) % 2,
    "tags that repeat": lambda random, fish: [f"k{n}" for n in np.sort(random.integers(0, 40, 60))],
}


@pytest.mark.parametrize("kind", BESIDE_FISH)
@given(seed=seeds)
@settings(max_examples=15)
def test_an_unknown_column_beside_fish_is_a_question_until_it_is_answered(read, kind, seed):
    random = np.random.default_rng(seed)
    fish = survey(random)
    text = fish.assign(Qzx=BESIDE_FISH[kind](random, fish)).to_csv(index=False)
    assert "Qzx" in read(text).doubts
    assert "Qzx" not in read(text, "stock", "--column not_needed=Qzx").doubts


def test_serial_numbers_and_other_measurements_of_the_fish_ask_nothing(read):
    random = np.random.default_rng(0)
    fish = survey(random)
    others = {
        "Qzx": random.permutation(60) + 700,
        "Wvu": (fish["length (cm)"] * random.normal(0.1, 0.005, 60)).round(2),
    }
    assert read(fish.assign(**others).to_csv(index=False)).doubts == ""


@pytest.mark.parametrize(
    ("note", "asked"), [("sold 400 fish", True), ("400 pcs", True), ("windy", False), ("rain on 12/03", False)]
)
def test_a_note_with_an_amount_is_a_question(read, note, asked):
    found = read(f"day,number,ABW,Remarks / 0,1000,10, / 28,950,25,{note} / 56,500,50,", "pond")
    assert (f'says "{note}" on line 3' in found.doubts) == asked


@pytest.mark.parametrize("heading", ["Weight per bag (g)", "Weight (g/pen)", "Basket weight (g)"])
def test_the_weight_of_an_enclosure_is_not_that_of_one_animal(read, heading):
    found = read(f"day,number,{heading} / 0,100,1000 / 28,95,2375", "pond")
    assert found.columns("mean_weight") == [[10, 25]]


@given(seeds, st.sampled_from(["mean", "sum"]))
@settings(max_examples=30)
def test_a_summary_row_changes_nothing_or_is_named(read, seed, kind):
    random = np.random.default_rng(seed)
    fish = survey(random).assign(tag=[f"F{n}" for n in range(60)])[["tag", "age", "length (cm)"]]
    tanks = pd.DataFrame({"tank": range(1, 7), "diet": list("AAABBB"), "FCR": random.uniform(1, 2, 6).round(2)})
    tanks["SGR"] = random.uniform(1, 3, 6).round(2)
    for table, subject in (fish, "stock"), (tanks, "trial"):
        row = {table.columns[0]: "Qzx", **table.iloc[:, -2:].agg(kind).round(2)}
        more, line = pd.concat([table, pd.DataFrame([row])]), f"line {len(table) + 2}"
        plain, found = (read(each.to_csv(index=False), subject) for each in (table, more))
        name = "fish" if subject == "stock" else "measures"
        assert line in found.doubts or found.frames[name].iloc[:, -2:].equals(plain.frames[name].iloc[:, -2:])
        assert len(found.frames[name]) == len(table) or line in found.doubts


@given(seeds)
@settings(max_examples=30)
def test_a_second_group_is_named(read, seed):
    random = np.random.default_rng(seed)
    for one, other, subject in (survey(random), survey(random, 70), "stock"), (log(random), log(random), "pond"):
        both = pd.concat([one.assign(Qzx="ab"), other.assign(Qzx="cd")])
        assert same_or_asked(read, one, both, subject, "Qzx")


def test_a_row_that_comes_twice_counts_once_but_two_like_fish_are_two(read):
    found = read("day,number,ABW / 0,90,5 / 9,80,7 / 9,80,7 / 20,70,9", "pond")
    assert found.columns("number") == [[90, 80, 70]] and "line 4: the same as an earlier row" in found.notes[0]
    assert len(read("age,length_cm / 1,10 / 2,15 / 2,15 / 3,19").frame) == 4


def test_maturity_is_read_from_words_or_from_the_first_mature_stage(read):
    words = "length_cm,age,maturity / 10,1,Immature / 20,2,mature / 21,2,NA"
    assert read(words).columns("maturity") == [[0, 1, -1]]
    stages = read("length_cm,age,maturity / 10,1,I / 15,1,II / 20,2,III / 25,3,V")
    assert "first mature" in stages.doubts and "maturity" not in stages.frame
    assert read(
        "length_cm,age,maturity / 10,1,I / 15,1,II / 20,2,III / 25,3,V", "stock", "--unit maturity=III"
    ).columns("maturity") == [[0, 0, 1, 1]]


def test_survival_comes_before_deaths(read):
    """Where both are given, the survival is the farm's own count, and the deaths only those that were seen."""
    log = "day,stocked,survival (%),deaths,ABW / 0,1000,100,0,5 / 30,,80,50,10 / 60,,70,20,20"
    assert read(log, "pond").columns("number") == [[1000, 800, 700]]


def test_a_stocking_with_no_weight_is_not_left_out_in_silence(read):
    assert "before the first weighing" in read("day,number,ABW / 0,1000, / 28,950,25 / 56,900,50", "pond").doubts
    assert read("day,number,ABW,feed kg / 0,1000,10, / 28,950,25,20 / 30,,,2", "pond").doubts == ""
