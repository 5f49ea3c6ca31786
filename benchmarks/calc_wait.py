"""The wait after an edit in a real Calc window, for each template, beside the last release.

Run ``python -m benchmarks.calc_wait`` in a git checkout. It needs LibreOffice, Xvfb and openbox.
"""

import contextlib
import importlib
import os
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from benchmarks.measure import ROOT, duration
from benchmarks.release import EDITS, RELEASE, unpack_release
from fishxl.hosts.calc.office import PROFILE_VARIABLE, Office, find_office

ROUNDS = 7


def main() -> int:
    """Exits with 1 if a wait misses its target against the release's."""
    print(f"| Template | Cell edited | Wait | Against {RELEASE} | Target |\n|---|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        release = unpack_release(folder / "release")
        with _calc(ROOT, folder / "now") as now, _calc(release, folder / "then") as then:
            for template, edits in groupby(EDITS, lambda edit: edit.template):
                books = [
                    calc.open(shutil.copy(tree / "workbook_templates" / f"{template}.xlsx", folder / f"{n}.xlsx"))
                    for n, (calc, tree) in enumerate(((now, ROOT), (then, release)))
                ]
                for _, name, share in edits:
                    wait, *before = _waits(books if share else books[:1], name)
                    miss = bool(share and wait > share * before[0])
                    compared = f"{wait / before[0]:.2f} | ≤ {share}{' **missed**' * miss}" if share else "|"
                    print(f"| `{template}` | `{name}` | {duration(wait)} | {compared} |", flush=True)
                    missed |= miss
                now.close_books()
                then.close_books()
    return int(missed)


def _waits(books: list[Any], name: str) -> list[float]:
    """Each book's median. They take turns, and no value comes twice, so no kept answer can serve."""
    times: list[list[float]] = [[] for _ in books]
    for _ in range(1 + ROUNDS):
        for book, seconds in zip(books, times, strict=True):
            seconds.append(book.time_edit(name, 1.003))
            time.sleep(0.3)
    return [statistics.median(seconds[1:]) for seconds in times]


@contextlib.contextmanager
def _calc(tree: Path, folder: Path) -> Iterator[Any]:
    """A Calc on a screen of its own, with the extension of the fishxl in ``tree`` and this Python's libraries."""
    window = importlib.import_module("tests.hosts.calc.window")  # by name, since the tests have no types
    office = find_office()
    if office is None or not window.can_show_windows():
        sys.exit("This needs LibreOffice, Xvfb, xdotool and openbox.")
    venv.create(folder, symlinks=True)
    libraries = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    (libraries / "fishxl.pth").write_text("\n".join([str(tree), *sys.path]), encoding="utf-8")
    profile = folder / "profile"
    install = [str(folder / "bin" / "python"), "-P", "-m", "fishxl", "install", "calc"]
    subprocess.run(install, env=os.environ | {PROFILE_VARIABLE: str(profile)}, check=True, capture_output=True)
    with window.screen() as display, window.CalcWindow(Office(office.program, profile), display) as calc:
        yield calc


if __name__ == "__main__":
    sys.exit(main())
