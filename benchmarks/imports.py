"""The time of `fishxl new --data` on large files, beside that of the last release."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import ROOT, Figure, duration
from benchmarks.release import RELEASE, unpack_release
from benchmarks.workbooks import COMMAND, data


def figures() -> Iterator[Figure]:
    tables = {"300 dates": data("pond_production", 60_000)[::200], "120,000 rows": data("pond_production", 120_000)}
    with tempfile.TemporaryDirectory() as folder:
        release, file = unpack_release(Path(folder, "release")), Path(folder, "data.csv")
        for size, table in tables.items():
            table.to_csv(file, index=False)
            ours, theirs = (min(_time(version, file) for _ in range(2)) for version in (ROOT, release))
            detail = f"{duration(ours)} against {duration(theirs)}"
            yield Figure(f"Importing {size}, against {RELEASE}", ours / theirs, detail, at_most=0.5)


def _time(version: Path, file: Path) -> float:
    command = [sys.executable, "-c", COMMAND, "new", "pond_production", "book.xlsx", "--force", "--data", file.name]
    environment = os.environ | {"PYTHONPATH": str(version), "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=file.parent, env=environment, capture_output=True, text=True, check=True)
    return float(done.stdout.split()[-2])
