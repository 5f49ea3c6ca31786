"""From length frequencies to advice, for fish that are not aged. The chain is that of ``stock_assessment``."""

import pandas as pd

from fishxl.core.lengths.samples import KINDS_OF_SAMPLE
from fishxl.core.lengths.steps import SOURCES
from fishxl.core.notices import Notice
from fishxl.formulas.length_steps import MOST_YEARS
from fishxl.formulas.statuses import WARNING
from fishxl.templates import rules
from fishxl.templates.assessment import catch_curve, chain, fits, natural_mortality, parameters, report, summary, years
from fishxl.templates.kit import blocks
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import ONE, PERCENT, TWO, WHOLE, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.source import Source
from fishxl.templates.kit.spans import aside, is_fine, is_waiting, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.length_assessment import cohorts, cross_checks, data, growth, samples, simulated, spawning
from fishxl.templates.length_assessment.steps import Steps
from fishxl.words import render

_ASSUMPTIONS = (
    "The samples, added together, stand for a year's catch.",
    "Yield per recruit, SPR and the mean length share Linf and M, so an error in those misleads all three alike.",
)
_LIMITS = "Lower\n95%", "Upper\n95%"
_YEAR_COLUMNS = (
    ("Year", "0"),
    ("Fish", WHOLE),
    ("Mean\nlength (cm)", ONE),
    *((heading, TWO) for heading in ("F/M", *_LIMITS)),
    *((heading, PERCENT) for heading in ("SPR", *_LIMITS)),
)


def example() -> bytes:
    stock = simulated.Stock()
    line = f"The example is a simulated stock with Linf {stock.Linf} cm, K {stock.K}, M {stock.M} and F {stock.F}."
    return build(simulated.counts(stock, simulated.EXAMPLE_SEED), Source(line), stock)


def build(
    counts: pd.DataFrame, source: Source, known: simulated.Stock | None = None, weighed: pd.DataFrame | None = None
) -> bytes:
    """``counts`` has the columns length, which is a class's midpoint in cm, catch and, for several samples, date.

    ``weighed`` has single fish with a weight or a maturity. A ``known`` stock is the example.
    """
    table, period = data.by_class_and_date(counts)
    if period != "day":
        source = source._replace(notes=(render(Notice("lf_dates_pooled", facts={"period": period})),))
    given = data.Given(table, pd.DataFrame(), pd.DataFrame() if weighed is None else weighed)
    return build_from(given, source, known, period == "year")


