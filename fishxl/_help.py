"""What ``help()`` shows for a public function: a plain signature, and its parameters in the glossary's words."""

import dataclasses
import inspect
import re
from collections.abc import Callable, Sequence
from typing import Any, get_type_hints

from fishxl.formulas import CATALOGUE, Formula
from fishxl.formulas.glossary import GLOSSARY


def document(function: Callable[..., Any]) -> None:
    """Rewrite a function's help. Its annotations stay for type checkers, but NumPy's run to pages when printed."""
    formulas = [
        formula for formula in CATALOGUE.values() if inspect.unwrap(formula.function) is inspect.unwrap(function)
    ]
    arguments = GLOSSARY | {argument.name: argument for formula in formulas for argument in formula.arguments}
    signature = inspect.signature(function)
    parameters = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
    summary, *headed = re.split(r"\n+(\w+)\n-{3,}\n", inspect.getdoc(function) or "")
    sections = dict(zip(headed[::2], headed[1::2], strict=True))
    own = dict(re.findall(r"^(\w+).*\n((?: +.*\n?)+)", sections.pop("Parameters", ""), re.MULTILINE))
    lines = [summary, "", "Parameters", "----------"]
    for parameter in parameters:
        lines += [
            parameter.name,
            "    " + (" ".join(own.get(parameter.name, "").split()) or arguments[parameter.name].help),
        ]
    if "Returns" not in sections:
        lines += ["", "Returns", "-------", _returned(function, formulas)]
    for heading, text in sections.items():
        lines += ["", heading, "-" * len(heading), text]
    if formulas:
        lines += ["", f"In a spreadsheet: {', '.join(formula.name for formula in formulas)}."]
    function.__doc__ = "\n".join(lines)
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]


def _returned(function: Callable[..., Any], formulas: Sequence[Formula]) -> str:
    """The type, and what it holds."""
    kind = get_type_hints(function)["return"]
    if dataclasses.is_dataclass(kind) or hasattr(kind, "_fields"):
        names = getattr(kind, "_fields", None) or [field.name for field in dataclasses.fields(kind)]
        holds = f"{(inspect.getdoc(kind) or '').partition(chr(10))[0]} It has {', '.join(names)}."
    else:
        holds = formulas[0].summary if formulas else "As described above."
    name = getattr(kind, "__name__", "")
    return f"{name if name and name[0].isupper() and name != 'NDArray' else 'number, array or text'}\n    {holds}"
