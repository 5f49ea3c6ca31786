"""The first sheet: the inputs, and today's fishery."""

from typing import NamedTuple

from fishxl.formulas.statuses import WAITING, WARNING
from fishxl.templates.advice import ASSUMPTIONS
from fishxl.templates.kit import example
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import ANY_SIZE, NOT_NEGATIVE, NUMBER, POSITIVE, THREE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call, notices, when
from fishxl.templates.kit.workings import Workings


class Stock(NamedTuple):
    """The cells that the BH_ formulas take, in their order."""

    M: Span
    K: Span
    Winf: Span
    tc: Span
    tr: Span
    t0: Span
    b: Span
    tmax: Span


class Fishery(NamedTuple):
    """Today's fishery. ``ok`` is true once it calculates, and ``check`` says why if it does not.

    ``known`` is true once the stock is given, and ``own`` once it is no longer the example's.
    """

    F: Span
    stock: Stock
    Linf: Span
    known: Span
    ok: Span
    check: Span
    own: Span
    where: Span

    def cause(self, work: Workings) -> str:
        """A check for the other sheets, of why they have no results."""
        return f'IF({self.ok},"OK",IF({work.sound},{self.check},{work.fault}))'

    def left(self, work: Workings, *names: str) -> list[Span]:
        """For each input, a check that it is not the example's value beside a user's own stock."""
        book = work.sheet.book
        inputs = {each.cell.name: each for each in book.inputs}
        return [
            work.words(
                f"{name} is not the example's",
                when(
                    f"AND({self.own},{example.unchanged(book, name)})",
                    said("example_value_left", WARNING, label=inputs[name].label, sheet=inputs[name].cell.sheet),
                    "OK",
                ),
            )
            for name in names
        ]


def read(work: Workings, ready: object, F: Span, *sure: object) -> Span:
    """Where F stands against the cells named f_01 and f_max, and with BH_RISK's figures how ``sure`` that is."""
    return work.words("Reading", when(ready, call("BH_READING", F, "f_01", "IFERROR(f_max+0,0)", *sure)))


def write(sheet: Sheet, work: Workings) -> Fishery:
    sheet.header("A4", "Growth", "", "")
    Winf = sheet.field("A5", "Asymptotic weight, Winf", "asymptotic_weight", 286, "g", POSITIVE, example=True)
    K = sheet.field("A6", "Growth coefficient, K", "growth_coefficient", 0.37, "per year", POSITIVE, example=True)
    t0 = sheet.field(
        "A7", "Age at length zero, t0", "age_at_length_zero", -0.2, "years; blank is 0", NUMBER, example=True
    )
    b = sheet.field("A8", "Length–weight exponent, b", "weight_exponent", 3, "blank is 3", POSITIVE)
    sheet.header("A9", "Mortality", "", "")
    M = sheet.field("A10", "Natural mortality, M", "natural_mortality", 1.1, "per year", POSITIVE, example=True)
    F = sheet.field(
        "A11", "Fishing mortality today, F", "fishing_mortality", 0.5, "per year", NOT_NEGATIVE, example=True
    )
    tmax = sheet.field("A12", "Last age", "last_age", None, "years; may be blank", POSITIVE)
    sheet.header("A13", "Selection", "", "")
    tr = sheet.field("A14", "Age at recruitment, tr", "age_at_recruitment", 0.4, "years", NUMBER, example=True)
    age = sheet.field("A15", "Age at first capture, tc", "age_at_capture", 1, "years", NUMBER, example=True)
    length = sheet.field("A16", "or length at first capture, Lc", "length_at_capture", None, "cm", POSITIVE)
    Linf = sheet.field(
        "A17", "Asymptotic length, Linf", "asymptotic_length", 28.4, "cm; for Lc and rules", POSITIVE, example=True
    )

    by_length = work.flag("Selection is by length", f"COUNTA({length})=1")
    # What does not need F does not wait for it, so that an edit of F makes fewer calls.
    filled = f"COUNTA({Winf},{K},{M},{tr})+IF({by_length},COUNTA({Linf}),COUNTA({age}))=5"
    known = work.flag("The stock is given", filled)
    ready = work.flag("The inputs are filled", f"AND({work.sound},{known},COUNTA({F})=1)")
    from_length = length, Linf, K, t0
    tc = sheet.answer(
        "A18",
        "Age at first capture used",
        "",
        work.value("tc", when(known, f"IF({by_length},{call('VB_AGE', *from_length)},{age})")),
        "years",
        THREE,
    )
    stock = Stock(M, K, Winf, tc, tr, t0, b, tmax)
    where = work.where()
    of_length = work.words(
        "Findings: the length", when(f"AND({by_length},ISERROR({tc}))", notices(where, "VB_AGE", *from_length), "OK")
    )
    of_stock = work.words("Findings: the stock", when(ready, notices(where, "BH_YPR", F, *stock), "OK"))
    found = f'IF({of_length}="OK",{of_stock},{of_length})'
    check = work.words("Findings", f"IF({ready},{found},{said('ypr_waits', WAITING)})")

    sheet.header("E4", "Results", "", "", "")
    for row, label, name, formula, unit in (
        (
            5,
            "Yield per recruit today",
            "yield_per_recruit",
            work.value("Yield", when(ready, call("BH_YPR", F, *stock))),
            "g",
        ),
        (
            6,
            "Biomass per recruit today",
            "biomass_per_recruit",
            work.value("Biomass", when(ready, call("BH_BPR", F, *stock))),
            "g",
        ),
        (7, "F0.1, the cautious target", "f_01", work.value("F0.1", when(known, call("BH_F01", *stock))), "per year"),
        (8, "Fmax, the most yield", "f_max", work.value("Fmax", when(known, call("BH_FMAX", *stock))), "per year"),
    ):
        sheet.answer(f"E{row}", label, name, when(ready, formula), unit, ANY_SIZE, "answer" if row == 5 else "result")
    ok = work.flag("It calculates", "AND(ISNUMBER(yield_per_recruit),ISNUMBER(f_01))")
    sheet.formula("H8", when(f"AND({ok},ISNA(f_max))", '"none exists"'), look="unit")
    sheet.formula("E9:H11", read(work, ok, F), look="reading", name="reading")
    sheet.notes(29, "Assumptions", *ASSUMPTIONS)
    same = "+".join(example.unchanged(sheet.book, cell.name) for cell in (Winf, K, M))
    return Fishery(F, stock, Linf, known, ok, check, work.flag("The stock is the user's", f"AND({ok},{same}<2)"), where)


def checks(work: Workings, fishery: Fishery) -> list[object]:
    by_length, own = 'length_at_capture<>""', (fishery.F, *fishery.stock[:3], fishery.stock.tr, fishery.stock.t0)
    age, Linf = fishery.left(work, "age_at_capture", "asymptotic_length")
    both = when(f'AND({by_length},age_at_capture<>"")', said("ypr_age_and_length", WARNING), "OK")
    return [fishery.check, both, f"IF({by_length},{Linf},{age})", *fishery.left(work, *(cell.name for cell in own))]
