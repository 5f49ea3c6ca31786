"""Calculating one formula that has no workbook around it."""

from typing import cast

from fishxl.formulas import Result
from fishxl.formulas.statuses import is_warning
from fishxl.hosts.headless.book.addresses import references
from fishxl.hosts.headless.book.model import Error, Rows, Workbook, WorkbookError
from fishxl.hosts.headless.calculation.engine import Engine, Scope
from fishxl.hosts.headless.calculation.problems import own_cause
from fishxl.hosts.headless.callbacks.calls import Call
from fishxl.hosts.headless.callbacks.values import collapsed
from fishxl.hosts.headless.translation.rewriting import Translation


def evaluate(formula: str) -> Result:
    """The value of a formula, or its rows. Errors are given as their text. The leading = may be left off."""
    return cast(Result, collapsed(_calculate(formula)[0]))


def explain(formula: str) -> str:
    """The cause of the formula's error, or else a warning about its inputs, or else ""."""
    rows, translation, calls = _calculate(formula)
    if error := next((cell for row in rows for cell in row if isinstance(cell, Error)), None):
        return own_cause(error, translation, calls)
    return next(filter(is_warning, map(Call.check, calls)), "")


def _calculate(formula: str) -> tuple[Rows, Translation, list[Call]]:
    text = formula.strip().removeprefix("=")
    if found := references(text):
        raise WorkbookError(f"{found[0]} refers to cells, and there is no workbook. Give numbers, as in {{1;2;3}}.")
    engine = Engine(Workbook(), Scope(set()), {}, {}, keep_calls=True)
    translation, rows = engine.evaluate(text)
    return rows, translation, [call for calls in engine.calls.kept.values() for call in calls]
