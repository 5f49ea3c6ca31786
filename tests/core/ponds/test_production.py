"""Production and its variances against the paper, exact arithmetic and simulation."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import fishxl
from tests.core import quadrature
from tests.core.paper import TABLES, VN, VW, N, W
from tests.support import reference

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
MODELS = ["P1", "P2", "P3", "P4", "P5", "P6"]


def exact(model, n0, n1, w0, w1):
    """The paper's equations as they stand. At 120 digits a tiny nudge stands in for their limits."""
    G, Z = mp.log(w1 / w0) + mp.mpf("1e-45"), mp.log(n0 / n1) + mp.mpf("3e-45")
    b0, b1 = n0 * w0, n1 * w1
    return {
        "P1": b0 * G * mp.expm1(G - Z) / (G - Z),
        "P2": G * (b0 + b1) / 2,
        "P3": b1 - b0 + Z * (b0 + b1) / 2,
        "P4": (w1 - w0) * (n0 + n1) / 2,
        "P5": b1 - b0 - (n1 - n0) * w0 * mp.expm1(G) / G,
        "P6": -n0 * (w1 - w0) * mp.expm1(-Z) / Z,
    }[model]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("offset", [0, 1e-14, -1e-11, 1e-8, -1e-5, 1e-2, 0.7])
@pytest.mark.parametrize(("Z", "G"), [(0.3, 0.3), (0, 0.3), (0.3, 0), (0, 0), (9, 0.1), (-0.2, -4)])
def test_values_and_variances_keep_their_digits_at_and_near_every_limit(model, offset, Z, G):
    n, w = [1000, 1000 * np.exp(-Z - offset)], [2, 2 * np.exp(G - offset / 2)]
    variances = [400, 300, 0.01, 0.02]
    with mp.workdps(120):
        point = [mp.mpf(float(x)) for x in n + w]
        value = exact(model, *point)
        slopes = [mp.diff(lambda *x: exact(model, *x), point, tuple(o), h=1e-25) for o in np.eye(4, dtype=int).tolist()]
    assert fishxl.production(n, w, model)[0] == approx(float(value), rel=1e-11, abs=1e-30)
    expected = float(sum(s**2 * v for s, v in zip(slopes, variances, strict=True)))
    assert fishxl.production_variance(n, w, variances[2:], variances[:2], model)[0] == approx(expected, rel=1e-11)


@pytest.mark.parametrize("model", MODELS)
def test_the_reference_figures_for_the_papers_data(model):
    figures = TABLES["exact"]
    assert fishxl.production(N, W, model) == approx(figures["production"][model], rel=1e-9)
    for case, vn in ("numbers_counted", None), ("numbers_with_5_percent_cv", VN):
        expected = figures[case][model]
        assert fishxl.production_variance(N, W, VW, vn, model) == approx(expected["variance"], rel=1e-9)
        total = fishxl.production_total(N, W, VW, vn, model)
        assert total.variance == approx(expected["variance_of_total"], rel=1e-9)


def test_alagaraja_table_2():
    assert fishxl.production_total(N, W, VW).production == approx(16405)
    assert fishxl.production_total(N, W, VW, method="paper").variance / 1e6 == approx(0.5019, abs=5e-5)
    assert fishxl.mortality_rates(N)[[0, 1, 2, 3, 4, 5]] == approx([0.58, 0.25, 0.15, 0.18, 0.22, 0.05], abs=0.005)
    assert fishxl.growth_rate_variance(W, VW)[:5] == approx([213e-5, 113e-5, 80e-5, 47e-5, 24e-5], abs=1e-5)
    assert (fishxl.growth_biomass_covariance(N, W, VW)[:5] < 0).all()


def test_table_1_is_reproduced_from_its_140_weights():
    printed = TABLES["printed"]
    months = np.transpose(printed["weights_g"])
    assert months.mean(axis=1) == approx(printed["mean_weight_g"])
    variances = [fishxl.variance_of_mean(month, "paper") for month in months]
    assert variances == approx(printed["var_mean_weight"], abs=5.0001e-5)


