"""The sheet Rules, which both assessments and yield_per_recruit have."""

from collections.abc import Sequence

from fishxl.core.fishery.rules import CURVE_POINTS, USUAL_TARGET
from fishxl.formulas.rules import SHAPE
from fishxl.formulas.statuses import WAITING
from fishxl.templates.kit import blocks, charts
from fishxl.templates.kit.blocks import Results
from fishxl.templates.kit.guards import said
from fishxl.templates.kit.looks import GREY, ORANGE, PERCENT, POSITIVE, SHARE, TEAL, between
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.spans import Span, plotted, when
from fishxl.templates.kit.workings import Workings

RULES = 4
CHANGE = "+0%;-0%;0%"
_INPUTS = (
    ("Minimum length (cm)", "minimum_length", POSITIVE, "General", ()),
    ("Protect the fish from (cm)", "protected_from", POSITIVE, "General", ()),
    ("up to (cm). Blank: all longer fish", "protected_to", POSITIVE, "General", ()),
    ("Change of effort", "effort_change", between(-1, 10), CHANGE, (None, -0.25, -0.5)),
    ("Released fish that die", "release_mortality", SHARE, PERCENT, ()),
)
_RESULTS = (
    ("Change in the weight caught", "yield", CHANGE, "rule_yield_change"),
    ("Change in the number caught", "catch", CHANGE, ""),
    ("Change in their mean weight", "mean_weight", CHANGE, ""),
    ("Spawning potential ratio, SPR", "spr", PERCENT, "rule_spr"),
)


def new_sheet(book: Book) -> Sheet:
    sheet = Sheet(
        book,
        "Rules",
        [240, *[112] * (1 + RULES), 16, 420],
        "What would a rule do?",
        "Type up to four rules. Each is compared with today's fishing, once the stock has settled. "
        "At first a stricter rule lowers the catch.",
        "Protected fish are still caught and then released. Recruitment is taken to stay as it is.",
    )
    sheet.worksheet.set_landscape()
    sheet.worksheet.fit_to_pages(1, 1)
    return sheet


def write(
    sheet: Sheet,
    work: Workings,
    basis: Span,
    verdict: str | None,
    target: Span | None = None,
    checks: Sequence[object] = (),
) -> Results:
    """``basis`` has numbers once there is a fishery to compare with. With no ``target``, the sheet has its own.
    Further ``checks`` join its status.

    The inputs are not guarded: the formula names their faults, and an edit of one must refit nothing.
    """
    names = [f"Rule {number}" for number in range(1, RULES + 1)]
    sheet.header("A4", "The rules", "", *names)
    for row, (label, name, rule, number, values) in enumerate(_INPUTS, 5):
        sheet.text(f"A{row}:B{row}", label)
        cells = sheet.inputs(sheet.span(f"C{row}").part(width=RULES), values, rule, number, guarded=False)
        sheet.span(cells[0], name)
    sheet.text("A11", "Target for SPR")
    if target:
        sheet.formula("B11", when(f"ISNUMBER({target})", target), PERCENT)
        sheet.text("C11:D11", f"set on {target.sheet}", "unit")
    else:
        target = sheet.inputs("B11", [USUAL_TARGET], SHARE, PERCENT, "spr_target", guarded=False)

    given = {"basis": basis, "rules": sheet.span("C5").part(0, 0, len(_INPUTS), RULES), "target": target}
    found = blocks.calculate(
        work, "BH_RULES", SHAPE, CURVE_POINTS, f"COUNT({basis})>0", work.where(), given | {"verdict": verdict}
    )
    sheet.formula("A13:F16", when(f"COUNT({basis})>0", found.sentence("reading")), look="reading")
    status = work.status("Status of the rules", found.check, *checks)
    sheet.status("A17:F18", f"IF(COUNT({basis})>0,{status},{said('rules_wait', WAITING)})")
    sheet.header("A20", "In the long run", "Today", *names)
    for row, (label, measure, number, name) in zip(range(21, 29, 2), _RESULTS, strict=True):
        sheet.text(f"A{row}", label)
        sheet.span(found.across(sheet, sheet.span(f"B{row}:F{row}"), measure, number, "answer")[1], name)
        sheet.text(f"A{row + 1}", "95% interval", "unit")
        _intervals(sheet, f"B{row + 1}", *(found.series(f"{measure}_{end}", 1 + RULES) for end in ("lower", "upper")))
    sheet.text("A29", "Chance of reaching the target")
    found.across(sheet, sheet.span("B29:F29"), "chance", PERCENT)
    _chart(sheet, work, found)
    return found


def _intervals(sheet: Sheet, first: str, lower: Span, upper: Span) -> None:
    def interval(i: int) -> str:
        return when(f"COUNT({lower[i]},{upper[i]})=2", f'ROUND(100*{lower[i]},0)&"% to "&ROUND(100*{upper[i]},0)&"%"')

    sheet.fill(sheet.span(first).part(width=1 + RULES), interval, look="quiet")


def _chart(sheet: Sheet, work: Workings, found: Results) -> None:
    length, yields, spr = found.points("curve_length", "curve_yield", "curve_spr", count=CURVE_POINTS)
    ends = work.columns("The target", 2)
    x = ends.add("Length", lambda i: plotted(spr[0], length[i * (CURVE_POINTS - 1)]))
    y = ends.add("SPR", lambda i: plotted(x[i], plotted(found.cell("target"))))
    series = (
        charts.line("Weight caught, to today's", length, yields, TEAL),
        charts.line("SPR", length, spr, ORANGE),
        charts.line("Target", x, y) | {"line": {"color": GREY, "width": 1, "dash_type": "dash"}},
    )
    shares: dict[str, object] = {"min": 0, "num_format": PERCENT}
    charts.draw(
        sheet, "H4:H22", "A minimum length, at today's effort", "Minimum length (cm)", "", *series, y_axis=shares
    )
