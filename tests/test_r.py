"""fishxl in a real R."""

import os
import shutil
import subprocess
import sys

import pytest

from fishxl.templates.examples import TrueStock, simulated_stock
from tests.hosts.calc.driver import differences
from tests.support import need
from tests.templates.books import example

BREAM = "1.1, 0.37, 286, {}, 0.4, -0.2"
PONDS = """data.frame(groups = factor(c("b", "b", NA, "a", "a")), numbers = c(10L, 8L, NA, 20L, 20L),
                      weights = c(1, 2, NA, 1, 3), var_weights = c(0.1, 0.1, NA, 0.1, 0.1))"""
# An expression, and what it must equal or say.
CASES = {
    "fishxl$production(c(8000L, NA, 4500L), c(1.5, NA, 2))": "c(NA, 3125)",
    "fishxl$weight_at_length(matrix(1:2), matrix(1:3, 1), 3)": "outer(c(1, 8), 1:3)",
    f"fishxl$production_by({PONDS})[1:2]": 'data.frame(group = c("b", "a", "total"), production = c(9, 40, 49))',
    f"fishxl$compare_production({PONDS})$p": "2 * pnorm(-31 / sqrt(0.2 * 9^2 + 0.2 * 20^2))",
    "fishxl$summarise_samples(as.Date('2025-05-01') + c(9, 9, NA, 0, 0), c(1, 2, NA, 3, 5))[c(1, 3)]": (
        "data.frame(date = as.Date('2025-05-01') + c(0, 9), mean_weight = c(4, 1.5))"
    ),
    "fishxl$fit_length_weight(women$height, women$weight)$table$estimate[2]": (
        "coef(lm(log(weight) ~ log(height), women))[[2]]"
    ),
    "fishxl$production_budget(c(10, 8), c(1, 2))[c(1, 10)]": "data.frame(production = 9, feed_conversion = NA_real_)",
    f"is.na(fishxl$f_max({BREAM.format('c(1, 3)')}))": "c(FALSE, TRUE)",
    f"said(fishxl$f_max({BREAM.format('c(1, 3)')}), 'warning: There is no Fmax')": "TRUE",
    f"said(fishxl$f_max({BREAM.format('0')}), 'error: tc is 0, but must be at least tr')": "TRUE",
    f"said(fishxl$f_max({BREAM.format('NA_integer_')}), 'error: tc is nan')": "TRUE",
    f"said(fishxl$production_by(cbind({PONDS}, var_number = 1)), 'warning: .* not used: var_number[.]')": "TRUE",
    f"said(fishxl$production_by({PONDS}, groups = 1:5), 'error: groups is given twice')": "TRUE",
    "said(fishxl$production(c(TRUE, NA, TRUE), c(1, NA, 2)), 'error: TRUE and FALSE are not')": "TRUE",
    "names(fishxl$length_table(c(11, 12), as.Date('2025-05-01') + 0:1, 1))": (
        "c('midlength', '2025-05-01', '2025-05-02')"
    ),
    "suppressWarnings(fishxl$assess_stock(catch_at_age = data.frame(age = c(1:3, '4+'), catch = c(80, 40, 20, 20)), "
    "first_age_fitted = 1))[c('f_01', 'assumptions')]": "list(f_01 = NA_real_, assumptions = character())",
    "said(fishxl$assess_stock(data.frame(length = 1:3, sex = FALSE)), 'warning: .*sex.* not used')": "TRUE",
    "said(fishxl$assess_stock(longevit = 3), 'error: .* Did you mean longevity')": "TRUE",
    "said(fishxl$f_max(1.1), 'error: f_max: K, .* are missing')": "TRUE",
}
PRELUDE = """
source(reticulate::import("fishxl.r")$SCRIPT)
said <- function(call, pattern) {
  sentence <- tryCatch({call; ""}, condition = function(e) {
    paste0(sub("fishxl_", "", class(e)[1]), ": ", conditionMessage(e))
  })
  grepl(pattern, sentence) || stop(sentence)
}
"""


@pytest.fixture(scope="module")
def r(tmp_path_factory):
    script = tmp_path_factory.mktemp("r") / "test.R"

    def start(code):
        script.write_text(code, encoding="utf-8")
        environment = os.environ | {"RETICULATE_PYTHON": sys.executable}
        return subprocess.run(["Rscript", script], cwd=script.parent, env=environment, capture_output=True, text=True)

    def run(code):
        done = start(code)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    found = shutil.which("Rscript") and start("reticulate::py_eval('1')").returncode == 0
    need(found, "R with a reticulate that can start this Python")
    return run


def test_values_blanks_warnings_and_errors_cross(r):
    checks = "".join(f"cat(all.equal({found}, {expected}), '\\n')\n" for found, expected in CASES.items())
    assert dict(zip(CASES, r(PRELUDE + checks), strict=True)) == dict.fromkeys(CASES, "TRUE ")


def test_an_assessment_is_the_workbooks(r, tmp_path):
    tables = []
    for name, table in simulated_stock(TrueStock(), 4)._asdict().items():
        table.to_csv(file := tmp_path / f"{name}.csv", index=False)
        tables.append(f'read.csv("{file.as_posix()}")')
    expected = example("stock_assessment").results
    shown = "".join(f"cat(format(stock${name}, digits = 15), '\\n')\n" for name in expected)
    lines = r(f"{PRELUDE}stock <- fishxl$assess_stock({', '.join(tables)}, longevity = 15)\n{shown}")
    found = [
        line.strip().replace("NA", "") if isinstance(x, str) else float(line)
        for line, x in zip(lines, expected.values(), strict=True)
    ]
    assert not differences(dict(zip(expected, found, strict=True)), expected)
