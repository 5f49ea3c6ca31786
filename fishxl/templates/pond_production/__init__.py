"""One pond's production, its budget, its forecast, and how many fish to weigh."""

import pandas as pd

from fishxl.formulas.blocks import CHART_POINTS
from fishxl.formulas.ponds import production
from fishxl.templates import examples, pond_samples, pond_species
from fishxl.templates.kit import blocks
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.sheets import Book
from fishxl.templates.kit.source import Source
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_production import budget, forecast, inputs, intervals, planning, summary

_SPARE_SAMPLES = 40


def example() -> bytes:
    line = (
        "Example: Alagaraja (1986), Table 1, with made-up dates and area. To start, choose fishxl > Clear the example."
    )
    return build(*examples.paper_pond(), 0.1, Source(line), is_example=True)


def build(
    samples: pd.DataFrame, fish: pd.DataFrame, area: float | None, source: Source, is_example: bool = False
) -> bytes:
    book, names = Book("Pond production", is_example), samples.get("species", ())
    width, rows = pond_samples.width_for(names, 90), max(100, len(samples) + _SPARE_SAMPLES, CHART_POINTS)
    first = summary.sheet(book, source.line)
    data = inputs.sheets(book, samples, fish, width)
    ahead, between, balance = forecast.sheet(book), intervals.sheet(book, width), budget.sheet(book)
    plan, by_species, checks = planning.sheet(book, width), pond_species.sheet(book, width), Checks(book)
    source.write(book)
    work = Workings(book, 2 + len(production.SHAPE.series))

    kinds = max(12, len(set(names)))
    chosen = summary.settings(first, work, area, by_species.span("A5").part(height=kinds))
    log = inputs.read(data, work, samples, fish, chosen.units)
    settings = blocks.settings_table(work, "Settings", [*chosen.cells, planning.precision(plan)])
    given = log.columns | {"settings": settings}
    report = blocks.calculate(work, "PROD_REPORT", production.SHAPE, rows, "TRUE", log.where, given)
    outlook = forecast.write(ahead, work, log, chosen.cells, report)
    summary.write(first, report, checks.write(work, report.check, outlook))
    intervals.write(between, report, rows)
    budget.write(balance, work, report)
    planning.write(plan, report, rows)
    pond_species.write(by_species, report, kinds)
    return book.to_bytes()
