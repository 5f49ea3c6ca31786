"""``fishxl install``, ``uninstall`` and ``doctor``."""

import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from fishxl.hosts import calc, excel
from fishxl.hosts.excel import windows
from fishxl.hosts.findings import Finding, SetupError, from_installer
from fishxl.hosts.python import python_finding
from fishxl.r import installation_call

_HOSTS = {"excel": excel, "calc": calc}
_SELF_TEST = "To prove it in your spreadsheet program, " + (
    "open the self-test in the Start menu, under fishxl."
    if from_installer()
    else "run: fishxl new self_test self_test.xlsx"
)
_SMART_APP_CONTROL = Finding(
    "Smart App Control",
    "is on. It can block fishxl's Python and libraries, which are not signed",
    "If the formulas work, do nothing. If not, use a PC without it, or ask whoever manages this PC. "
    "See Smart App Control in the manual, under Installing.",
)


def _chosen(host: str | None) -> list[ModuleType]:
    """The host named, or each that is here."""
    return [_HOSTS[host]] if host else [module for module in _HOSTS.values() if module.available()]


def _each(hosts: list[ModuleType], action: Callable[[ModuleType], str]) -> int:
    """One host's failure does not stop the other."""
    code = 0
    for module in hosts:
        try:
            print(action(module))
        except SetupError as error:
            print(f"fishxl: {error}", file=sys.stderr)
            code = 2
    return code


def install(host: str | None, output: Path | None) -> int:
    if output is not None:
        output.mkdir(parents=True, exist_ok=True)
        for name in [host] if host else _HOSTS:
            print(f"Built {_HOSTS[name].build(output)}")
        return 0
    if not (hosts := _chosen(host)):
        raise SetupError(
            "Neither Excel for Windows nor LibreOffice was found. Install LibreOffice from libreoffice.org and try "
            "again, or use fishxl recalc, which needs neither."
        )
    if (code := _each(hosts, lambda module: module.install())) == 0:
        print(_SELF_TEST)
    return code


def uninstall(host: str | None) -> int:
    if not (hosts := _chosen(host)):
        print("Neither Excel for Windows nor LibreOffice was found, so there is nothing to remove.")
    return _each(hosts, lambda module: module.uninstall())


def doctor() -> int:
    findings = [python_finding(), *excel.diagnose(), *calc.diagnose()]
    findings += [_SMART_APP_CONTROL] * windows.smart_app_control_is_on()
    for finding in findings:
        print(f"{'FAULT' if finding.cure else 'ok':5}  {finding.subject}: {finding.state}")
        if finding.cure:
            print(f"       Solution: {finding.cure}")
    print(f"{'':5}  For R, paste this into R: {installation_call()}")
    faults = any(finding.cure for finding in findings)
    if not faults:
        print(_SELF_TEST)
    return int(faults)
