"""The ribbon: its XML against Office's schema, and each button in the interpreter, through xlwings' ``CallUDF``."""

from types import SimpleNamespace

import pytest
from lxml import etree
from openxml_audit.context import ValidationContext
from openxml_audit.errors import FileFormat
from openxml_audit.schema.validator import SchemaValidator, get_constraint_for_tag
from pyopenvba.apps.excel._model import Workbooks
from pyopenvba.interpreter._values import error

from fishxl.formulas import CATALOGUE
from fishxl.hosts.menu import ACTIONS, new_items
from tests.hosts.excel.desk import Desk, ribbon_of
from tests.hosts.excel.vba import Excel, give
from tests.support import DATA, column
from tests.templates.test_kit import small


def schema_errors(ribbon):
    """By the customUI schema of Microsoft's Open XML SDK, which openxml-audit carries."""
    part = SimpleNamespace(xml=ribbon, uri="/customUI/customUI14.xml")
    errors = SchemaValidator().validate_part(part, ValidationContext(file_format=FileFormat.OFFICE_2016))
    for element in ribbon.iter():  # the validator lets an attribute pass that the schema does not have
        known = {attribute.local_name for attribute in get_constraint_for_tag(element.tag, element).attributes}
        errors += sorted(set(element.attrib) - known)
    return errors


def test_the_ribbon_is_valid_and_has_each_item_once(addin):
    ribbon = ribbon_of(addin)
    assert schema_errors(ribbon) == []
    assert sorted(ribbon.xpath("//@tag")) == sorted(["reconnect", *(item.id for item in (*ACTIONS, *new_items()))])
    assert len(set(ribbon.xpath("//@id"))) == len(ribbon.xpath("//@id"))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("onAction=", "onClick="),
        ('size="large"', 'size="huge"'),
        ("tabs>", "group>"),
        ('id="fishxl_new"', 'id="a b:c"'),
    ],
)
def test_the_schema_check_can_fail(addin, right, wrong):
    text = etree.tostring(ribbon_of(addin), encoding="unicode")
    assert schema_errors(etree.fromstring(text.replace(right, wrong)))


@pytest.fixture
def desk(excel, monkeypatch):
    return Desk(excel, monkeypatch)


def test_new_opens_the_template_unsaved(excel, desk):
    assert desk.press("new:pond_production") == ""
    assert desk.opened[0].names["production"] == pytest.approx(16.405)
    assert excel.evaluate("ActiveWorkbook.Saved") is False


def test_a_workbook_that_does_not_open_is_reported(desk, monkeypatch):
    def refuse(*_):
        raise error(1004, "The disk is full.")

    give(monkeypatch, Workbooks, "Add", refuse)
    assert "The disk is full." in desk.press("new:self_test")


def test_import_takes_a_file_whose_name_looks_like_code(desk, tmp_path):
    log = tmp_path / "=1+1 ');x(' & $(a) %PATH% 鲤鱼.csv"
    log.write_bytes((DATA / "pond_log.csv").read_bytes())
    desk.files, desk.choices = [log], ["Pond production"]
    desk.press("import")
    assert [book.names["production"] for book in desk.opened] == [pytest.approx(16.405)]


@pytest.mark.parametrize("files", [[], [DATA / "pond_log.csv"]])
def test_import_can_be_cancelled_at_either_dialog(desk, files):
    desk.files = files
    assert "fishxl cannot" not in desk.press("import")
    assert desk.opened == []


@pytest.mark.parametrize("weights", ["A1:A3", "A:A", "weights", "{1;-2;8}", "A1:A3*1"])
def test_explain_gives_the_checks_sentence(excel, desk, weights):
    excel.fill("A1:A3", column([1.0, -2.0, 8.0]))
    excel.workbook.names_.vba_get("Add", ["weights", "=Sheet1!$A$1:$A$3"])
    excel.range("C1").vba_set("Formula2", f"=SUM(PROD_G({weights}))")
    excel.evaluate('Range("C1").Select')
    assert CATALOGUE["PROD_G"].check(column([1.0, -2.0, 8.0])) in desk.press("explain")


def test_explain_follows_a_cell_to_the_call_behind_it(excel, desk):
    excel.range("B2").vba_set("Formula", "=VB_LENGTH(2,30,-0.5,)")
    excel.range("A1").vba_set("Formula", "=B2*2")
    assert f"VB_LENGTH in B2: {CATALOGUE['VB_LENGTH'].check(2.0, 30.0, -0.5)}" in desk.press("explain")


def test_explain_does_not_guess_at_an_argument_that_excel_cannot_evaluate(excel, desk):
    excel.range("A1").vba_set("Formula", f"=LW_WEIGHT({'1+' * 130}1,1,3)")
    assert "could not be checked" in desk.press("explain")


@pytest.mark.parametrize("protected", [False, True])
def test_the_example_is_cleared_whole_or_not_at_all(excel, desk, protected):
    desk.workbook, desk.choices = small(), ["Clear them"]
    for name in "Samples", "Counts", "Summary", "Example":
        excel.evaluate("Worksheets.Add(, Worksheets(Worksheets.Count))").vba_set("Name", name)
        excel.range("A4:C8", name).vba_set("Value", 1.0)
    if protected:
        excel.evaluate('Worksheets("Summary").Protect("")')
    said = desk.press("example")
    assert ("The sheet Summary cannot be changed" in said) == protected
    left = [excel.evaluate(f'WorksheetFunction.CountA(Worksheets({sheet}).Range("A4:C8"))') for sheet in (2, 4)]
    assert left == ([15, 15] if protected else [15 - 6, 15 - 1])
    assert excel.evaluate("Application.Calculation = xlCalculationAutomatic")


def test_check_my_set_up_calculates_through_the_addin(excel, desk):
    assert "Python" in desk.press("check")
    assert any(arguments[0] in CATALOGUE for arguments in excel.server.received)


def test_help_opens_the_manual(desk):
    assert desk.press("help") == ""
    assert "BH_YPR" in desk.browsed[0].read_text(encoding="utf-8")


def test_reconnect_repairs_the_active_workbook(excel, desk):
    excel.range("A1").vba_set("Formula", "=ORG.FISHXL.ADDIN.LWWEIGHT(2,1,3)")
    assert desk.press("reconnect") == ""
    assert excel.range("A1").vba_get("Formula") == "=LW_WEIGHT(2,1,3)"


def test_with_no_python_a_button_gives_the_cause_and_the_cure(addin, monkeypatch):
    said = Desk(Excel(addin, no_python=True), monkeypatch).press("help")
    assert "Access is denied" in said and "Check my set-up in the Start menu" in said
