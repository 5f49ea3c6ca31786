"""Files that are easy to misread. Each gives the right result, or else a question that names its trouble."""

import json
import re

import numpy as np
import pytest

from fishxl.datafiles import ReadOptions, Refusal
from fishxl.hosts.headless import recalculate
from fishxl.templates import RECORDS
from fishxl.templates.filling import fill
from tests.datafiles.reading import read_files
from tests.support import DATA

FOLDER = DATA / "misread"
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
_NOT_RESULTS = {"template", "options", "also", "set", "asks", "or_asks", "never_says", "tolerance"}
# Only the user can say what these mean. The others must give their result.
_ASKED = {"sold.csv", "transferred.csv", "running_feed.csv", "stream_age_classes.txt", "survey_count_column.csv"}


def described(frames):
    """The fish of a survey, as the importer gives them."""
    frame = frames.get("fish", frames.get("lengths"))
    counts = frame.get("catch", np.ones(len(frame)))
    dates = frame["date"].nunique() if "date" in frame else 0
    return {"fish": counts.sum(), "mean_length": np.average(frame["length"], weights=counts), "samples": dates}


@pytest.mark.parametrize("name", CASES)
def test_it_is_read_rightly_or_asked_about(name):
    case = CASES[name]
    paths = [FOLDER / file for file in (name, *case.get("also", ()))]
    expected = {key: value for key, value in case.items() if key not in _NOT_RESULTS}
    options = case.get("options", [])
    try:
        read = read_files(paths, RECORDS[case["template"]].subject, options)
    except Refusal as refusal:
        said = asked = str(refusal)
        found = {}
    else:
        found = described(read.frames) if "fish" in expected else {}
        asked = read.doubts
        if not found or "never_says" in case:
            filled = fill(case["template"], paths, ReadOptions().adding(options))
            found |= recalculate(filled.workbook, case.get("set")).results
            asked += found["status"]
        said = " ".join([asked, *read.notes, found.get("reading", ""), found.get("pooling", "")])
    assert not re.search(case.get("never_says", "$^"), said)
    if "asks" in case or name in _ASKED:
        assert re.search(case.get("asks") or case["or_asks"], asked)
        return
    for key, value in expected.items():
        assert found[key] == (
            value if isinstance(value, str) else pytest.approx(value, rel=case.get("tolerance", 1e-4))
        )
