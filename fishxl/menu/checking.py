"""Check my set-up, from inside the spreadsheet program."""

from fishxl.hosts import excel
from fishxl.hosts.calc import package
from fishxl.hosts.findings import Finding, reinstall
from fishxl.hosts.python import python_finding
from fishxl.menu import workbooks
from fishxl.menu.steps import Host, Talk

_TITLE = "Check my set-up"


def check_setup(host: Host) -> Talk[None]:
    findings = [python_finding(), *(excel.diagnose() if host.name == "excel" else [_extension(host)])]
    sentence = yield from host.check(None, "VB_LENGTH", ["1", "28", "2"])
    findings.append(_formulas(host, sentence))
    if faults := [finding for finding in findings if finding.cure]:
        yield from host.say(_TITLE, "\n\n".join(f"{f.subject}: {f.state}\nSolution: {f.cure}" for f in faults), "error")
        return
    report = "\n".join(["fishxl is set up correctly.", "", *(f"{f.subject}: {f.state}" for f in findings)])
    if (yield from host.choose(_TITLE, report, ["Close", "Test every formula, in a new workbook"])):
        yield from workbooks.new(host, workbooks.SELF_TEST)


def _extension(host: Host) -> Finding:
    if host.version != package.version():
        state = f"version {host.version} was built by another fishxl or another Python"
        return Finding("Calc extension", state, reinstall("calc"))
    return Finding("Calc extension", f"version {host.version}")


def _formulas(host: Host, sentence: str) -> Finding:
    if sentence == "OK":
        return Finding("Formulas", "a trial calculates")
    cure = reinstall(host.name)
    return Finding("Formulas", f"a trial gave: {sentence.removesuffix(cure).strip() or 'nothing'}", cure)
