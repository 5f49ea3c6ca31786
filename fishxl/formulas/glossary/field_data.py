"""The arguments of the fits to field data."""

from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.glossary.entries import number, series, word

ARGUMENTS = (
    number("age", "Age, in years."),
    number("length", "Length."),
    number("a", "Factor of the length-weight relation W = a·L^b."),
    series("ages", "Age of each fish, in years. Rows with a blank are skipped."),
    series("lengths", "Length of each fish. Rows with a blank are skipped."),
    number("resamples", "Bootstrap resamples for the intervals, from 100 to 100,000. Blank or 0: Student's intervals."),
    word("scatter", '"additive" (default) fits the lengths; "lognormal" fits their logarithms.'),
    number("temperature", "Mean yearly water temperature, in °C.", True),
    series("catches", "Number caught in each class."),
    number("first_age", "First age to fit. Default: the age of the largest catch. A blank cell may count as age 0."),
    number("last_age", "Last age to fit. Default: the oldest age with a catch.", True),
    Argument(
        "midlengths",
        'Midpoint of each length class. The classes are of equal width, but the last may be open, as ">45".',
        Kind.CLASSES,
        zero_omits=True,
    ),
    number("first_length", "Midpoint of the first class to fit. Default: the class after the curve's peak.", True),
    number("last_length", "Midpoint of the last class to fit. Default: the last with a catch below 0.9·Linf.", True),
    number("mean_length", "Mean length of the fish longer than cutoff_length."),
    number("cutoff_length", "A length from which all fish are fully selected: the lower edge of a class."),
    series("retained", "Number of fish in the codend, in each class."),
    series("escaped", "Number of fish in the cover, in each class."),
    number("mesh", "Mesh size, in the unit of the lengths. Gives the selection factor.", True),
    series("mature", "1 for a mature fish and 0 for an immature one. With numbers: how many of them are mature."),
    series("marked", "Marked fish at large before each sample: a running total, if there are several."),
    series("caught", "Fish caught in each sample, marked or not."),
    series("recaptured", "Marked fish among those caught."),
)
