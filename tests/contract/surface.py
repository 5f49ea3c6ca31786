"""The public surface. ``python -m tests.contract.surface`` records additions to it, and refuses a break."""

import argparse
import inspect
import sys
from dataclasses import fields, is_dataclass
from pathlib import Path

import fishxl
import fishxl.r
from fishxl import cli, udfs
from fishxl.formulas import CATALOGUE, layouts
from fishxl.templates import TEMPLATES
from tests.templates.books import NAMES, example

RECORD = Path(__file__).with_name("surface.txt")
_CALLED = ("formula", "python", "command")
_LABELLED_ROWS = (layouts.summary, layouts.estimates)
# Optional arguments that bring out every column and row.
_FULLER = {
    "PROD_TABLE": {"var_weights": 0.003},
    "PROD_BY": {"dates": [[1, 2, 1, 2]], "areas": [[1, 2]]},
    "M_ESTIMATES": {"Winf": 286, "tm": 1.5},
}


def surface():
    """Each promise, with the ordered list that it holds. What is optional is in brackets."""
    return dict([*_formulas(), *_python(), *_commands(cli._parser()), *_templates()])


def recorded():
    lines = (line.partition(":") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {key: items.split() for key, _, items in lines}


def breaks(old, new):
    """The promises that are gone, changed before their end, or have gained something required."""

    def kept(key, items):
        added = new[key][len(items) :] if key.startswith(_CALLED) else []
        return new[key][: len(items)] == items and all(item.startswith("[") for item in added)

    return [key for key, items in old.items() if key not in new or not kept(key, items)]


def _item(name, optional, default=None):
    return f"[{name}{'' if default is None else f'={default}'}]".replace(" ", "·") if optional else name


def _formulas():
    for name in udfs.__all__:
        formula = CATALOGUE[name]
        yield f"formula {name}", [_item(a.name, a.optional, a.default) for a in formula.arguments]
        given = dict(zip((a.name for a in formula.arguments), formula.example_arguments, strict=False))
        result = getattr(udfs, name)(**given, **_FULLER.get(name, {}))
        if isinstance(result, list) and all(isinstance(cell, str) and " " not in cell for cell in result[0]):
            yield f"columns {name}", result[0]
        if formula.layout in _LABELLED_ROWS or name == "M_ESTIMATES":
            yield f"rows {name}", [row[0].replace(" ", "·") for row in result]


def _python():
    for name in fishxl.__all__:
        value = getattr(fishxl, name)
        if inspect.isfunction(value):
            parameters = inspect.signature(value).parameters.values()
            yield f"python {name}", [_item(p.name, p.default is not p.empty, p.default) for p in parameters]
        elif is_dataclass(value):
            yield f"fields {name}", [field.name for field in fields(value)]
        else:
            yield (
                f"export {name}",
                [base.__name__ for base in getattr(value, "__bases__", ()) if base.__name__[0] != "_"],
            )
    yield from ((f"export r.{name}", []) for name in fishxl.r.__all__)


def _commands(parser, path="fishxl"):
    positional = [action for action in parser._actions if not action.option_strings]
    yield f"command {path}", [_item(a.metavar or a.dest, not a.required) for a in positional]
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                yield from _commands(command, f"{path} {name}")
        elif not isinstance(action, argparse._HelpAction):
            for flag in action.option_strings or [action.dest] * bool(action.choices):
                yield f"option {path} {flag}", list(action.choices or ())


def _templates():
    yield from ((f"template {name}", []) for name in TEMPLATES)
    for name in NAMES:
        book = example(name)
        public = (key for key in book.names if not key.startswith("_"))
        yield from ((f"name {name} {key}", ["result" if key in book.results else "input"]) for key in public)


if __name__ == "__main__":
    today = surface()
    if broken := breaks(recorded(), today):
        sys.exit(f"These would break users' work: {', '.join(broken)}")
    RECORD.write_text("".join(f"{' '.join([f'{key}:', *items])}\n" for key, items in today.items()), encoding="utf-8")
