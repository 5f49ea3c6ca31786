"""The advice's uncertainty, from the errors that the user gives."""

from itertools import chain

import numpy as np

from fishxl.core.fishery.basis import Basis
from fishxl.formulas.statuses import WARNING
from fishxl.templates.kit import charts
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, GREY, NOT_NEGATIVE, PERCENT, SHARE, TEAL, between
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, aside, call, notices, shown, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.yield_per_recruit import today
from fishxl.templates.yield_per_recruit.today import Fishery

_NAMES = "F", "M", "K", "Winf", "tc", "t0", "b"
_SHARES = 0.2, 0.15, 0.08, 0.1


def write(sheet: Sheet, work: Workings, fishery: Fishery) -> tuple[Span, list[object]]:
    """Returns what the rules rest on, and the sheet's checks."""
    s, ok = fishery.stock, fishery.ok
    sheet.worksheet.set_landscape()
    sheet.header("A17", "Standard errors", *_NAMES)
    sheet.text("A18", "As a share of the value")
    shares = sheet.inputs("B18:E18", _SHARES, SHARE, PERCENT, "relative_errors", label="A standard error")
    sheet.text("A19", "In the value's own unit")
    plain = sheet.inputs("F19:H19", [0.05], NOT_NEGATIVE, name="absolute_errors", label="A standard error")
    sheet.header("A21", "Correlations; blank is 0", *_NAMES)
    matrix = sheet.span("B22:H28", "correlations")
    for row, name in enumerate(_NAMES):
        sheet.text(matrix[row, -1], name)
        sheet.constant(matrix[row, row], 1, "quiet")
        if row:
            given = [None, None, -0.8] if name == "Winf" else []
            sheet.inputs(matrix.part(row, 0, 1, row), given, between(-1, 1), label="A correlation")

    values = fishery.F, s.M, s.K, s.Winf
    errors = work.columns("Standard errors", 7).add(
        "F to b", lambda i: when(ok, f"{shares[i]}*{values[i]}" if i < 4 else f"{plain[i - 4]}+0")
    )
    arguments = fishery.F, errors, *s, matrix
    risk = work.block("BH_RISK", 9, 5, when(ok, call("BH_RISK", *arguments)))
    # A 0 makes Calc's extension search for a blank cell, which is slow. The last chance matters only when it is high.
    sure = risk[3, 3], risk[3, 4], risk[5, 1], when(f"{risk[6, 1]}>0", risk[6, 1])
    sheet.formula("A4:H6", today.read(work, f"ISNUMBER({risk[5, 1]})", fishery.F, *sure), look="reading")
    _intervals(sheet, risk)
    for row, label, name, place in (
        (11, "Chance that F > F0.1", "chance_above_f_01", 5),
        (12, "Draws with no Fmax", "", 4),
        (13, "Impossible draws", "", 7),
    ):
        sheet.answer(f"A{row}", label, name, shown(risk[place, 1]), "", "0.0%")
    found = work.words("Its findings", when(ok, notices(fishery.where, "BH_RISK", *arguments), "OK"))
    same = ",".join(f"{shares[i]}={share}" for i, share in enumerate(_SHARES))
    left = when(f"AND({fishery.own},{same})", said("example_errors_left", WARNING), "OK")
    checks: list[object] = [work.words("As a warning", aside(found)), work.words("The errors are the example's", left)]
    sheet.status("A14:H15", work.status("Status of the risk", fishery.cause(work), *checks))

    columns = work.columns("Chart", 2)
    names = columns.add("Point", lambda i: ('"F0.1"', '"Fmax"')[i])

    # Three columns and not error bars, since Calc's axis makes no room for those, and Fmax's can be very long.
    def bars(title: str, column: int, colour: str) -> charts.Series:
        return charts.bars(title, names, columns.add(title, lambda i: shown(risk[3 - i, column])), colour)

    series = bars("Lower 95%", 3, BLUE), bars("Estimate", 1, TEAL), bars("Upper 95%", 4, GREY)
    charts.draw(sheet, "J4:J19", "Reference points", "", "F (per year)", *series)
    return _basis(work, fishery, errors, matrix, risk), checks


def _intervals(sheet: Sheet, risk: Span) -> None:
    sheet.header("A7", "Results", "Estimate", "Lower 95%", "Upper 95%")
    rows = ("Yield per recruit (g)", 1), ("F0.1 (per year)", 3), ("Fmax (per year)", 2)
    for row, (label, place) in enumerate(rows, 8):
        sheet.text(f"A{row}", label)
        for cell, column, end in ("B", 1, ""), ("C", 3, "lower"), ("D", 4, "upper"):
            figure, name = risk[place, column], f"f_01_{end}" if end and place == 3 else ""
            look = "result" if end else "answer"
            sheet.formula(f"{cell}{row}", f'IF(ISNA({figure}),"none",{shown(figure)})', ANY_SIZE, look, name)


def _basis(work: Workings, fishery: Fishery, errors: Span, matrix: Span, risk: Span) -> Span:
    """The cells in the order of ``Basis.numbers``. They are blank unless the draws can be made."""
    s, known = fishery.stock, len(_NAMES)
    room = range(Basis.PARAMETERS)
    estimates = [fishery.F, s.M, s.K, s.Winf, s.tc, f"N({s.t0})", f"IF(N({s.b})=0,3,{s.b})", fishery.Linf]
    cells = chain(
        (estimates[i] if i < len(estimates) else None for i in room),
        (errors[i] if i < known else None for i in room),
        (matrix[i, j] if i < known else None for i, j in np.transpose(np.tril_indices(len(room), -1)).tolist()),
        (s.tr, s.tmax, None, None, None, "age_at_maturity", "0"),
    )
    ready = work.flag("The draws can be made", f"ISNUMBER({risk[5, 1]})")
    formulas = [when(f"AND({ready},ISNUMBER({cell}))", cell) if cell else '""' for cell in cells]
    return work.columns("What the rules rest on", Basis.SIZE).add("", formulas.__getitem__)
