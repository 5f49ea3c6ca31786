"""The spawning potential ratio and the length indicators, which both set the catch against maturity."""

from typing import NamedTuple

from fishxl.core.lengths.indicators import REFERENCES
from fishxl.core.lengths.samples import MOST_POOLED
from fishxl.core.lengths.stock_state import USUAL_M_K, USUAL_MATURITY, USUAL_SPREAD
from fishxl.templates.assessment import fits
from fishxl.templates.assessment.fits import YEARS, named
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import BLUE, MOODS, ORANGE, PERCENT, POSITIVE, TEAL, TWO, between
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span, plotted, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.length_assessment.steps import LENGTH, LIFE, Steps, results

_OGIVE_POINTS = 40
_SIGNS = {
    "Lc_Lmat": ("Lc / Lmat", "Fish can spawn before the gear takes them"),
    "L25_Lmat": ("L25 / Lmat", "Three quarters of the catch is mature"),
    "Lmax5_Linf": ("Largest 5% / Linf", "Very large fish are still there"),
    "Pmega": ("Share of mega-spawners", "Many fish are over 1.1 Lopt"),
    "Lmean_Lopt": ("Lmean / Lopt", "Fish are caught near the size of the best yield"),
    "Lmean_LFeM": ("Lmean / length at F = M", "F is no higher than M"),
}
_LENGTHS = {"Lc": "Lc, first capture (cm)", "Lmean": "Lmean, from Lc up (cm)", "Lopt": "Lopt, best yield (cm)"}


class Signs(NamedTuple):
    """LB-SPR, the indicators, and the settings with which each year's LB-SPR is fitted."""

    spr: fits.Step
    indicators: fits.Step
    life: dict[str, object]


def new_sheet(book: Book) -> Sheet:
    return Sheet(
        book,
        "Spawning",
        [200, 84, 84, 84, 84, 16, 400],
        "Spawning potential and length indicators",
        "SPR is the eggs that a recruit lays, as a share of what it would lay unfished. 40% is a usual target and 20% "
        "a limit.",
        "It depends on Linf and M/K. A gear that misses large fish, or a strong year class, looks like overfishing.",
    )


def maturity(sheet: Sheet, steps: Steps, typed: tuple[float, float] | None) -> fits.Step:
    """``steps`` has the fish whose maturity was checked."""
    sheet.header("A4", "Life history", "Yours", "", "In use", "")
    rows = ("Half are mature at, Lmat", "length_at_maturity"), ("95% are mature at", "length_at_95_maturity")
    for row, (label, name), value in zip((5, 6), rows, typed or (None, None), strict=True):
        sheet.field(f"A{row}", label, name, value, "cm", POSITIVE, example=True)
    sheet.field("A7", "M/K", "m_over_k", None, "", POSITIVE)
    sheet.field("A8", "Lag (1 as in R's LBSPR)", "spr_lag", None, "classes", between(0, 1))
    sheet.text(
        "A9:E11",
        f"Left blank, maturity is fitted to the sheet Weights and maturity, or else taken as {USUAL_MATURITY} Linf and "
        f"{USUAL_SPREAD} times that. M/K comes from Parameters, or else is taken as {USUAL_M_K}.",
        "note",
    )
    return steps.fit("maturity", named(*(name for _, name in rows)), 3)


def write(sheet: Sheet, steps: Steps, mature: fits.Step) -> Signs:
    life = results(*LIFE) | named("m_over_k", "spr_lag")
    life |= {"length_at_maturity": mature.table.pick("L50"), "length_at_95_maturity": mature.table.pick("L95")}
    fit = steps.fit("spawning", life | named(*YEARS), 14, MOST_POOLED)
    for row, name in enumerate(("L50", "L95", "M_K"), 5):
        sheet.formula(f"D{row}", fit.table.pick(name), TWO if name == "M_K" else LENGTH, "answer")
    rows = {"SPR": "SPR", "F/M": "F_M", "Gear keeps half at (cm)": "SL50", "Gear keeps 95% at (cm)": "SL95"}
    more = (
        ("SPR if Linf is 10% lower", "SPR_Linf_low", TWO),
        ("or 10% higher", "SPR_Linf_high", TWO),
        ("SPR if M/K is 10% lower", "SPR_M_K_low", TWO),
        ("or 10% higher", "SPR_M_K_high", TWO),
    )
    fits.show(sheet, steps.work, "A12", "LB-SPR", fit, rows, *more)
    _chart(sheet, steps.work, fit)
    return Signs(fit, _indicators(sheet, steps, life), life)


def _indicators(sheet: Sheet, steps: Steps, life: dict[str, object]) -> fits.Step:
    own = sheet.field("A32", "Your own Lc", "indicator_length_at_capture", None, "cm", POSITIVE)
    fit = steps.fit("indicators", life | named(*YEARS, own.name), len(_SIGNS) + len(_LENGTHS))
    sheet.header("A24", "Indicator", "Value", "Good from", "Reading")
    sheet.text("E24:G24", "A good one means", "heading")
    for row, (name, (label, meaning)) in enumerate(_SIGNS.items(), 25):
        number = PERCENT if name == "Pmega" else TWO
        sheet.text(f"A{row}", label)
        value = sheet.formula(f"B{row}", fit.table.pick(name), number, "answer")
        good = sheet.constant(sheet.span(f"C{row}"), REFERENCES[name], "result", number)
        sheet.formula(f"D{row}", when(f"ISNUMBER({value})", f'IF({value}>={good},"good","poor")'))
        sheet.text(f"E{row}:G{row}", meaning, "unit")
    for word, mood in ("good", "OK"), ("poor", "Warning:"):
        sheet.highlight("D25:D30", f'D25="{word}"', MOODS[mood])
    for row, (name, label) in enumerate(_LENGTHS.items(), 33):
        sheet.text(f"A{row}", label)
        sheet.formula(f"B{row}", fit.table.pick(name), LENGTH)
    sheet.status("D32:G35", fits.brief(steps.work, fit.status))
    return fit


def _chart(sheet: Sheet, work: Workings, fit: fits.Step) -> None:
    x, share = fit.points(work, MOST_POOLED, "x", "observed")
    mature = [work.value(name, fit.table.pick(name)) for name in ("L50", "L95")]
    gear = [work.value(name, fit.table.pick(name)) for name in ("SL50", "SL95")]
    ogives = work.columns("Ogives", _OGIVE_POINTS + 1)
    at = ogives.add("length", lambda i: plotted(gear[0], f"asymptotic_length*{i / _OGIVE_POINTS}"))

    def ogive(title: str, half: Span, most: Span) -> Span:
        return ogives.add(title, lambda i: plotted(at[i], f"(1+TANH(LN(19)*({at[i]}-{half})/({most}-{half})/2))/2"))

    series = (
        charts.points("Catch, to its peak", x, share, BLUE, 5),
        charts.line("Kept by the gear", at, ogive("kept", *gear), TEAL),
        charts.line("Mature", at, ogive("mature", *mature), ORANGE),
    )
    shares: dict[str, object] = {"min": 0, "max": 1, "num_format": PERCENT}
    charts.draw(sheet, "G4:G22", "Selection and maturity", "Length (cm)", "", *series, y_axis=shares)
