"""The one conversation that is under way in this process."""

import importlib
from collections.abc import Sequence

from fishxl.hosts.menu import NEW
from fishxl.menu.steps import Cancelled, Host, Talk

# Each is imported when it is chosen, so that Explain does not wait for the importer.
_ACTIONS = {
    "import": "importing.import_data",
    "again": "importing.read_again",
    "example": "clearing.clear_example",
    "explain": "explaining.explain",
    "check": "checking.check_setup",
    "help": "manual.show",
}
_talk: Talk[None] | None = None


def start(item: str, host: str, room: int = 0, version: str = "") -> list[str]:
    """An item's first step. ``host`` is "excel" or "calc"; ``steps.Host`` describes the rest."""
    global _talk
    if _talk is not None:
        _talk.close()
    _talk = _carry_out(item, Host(host, int(room), version))
    return next(_talk, ["done"])


def reply(answer: Sequence[str]) -> list[str]:
    """The next step, given the answer to the last. No answer cancels a question."""
    try:
        return _talk.send(list(answer)) if _talk else ["done"]
    except StopIteration:
        return ["done"]


def _carry_out(item: str, host: Host) -> Talk[None]:
    try:
        target, arguments = (_ACTIONS[item], []) if item in _ACTIONS else ("workbooks.new", [item.removeprefix(NEW)])
        module, function = target.split(".")
        yield from getattr(importlib.import_module(f"fishxl.menu.{module}"), function)(host, *arguments)
    except Cancelled:
        return
    except (ValueError, OSError) as error:
        yield from host.say("fishxl", str(error), "error")
    except Exception as error:  # a dialog must never show a traceback
        yield from host.say("fishxl", f"fishxl met an unexpected fault. Please report it: {error!r}", "error")