def build_from(
    given: data.Given, source: Source, known: simulated.Stock | None = None, whole_years: bool = False
) -> bytes:
    table = given.counts
    book = Book("Length assessment", known is not None)
    how = "Enter lengths on Counts or on Single fish, a longevity on Natural mortality, and maturity on Spawning."
    first = Sheet(book, "Summary", summary.WIDTHS, "Assessment from lengths", how, source.line)
    entry = data.DataSheets(book, table.shape[1])
    natural, chosen = natural_mortality.natural_sheet(book), parameters.parameters_sheet(book)
    catch_sheet, growth_sheet, crossed = samples.new_sheet(book), growth.new_sheet(book), cross_checks.new_sheet(book)
    curve_sheet, spawning_sheet, cohort_sheet = _curve_sheet(book), spawning.new_sheet(book), cohorts.new_sheet(book)
    yearly = years.new_sheet(book, len(_YEAR_COLUMNS), "It needs samples with dates in more than one year.")
    rules_sheet, page, checks = rules.new_sheet(book), report.new_sheet(book), Checks(book)
    source.write(book)
    work = Workings(book)

    units = summary.settings(first, work, "length", "weight")
    _settings(first, "whole years" if whole_years else None)
    tables = entry.fill(work, given)
    short = blocks.columns_by_argument(
        work,
        (tables.fish, {"date": "dates", "length": "lengths"}),
        (tables.weighed, {"length": "weighed", "weight": "weights", "maturity": "mature"}),
    )
    words = {kind: unit.word for kind, unit in units.items()}
    where = work.where(tables.fish, {"length": words["length"]}, counts=tables.counts, midlengths=tables.counts)
    steps = Steps(work, (tables.counts.whole, short["dates"], short["lengths"]), where)
    extra = fits.Data({"lengths": short["weighed"], "weights": short["weights"]}, work.where(tables.weighed, words))

    catch, curve = samples.write(catch_sheet, steps, units["length"], len(table)), growth.write(growth_sheet, steps)
    cross_checks.write(crossed, steps, curve)
    by_length = catch_curve.by_length(work, catch.data.only(*catch.data.columns, growth=curve.table.cells), {})
    weight = fits.fitted(work, "weight", fits.named("length_unit", "weight_unit"), extra, 0)
    staged = Steps(work, (None, None, short["weighed"], short["mature"]), extra.where)
    mature = spawning.maturity(spawning_sheet, staged, known.maturity if known else None)
    advice = chain.write(
        chosen,
        natural,
        work,
        chain.Fits(curve, weight, None, by_length, None, None, mature),
        fits.named("length_unit") | {end: catch.step.table.pick(end) for end in fits.YEARS},
        known.longevity if known else None,
        {"a": known.a, "b": known.b} if known else None,
    )

    catch_curve.show_by_length(curve_sheet, work, curve_sheet.span("A4"), "G4:G22", by_length, advice.table)
    signs = spawning.write(spawning_sheet, steps, mature)
    cohorts.write(cohort_sheet, steps, len(table))
    ends = "<>".join(map(catch.step.table.pick, fits.YEARS))
    several = work.flag("There may be several years", f"OR(COUNT(first_year,last_year)>0,{ends})")
    years.write(yearly, work, when(several, steps.call("years", signs.life).formula), MOST_YEARS, _YEAR_COLUMNS, "SPR")
    compared = rules.write(rules_sheet, work, advice.basis, "verdict")
    report.write(page, work, advice, compared, catch.sample, signs.spr)

    # Published values alone can give advice. Otherwise what the lengths lack is the one cause.
    lengths, advised = catch.step.status, work.flag("There are reference points", f"ISNUMBER({advice.pick('f_01')})")
    status = checks.write(
        work,
        *(unit.check for unit in units.values()),
        tables.overflow,
        f'IF(AND({advised},{is_waiting(lengths)}),"OK",{lengths})',
        when(f"OR({advised},{is_fine(lengths)})", advice.check, "OK"),
        *(aside(step.status) for step in (signs.spr, signs.indicators)),
        when(
            f'AND(gear_misses_large_fish="yes",ISNUMBER({signs.spr.table.pick("SPR")}))',
            said("lf_spr_under_dome", WARNING),
            "OK",
        ),
        compared.check,
    )
    summary.write(first, work, advice, status, (signs.spr.table, "SPR"), _ASSUMPTIONS)
    return book.to_bytes()


def _settings(sheet: Sheet, samples_are: str | None) -> None:
    row = summary.FREE_SETTING
    for label, name, value, choices, hint in (
        ("The samples are", "samples_are", samples_are, KINDS_OF_SAMPLE, "blank: as the dates suggest"),
        ("Take growth from", "growth_from", SOURCES[0], SOURCES, "unless it is published"),
    ):
        sheet.text(f"A{row}", label)
        sheet.inputs(f"B{row}", [value], one_of(*choices), name=name, label=label)
        sheet.text(f"C{row}:D{row}", hint, "unit")
        row += 1


def _curve_sheet(book: Book) -> Sheet:
    line = (
        "The samples are added, and growth turns their lengths into ages. The falling line gives Z, and the shortfall "
        "of small fish gives the length at first capture."
    )
    sheet = Sheet(book, "Catch curve", [*fits.WIDTHS, 16, 480], "Total mortality and selection", line)
    sheet.worksheet.set_landscape()
    return sheet
