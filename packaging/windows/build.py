"""Build the Windows installer, on any system. It needs only this Python's pip, and NSIS's makensis."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import licences
import runtime
from common import HERE, BuildError

# Windows stops at 260 characters, and the folder that the user chooses takes some.
_LONGEST_PATH = 160


def build(output: Path, python_zip: Path | None, quick: bool) -> None:
    makensis = _find_makensis()
    with tempfile.TemporaryDirectory(dir=output.parent, prefix=".fishxl-") as folder:
        work = Path(folder)
        python = work / "python"
        runtime.assemble(python_zip or runtime.download_python(work), python)
        _refuse_long_paths(python)
        (work / "licences.txt").write_text(licences.gather(python), encoding="utf-8", newline="\r\n")
        pack(makensis, work, runtime.fishxl_version(python), quick).replace(output)


def pack(makensis: str, work: Path, version: str, quick: bool) -> Path:
    """The installer of ``work``'s folder python and its licences.txt."""
    kilobytes = sum(path.stat().st_size for path in (work / "python").rglob("*")) // 1024
    settings = {"VERSION": version, "KILOBYTES": kilobytes, "WORK": work}
    command = [makensis, "-V2", "-WX", "-INPUTCHARSET", "UTF8", *(f"-D{k}={v}" for k, v in settings.items())]
    compressor = "-XSetCompressor zlib" if quick else "-XSetCompressor /SOLID lzma"
    subprocess.run([*command, compressor, HERE / "installer.nsi"], check=True)
    return work / "fishxl-setup.exe"


def _find_makensis() -> str:
    found = shutil.which("makensis") or shutil.which("makensis", path=r"C:\Program Files (x86)\NSIS")
    if found is None:
        raise BuildError("makensis was not found. Install NSIS 3: its standard download, or Debian's package nsis.")
    return found


def _refuse_long_paths(folder: Path) -> None:
    longest = max((str(path.relative_to(folder.parent)) for path in folder.rglob("*")), key=len)
    if len(longest) > _LONGEST_PATH:
        raise BuildError(f"{longest} is too long a path for Windows. Leave it out, in runtime.py.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="SETUP.exe", help="the file to write")
    parser.add_argument(
        "--python", type=Path, metavar="ZIP", help=f"an embeddable Python to use in place of {runtime.PYTHON_URL}"
    )
    parser.add_argument("--quick", action="store_true", help="compress lightly: a larger file, sooner")
    options = parser.parse_args()
    try:
        options.output.parent.mkdir(parents=True, exist_ok=True)
        build(options.output.resolve(), options.python, options.quick)
    except (BuildError, OSError, subprocess.CalledProcessError) as error:
        print(f"Nothing was built. {error}", file=sys.stderr)
        return 2
    print(f"Built {options.output}, {options.output.stat().st_size / 1e6:.0f} MB.")
    if options.python and not runtime.is_official(options.python):
        print(f"For tests only: {options.python} is not python.org's file.", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
