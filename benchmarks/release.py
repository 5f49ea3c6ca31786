"""The release that edits and imports are timed against, and the edits."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import ROOT

RELEASE, COMMIT = "0.2.0", "928966d"
RELEASED_TEMPLATES = ROOT / "tests/contract/saved" / RELEASE
GOAL_MS = 100


class Edit(NamedTuple):
    """A change to the first number other than 0 under a defined name."""

    template: str
    name: str
    share: float | None = 1.2
    """The most that its wait in Calc may be, against the release's. None if the release has no such input."""


EDITS = (
    Edit("alagaraja_1986", "weights"),
    Edit("pond_production", "sample_numbers"),
    Edit("pond_comparison", "sample_weights"),
    Edit("pond_trial", "sample_weights", 0.7),
    Edit("yield_per_recruit", "fishing_mortality", 0.7),
    Edit("yield_per_recruit", "natural_mortality"),
    Edit("stock_assessment", "longevity"),
    Edit("stock_assessment", "fish_lengths", 0.7),
    Edit("stock_assessment", "spr_target", None),
    Edit("length_assessment", "length_at_maturity"),
    Edit("length_assessment", "longevity"),
    Edit("length_assessment", "class_counts", 0.5),
)


def unpack_release(folder: Path) -> Path:
    """Its source, in a new folder."""
    archive = folder.with_suffix(".zip")
    if subprocess.run(["git", "archive", "--output", archive, COMMIT], cwd=ROOT, check=False).returncode:
        sys.exit(f"This is compared with commit {COMMIT}. Run it in a clone that has its whole history.")
    shutil.unpack_archive(archive, folder)
    return folder
