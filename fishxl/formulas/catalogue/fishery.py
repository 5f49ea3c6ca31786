"""The yield formulas. The examples are the threadfin bream, after Sparre and Venema (1998)."""

import math

import numpy as np

from fishxl.core.fishery import ogive, per_recruit, reference_points, relative, risk, spawning, thompson_bell, value
from fishxl.core.fishery.bands import yield_by_bands
from fishxl.core.fishery.basis import Basis
from fishxl.formulas import layouts, rules
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import SEARCHED, SOLVED, Group
from fishxl.formulas.yield_sheets import yield_sheets

GROUP = Group("Yield")
add = GROUP.add

STOCK = 1.1, 0.37, 286, 1, 0.4, -0.2
GRADES = (0, 50), (1, 2.5)
RELATIVE = 0.36, 2.97
_BASIS = Basis((0.5, 1.1, 0.37, 286, 1, -0.2, 3, 28.4), (0.1, 0.1, 0.02), np.eye(7), 0.4, None, tm=1.5, fitted=False)

for name, function, summary in (
    ("BH_YPR", per_recruit.yield_per_recruit, "Beverton and Holt's yield per recruit."),
    ("BH_BPR", per_recruit.biomass_per_recruit, "Biomass per recruit, of the fish older than tc."),
    ("BH_CPR", per_recruit.catch_per_recruit, "Number of fish caught per recruit."),
    ("BH_MEAN_WEIGHT", per_recruit.catch_mean_weight, "Mean weight of a fish in the catch."),
    ("BH_MEAN_AGE", per_recruit.catch_mean_age, "Mean age of a fish in the catch."),
):
    add(name, function, summary, (0.5, *STOCK))

for name, point, summary in (
    ("BH_FMAX", reference_points.f_max, "The F of greatest yield per recruit. #N/A if yield rises with F for ever."),
    ("BH_F01", reference_points.f_01, "F0.1: where the yield curve's slope is a tenth of its slope at F = 0."),
    ("BH_YMAX", reference_points.max_yield_per_recruit, "Yield per recruit at Fmax. #N/A if there is no Fmax."),
):
    add(name, point, summary, STOCK, most=SOLVED)

add(
    "BH_TC_OPT",
    reference_points.best_age_at_capture,
    "The age at first capture that gives the most yield at this F.",
    (0.5, 1.1, 0.37, 286, 0.4, -0.2),
    most=SOLVED,
)
add(
    "BH_SPR",
    spawning.spawning_potential_ratio,
    "Spawning potential ratio: the biomass older than tm, as a share of its unfished value.",
    (0.5, 1.5, *STOCK),
)
add(
    "BH_FSPR",
    spawning.f_spr,
    "The F that brings the spawning potential ratio down to a target. #N/A if no F does.",
    (0.4, 1.5, *STOCK),
    most=SOLVED,
)
add(
    "BH_RECRUITS",
    spawning.recruitment,
    "Recruits on Beverton and Holt's stock-recruit curve, alpha·S / (1 + beta·S).",
    (500, 4, 0.002),
)
add(
    "BH_FMSY",
    spawning.f_msy,
    "The F of greatest sustainable yield when recruitment depends on the spawners. #N/A if there is none.",
    (0.7, 1.5, *STOCK),
    most=SEARCHED,
)
add("BH_REL_YPR", relative.relative_yield_per_recruit, "Relative yield per recruit, Y'/R.", (0.5, *RELATIVE))
add(
    "BH_REL_BPR",
    relative.relative_biomass_per_recruit,
    "Relative biomass per recruit, B'/R: the share of the unfished biomass that is left.",
    (0.5, *RELATIVE),
)
for name, rate, summary in (
    ("BH_EMAX", relative.e_max, "The exploitation rate of greatest yield. #N/A if yield rises up to E = 1."),
    ("BH_E01", relative.e_01, "E0.1: where the slope of Y'/R against E is a tenth of its first. #N/A if nowhere."),
    ("BH_E50", relative.e_50, "The exploitation rate that halves the unfished biomass."),
):
    add(name, rate, summary, RELATIVE, most=SOLVED)

