"""What many tests share: optional programs, third-party reference results, and running fishxl."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from fishxl.cli import main

ROOT = Path(__file__).resolve().parent.parent
TEMPLATES = ROOT / "workbook_templates"
DATA = ROOT / "tests" / "data"
REFERENCE = ROOT.parent / "shared" / "reference"


long = pytest.mark.skipif(not os.environ.get("CI"), reason="a long test: set CI=1 to run it")


def need(present, what):
    """Skip where a program is absent, except in CI, which must have them all."""
    if present:
        return
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed, and CI must have it")
    pytest.skip(f"{what} is not installed")


def reference(topic):
    """A reference file. They hold other people's data, so they are kept outside the repository."""
    path = REFERENCE / f"{topic}.json"
    if not path.exists():
        pytest.skip(f"the third-party reference file {path.name} is not beside this checkout")
    return json.loads(path.read_text(encoding="utf-8"))


def column(values):
    return [[value] for value in values]


def as_rows(value):
    return value if isinstance(value, list) else [[value]]


def run(*arguments):
    """Run a fishxl command in this process, and return its exit code, output and error output."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n") for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        code = main([str(argument) for argument in arguments])
    return code, *(stream.detach().getvalue().decode() for stream in (out, err))


def run_capped(code, *arguments):
    """Run Python code in a process that has 1 GB of address space."""
    if sys.platform != "linux":
        pytest.skip("only Linux enforces the memory cap")
    cap = "import resource; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))\n"
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves address space
    command = [sys.executable, "-c", cap + code, *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=one_thread)


def field(name):
    """A real file from a survey or a farm. These too are kept outside the repository."""
    path = REFERENCE.parent / "field" / name
    if not path.exists():
        pytest.skip(f"the third-party file {name} is not beside this checkout")
    return path
