"""The arguments of pond production."""

from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.glossary.entries import number, series, word

ARGUMENTS = (
    series("numbers", "Number of fish at each sampling, in date order, in a row or a column."),
    series("weights", "Mean weight of a fish at each sampling, in any one unit. Results are in that unit."),
    series(
        "var_weights",
        "Variance of each mean weight, in its unit squared, as VAR_MEAN gives it: not that of single fish.",
    ),
    series(
        "var_numbers", "Variance of each number, in fish², with 0 where it was counted. Leave out if all were counted."
    ),
    series(
        "mean_biomass", "Measured mean biomass of each interval, in the weights' unit. Default: its two ends' mean."
    ),
    series(
        "mean_weight", "Measured mean weight over each interval, in the weights' unit. Default: its two ends' mean."
    ),
    series("mean_number", "Measured mean number of fish over each interval. Default: the mean of its two ends."),
    series("sample", "The values, such as the weights of single fish. Blank cells are skipped."),
    series("sd_weights", "Standard deviation of single fish's weights at each sampling, in the weights' unit."),
    series("fish_weighed", "Fish weighed at each sampling. If given, intervals and tests allow for small samples."),
    series("harvested", "Number of fish taken out just after each sampling. Blank means none."),
    series("stocked", "Number of fish put in just after each sampling. Blank means none."),
    series("harvest_weights", "Mean weight of the fish taken out, in the weights' unit. Default: that sampling's."),
    series("stocked_weights", "Mean weight of the fish put in, in the weights' unit. Default: that sampling's."),
    series("feed", "Feed given, as one total or as amounts to add up, in the unit of the weights."),
    series("areas", "Each pond's area, in any one unit: beside its samples, or one for each pond in order."),
    Argument(
        "species",
        "Each sample's species, if there are several. Each is worked out apart, then they are added.",
        Kind.LABELS,
        True,
    ),
    Argument("groups", "The pond or age class that each sample belongs to.", Kind.LABELS),
    Argument(
        "dates",
        "Date, or day number, of each sampling. If given, the samples are checked to be in order.",
        Kind.DATES,
        zero_omits=True,
    ),
    Argument("future_dates", "The dates, or day numbers, to forecast. None may be before the last sample.", Kind.DATES),
    word("model", 'The production function, "P1" to "P8". Default "P4".'),
    word("method", '"full" (default) is the true first-order variance; "paper" is as Alagaraja (1986) prints it.'),
    word("allocation", '"best" (default) needs the fewest fish in all; "equal" weighs as many on every date.'),
    number(
        "rho", 'The correlation in method "paper". Default 1. Type it or leave it out: a blank cell may count as 0.'
    ),
    number("precision", "Wanted half-width of the total's interval, as a share of the total: 0.05 for ±5%."),
    number("recruits", "Number of fish at the first age."),
    word("basis", '"period" (default) compares total production; "day" compares it per day, and needs dates.'),
    number("Z", "Total mortality, per year."),
    number("t_start", "Age at the start, in years."),
    number("t_end", "Age at the end, in years. Blank or 0: until all have died.", True),
    number("d", "Taylor's allometric constant, which scales K and divides b. Default 1.", True),
)
