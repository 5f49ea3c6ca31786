"""The sheets of figures: each pond, the table that papers print, and each pair of treatments."""

from math import comb
from typing import NamedTuple

from fishxl.core.trials.ponds import LABELS, POND_COLUMNS
from fishxl.core.trials.trial import MEASURES
from fishxl.templates.kit.looks import AMOUNT, FOUR, LOOKS, MOODS, ONE, P_VALUE, THREE, TWO, WHOLE
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call, shown, when
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_trial.report import Report
from fishxl.words.phrases import sentence
from fishxl.words.trials.measures import title

_NUMBERS = {"days": WHOLE, "survival": ONE, "sgr": THREE, "daily_gain": THREE, "feed_conversion": THREE}
_TITLES = {"sgr_until_lost": "SGR, if all\nlater died"}
_RULE = {key: LOOKS["result"][key] for key in ("bottom", "bottom_color")}
_NOTES = (
    "The letters are by Tukey's method, with a for the highest mean. For feed conversion, lower is better.",
    "p is from the analysis of variance of each measure alone. Among so many, one may be small by chance: choose the "
    "measure that decides before you look. There is no p where ponds are too few, or do not vary.",
    "Without blocks, each standard error is from that treatment's own ponds. With blocks, the means are those of an "
    "average block, and the errors are the model's.",
    "Net yield and feed conversion count the fish harvested or thinned on the way, and not the dead. A pond that lost "
    "all its fish has no final weight, growth or feed conversion.",
)


class Ponds(NamedTuple):
    """Columns with a row for each pond, in the order of their treatments."""

    treatment: Span
    block: Span
    response: Span


def write_ponds(sheet: Sheet, work: Workings, report: Report) -> Ponds:
    block, most = report.ponds, report.room.ponds
    titles = [sentence(title(key) if key in MEASURES else _TITLES.get(key, key)) for key in POND_COLUMNS]
    sheet.header("A4", *titles, lines=2, left=len(LABELS))
    sheet.freeze(5)
    columns = work.columns("For each pond", most)
    weighed = block.column(POND_COLUMNS.index("initial_weight"), 1)
    exists = columns.add("It exists", lambda i: f"AND({report.ok},ISNUMBER({weighed[i]}))", "General")

    def listed(place: int, key: str) -> Span:
        cells, source = sheet.span("A6").part(0, place, most), block.column(place, 1)
        if key in LABELS:
            return sheet.fill(cells, lambda i: when(exists[i], f'{source[i]}&""'), look="named")
        if key in MEASURES:
            sheet.formula(cells.part(-1), when(report.has(key), f'{report.of(key, "unit")}&""'), look="quiet")
        return sheet.fill(cells, lambda i: when(exists[i], shown(source[i])), _NUMBERS.get(key, AMOUNT))

    found = {key: listed(place, key) for place, key in enumerate(POND_COLUMNS)}
    keys = work.columns("Columns of the ponds", len(POND_COLUMNS)).add("Name", lambda i: f'"{POND_COLUMNS[i]}"')
    chosen = work.value("The one judged by", f'IFERROR(MATCH({report.summary["response"]}&"",{keys},0),1)', WHOLE)
    response = columns.add(
        "Its value", lambda i: when(f"{chosen}>1", f"INDEX({found['pond'].part(i, 0, 1, len(found))},1,{chosen})")
    )
    return Ponds(found["treatment"], found["block"], response)


def write_measures(sheet: Sheet, work: Workings, report: Report) -> None:
    """The column of p follows the last treatment, wherever that is, so that the table can be copied whole."""
    most, count = report.room.treatments, report.count
    sheet.worksheet.set_landscape()
    sheet.text("A4", "Measure", "heading")
    sheet.worksheet.set_row_pixels(3, 58)
    top = sheet.span("B4").part(width=most + 1)

    def across(row: int, treatment: Span | list[str], last: object, number: str, look: str = "plain") -> None:
        cells = [f"IF({j}<{count},{treatment[j]},{when(f'{j}={count}', last)})" for j in range(most)]
        cells.append(when(f"{most}={count}", last))
        sheet.fill(top.part(row, width=top.width), lambda j: when(report.ok, cells[j]), number, look)

    across(0, report.names, '"p"', "General", "header")
    sheet.text("A5", "Ponds")
    across(1, [report.of("initial_weight", "n", j) for j in range(most)], '""', WHOLE)

    def measure(row: int, key: str) -> None:
        heading, unit = sentence(title(key)), report.of(key, "unit")
        label = (
            f'"{heading}"' if not MEASURES[key].unit else f'"{heading}"&' + when(report.has(key), f'" ("&{unit}&")"')
        )
        sheet.formula(top.part(row, -1), label, look="label")
        columns = work.columns(heading, most)
        plain = columns.add("Mean ± SE", lambda j: when(report.has(key, j), report.mean_and_error(key, j), "–"))
        ponds = columns.add("Ponds", lambda j: when(report.has(key, j), report.of(key, "n", j)), WHOLE)
        fewer = columns.add(
            "If fewer",
            lambda j: when(f"AND(N({ponds[j]})>0,{ponds[j]}<{top[0].part(1, j)})", f'" (n = "&{ponds[j]}&")"'),
        )
        marks = columns.add("Letters", lambda j: when(report.has(key, j), f'{report.of(key, "letters", j)}&""'))
        whole = columns.add("In all", lambda j: f'TRIM({plain[j]}&" "&{marks[j]}&{fewer[j]})')
        p = work.value("Its p", f'IFERROR({report.of(key, "p")}*1,"–")', P_VALUE)
        across(row, whole, p, P_VALUE)

    for row, key in enumerate(MEASURES, 2):
        measure(row, key)
    sheet.highlight(top, 'B$4=""', {"bg_color": "white"})
    sheet.highlight(top.part(1, 0, len(MEASURES) + 1, top.width), 'B$4<>""', _RULE)
    for row, note in enumerate(_NOTES, len(MEASURES) + 7):
        sheet.paragraph(f"A{row}:F{row}", note)


def write_pairs(sheet: Sheet, work: Workings, report: Report, ponds: Ponds) -> None:
    most, summary = comb(report.room.treatments, 2), report.summary
    arguments = ponds.treatment, ponds.response, ponds.block, report.confidence
    tested = f"ISNUMBER({summary['overall_p']})"
    block = work.block("TRIAL_COMPARE", most + 2, 8, when(tested, call("TRIAL_COMPARE", *arguments)))
    sheet.formula("A4:F4", report.heading, look="label")
    sheet.header("A5", "First", "Second", "Difference", "From", "To", "p", left=2)
    sheet.freeze(5)
    rows = sheet.span("A6").part(height=most, width=6)

    def listed(place: int, source: Span, number: str = "") -> None:
        if number:
            sheet.fill(rows.column(place), lambda i: shown(source[i]), number)
        else:
            sheet.fill(rows.column(place), lambda i: f'IFERROR({source[i]}&"","")', look="named")

    for place, (column, number) in enumerate([(0, ""), (1, ""), (2, FOUR), (4, FOUR), (5, FOUR), (7, P_VALUE)]):
        listed(place, block.column(column, 2), number)
    for cells in rows.part(height=most, width=2), rows.column(5):
        sheet.highlight(cells, "AND(ISNUMBER($F6),OR($D6>0,$E6<0))", MOODS["OK"])
    for width, number in (200, WHOLE), (20, ONE), (2, TWO):
        sheet.highlight(rows.part(0, 2, most, 3), f"N($E$6)-N($D$6)>={width}", {"num_format": number})
