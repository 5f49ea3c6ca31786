"""The comparisons of curves against R's nls, lm and anova, and by simulation."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize

import fishxl
from fishxl.core.errors import collecting
from fishxl.core.fits.comparison import compare_growth, compare_length_weight
from fishxl.formulas import CATALOGUE
from tests.support import column, need

IN_R = """
d <- read.csv(file("stdin")); d$g <- factor(d$group, unique(d$group))
show <- function(test, each) {
  test <- unlist(test[2, c("F", "Df", "Res.Df", "Pr(>F)")])
  cat(format(c(test, each), digits = 15), "\\n")
}
tight <- nls.control(tol = 1e-7, maxiter = 200)
for (scale in list(identity, log)) {
  one <- nls(scale(length) ~ scale(L * (1 - exp(-K * (age - t)))), d, list(L = 50, K = 0.3, t = -0.3), tight)
  each <- nls(scale(length) ~ scale(L[g] * (1 - exp(-K[g] * (age - t[g])))), d, lapply(coef(one), rep, 3), tight)
  test <- anova(one, each); names(test)[5] <- "F"
  show(test, coef(each))
}
each <- lm(log(weight) ~ 0 + g + g:log(length), d)
show(anova(lm(log(weight) ~ log(length), d), each), c(exp(coef(each)[1:3]), coef(each)[4:6]))
"""


def survey(seed, sizes=(50, 50, 50), fish=90):
    random = np.random.default_rng(seed)
    site, age = random.permutation(np.arange(fish) % len(sizes)), random.integers(1, 10, fish)
    length = random.normal(np.take(sizes, site) * -np.expm1(-0.3 * (age + 0.3)), 2)
    weight = np.take(sizes, site) / 5000 * length**3 * random.lognormal(0, 0.1, fish)
    return pd.DataFrame({"group": np.take(list("ABC"), site), "age": age, "length": length, "weight": weight})


def test_the_tests_and_the_parameters_are_rs():
    need(shutil.which("Rscript"), "R")
    fish = survey(0, (50, 52, 48))
    done = subprocess.run(["Rscript", "-e", IN_R], input=fish.to_csv(), capture_output=True, text=True, check=True)
    ours = [
        compare_growth(fish["group"], fish["age"], fish["length"], scatter) for scatter in ("additive", "lognormal")
    ]
    ours.append(compare_length_weight(fish["group"], fish["length"], fish["weight"]))
    for result, printed in zip(ours, done.stdout.splitlines(), strict=True):
        each = result.table.iloc[1:, 2:-1:2].to_numpy().ravel(order="F")
        assert [result.F, result.df1, result.df2, result.p, *each] == approx(
            list(map(float, printed.split())), rel=1e-5
        )


def test_equal_groups_are_told_apart_one_time_in_twenty():
    with collecting():
        surveys = [survey(seed, (50, 50), 60) for seed in range(300)]
        growth = [compare_growth(fish["group"], fish["age"], fish["length"]).p for fish in surveys]
        weight = [compare_length_weight(fish["group"], fish["length"], fish["weight"]).p for fish in surveys]
    assert np.mean(np.array([growth, weight]) < 0.05, axis=1) == approx([0.05, 0.05], abs=0.03)


def test_each_row_is_the_plain_fit_and_the_difference_is_the_gap_between_the_curves():
    fish = survey(1, (55, 45), 2000)
    table = compare_growth(fish["group"], fish["age"], fish["length"]).table.set_index("group")
    for name, part in [("overall", fish), *fish.groupby("group")]:
        fit = fishxl.fit_growth(part["age"], part["length"]).table
        assert list(table.loc[name, "n":"t0_se"]) == approx([len(part), *fit[["estimate", "se"]].to_numpy().ravel()])
    assert list(table["difference"]) == approx([0.1] * 3, abs=0.005)


def test_a_group_with_no_fit_is_shown_and_left_out_of_the_test():
    fish = survey(2, (55, 45))
    young = pd.DataFrame({"group": ["young", "Young ", None], "age": [1, 1, 2], "length": [12.0, 14, 25]})
    without, cells = (
        [column(d[name].replace({np.nan: None})) for name in young] for d in (fish, pd.concat([fish, young]))
    )
    *rows, last = CATALOGUE["VB_COMPARE"](*cells)
    assert rows == CATALOGUE["VB_COMPARE"](*without)
    assert last == ["young", 2, *[""] * 11]
    assert CATALOGUE["VB_COMPARE"].check(*cells).startswith('Warning: "young" has no fit of its own')


def test_a_group_with_no_bend_is_tested_as_a_straight_line():
    curved = survey(3, (50,), 40)
    ages = np.repeat([1, 2, 3, 4], 5)
    straight = pd.DataFrame(
        {"group": "B", "age": ages, "length": 8 * ages + 0.3 * ages**2 + np.tile([-2, -1, 0, 1, 2], 4)}
    )
    fish = pd.concat([curved, straight])

    def squares(part):
        return np.sum(
            optimize.least_squares(
                lambda p: p[0] * -np.expm1(-p[1] * (part["age"] - p[2])) - part["length"], [50, 0.3, 0]
            ).fun
            ** 2
        )

    separate = squares(curved) + np.polyfit(ages, straight["length"], 1, full=True)[1][0]
    with pytest.warns(fishxl.FishxlWarning, match='In "B": The lengths rise with no bend'):
        result = compare_growth(fish["group"], fish["age"], fish["length"])
    assert approx((squares(fish) - separate) / 3 / (separate / 54), rel=0.01) == result.F
    assert np.isnan(result.table["Linf"][2])


def test_a_slip_is_named_by_its_row_in_the_whole_range():
    fish = survey(4)
    fish.loc[70, "length"] /= 10
    for compare, x, y in (compare_growth, "age", "length"), (compare_length_weight, "length", "weight"):
        with pytest.warns(fishxl.FishxlWarning, match=f'In "{fish["group"][70]}": sample 71 '):
            compare(fish["group"], fish[x], fish[y])


@pytest.mark.parametrize(
    ("groups", "error", "sentence"),
    [
        (["A"] * 300, fishxl.InputError, "at least 2 groups"),
        (["A"] * 298 + ["B"] * 2, fishxl.NoAnswerError, 'Fewer than 2 groups can be compared: "B"'),
        (range(300), fishxl.DomainError, "the limit is 200"),
    ],
)
def test_groups_that_cannot_be_compared_are_refused(groups, error, sentence):
    fish = survey(5, fish=300)
    with pytest.raises(error, match=sentence):
        compare_length_weight(groups, fish["length"], fish["weight"])
