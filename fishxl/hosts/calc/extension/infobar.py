"""A warning in a bar across the top of a workbook's window."""

from __future__ import annotations

from typing import Any

import uno
import unohelper
from com.sun.star.awt import XCallback

_BAR = "fishxl"
_WARNING = 2  # com.sun.star.frame.InfobarType
_waiting: set[str] = set()


class _Bar(unohelper.Base, XCallback):  # type: ignore[misc]
    def __init__(self, document: Any, text: str) -> None:
        self._document, self._key, self._text = document, document.RuntimeUID, text

    def notify(self, data: Any) -> None:
        _waiting.discard(self._key)
        window: Any = getattr(self._document, "CurrentController", None)
        if not hasattr(window, "hasInfobar"):
            return
        if window.hasInfobar(_BAR):
            window.updateInfobar(_BAR, "fishxl", self._text, _WARNING)
        else:
            window.appendInfobar(_BAR, "fishxl", self._text, _WARNING, (), True)


def show(document: Any, text: str) -> None:
    """The bar comes once the calculation is over, since changing the window would start another."""
    if document.RuntimeUID not in _waiting:
        _waiting.add(document.RuntimeUID)
        later = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        later.addCallback(_Bar(document, text), None)
