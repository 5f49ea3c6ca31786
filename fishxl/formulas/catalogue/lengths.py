"""The formulas for length frequencies. The examples' data are made up."""

from fishxl.core.lengths.cohort_analysis import length_cohort_analysis
from fishxl.core.lengths.elefan import elefan_score
from fishxl.core.lengths.elefan_search import fit_elefan
from fishxl.core.lengths.growth import fit_length_growth
from fishxl.core.lengths.indicators import length_indicators
from fishxl.core.lengths.size_frequency import size_frequency_production
from fishxl.core.lengths.spawning_ratio import length_spr
from fishxl.core.lengths.table import length_table
from fishxl.core.lengths.wetherall import powell_wetherall
from fishxl.core.statistics import Estimates
from fishxl.formulas import layouts, length_steps
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import Group
from fishxl.formulas.glossary.lengths import Switch
from fishxl.formulas.labelled import NamedValues
from fishxl.formulas.length_picture import length_picture
from fishxl.words.lengths import length_reading

GROUP = Group("Length frequencies")
add = GROUP.add

MOST_SCORES = 10_000
SAMPLES = (
    (5, 7, 9, 11, 13, 15, 17, 19),
    (2024.1, 2024.35, 2024.6, 2024.85),
    [
        [30, 2, 0, 9],
        [35, 24, 3, 1],
        [4, 43, 31, 6],
        [3, 9, 42, 42],
        [12, 6, 11, 29],
        [11, 11, 8, 8],
        [4, 5, 5, 5],
        [1] * 4,
    ],
)
CATCH = (7, 9, 11, 13, 15, 17, 19, 21, 23, 25), (22, 160, 410, 365, 240, 139, 72, 33, 12, 3)
DATES = Argument("dates", "Date of each sample, or its year with a fraction, such as 2024.5.", Kind.DATES)
CATCHES = Argument("catches", "Number caught in each class. Several columns are added together.", Kind.MATRIX)


def _without_errors(result: Estimates, lead: layouts.Lead) -> layouts.Table:
    return layouts.estimates(Estimates(result.table.assign(se="", lower="", upper=""), result.statistics), lead)


