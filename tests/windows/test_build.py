"""The steps of the installer's build that need no Wine."""

import hashlib
import importlib
import os
import re
import shutil
import struct
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.support import ROOT, need

SCRIPTS = ROOT / "packaging" / "windows"


@pytest.fixture
def runtime(monkeypatch):
    monkeypatch.syspath_prepend(SCRIPTS)
    return importlib.import_module("runtime")


def test_the_pins_meet_the_projects_requirements_and_name_no_host():
    _, *lines = (SCRIPTS / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = dict(re.fullmatch(r"([\w-]+)==([\w.]+) --hash=sha256:[0-9a-f]{64}", line).groups() for line in lines)
    wanted = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    unmet = [str(each) for each in wanted if each.name not in pins or pins[each.name] not in each.specifier]
    assert unmet == [], "run: python packaging/windows/pin.py"


def test_a_download_is_taken_only_with_the_pinned_checksum(runtime, tmp_path, monkeypatch):
    (served := tmp_path / "served.zip").write_bytes(b"abc")
    monkeypatch.setattr(runtime, "PYTHON_URL", served.as_uri())
    with pytest.raises(runtime.BuildError, match="does not have the checksum"):
        runtime.download_python(tmp_path)
    # SHA-256 of "abc", the example in the standard.
    monkeypatch.setattr(runtime, "PYTHON_SHA256", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")
    assert runtime.download_python(tmp_path).read_bytes() == b"abc"
    served.unlink()
    with pytest.raises(runtime.BuildError, match="give it with --python"):
        runtime.download_python(tmp_path)


def test_a_build_that_fails_says_why_and_keeps_the_earlier_installer(tmp_path):
    (earlier := tmp_path / "fishxl-setup.exe").write_bytes(b"earlier")
    command = sys.executable, SCRIPTS / "build.py", "--python", ROOT / "README.md", "-o", earlier
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 2 and re.search("not an embeddable Python|makensis was not found", run.stderr)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == {earlier: b"earlier"}


def test_it_builds_with_only_the_32_bit_files_of_nsis_standard_download(runtime, tmp_path, monkeypatch):
    debian = Path("/usr/share/nsis")
    need(debian.exists() and shutil.which("makensis"), "Debian's NSIS")
    shutil.copytree(debian, tmp_path / "nsis", ignore=shutil.ignore_patterns("*amd64*"))
    (tmp_path / "python" / "Lib").mkdir(parents=True)
    for name in "licences.txt", "python/fishxl_setup.py", "python/Lib/module.py":
        (tmp_path / name).write_text(name)

    def machine():
        program = importlib.import_module("build").pack("makensis", tmp_path, "1.0", quick=True).read_bytes()
        return struct.unpack_from("<H", program, program.index(b"PE\0\0") + 4)[0]

    assert machine() == 0x8664
    monkeypatch.setenv("NSISDIR", str(tmp_path / "nsis"))
    assert machine() == 0x14C


def test_the_installers_script_has_no_path_that_nsis_on_windows_cannot_split():
    script = (SCRIPTS / "installer.nsi").read_text(encoding="utf-8")
    paths = re.findall(r'^ *(?:File|OutFile) .*"([^"]+)"', script, re.MULTILINE)
    assert len(paths) > 3 and [path for path in paths if "/" in path] == []


def test_the_workflow_passes_actionlint():
    need(shutil.which("actionlint"), "actionlint")
    subprocess.run(["actionlint", ROOT / ".github" / "workflows" / "installer.yml"], check=True)


@pytest.mark.parametrize("arrives", [b"#!/bin/sh\n", b"#!/bin"], ids=["whole", "cut short"])
def test_ci_takes_micromamba_only_if_it_arrives_whole(tmp_path, arrives):
    need(sys.platform == "linux", "Linux")
    whole = b"#!/bin/sh\n"
    (tmp_path / "program").write_bytes(arrives)
    curl = tmp_path / "curl"  # a stand-in, so that nothing is fetched
    answers = f'*.sha256) echo {hashlib.sha256(whole).hexdigest()} ;; *) cp program "$6" ;;'
    curl.write_text(f'#!/bin/sh\ncase "$*" in {answers} esac\n')
    curl.chmod(0o755)
    path = {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    done = subprocess.run(
        [ROOT / ".ci/get-micromamba", "bin"], cwd=tmp_path, env=os.environ | path, capture_output=True
    )
    assert (done.returncode == 0) == (arrives == whole)
    assert [file.read_bytes() for file in (tmp_path / "bin").iterdir()] == [whole] * (arrives == whole)
