"""Every formula as an xlwings function, under its own name.

Excel calls these through xlwings. From Python each takes what a spreadsheet passes (a scalar, ``None``
or a list of rows) and returns a scalar or a list of rows, with errors as ``"#VALUE!"``, ``"#NUM!"`` and
``"#N/A"``.
"""

import atexit
import sys
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import xlwings
from xlwings.conversion import Converter

from fishxl.formulas import CATALOGUE, Formula, Result
from fishxl.formulas.cells import LONGEST_TEXT

# On Windows, importing xlwings makes Python kill, at exit, every Excel that has no workbook open.
if windows_engine := sys.modules.get("xlwings._xlwindows"):
    atexit.unregister(windows_engine.cleanup)

# COM sends Excel's error number n as this integer plus n. xlwings names only the seven classic errors.
_FIRST_COM_ERROR = -2146828288
_NEWER_ERRORS = {_FIRST_COM_ERROR + 2045: "#SPILL!", _FIRST_COM_ERROR + 2050: "#CALC!"}
# One longer text in an array turns the whole array into #VALUE!.


class _Cells(Converter):  # type: ignore[misc]
    """What crosses COM, beyond xlwings' own conversion."""

    @classmethod
    def read_value(cls, value: list[list[Any]], options: object) -> Any:
        rows = [[_name_error(cell) if type(cell) is int else cell for cell in row] for row in value]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    @classmethod
    def write_value(cls, value: Result, options: object) -> Result:
        if not isinstance(value, list) or len(value) == len(value[0]) == 1:
            return value
        return [[_shorten(cell) if isinstance(cell, str) else cell for cell in row] for row in value]


def _name_error(number: int) -> int | str:
    is_error = 2000 <= number - _FIRST_COM_ERROR < 2100
    return _NEWER_ERRORS.get(number, "#VALUE!") if is_error else number


def _shorten(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 1] + "…"


def _signature(formula: Formula) -> Signature:
    kind = Parameter.POSITIONAL_OR_KEYWORD
    return Signature(
        [Parameter(a.name, kind, default=None if a.optional else Parameter.empty) for a in formula.arguments]
    )


def _udf(formula: Formula) -> Callable[..., Result]:
    signature = _signature(formula)

    def function(*cells: object, **named: object) -> Result:
        given = signature.bind(*cells, **named).arguments
        return formula(*(given.get(name) for name in signature.parameters))

    function.__name__ = function.__qualname__ = formula.name
    function.__signature__ = signature  # type: ignore[attr-defined]
    function.__annotations__ = {}  # xlwings would take type hints for converters
    function.__doc__ = formula.summary
    xlwings.ret(_Cells)(function)
    for argument in formula.arguments:
        xlwings.arg(argument.name, _Cells, ndim=2, err_to_str=True, doc=argument.help)(function)
    category = "fishxl: for templates only" if formula.for_templates else "fishxl"
    xlwings.func(category=category)(function)  # last, because the other two reset the category
    # xlwings has taken the summary for the function wizard; Python's help() gets the arguments too.
    function.__doc__ += "\n\n" + "\n".join(f"{a.name}: {a.help}" for a in formula.arguments)
    return function


__all__ = list(CATALOGUE)
globals().update({name: _udf(formula) for name, formula in CATALOGUE.items()})
