"""From a trial's samples to each pond's measures, and to the report."""

import numpy as np
import pandas as pd
import pytest

from fishxl import InputError, production_budget
from fishxl.core.errors import collecting
from fishxl.core.trials.ponds import specific_growth_rate, trial_ponds
from fishxl.formulas.trials.report import trial_report

N = np.nan


def one_pond(dates, numbers, weights, **others):
    with collecting() as notes:
        [row] = trial_ponds(["P"] * len(weights), ["A"] * len(weights), dates, numbers, weights, **others).itertuples()
    return row, " ".join(map(str, notes))


def samples(finals=(100, 104, 108, 130, 134, 138), treatments="AAABBB"):
    rows = [
        (f"P{pond}", treatment, day, number, weight, feed)
        for pond, (treatment, final) in enumerate(zip(treatments, finals, strict=True), 1)
        for day, number, weight, feed in (
            (0.0, 1000.0, 10.0, N),
            (50, 950, final / 2, 50),
            (100, 900 + pond, final, 90),
        )
    ]
    return pd.DataFrame(rows, columns=["ponds", "treatments", "dates", "numbers", "weights", "feed"])


def report(data, **options):
    with collecting() as notes:
        table = trial_report(**data, **options)
    if "part" in options:
        return table
    found = dict(table.to_numpy())
    return found | {
        "reading": " ".join(found[key] for key in ("finding", "size", "certainty")),
        "said": " ".join(map(str, notes)),
    }


def changed(row, **values):
    data = samples()
    for key, value in values.items():
        data.loc[row, key] = value
    return data


def test_sgr_is_the_rate_that_compounds_to_the_last_weight():
    assert 20 * np.exp(specific_growth_rate(20, 150, 90) / 100 * 90) == pytest.approx(150)


def test_a_thinned_pond_by_hand():
    moves = {"harvested": [N, 300, N], "harvest_weights": [N, 60, N], "feed": [N, 40e3, 60e3], "areas": 0.5}
    pond, said = one_pond([0, 40, 100], [1000, 900, 540], [10, 50, 120], **moves)
    assert (pond.days, pond.daily_gain, pond.survival, said) == (100, 1.1, pytest.approx(0.9 * 0.9), "")
    assert pond.production == pytest.approx((40 * 950 + (120 - 45) * 570) / 0.5)
    assert pond.net_yield == pytest.approx((540 * 120 + 300 * 60 - 10_000) / 0.5)
    assert pond.feed_conversion == pytest.approx(100e3 / 72_800)


def test_any_pond_agrees_with_its_budget_whatever_the_order_of_its_rows():
    random = np.random.default_rng(1)
    for _ in range(40):
        weights = np.cumsum(random.uniform(5, 30, 5))
        log = {"numbers": 1000 - np.cumsum(random.integers(90, 150, 5)), "weights": weights, "dates": np.arange(5) * 30}
        log |= {"harvested": random.integers(0, 80, 5), "harvest_weights": 1.2 * weights, "feed": np.arange(5) * 5e3}
        log |= {"stocked": random.integers(0, 50, 5), "stocked_weights": 0.7 * weights}
        order, budget = random.permutation(5), production_budget(**log)
        pond, _ = one_pond(**{key: values[order] for key, values in log.items()})
        for key in "production", "survival", "feed_conversion":
            assert getattr(pond, key) == pytest.approx(getattr(budget, key))


def test_a_blank_count_is_filled_in_and_a_date_with_no_weight_is_passed_by():
    whole, _ = one_pond([0, 10, 40], [100, 95, 50], [1, 2, 16], harvested=[N, 30, N])
    gappy, said = one_pond([0, 10, 20, 40], [100, N, N, 50], [1, 2, N, 16], harvested=[N, 30, N, N])
    assert (gappy.production, gappy.survival, said) == (pytest.approx(whole.production), whole.survival, "")


def test_what_is_missing_takes_away_only_what_needs_it():
    uncounted, _ = one_pond([0, 10], None, [1, 3])
    assert uncounted.daily_gain == 0.2 and np.isnan([uncounted.survival, uncounted.production]).all()
    undated, _ = one_pond(None, [10, 8], [1, 3])
    assert undated.production == 18 and np.isnan([undated.sgr, undated.days, undated.feed_conversion]).all()


def test_a_pond_that_died_differs_from_one_that_was_harvested():
    died, said = one_pond([0, 10, 20, 30], [10, 8, 0, 0], [1, 3, N, N])
    assert (died.survival, died.production, died.net_yield, died.days) == pytest.approx((0, 18, -10, 20))
    assert np.isnan([died.sgr, died.final_weight]).all() and '"P" lost all its fish' in said
    assert died.sgr_until_lost == pytest.approx(10 * np.log(3))
    harvested, said = one_pond([0, 10, 20], [10, 8, 0], [1, 3, N], harvested=[N, 8, N])
    assert (harvested.survival, harvested.net_yield, harvested.days, said) == (0.8, 14, 10, "")


