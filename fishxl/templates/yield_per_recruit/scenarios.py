"""Today's fishery beside others with a different effort, mesh or season."""

import pandas as pd

from fishxl.formulas.statuses import WARNING
from fishxl.formulas.yield_sheets import POINTS, SHAPE
from fishxl.templates.kit import blocks, charts, looks
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import A_NAME, ANY_SIZE, CHANGE, NOT_NEGATIVE, NUMBER, PERCENT, POSITIVE, THREE, between
from fishxl.templates.kit.sheets import Book, Column, Sheet
from fishxl.templates.kit.spans import DataTable, Span, aside, call, notices, when
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings
from fishxl.templates.yield_per_recruit.today import Fishery

_GRADES = pd.DataFrame({"weight": [0, 30, 80], "price": [2, 4, 7]})
_OUTCOMES = (
    ("Yield", " (g)", "yields", ANY_SIZE, looks.TEAL),
    ("Stock biomass", " (g)", "biomass", ANY_SIZE, looks.BLUE),
    ("Spawning potential", " ratio", "spr", "0.0%", looks.GREY),
    ("Value", "", "value", ANY_SIZE, looks.ORANGE),
)


def prices_sheet(book: Book) -> DataSheet:
    columns = (
        Column("weight", "From (g)", "grade_weights", NOT_NEGATIVE),
        Column("price", "Price per kg", "grade_prices", NOT_NEGATIVE),
    )
    line = "One row for each size grade. They give the value of the catch on Scenarios. This sheet may stay empty."
    return DataSheet(book, "Prices", "Prices by size", columns, line)


def write(sheet: Sheet, entry: DataSheet, work: Workings, fishery: Fishery) -> tuple[Results, list[object]]:
    """Returns BH_SHEETS' block, and the sheet's checks."""
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    names, changes = _choices(sheet)
    sheet.header("A25", "Spawning and money", "", "")
    tm = sheet.field("A26", "Age at maturity", "age_at_maturity", 1.5, "years", NUMBER, example=True)
    sheet.field("A27", "Target for spawning potential", "spr_target", 0.4, "", looks.SHARE, PERCENT)
    sheet.field("A28", "Steepness of recruitment", "steepness", 0.7, "0.2 to 1", between(0.2001, 1), example=True)
    sheet.field("A29", "Cost of F = 1, per recruit", "cost_per_f", 0.01, "", NOT_NEGATIVE, example=True)
    table = entry.fill(work, _GRADES, 8)
    prices = blocks.columns_by_argument(work, (table, {"weight": "grade_weights", "price": "prices"}))
    stock = work.columns("The stock", len(fishery.stock)).add("M to tmax", lambda i: f"N({fishery.stock[i]})")
    given = {"F": fishery.F, "stock": stock, "changes": changes, "tm": tm, **prices}
    found = blocks.calculate(work, "BH_SHEETS", SHAPE, POINTS, fishery.ok, fishery.where, given)
    _results(sheet, found, names)

    checks = [found.check, *_targets(sheet, work, fishery, table, *prices.values())]
    checks += [*fishery.left(work, tm.name, "steepness", "cost_per_f"), _prices_left(work, fishery, table)]
    status = work.status("Status of the scenarios", fishery.cause(work), *checks)
    sheet.status("A23:H23", status, "scenario_status")
    sheet.worksheet.set_row_pixels(22, 52)
    sheet.notes(
        36,
        "Assumptions",
        "F is proportional to effort, and the length at first capture to the mesh size.",
        "A closed season cuts F by the share of the year closed. That holds if recruits arrive all year and no effort "
        "moves to the open months. To time a closure against a single cohort, use TB_FORECAST with monthly classes.",
        "Stock biomass counts every recruit, also those too small to catch.",
        "These are long-run results. A cut in effort or a larger mesh lowers the catch at first.",
    )
    return found, checks


