"""The script that the add-in starts, with the identifier of the COM server that it wants.

With no argument it loads all the same, and prints the versions. Python runs it with ``-S``, so that it can mend the
environment before the ``site`` module looks there for the user's packages.
"""

import os
import site
import sys
from pathlib import Path

_CONDA_FOLDERS = "", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin"


def activate_conda() -> None:
    """A conda Python keeps its DLLs in folders that only an activated environment searches."""
    base = Path(sys.base_prefix)
    if not (base / "conda-meta").is_dir():
        return
    folders = [str(base / name) for name in _CONDA_FOLDERS if (base / name).is_dir()]
    os.environ["PATH"] = os.pathsep.join([*folders, *os.get_exec_path()])
    if sys.platform == "win32":
        for folder in folders:
            os.add_dll_directory(folder)


def mend_environment() -> None:
    """xlwings' DLL passes the environment on in the OEM code page, which spoils the accents in a user's name.

    The folders that hold that name are read again from Windows.
    """
    true = _users_environment()
    for name in "APPDATA", "LOCALAPPDATA", "PYTHONUSERBASE", "TEMP", "TMP", "USERPROFILE":
        if name in os.environ and name in true and not (true[name].isascii() or Path(os.environ[name]).is_dir()):
            os.environ[name] = true[name]


def _users_environment() -> dict[str, str]:
    variables: dict[str, str] = {}
    if sys.platform == "win32":
        import ctypes  # a conda Python can load it only once it is activated

        windows, token, block = ctypes.windll, ctypes.c_void_p(), ctypes.c_void_p()
        this_process, query_and_duplicate = ctypes.c_void_p(-1), 0x8 | 0x2
        if not windows.advapi32.OpenProcessToken(this_process, query_and_duplicate, ctypes.byref(token)):
            return {}
        if windows.userenv.CreateEnvironmentBlock(ctypes.byref(block), token, False) and (address := block.value):
            while entry := ctypes.wstring_at(address):
                name, _, value = entry.partition("=")
                variables[name.upper()] = value
                address += len(entry.encode("utf-16-le", "surrogatepass")) + 2
            windows.userenv.DestroyEnvironmentBlock(block)
        windows.kernel32.CloseHandle(token)
    return variables


def main(identifier: str = "") -> None:
    activate_conda()
    mend_environment()
    if sys.flags.no_site and not sys.flags.isolated:  # the installer's Python must not load the user's packages
        site.main()
    os.chdir(sys.prefix)  # out of the workbook's folder

    import xlwings

    import fishxl.udfs

    if identifier:
        xlwings.serve(identifier)
    elif sys.platform == "win32":
        import xlwings.com_server
    print(fishxl.__version__, xlwings.__version__)


if __name__ == "__main__":
    main(*sys.argv[1:])
