"""Factorials, covariates and graded levels. FISHXL_DESIGN_RUNS sets how many are simulated, and -s prints the rates."""

import os
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import fishxl
from tests.support import need

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
RUNS = int(os.environ.get("FISHXL_DESIGN_RUNS", "400"))
LEVELS = np.repeat([20.0, 25, 30, 35, 40, 45], 3)
MODELS = "broken line", "quadratic", "quadratic plateau"
SCRIPT = """
trials <- read.csv("trials.csv")
found <- lapply(split(trials, trials$trial), function(d) {
  for (f in c("treatment", "second", "block")) d[[f]] <- factor(d[[f]])
  terms <- c(if (nlevels(d$second) > 1) "treatment * second" else "treatment",
             if (nlevels(d$block) > 1) "block", if (!anyNA(d$covariate)) "covariate")
  fit <- lm(reformulate(terms, "y"), d)
  tests <- head(car::Anova(fit), -1)
  means <- suppressMessages(emmeans::emmeans(fit, "treatment"))
  effect <- sub(".*:.*", "interaction", rownames(tests))
  list(data.frame(trial = d$trial[1], effect, F = tests[, 3], p = tests[, 4]),
       data.frame(trial = d$trial[1], mean = summary(means)$emmean, se = summary(means)$SE),
       data.frame(trial = d$trial[1], summary(pairs(means))[c("estimate", "p.value")]))
})
for (i in 1:3) write.csv(do.call(rbind, lapply(found, `[[`, i)), paste0(i, ".csv"))

doses <- read.csv("doses.csv")
write.csv(t(sapply(split(doses, doses$trial), function(d) {
  best <- function(form, starts) {
    fit <- function(k) nls(form, d, list(k = k), algorithm = "plinear", control = list(tol = 1e-7))
    fits <- lapply(starts, function(k) try(fit(k), TRUE))
    fits <- Filter(function(fit) inherits(fit, "nls"), fits)
    if (length(fits)) coef(fits[[which.min(sapply(fits, deviance))]])[["k"]] else NA
  }
  b <- coef(lm(y ~ x + I(x^2), d))
  c(best(y ~ cbind(1, pmin(x - k, 0)), c(27, 32, 37)), -b[[2]] / 2 / b[[3]],
    best(y ~ cbind(1, pmin(x - k, 0)^2), c(32, 37, 42)))
})), "4.csv")
"""


def design(seed):
    """With or without a second factor, blocks, a covariate and lost ponds."""
    random = np.random.default_rng(seed)
    k, levels, n = random.integers(2, 6), random.integers(2, 4) if seed % 4 else 1, random.integers(3, 6)
    treatment, second, block = (x.ravel() for x in np.indices((k, levels, n)))
    covariate = random.normal(10, 1, block.size)
    y = random.normal(0, 1, (k, levels))[treatment, second] + random.normal(size=n)[block] + covariate / 2
    table = pd.DataFrame({"trial": seed, "treatment": treatment, "second": second, "block": block * (seed % 3 == 0)})
    table = table.assign(covariate=covariate if seed % 5 < 2 else np.nan, y=y + random.normal(size=y.size))
    return table.drop(n * random.choice(k * levels, seed % 2 * 2, replace=False))


def dose(seed):
    return 100 + 3 * np.minimum(LEVELS - 32.5, 0) + np.random.default_rng(seed).normal(0, 3, LEVELS.size)


@pytest.fixture(scope="module")
def r(tmp_path_factory):
    has = (
        shutil.which("Rscript")
        and not subprocess.run(["Rscript", "-e", "library(car); library(emmeans)"], capture_output=True).returncode
    )
    need(has, "R with car and emmeans")
    folder = tmp_path_factory.mktemp("r")
    pd.concat(map(design, range(100))).to_csv(folder / "trials.csv", index=False)
    pd.concat(pd.DataFrame({"trial": n, "x": LEVELS, "y": dose(n)}) for n in range(20)).to_csv(folder / "doses.csv")
    (folder / "run.R").write_text(SCRIPT)
    subprocess.run(["Rscript", "run.R"], cwd=folder, check=True, capture_output=True)
    return [pd.read_csv(folder / f"{n}.csv", index_col=0) for n in range(1, 5)]