def test_a_pond_may_start_empty_and_be_stocked():
    pond, said = one_pond([0, 10], [0, 8], [N, 3], stocked=[10, N], stocked_weights=[1, N])
    assert (pond.initial_weight, pond.survival, pond.production, said) == (1, 0.8, 18, "")


def test_species_are_added():
    log = [0, 0, 10, 10, 10], [30, 10, 15, 10, N], [1, 10, 3, 20, N]
    pond, said = one_pond(*log, species=["carp", "catla", "carp", "catla", None], feed=[N, N, N, N, 230])
    assert (pond.production, pond.net_yield, pond.feed_conversion) == (2 * 22.5 + 100, 115, 2)
    assert (pond.survival, pond.weight_gain, said) == (25 / 40, (30 * 2 + 10 * 10) / 40, "")


@pytest.mark.parametrize(
    ("feed", "said"),
    [([N, N, N, 90], ""), ([30, 30, 30, N], ""), ([N, 30, N, 30], "blank"), ([30] * 4, "first date")],
)
def test_feed_may_be_a_total_or_stand_at_either_end_of_its_interval(feed, said):
    pond, notes = one_pond([0, 1, 2, 3], [10] * 4, [1, 2, 4, 7], feed=feed)
    assert pond.feed_conversion == pytest.approx(N if "blank" in said else np.nansum(feed) / 60, nan_ok=True)
    assert said in notes and bool(said) == bool(notes)


def test_a_clear_result_says_what_is_best_by_how_much_and_how_surely():
    found = report(samples(), response="final_weight")
    # The difference is 30, with a standard error of 4·sqrt(2/3), and t is 2.776.
    assert found["finding"] == '"B" is best: it has the highest final weight, 134.0 g.'
    assert found["certainty"] == "The treatments differ (p < 0.001)."
    assert 'above "A" by 30.0 g (29%), with a 95% interval of 20.9 to 39.1' in found["size"]
    assert found["said"] == ""


def test_a_lower_feed_conversion_is_better():
    found = report(samples(), response="feed_conversion")
    assert found["best_treatment"] == "B" and "has the lowest" in found["finding"] and "below" in found["size"]


@pytest.mark.parametrize("last", [(), (60, 64, 68)])
def test_no_clear_difference_comes_with_what_could_have_been_missed(last):
    found = report(samples((100, 104, 108, 103, 107, 111, *last), "AAABBB" + "C" * len(last)), response="final_weight")
    assert f"could have missed a true difference of up to {found['detectable']:.1f} g" in found["reading"]
    assert not any(words in found["reading"] for words in ("same", "equal", "is best"))
    assert ('clearly above "C"' in found["reading"]) == bool(last)


def test_one_pond_for_each_treatment_has_no_p_and_no_letters():
    data = samples((100, 130), "AB")
    found = report(data)
    assert np.isnan(found["overall_p"]) and "no test" in found["reading"] and "no test" in found["said"]
    assert set(report(data, part="measures")["letters"]) == {""}


def test_production_is_per_hectare_and_per_day_where_these_differ():
    plain = report(samples(), part="ponds")["production"]
    data = changed(2, dates=104).assign(areas=np.repeat([1000, 2000] * 3, 3))
    found = report(data, part="ponds", area_unit="m²")["production"]
    assert list(found) == pytest.approx(list(plain / ([0.1, 0.2] * 3) / [104, *[100] * 5]))
    assert (report(samples())["unit"], report(data)["unit"]) == ("kg", "kg/ha/day")


def test_a_pond_that_died_early_does_not_gain_by_its_short_period():
    data = changed(2, numbers=0, weights=N, dates=51)
    assert report(data)["unit"] == "kg"
    data.loc[5, "dates"] = 101
    assert report(data, part="ponds")["production"][0] == pytest.approx(40 * 975 / 1000 / 100)


def test_units_change_nothing():
    data = samples()
    other = data.assign(weights=data["weights"] / 453.59237, feed=data["feed"] / 1000)
    found = report(other, part="measures", weight_unit="lb", feed_unit="t")
    pd.testing.assert_frame_equal(found, report(data, part="measures"))


def test_doses_are_in_order_of_size_and_their_curves_follow_the_same_ponds_throughout():
    data = samples(treatments=["10%"] * 3 + ["0.5%"] * 3).drop(index=2)
    curves = report(data, part="curves")
    assert list(curves) == ["day", "0.5%", "10%"]
    np.testing.assert_allclose(curves, [[0, 10, 10], [50, 67, 52], [100, 134, N]])


def test_ponds_numbered_afresh_in_each_treatment_stay_apart():
    found = report(samples().assign(ponds=np.repeat([1, 2, 3] * 2, 3)))
    assert found["overall_p"] == report(samples())["overall_p"]
    assert "count as two ponds" in found["said"] and "Other rows are like it" in found["said"]


