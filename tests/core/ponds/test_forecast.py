import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.forecast_accuracy import CROPS, backtest, crops
from fishxl import FishxlError, FishxlWarning, forecast_weights
from tests.support import field

DAYS = [0, 14, 28, 42, 56]


def test_real_shrimp_crops_are_forecast_as_well_as_by_a_straight_line_with_an_honest_interval():
    file, *columns = CROPS["Shrimp"]
    score = backtest(crops(field(f"farms/{file}"), *columns))
    assert score.error <= 1.05 * score.line_error
    assert score.cover >= 0.9
    assert score.half_width <= 0.3


@pytest.mark.parametrize("power", [1, 2 / 3, 1 / 3])
def test_the_interval_holds_a_smooth_curve(power):
    def weight(day):
        return (10**power + (120**power - 10**power) * np.array(day) / 56) ** (1 / power)

    forecast = forecast_weights(DAYS, weight(DAYS), [70, 84])
    assert ((forecast["lower"] < weight([70, 84])) & (weight([70, 84]) < forecast["upper"])).all()


def test_a_steady_daily_gain_is_carried_on():
    forecast = forecast_weights(DAYS, 10 + 2 * np.array(DAYS), [70, 84])
    assert forecast["weight"].to_numpy() == pytest.approx([150, 178], rel=0.02)


@given(st.lists(st.floats(1, 50), min_size=5, max_size=5), st.floats(1e-3, 1e3), st.permutations(range(5)))
def test_units_and_order_do_not_matter_and_the_forecast_rises_within_a_widening_band(gains, scale, order):
    weights, future = np.cumsum(gains), np.array([56, 70, 112])
    one = forecast_weights(DAYS, weights, future)
    other = forecast_weights(np.take(DAYS, order) + 45000, weights[list(order)] * scale, future + 45000)
    for name in "weight", "lower", "upper":
        assert other[name].to_numpy() == pytest.approx(scale * one[name].to_numpy())
    assert one["weight"][0] == pytest.approx(weights[-1])
    assert (np.diff(one["weight"]) > 0).all() and (np.diff(one["upper"] / one["lower"]) > 0).all()


@pytest.mark.parametrize(
    ("days", "weights", "future", "code"),
    [
        ([0, 14], [5, 9], [20], "forecast_few_samples"),
        ([0, 14, 14], [5, 9, 10], [20], "forecast_few_samples"),
        ([0, 14, 28], [9, 9, 9], [30], "forecast_no_growth"),
        ([0, 14, 28], [9, 12, 8], [30], "forecast_no_growth"),
        ([0, 14, 28], [5, 9, 12], [27], "forecast_past_date"),
    ],
)
def test_what_cannot_be_forecast_has_a_named_cause(days, weights, future, code):
    with pytest.raises(FishxlError) as caught:
        forecast_weights(days, weights, future)
    assert caught.value.code == code


def test_further_ahead_than_the_samples_reach_back_is_warned_of():
    with pytest.warns(FishxlWarning, match="56 days") as caught:
        forecast_weights(DAYS, [5, 9, 14, 20, 26], [112, 113])
    assert caught[0].message.place == ("future_dates", 1, None)
