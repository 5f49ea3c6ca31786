"""Formulas that tell a sheet what is wrong."""

from fishxl.formulas import layouts, statuses
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.declare import Group

GROUP = Group("Checking")

GROUP.add(
    "FISHXL_STATUS",
    statuses.status,
    "Several checks as one: the first that stops the answer, else the warnings, else OK. "
    "It turns a place in a range into a row of a sheet.",
    (("OK", "Warning: numbers rise at sample 4."), ("Fish", "Samples"), (8, 8)),
    layouts.number,
    checks=Argument("checks", "Cells that hold FISHXL_CHECK's sentences, the most important first.", Kind.LABELS),
    sheets=Argument("sheets", "Beside each check, the name of the sheet that holds its data.", Kind.LABELS, True),
    first_rows=Argument("first_rows", "Beside each check, the sheet's row where its data start.", Kind.SERIES, True),
)
GROUP.add(
    "FISHXL_FINDINGS",
    statuses.findings,
    "A template's status, and below it each finding once, with its level. Long text runs on to the right.",
    (("OK", "Warning: The numbers rise.", "Warning: The feed is blank."),),
    layouts.as_given,
    for_templates=True,
    checks=Argument("checks", "Cells that hold checks, the most important first.", Kind.LABELS),
)
