"""Alagaraja's (1986) two tables in live formulas, beside the printed figures."""

from collections.abc import Callable, Sequence

import pandas as pd

from fishxl.formulas.statuses import WAITING
from fishxl.templates import examples
from fishxl.templates.kit import charts
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import BLUE, FOUR, GREY, NOT_NEGATIVE, ONE, ORANGE, POSITIVE, TEAL, THREE, WHOLE, one_of
from fishxl.templates.kit.sheets import Book, Column, Sheet
from fishxl.templates.kit.spans import DataTable, Span, call, check, plotted, shown, when
from fishxl.templates.kit.tables import DataSheet
from fishxl.templates.kit.workings import Workings

_MONTHS = "May", "June", "July", "August", "September", "October", "November"
_PERIODS = "May–June", "June–July", "July–Aug.", "Aug.–Sept.", "Sept.–Oct.", "Oct.–Nov."
_MEANS = 1.5, 2, 2.5, 3.5, 4.5, 6.5, 6.9
_VARIANCES = 0.0034, 0.0025, 0.0032, 0.0036, 0.0036, 0.0024, 0.0038

# Header, PROD_TABLE's column, divisor, decimals printed, printed figures, and the reason for each if it differs.
_Quantity = tuple[str, int, int, int, Sequence[float], str]
_RATES: Sequence[_Quantity] = (
    ("G", 1, 1, 2, (0.29, 0.22, 0.34, 0.26, 0.37, 0.06), "bbbabb"),
    ("Z", 2, 1, 2, (0.58, 0.25, 0.15, 0.18, 0.22, 0.05), "bbbbbb"),
    ("Biomass (kg)", 3, 1000, 1, (10.5, 8.8, 9.6, 10.6, 12.1, 13.0), "bbbabb"),
    ("Gain (g)", 4, 1, 1, (0.5, 0.5, 1, 1, 2, 0.4), "bbbbbb"),
    ("V(G)", 13, 1, 5, (0.00213, 0.00113, 0.0008, 0.00047, 0.00024, 0.00007), "bbbbba"),
)
_PRODUCTION: Sequence[_Quantity] = (
    ("P2 (kg)", 6, 1000, 1, (3, 1.9, 3.3, 2.8, 4.5, 0.8, 16.3), "ccccccc"),
    ("P3 (kg)", 7, 1000, 1, (3.1, 1.9, 3.2, 2.6, 4.5, 0.7, 16.0), "ccccccc"),
    ("P4 (kg)", 8, 1000, 1, (3.1, 2, 3.2, 2.8, 4.5, 0.8, 16.4), "ccccccc"),
    ("P6 (kg)", 10, 1000, 1, (3, 2, 3.3, 2.7, 4.5, 0.8, 16.3), "ccccccc"),
)
_CREDIT = "K. Alagaraja (1986), Production functions in fishery research, Proc. Symp. Coastal Aquaculture 4."


def build() -> bytes:
    book = Book("Alagaraja (1986): production and its variance")
    totals = Sheet(
        book,
        "Totals",
        [250, 100, 100, 16, 470],
        "Production and its variance, after Alagaraja (1986)",
        "The paper's example, in live formulas. Change the data on Table 1 or Months, and every figure follows.",
        f"Source: {_CREDIT}",
    )
    columns = [Column(month, month, "", POSITIVE, ONE, width=88) for month in _MONTHS]
    origin = (
        "The paper generated these weights to have Chapman's (1971) means. The sheet Months has the numbers of fish."
    )
    weighed = DataSheet(book, "Table 1", "Table 1: weights of 20 fish a month (g)", columns, origin)
    first = Sheet(book, "Months", [270, *[84] * 7], "Each month's number, mean weight and variance")
    second = Sheet(
        book,
        "Table 2",
        [100, *[92, 66, 24] * 5],
        "Table 2: growth, mortality and production",
        "Each figure is calculated from Table 1 and stands beside the printed one. A letter marks a difference.",
    )
    checks, work = Checks(book), Workings(book, 23)
    weights = pd.DataFrame(dict(zip(_MONTHS, examples.PAPER_WEIGHTS, strict=True)))
    fish = weighed.fill(work, weights, 20, others_named=("", "weights"))
    series, edited = _months(first, work, fish)
    complete = work.flag("Every month has its data", f"COUNT({','.join(map(str, series))})={3 * len(_MONTHS)}")
    table = work.block("PROD_TABLE", 8, 23, when(f"AND({work.sound},{complete})", call("PROD_TABLE", *series)))
    ready = work.flag("There is a result", f"ISNUMBER({table[7, 8]})")
    status = checks.write(work, *_checks(work, fish, series, complete))

    def total(title: str, model: str, method: str) -> Span:
        return work.block(title, 5, 2, when(ready, call("PROD_TOTAL", *series, None, f'"{model}"', f'"{method}"')))

    paper, true = total("P4, variances added", "P4", "paper"), total("P4, true variance", "P4", "full")
    ricker = total("P2, variances added", "P2", "paper")
    production = _table_2(second, table, ready, edited, (ricker, paper))
    _totals(totals, ready, table, paper, true)
    totals.status("A20:C22", status, "status")
    periods = second.span("A14:A19")
    bars = zip(_PRODUCTION, production, (BLUE, GREY, TEAL, ORANGE), strict=True)
    points = work.columns("Chart", len(_PERIODS))

    def plot(column: Span) -> Span:
        return points.add("kg", lambda i: plotted(column[i]))

    charts.draw(
        totals,
        "E4:E22",
        "Production in each month, by four estimators",
        "",
        "kg",
        *(charts.bars(quantity[0][:2], periods, plot(column), colour) for quantity, column, colour in bars),
    )
    return book.to_bytes()


