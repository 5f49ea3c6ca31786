"""Ctrl-C while the ``fishxl`` command is still loading, before ``cli.main`` can catch it, gives no traceback."""

import os
import signal
import sys
from pathlib import Path
from types import FrameType

MESSAGE, EXIT_CODE = "fishxl: interrupted.", 130


def _stop(number: int, frame: FrameType | None) -> None:
    """Nothing has been written yet. An exception would not do: libraries turn one in an import into another."""
    os.write(2, f"{MESSAGE}\n".encode())
    os._exit(EXIT_CODE)


def _is_the_command() -> bool:
    program, *_ = getattr(sys, "argv", None) or [""]
    if program == "-m":  # until Python has found the module
        return sys.orig_argv[-len(sys.argv)].removeprefix("-m") == "fishxl"
    return Path(program).name.lower() in ("fishxl", "fishxl.exe")


def loaded() -> None:
    """From here Ctrl-C raises KeyboardInterrupt again, so that a file half written is removed."""
    if signal.getsignal(signal.SIGINT) is _stop:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_the_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _stop)
