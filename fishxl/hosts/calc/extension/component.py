"""The UNO services: the formulas, the job that binds them when a workbook opens, and the menu."""

from __future__ import annotations

import functools
import json
import re
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.task import XJob, XJobExecutor
from org.fishxl import XFormulas  # type: ignore[import-not-found]

from . import MENU_SERVICE, SERVICE, SPREADSHEET, binding, names
from .calculation import Calculator
from .link import Link, WorkerError
from .menu import Steps

_HERE = Path(__file__).parent
_SETTINGS = json.loads((_HERE / "settings.json").read_text(encoding="utf-8"))
_CALCULATE = Calculator(_SETTINGS)
_MENU_LINK = Link(_SETTINGS["python"], "fishxl.menu.calc")


class AddIn(unohelper.Base, XFormulas):  # type: ignore[misc]
    """Has a method for each formula."""

    def __init__(self, context: Any) -> None:
        for name in _SETTINGS["formulas"]:
            setattr(self, name, functools.partial(_CALCULATE, name))


class OnLoad(unohelper.Base, XJob):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        environment = next(each.Value for each in arguments if each.Name == "Environment")
        document = next(each.Value for each in environment if each.Name == "Model")
        if document.supportsService(SPREADSHEET):
            binding.bind(document, binding.Spelling(_SETTINGS["formulas"]))
            names.follow(document)


class Menu(unohelper.Base, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self._context = context

    def trigger(self, item: str) -> None:
        """LibreOffice would swallow an exception, and the click would seem to do nothing."""
        steps = Steps(self._context, _CALCULATE)
        try:
            description = (_HERE.parents[1] / "description.xml").read_text(encoding="utf-8")
            steps.carry_out(item, _MENU_LINK, re.findall(r'<version value="(.*?)"', description)[0])
        except WorkerError as error:
            steps.say("fishxl", f"fishxl cannot run: {error}. {_SETTINGS['cure']}", "error")
        except Exception as error:
            steps.say("fishxl", f"fishxl met an unexpected fault. Please report it: {error!r}", "error")


g_ImplementationHelper = unohelper.ImplementationHelper()
for _service, _name in (AddIn, SERVICE), (OnLoad, "org.fishxl.OnLoad"), (Menu, MENU_SERVICE):
    g_ImplementationHelper.addImplementation(_service, _name, (_name,))