def _unusable(column: str) -> str:
    return f'COUNTIF({column},">0")<COUNTA({column})'


def _checks(work: Workings, fish: DataTable, series: Sequence[Span], complete: Span) -> list[object]:
    """Each month's weights, then the months together."""
    ready = f"AND({work.sound},{complete})"
    each = [f'IF({_unusable(fish[month])},{said("paper_weight_not_a_number", month=month)},"OK")' for month in _MONTHS]
    together = work.words("The months", when(ready, check("PROD_TABLE", *series), "OK"))
    placed = f'SUBSTITUTE({together},"sample ","month ")'
    return [*each, f"IF({complete},{placed},{said('paper_incomplete', WAITING)})"]


def _months(sheet: Sheet, work: Workings, fish: DataTable) -> tuple[tuple[Span, Span, Span], Span]:
    sheet.header("A4", "", *_MONTHS)

    def row(number: int, label: str) -> str:
        sheet.text(f"A{number}", label)
        return f"B{number}:H{number}"

    def printed(number: int, values: Sequence[float], style: str) -> Span:
        span = sheet.span(row(number, "    as printed"))
        for index, value in enumerate(values):
            sheet.constant(span[index], value, "quiet", style)
        return span

    def of_month(formula: str, *more: str) -> Callable[[int], str]:
        """A month with a weight that is no number has no figure, since AVERAGE would pass it over."""

        def cell(i: int) -> str:
            column = fish[_MONTHS[i]]
            usable = f"AND({work.sound},COUNT({column})>1,NOT({_unusable(column)}))"
            return when(f"IFERROR({usable},FALSE)", call(formula, column, *more))

        return cell

    numbers = sheet.inputs(
        row(5, "Number of fish in the pond"),
        examples.PAPER_NUMBERS,
        NOT_NEGATIVE,
        WHOLE,
        "numbers",
        label="Number of fish",
    )
    means = sheet.fill(row(7, "Mean weight (g)"), of_month("AVERAGE"), THREE, "answer")
    printed_means = printed(8, _MEANS, ONE)
    by_r = sheet.fill(row(9, "Variance of the mean, dividing by r"), of_month("VAR_MEAN", '"paper"'), "0.00000")

    def half_to_even(i: int) -> str:
        units = f"ROUND({by_r[i]}*10000,6)"
        return when(f"LEN({by_r[i]})>0", f"IF(MOD({units},1)=0.5,2*ROUND({units}/2,0),ROUND({units},0))/10000")

    rounded = sheet.fill(row(10, "    rounded, with halves to even"), half_to_even, FOUR, "answer")
    printed_variances = printed(11, _VARIANCES, FOUR)
    unbiased = sheet.fill(row(12, "Variance by eq. 21, dividing by r − 1"), of_month("VAR_MEAN"), "0.00000")
    sheet.text("A13", "Variance to use")
    choice = sheet.inputs("B13", ["rounded"], one_of("rounded", "eq. 21"), name="variance_used")
    sheet.text("C13:H13", "The paper uses its rounded figures. For your own data choose eq. 21.", "unit")
    used = sheet.fill(
        row(14, "Variance used in Table 2"), lambda i: f'IF({choice}="rounded",{rounded[i]},{unbiased[i]})', "0.00000"
    )

    def change(i: int) -> str:
        pairs = (means[i], printed_means[i]), (used[i], printed_variances[i]), (numbers[i], examples.PAPER_NUMBERS[i])
        return "+".join(f"ABS(N({now})-{then})" for now, then in pairs)

    differs = f"IFERROR(MAX({work.columns('Each month', 7).add('Change', change)})>1E-9,TRUE)"
    return (numbers, means, used), work.flag("The data are no longer the paper's", differs)


