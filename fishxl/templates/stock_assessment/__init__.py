"""From ages, lengths, weights and catches to advice, with the fits' errors carried through."""

from fishxl.templates import examples, rules
from fishxl.templates.assessment import chain, fits, natural_mortality, parameters, report, summary, years
from fishxl.templates.examples import FieldData
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.source import Source
from fishxl.templates.kit.workings import Workings
from fishxl.templates.stock_assessment import catches, data, growth, selection

_LONGEVITY = 15


def example() -> bytes:
    true = examples.TrueStock()
    line = f"The example is a simulated stock with Linf {true.Linf} cm, K {true.K}, M {true.M} and F {true.F}."
    return build(examples.simulated_stock(true, 4), _LONGEVITY, Source(line), is_example=True)


def build(given: FieldData, longevity: float | None, source: Source, *, is_example: bool = False) -> bytes:
    book = Book("Stock assessment", is_example)
    how = "Enter your data on the next four sheets, or published values on Parameters. The advice follows."
    first = Sheet(book, "Summary", summary.WIDTHS, "Stock assessment", how, source.line)
    entry = data.sheets(book)
    natural, chosen = natural_mortality.natural_sheet(book), parameters.parameters_sheet(book)
    growth_sheet, curves, ogives = growth.new_sheet(book), catches.new_sheet(book), selection.new_sheet(book)
    yearly = years.new_sheet(
        book, len(catches.YEAR_COLUMNS), "It needs a year for each fish, or for each row of a catch."
    )
    rules_sheet, page, checks = rules.new_sheet(book), report.new_sheet(book), Checks(book)
    source.write(book)
    work = Workings(book)

    units = summary.settings(first, work, "length", "weight", "age")
    tables = data.fill(entry, work, given, units)
    curve, weight, by_group = growth.write(growth_sheet, work, tables.fish)
    by_age, by_length = catches.fit(
        work, tables, curve, max(x.iloc[:, :1].drop_duplicates().shape[0] for x in given[1:3])
    )
    gear = selection.gear(ogives, work, tables.trial, len(given.selection))
    steps = chain.Fits(curve, weight, by_age, by_length, gear, by_group, selection.maturity(ogives, work, tables.fish))
    settings = growth.UNITS | fits.named(*selection.PUBLISHED_MATURITY, *fits.YEARS)
    advice = chain.write(chosen, natural, work, steps, settings, longevity)

    sample = catches.show(curves, work, by_age, by_length, advice.table)
    selection.in_use(ogives, advice.table)
    catches.by_year(yearly, work, tables, curve)
    compared = rules.write(rules_sheet, work, advice.basis, "verdict")
    report.write(page, work, advice, compared, sample)
    status = checks.write(work, *(unit.check for unit in units.values()), advice.check, compared.check)
    summary.write(first, work, advice, status, (advice.table, "spr"))
    return book.to_bytes()
