"""The parameters that the advice uses: fitted or published, with their errors."""

from collections.abc import Mapping

from fishxl.core.assessment.inputs import PARAMETERS
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit.looks import ANY_SIZE, NOT_NEGATIVE, NUMBER, POSITIVE, SMALL, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span

_ROWS = {
    "Linf": ("Asymptotic length, Linf (cm)", POSITIVE),
    "K": ("Growth coefficient, K (per year)", POSITIVE),
    "t0": ("Age at length zero, t0 (years)", NUMBER),
    "a": ("Length–weight factor, a (g, cm)", POSITIVE),
    "b": ("Length–weight exponent, b", POSITIVE),
    "M": ("Natural mortality, M (per year)", POSITIVE),
    "Z": ("Total mortality, Z (per year)", POSITIVE),
    "Lc": ("Length at first capture, Lc (cm)", POSITIVE),
    "F": ("Fishing mortality, F = Z − M (per year)", NOT_NEGATIVE),
    "Winf": ("Asymptotic weight, Winf (g)", POSITIVE),
    "tc": ("Age at first capture, tc (years)", NUMBER),
}


def parameters_sheet(book: Book) -> Sheet:
    line = "A published value replaces the fitted one. Give its standard error too, or it is taken as exact."
    return Sheet(book, "Parameters", [260, *[90] * 6, 150], "Parameters", line)


def inputs(sheet: Sheet, has_ages: bool, published: Mapping[str, float]) -> list[Span]:
    sheet.header("A4", "Parameter", "Fitted", "Its SE", "Published", "Its SE", "Used", "Its SE")
    sheet.text("H4", "From", "heading")
    cells = []
    for row, (symbol, (label, rule)) in enumerate(_ROWS.items(), 5):
        sheet.text(f"A{row}", label)
        name, told = PARAMETERS[symbol].published, f"The published {symbol}"
        cells += [
            sheet.inputs(f"D{row}", [published.get(symbol)], rule, name=name, label=told, example=True),
            sheet.inputs(f"E{row}", [], NOT_NEGATIVE, name=f"{name}_se", label=f"The SE of {symbol}"),
        ]
    sheet.header("A17", "Settings", "", "")
    cells.append(sheet.field("A18", "Age at recruitment, tr", "age_at_recruitment", 0, "years", NUMBER))
    cells.append(sheet.field("A19", "Last age (may be blank)", "last_age", None, "years", POSITIVE))
    if has_ages:
        sources = one_of("automatic", "age", "length")
        cells.append(sheet.field("A20", "Take Z from the catch at", "z_from", "automatic", "", sources))
    sheet.notes(
        22,
        "How the errors are carried",
        "The advice draws 2,000 sets of these parameters. Those of one fit keep their correlations, and a predicted M "
        "and a Z from lengths share the errors of growth. Each draw works out its own F, Winf and tc.",
    )
    return cells


def results(sheet: Sheet, advice: Named) -> None:
    for row, symbol in enumerate(_ROWS, 5):
        name, number = PARAMETERS[symbol].name, SMALL if symbol == "a" else ANY_SIZE
        sheet.formula(f"B{row}", advice.pick(f"{name}_fitted"), number)
        sheet.formula(f"C{row}", advice.pick(f"{name}_fitted", 2), number)
        sheet.formula(f"F{row}", advice.pick(name), number, "answer", name)
        sheet.formula(f"G{row}", advice.pick(name, 2), number)
        sheet.formula(f"H{row}", advice.text(f"{name}_source"), look="unit")
