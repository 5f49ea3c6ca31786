"""fishxl works outside its checkout, installed from a wheel or from git."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import DATA, ROOT, long


def pip(command, *arguments):
    options = "--quiet", "--no-deps", "--no-build-isolation", "--no-index"
    subprocess.run([sys.executable, "-m", "pip", command, *options, *arguments], check=True)


def wheel(folder):
    pip("wheel", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git(_):
    if not ((ROOT / ".git").exists() and shutil.which("git")):
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, pytest.param(git, marks=long)])
def test_an_installed_copy_works_on_its_own(tmp_path, source):
    site = tmp_path / "site"
    pip("install", "--target", site, source(tmp_path))

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        run = subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True)
        assert run.returncode == 0, run.stderr
        return run.stdout.decode()

    python("-m", "fishxl", "new", "pond_production", "pond.xlsx", "--data", DATA / "pond_log.csv")
    assert json.loads(python("-m", "fishxl", "recalc", "pond.xlsx", "--json"))["production"] == pytest.approx(16.405)
    assert python("-m", "fishxl", "install", "--output", "add-ins").count("Built") == 2
    assert (site / "fishxl/r/fishxl.R").samefile(python("-c", "import fishxl.r; print(fishxl.r.SCRIPT)").strip())
