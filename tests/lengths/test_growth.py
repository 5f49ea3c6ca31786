"""The cohort fit, against simulated fish that do not follow its model."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import binom

from benchmarks.lengths_accuracy import LEAST_COVERED, MOST, outcomes
from benchmarks.lengths_simulator import DESIGNS, HARD, MISLEADING, Design, survey
from fishxl import FishxlError, FishxlWarning, NoAnswerError, elefan_score, fit_elefan, fit_length_growth
from fishxl.core.errors import attempt, collecting
from fishxl.core.lengths.credibility import Evidence, judge
from fishxl.core.lengths.frequencies import read_samples
from fishxl.core.lengths.growth import scaled
from fishxl.core.lengths.mixture import Form, Mixture, Penalties
from fishxl.core.lengths.mixture_search import Search
from fishxl.formulas import CATALOGUE
from tests.support import long

SMALL = Design(K=0.9, Linf=30, classes=20, samples=8)


@pytest.fixture(scope="module")
def data():
    return survey(SMALL, 0)


@pytest.fixture(scope="module")
def fit(data):
    return fit_length_growth(*data, pulses=1)


@long
def test_errors_and_coverage_over_every_kind_of_survey():
    """So few surveys can only show that a target is clearly missed. benchmarks.lengths_accuracy measures them."""
    found = pd.concat([outcomes(design, range(2 * i, 2 * i + 2)) for i, design in enumerate(DESIGNS.values())])
    assert not found["Refused"].any()
    for name, most in MOST.items():
        assert (found[name] <= most).sum() >= binom.ppf(0.05, len(found), 0.5), name
    for name in "Linf covered", "K covered":
        assert found[name].sum() >= binom.ppf(0.05, len(found), LEAST_COVERED), name


@pytest.mark.parametrize("name", [name for name in HARD if name.startswith("Year-round")])
def test_year_round_recruitment_is_refused(name):
    assert outcomes(HARD[name], range(4))["Refused"].all()


def test_the_derivatives_are_those_of_the_shares(data):
    samples = scaled(read_samples(*data))[0]
    form = Form(2, seasonal=True, dome=True, uneven=True)
    model = Mixture(samples, form, penalties := Penalties(samples, form), penalties.centres, 1)
    theta = model.centres + np.random.RandomState(0).normal(0, 0.1, model.centres.size)
    nudges = 1e-6 * np.eye(theta.size)
    numerical = [(model.shares(theta + h)[0] - model.shares(theta - h)[0]) / 2e-6 for h in nudges]
    assert_allclose(model.shares(theta)[1](), np.swapaxes(numerical, 0, 1), atol=1e-7)


def test_seasons_and_two_pulses_are_found_and_placed_as_elefan_places_them():
    data = survey(Design(Linf=25, K=0.9, C=0.7, second_pulse=0.5, spawning_sd=0.04, fish=600), 1)
    fit = fit_length_growth(*data)
    assert fit["pulses"] == 2 and fit["C"] == pytest.approx(0.7, abs=0.15)
    anchors = np.arange(100) / 100
    scores = elefan_score(*data, fit["Linf"], fit["K"], anchors, fit["C"], fit["ts"])
    assert abs((anchors[scores.argmax()] - fit["t_anchor"] + 0.5) % 1 - 0.5) < 0.04


def test_units_order_padding_and_split_samples_make_no_difference(data, fit):
    lengths, dates, counts = data
    kept = np.flatnonzero(counts.any(axis=1))[::-1]
    split = np.column_stack([counts[:, :0:-1], counts[:, 0] // 2, counts[:, 0] - counts[:, 0] // 2])
    other = fit_length_growth(10 * lengths[kept], np.append(dates[::-1], dates[0]), split[kept], pulses=1)
    assert_allclose(other.table["upper"], fit.table["upper"] * [10, 1], rtol=1e-6)


@pytest.mark.parametrize(("total", "kind"), [(100, "percentages"), (1, "percentages"), (1e6, "raised")])
def test_percentages_and_raised_counts_give_the_fit_of_the_fish_measured(data, fit, total, kind):
    with pytest.warns(FishxlWarning, match=kind):
        other = fit_length_growth(*data[:2], total * data.counts / data.counts.sum(axis=0), pulses=1)
    assert_allclose(other.table[["estimate", "se"]], fit.table[["estimate", "se"]], rtol=0.02)


def test_an_empty_sample_is_named_and_left_out(data, fit):
    with pytest.warns(FishxlWarning, match="date 9 has no fish"):
        other = fit_length_growth(data.midlengths, [*data.dates, 2030], np.pad(data.counts, ((0, 0), (0, 1))), pulses=1)
    assert other["K"] == fit["K"]


def test_an_open_last_class_is_not_taken_for_the_largest_fish(data):
    counts = np.vstack([data.counts[:16], data.counts[16:].sum(axis=0)])
    table = fit_length_growth([*data.midlengths[:16], ">24"], data.dates, counts, pulses=1).table
    assert table["lower"][0] < SMALL.Linf < table["upper"][0]


def test_trips_that_caught_different_sizes_are_a_doubt():
    with pytest.warns(FishxlWarning, match="trips caught different sizes"):
        fit_length_growth(*survey(Design(K=0.9, classes=20, samples=8, trip_sd=0.7, fish=600), 0), pulses=1)


def test_a_linf_far_above_the_largest_fish_is_a_doubt():
    with collecting() as notes:
        fit_length_growth(*survey(Design(K=0.4, F_M=8, samples=6), 1), pulses=1)
    assert {"lf_linf_far_above_fish", "lf_steep"} <= {note.code for note in notes}


@pytest.fixture(scope="module")
def evidence(data):
    samples = read_samples(*data)
    with np.errstate(all="ignore"):
        best = Search(scaled(samples)[0], Form(), (1,)).summits()[0]
    return Evidence(samples, best, np.array([[30, 0.9]]), np.array([1.1, 1.2]), 10, 10)


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ({}, []),
        ({"plain_signal": 1.2}, ["lf_no_signal"]),
        ({"signal": 1.2}, ["lf_only_gears"]),
        ({"signal": 1.9}, ["lf_faint_groups"]),
        ({"signal": 2.4}, ["lf_uneven_trips"]),
        ({"rivals": [[17, 0.9]]}, ["lf_many_past_linf"]),
        ({"rivals": [[45, 0.9]]}, ["lf_linf_far_above_fish"]),
        ({"rivals": [[30, 5]]}, []),
        ({"rivals": [[30, 5]], "signal": 2.4}, ["lf_too_fast"]),
        ({"rivals": [[30, 20]]}, ["lf_too_fast_for_dates"]),
        ({"rivals": [[30, 0.9], [30, 1.2]]}, ["lf_rival"]),
        ({"rivals": [[30, 0.9], [30, 1.2], [30, 0.4]]}, ["lf_distant_rival"]),
        ({"rivals": [[30, 0.9], [30, 0.4]], "signal": 1.9}, ["lf_k_unknown"]),
        ({"reach": [1.1, 2.1]}, ["lf_k_vague"]),
        ({"reach": [1.1, 4.1]}, ["lf_k_unknown"]),
    ],
)
def test_each_weakness_of_a_curve_has_its_own_finding(evidence, change, codes):
    found = attempt(lambda: judge(evidence._replace(**{key: np.array(x) for key, x in change.items()})))[1]
    assert [notice.code for notice in found] == codes


def test_a_published_linf_refits_k_and_passes_on_its_error(data, fit):
    known, larger = (fit_length_growth(*data, pulses=1, Linf=fit["Linf"] * x) for x in (1, 1.03))
    assert known["K"] == pytest.approx(fit["K"], rel=0.003) and known.table["se"][1] < fit.table["se"][1]
    assert np.log(larger["K"] / known["K"]) / np.log(1.03) == pytest.approx(known["K_by_Linf"], rel=0.15)
    with pytest.raises(FishxlError, match="longer than the published Linf"):
        fit_length_growth(*data, Linf=15)


def test_a_gillnet_hides_linf_unless_its_dome_is_fitted():
    data = survey(MISLEADING["Gillnet"], 2)
    with collecting():
        flat, dome = (fit_length_growth(*data, pulses=1, dome=dome).table for dome in (False, True))
    assert flat["upper"][0] < 50 and dome["lower"][0] < 50 < dome["upper"][0]


@pytest.mark.parametrize("name", MISLEADING)
def test_a_misleading_survey_gives_no_estimate_or_an_interval_that_holds_the_truth(name):
    assert outcomes(MISLEADING[name], [0])["Safe"].all()


@pytest.mark.parametrize("dates", [np.arange(2010, 2018), [f"{year}-12-31" for year in range(2010, 2018)]])
@pytest.mark.parametrize("method", [fit_length_growth, fit_elefan])
def test_whole_years_give_no_growth(data, dates, method):
    with pytest.raises(NoAnswerError, match="whole years"):
        method(data.midlengths, dates, data.counts)


def test_seasons_and_a_second_pulse_need_dates_that_can_show_them():
    lengths, dates, counts = survey(Design(K=0.9, classes=20, samples=6, years=6, C=0.7, recruit_sd=1), 0)
    with collecting() as notes:
        yearly = fit_length_growth(lengths, np.round(dates - dates[0]) + 2020.5, counts, pulses=2)
        summer = fit_length_growth(*survey(Design(K=0.9, classes=20, samples=6, years=0.5, C=0.3), 0), pulses=1)
    assert (yearly["C"], yearly["pulses"], summer["C"]) == (0, 1, 0)
    assert {"lf_one_date_a_year", "lf_part_of_year"} <= {note.code for note in notes}


def test_samples_that_are_all_alike_show_no_growth(data):
    with pytest.raises(NoAnswerError, match="No length group moves"):
        fit_length_growth(*data[:2], np.repeat(data.counts[:, :1], 8, axis=1))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda x, t, n: (x, t[:1], n[:, :1]), "One sample"),
        (lambda x, t, n: (x, [np.nan], n[:, :1]), "One sample"),
        (lambda x, t, n: (x, np.arange(1, 9), n), "span only 7 days"),
        (lambda x, t, n: (x, [*t[:-1], np.nan], n), "date 8 is blank"),
        (lambda x, t, n: (x, t[1:], n), "8 samples but dates has 7"),
        (lambda x, t, n: (x[1:], t, n), "a row for each class"),
        (lambda x, t, n: (x, t, -n), "cannot be a number of fish"),
        (lambda x, t, n: (x, t, 0 * n), "holds no fish"),
        (lambda x, t, n: (x, 2000 + np.arange(600) / 12, np.tile(n, 75)), "limit of 20,000"),
    ],
)
def test_bad_samples_name_their_cause(data, change, cause):
    with pytest.raises(FishxlError, match=cause):
        fit_length_growth(*change(*data))


def test_seasons_are_switched_off_as_a_spreadsheet_user_would():
    formula = CATALOGUE["LF_GROWTH"]
    for off in False, 0, "No":
        assert {row[0]: row[1] for row in formula(*formula.example_arguments, off, 1)}["C"] == 0
    assert "TRUE or FALSE" in formula.check(*formula.example_arguments, "maybe")
