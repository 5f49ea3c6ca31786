"""What a Python user does with a fit, and with a file."""

import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from pytest import approx

import fishxl
from tests.support import DATA

pytestmark = pytest.mark.filterwarnings("ignore::fishxl.FishxlWarning")
AGES, LENGTHS = np.arange(1.0, 9), np.arange(11.0, 40, 2)
HALF = 1 / (1 + 3 ** (-(LENGTHS - 24) / 2))
# Each fit, to data that lie on a known curve; a place, and the curve's value there.
EXACT = {
    "growth": (lambda: fishxl.fit_growth(AGES, 50 * (1 - np.exp(-0.3 * (AGES + 0.5)))), 9.5, 50 * (1 - np.exp(-3))),
    "weight": (lambda: fishxl.fit_length_weight(LENGTHS, 0.01 * LENGTHS**3), 50, 1250),
    "selection": (lambda: fishxl.fit_selection(LENGTHS, 100 * HALF, 100 - 100 * HALF), 26, 0.75),
    "maturity": (lambda: fishxl.fit_maturity(LENGTHS, np.round(1e6 * HALF), [1e6] * 15), 22, 0.25),
    "ages": (lambda: fishxl.catch_curve(AGES, 1e4 * 0.5**AGES, 1, method="regression"), 10, 1e4 / 1024),
    "lengths": (lambda: fishxl.length_catch_curve(LENGTHS, (50 - LENGTHS) * 100, 50, 0.3), 40, 1000),
}


@pytest.mark.parametrize("name", EXACT)
def test_a_fit_predicts_its_curve_and_plots_it(name):
    make, x, y = EXACT[name]
    fit = make()
    assert fit.predict(x) == approx(y, rel=5e-3) and fit.predict([x, x]).shape == (2,)
    assert np.nanmax(abs(fit.residuals)) < 5e-3 * np.nanmax(fit.curve.y)
    points, line = fit.plot(Figure().subplots()).lines
    assert list(points.get_ydata()) == list(fit.curve.y) and line.get_ydata() == approx(fit.predict(line.get_xdata()))


def test_a_fit_works_with_in_dict_and_equals():
    fit = EXACT["growth"][0]()
    assert "K" in fit and "Z" not in fit and dict(fit)["K"] == approx(0.3) and dict(fit)["n"] == 8
    assert fit == pickle.loads(pickle.dumps(fit)) != EXACT["weight"][0]()
    assert len(repr(fit).splitlines()) <= 6 and "Linf" in repr(fit)


def test_a_length_table_goes_straight_into_the_length_fits():
    lengths = 10 + np.random.default_rng(0).gamma(3, 3, 900)
    table = fishxl.length_table(lengths, np.resize([0, 100], 900), 2)
    pooled = table["midlength"], table.iloc[:, 1:].sum(axis=1)
    assert fishxl.length_indicators(table, 50, 20) == fishxl.length_indicators(*pooled, 50, 20)
    assert fishxl.elefan_score(table, 50, 0.5, 0.2) == fishxl.elefan_score(
        pooled[0], [0, 100], table.iloc[:, 1:], 50, 0.5, 0.2
    )


def test_a_misnamed_column_gets_a_warning():
    with pytest.warns(fishxl.FishxlWarning, match='"wieght" of fish is not used'):
        fishxl.assess_stock(pd.DataFrame({"age": AGES, "length": LENGTHS[:8], "wieght": 1}))


def test_read_data_gives_tables_and_warns_of_each_question(tmp_path):
    (file := tmp_path / "fish.csv").write_text("Site,age,TL\nA,1,120\nA,2,210\nB,1,125\n")
    with pytest.warns(fishxl.FishxlWarning, match="give unit='length=mm'") as caught:
        fishxl.read_data(file, "stock_assessment")
    assert caught[0].message.code == "unit_assumed_cm"
    data = fishxl.read_data(file, "stock_assessment", unit={"length": "mm"}, where="Site=A")
    assert data["fish"].to_dict("list") == {"age": [1, 2], "length": [12, 21]}
    assert list(fishxl.read_data(str(DATA / "pond_log.csv"), "pond_production")) == ["samples", "fish"]
