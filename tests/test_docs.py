"""The manual's examples run, and give what it shows."""

import doctest
import re
import shlex
import shutil

import pytest

from fishxl.formulas import CATALOGUE
from fishxl.hosts.headless import evaluate, recalculate
from tests.hosts.calc.driver import differences
from tests.support import ROOT, as_rows, run
from tests.templates.books import NAMES, example

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def text(page):
    return (DOCS / page).read_text(encoding="utf-8")


def blocks(page, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```", text(page), re.DOTALL | re.MULTILINE)
    return [code for kind, code in found if kind == language]


def cells(value):
    return {(i, j): cell for i, row in enumerate(as_rows(value)) for j, cell in enumerate(row)}


def test_the_reference_is_what_the_catalogue_gives():
    assert text("formulas.md") == run("functions", "--markdown")[1], "run: fishxl functions --markdown"


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_formulas_example_calculates_as_typed(name):
    [typed] = re.findall(rf"^={name}\(.*", text("formulas.md"), re.MULTILINE)
    found = cells(evaluate(typed))
    assert not differences(found, cells(CATALOGUE[name](*CATALOGUE[name].example_arguments)))
    assert not [cell for cell in found.values() if str(cell).startswith("#")]


def test_the_example_of_a_check():
    [(typed, shown)] = map(str.splitlines, blocks("cell-rules.md", ""))
    assert evaluate(typed) == shown


def test_the_python_page(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "tutorial", tmp_path / "mine"))
    monkeypatch.setenv("MPLBACKEND", "agg")
    failed, attempted = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert attempted and not failed and (tmp_path / "mine/growth.png").exists()


@pytest.mark.parametrize(
    ("page", "book"), [("tutorial", "report"), ("length-tutorial", "advice"), ("pond-tutorial", "pond")]
)
def test_a_tutorial_leads_to_the_reading_that_it_quotes(page, book, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / page, tmp_path / "mine"))
    for block in blocks(f"{page}.md", "console"):
        command, *shown = block.splitlines()
        code, printed, _ = run(*shlex.split(command)[2:])
        assert code == 0
        assert [line for line in shown if line.rstrip("…") not in printed] == []
    found = recalculate(tmp_path / f"mine/{book}.xlsx")
    assert (found.calls == 0) == (book == "report")  # that one is saved with --values
    assert found.names["reading"] == " ".join(re.findall(r"^> (.*)", text(f"{page}.md"), re.MULTILINE))


@pytest.mark.parametrize("name", NAMES)
def test_the_templates_page_leads_to_each_template(name):
    assert f"| [`{name}`](" in text("templates.md")


@pytest.mark.parametrize("name", NAMES)
def test_the_names_that_the_manual_gives_exist(name):
    pages = {"pond_trial": "trials", "stock_assessment": "stock-assessment", "length_assessment": "length-assessment"}
    page = text(f"{pages.get(name, 'ponds' if 'pond' in name else 'templates')}.md")
    section = re.split(rf"## (?:{name}|Defined names|The template)\n", page)[1].split("\n## ")[0]
    named = set(re.findall(r"`([a-z_0-9]+)`", section)) - {*NAMES, "assess_stock"}
    assert named and named <= set(example(name).names)


def test_ci_runs_the_readmes_test_command():
    assert blocks(ROOT / "README.md", "sh")[1] in (ROOT / ".ci/run").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
