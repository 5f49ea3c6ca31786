"""Every formula, by name."""

import difflib
from collections.abc import Sequence

from fishxl.core.errors import Collected, FishxlError, InputError
from fishxl.core.notices import Notice
from fishxl.formulas import statuses
from fishxl.formulas.arguments import Argument, Kind
from fishxl.formulas.catalogue import assessment, checking, field_data, fishery, lengths, ponds, trials
from fishxl.formulas.cells import Result
from fishxl.formulas.formula import Formula
from fishxl.formulas.ranges import read_range

_NAME = Argument("formula_name", 'The formula to check, in quotes, such as "BH_YPR".', Kind.WORD)
_WHERE = Argument("where", 'Where the data stand, and their units, as in "rows=Samples!5;length=mm".', Kind.WORD)
_PASSED_ON = tuple(Argument(f"arg_{n}", f"That formula's argument {n}.", optional=True) for n in range(1, 25))


def look_up(name: str) -> Formula:
    """The formula of that name, in any case."""
    key = name.strip().removeprefix("=").upper()
    if key not in CATALOGUE:
        if near := difflib.get_close_matches(key, CATALOGUE, 1):
            raise InputError("misspelt_formula", formula=name, near=near[0])
        raise InputError("unknown_formula", formula=name)
    return CATALOGUE[key]


def _notices(name: object = None, *values: object) -> Sequence[Notice]:
    try:
        return look_up(str(_NAME.read(read_range(_NAME.name, name)))).notices(*values)
    except FishxlError as error:
        return [error.notice]


def _check(*given: object) -> str:
    return statuses.check(_notices(*given))


def _findings(where: object = None, *given: object) -> str:
    return statuses.written(_notices(*given), statuses.audience(read_range(_WHERE.name, where).cells[0]))


class _Check(Formula):
    """A formula that takes its arguments as they come, to hand them to another."""

    def evaluate(self, values: Sequence[object]) -> tuple[Result, list[Collected]]:
        return self.function(*values), []


_CHECK = _Check(
    "FISHXL_CHECK",
    "OK, or what is wrong or doubtful in a formula's arguments and how to fix it. A doubt starts with Warning:.",
    "Checking",
    (_NAME, *_PASSED_ON),
    _check,
    ("BH_FMAX", 1.1, 0.37, 286, 2, 0.4, -0.2),
)
_NOTICES = _Check(
    "FISHXL_NOTICES",
    "As FISHXL_CHECK, but a line for every finding, in the words, rows and units of a template's sheets.",
    "Checking",
    (_WHERE, _NAME, *_PASSED_ON),
    _findings,
    ("rows=Samples!5", "PROD_P4", [[8000], [8500]], [[1.5], [2]]),
    for_templates=True,
)

_SUBJECTS = ponds, trials, fishery, field_data, lengths, assessment, checking
CATALOGUE: dict[str, Formula] = {
    formula.name: formula for subject in _SUBJECTS for formula in subject.GROUP.formulas
} | {_CHECK.name: _CHECK, _NOTICES.name: _NOTICES}
