"""Declaring a formula from its core function."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from fishxl.formulas.arguments import Argument
from fishxl.formulas.formula import Formula
from fishxl.formulas.glossary import GLOSSARY
from fishxl.formulas.layouts import Layout
from fishxl.formulas.ranges import MOST_CELLS

# Limits on a grid's cells, for formulas that solve an equation or search a curve in every cell.
SOLVED = 100_000
SEARCHED = 1_000


class Group:
    """Formulas that stand together in the reference."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.formulas: list[Formula] = []

    def add(
        self,
        name: str,
        function: Callable[..., Any],
        summary: str,
        example: Sequence[object],
        layout: Layout | None = None,
        *,
        fixed: Mapping[str, object] | None = None,
        omit: Sequence[str] = (),
        most: int = MOST_CELLS,
        for_templates: bool = False,
        **own: str | Argument,
    ) -> None:
        """Declare a formula whose arguments are ``function``'s, less those ``fixed`` or in ``omit``.

        ``own`` gives an argument other help than the glossary's, or replaces it whole. In ``example`` a
        tuple is a column.
        """
        arguments = []
        for key, parameter in inspect.signature(function).parameters.items():
            if key in omit or key in (fixed or {}):
                continue
            argument = own.get(key) or GLOSSARY[key]
            if isinstance(argument, str):
                argument = replace(GLOSSARY[key], help=argument)
            optional = parameter.default is not parameter.empty
            arguments.append(replace(argument, optional=optional, default=parameter.default if optional else None))
        values = tuple([[x] for x in value] if isinstance(value, tuple) else value for value in example)
        declared = name, summary, self.title, tuple(arguments), function, values, layout
        self.formulas.append(Formula(*declared, fixed or {}, most, for_templates))