def test_random_designs_agree_with_car_and_emmeans(r):
    for seed in range(100):
        d, (tests, means, pairs) = design(seed), (table[table["trial"] == seed] for table in r[:3])
        columns = {"second": d["second"], "blocks": d["block"], "covariate": d["covariate"]}
        more = {name: column for name, column in columns.items() if column.nunique() > 1}
        effects = fishxl.trial_effects(d["treatment"], d["y"], **more).set_index("effect")
        assert effects.loc[tests["effect"], ["F", "p"]].to_numpy() == approx(
            tests[["F", "p"]].to_numpy(), rel=1e-6, abs=1e-12
        )
        ours = fishxl.treatment_means(d["treatment"], d["y"], **more)
        assert list(ours["mean"]) == approx(list(means["mean"]), rel=1e-6)
        assert not more or list(ours["se"]) == approx(list(means["se"]), rel=1e-6)
        compared = fishxl.compare_treatments(d["treatment"], d["y"], **more).pairs
        assert compared[["difference", "p"]].to_numpy() == approx(pairs[["estimate", "p.value"]].to_numpy(), abs=1e-6)


def test_the_optima_agree_with_nls(r):
    ours = np.array([[fishxl.trial_optimum(LEVELS, dose(n), model)["optimum"] for model in MODELS] for n in range(20)])
    converged = r[3].notna().to_numpy()
    assert converged.mean() > 0.9 and ours[converged] == approx(r[3].to_numpy()[converged], rel=1e-6)


def test_with_no_true_effect_each_test_rejects_one_trial_in_twenty():
    random, d = np.random.default_rng(0), design(15)
    tables = (
        fishxl.trial_effects(d["treatment"], random.normal(size=len(d)), d["second"], d["block"], d["covariate"])
        for _ in range(RUNS)
    )
    rates = pd.concat(tables).groupby("effect")["p"].agg(lambda p: (p < 0.05).mean())
    print(rates.to_dict())
    assert len(rates) == 5 and (abs(rates - 0.05) <= 0.01 * (5000 / RUNS) ** 0.5).all()  # 4% to 6% in the full run


def test_the_broken_lines_interval_covers():
    limits = (fishxl.trial_optimum(LEVELS, dose(seed)).table.iloc[0] for seed in range(RUNS // 2))
    cover = np.mean([not (row["lower"] > 32.5 or row["upper"] < 32.5) for row in limits])
    print(f"The broken line's interval covers {cover:.1%}")
    assert cover >= 0.9


@pytest.mark.parametrize(
    ("more", "cause"),
    [({"second": list("xyzxyz")}, "one pond"), ({"covariate": [3] * 6}, "same")],
)
def test_a_design_that_gives_no_test_is_named(more, cause):
    with pytest.raises(fishxl.FishxlError, match=cause):
        fishxl.trial_effects(list("AAABBB"), [1, 2, 4, 3, 5, 7], **more)


def test_an_empty_cell_and_a_head_start_are_named():
    tanks = pd.DataFrame({"pond": range(12), "treatment": np.repeat(list("ABC"), 4), "second": list("xxyy") * 3})
    tanks["SGR"] = np.random.default_rng(0).normal(2, 0.1, 12)
    assert '"C / y"' in fishxl.analyse_trial(measures=tanks[:10]).status
    first = np.repeat([10, 11, 14], 4) + np.random.default_rng(1).normal(0, 0.8, 12)
    ends = (
        tanks[["pond", "treatment"]].assign(date=day, mean_weight=w)
        for day, w in ((0, first), (60, 5 * first + tanks["SGR"]))
    )
    samples = pd.concat(ends)
    assert "adjust_for" in fishxl.analyse_trial(samples, response="final_weight").status
    assert fishxl.analyse_trial(samples, response="final_weight", adjust_for="initial_weight").overall_p > 0.05
