"""The assessment of a stock. The examples' data are made up."""

from fishxl.core.assessment import advise, fit_step
from fishxl.core.assessment.yearly import yearly
from fishxl.formulas import labelled, layouts
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import Group
from fishxl.words.reference_points import read_advice

GROUP = Group("Assessing a stock")

GROUP.add(
    "STOCK_FIT",
    fit_step,
    "One of the stock_assessment template's fits, in cm, g and years: its figures by name, and a chart's points.",
    ("catch at age", None, (1, 2, 3, 4, 5, 6), None, None, (90, 310, 162, 71, 40, 17)),
    labelled.fit,
    for_templates=True,
    ages=Argument(
        "ages", 'Age of each fish or, with catches, each age class. The last may be "8+".', Kind.CLASSES, True
    ),
    lengths=Argument("lengths", "Length of each fish or, with catches, each class's midpoint.", Kind.CLASSES, True),
    groups=Argument("groups", "The sex, site or year of each fish.", Kind.LABELS, True),
    weights="Weight of each fish.",
    catches="Number caught in each class, or kept in the codend. Blank: a catch curve counts the fish.",
)
GROUP.add(
    "STOCK_ADVICE",
    advise,
    "The stock_assessment template's parameters, reference points, intervals, statuses and reading by name, from "
    "its fits and published values.",
    (
        [["longevity", 15], ["published_total_mortality", 1.1], ["published_length_at_capture", 20]],
        [["Linf", 60, 0.5], ["K", 0.25, 0.01], ["t0", -0.3, 0.05]],
        [["a", 0.01], ["b", 3]],
    ),
    labelled.advice,
    for_templates=True,
)
GROUP.add(
    "STOCK_YEARS",
    yearly,
    "The stock_assessment template's fish, mean length (cm) and Z for each year, with 95% limits.",
    (
        [["catch_curve_method", "year-classes"]],
        None,
        None,
        None,
        None,
        (2, 3, 4, 5, 6),
        (310, 162, 71, 40, 17),
        (2024,) * 5,
    ),
    labelled.years,
    for_templates=True,
    ages=Argument("ages", "Age of each fish.", Kind.CLASSES, True),
    lengths=Argument("lengths", "Length of each fish.", Kind.CLASSES, True),
    **{
        name: Argument(name, f"The catch at {kind}: {what}.", Kind.CLASSES if name == classes else Kind.SERIES, True)
        for kind, classes in (("age", "catch_ages"), ("length", "catch_lengths"))
        for name, what in (
            (classes, "its classes"),
            (f"catch_at_{kind}", "its fish"),
            (f"catch_{kind}_years", "its years"),
        )
    },  # type: ignore[arg-type]
)
GROUP.add(
    "BH_READING",
    read_advice,
    "In words: where F stands against F0.1 and Fmax, and how sure that is.",
    (0.5, 0.854, 2.279),
    layouts.number,
)
