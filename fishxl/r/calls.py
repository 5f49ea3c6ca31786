"""One request from R, and its answer.

A request names a ``function`` and its ``arguments``. With ``ask`` it wants something more of that call's result, such
as a prediction. R keeps the call and not a handle, so a fit that was saved still works in a later session.
"""

import contextlib
import inspect
import json
import warnings
from typing import Any

import fishxl
from fishxl.core.errors import FishxlError, FishxlWarning, InputError, as_doubt, collecting
from fishxl.core.notices import Level, Notice
from fishxl.r import arguments
from fishxl.r.literals import literal, named
from fishxl.words import R, render

_KEPT = 16
_results: dict[str, Any] = {}


def answer(request: str) -> str:
    """R code for a list of the ``result`` with its ``warnings``, or of the ``error``."""
    try:
        with collecting() as found, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", FishxlWarning)
            result = literal(_result(json.loads(request, strict=False)))
    except FishxlError as error:
        return named({"error": _condition(error.notice)})
    except Exception as error:  # R must never be left waiting
        return named({"error": _condition(Notice("unexpected", Level.ERROR, facts={"error": repr(error)}))})
    doubts = [*map(as_doubt, found), *(x.message.notice for x in caught if isinstance(x.message, FishxlWarning))]
    distinct = {condition["message"]: condition for condition in map(_condition, doubts)}
    return f"list(result = {result}, warnings = {named(dict(enumerate(distinct.values())))})"


def _condition(notice: Notice) -> dict[str, Any]:
    argument, index = notice.place[:2] if notice.place else (None, None)
    position = None if index is None else index + 1
    return {"message": render(notice, R), "code": notice.code, "argument": argument, "index": position}


def _result(request: dict[str, Any]) -> Any:
    name, ask = request["function"], request.get("ask")
    if ask == "confidence":
        with contextlib.chdir(request["folder"]), collecting():
            return _call(name, [*(pair for pair in request["arguments"] if pair[0] != ask), (ask, request["x"])])
    key = json.dumps([name, request["arguments"]])
    if not (ask and key in _results):
        with contextlib.chdir(request["folder"]), collecting() if ask else contextlib.nullcontext():
            result = _call(name, request["arguments"])
        _results.pop(key, None)
        _results[key] = result
        if len(_results) > _KEPT:
            del _results[next(iter(_results))]
    return _more(name, _results[key], ask, request.get("x")) if ask else _results[key]


def _call(name: str, given: list[tuple[str, arguments.Sent | None]]) -> Any:
    if name not in fishxl.__all__:
        raise InputError("r_unknown_function", function=name, version=fishxl.__version__)
    function = getattr(fishxl, name)
    return function(**arguments.bind(name, inspect.signature(function), given))


def _more(name: str, result: Any, ask: str, x: arguments.Sent | None) -> Any:
    if not isinstance(result, fishxl.FittedCurve):
        raise InputError("r_no_curve", function=name)
    curve = result.curve
    if ask == "predict":
        return result.predict(curve.x if x is None else arguments.value(x))
    return (
        result.residuals
        if ask == "residuals"
        else {"x": curve.x, "y": curve.y, "line": result.line(), "log": curve.logged}
    )