def test_table_2_is_reproduced_to_its_last_digit_but_for_its_three_slips():
    table, printed = fishxl.production_table(N, W, VW)[:-1], TABLES["printed"]["table_2"]
    slips = []
    for ours, theirs, scale, digit in (
        ("G", "G", 1, 0.01),
        ("Z", "Z", 1, 0.01),
        ("mean_biomass", "mean_biomass_kg", 1000, 0.1),
        ("weight_gain", "b2_g", 1, 0.1),
        ("P4", "P4_kg", 1000, 0.1),
        ("var_G", "var_G", 1, 1e-5),
    ):
        slips += [(ours, row) for row in np.flatnonzero(abs(table[ours] / scale - printed[theirs]) > 0.8 * digit)]
    assert slips == [("G", 3), ("mean_biomass", 3), ("var_G", 5)]


def test_table_1_divides_by_the_sample_size():
    may = [1.2, 2, 1.2, 1.3, 1.6, 1.3, 1.9, 1.7, 1.4, 1.6, 1.2, 1.3, 1.3, 1.6, 1.4, 1.8, 1.6, 2, 1.2, 1.4]
    assert fishxl.variance_of_mean(may, "paper") == approx(0.00345)
    assert fishxl.variance_of_mean(np.add(may, 1e6)) == approx(0.00345 * 20 / 19, rel=1e-8)


def test_where_the_printed_variances_agree_with_the_true_ones_and_where_not():
    def ratio(model, vn):
        return np.divide(*(fishxl.production_variance(N, W, VW, vn, model, m) for m in ("paper", "full")))

    for model, vn in ("P2", VN), ("P4", VN), ("P7", VN), ("P8", VN), ("P3", None), ("P6", None):
        assert ratio(model, vn) == approx(1, rel=1e-11)
    assert ((ratio("P3", VN) > 0.99) & (ratio("P3", VN) < 1)).all()
    assert (round(ratio("P6", VN).min()), round(ratio("P6", VN).max())) == (2, 96)
    assert fishxl.production_variance(N, W, VW, model="P1", method="paper")[1] == approx(18950, rel=1e-3)
    with pytest.raises(fishxl.NoAnswerError, match="P5"):
        fishxl.production_variance(N, W, VW, model="P5", method="paper")


def test_rho_zero_is_chapmans_form():
    parts = fishxl.mean_biomass(N, W) ** 2 * fishxl.growth_rate_variance(W, VW)
    parts += fishxl.growth_rates(W) ** 2 * fishxl.mean_biomass_variance(N, W, VW, VN)
    assert fishxl.production_variance(N, W, VW, VN, "P2", "paper", 0) == approx(parts)


def test_the_variances_of_the_parts_match_simulation():
    rng = np.random.default_rng(1)
    n, w = rng.normal(N, VN**0.5 / 5, (200_000, 7)), rng.normal(W, VW**0.5, (200_000, 7))
    G, biomass = np.diff(np.log(w)), ((n * w)[:, 1:] + (n * w)[:, :-1]) / 2
    assert fishxl.growth_rate_variance(W, VW) == approx(G.var(axis=0), rel=0.02)
    assert fishxl.mortality_rate_variance(N, VN / 25) == approx(np.diff(np.log(n)).var(axis=0), rel=0.02)
    assert fishxl.mean_biomass_variance(N, W, VW, VN / 25) == approx(biomass.var(axis=0), rel=0.02)
    covariance = ((G - G.mean(axis=0)) * (biomass - biomass.mean(axis=0))).mean(axis=0)
    assert fishxl.growth_biomass_covariance(N, W, VW) == approx(covariance, abs=0.05)


@pytest.mark.parametrize(("model", "counting_cv", "fish"), [("P4", 0, None), ("P1", 0.05, None), ("P4", 0, 5)])
def test_the_totals_interval_covers_95_percent(model, counting_cv, fish):
    rng, runs, weighed = np.random.default_rng(2), 6000, fish or 20
    truth, covered = fishxl.production(N, W, model).sum(), 0
    for sample in rng.normal(W, (20 * VW) ** 0.5, (runs, weighed, 7)):
        n = rng.normal(N, counting_cv * N)
        variances = sample.var(axis=0, ddof=1) / weighed, (counting_cv * n) ** 2
        total = fishxl.production_total(n, sample.mean(axis=0), *variances, model, fish_weighed=fish)
        covered += total.lower <= truth <= total.upper
    assert 0.94 <= covered / runs <= 0.96