add(
    "BH_YPR_OGIVE",
    ogive.yield_per_recruit_ogive,
    "Yield per recruit with logistic selection by length, in place of the knife edge.",
    (0.5, 10.2, 11.5, 28.4, 1.1, 0.37, 286, 0.4, -0.2),
    most=20_000,
    F="Fishing mortality of fully selected fish, per year.",
)
add(
    "BH_VPR",
    value.value_per_recruit,
    "Value of the catch per recruit, with each price holding from its grade's weight up.",
    (0.5, *GRADES, *STOCK),
    most=SOLVED,
)
add(
    "BH_FMEY",
    value.f_mey,
    "The F of greatest profit: value less cost × F. Of several peaks, the highest. 0 if no fishing pays.",
    (3, *GRADES, *STOCK),
    most=SEARCHED,
)
add(
    "BH_RISK",
    risk.yield_risk,
    "Intervals for Y/R, Fmax and F0.1 from the parameters' errors, the share of draws with no Fmax, and the "
    "chance that F is above F0.1.",
    (0.5, (0.1, 0.1, 0.02), *STOCK),
    layouts.estimates,
)
add(
    "BH_RISK_FITS",
    risk.assessment_risk,
    "As BH_RISK, from the parameters as they are fitted. Each draw has its own F = Z − M, Winf and tc.",
    ((28.4, 0.37, -0.2, 0.0125, 3, 1.1, 1.6, 10.2), (0.5, 0.02, 0.05, 0, 0, 0.08, 0.08, 0.2)),
    layouts.estimates,
    errors="Standard error of each estimate, in the same order. Blank: 0.",
    tr="Age at recruitment, in years. A recruit is a fish alive at this age. Default 0.",
)
add(
    "TB_FORECAST",
    thompson_bell.thompson_bell,
    "Thompson and Bell's catch, yield, biomass and value for each multiplier of today's F, from a table of "
    "age or length classes.",
    ((0.5, 1, 2), (0.2, 0.8, 0, 0.8), 1.1, (13, 49, 96, 140)),
    layouts.table,
    most=100_000,
    F=Argument("F", "Today's fishing mortality in each class, per year, with 0 in a closed season.", Kind.SERIES),
    M=Argument("M", "Natural mortality, per year: one for all classes, or one for each.", Kind.SERIES),
    weights="Mean weight of a fish in each class.",
    prices="Price per unit of weight: one for all classes, or one for each. Default 1.",
    recruits=Argument("recruits", "Number of fish entering the first class. Default 1.", zero_omits=True),
    method='"exact" (default) uses the catch equation; "jones" the midpoint step of length cohort analysis.',
)
GROUP.add(
    "BH_BANDS",
    yield_by_bands,
    "Yield (g), catch, mean weight (g) and SPR per recruit, with an F from each length up to the next, as under a "
    "slot limit. SPR needs tm.",
    ((12, 18, 22), (0.8, 0, 0.8), 1.1, 0.37, 28.4, 286, 0.4, -0.2),
    layouts.per_recruit,
    lengths=Argument("lengths", "The length at which each band starts, shortest first, in Linf's unit.", Kind.SERIES),
    F=Argument("F", "Fishing mortality from the fish that are kept in each band, per year.", Kind.SERIES),
    F_released=Argument(
        "F_released", "Mortality from fish that die after release in each band, per year.", Kind.SERIES
    ),
)
GROUP.add(
    "BH_RULES",
    rules.rules_block,
    "The sheet Rules: each rule's change in yield, numbers and mean weight, and its SPR, with 95% limits.",
    (tuple("" if math.isnan(x) else x for x in _BASIS.numbers().tolist()), (15, "", "", -0.25, ""), 0.4),
    layouts.as_given,
    for_templates=True,
    basis=Argument("basis", "The parameters and their errors, as the template's advice gives them.", Kind.SERIES),
    rules=rules.Cells("rules", "A column for each rule, with the five inputs of the sheet Rules.", Kind.MATRIX),
    target=Argument("target", "The SPR to reach, from 0 to 1.", zero_omits=True),
    verdict=Argument("verdict", 'The assessment\'s verdict. With "cannot tell", no rule is advised.', Kind.WORD, True),
)
GROUP.add(
    "BH_SHEETS",
    yield_sheets,
    "The curves, isopleths and scenarios of the yield_per_recruit template.",
    (0.5, (1.1, 0.37, 286, 1, 0.4, -0.2, 3, 0), (0.75, 1, 0)),
    layouts.as_given,
    for_templates=True,
    stock=Argument("stock", "M, K, Winf, tc, tr, t0, b and tmax, as for BH_YPR.", Kind.SERIES),
    changes=Argument("changes", "A column for each scenario: effort, mesh size and months closed.", Kind.MATRIX),
)
