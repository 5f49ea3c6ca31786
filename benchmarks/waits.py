"""fishxl's own time after one edit in each template, beside that of the last release with its own templates.

The calls that a spreadsheet would make are recorded from the formulas that depend on the edited cell. Each version
then answers its own in a fresh process, just after it has answered the same cells' calls from before the edit.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.measure import ROOT, Figure, duration
from benchmarks.release import EDITS, GOAL_MS, RELEASE, RELEASED_TEMPLATES, Edit, unpack_release
from fishxl.formulas import Formula
from fishxl.hosts.headless import recalculate
from fishxl.hosts.headless.book.addresses import Area, Place
from fishxl.hosts.headless.book.changes import apply_changes
from fishxl.hosts.headless.book.model import Workbook
from fishxl.hosts.headless.calculation.bounds import settle
from fishxl.hosts.headless.calculation.dependents import Dependents
from fishxl.hosts.headless.calculation.engine import Scope
from fishxl.hosts.headless.calculation.spills import calculate
from fishxl.hosts.headless.translation.uses import uses
from fishxl.hosts.headless.xlsx.package import Package
from fishxl.hosts.headless.xlsx.reader import read_workbook
from fishxl.templates import RECORDS

Calls = list[list[Any]]


def figures() -> Iterator[Figure]:
    today = {edit: _calls(RECORDS[edit.template].example(), edit.name) for edit in EDITS}
    files = {edit: RELEASED_TEMPLATES / f"{edit.template}.xlsx" for edit in EDITS if edit.share}
    released = {edit: _calls(file.read_bytes(), edit.name) for edit, file in files.items()}
    with tempfile.TemporaryDirectory() as folder:
        release = unpack_release(Path(folder, "release"))
        runs = [(_replay(ROOT, today), _replay(release, released)) for _ in range(2)]
    ours, theirs = (
        dict(zip(edits, np.min(times, axis=0).tolist(), strict=True))
        for edits, times in zip((today, released), zip(*runs, strict=True), strict=True)
    )
    for edit, time in ours.items():
        work, calls = f"An edit of `{edit.name}` in `{edit.template}`", f"{len(today[edit][1])} calls"
        yield Figure(f"{work}: fishxl's own time", 1000 * time, calls, at_most=GOAL_MS, unit=" ms", binding=False)
        if edit.share and edit.share < 1:
            detail = f"{duration(time)} against {duration(theirs[edit])}"
            yield Figure(f"The same against {RELEASE}", time / theirs[edit], detail, at_most=edit.share, binding=False)


def _calls(data: bytes, name: str) -> tuple[Calls, Calls]:
    """The calls of the formulas that the edit reaches, before it and after it."""
    book = read_workbook(Package(data))
    book.saved = recalculate(data).formula_cells
    settle(book, saved=True)
    area = book.find(name)
    assert isinstance(area, Area)
    place, number = next((place, x) for place in area.places() if isinstance(x := book.held(place), float) and x)
    dependents = Dependents(book, {cell: uses(book, cell) for cell in book.formulas})
    dependents.reach([place])
    before = _record(book, dependents.reached)
    apply_changes(book, {str(Area.at(place)): round(1.1 * number, 2) if number % 1 else number + max(1, number // 10)})
    return before, _record(book, dependents.reached)


def _record(book: Workbook, cells: set[Place]) -> Calls:
    with patch.object(Formula, "__call__", autospec=True, side_effect=Formula.__call__) as spy:
        calculate(book, Scope(cells))
    return [[call.args[0].name, *call.args[1:]] for call in spy.call_args_list]


def _replay(version: Path, edits: dict[Edit, tuple[Calls, Calls]]) -> list[float]:
    environment = os.environ | {"PYTHONPATH": str(version), "OPENBLAS_NUM_THREADS": "1"}
    command, calls = [sys.executable, str(ROOT / "benchmarks/replay.py")], json.dumps(list(edits.values()))
    return json.loads(subprocess.check_output(command, input=calls, text=True, env=environment))
