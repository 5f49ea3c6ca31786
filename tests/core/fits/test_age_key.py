"""The age-length key against FSA, a survey, hand arithmetic and simulation."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import fishxl
from fishxl.core.fits.age_key import age_length_key, keyed_catch_curve
from fishxl.formulas import CATALOGUE
from tests.support import REFERENCE, column, reference

NAN = np.nan


@pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
def test_the_key_is_fsas():
    for case in reference("age_length_key")["cases"]:
        given, out = case["inputs"], case["outputs"]
        lower, width = np.array(given["class_lower"]), given["class_width"]
        aged = np.histogram(given["aged_lengths"], [*lower, lower[-1] + width])[0]
        measured = np.repeat(lower + width / 2, given["counts"] - aged)
        key = age_length_key([*given["ages"], *[NAN] * measured.size], [*given["aged_lengths"], *measured], width)
        assert list(key["age"]) == out["age"]
        for ours, theirs in (key["number"], out["prop"]), (key["se"], out["se"]):
            assert list(ours / sum(given["counts"])) == approx(theirs, rel=1e-6)
        assert list(key["mean_length"]) == approx(out["mean_length"], rel=1e-6)


def test_a_survey_of_rock_bass_in_millimetres_or_centimetres():
    field = REFERENCE.with_name("field")
    if not field.exists():
        pytest.skip("the third-party field files are not beside this checkout")
    expected = json.loads((field / "expected.json").read_text(encoding="utf-8"))["fisheries/RockBassLO2.csv"]
    expected = expected["mortality"]["by_age_length_key"]
    fish = pd.read_csv(field / "fisheries" / "RockBassLO2.csv")
    for lengths, width in (fish["tl"] / 10, 1), (fish["tl"], 10), (fish["tl"] / 10, None):
        key = age_length_key(fish["age"], lengths, width)
        assert list(key["number"]) == approx(list(expected["numbers_at_age"].values()), abs=0.05)
    Z = keyed_catch_curve(fish["age"], fish["tl"])["Z"]
    assert approx(expected["from_peak_plus_1"]["chapman_robson_z"], rel=1e-5) == Z


def test_fish_are_shared_out_by_class_and_a_class_holds_its_lower_edge():
    ages = [1, 1.9, 2, None, None, None, 2, 3, None, 4]
    lengths = [0.2, 0.25, 0.29, 0.21, 0.22, 0.23, 0.3, 0.34, 0.39, None]
    header, *rows = CATALOGUE["AGE_KEY"](column(ages), column(lengths), 0.1)
    assert header == ["age", "number", "se", "mean_length", "aged"]
    expected = [[1, 4, 0.225, 2], [2, 3.5, (2 * 0.29 + 1.5 * 0.3) / 3.5, 2], [3, 1.5, 0.34, 1]]
    assert np.delete(rows, 2, axis=1) == approx(np.array(expected))


def test_a_class_with_no_aged_fish_is_named_and_no_fish_is_lost():
    with pytest.warns(fishxl.FishxlWarning, match="1 length class of width 5, .* 30. So 2 of 6 fish.*sample 5"):
        key = age_length_key([1, 1, 2, 2, NAN, NAN], [11, 12, 21, 22, 31, 33], 5)
    assert list(key["number"]) == [2, 4]


def test_a_class_with_one_aged_fish_is_named_and_keeps_its_share_of_the_variance():
    with pytest.warns(fishxl.FishxlWarning, match="Only one fish was aged in 1 length class .* from 20"):
        key = age_length_key([1, 1, 2, NAN], [11, 12, 21, 22], 5)
    assert list(key["se"]) == approx([np.sqrt(4 * 0.5 * 0.5)] * 2)


def test_no_aged_fish_is_an_error():
    with pytest.raises(fishxl.InputError, match="No fish has both"):
        age_length_key([NAN, NAN, 3], [10, 11, NAN])


@pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
def test_the_key_removes_the_bias_of_a_fixed_number_aged_and_its_errors_are_true():
    random, fits, keys, counted = np.random.default_rng(0), [], [], []
    for _ in range(200):
        ages = random.geometric(1 - np.exp(-0.5), 1500).astype(float)
        lengths = random.normal(1, 0.09, 1500) * 50 * -np.expm1(-0.3 * (ages + 0.3))
        ages[pd.Series(lengths // 2).groupby(lengths // 2).cumcount() >= 8] = NAN
        fits.append(keyed_catch_curve(ages, lengths, 2, method="chapman-robson", width=2).table.to_numpy()[0, 1:3])
        keys.append(age_length_key(ages, lengths, 2).to_numpy()[2, 1:3])
        counted.append(keyed_catch_curve(ages, 0 * ages, 2)["Z"])
    for (estimates, errors), truth in (
        (np.array(fits, float).T, 0.5),
        (np.transpose(keys), 1500 * (np.e**-1 - np.e**-1.5)),
    ):
        assert estimates.mean() == approx(truth, rel=0.03)
        assert np.sqrt(np.mean(errors**2)) == approx(estimates.std(), rel=0.15)
    assert np.mean(counted) < 0.4


def test_where_every_fish_is_aged_the_keyed_curve_is_the_plain_one():
    ages = np.random.default_rng(1).geometric(0.4, 200)
    plain = fishxl.catch_curve(np.arange(ages.max() + 1), np.bincount(ages), 2, method="smith")
    assert keyed_catch_curve(ages + 0.3, np.full(200, NAN)).table.equals(plain.table)
