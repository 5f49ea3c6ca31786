"""Public survey and farm files, read with no options but those that fishxl suggests. Their answers came from R."""

import json
import math
import shlex

import pytest
from scipy import stats

from fishxl.datafiles import ReadOptions, Refusal
from fishxl.hosts.headless import recalculate
from fishxl.templates.filling import fill
from tests.datafiles.reading import read_files
from tests.support import REFERENCE

FIELD = REFERENCE.parent / "field"
MM, ALL = "--unit length=mm", "--all-weighed"


@pytest.fixture(scope="module")
def expected():
    if not (FIELD / "expected.json").exists():
        pytest.skip("the third-party field files are not beside this checkout")
    return json.loads((FIELD / "expected.json").read_text(encoding="utf-8"))


def followed(file, subject, steps):
    """The options of all the steps, each of which the run before it must have offered."""
    options = []
    for step in map(shlex.split, steps):
        try:
            choices = [
                choice for note in read_files([FIELD / file], subject, options).context.notes for choice in note.answers
            ]
        except Refusal as refusal:
            choices = refusal.remark.answers
        assert tuple(step) in [choice.options for choice in choices]
        options += step
    return options


def results(template, file, options, **inputs):
    return recalculate(fill(template, [FIELD / file], ReadOptions().adding(options)).workbook, inputs).names


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        *((name, []) for name in ("BlackDrum2001", "BluegillLM", "Bonito", "LakeTroutALTER", "SculpinALTER")),
        ("RockBassLO2", [MM]),
        ("WhiteGrunt2", [MM]),
        ("TroutBR", ["--where species=Rainbow", "--unit length=in"]),
    ],
)
def test_growth_and_length_weight(expected, name, steps):
    file = f"fisheries/{name}.csv"
    found, right = results("stock_assessment", file, followed(file, "stock", steps)), expected[file]
    pairs = []
    if growth := right.get("growth"):
        fit = growth["by_species"]["Rainbow"] if name == "TroutBR" else growth["pooled"]
        pairs += [
            ("asymptotic_length", fit["linf_cm"]),
            ("growth_coefficient", fit["K"]),
            ("age_at_length_zero", fit["t0"]),
        ]
    if weight := right.get("length_weight"):
        pairs += [("weight_factor", weight["pooled"]["a"]), ("weight_exponent", weight["pooled"]["b"])]
    assert pairs and {key: found[key] for key, _ in pairs} == pytest.approx(dict(pairs), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "steps"), [("WhiteGrunt1", []), ("CCatfishNB", []), ("CCatfishNB", ["--where loc=Lower"])]
)
def test_catches_give_z(expected, name, steps):
    file = f"fisheries/{name}.csv"
    right = expected[file]["mortality"]["by_loc"]["Lower"] if steps else expected[file]["mortality"]["pooled"]
    z = results("stock_assessment", file, followed(file, "stock", steps), catch_curve_method="smith")["total_mortality"]
    assert z in [
        pytest.approx(right[start]["chapman_robson_z"], rel=1e-3) for start in ("from_peak", "from_peak_plus_1")
    ]


@pytest.mark.parametrize("subject", ["stock", "lengths"])
@pytest.mark.parametrize("name", ["LFreq_MultiYrHead", "LRaw_MultiYrHead", "LRaw_SingYr"])
def test_lengths(expected, name, subject):
    file = f"fisheries/{name}.csv"
    frame = read_files([FIELD / file], subject).frame
    frame = frame if "catch" in frame else frame.assign(catch=1)
    parts = [(frame, expected[file]["pooled"])]
    if subject == "lengths":
        parts += [
            (frame[frame["date"] == int(year)], right) for year, right in expected[file].get("by_year", {}).items()
        ]
    for part, right in parts:
        assert part["catch"].sum() == right["fish"]
        assert part["length"] @ part["catch"] / right["fish"] == pytest.approx(right["mean_length"], rel=1e-5)


FARMS = {
    "100S_feed_provided.csv": [],
    "100S_fish_growth.csv": [ALL],
    "length-weight-exp.csv": [ALL],
    "Juv_Length_Weight.csv": [ALL],
    "temp-experiment.csv": [ALL],
    "F4F2019_FishGrowth.csv": [ALL],
    "GrowthHoloFarm.csv": [ALL],
    "Crayfish feed difference.xlsx": [],
    "2019_Biomassa.csv": ["--column first_weight=biometria.1", "--column first_day=dbiometria.1"],
}


def ponds(name, subject, steps):
    """Each pond's first and last sample, with its specific growth rate."""
    samples = read_files([FIELD / "farms" / name], subject, followed(f"farms/{name}", subject, steps)).frame
    for pond, rows in samples.groupby("pond"):
        first, last = rows.iloc[0], rows.iloc[-1] if subject == "trial" else rows[rows["number"] > 0].iloc[-1]
        days = getattr(last["date"] - first["date"], "days", last["date"] - first["date"])
        yield pond, first, last, 100 * math.log(last["mean_weight"] / first["mean_weight"]) / days


@pytest.mark.parametrize("name", FARMS)
def test_each_ponds_first_and_last_weight(expected, name):
    found = {pond.casefold(): rest for pond, *rest in ponds(name, "ponds", FARMS[name])}
    units = expected[f"farms/{name}"]["units"]
    assert len(found) == len(units)
    for unit in units:
        first, last, sgr = found[unit["unit"].casefold() + (f", ciclo {unit['crop']}" if "crop" in unit else "")]
        assert first["mean_weight"] == pytest.approx(unit["w_first_g"], rel=1e-5)
        if unit["w_last_g"] is not None:
            assert (last["mean_weight"], sgr) == pytest.approx((unit["w_last_g"], unit["sgr"]), rel=1e-4)
        if "n_first" in unit:
            assert (first["number"], last["number"]) == (unit["n_first"], unit["n_last"])


@pytest.mark.parametrize(
    ("name", "treatment"),
    [
        ("length-weight-exp.csv", "ration"),
        ("Juv_Length_Weight.csv", "Treatment"),
        ("temp-experiment.csv", "Temperature"),
        ("Crayfish feed difference.xlsx", "Feed"),
    ],
)
def test_trials_have_their_treatments(expected, name, treatment):
    rates = {}
    for _, first, _, sgr in ponds(name, "trial", FARMS[name]):
        cell = first["treatment"] + (first["second"] if treatment == "Treatment" else "")
        rates.setdefault(cell, []).extend([] if math.isnan(sgr) else [sgr])
    right = expected[f"farms/{name}"]["treatments"][treatment]["sgr"]
    assert {treatment: len(each) for treatment, each in rates.items()} == right["units"]
    assert stats.f_oneway(*rates.values()).pvalue == pytest.approx(right["anova_p"], rel=1e-4)


def test_the_salmon_tanks_feed_and_production(expected):
    file = "farms/100S_feed_provided.csv"
    samples, units = read_files([FIELD / file], "ponds").frame, expected[file]["units"]
    assert samples.groupby("pond")["feed"].sum().to_dict() == pytest.approx(
        {u["unit"]: u["feed_provided_kg"] for u in units}, rel=1e-5
    )
    best = max(units, key=lambda unit: (unit["stock_gain_kg"] + unit["removed_kg"]) / unit["days"])
    assert results("pond_comparison", file, [])["best_pond"] == best["unit"]
