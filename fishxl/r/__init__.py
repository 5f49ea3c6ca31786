"""fishxl for R: the Python side of the package in ``packaging/r``, and of ``source(SCRIPT)``.

R sends a request as one line of JSON, and gets its answer as one line of R. So neither side converts the other's
objects, and R needs no other package.
"""

from pathlib import Path

from fishxl.r.calls import answer as _answer  # noqa: F401  (the script calls it)
from fishxl.r.literals import text

__all__ = ["SCRIPT"]

_HERE = Path(__file__).resolve().parent
SCRIPT = str(_HERE / "fishxl.R")
PACKAGE = str(_HERE / "package" if (_HERE / "package").exists() else _HERE.parent.parent / "packaging" / "r")


def installation_call() -> str:
    """What to paste into R to install the package. R reads a backslash as an escape, so the path has none."""
    folder = Path(PACKAGE).as_posix()
    quoted = text(folder) if set(folder) & set('"\\') else f'"{folder}"'
    return f'install.packages({quoted}, repos = NULL, type = "source")'
