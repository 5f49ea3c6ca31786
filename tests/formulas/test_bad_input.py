"""Ordinary mistakes: each gets an error value or a warning, and a sentence that names the cause."""

import pytest

from fishxl.formulas import CATALOGUE, ERRORS

STOCK = 1.1, 0.37, 286, 1, 0.4, -0.2
AGES, LENGTHS, MIDDLES = (1, 2, 3, 4), (9, 11, 13, 15), (9, 11, 13, 15, 17, 19, 21)
FITTED = (28.4, 0.37, -0.2, 0.0125, 3, 1.1)
W = "warning"

CASES = [
    ("PROD_P4", [(100, 90), (2, 1.5)], W, "weight falls at sample 2"),
    ("PROD_P4", [(100, 120), (1, 2)], W, "numbers rise at sample 2"),
    ("PROD_P4", [(100, -1), (1, 2)], "#NUM!", "numbers: sample 2 is -1"),
    ("PROD_P4", [(100, 90), (0, 2)], "#NUM!", "weights: sample 1 is 0"),
    ("PROD_P4", [(100, None), (1, None)], "#VALUE!", "at least 2 samples"),
    ("VAR_P4", [(100, 90), (1, 2), (0.5, 0.5)], W, "over 30%"),
    ("VAR_P4", [(100, 90), (1, 2), 0.01, (None, 25)], "#VALUE!", "var_numbers: sample 1 is blank"),
    ("VAR_P1", [(100, 50), (1, 2), 0.01, 0, "paper"], "#NUM!", "infinite or negative"),
    ("VAR_P5", [(100, 50), (1, 2), 0.01, 0, "paper"], "#N/A", "no variance for P5"),
    ("PROD_TOTAL", [(100, 90), (1, 2), 0.01, 0, "P9"], "#VALUE!", "must be one of P1"),
    ("PROD_TOTAL", [(100, 90), (1, 2), 0.01, 0, 0, 0, 95], "#NUM!", "for 95% give 0.95"),
    ("PROD_BUDGET", [(100, 90), (1, 2), (150, 0)], "#NUM!", "cannot exceed numbers"),
    ("PROD_BUDGET", [(1000, 900), (100, 200), None, None, 120], W, "unit of the weights"),
    ("PROD_BY", [("A", "A", "B"), (9, 8, 7), (1, 2, 3), 0], "#VALUE!", '"B" has only sample 3'),
    ("PROD_COMPARE", [tuple("AABB"), (9,) * 4, AGES, 0.01, 0, AGES], "#VALUE!", "2 different areas"),
    ("PROD_SAMPLES", [(1,) * 4, (2.1, 2.2, 23, 2)], W, "sample 3 is over 6 times"),
    ("BH_YPR", [0.5, 1.1, 0.37, 286, 0.3, 0.4], "#NUM!", "at least tr"),
    ("BH_YPR", [0.5, 1.1, 0.37, 286, 25, 0.4], W, "an age, not a length"),
    ("BH_YPR", [50, *STOCK], W, "not a percentage"),
    ("BH_YPR", [0.5, *STOCK, 3, 0.9], "#NUM!", "tmax is 0.9"),
    ("BH_FSPR", [40, 1.5, *STOCK], "#NUM!", "for 40% give 0.4"),
    ("BH_VPR", [0.5, (0, 500), (1, 2), *STOCK], W, "No fish reaches"),
    ("N_REMOVAL", [(60, 55, 130)], "#N/A", "do not fall"),
    ("N_REMOVAL", [(0, 0, 0)], "#N/A", "all 0"),
    ("N_REMOVAL", [(60, 55, 50)], W, "fall slowly"),
    ("N_RECAPTURE", [50, 40, 0], "#N/A", "no recaptures"),
    ("N_RECAPTURE", [10, 40, 12], "#NUM!", "more recaptures than marked"),
    ("N_RECAPTURE", [50, 40, 2], W, "only 2 recaptures"),
    ("Z_CATCH_CURVE", [AGES[:3], (0.09, 0.07, 0.05), None, None, "chapman-robson"], "#NUM!", "not rates"),
    ("Z_CATCH_CURVE", [AGES, (10, 20, 30, 45)], "#N/A", "curve rises"),
    ("Z_CATCH_CURVE", [AGES, (10, 20, 30, 45), 1], "#N/A", "curve rises"),
    ("Z_CATCH_CURVE", [AGES, (10, 20, 30, 45), 1, None, "chapman-robson"], "#N/A", "curve rises"),
    ("Z_CATCH_CURVE", [AGES, (100, 50, 0, 12)], W, "sample 3 (age 3, catch 0) has no logarithm"),
    ("Z_CATCH_CURVE", [AGES, (100, 50, 0, 12), None, None, "chapman-robson"], W, "scatter more than chance"),
    ("Z_CATCH_CURVE", [AGES, (100, 50, 25, 12), 3], "#VALUE!", "at least 3 classes"),
    ("Z_CATCH_CURVE", [(1, 2, 4, 5), (100, 50, 12, 6), None, None, "smith"], W, "A class is missing"),
    ("VB_FIT", [AGES, (10, 20, 30, 40)], "#N/A", "no bend"),
    ("VB_FIT", [AGES * 2, (10, 20.3, 29.8, 39.7, 10.4, 19.9, 30.3, 39.9)], W, "little bend"),
    ("VB_FIT", [(5, 6, 7, 8, 9, 10), (25.9, 27.4, 28.1, 28.8, 29.1, 29.5)], W, "no young fish"),
    ("VB_FIT", [AGES, (40, 30, 20, 12)], "#N/A", "do not rise"),
    ("LW_FIT", [(14, 46, 101, 185), LENGTHS], W, "Check the columns"),
    ("Z_LENGTH_CURVE", [MIDDLES, (20, 150, 400, 300, 130, 30, 2), 21.5, 0.5, 13, 21], W, "reach Linf"),
    ("Z_LENGTH_CURVE", [MIDDLES, (20, 150, 400, 300, 130, 30, 2), 2.8, 0.5], "#NUM!", "below Linf"),
    ("Z_MEAN_LENGTH", [30, 12, 28.4, 0.37], "#NUM!", "below Linf"),
    ("VB_AGE", [28.4, 28.4, 0.37], "#NUM!", "below Linf"),
    ("SEL_FIT", [LENGTHS, (1, 3, 6, 9), (40, 38, 35, 30)], W, "never crosses 50%"),
    ("SEL_FIT", [LENGTHS, (0, 0, 0, 0), (40, 38, 35, 30)], "#N/A", "never crosses 50%"),
    ("SEL_FIT", [LENGTHS, (0, 0, 9, 9), (9, 9, 0, 0)], "#N/A", "jumps from none to all at about 12"),
    ("SEL_FIT", [LENGTHS, (30, 20, 9, 2), (1, 9, 20, 30)], "#N/A", "swapped"),
    ("BH_RISK_FITS", [(*FITTED, 0.9, 10), 0], "#NUM!", "M (1.1) is above Z (0.9)"),
    ("BH_RISK_FITS", [(*FITTED, "", 10), 0], "#VALUE!", "Z is blank"),
    ("M_ESTIMATES", [284, 0.37, 28], W, "in mm"),
    ("M_ESTIMATES", [100, 0.5, 28, None, 12], W, "not mm"),
    ("M_ESTIMATES", [28.4, 0.37, 82], W, "°C"),
    ("M_ESTIMATES", [28.4, 0.37, 28, 96], W, "in years"),
    ("M_ESTIMATES", [28.4], "#VALUE!", "at least K"),
]


@pytest.mark.parametrize(("name", "arguments", "outcome", "cause"), CASES, ids=[f"{c[0]} {c[3]}" for c in CASES])
def test_the_cause_is_named(name, arguments, outcome, cause):
    cells = [[list(a)] if isinstance(a, tuple) else a for a in arguments]
    result, sentence = CATALOGUE[name](*cells), CATALOGUE["FISHXL_CHECK"](name, *cells)
    errors = {x for row in result for x in row} if isinstance(result, list) else {result}
    assert errors & set(ERRORS) == (set() if outcome == W else {outcome})
    assert sentence.startswith("Warning:") == (outcome == W)
    assert cause in sentence
