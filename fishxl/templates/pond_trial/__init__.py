"""Which feed, density or other treatment is better, from a trial with replicate ponds."""

from fishxl.core.trials.trial import UNITS
from fishxl.templates import pond_samples
from fishxl.templates.kit.checks import Checks
from fishxl.templates.kit.sheets import Book, Sheet
from fishxl.templates.kit.source import Source
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_trial import block, growth, optimum, planning, result, settings, tables
from fishxl.templates.pond_trial.data import Data, DataSheets
from fishxl.templates.pond_trial.simulated import simulated_trial

# Each has its own formulas and chart series, which grow slow or unreadable beyond these.
MOST_TREATMENTS, MOST_PONDS, MOST_MEASURES = 30, 500, 60


def example() -> bytes:
    line = "The example is simulated. To start your own, choose Clear the example on the fishxl menu."
    return build(Data(simulated_trial()), Source(line), is_example=True)


def _room(data: Data) -> block.Room:
    treatments = max(data.count("treatment", "second"), data.count("treatment") + data.count("second"))
    return block.Room(max(12, treatments), max(48, data.ponds + 8), len(UNITS) + max(7, len(data.own.columns) + 2))


def build(data: Data, source: Source, is_example: bool = False) -> bytes:
    book, room = Book("Pond trial", is_example), _room(data)
    cells = [f"{one} / {other}" for one in data.names("treatment") for other in data.names("second")]
    pond, treatment = (
        pond_samples.width_for(data.names("pond"), 100),
        pond_samples.width_for(cells or data.names("treatment"), 130),
    )
    first = Sheet(
        book,
        "Result",
        [max(treatment, 200), 70, 170, 70, 16, 470],
        "Which treatment is best?",
        "Enter your ponds, tanks or cages on Samples, on Measures, or on both. Units and other settings are below.",
        source.line,
    )
    table = Sheet(
        book,
        "Table",
        [210, *[min(treatment, 170)] * (room.treatments + 4)],
        "The table for a report",
        "Copy it into your manuscript with its caption.",
    )
    written = Sheet(
        book,
        "Methods",
        [400, 400],
        "Methods for a report",
        "What was done with these data. Add how the fish were kept and measured.",
    )
    typed = DataSheets(book, data)
    ponds = Sheet(
        book,
        "Ponds",
        [pond, treatment, *[88] * (room.measures + 4)],
        "Each pond",
        "Production includes the growth of fish that later died.",
        "Net yield and feed conversion count the fish harvested or thinned on the way, and not the dead.",
    )
    pairs = Sheet(
        book,
        "Pairs",
        [treatment, treatment, 110, 110, 110, 80],
        "Each pair of treatments",
        "The first's mean less the second's, by Tukey's method: the intervals hold for all the pairs together.",
        "Green pairs differ. For the others, the interval shows how large a difference there may still be.",
    )
    graded = Sheet(
        book,
        "Optimum",
        [160, 110, 130, 100, 100, 70, 110],
        "Which level is best?",
        "For treatments that are graded levels of one thing, such as 25%, 30%, 35% and 40% protein.",
    )
    grown = Sheet(
        book,
        "Growth",
        [30, treatment, 16, 700],
        "Growth",
        "The mean weight of each treatment's ponds on Samples, but for any that lost all its fish.",
        "A curve ends when the first of its ponds does.",
    )
    planned = Sheet(
        book,
        "Next trial",
        [270, 120, 330],
        "How many ponds does the next trial need?",
        "For the measure chosen on Result. Blank cells take their values from this trial.",
    )
    checks = Checks(book)
    source.write(book)
    work = Workings(book, block.width(room))

    entered = typed.fill(work)
    inputs = settings.write(first, result.settings_row(room), graded, work, entered, data, room.measures)
    found = block.calculate(work, entered, inputs, room)
    result.write(first, found, checks.write(work, found.check), inputs["spread"])
    tables.write_table(table, found)
    tables.write_methods(written, found)
    tables.write_ponds(ponds, found)
    tables.write_pairs(pairs, found)
    optimum.write(graded, found)
    growth.write(grown, found)
    planning.write(planned, found, inputs["confidence_level"])
    return book.to_bytes()
