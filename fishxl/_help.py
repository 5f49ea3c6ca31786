"""What ``help()`` shows for a public function: a plain signature, and its parameters in the glossary's words."""

import inspect
import re
from collections.abc import Callable
from typing import Any

from fishxl.formulas import CATALOGUE
from fishxl.formulas.glossary import GLOSSARY


def document(function: Callable[..., Any]) -> None:
    """Rewrite a function's help. Its annotations stay for type checkers, but NumPy's run to pages when printed."""
    formulas = [formula for formula in CATALOGUE.values() if formula.function is function]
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
    for heading, text in sections.items():
        lines += ["", heading, "-" * len(heading), text]
    if formulas:
        lines += ["", f"In a spreadsheet: {', '.join(formula.name for formula in formulas)}."]
    function.__doc__ = "\n".join(lines)
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
