"""Explain this cell: what FISHXL_CHECK says of the calls in it, or of those that feed it."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import zip_longest
from typing import Literal, NamedTuple

from fishxl.formulas import CATALOGUE, Formula
from fishxl.formulas.statuses import FIRST_FINDING, NOTHING_FOUND
from fishxl.hosts.calc.extension import FINDINGS, NAME_PLACES, STATUS, syntax
from fishxl.hosts.names import catalogue_name
from fishxl.menu.steps import Cell, Host, Talk

_TITLE = "Explain this cell"
_MOST_CALLS, _MOST_CELLS = 8, 200
_ERROR = re.compile(r"#[A-Z/0_]+[!?]?|Err:\d+")


class _Call(NamedTuple):
    cell: Cell
    formula: Formula
    arguments: tuple[str, ...]


def explain(host: Host) -> Talk[None]:
    cell = yield from host.cell()
    if cell is None:
        yield from host.say(_TITLE, "Select a cell in a workbook first.")
        return
    calls, complete = yield from _calls_behind(host, cell)
    if not calls:
        yield from host.say(_TITLE, _without_calls(cell, complete))
        return
    if any(call.formula.for_templates for call in calls) and (findings := (yield from _findings(host, calls))):
        yield from host.say(_TITLE, *_in_a_template(cell, *findings))
        return
    sentences = []
    for call in calls:
        sentences.append((yield from _sentence(host, call)))
    found = sorted(zip(calls, sentences, strict=True), key=lambda pair: pair[1] == "OK")
    paragraphs = [_paragraph(call, sentence, cell) for call, sentence in found]
    if calls[0].cell != cell:
        paragraphs.insert(0, f"{cell.address} has no fishxl formula of its own. It depends on:")
    if not complete:
        paragraphs.append("Only the nearest formulas were checked.")
    yield from host.say(_TITLE, "\n\n".join(paragraphs), "info" if set(sentences) == {"OK"} else "warning")


def _findings(host: Host, calls: list[_Call]) -> Talk[tuple[list[str], list[str]] | None]:
    """What the template's own calls behind a cell find, and what its sheet Checks lists. None with no such sheet."""
    own, listed = [], []
    for row in range(FIRST_FINDING, FIRST_FINDING + _MOST_CALLS):
        if not (finding := (yield from host.cell("Checks", f"B{row}"))) or finding.sheet != "Checks":
            return None
        listed += [finding.shown] * bool(finding.shown)
    for call in calls:
        if call.formula.name not in (STATUS, FINDINGS):
            own.append((yield from _sentence(host, call)))
    return [sentence for sentence in dict.fromkeys(own) if sentence != "OK"], listed


def _in_a_template(cell: Cell, own: list[str], listed: list[str]) -> tuple[str, Literal["info", "warning"]]:
    """The sheet Checks names the user's own rows and units, so its words come first."""
    found = [sentence for sentence in listed if sentence != NOTHING_FOUND]
    if causes := (found if own or cell.shown.startswith(("Warning", "Waiting")) else []) or own:
        lead = (
            f"{cell.address} rests on a step with this to say:"
            if cell.shown
            else f"{cell.address} is blank. The cause:"
        )
        return "\n\n".join([lead, *causes]), "warning"
    if not cell.shown:
        return f"{cell.address} is blank. It is a spare cell, or it waits for an input that may stay empty.", "info"
    others = ["The sheet Checks has findings on other steps."] * bool(found)
    return " ".join([f"Nothing is wrong with the step behind {cell.address}.", *others]), "info"


def _calls_behind(host: Host, start: Cell) -> Talk[tuple[list[_Call], bool]]:
    """The cell's calls and the nearest that feed it, and whether these are all.

    Behind a cell that has calls, only an error is followed.
    """
    found: dict[object, _Call] = {}
    waiting, seen, asked = deque([start]), {start}, 0
    while waiting and len(found) < _MOST_CALLS and asked < _MOST_CELLS:
        cell = waiting.popleft()
        own = list(_calls_in(cell))
        for call in own:  # a formula and the check beside it are one call
            found.setdefault((cell.sheet, call.formula.name, call.arguments), call)
        for reference in syntax.references(cell.formula):
            asked += 1
            source = yield from host.cell(cell.sheet, reference)
            if source and source.formula and source not in seen and (not own or _ERROR.fullmatch(source.shown)):
                seen.add(source)
                waiting.append(source)
    return list(found.values()), not waiting


def _calls_in(cell: Cell) -> Iterator[_Call]:
    for call in syntax.calls(cell.formula):
        name, arguments = catalogue_name(call.name), call.arguments
        if (place := NAME_PLACES.get(name or "")) is not None and arguments[place:]:
            name, arguments = catalogue_name(arguments[place].strip('" ')), arguments[place + 1 :]
        if name:
            yield _Call(cell, CATALOGUE[name], tuple(arguments))


def _sentence(host: Host, call: _Call) -> Talk[str]:
    name = call.formula.name
    if name == STATUS and call.cell.shown and not _ERROR.fullmatch(call.cell.shown):
        return call.cell.shown  # its own check would say OK of any warning that it passes on
    if any(call.arguments[len(call.formula.arguments) :]):
        return f"It has too many arguments. It takes {call.formula.signature}."
    sentence = yield from host.check(call.cell, name, call.arguments)
    if not _ERROR.fullmatch(sentence):
        return sentence or "It could not be checked. Unprotect its sheet, or give a long argument a cell of its own."
    # Calc keeps an error from reaching any formula, so each argument is tried alone.
    for argument, text in zip_longest(call.formula.arguments, call.arguments):
        if argument and text and _ERROR.fullmatch((yield from host.check(call.cell, name, [text]))):
            return f"{argument.name} is {text}, which holds an error. Fix the cell where that error starts."
    return f"Its check gives {sentence}. Choose Check my set-up."


def _paragraph(call: _Call, sentence: str, selected: Cell) -> str:
    sheet = "" if call.cell.sheet == selected.sheet else f" on {call.cell.sheet}"
    heading = f"{call.formula.name} in {call.cell.address}{sheet}: {sentence}"
    if call.cell != selected:
        return heading
    return f"{heading}\n\n{call.formula.signature}\n{call.formula.summary}"


def _without_calls(cell: Cell, complete: bool) -> str:
    if not cell.formula:
        return f"{cell.address} holds no formula. Select a cell with a result in it."
    return f"{cell.address} has no fishxl formula, and none was found {'behind' if complete else 'close behind'} it."
