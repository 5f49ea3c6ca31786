"""Learning that a workbook has been edited, and acting when Calc is free."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XUndoManagerListener
from com.sun.star.util import XModifyListener


class _Callback(unohelper.Base, XCallback):  # type: ignore[misc]
    def __init__(self, act: Callable[[], object]) -> None:
        self._act = act

    def notify(self, data: Any) -> None:
        self._act()


def soon(act: Callable[[], object]) -> None:
    """Act once Calc has finished the edit or the calculation that it is in."""
    later = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
    later.addCallback(_Callback(act), None)


class NextEdit(unohelper.Base, XModifyListener, XUndoManagerListener):  # type: ignore[misc]
    """Acts once, when the workbook is next edited or is closed.

    Calc may calculate the edited row before it reports a modification, but it records the edit for Undo first.
    """

    def __init__(self, document: Any, act: Callable[[], object]) -> None:
        self._document, self._undo, self._act = document, document.UndoManager, act
        document.addModifyListener(self)
        self._undo.addUndoManagerListener(self)

    def disposing(self, event: Any) -> None:
        self._act()

    def modified(self, event: Any) -> None:
        self._act()
        self._document.removeModifyListener(self)
        self._undo.removeUndoManagerListener(self)

    undoActionAdded = actionUndone = actionRedone = allActionsCleared = redoActionsCleared = resetAll = modified
    enteredContext = enteredHiddenContext = leftContext = leftHiddenContext = cancelledContext = modified
