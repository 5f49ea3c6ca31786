"""Yield per recruit from known parameters: the curve, the isopleths, scenarios and uncertainty."""

from fishxl.formulas.yield_sheets import COLUMNS
from fishxl.templates import rules
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.sheets import NOT_CALCULATING, Book, Sheet
from fishxl.templates.kit.workings import Workings
from fishxl.templates.yield_per_recruit import curves, scenarios, today, uncertainty


def build() -> bytes:
    book = Book("Yield per recruit", example=True)
    first = Sheet(
        book,
        "Yield",
        [215, 80, 135, 16, 215, 85, 90, 190],
        "Yield per recruit",
        "Enter growth, mortality and selection in the yellow cells. The other sheets follow from them.",
        "Example: threadfin bream, Nemipterus marginatus, after Sparre and Venema (1998), with F set to 0.5.",
    )
    curve = Sheet(book, "Curve", [80, 100, 100, 100, 16, 460], "Yield and biomass against F")
    isopleths = Sheet(
        book,
        "Isopleths",
        [120, *[58] * COLUMNS],
        "Yield per recruit (g), by F and age at first capture",
        "Darker is more. The cell nearest to today's fishery is boxed. Right is more effort, and down a larger mesh.",
    )
    choices = Sheet(
        book,
        "Scenarios",
        [270, *[105] * 5, 16, 360],
        "What if?",
        "Change effort, mesh or season in the yellow cells, and compare the long-run result with today's.",
        "The example's prices, cost and steepness are made up.",
    )
    prices = scenarios.prices_sheet(book)
    errors = Sheet(
        book,
        "Uncertainty",
        [190, *[84] * 7, 16, 330],
        "How sure is the advice?",
        "Enter each parameter's standard error, and any correlations. 2,000 possible stocks are drawn from them.",
        "The example's errors are made up.",
    )
    rules_sheet, checks = rules.new_sheet(book), Checks(book)
    work = Workings(book, 7)

    fishery = today.write(first, work)
    found, of_scenarios = scenarios.write(choices, prices, work, fishery)
    curves.write(first, curve, found)
    curves.isopleths(isopleths, fishery, found)
    basis, of_errors = uncertainty.write(errors, work, fishery)
    target = next(each.cell for each in book.inputs if each.cell.name == "spr_target")
    left = *fishery.left(work, "asymptotic_length", "age_at_maturity"), of_errors[1]
    compared = rules.write(rules_sheet, work, basis, None, target, left)

    # The first sheet's results rest on its own inputs alone, so only their findings make its status.
    own = today.checks(work, fishery)
    listed = checks.write(work, *own, *of_scenarios, *of_errors, left[0], compared.check, leftovers=False)
    mine = work.status("Status of the first sheet", work.fault, *own, compared.check)
    first.status("A20:C23", f'IF({listed}="OK","OK",IF({listed}={NOT_CALCULATING},{listed},{mine}))', "status")
    return book.to_bytes()
