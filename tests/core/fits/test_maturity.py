"""The maturity ogive."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import special

import fishxl
from fishxl.core.errors import collecting
from fishxl.formulas import CATALOGUE
from tests.support import REFERENCE, column


def staged(seed=0, fish=200):
    random = np.random.default_rng(seed)
    lengths = random.uniform(15, 50, fish).round(1)
    return lengths, 1.0 * (random.random(fish) < special.expit(np.log(19) * (lengths - 30) / 6))


def test_it_gives_what_glm_in_r_gives_for_the_cabezon_of_hannah_blume_and_thompson_2009():
    path = REFERENCE.parent / "field" / "fisheries" / "Cabezon.csv"
    if not path.exists():
        pytest.skip("the third-party file Cabezon.csv is not beside this checkout")
    fish = pd.read_csv(path)
    fit = fishxl.fit_maturity(fish["length"], fish["maturity"].map({"Mature": 1, "Immature": 0}))
    assert fit.table[["estimate", "se"]].to_numpy().ravel() == approx([43.8666, 0.5613, 52.3615, 0.8024], abs=1e-4)
    assert fit["skipped"] == 3


def test_two_classes_give_the_line_through_their_logits():
    """With 20% mature at 10 and 80% at 20, each logit has the variance 1/(50 × 0.2 × 0.8)."""
    fit = fishxl.fit_maturity([10, 20], [10, 40], [50, 50])
    slope = 2 * np.log(4) / 10
    assert (fit["L50"], fit["L95"], fit["n"]) == approx((15, 15 + np.log(19) / slope, 100))
    assert fit.table["se"][0] == approx(np.sqrt(1 / 8 / 2) / slope)


def test_single_fish_their_counts_and_true_or_false_give_one_fit_in_python_and_in_cells():
    lengths, mature = staged()
    classes = pd.DataFrame({"length": lengths, "mature": mature}).groupby("length")["mature"].agg(["sum", "size"])
    L50 = fishxl.fit_maturity(lengths, mature)["L50"]
    assert fishxl.fit_maturity(classes.index, classes["sum"], classes["size"])["L50"] == approx(L50)
    assert fishxl.fit_maturity(lengths, mature == 1)["L50"] == L50
    assert CATALOGUE["MAT_FIT"](column(lengths.tolist()), column(mature.tolist()))[1][1] == L50


def test_the_interval_covers_and_clean_data_seldom_get_a_warning():
    with collecting() as notices:
        limits = np.array([fishxl.fit_maturity(*staged(seed)).table.iloc[0, 3:] for seed in range(100)], float)
    assert 0.9 <= np.mean((limits[:, 0] < 30) & (limits[:, 1] > 30)) < 1 and len(notices) <= 3


@pytest.mark.parametrize(
    ("code", "arguments"),
    [
        ("all_fish_mature", [[1, 1, 1, 1]]),
        ("no_fish_mature", [[0, 0, 0, 0]]),
        ("maturity_jumps", [[0, 0, 1, 1]]),
        ("maturity_falls", [[1, 1, 0, 0]]),
        ("maturity_falls", [[9, 6, 4, 1], [10] * 4]),
        ("mature_not_0_or_1", [[0, 1, 3, 4]]),
        ("mature_above_number", [[0, 1, 3, 14], [10] * 4]),
        ("too_few_staged_fish", [[0, 1, None, None]]),
    ],
)
def test_data_that_give_no_curve_get_their_cause(code, arguments):
    with pytest.raises(fishxl.FishxlError) as error:
        fishxl.fit_maturity([10, 20, 30, 40], *arguments)
    assert error.value.code == code


def test_a_mistyped_immature_fish_is_named():
    lengths, mature = staged()
    lengths[row := int(np.argmin(mature))] *= 10
    with collecting() as notices:
        fishxl.fit_maturity(lengths, mature)
    assert [(notice.code, notice.place.index) for notice in notices] == [("outlier", row)]
