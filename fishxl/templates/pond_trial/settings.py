"""The inputs that are not data."""

from fishxl.core import units
from fishxl.core.trials.dose import MODELS
from fishxl.core.trials.trial import RESPONSES, usual_response
from fishxl.templates.kit.looks import A_NAME, PERCENT, Rule, between, one_of
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings
from fishxl.templates.pond_trial.data import LABELS, Data, Tables


def write(
    first: Sheet, row: int, optimum: Sheet, work: Workings, tables: Tables, data: Data, most: int
) -> dict[str, Span]:
    """The inputs by name. Most stand on the first sheet from ``row`` down. A list offers ``most`` own measures."""

    def or_a_heading(title: str, *words: str) -> Rule:
        headings = [f'IFERROR(INDEX({tables.measures.whole},1,{len(LABELS) + 1 + i})&"","")' for i in range(most)]
        entries = [*(f'"{word}"' for word in words), *headings]
        cells = work.columns(title, len(entries)).add("Choices", entries.__getitem__, "General")
        return {"validate": "list", "source": f"={cells.address}", "show_error": False}

    yes_or_no, found = one_of("yes", "no"), {}

    def add(sheet: Sheet, row: int, label: str, name: str, value: object, rule: Rule, number: str = "General") -> None:
        sheet.text(f"A{row}:B{row}", label)
        found[name] = sheet.inputs(f"C{row}", [value], rule, number, name, label=label)

    add(
        first,
        4,
        "Judge the treatments by",
        "response",
        _response(data),
        or_a_heading("Measures to judge by", *RESPONSES),
    )
    first.text(f"A{row}:D{row}", "Settings", "heading")
    others = (
        ("Weights on Samples are in", "weight_unit", "g", one_of(*units.WEIGHT)),
        ("Feed is in", "feed_unit", "kg", one_of(*units.FEED)),
        ("Areas are in", "area_unit", "ha", one_of(*units.AREA)),
        ("Lower is better (blank: by its name)", "lower_is_better", None, yes_or_no),
        ("Adjust for", "adjust_for", None, or_a_heading("Measures to adjust for", "initial_weight")),
        ("Percentages on the arcsine scale", "arcsine", "no", or_a_heading("Measures for the arcsine", "no", "yes")),
        ("Show each mean with its", "spread", "SE", one_of("SE", "SD")),
        ("The treatments are levels of", "treatment_name", data.factors[0], A_NAME),
        ("The second factor, if any, is", "second_name", data.factors[1], A_NAME),
    )
    for place, entry in enumerate(others, row + 1):
        add(first, place, *entry)
    add(first, row + len(others) + 1, "Confidence level", "confidence_level", 0.95, between(0.5, 0.999), PERCENT)
    add(optimum, 4, "Graded levels (blank: by their names)", "graded", None, yes_or_no)
    add(optimum, 5, "Model for the optimum", "optimum_model", MODELS[0], one_of(*MODELS))
    return found


def _response(data: Data) -> str:
    """Of the measures that these data can give, the usual one."""
    samples, own = data.samples, [str(heading) for heading in data.own.dropna(axis=1, how="all")]
    counted, dated, weighed = (
        key in samples and samples[key].notna().any() for key in ("number", "date", "mean_weight")
    )
    if not (weighed or counted or own):
        return RESPONSES[0]
    twice = weighed and samples.dropna(subset="mean_weight").duplicated("pond").any()
    given = {
        "production": counted and twice,
        "sgr": dated and twice,
        "final_weight": weighed,
        "survival": counted and not weighed,
    }
    return usual_response([*(key for key, has in given.items() if has), *own])