def test_a_treatment_once_for_each_pond_is_enough():
    data = samples()
    assert report(data.assign(treatments=data["treatments"].where(data["dates"] == 50))) == report(data)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (changed(1, treatments="B"), '"P1" is left out. It has two treatments: "A" in sample 1 and "B" in sample 2'),
        (changed(2, numbers=0, weights=N), '"P1" lost all its fish'),
        (
            changed([0, 3, 6], weights=[12, 12.1, 12.2]),
            "The result depends on the starting weights",
        ),
        (changed(2, weights=200), 'Pond "P1" decides the result'),
        (samples((100, 100.1, 100.2, 130, 150, 170)), "spreads are very unequal"),
        (changed(2, ponds="P 1"), 'Pond "P 1" in sample 3 has not been weighed twice'),
        (changed(2, weights=N), "leave out sample 3"),
        (changed(2, numbers=N), 'leave out "P1"'),
        (changed(2, numbers=990), "has risen in sample 3"),
        (changed(2, dates=130), "ran for 100 to 130 days"),
        (changed(0, stocked=1100), "stocked"),
        (changed([0, 1, 2], numbers=[2000, 1900, 1800]), "Give their areas"),
        (changed(2, weights=5), "no net gain"),
        (samples().assign(feed=lambda data: data["feed"] * 1000), "Check the units of feed"),
        (samples(range(100, 140), "AB" * 20).assign(numbers=N), "If these are fish"),
        (samples().assign(numbers=N), "SGR is compared instead"),
    ],
)
def test_warnings(data, said):
    assert said in report(data)["said"]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (changed(1, dates=0), "sample 2"),
        (changed([3, 4, 5], treatments=None), 'Pond "P2" has no treatment. Fill it in, in sample 4'),
        (changed(0, areas=1), 'Pond "P2" has no area'),
        (changed([0, 2], areas=[1, 2]), "second area in sample 3"),
        (changed(0, blocks="I"), 'Pond "P2" has no block'),
        (changed(4, ponds=None), "ponds: sample 5 is blank"),
    ],
)
def test_refusals(data, said):
    with pytest.raises(InputError, match=said):
        report(data)


def test_every_text_fits_in_a_table_that_vba_returns():
    random = np.random.default_rng(2)
    for _ in range(60):
        names = np.repeat([f"{n} {'very long name ' * 4}" for n in range(random.integers(2, 9))], random.integers(1, 4))
        finals = 1e3 + random.normal(0, 30, names.size) + np.arange(names.size) * random.choice([0, 10, 100])
        data = samples(finals, names).assign(ponds=lambda data: "a long name " * 5 + data["ponds"], areas=1e-3)
        data.loc[random.integers(len(data)), "treatments"] = names[0]
        data.loc[2, "dates"] = 101
        with collecting():
            assert max(len(str(text)) for text in trial_report(**data)["value"]) <= 255


@pytest.mark.parametrize(
    ("row", "slip", "said"),
    [
        (5, {"feed": 900}, 'Pond "P2" has 11.3 for feed conversion, where the others of "A" suggest 1.67'),
        (5, {"feed": 9}, 'Pond "P2" has 0.704 for feed conversion'),
        (3, {"weights": 1}, 'Pond "P2" has 1.00 for initial weight'),
        (4, {"weights": 520}, "The mean weight in sample 5 is 520, between 10 and 104"),
        (16, {"weights": 0.69}, "The mean weight in sample 17 is 0.69, between 10 and 138"),
    ],
)
def test_a_slip_is_named_though_it_spoils_only_a_measure_that_is_not_judged_by(row, slip, said):
    assert said in report(changed(row, **slip), response="final_weight")["said"]


def test_a_pond_that_is_far_out_is_named_once():
    assert report(changed(5, weights=1040))["said"].count('"P2"') == 1


def test_a_treatment_with_no_feed_is_not_left_out_of_feed_conversion_in_silence():
    data = samples(treatments="AABBCC")
    data.loc[data.treatments == "C", "feed"] = N
    assert 'Feed conversion leaves out "P5" and "P6"' in report(data, response="feed_conversion")["said"]
    assert "feed" not in report(data)["said"]


def test_treatments_tried_in_different_seasons_are_warned_of_unless_each_season_has_both():
    data = samples()
    later = data.assign(dates=data.dates + 200 * (data.treatments == "B"))
    assert 'The ponds of "B" started 200 days or more after those of "A"' in report(later)["said"]
    assert report(data.assign(dates=data.dates + 200 * data.ponds.isin(["P3", "P6"])))["said"] == ""


def test_the_pond_that_kept_its_fish_is_not_called_a_slip():
    data = samples()
    data.loc[[11, 14], ["numbers", "weights"]] = 0, N
    assert "survival of" not in report(data, response="sgr")["said"]