def _choices(sheet: Sheet) -> tuple[Span, Span]:
    """The scenarios' names, and their changes."""
    sheet.header("A4", "Scenario", "Today")
    names = ["Less effort", "Larger mesh", "Closed season"]
    for row, label, name, usual, values, rule, number in (
        (5, "Effort, as a share of today's", "scenario_effort", 1, [0.75], NOT_NEGATIVE, PERCENT),
        (6, "Mesh size, as a share of today's", "scenario_mesh", 1, [None, 1.2], POSITIVE, PERCENT),
        (7, "Months closed each year", "scenario_months_closed", 0, [None, None, 2], between(0, 12), "General"),
    ):
        sheet.text(f"A{row}", label)
        sheet.constant(sheet.span(f"B{row}"), usual, "result", number)
        sheet.inputs(f"C{row}:F{row}", values, rule, number, name, label=label.split(",")[0])
    return sheet.inputs("C4:F4", names, A_NAME, "@", "scenario_names", guarded=False), sheet.span("C5:F7")


def _results(sheet: Sheet, found: Results, names: Span) -> None:
    sheet.header("A11", "Long-run result, per recruit", *[""] * 5)
    for row, label, name, number in (
        (8, "Fishing mortality, F (per year)", "F", THREE),
        (9, "Age at first capture, tc (years)", "tc", THREE),
        *((row, label + unit, name, number) for row, (label, unit, name, number, _) in enumerate(_OUTCOMES, 12)),
        (16, "Mean weight in the catch (g)", "mean_weight", ANY_SIZE),
    ):
        sheet.text(f"A{row}", label)
        found.across(sheet, sheet.span(f"B{row}:F{row}"), f"scenario_{name}", number)
    sheet.header("A18", "Change from today", *[""] * 5)
    bars = []
    for row, (label, _, name, _, colour) in enumerate(_OUTCOMES, 19):
        sheet.text(f"A{row}:B{row}", label)
        change = found.across(sheet, sheet.span(f"C{row}:F{row}"), f"change_{name}", CHANGE, "answer")
        bars.append(charts.bars(label, names, change, colour))
    charts.draw(sheet, "H4:H22", "Change from today", "", "", *bars, y_axis={"num_format": "0%"})


def _targets(sheet: Sheet, work: Workings, fishery: Fishery, table: DataTable, *prices: str) -> list[Span]:
    sheet.header("A31", "Other targets for F, at today's mesh", "", "")
    mature, maturity, checks = "COUNT(age_at_maturity)=1", ("age_at_maturity",), []
    for row, label, name, given, needs, formula, more in (
        (32, "F at the target spawning potential", "f_spr", "spr_target", mature, "BH_FSPR", maturity),
        (33, "F of most sustainable yield, FMSY", "f_msy", "steepness", mature, "BH_FMSY", maturity),
        (34, "F of most profit, FMEY", "f_mey", "cost_per_f", f"{table.rows}>0", "BH_FMEY", prices),
    ):
        ready = work.flag(f"{formula} can start", f"AND({fishery.known},{needs},COUNT({given})=1)")
        arguments = f"1000*{given}" if name == "f_mey" else given, *more, *fishery.stock
        found = work.value(formula, when(ready, call(formula, *arguments)))
        point = work.sheet.span(work.value(label, when(fishery.ok, found)), name)
        sheet.answer(f"A{row}", label, "", f'IF(ISNA({point}),"none",IFERROR({point},""))', "per year", THREE)
        cause = work.words("Its cause", when(f"ISERROR({found})", notices(fishery.where, formula, *arguments), "OK"))
        checks.append(work.words("As a warning", when(fishery.ok, aside(cause), "OK")))
    return checks


def _prices_left(work: Workings, fishery: Fishery, table: DataTable) -> Span:
    rows = (f"COUNTIFS({table['weight']},{weight},{table['price']},{price})" for weight, price in _GRADES.to_numpy())
    left = work.flag("The prices are the example's", f"IFERROR({'*'.join(rows)}>0,FALSE)")
    return work.words(
        "Beside another stock", when(f"AND({fishery.own},{left})", said("example_prices_left", WARNING), "OK")
    )
