"""Someone at Excel's ribbon. The model has no screen, so its dialogs are answered here."""

import re
import zipfile
from pathlib import Path

from lxml import etree
from pyopenvba.apps.excel._model import Application, Workbook, Workbooks
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member
from pyopenvba.interpreter._values import EMPTY, VBAArray

from fishxl.hosts.headless import recalculate
from tests.hosts.excel.vba import give

_ARROW = -4143  # xlDefault


def ribbon_of(addin):
    """The ribbon's XML, found as Office finds it."""
    with zipfile.ZipFile(addin) as package:
        links = etree.fromstring(package.read("_rels/.rels"))
        [part] = [link.get("Target") for link in links if link.get("Type").endswith("/ui/extensibility")]
        return etree.fromstring(package.read(part))


class _Control(VBAObject):
    def __init__(self, tag):
        self._tag = tag

    @member
    def Tag(self):
        return self._tag


class Desk:
    """Picks ``files``, and in each list the label that has the next of ``choices`` in it. With none left, cancels."""

    def __init__(self, excel, monkeypatch):
        self.files, self.choices, self.opened, self.browsed = [], [], [], []
        self.workbook = b""  # what the active workbook is, as a file
        self._cursor = _ARROW
        self._excel, self._ribbon = excel, ribbon_of(excel.addin.vba_get("FullName"))
        give(monkeypatch, Application, "Hwnd", lambda _: 0)
        give(monkeypatch, Application, "CalculateFull", lambda _: None)
        cursor = MemberSpec("Cursor", "property", None, lambda _, shape: setattr(self, "_cursor", shape))
        monkeypatch.setitem(Application._vba_members, "cursor", cursor)
        give(monkeypatch, Application, "GetOpenFilename", self._pick)
        self._add = Workbooks.Add
        give(monkeypatch, Workbooks, "Add", self._open)
        give(monkeypatch, Workbook, "LinkSources", lambda *_: EMPTY)
        give(monkeypatch, Workbook, "FollowHyperlink", lambda _, path: self.browsed.append(Path(path)))
        give(monkeypatch, Workbook, "SaveCopyAs", lambda _, path: Path(path).write_bytes(self.workbook) and None)
        monkeypatch.setattr(excel.interpreter, "ask_for_input", self._choose)

    def press(self, tag):
        """Run a button's callback, and return all that the dialogs said."""
        [button] = self._ribbon.iterfind(f".//*[@tag='{tag}']")
        self._excel.dialogs.clear()
        self._excel.run(button.get("onAction"), _Control(tag))
        assert int(self._cursor) == _ARROW
        return "\n".join(dialog[1] for dialog in self._excel.dialogs)

    def _pick(self, *_):
        return VBAArray([(1, len(self.files))], items=[str(file) for file in self.files]) if self.files else False

    def _choose(self, prompt, title, default):
        assert len(prompt) < 1024  # InputBox's limit
        self._excel.dialogs.append(("InputBox", prompt, title, 0))
        if not self.choices:
            return ""
        return re.search(rf"^(\d+)\.  .*{re.escape(self.choices.pop(0))}", prompt, re.MULTILINE)[1]

    def _open(self, workbooks, path):
        """The model would take minutes over a template, so it gets an empty workbook in its place."""
        self.opened.append(recalculate(Path(path)))
        return self._add(workbooks)
