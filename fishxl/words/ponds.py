"""What the pond templates' results mean."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from fishxl.core.ponds.reports.one_pond import PondReport
from fishxl.core.ponds.reports.outlook import Outlook
from fishxl.core.ponds.reports.ranking import Ranking
from fishxl.core.units import DAY_ZERO
from fishxl.words.phrases import chance, figure, joined, name

_LONGEST_LIST, _LONGEST_SHARES, _MOST_NAMED = 36, 90, 6
_DATES = 10_000, 2_900_000  # smaller numbers count days, and larger ones are past the calendar's end


def label(given: object) -> str:
    return f"{given:.15g}" if isinstance(given, float) else str(given)


def _amount(value: float) -> str:
    return figure(value, 3 if abs(value) < 10 else 1)


def day_in_words(day: float) -> str:
    return f"{DAY_ZERO + dt.timedelta(day):%Y-%m-%d}" if _DATES[0] <= day < _DATES[1] else f"day {day:.6g}"


def production_reading(report: PondReport) -> str:
    total = report.total
    text = f"The fish grew by {_amount(total.production)} kg in all"
    if not np.isnan(total.se):
        text += f", and very likely between {_amount(total.lower)} and {_amount(total.upper)} kg"
    shares = "; ".join(f"{label(species)} {_amount(part.production)} kg" for species, part in report.species)
    if len(shares) > _LONGEST_SHARES:
        shares = "The sheet Species has each share"
    return f"{text}. {shares}." if len(report.species) > 1 else f"{text}."


def species_note(report: PondReport) -> str:
    several = len(report.species) > 1
    return f"Growth, survival and Allen's curve are those of {name(report.course.species)}." if several else ""


def rate_unit(ranking: Ranking) -> str:
    return "kg" + "/ha" * ranking.per_hectare + "/day" * ranking.per_day


def briefly(ponds: Sequence[object]) -> str:
    """A list that fits beside a pond in the ranking."""
    text = ", ".join(map(label, ponds))
    return f"{len(ponds)} others (see Pairs)" if len(text) > _LONGEST_LIST and len(ponds) > 1 else text[:255]


def ranking_reading(ranking: Ranking) -> str:
    if np.isnan(ranking.p):
        unit = rate_unit(ranking)
        each = [
            f"{label(pond)}: {_amount(rate)} {unit}" + f" ({_amount(kg)} kg)" * (unit != "kg")
            for pond, rate, kg in zip(ranking.names, ranking.rates, ranking.totals, strict=True)
        ]
        rest = ", and the rest below" * (len(each) > _MOST_NAMED)
        return f"Production, highest first. {'; '.join(each[:_MOST_NAMED])}{rest}."
    if ranking.p >= ranking.level:
        return f"The ponds do not clearly differ ({chance(ranking.p)}). The ranking could be sampling error."
    text = f"These ponds differ by more than sampling error ({chance(ranking.p)}). {label(ranking.names[0])} is highest"
    if lower := ranking.below(0, clearly=True):
        text += f", clearly above {briefly(lower)}"
    if alike := ranking.below(0, clearly=False):
        text += f", but not significantly different from {briefly(alike)}"
    return f"{text}."


def harvest_reading(outlook: Outlook) -> str:
    days, harvest = outlook.days, outlook.harvest
    fish = "The fish" if outlook.species == "" else f"The fish of the species {name(outlook.species)}"
    target = f"{outlook.target:,.6g} g"
    if harvest is None:
        weight = figure(days.weight[outlook.end])
        return f"{fish} are far from {target}. They should weigh about {weight} g on {_end(outlook)}."
    if harvest == 0:
        return f"{fish} have already reached {target}. The pond holds {figure(days.biomass[0])} kg."
    earliest = day_in_words(days.dates[outlook.earliest or 0])
    latest = "much later" if outlook.latest is None else f"as late as {day_in_words(days.dates[outlook.latest])}"
    text = (
        f"{fish} should reach {target} on {day_in_words(days.dates[harvest])}, {harvest} day{'s' * (harvest > 1)} "
        f"after the last sample. It could be as early as {earliest}, or {latest}. "
        f"The pond will then hold about {figure(days.biomass[harvest])} kg."
    )
    if not np.isnan(days.feed[harvest]):
        text += f" Until then it needs about {figure(days.feed[harvest])} kg of feed."
    return text


def capacity_reading(outlook: Outlook) -> str:
    days, crowding, parts = outlook.days, outlook.crowding, []
    if crowding and crowding.day is None:
        parts = [f"The pond stays below its carrying capacity to the end of the forecast, {_end(outlook)}."]
    elif crowding and crowding.day is not None:
        day, share = crowding.day, crowding.share
        when = (
            f"reaches its carrying capacity on {day_in_words(days.dates[day])}"
            if day
            else "is already at its carrying capacity"
        )
        parts = [f"The pond {when}." if share else f"The pond {when}, which is after the harvest."]
        if share:
            parts.append(
                f"To stay below it, harvest {figure(share * days.biomass[day])} kg {'by then' if day else 'now'} "
                f"({np.ceil(share * days.number[day]):,.0f} fish). The figures on this sheet leave that harvest out."
            )
    if outlook.history.is_slowing():
        parts.append("Growth has slowed while the stock grew heavier, so the pond may be near its carrying capacity.")
    return " ".join(parts)


def _end(outlook: Outlook) -> str:
    return day_in_words(outlook.days.dates[outlook.end])


def profit_reading(outlook: Outlook) -> str:
    if outlook.profit is None:
        return ""
    day, gain = outlook.profit.day, figure(outlook.profit.gain)
    if day is None:
        return f"Profit is still rising at the end of the forecast, {_end(outlook)}, so there is no best date yet."
    text = "Profit is highest if you harvest now: more growth costs more than it earns."
    if day:
        date = day_in_words(outlook.days.dates[day])
        text = f"Profit is highest on {date}. It is then {gain} more than if you harvest now."
    cautions = ["below the target weight"] * (outlook.harvest is None or day < outlook.harvest)
    full = outlook.crowding and outlook.crowding.day
    cautions += ["above the carrying capacity"] * (full is not None and day > full)
    return text + f" But the fish are then {joined(cautions or [''])}." * bool(cautions)


def trial_reading(outlook: Outlook) -> str:
    if outlook.trial is None:
        return "This test needs four samples or more, with growth before the last one."
    trial = outlook.trial
    worst = np.max(abs(trial.forecast / trial.weighed - 1))
    error = f"up to {worst:.0%}" if worst >= 0.01 else "less than 1%"
    return f"A forecast from the samples up to {day_in_words(trial.origin)} would have been wrong by {error}."
