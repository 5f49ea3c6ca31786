"""The arguments of the length-frequency methods."""

from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.glossary.entries import number
from fishxl.formulas.ranges import Range


class Switch(Argument):
    """On or off. Alone among arguments it takes TRUE and FALSE."""

    def read(self, given: Range) -> object:
        return given.cells[0] if given.is_single and isinstance(given.cells[0], bool) else super().read(given)


ARGUMENTS: tuple[Argument, ...] = (
    Argument("counts", "Fish measured, with a row for each class and a column for each date. Blank is 0.", Kind.MATRIX),
    Argument("period", 'Pool the dates by "day" (default), "month", "quarter" or "year".', Kind.WORD, True),
    Switch(
        "seasonal", "TRUE (default) lets growth swing with the seasons. A blank cell may count as FALSE.", Kind.WORD
    ),
    Switch("dome", "TRUE if the gear also loses large fish, as gillnets and traps do. Default FALSE.", Kind.WORD),
    number("pulses", "Pulses of recruits in a year, 1 or 2. Default: 2 only if that fits clearly better.", True),
    number("t_anchor", "Time of year, from 0 to 1, at which a cohort's curve has length 0."),
    number("C", "Strength of seasonal growth: 0 (default) is none, and at 1 growth stops once a year."),
    number("ts", "Time of year, from 0 to 1, at which growth is fastest. Default 0."),
    number("window", "Classes in ELEFAN's moving average: an odd number, 5 by default.", True),
    number("addl_sqrt", "1 damps the peaks that hold few fish. Default 0."),
    number("anchors", "Try so many anchors through the year from t_anchor, and give the best score. Default 1.", True),
    number("Linf_min", "Lowest Linf to search. Default: 0.7 times the length of the largest fish.", True),
    number("Linf_max", "Highest Linf to search. Default: 1.6 times the length of the largest fish.", True),
    number("K_min", "Lowest K to search, per year. Default 0.1.", True),
    number("K_max", "Highest K to search, per year. Default 4.", True),
    number("terminal_E", "A guess of F/Z in the last class. Default 0.5.", True),
    number("pool_from", "A length. Its class and all above become the plus group. Default: the last with fish.", True),
    number("L50", "Length at which half the fish are mature, in the unit of Linf."),
    number("L95", "Length at which 95% of the fish are mature, in the unit of Linf."),
    number("lag", "0 (default) takes each class's F at its midpoint; 1 a class lower, as the R package LBSPR does."),
    number("cv_Linf", "Standard deviation of single fish's Linf, divided by Linf. Default 0.1.", True),
    number("Lmat", "Length at which half the fish are mature, in the unit of Linf.", True),
    number("Lc", "Length at first capture. Default: the first class with half the count of the tallest.", True),
    number("second_anchor", "As t_anchor, for a second pulse of recruits.", True),
    number("SPR", "The spawning potential ratio, from 0 to 1.", True),
    number("SPR_low", "SPR if Linf is 10% higher.", True),
    number("SPR_high", "SPR if Linf is 10% lower.", True),
    number("Lmean_LFeM", "The catch's mean length, divided by what it would be at F = M.", True),
    number("CPI", "Cohort production interval: the years from hatching to the largest size."),
)