def test_measured_means_replace_the_mean_of_the_ends():
    n, w = [100, 60], [2, 5]
    assert fishxl.production(n, w, "P2", mean_biomass=[240]) == approx(np.log(2.5) * 240)
    assert fishxl.production(n, w, "P3", mean_biomass=[240]) == approx(100 + np.log(100 / 60) * 240)
    assert fishxl.production(n, w, "P7", mean_weight=[3]) == approx(100 + 40 * 3)
    assert fishxl.production(n, w, "P8", mean_number=[np.nan, 70]) == approx(3 * 70)
    with pytest.raises(fishxl.InputError, match="not for P4"):
        fishxl.production(n, w, mean_biomass=[240])


def test_hayes_2007_box_8_8_brook_trout():
    case = reference("production")["cases"][0]
    start, end, area = (case["inputs"][key] for key in ("start", "end", "area_ha"))
    n, w, biomass = (np.column_stack([start[key], end[key]]) for key in ("N", "mean_weight", "biomass"))
    tabled = [
        fishxl.production(*age[:2], "P2", mean_biomass=age[2].mean())[0] for age in zip(n, w, biomass, strict=True)
    ]
    assert tabled == approx(case["outputs"]["P_g"], rel=1e-9)
    assert sum(tabled) / 1000 / area == approx(62.763, abs=5e-4)
    by_age = fishxl.production_by(np.repeat([1, 2, 3, 4], 2), n.ravel(), w.ravel(), 0, model="P2")
    assert by_age["production"].iloc[-1] / 1000 / area == approx(62.766, abs=5e-4)


def test_the_table_agrees_with_the_single_functions():
    table = fishxl.production_table(N, W, VW, VN).set_index("interval")
    for model in MODELS:
        total = fishxl.production_total(N, W, VW, VN, model)
        assert list(table[model]) == approx([*fishxl.production(N, W, model), total.production])
        assert list(table[f"var_{model}"]) == approx([*fishxl.production_variance(N, W, VW, VN, model), total.variance])
    assert list(table["var_G"]) == approx([*fishxl.growth_rate_variance(W, VW), (VW / W**2)[[0, -1]].sum()])
    assert list(table["var_Z"]) == approx([0.005] * 7)


@pytest.mark.parametrize(
    ("b", "d", "end", "Z"), [(3, 1, 6, 1.3), (2.8, 0.8, 6, 1.3), (3, 1, None, 0), (3.1, 1, 1.001, 90)]
)
def test_cohort_production_is_the_integral_of_numbers_times_growth(b, d, end, Z):
    def growth(t):
        x = np.exp(-0.37 * d * (t + 0.2))
        return 1000 * np.exp(-Z * (t - 1)) * 286 * b * 0.37 * x * (1 - x) ** (b / d - 1)

    expected = quadrature.integral(growth, 1, end or np.inf, Z + 0.37 * d)
    assert fishxl.cohort_production(1000, Z, 0.37, 286, 1, end, -0.2, b, d) == approx(expected, rel=1e-10)


sizes = st.floats(0.01, 1e5)
ponds = st.lists(st.tuples(sizes, sizes), min_size=2, max_size=8).map(np.transpose)


@given(ponds, st.sampled_from(MODELS), st.sampled_from([2.0**-10, 2.0**7]))
def test_a_change_of_units_scales_production_and_its_variance(pond, model, unit):
    n, w = pond
    usual, scaled = (fishxl.production_total(n, w * u, (0.1 * w * u) ** 2, n, model) for u in (1, unit))
    assert scaled.production == approx(usual.production * unit)
    assert scaled.variance == approx(usual.variance * unit**2)


@given(ponds)
def test_p4_p7_and_p8_are_one_when_the_means_are_those_of_the_ends(pond):
    n, w = pond
    expected = approx(np.diff(n * w) - np.diff(n) * (w[1:] + w[:-1]) / 2, abs=1e-12 * n.max() * w.max())
    assert fishxl.production(n, w, "P4") == expected
    assert fishxl.production(n, w, "P7", mean_weight=(w[1:] + w[:-1]) / 2) == expected
    assert fishxl.production(n, w, "P8", mean_number=(n[1:] + n[:-1]) / 2) == expected
