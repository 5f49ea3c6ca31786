"""One call of a formula: from Calc's arguments, through the worker, to Calc's result."""

from __future__ import annotations

from typing import Any

from . import CHECK, FINDINGS, NAME_PLACES, SENTENCES, blanks, cells, infobar
from .link import Link, WorkerError


class Calculator:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings = settings
        self._link = Link(settings["python"])

    def __call__(self, name: str, document: Any, *given: Any) -> Any:
        arguments = [cells.read(argument, self._settings["end_of_column"]) for argument in given]
        try:
            result = self._result(name, document, arguments)
        except WorkerError as error:
            result = _without_python(name, f"fishxl cannot calculate: {error}. {self._settings['cure']}")
        return cells.write(result)[0][0] if name in SENTENCES else cells.write(result)

    def _result(self, name: str, document: Any, arguments: list[Any]) -> Any:
        meant, first = _meant(name, arguments)
        alike = self._settings["formulas"].get(meant, ())  # the positions at which a blank means what 0 does
        zeros = [place for place, each in enumerate(arguments) if each == 0 and place - first not in alike]
        if not zeros or not hasattr(document, "Sheets"):
            return self._link.call(name, arguments)
        arguments, doubts = blanks.restore(document, name, arguments, zeros)
        result = self._link.call(name, arguments)
        doubt = next((each for each in doubts if self._matters(meant, arguments[first:], each.position - first)), None)
        if doubt is None:
            return result
        if name == CHECK:
            return self._link.call("with_warning", [result, str(doubt)])
        infobar.show(document, str(doubt))
        return result

    def _matters(self, name: str, arguments: list[Any], position: int) -> bool:
        """Whether a blank at the position would change the result."""
        if name not in self._settings["formulas"] or position < 0:
            return False
        if_blank = [*arguments[:position], None, *arguments[position + 1 :]]
        return self._link.call(name, if_blank) != self._link.call(name, arguments)


def _meant(name: str, arguments: list[Any]) -> tuple[str, int]:
    """The formula that a call calculates or checks, and the position of its first argument."""
    if name not in NAME_PLACES:
        return name, 0
    return str(arguments[NAME_PLACES[name]]).strip().lstrip("=").upper(), NAME_PLACES[name] + 1


def _without_python(name: str, reason: str) -> Any:
    """A status gives the reason, and any other formula an error."""
    if name == FINDINGS:
        return [[label, reason, "", ""] for label in ("status", "Error")]
    return reason if name in SENTENCES else "#VALUE!"
