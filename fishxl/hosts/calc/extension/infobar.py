"""A warning in a bar across the top of a workbook's window."""

from __future__ import annotations

from typing import Any

from .watching import soon

_BAR = "fishxl"
_WARNING = 2  # com.sun.star.frame.InfobarType
_waiting: set[str] = set()


def show(document: Any, text: str) -> None:
    """The bar comes once the calculation is over, since changing the window would start another."""
    if (key := document.RuntimeUID) not in _waiting:
        _waiting.add(key)
        soon(lambda: _put_up(document, key, text))


def _put_up(document: Any, key: str, text: str) -> None:
    _waiting.discard(key)
    window: Any = getattr(document, "CurrentController", None)
    if not hasattr(window, "hasInfobar"):
        return
    if window.hasInfobar(_BAR):
        window.updateInfobar(_BAR, "fishxl", text, _WARNING)
    else:
        window.appendInfobar(_BAR, "fishxl", text, _WARNING, (), True)