def _table_2(sheet: Sheet, table: Span, ready: Span, edited: Span, added: tuple[Span, Span]) -> list[Span]:
    def beside(cell: Span, live: str, value: float, decimals: int, reason: str) -> None:
        sheet.formula(cell, when(ready, live), "0." + "0" * max(3, min(decimals + 1, 6) + (decimals == 2)))
        figure = sheet.constant(cell.part(0, 1), value, "quiet", "0." + "0" * decimals)
        differs = f"ABS({cell}-{figure})>{0.5000001 * 10**-decimals:.9E}"
        sheet.formula(
            cell.part(0, 2), when(f"ISNUMBER({cell})", when(differs, f'IF({edited},"e","{reason}")')), look="words"
        )
        sheet.highlight(
            cell.part(0, 1, 1, 2), f"LEN({cell.part(0, 2)})>0", {"bg_color": "#FFEBC7", "font_color": "#7A4A00"}
        )

    def section(top: int, quantities: Sequence[_Quantity], labels: Sequence[str]) -> list[Span]:
        sheet.header(f"A{top}", "Period", *(text for q in quantities for text in (q[0], "printed", "")))
        corner = sheet.span(f"A{top + 1}")
        for row, label in enumerate(labels):
            sheet.text(corner.part(row), label)
            for place, (_, column, divisor, decimals, printed, reasons) in enumerate(quantities):
                live = f"{table[row + 1, column]}" + (f"/{divisor}" if divisor > 1 else "")
                beside(corner.part(row, 1 + 3 * place), live, printed[row], decimals, reasons[row])
        return [corner.part(0, 1 + 3 * place, len(labels)) for place in range(len(quantities))]

    section(5, _RATES, _PERIODS)
    production = section(13, _PRODUCTION, (*_PERIODS, "Total"))
    sheet.text("A21", "V(total), kg²")
    beside(sheet.span("B21"), f"{added[0][1, 1]}/1000000", 0.4573, 4, "d")
    beside(sheet.span("H21"), f"{added[1][1, 1]}/1000000", 0.5019, 4, "d")
    sheet.notes(
        23,
        "Why a printed figure differs",
        "a   A mistake in the paper.",
        "b   Its last digit was cut off, or it was worked from rounded terms.",
        "c   It was worked from the rounded G, Z and biomass, with their mistakes.",
        "d   It cannot be reproduced exactly. Eq. 35 gives the figure here, and 0.4535 from the printed intermediates.",
        "e   The data have been edited, or the variances are those of eq. 21.",
    )
    return production


def _totals(sheet: Sheet, ready: Span, table: Span, paper: Span, true: Span) -> None:
    sheet.header("A4", "Total production, May to November", "kg", "")
    for row, (model, column, note) in enumerate(
        (("P4", 8, "recommended"), ("P2", 6, "Ricker, Allen"), ("P3", 7, ""), ("P6", 10, "Gulin, Rudenko")), 5
    ):
        formula = when(ready, f"{table[7, column]}/1000")
        sheet.answer(
            f"A{row}", f"Σ{model}", f"total_{model.lower()}", formula, note, THREE, "answer" if row == 5 else "result"
        )
    sheet.header("A10", "How well ΣP4 is known", "The paper", "True")
    sheet.text("A11", "Variance (kg²)")
    for cell, block, name in ("B", paper, "var_total_p4_paper"), ("C", true, "var_total_p4"):
        sheet.formula(f"{cell}11", when(ready, f"{block[1, 1]}/1000000"), FOUR, "answer", name)
        for row in range(2, 5):
            sheet.formula(f"{cell}{10 + row}", shown(block[row, 1], "/1000"), THREE)
    for row, label in enumerate(("Standard error (kg)", "Lower 95% limit (kg)", "Upper 95% limit (kg)"), 12):
        sheet.text(f"A{row}", label)
    sheet.text(
        "A16:C19",
        "The paper adds the monthly variances. But two neighbouring months share a sample, and an error in it "
        "raises one month's production and lowers the next. The true variance allows for that.",
        "reading",
    )
    sheet.notes(
        24,
        "Assumptions",
        "The fish were counted, and each month's 20 are a random and independent sample.",
        "Between samples, P4 takes numbers and weight as linear. P2 takes weight as exponential, P3 numbers as "
        "exponential, and P6 numbers as exponential with weight linear.",
    )
