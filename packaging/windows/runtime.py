"""The installer's own Python, with fishxl and its pinned dependencies."""

import hashlib
import shutil
import tempfile
import urllib.request
import zipfile
from importlib import metadata
from pathlib import Path, PureWindowsPath

from common import FOR_WINDOWS, HERE, PINS, PYTHON_VERSION, ROOT, BuildError, pip

PYTHON_URL = f"https://www.python.org/ftp/python/{PYTHON_VERSION}/python-{PYTHON_VERSION}-embed-amd64.zip"
# Not read from python.org: it is the checksum that ten public repositories give for this file.
PYTHON_SHA256 = "009d6bf7e3b2ddca3d784fa09f90fe54336d5b60f0e0f305c37f400bf83cfd3b"

_STEM = "python" + "".join(PYTHON_VERSION.split(".")[:2])
_SITE = Path("Lib", "site-packages")
# What pywin32.pth would add, if this Python ran the site module.
_PYWIN32_FOLDERS = _SITE / "win32", _SITE / "win32" / "lib"
_LEFT_OUT = (
    # Under xlwings' commercial licence, which does not let us pass it on.
    *("xlwings/pro", "xlwings/xlwingslib*", "xlwings-*/**/LICENSE_PRO.txt"),
    # These name the machine that builds.
    *("bin", "Scripts", "*.dist-info/direct_url.json"),
    # Never used.
    *("*.pth", "pywin32_system32"),
    *("**/tests", "**/*.pyi", "**/*.lib", "**/*.pxd", "**/*.pyx", "**/*.h", "*.chm"),
    *("adodbapi", "isapi", "pythonwin", "win32/Demos", "win32/test", "win32com/demos", "win32com/test", "win32comext"),
)


def is_official(python_zip: Path) -> bool:
    return hashlib.sha256(python_zip.read_bytes()).hexdigest() == PYTHON_SHA256


def download_python(folder: Path) -> Path:
    path = folder / "python.zip"
    try:
        with urllib.request.urlopen(PYTHON_URL, timeout=120) as response:
            path.write_bytes(response.read())
    except OSError as error:
        raise BuildError(f"Cannot fetch {PYTHON_URL} ({error}). Download it, and give it with --python.") from None
    if not is_official(path):
        raise BuildError(f"The download of {PYTHON_URL} does not have the checksum {PYTHON_SHA256}.")
    return path


def assemble(python_zip: Path, folder: Path) -> None:
    _unpack(python_zip, folder)
    site = folder / _SITE
    options = *FOR_WINDOWS, "--no-deps", "--no-compile", "--target", site
    pip("install", *options, "--require-hashes", "--requirement", PINS)
    with tempfile.TemporaryDirectory() as wheels:
        pip("wheel", "--no-deps", "--wheel-dir", wheels, ROOT)
        shutil.rmtree(site / "bin", ignore_errors=True)  # pip will not add to it
        pip("install", *options, *Path(wheels).glob("*.whl"))
    for dll in [*site.glob("xlwings*.dll"), *site.glob("pywin32_system32/*.dll")]:
        dll.rename(folder / dll.name)
    for pattern in _LEFT_OUT:
        for path in list(site.glob(pattern)):
            shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
    shutil.copy(HERE / "fishxl_setup.py", folder)


def distributions(folder: Path) -> list[metadata.Distribution]:
    return sorted(metadata.distributions(path=[str(folder / _SITE)]), key=lambda found: found.name.lower())


def fishxl_version(folder: Path) -> str:
    return next(found.version for found in distributions(folder) if found.name == "fishxl")


def _unpack(python_zip: Path, folder: Path) -> None:
    try:
        with zipfile.ZipFile(python_zip) as archive:
            archive.getinfo(f"{_STEM}._pth")
            archive.extractall(folder)
    except (zipfile.BadZipFile, KeyError):
        raise BuildError(f"{python_zip} is not an embeddable Python like {PYTHON_URL}.") from None
    # This file is the whole module path, so no other Python on the PC has a say. It must not say "import site": that
    # module puts the user's own packages first, and runs their .pth files.
    path = f"{_STEM}.zip", ".", *map(PureWindowsPath, (_SITE, *_PYWIN32_FOLDERS))
    (folder / f"{_STEM}._pth").write_text("".join(f"{entry}\n" for entry in path), encoding="ascii")
