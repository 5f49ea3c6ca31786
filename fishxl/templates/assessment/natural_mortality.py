"""The life history that predicts M, and each method's prediction."""

from fishxl.core.assessment.natural import METHODS
from fishxl.core.fits.natural_mortality import RULES
from fishxl.templates.assessment.tables import Named
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import NOT_NEGATIVE, PALE, POSITIVE, THREE, TWO, one_of
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span

_NEEDS = {"Linf": "Linf", "K": "K", "Winf": "Winf", "temperature": "temperature", "tmax": "longevity", "tm": "maturity"}


def natural_sheet(book: Book) -> Sheet:
    line = "M is predicted from life history, and is the least certain step. A longevity gives the best prediction."
    return Sheet(book, "Natural mortality", [220, 150, 250, 16, 340], "Natural mortality", line)


def inputs(sheet: Sheet, longevity: float | None) -> list[Span]:
    sheet.header("A4", "Life history: give what you know", "", "")
    oldest = "years: the oldest known if lightly fished"
    return [
        sheet.field("A5", "Longevity", "longevity", longevity, oldest, POSITIVE, "0.0#", example=True),
        sheet.field("A6", "Mean water temperature", "water_temperature", None, "°C", POSITIVE),
        sheet.field("A7", "Age at maturity", "age_at_maturity", None, "years", POSITIVE),
        sheet.field("A8", "Method", "m_method", METHODS[0], "Hamel-Cope age, or else Then growth", one_of(*METHODS)),
        sheet.field("A9", "Standard deviation of ln M", "m_log_sd", None, "blank: the method's own", NOT_NEGATIVE),
    ]


def results(sheet: Sheet, advice: Named) -> None:
    method = sheet.answer("A11", "Method used", "", advice.text("m_method"), "", "General")
    sheet.answer("A12", "M predicted", "", advice.pick("natural_mortality_fitted"), "per year", THREE, "answer")
    sheet.answer("A13", "Standard deviation of ln M used", "", advice.pick("m_log_sd"), "", TWO)
    sheet.status("A14:C16", advice.text("m_status"))
    sheet.header("A18", "Method", "M (per year)")
    sheet.text("C18", "It needs", "heading")
    names = sheet.span("A19").part(height=len(RULES))
    for row, rule in enumerate(RULES):
        sheet.text(names[row], rule.method)
        sheet.text(names[row, 2], ", ".join(_NEEDS[name] for name in rule.powers), "unit")
    values = sheet.fill(names.column(1), lambda i: advice.pick(RULES[i].method), THREE)
    sheet.highlight(names.part(height=len(RULES), width=3), f"$A19={method}", {"bg_color": PALE, "bold": True})
    upright: dict[str, object] = {"num_font": {**charts.SMALL_TEXT, "rotation": -90}}
    charts.draw(sheet, "E4:E28", "M by each method", "", "per year", charts.bars("M", names, values), x_axis=upright)
