import numpy as np
import pytest

from fishxl import forecast_weights
from tests.support import column
from tests.templates.books import cleared, edited, example, findings, on_show

NAME = "pond_production"
DAYS, NUMBERS, WEIGHTS = [0, 30, 60, 90], [5000, 4850, 4700, 4600], [20, 75, 135, 200]
FEED = [None, 400, 420, 430]


def pond(**cells):
    log = {"dates": DAYS, "numbers": NUMBERS, "weights": WEIGHTS, "feed": FEED, "sd_weights": [4, 15, 27, 40]}
    typed = {f"sample_{key}": column(values) for key, values in (log | {"fish_weighed": [50] * 4}).items()}
    return edited(NAME, cleared(NAME) | typed | {"area": 0.5, "target_weight": 330} | cells)


def day_by_day(number=4600, conversion=1250 / (4600 * 0.2 - 100)):
    """The weight, biomass and feed so far on each of the next 90 days."""
    weights = forecast_weights(DAYS, WEIGHTS, np.arange(90, 181))["weight"].to_numpy()
    biomass, feed = [number * 0.2], [0]
    for weight in weights[1:]:
        number *= (4600 / 5000) ** (1 / 90)
        biomass.append(number * weight / 1000)
        feed.append(feed[-1] + conversion * (biomass[-1] - biomass[-2]))
    return weights, np.array(biomass), np.array(feed)


def test_the_harvest_and_the_schedule_agree_with_a_day_by_day_simulation():
    book, (weights, biomass, feed) = pond(), day_by_day()
    day = int(np.argmax(weights >= 330))
    results = book.results
    assert (results["status"], results["harvest_date"]) == ("OK", 90 + day)
    assert results["harvest_date_earliest"] < results["harvest_date"] < results["harvest_date_latest"]
    assert (results["harvest_biomass"], results["feed_needed"]) == pytest.approx((biomass[day], feed[day]))
    *weeks, last = (row for row in book.value("Forecast!A34:J74") if row[0] != "")
    assert last[0] == 90 + day
    for date, days, weight, _, number, kg, daily, rate, eaten, total in weeks:
        start, end = int(date) - 90, int(date + days) - 90
        assert (weight, kg, number * weight / 1000) == pytest.approx((weights[start], biomass[start], kg))
        assert (eaten, total, daily * days, rate * kg) == pytest.approx(
            (feed[end] - feed[start], feed[end], eaten, daily)
        )


@pytest.mark.parametrize(("form", "last"), [("sd", 40), ("se", 40 / 50**0.5), ("var", 40**2 / 50)])
def test_the_share_above_the_target_is_that_of_simulated_fish(form, last):
    spreads = {"sample_sd_weights": column([4, 15, 27, None])}
    spreads[f"sample_{form}_weights"] = column([4, 15, 27, last] if form == "sd" else [None, None, None, last])
    _, _, weight, share, *_ = pond(**spreads).value("Forecast!A38:J38")[0]
    spread = np.sqrt(np.log(1 + 0.2**2))
    fish = np.random.default_rng(1).lognormal(0, spread, 200_000)
    assert share == pytest.approx(np.mean(fish * weight / fish.mean() > 330), abs=0.003)


def test_a_last_partial_harvest_and_a_typed_conversion_are_carried():
    results = pond(sample_harvested=column([None, None, None, 1600]), expected_feed_conversion=2).results
    _, biomass, feed = day_by_day(3000, 2)
    day = int(results["harvest_date"]) - 90
    assert (results["harvest_biomass"], results["feed_needed"]) == pytest.approx((biomass[day], feed[day]))


def test_a_second_species_adds_its_biomass_and_feed():
    log = {"dates": DAYS * 2, "numbers": NUMBERS * 2, "weights": WEIGHTS * 2, "species": ["Rohu"] * 4 + ["Catla"] * 4}
    typed = {f"sample_{key}": column(values) for key, values in log.items()}
    one, two = (pond(expected_feed_conversion=2, **cells).results for cells in ({}, typed))
    assert two["harvest_date"] == one["harvest_date"]
    assert (two["harvest_biomass"], two["feed_needed"]) == pytest.approx(
        (2 * one["harvest_biomass"], 2 * one["feed_needed"])
    )


def test_the_pond_is_full_on_the_first_day_that_its_biomass_reaches_the_capacity():
    assert pond(carrying_capacity=2400).results["capacity_date"] == 90 + np.argmax(day_by_day()[1] >= 1200)


@pytest.mark.parametrize(("daily_cost", "best"), [(0, ""), (500, 90)])
def test_the_best_date_is_now_if_costs_outrun_growth_and_none_while_profit_rises(daily_cost, best):
    book = pond(price=3, feed_price=1, daily_cost=daily_cost)
    assert book.results["best_harvest_date"] == best
    assert ("still rising" in book.value("Forecast!D18")) == (best == "")


def test_a_harvest_further_ahead_than_the_samples_reach_back_is_warned_of():
    assert "reach back only 90 days" in findings(pond(target_weight=600))


def test_with_no_target_the_sheet_is_empty():
    shown = [x for (sheet, *_), x in on_show(example(NAME)).items() if sheet == "Forecast" and x != ""]
    assert [str(x)[:8] for x in shown] == ["Waiting:"]


def test_a_stock_that_shrinks_is_given_no_feed_rather_than_none_to_buy():
    book = pond(sample_numbers=column([5000, 3000, 1900, 1200]), expected_feed_conversion=1.5)
    assert book.results["harvest_date"] > 90 and book.results["feed_needed"] == ""
    assert "deaths outweigh growth" in findings(book)
    assert not [text for text in on_show(book).values() if "kg of feed" in str(text)]
