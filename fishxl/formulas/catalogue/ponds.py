"""The production formulas. The examples start from the first three months of Alagaraja's (1986) Table 1."""

from typing import Any

import pandas as pd

from fishxl.core.ponds import bertalanffy, budget, comparison, forecast, production, table, totals, weighing
from fishxl.formulas import layouts
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import Group
from fishxl.formulas.glossary.entries import series
from fishxl.formulas.labelled import NamedValues
from fishxl.formulas.ponds import outlook, ranking, reading
from fishxl.formulas.ponds import production as report


def _interval_table(result: pd.DataFrame, lead: layouts.Lead) -> layouts.Table:
    """The header beside the first sample, an interval such as "1 to 2" beside its last, and the total below."""
    header, *body, total = layouts.table(result, lead)
    rows = {int(row[0].split()[-1]) - 1: row for row in body}
    return [header, *(rows.get(row) or [""] * len(header) for row in range(1, lead.size)), total]


def _forecast_table(result: pd.DataFrame, lead: layouts.Lead) -> layouts.Table:
    """A blank date has a blank row."""
    header, *rows = layouts.table(result, lead)
    return [header, *([""] * len(header) if pd.isna(row[0]) else row for row in rows)]


GROUP = Group("Production")
add = GROUP.add

N, W, VW, VN = (8000, 4500, 3500), (1.5, 2, 2.5), (0.0034, 0.0025, 0.0032), (160000, 50625, 30625)
TWO_PONDS = ("A", "A", "B", "B"), (8000, 4500, 8000, 5200), (1.5, 2, 1.5, 2.2), (0.0034, 0.0025, 0.003, 0.003)

_MEANS = ("mean_biomass", "mean_weight", "mean_number")
_MODELS = {
    "P1": ("numbers and weight both change exponentially", None),
    "P2": ("weight grows exponentially: G × mean biomass (Ricker, Allen)", "mean_biomass"),
    "P3": ("numbers fall exponentially: biomass change + Z × mean biomass", "mean_biomass"),
    "P4": ("numbers and weight both change linearly: weight gain × mean number. The usual choice", None),
    "P5": ("numbers change linearly and weight exponentially", None),
    "P6": ("numbers fall exponentially and weight changes linearly (Gulin and Rudenko)", None),
    "P7": ("numbers change linearly. It equals P4 unless mean_weight is given", "mean_weight"),
    "P8": ("weight changes linearly. It equals P4 unless mean_number is given", "mean_number"),
}
for model, (assumption, mean) in _MODELS.items():
    add(
        f"PROD_{model}",
        production.production,
        f"Production in each interval when {assumption}.",
        (N, W),
        layouts.intervals,
        fixed={"model": model},
        omit=[name for name in _MEANS if name != mean],
    )
for model in _MODELS:
    add(
        f"VAR_{model}",
        production.production_variance,
        f"Variance of PROD_{model} in each interval. For the total use PROD_TOTAL: these do not add up to it.",
        (N, W, VW),
        layouts.intervals,
        fixed={"model": model},
    )

for name, function, summary, example in (
    ("PROD_G", production.growth_rates, "Growth rate G = ln(W1/W0) over each interval.", (W,)),
    ("PROD_Z", production.mortality_rates, "Mortality Z = ln(N0/N1) over each interval.", (N,)),
    ("PROD_BIOMASS", production.mean_biomass, "Mean of the biomass at each interval's two ends.", (N, W)),
    ("VAR_G", production.growth_rate_variance, "Variance of G in each interval.", (W, VW)),
    ("VAR_Z", production.mortality_rate_variance, "Variance of Z in each interval.", (N, VN)),
    ("VAR_BIOMASS", production.mean_biomass_variance, "Variance of each interval's mean biomass.", (N, W, VW)),
    ("COV_GB", production.growth_biomass_covariance, "Covariance of G and the mean biomass.", (N, W, VW)),
):
    add(name, function, summary, example, layouts.intervals)

