"""Trials with replicate ponds: the arguments."""

from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.glossary.entries import number, series, word

ARGUMENTS = (
    number("first_weight", "Mean weight at the start."),
    number("last_weight", "Mean weight at the end, in the same unit."),
    number("days", "Days between the two weighings."),
    Argument("ponds", "The pond, tank or cage that each sample belongs to.", Kind.LABELS),
    Argument("treatments", "Each pond's treatment. A number is a name like any other.", Kind.LABELS),
    Argument("blocks", "Each pond's block, such as a row of ponds, if the trial has blocks.", Kind.LABELS, True),
    series("values", "One result for each pond, such as its production or SGR. Never one for each fish."),
    Argument("second", "Each pond's level of a second factor, if the trial is a factorial.", Kind.LABELS, True),
    series("covariate", "A figure for each pond to adjust for, such as its initial weight."),
    series("levels", "Each pond's level of the graded treatment, such as the percentage of protein."),
    number("sd", "Standard deviation between ponds that are treated alike, from an earlier trial."),
    number("difference", "The smallest true difference between two treatments that matters, in the unit of sd."),
    number("power", "The chance of finding that difference. Default 0.8.", True),
    word("part", 'The table to give: "summary" (default), "measures", "ponds" or "curves".'),
    word(
        "response",
        'The measure to judge by: "production" (default), "sgr", "survival", "final_weight", "feed_conversion", '
        '"net_yield", "daily_gain" or "weight_gain".',
    ),
    word("weight_unit", 'The unit of the weights: "g" (default), "kg", "mg", "lb" or "oz".'),
    word("feed_unit", 'The unit of the feed: "kg" (default), "g", "t" or "lb".'),
    word("area_unit", 'The unit of the areas: "ha" (default), "m²", "acres" or "ft²".'),
)
