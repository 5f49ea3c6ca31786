"""The formulas that lead from field data to parameters. The examples' data are made up."""

from fishxl.core import growth
from fishxl.core.fits import (
    abundance,
    age_key,
    catch_curves,
    comparison,
    length_curves,
    length_weight,
    maturity,
    natural_mortality,
    selection,
)
from fishxl.core.fits.growth import fit_growth, growth_covariance
from fishxl.formulas import layouts
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import Group
from fishxl.formulas.glossary.entries import series

GROUP = Group("From field data to parameters")
add = GROUP.add

AGED = (1, 2, 3, 4, 5, 6), (10.4, 15.6, 19.9, 22.2, 24.4, 25.5)

SEXED = (
    ("F",) * 6 + ("M",) * 6,
    AGED[0] * 2,
    (*AGED[1], 10.1, 15.2, 18.1, 20.6, 21.7, 22.9),
    (14.5, 46, 101, 133, 185, 204, 12.4, 45, 72, 112, 125, 152),
)
GROUPS = "Each fish's group, such as its sex, site or year. Rows with a blank are skipped."

add("VB_LENGTH", growth.length_at_age, "Length at an age, on von Bertalanffy's curve.", (1, 28.4, 0.37, -0.2))
add(
    "VB_AGE", growth.age_at_length, "Age at a length, on von Bertalanffy's curve: tc from Lc.", (10.2, 28.4, 0.37, -0.2)
)
add(
    "LW_WEIGHT",
    growth.weight_at_length,
    "Weight at a length, a·L^b: Winf from Linf.",
    (28.4, 0.0125, 3),
    b="Exponent of the length-weight relation.",
)
add(
    "VB_FIT",
    fit_growth,
    "Linf, K and t0 with their errors and intervals, fitted to ages and lengths with no starting values.",
    AGED,
    layouts.estimates,
)
add("VB_COV", growth_covariance, "The 3 × 3 covariance of VB_FIT's Linf, K and t0.", AGED, layouts.matrix)
add(
    "LW_FIT",
    length_weight.fit_length_weight,
    "a and b of W = a·L^b with their errors and intervals, and the test of b = 3.",
    (AGED[1], (14.5, 46, 101, 133, 185, 204)),
    layouts.estimates,
    weights="Weight of each fish.",
)
add(
    "VB_COMPARE",
    comparison.compare_growth,
    "Each group's Linf, K and t0, and the F test of one growth curve against one for each group.",
    SEXED[:3],
    layouts.curve_comparison,
    groups=GROUPS,
)
add(
    "LW_COMPARE",
    comparison.compare_length_weight,
    "Each group's a and b, and the F test of one length-weight relation against one for each group.",
    (SEXED[0], *SEXED[2:]),
    layouts.curve_comparison,
    groups=GROUPS,
    weights="Weight of each fish.",
)
add(
    "AGE_KEY",
    age_key.age_length_key,
    "Numbers at age among all the fish measured, from the few that were aged in each length class.",
    ((1, 1, "", "", "", 1, 2, 2, "", 2, 3), (11, 12, 12, 13, 14, 15, 17, 18, 19, 21, 24), 5),
    layouts.table,
    ages="Age of each fish, in years, or blank where it was only measured.",
    lengths="Length of each fish, aged or not.",
    width=Argument("width", "Width of the length classes. Default: a round one that gives about 15.", zero_omits=True),
)
add(
    "M_ESTIMATES",
    natural_mortality.natural_mortality,
    "Each empirical natural mortality, per year, that the given inputs allow, with its source and units.",
    (28.4, 0.37, 28, 8),
    layouts.table,
    Linf=Argument("Linf", "Asymptotic length, in cm.", zero_omits=True),
    K=Argument("K", "Von Bertalanffy's growth coefficient, per year.", zero_omits=True),
    tmax="Longevity, in years: the oldest age known where fishing is light.",
    Winf=Argument("Winf", "Asymptotic weight, in g.", zero_omits=True),
    tm=Argument("tm", "Age at maturity, in years.", zero_omits=True),
)
add(
    "Z_CATCH_CURVE",
    catch_curves.catch_curve,
    "Total mortality Z from the catch at age, with its error and interval.",
    ((1, 2, 3, 4, 5, 6), (90, 310, 162, 71, 40, 17)),
    layouts.estimates,
    ages=Argument(
        "ages",
        'Each age class, in years. The last may be open, as "8+". An age with no row had no catch.',
        Kind.CLASSES,
    ),
    method='"regression" (default), "weighted", "chapman-robson", "smith", or "year-classes", which allows for '
    "strong and weak year classes. For counts of fish use the last.",
)
add(
    "Z_LENGTH_CURVE",
    length_curves.length_catch_curve,
    "Total mortality Z from the catch at length, and the L25, L50 and L75 that the smaller classes imply.",
    ((7, 9, 11, 13, 15, 17, 19, 21), (22, 160, 410, 365, 240, 139, 72, 33), 28.4, 0.37),
    layouts.estimates,
)
add(
    "Z_MEAN_LENGTH",
    length_curves.mean_length_mortality,
    "Beverton and Holt's total mortality Z from the mean length of fully selected fish.",
    (15.1, 12, 28.4, 0.37),
)
add(
    "SEL_FIT",
    selection.fit_selection,
    "L25, L50 and L75 of a trawl, and its selection factor, from a covered-codend experiment.",
    ((7, 9, 11, 13, 15), (2, 14, 41, 55, 38), (36, 39, 20, 5, 1), 3.2),
    layouts.estimates,
    lengths="Midpoint of each length class. Rows with a blank are skipped.",
    method='"likelihood" (default) is the binomial fit; "regression" is the line through the logits.',
)
add(
    "MAT_FIT",
    maturity.fit_maturity,
    "L50 and L95: the lengths at which half and 95% of the fish are mature, with their errors and intervals.",
    ((10, 12, 14, 16, 18), (1, 5, 13, 19, 15), (20, 22, 24, 22, 16)),
    layouts.estimates,
    lengths="Length of each fish or, with numbers, each class's midpoint. Rows with a blank are skipped.",
    numbers=series("numbers", "Number of fish examined in each class. Blank: each row is one fish."),
)
add(
    "N_RECAPTURE",
    abundance.mark_recapture,
    "Number of fish from marks and recaptures, with its variance and interval: Chapman for one sample, "
    "Schnabel for several.",
    (200, 150, 30),
    layouts.summary,
)
add(
    "N_REMOVAL",
    abundance.removal,
    "Number of fish from the falling catches of equal passes (Carle and Strub), with its variance and interval.",
    [(96, 51, 24)],
    layouts.summary,
    catches="Number of fish removed in each pass, in order.",
)
