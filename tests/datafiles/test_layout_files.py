"""Each sample layout, from the command line to the workbook's results."""

import json
import re

import pytest

from fishxl.hosts.headless import recalculate
from tests.support import DATA, run

LAYOUTS = DATA / "layouts"
CASES = json.loads((LAYOUTS / "expected.json").read_text(encoding="utf-8"))
_NOT_RESULTS = {"file", "template", "options", "set", "says", "or_says", "tolerance"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join([case["file"], *case.get("options", ())[:2]]))
def test_layout(tmp_path, case):
    out = tmp_path / "out.xlsx"
    code, printed, complaints = run(
        "new", case["template"], out, "--data", LAYOUTS / case["file"], *case.get("options", ())
    )
    said = (printed + complaints).replace(str(tmp_path), "").replace(str(LAYOUTS / case["file"]), "")
    assert re.search(case.get("says", ""), said)
    if code == 2 and "or_says" in case:
        assert re.search(case["or_says"], said)
        return
    if not (expected := {name: value for name, value in case.items() if name not in _NOT_RESULTS}):
        assert code == 2 or not recalculate(out).names["status"].startswith("OK")
        return
    assert printed.startswith("Read ")
    if settings := [f"--set={name}={value}" for name, value in case.get("set", {}).items()]:
        printed = run("recalc", out, *settings)[1]
    found = dict(line.split(maxsplit=1) for line in printed.splitlines() if len(line.split()) > 1)
    for name, value in expected.items():
        if isinstance(value, str):
            assert found[name] == value
        else:
            assert float(found[name]) == pytest.approx(value, rel=case.get("tolerance", 1e-4))
