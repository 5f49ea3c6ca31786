"""The inputs, and the parts of TRIAL_REPORT that the other sheets lay out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from fishxl.core.trials.ponds import POND_COLUMNS
from fishxl.core.trials.trial import MEASURES
from fishxl.formulas.trials.report import MEASURE_COLUMNS, RESPONSES, SUMMARY_ITEMS
from fishxl.templates import pond_samples
from fishxl.templates.kit import units
from fishxl.templates.kit.looks import A_NAME, NOT_NEGATIVE, PERCENT, POSITIVE, WHOLE, between, one_of
from fishxl.templates.kit.sheets import MAKE_ROOM, Column, Sheet, overflow, room
from fishxl.templates.kit.spans import Span, call, check, when
from fishxl.templates.kit.workings import Workings

MOST_WARNINGS = 10
_WAITING = "Waiting: on the Samples sheet, enter each pond's treatment, and its mean weight on two or more dates."
_OWN_COLUMNS = (
    Column("pond", "Pond, tank\nor cage", "sample_ponds", A_NAME, "@", "name"),
    Column("treatment", "Treatment", "sample_treatments", A_NAME, "@", "name"),
    Column("feed", "Feed since\nlast date", "sample_feed", NOT_NEGATIVE),
    Column("area", "Area,\nonce for\neach pond", "sample_areas", POSITIVE),
    Column("block", "Block,\nif there\nare blocks", "sample_blocks", A_NAME, "@", "name"),
)
# On the sheet they stand as in TRIAL_REPORT, but with each move beside its weight.
_FIRST = "pond", "treatment", "date", "number", "mean_weight", "feed", "area", "block", "species"
_MOVES = "harvested", "harvest_weight", "stocked", "stocked_weight"


class Room(NamedTuple):
    treatments: int
    ponds: int


@dataclass(frozen=True)
class Report:
    """``ok`` is true once there are means, and ``summary`` has each item, or a blank where there is none."""

    room: Room
    part: Callable[[str], str]
    confidence: Span
    ok: Span
    status: Span
    summary: dict[str, Span]
    warnings: Span
    ponds: Span
    measures: Span
    starts: dict[str, Span]  # each measure's first row in ``measures``, and that of "response"
    count: Span
    names: Span

    @property
    def heading(self) -> str:
        """The measure that is judged by, with its unit."""
        title, unit = self.summary["title"], self.summary["unit"]
        return f"{title}&" + when(f"LEN({unit})>0", f'" ("&{unit}&")"')

    def of(self, measure: str, column: str, treatment: int = 0) -> str:
        """A cell of the table of measures."""
        cells = self.measures.column(MEASURE_COLUMNS.index(column))
        return f"INDEX({cells},{self.starts[measure]}+{treatment})"

    def has(self, measure: str, treatment: int = 0) -> str:
        return f"AND(ISNUMBER({self.starts[measure]}),{treatment}<{self.count})"

    def mean_and_error(self, measure: str, treatment: int) -> str:
        mean, se, places = (self.of(measure, column, treatment) for column in ("mean", "se", "decimals"))
        error = when(f"ISNUMBER({se})", f'" ± "&FIXED({se},{places})')
        return when(f"ISNUMBER({mean})", f"FIXED({mean},{places})&{error}", "–")


def room_for(samples: pd.DataFrame) -> Room:
    ponds = len(samples.dropna(subset="treatment").filter(["pond", "treatment", "block"]).drop_duplicates())
    return Room(max(8, samples["treatment"].nunique()), max(48, ponds + 8))


def calculate(
    first: Sheet, sheet: Sheet, work: Workings, samples: pd.DataFrame, most: Room, doubts: Sequence[str]
) -> Report:
    known = {column.key: column for column in (*_OWN_COLUMNS, *pond_samples.columns(samples), pond_samples.SPECIES)}
    typed = sheet.table("A7", [known[key] for key in _FIRST + _MOVES], samples, room(samples, 400))
    table = pond_samples.aliased(work, typed)
    sheet.freeze(7)
    sheet.print_rows(7 + max(len(samples), 30))
    sheet.worksheet.set_landscape()
    weight, feed, area = (
        units.choice(sheet, work, *place)
        for place in (("weight", "C6", "D6"), ("feed", "F6:G6", "H6"), ("area", "J6:K6", "L6"))
    )
    first.text("A4:B4", "Judge the treatments by")
    response = first.inputs("C4", [_usual_response(samples)], one_of(*RESPONSES), name="response")
    level = f"A{most.treatments + 18}"
    confidence = first.field(level, "Confidence level", "confidence_level", 0.95, "", between(0.5, 0.999), PERCENT)

    samples_fit = work.words("Room for samples", overflow(typed))
    enough = f'AND(COUNTA({table["mean_weight"]})>1,COUNTA({table["treatment"]})>0,{samples_fit}="OK")'
    ready = work.flag("Samples has data", enough)
    chosen = weight.word, feed.word, area.word

    def arguments(part: str) -> list[object]:
        return [*(table[key] for key in _FIRST), *pond_samples.moves(table), f'"{part}"', response, confidence, *chosen]

    def part(name: str) -> str:
        return when(ready, call("TRIAL_REPORT", *arguments(name)))

    summary = work.block("TRIAL_REPORT: summary", 1 + len(SUMMARY_ITEMS) + MOST_WARNINGS, 2, part("summary"))
    ponds = work.block("TRIAL_REPORT: ponds", most.ponds + 2, len(POND_COLUMNS), part("ponds"))
    height = 1 + len(MEASURES) * most.treatments
    measures = work.block("TRIAL_REPORT: measures", height, len(MEASURE_COLUMNS), part("measures"))
    keys = _labels(work, measures)
    count = work.value("Treatments", f'COUNTIF({keys},"initial_weight")', WHOLE)
    crowded = f"There are over {most.ponds} ponds or {most.treatments} treatments. Check their spelling. {MAKE_ROOM}"
    too_many = f"OR({count}>{most.treatments},COUNT({ponds.column(POND_COLUMNS.index('initial_weight'))})>{most.ponds})"
    names_fit = work.words("Room for ponds and treatments", f'IF({too_many},"{crowded}","OK")')
    ok = work.flag("There are means", f'AND({count}>0,{names_fit}="OK")')
    checked = work.words("Check", when(ready, check("TRIAL_REPORT", *arguments("summary"))))
    broken = "A cell on Samples holds an error."
    status = work.status(
        "Status",
        samples_fit,
        *(unit.check for unit in (weight, feed, area)),
        names_fit,
        *doubts,
        *pond_samples.unit_checks(work, table["number"], table["mean_weight"], table["area"], weight, area),
        (f'IFERROR({when(ready, checked, _WAITING)},"{broken}")', typed["pond"]),
    )
    sheet.status("A4:N5", status)

    items = _labels(work, summary)

    def item(label: str, offset: int = 0) -> str:
        return when(ok, f'IFERROR(INDEX({summary.column(1)},MATCH("{label}",{items},0)+{offset}),"")')

    found = {label: work.words(f"Summary: {label}", item(label)) for label in SUMMARY_ITEMS}
    warnings = work.columns("Warnings", MOST_WARNINGS).add("In order", lambda i: item("warning", i), "General")
    wanted = {key: f'"{key}"' for key in MEASURES}
    wanted["response"] = f'IF(LEN({found["response"]})>0,{found["response"]}&"","none")'
    starts = {
        key: work.value(f"First row of {key}", when(ok, f'IFERROR(MATCH({label},{keys},0),"")'), WHOLE)
        for key, label in wanted.items()
    }
    column = measures.column(MEASURE_COLUMNS.index("treatment"), 1)
    names = work.columns("Treatments", most.treatments).add(
        "Name", lambda i: when(f"AND({ok},{i}<{count})", f'{column[i]}&""'), "General"
    )
    return Report(most, part, confidence, ok, status, found, warnings, ponds, measures, starts, count, names)


def _labels(work: Workings, block: Span) -> Span:
    """A block's first column as text that Calc can look up."""
    return work.columns("Its labels", block.height).add("Label", lambda i: f'IFERROR({block[i, 0]}&"","")', "General")


def _usual_response(samples: pd.DataFrame) -> str:
    """Production, or growth where no fish were counted."""
    counted, dated = (key in samples and samples[key].notna().any() for key in ("number", "date"))
    return "production" if counted else "sgr" if dated else "final_weight"
