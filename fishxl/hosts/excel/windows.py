"""What Windows knows about Excel, Defender and paths. On another system there is no Excel and no rule."""

import ctypes
import re
import sys

_EXCEL_KEYS = (r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", r"Software\Classes\Excel.Application")

# Defender's attack surface reduction rules that stop the add-in, by Microsoft's identifier and name.
_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_STOPPING_MODES = "1", "6"  # block, and warn. 0 is off, and 2 only keeps a log.
_RULES_KEY = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_INTUNE_KEY = r"Software\Policies\Microsoft\Windows Defender\Policy Manager"


def has_excel() -> bool:
    return any(_values(root, key) is not None for root in ("CURRENT_USER", "LOCAL_MACHINE") for key in _EXCEL_KEYS)


def stopping_rules() -> list[str]:
    """The names of Defender's rules that are switched on and would stop the add-in."""
    local, intune, group_policy = (
        _values("LOCAL_MACHINE", key) or {}
        for key in (rf"Software\{_RULES_KEY}", _INTUNE_KEY, rf"Software\Policies\{_RULES_KEY}")
    )
    modes = local | dict(re.findall(r"([\w-]+)=(\d)", intune.get("asrrules", ""))) | group_policy
    return [name for rule, name in _RULES.items() if modes.get(rule) in _STOPPING_MODES]


def smart_app_control_is_on() -> bool:
    """It blocks unsigned programs and libraries. 0 is off, and 2 only evaluates."""
    policy = _values("LOCAL_MACHINE", r"System\CurrentControlSet\Control\CI\Policy") or {}
    return policy.get("verifiedandreputablepolicystate") == "1"


def short_name(path: str) -> str:
    """The path's 8.3 form, which is plain ASCII. The path itself if the disk keeps no such names."""
    if sys.platform == "win32":
        short = ctypes.create_unicode_buffer(1024)
        if 0 < ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short)) < len(short):
            return short.value
    return path


def _values(root: str, path: str) -> dict[str, str] | None:
    """A registry key's values in lower case, or ``None`` if it is absent or closed to this user."""
    if sys.platform == "win32":
        import winreg

        for view in winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY:  # a 32-bit Office has keys of its own
            try:
                with winreg.OpenKey(getattr(winreg, f"HKEY_{root}"), path, access=winreg.KEY_READ | view) as key:
                    values = [winreg.EnumValue(key, i) for i in range(winreg.QueryInfoKey(key)[1])]
            except OSError:
                continue
            return {name.lower(): str(value).lower() for name, value, _ in values}
    return None
