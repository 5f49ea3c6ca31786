"""How many ponds the next trial needs."""

from fishxl.core.trials.replicates import USUAL_POWER
from fishxl.templates.kit.looks import ANY_SIZE, PERCENT, POSITIVE, WHOLE, between
from fishxl.templates.kit.sheets import Sheet
from fishxl.templates.kit.spans import Span, call, check, shown, when
from fishxl.templates.pond_trial.block import Block

_SHARES = 0.05, 0.1, 0.15, 0.2, 0.3, 0.5
_USUAL_SHARE = 0.1
_WAITING = "Waiting: enter a trial with replicate ponds, or type a difference and a standard deviation here."
_NOTES = (
    "The numbers are for a trial like this one, analysed by Tukey's method at the confidence level on Result.",
    "A standard deviation from a few ponds is itself rough, and the next trial's may be twice as large. Add a pond "
    "for each treatment if you can. Weighing more fish helps only a little, since ponds differ anyway.",
)


def write(sheet: Sheet, block: Block, confidence: Span) -> None:
    work = block.work
    sheet.formula("A4:C4", block.item("heading"), look="heading")
    usual = f"in that unit; blank for {_USUAL_SHARE:.0%} of the mean"
    wanted = sheet.field("A5", "Smallest difference that matters", "wanted_difference", None, usual, POSITIVE)
    spread = sheet.field("A6", "Standard deviation between ponds", "expected_sd", None, "in that unit", POSITIVE)
    number = sheet.field("A7", "Treatments", "next_treatments", None, "", between(2, 50))
    power = sheet.field("A8", "Chance of finding it", "power", USUAL_POWER, "", between(0.5, 0.999), PERCENT)

    mean = work.value("Size of the mean", f'IFERROR(ABS({block.item("mean")}),"")')
    sd = work.value("Standard deviation", f'IF({spread}<>"",{spread},{block.item("sd")})')
    treatments = work.value(
        "Treatments next time", f'IF({number}<>"",{number},IFERROR(MAX(2,1*{block.item("groups")}),2))', WHOLE
    )
    difference = work.value("Difference", f'IF({wanted}<>"",{wanted},{shown(mean, f"*{_USUAL_SHARE}")})')
    ready = work.flag("The next trial can be planned", f'AND({sd}<>"",{difference}<>"")')
    arguments = sd, difference, treatments, power, confidence
    needed = work.value("Ponds needed", when(ready, call("TRIAL_REPLICATES", *arguments)), WHOLE)
    sheet.answer("A10", "Ponds needed for each treatment", "ponds_needed", shown(needed), "", WHOLE, "answer")
    sheet.answer("A11", "to find a difference of", "", when(ready, difference), "", ANY_SIZE)
    sheet.answer("A12", "with a standard deviation of", "", when(ready, sd), "", ANY_SIZE)
    # It is asked only on a fault, so that an edit costs one call less.
    cause = work.words("Its fault", when(f"ISERROR({needed})", check("TRIAL_REPLICATES", *arguments), "OK"))
    sheet.status("A13:C14", when(ready, cause, _WAITING))

    sheet.header("A16", "Difference, as a share of the mean", "That is", "Ponds needed for each treatment", left=0)
    shares = sheet.span("A17").part(height=len(_SHARES))
    for index, share in enumerate(_SHARES):
        sheet.constant(shares[index], share, "result", PERCENT)
    sizes = sheet.fill(shares.column(1), lambda i: shown(mean, f"*{shares[i]}"), ANY_SIZE)
    every = when(f"COUNT({sd},{mean})=2", call("TRIAL_REPLICATES", sd, sizes, *arguments[2:]))
    each = work.block("TRIAL_REPLICATES", len(_SHARES), 1, every, WHOLE)
    sheet.fill(shares.column(2), lambda i: shown(each[i]), WHOLE)
    sheet.notes(18 + len(_SHARES), "Assumptions", *_NOTES)