add(
    "LF_TABLE",
    length_table,
    "Single lengths as counts, with a row for each class and a column for each date.",
    ((11.2, 12.8, 13.1, 12.4, 14.9, 15.3), (45300, 45300, 45300, 45390, 45390, 45390), 2),
    layouts.table,
    lengths="Length of each fish. A class holds its lower edge.",
    dates=Argument("dates", "Date on which each fish was caught. Default: one sample.", Kind.DATES, zero_omits=True),
    width=Argument("width", "Width of the classes. Default: a round one that gives 18 to 45 from 0.", zero_omits=True),
)
add(
    "LF_GROWTH",
    fit_length_growth,
    "Linf and K with their intervals, from the cohorts that move through length samples. Prefer it to LF_ELEFAN.",
    SAMPLES,
    layouts.estimates,
    dates=DATES,
    Linf=Argument("Linf", "A published asymptotic length. K is then fitted to it.", zero_omits=True),
)
add(
    "LF_SCORE",
    elefan_score,
    "ELEFAN's score Rn of a growth curve. A column of Linf with a row of K gives the response surface.",
    (*SAMPLES, 20, 0.8, 0.6),
    most=MOST_SCORES,
    dates=DATES,
)
add(
    "LF_ELEFAN",
    fit_elefan,
    "The growth curve with ELEFAN's highest Rn, to compare with published work. It has no intervals.",
    (*SAMPLES, 0, 3, 0, 15, 30, 0.5, 1.2),
    _without_errors,
    dates=DATES,
    seasonal=Switch("seasonal", "TRUE also searches for seasonal growth, C and ts. Default FALSE.", Kind.WORD),
    addl_sqrt=Switch("addl_sqrt", "TRUE or 1 damps the peaks that hold few fish. Default FALSE.", Kind.WORD),
)
add(
    "LF_WETHERALL",
    powell_wetherall,
    "Powell and Wetherall's Linf and Z/K from pooled lengths. Fish that differ in Linf make both too high.",
    CATCH,
    layouts.estimates,
    catches=CATCHES,
    first_length="Midpoint of the first class to fit. Default: the class after the tallest.",
    last_length="Midpoint of the last class to fit. Default: the last with 10 fish, and 0.5% of all, from there up.",
)
add(
    "LF_COHORT",
    length_cohort_analysis,
    "Jones's cohort analysis: number and F by class, for TB_FORECAST. It assumes a steady state, its last classes "
    "echo terminal_E, and only a year's whole catch gives the stock's size.",
    (*CATCH, 28.4, 0.37, 0.6),
    layouts.table,
    catches=CATCHES,
    a=Argument("a", "Factor of W = a·L^b. Default: weights are shares of Winf.", zero_omits=True),
    method='"jones" (default) takes each catch half-way through its class; "exact" solves the catch equation.',
)
add(
    "LF_SPR",
    length_spr,
    "LB-SPR: selection, F/M and the spawning potential ratio from pooled lengths, and SPR with Linf or M/K 10% "
    "off. A gear that misses large fish looks like overfishing.",
    (*CATCH, 28.4, 1.6, 15, 18),
    layouts.estimates,
    catches=CATCHES,
)
add(
    "LF_INDICATORS",
    length_indicators,
    "Froese's and ICES's length indicators, each beside its reference. A strong year class looks like overfishing.",
    (*CATCH, 28.4, 15),
    layouts.estimates,
    catches=CATCHES,
    M_K=Argument("M_K", "Natural mortality divided by K. Default 1.5.", zero_omits=True),
)
add(
    "LF_PICTURE",
    length_picture,
    "Points for a scatter chart of the last 36 samples' histograms along the time axis, and of 24 cohorts' curves, "
    "48 rows each.",
    (*SAMPLES, 17.3, 1.03, 0.76),
    layouts.table,
    for_templates=True,
    dates=DATES,
    Linf=Argument("Linf", "Asymptotic length. Without it and K there are no curves.", zero_omits=True),
    K=Argument("K", "Von Bertalanffy's growth coefficient, per year.", zero_omits=True),
    t_anchor=Argument(
        "t_anchor", "Time of year at which a cohort has length 0. Default: ELEFAN's best.", zero_omits=True
    ),
)
add(
    "LF_READING",
    length_reading,
    "In words: where SPR stands, and whether it, yield per recruit and the mean length agree about the fishing.",
    (0.27, 0.19, 0.37, 0.95, 0.85),
    layouts.number,
    for_templates=True,
    F="Today's F. At 0 no verdict is given, since M may be too high.",
)
add(
    "LF_FIT",
    length_steps.length_step,
    "One step of the length_assessment template, from its sheets' cells: figures by name in cm and years, or a block.",
    ("growth", None, [["Midlength", *SAMPLES[1]], *([x, *row] for x, row in zip(*SAMPLES[::2], strict=True))]),
    length_steps.layout,
    for_templates=True,
    step='"samples", "classes", "growth", "picture", "elefan", "surface", "wetherall", "maturity", "spawning", '
    '"indicators", "years" or "cohorts".',
    inputs=NamedValues("inputs", "Two columns: the names of the template's settings, and their values.", Kind.MATRIX),
    counts=length_steps.CountsGrid(
        "counts", "Dates in the first row, midlengths in the first column, and counts.", Kind.MATRIX
    ),
    dates=Argument("dates", "Date on which each single fish was caught.", Kind.DATES),
    lengths=Argument("lengths", "Length of each single fish, in place of counts.", Kind.SERIES),
    mature=Argument("mature", 'For the step "maturity": 1 if a fish is mature, and 0 if not.', Kind.SERIES),
)
add(
    "PROD_SIZE_FREQ",
    size_frequency_production,
    "A year's production from size classes that last equally long, where cohorts cannot be followed. It is "
    "inversely proportional to CPI, whose error is not in the variance.",
    ((400, 210, 90, 25), (2, 7, 16, 30), 2, (900, 400, 100, 25), (0.01, 0.1, 0.4, 2)),
    layouts.summary,
    numbers="Mean number of fish in each size class over the year, from the smallest class up.",
    weights="Mean weight of a fish in each class.",
    var_numbers="Variance of each mean number.",
    method='Weight at loss: "arithmetic" (default) mean of two classes, or "geometric" as Krueger and Martin take it.',
    last_class='"omit" (default), or "add" the loss of the last class, as Benke does.',
)
