"""Small cases that hold the constants which nothing else near them would."""

import pytest
from pytest import approx

import fishxl
from fishxl.core import units

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")


def test_the_units_have_their_legal_sizes():
    """The international yard and pound of 1959, and the Julian year."""
    foot, pound = 0.3048, 453.59237
    assert approx({"ha": 1, "m²": 1e-4, "acres": 43_560 * foot**2 / 1e4, "ft²": foot**2 / 1e4}, rel=1e-9) == units.AREA
    assert approx({"cm": 1, "mm": 0.1, "m": 100, "in": 100 * foot / 12}, rel=1e-12) == units.LENGTH
    assert approx({"g": 1, "mg": 1e-3, "kg": 1e3, "lb": pound, "oz": pound / 16}, rel=1e-12) == units.WEIGHT
    assert approx({"kg": 1, "g": 1e-3, "t": 1e3, "lb": pound / 1e3}, rel=1e-12) == units.FEED
    assert approx({"years": 1, "months": 1 / 12, "weeks": 7 / 365.25, "days": 1 / 365.25}, rel=1e-12) == units.AGE


def test_natural_mortality_by_the_published_equations():
    """Then and others (2015), and Hamel and Cope (2022)."""
    found = fishxl.natural_mortality(Linf=60, K=0.25, tmax=15)
    M = dict(found.iloc[:, :2].to_numpy())
    assert M["Then age"] == approx(4.899 * 15**-0.916) and M["Hamel-Cope age"] == approx(5.4 / 15)
    assert M["Then growth"] == approx(4.118 * 0.25**0.73 * 60**-0.33)


def test_chapmans_estimate_and_its_variance():
    """Ricker (1975), example 3.1: 109 trout were marked, and 57 of the 177 caught later had a mark."""
    found = fishxl.mark_recapture(109, 177, 57)
    assert found.number == approx(110 * 178 / 58 - 1)
    assert found.variance == approx(110 * 178 * 52 * 120 / (58**2 * 59))