add(
    "VAR_MEAN",
    weighing.variance_of_mean,
    "Variance of a sample's mean, ready for var_weights.",
    [(1.2, 2, 1.2, 1.3, 1.6)],
    layouts.number,
    method='"full" (default) divides the sum of squares by r − 1; "paper" by r, as Alagaraja\'s Table 1 does.',
)
add(
    "PROD_TOTAL",
    totals.production_total,
    "Total production, with its variance, standard error and confidence interval.",
    (N, W, VW),
    layouts.summary,
)
add(
    "PROD_TABLE",
    table.production_table,
    "G, Z, biomass and all eight estimators with their variances: a row for each interval, then the total.",
    (N, W),
    _interval_table,
    most=40_000,
)
add(
    "PROD_VB",
    bertalanffy.cohort_production,
    "Production of a cohort that grows on von Bertalanffy's curve and dies at a steady rate.",
    (1000, 1.3, 0.37, 286, 1, 6, -0.2),
)
add(
    "PROD_SAMPLES",
    weighing.summarise_samples,
    "From a row for each fish: each date's count, mean weight and variance of the mean, in date order.",
    [(45792, 45792, 45792, 45823, 45823, 45823), (1.2, 2, 1.2, 2.3, 2.4, 1.9)],
    layouts.table,
    dates="The date on which each fish was weighed.",
    weights="Weight of each fish.",
    species="Each fish's species, if there are several. Each then has its own rows, and a last column names it.",
)
add(
    "PROD_BY",
    totals.production_by,
    "Total production of each pond or age class, with its error and interval, and then their sum.",
    TWO_PONDS,
    layouts.table,
    dates="Date of each sampling. If given, it puts each group's samples in order, and adds a column of days.",
    areas="Each group's area, beside its samples or one for each group in order. If given, it is shown in a column.",
)
add(
    "PROD_COMPARE",
    comparison.compare_production,
    "Whether these ponds differ in production: an overall test, then each pair's difference with its "
    "interval and Holm-adjusted p.",
    TWO_PONDS,
    layouts.comparison,
    dates="Date of each sampling. If given, it puts each pond's samples in order.",
    areas="Each pond's area, beside its samples or one for each pond in order. Production is then compared per area.",
)
add(
    "PROD_BUDGET",
    budget.production_budget,
    "Production as biomass change + harvest + loss to deaths − stocking, with survival, P/B and feed conversion.",
    (N, W, (0, 500, 0)),
    layouts.summary,
    dates="Date of each sampling. If given, the mean biomass weighs each interval by its length.",
)
add(
    "PROD_SAMPLE_SIZE",
    weighing.sample_sizes,
    "Fish to weigh on each date, for a wanted precision of total production.",
    (N, W, (0.27, 0.23, 0.26), 0.1),
    layouts.samples,
)
add(
    "PROD_FORECAST",
    forecast.forecast_weights,
    "Mean weight on future dates, with a prediction interval. It knows nothing of a coming winter or disease.",
    ((0, 28, 56, 84), (12, 41, 83, 128), (112, 140)),
    _forecast_table,
    most=10_000,
    dates="Date, or day number, of each sample so far, in any order.",
    weights="Mean weight at each sample. At least three dates are needed. Several weights on one date are averaged.",
)

_LOG: dict[str, Any] = {
    "settings": NamedValues("settings", "Two columns: the defined names of the template's inputs, and their values."),
    "dates": "Date, or day number, of each row, in any order.",
    "numbers": "Fish in the pond, where they were counted.",
    "weights": "Mean weight of a fish, where they were weighed.",
    "deaths": series("deaths", "Fish that died since the date before."),
    "se_weights": series("se_weights", "Standard error of each mean weight."),
    "feed": "Feed given since the date before. A blank is not 0.",
    "fish_dates": Argument("fish_dates", "The date on which each single fish was weighed.", Kind.DATES, True),
    "fish_weights": series("fish_weights", "Weight of each single fish."),
    "fish_species": Argument("fish_species", "Species of each single fish, if there are several.", Kind.LABELS, True),
    "ponds": "The pond that each row belongs to.",
    "areas": "Each pond's area, in any of its rows.",
}
_GROWING = (0, 28, 56), (1000, 970, 950), (12, 41, 83)
add(
    "PROD_REPORT",
    reading.one_pond,
    "From a pond's log, all that the template pond_production shows of its production.",
    ([["area", 0.1], ["weight_unit", "g"]], *_GROWING, None, None, (0.2, 1.5, 6)),
    report.layout,
    fixed={"report": report.report},
    for_templates=True,
    **_LOG,
)
add(
    "PROD_OUTLOOK",
    reading.one_pond,
    "From a pond's log, all that the sheet Forecast of the template pond_production shows.",
    ([["target_weight", 120], ["expected_feed_conversion", 1.5]], *_GROWING),
    outlook.layout,
    fixed={"report": outlook.outlook},
    for_templates=True,
    **_LOG,
)
add(
    "PROD_RANKING",
    reading.several_ponds,
    "From the log of several ponds, all that the template pond_comparison shows.",
    ([["estimator", "P4"], ["weight_unit", "g"]], TWO_PONDS[0], (0, 30) * 2, *TWO_PONDS[1:3], None, None, TWO_PONDS[3]),
    ranking.layout,
    for_templates=True,
    **_LOG,
)
