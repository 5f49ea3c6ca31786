"""The R package, as a user installs and uses it."""

import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, need

FOLDER = ROOT / "packaging/r"


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """Runs R in a folder where R CMD check has installed the package."""
    need(shutil.which("R"), "R")
    folder = tmp_path_factory.mktemp("r")
    (folder / "src/contrib").mkdir(parents=True)
    (folder / "src/contrib/PACKAGES").touch()
    (folder / "profile.R").write_text(f'options(repos = c(CRAN = "{folder.as_uri()}"))\n')  # it needs no network
    variables = {
        "FISHXL_PYTHON": sys.executable,
        "R_LIBS": "fishxl.Rcheck",
        "R_PROFILE_USER": str(folder / "profile.R"),
    }

    def run(*command):
        done = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("R", "CMD", "build", FOLDER)
    run.report = run("R", "CMD", "check", "--no-manual", *folder.glob("*.tar.gz"))
    run.folder = folder
    return run


def script(checked, code):
    (checked.folder / "test.R").write_text(code, encoding="utf-8")
    return [line.rstrip() for line in checked("Rscript", "test.R").splitlines()]


def test_the_generated_files_are_up_to_date():
    files = runpy.run_path(str(ROOT / "packaging/r_package.py"))["files"]()
    stale = [name for name, text in files.items() if (FOLDER / name).read_text(encoding="utf-8") != text]
    assert not stale and len(list(FOLDER.glob("man/*"))) == len(files) - 3, "run: python packaging/r_package.py"


def test_r_cmd_check_finds_nothing(checked):
    assert "Status: OK" in checked.report, checked.report


def test_the_manuals_analysis_prints_what_it_shows(checked):
    shutil.copytree(ROOT / "docs/tutorial", checked.folder, dirs_exist_ok=True)
    code = "".join(re.findall(r"```r\n(.*?)```", (ROOT / "docs/r.md").read_text(encoding="utf-8"), re.DOTALL))
    assert script(checked, code) == re.findall(r"^#> ?(.*)", code, re.MULTILINE)
    assert (checked.folder / "Rplots.pdf").stat().st_size > 3000


def test_a_fit_has_the_methods_of_nls(checked):
    code = """
    library(fishxl)
    d <- data.frame(age = 1:8, length = c(10.4, 15.6, 19.9, 22.2, 24.4, 25.5, 26.9, 27.1))
    ours <- fit_growth(length ~ age, data = d)
    theirs <- nls(length ~ Linf * (1 - exp(-K * (age - t0))), d, c(Linf = 30, K = 0.3, t0 = 0))
    same <- function(a, b) cat(all.equal(c(a), c(b), tolerance = 1e-5, check.attributes = FALSE), "\\n")
    same(coef(ours), coef(theirs))
    same(residuals(ours), residuals(theirs))
    same(predict(ours, data.frame(age = 9:10)), predict(theirs, data.frame(age = 9:10)))
    same(confint(ours, level = 0.9), coef(theirs) + outer(sqrt(diag(vcov(theirs))), qt(c(0.05, 0.95), 5)))
    same(names(formals(f_max))[1:3], c("M", "K", "Winf"))
    same(tryCatch(fit_growth(length ~ age + sex, d), error = function(e) "refused"), "refused")
    """
    assert script(checked, code) == ["TRUE"] * 6
