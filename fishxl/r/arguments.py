"""What an R user typed, as the arguments of a Python function."""

import datetime as dt
import inspect
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from fishxl.core.errors import InputError, doubt
from fishxl.core.notices import Place

Sent = Mapping[str, Any]
"""An R value: its ``kind`` and ``values``, and the ``names`` or ``rows`` that it has."""

# To these a data frame is one argument. To the others it may be a set of arguments.
TAKE_TABLES = ("analyse_trial", "assess_lengths", "assess_stock", "read_data")
# Apart from switches, only these may be TRUE or FALSE.
_YES_OR_NO = ("mature",)


def bind(name: str, signature: inspect.Signature, given: Sequence[tuple[str, Sent | None]]) -> dict[str, Any]:
    """``given`` has "" for the name of an argument typed without one. Those fill the places that are left, in order."""
    parameters = {key: p for key, p in signature.parameters.items() if p.kind is not p.VAR_KEYWORD}
    given = list(given) if name in TAKE_TABLES else _with_columns(given, list(parameters))
    keys = [key for key, _ in given if key]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise InputError("r_given_twice", at=Place(twice[0]))
    free = [key for key in parameters if key not in keys]
    if len(given) - len(keys) > len(free):
        raise InputError("r_too_many_arguments", function=name, arguments=list(parameters))
    placed = [(key or free.pop(0), sent) for key, sent in given]
    arguments = {key: _argument(name, key, parameters.get(key), sent) for key, sent in placed if sent is not None}
    if missing := [key for key, p in parameters.items() if p.default is p.empty and key not in arguments]:
        raise InputError("r_missing_arguments", function=name, missing=missing)
    return arguments


def value(sent: Sent | None) -> Any:
    """A vector of one element is a single value."""
    if sent is None:
        return None
    if sent["kind"] == "frame":
        return pd.DataFrame({name: _elements(x) for name, x in zip(sent["names"], sent["values"], strict=True)})
    if sent["kind"] == "list" and sent.get("names"):
        return dict(zip(sent["names"], map(value, sent["values"]), strict=True))
    elements = _elements(sent)
    if "rows" in sent:
        return [elements[row :: sent["rows"]] for row in range(sent["rows"])]
    return elements[0] if len(elements) == 1 and sent["kind"] != "list" else elements


def _elements(sent: Sent) -> list[Any]:
    values = sent["values"]
    if sent["kind"] == "list":
        return list(map(value, values))
    if sent["kind"] == "dates":
        return [x and dt.date.fromisoformat(x) for x in values]
    if sent["kind"] == "numbers":
        return list(map(float, values))
    return [None if x == "" else x for x in values]


def _argument(function: str, key: str, parameter: inspect.Parameter | None, sent: Sent) -> Any:
    if function in TAKE_TABLES:
        is_table = sent["kind"] == "list" and sent.get("names") and function != "read_data"
        return (
            {k: _elements(x) for k, x in zip(sent["names"], sent["values"], strict=True)} if is_table else value(sent)
        )
    if sent["kind"] == "frame" and len(sent["values"]) == 1:
        sent = sent["values"][0]
    if sent["kind"] == "logicals":
        is_switch = parameter is not None and parameter.default is not parameter.empty and parameter.default in (0, 1)
        if not (is_switch or key in _YES_OR_NO):
            raise InputError("r_logical", at=Place(key))
        if key in _YES_OR_NO:
            sent = {**sent, "kind": "numbers", "values": ["nan" if x is None else x for x in sent["values"]]}
    return value(sent)


def _with_columns(given: Sequence[tuple[str, Sent | None]], parameters: list[str]) -> list[tuple[str, Sent | None]]:
    """An unnamed data frame supplies the arguments that its columns are named after, if there are any."""
    spread: list[tuple[str, Sent | None]] = []
    for key, sent in given:
        if key or sent is None or sent["kind"] != "frame" or not set(sent["names"]) & set(parameters):
            spread.append((key, sent))
            continue
        spread += [(k, x) for k, x in zip(sent["names"], sent["values"], strict=True) if k in parameters]
        if unused := [name for name in sent["names"] if name not in parameters]:
            doubt("r_unused_columns", unused=unused, arguments=parameters)
    return spread
