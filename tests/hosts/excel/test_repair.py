"""The repair on opening, run in pyopenvba's model of Excel.

The model binds no add-in, so these tests show what is entered where, not that Excel then binds it.
"""

import dataclasses
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyopenvba.apps.excel import Application, Range, Workbook, _arrays, _events
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member
from pyopenvba.interpreter._values import EMPTY, VBAArray, error

from fishxl.formulas import CATALOGUE
from tests.hosts.excel.vba import Excel, give

COLLEAGUE = r"C:\Users\Zoë O'Neil (2)\AppData\Roaming\Microsoft\Excel\XLSTART\fishxl.xlam"
QUOTED = "'" + COLLEAGUE.replace("'", "''") + "'!"
CALC = "ORG.FISHXL.ADDIN."


@pytest.fixture(scope="module")
def respelled(addin):
    excel = Excel(addin)
    return lambda formula: excel.run("Respelled", formula)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"={QUOTED}PROD_G(A1:A3)", "=PROD_G(A1:A3)"),
        (f"=@{QUOTED}PROD_G(A1:A3)*2", "=@PROD_G(A1:A3)*2"),
        ("='https://example.org/a b/FISHXL.XLAM'!PROD_G(A:A)", "=PROD_G(A:A)"),
        ("=1+fishxl.xlam!prod_g(A1:A3)", "=1+PROD_G(A1:A3)"),
        ("=[12]!PROD_G(A1:A3)", "=PROD_G(A1:A3)"),
        ("=_xludf.PROD_G(A1:A3)", "=PROD_G(A1:A3)"),
        (f"=IF(ok,\n {CALC}PRODG({CALC}PROD_Z(A1:A9)),0)", "=IF(ok,\n PROD_G(PROD_Z(A1:A9)),0)"),
        (f'="it\'s ""(""" & {CALC}PRODG(\'a"b\'!A1:A3)', '="it\'s ""(""" & PROD_G(\'a"b\'!A1:A3)'),
        (f"=T[[#All],[it''s '[g]]+{CALC}PRODG(T[w])", "=T[[#All],[it''s '[g]]+PROD_G(T[w])"),
    ],
)
def test_calls_get_their_plain_name(respelled, before, after):
    assert respelled(before) == after


@pytest.mark.parametrize(
    "formula",
    [
        "",
        "=SUM(A1:A3)+my_total",
        f'="{CALC}PRODG(" & "say ""{CALC}PROD_G("""',
        f"='{CALC}PROD_G(1)'!A1",
        f"=T[{CALC}PROD_G(kg)]",
        f"={CALC}UNKNOWN(1)+{CALC}PROD_G",
        f"=MY.{CALC}PROD_G(1)+my_prod_g(1)+prod_g2(1)",
        r"='C:\notfishxl.xlam'!PROD_G(1)+other.xlsm!PROD_G(1)+'C:\fishxl.xlam\b.xlam'!PROD_G(1)",
        f"={QUOTED}OTHER_NAME(1)",
        '="never closed_',
        "=never_closed[a",
    ],
)
def test_all_else_is_left_alone(respelled, formula):
    assert respelled(formula) == formula


def test_every_name_comes_back_from_calc(respelled):
    for name in CATALOGUE:
        assert respelled(f"={CALC}{name.replace('_', '').title()}(1)") == f"={name}(1)"


@given(st.text("a_ '\"()[]!,"), st.sampled_from([QUOTED, CALC, CALC.lower()]))
def test_quoted_text_never_changes_nor_hides_a_call(respelled, text, prefix):
    literal = '"' + f"{text}{prefix}PROD_G({text}".replace('"', '""') + '"'
    assert respelled(f"={literal}&{prefix}PROD_G({literal})") == f"={literal}&PROD_G({literal})"


@pytest.fixture
def book(excel, monkeypatch):
    """A workbook, with what the model lacks: links, a window, and Replace within an array formula."""
    state = SimpleNamespace(links=[], changed=[], entered=[])

    def link_sources(*_):
        return VBAArray([(1, len(state.links))], items=state.links) if state.links else EMPTY

    def repair():
        with monkeypatch.context() as patch:
            patch.setattr(_events, "after_edit", lambda cells, **_: state.entered.append(address(cells)))
            excel.run("RepairWorkbook", excel.workbook)
        return state.entered

    give(monkeypatch, Workbook, "LinkSources", link_sources)
    give(monkeypatch, Workbook, "ChangeLink", lambda _, old, new, kind: state.changed.append((old, new)))
    for owner in Application, Workbook:
        give(monkeypatch, owner, "CalculationVersion", lambda _: 191029.0)
    monkeypatch.setattr(_arrays, "refuse", lambda *_: None)
    give(monkeypatch, Application, "Visible", lambda _: True)
    excel.fill("A1:A3", [[1.0], [2.0], [8.0]])
    state.repair = repair
    return state


def address(cells):
    return cells.vba_get("Address", [False, False])


def enter(excel, where, formula, how="Formula2"):
    excel.range(where).vba_set(how, formula)


def read(excel, where, how="Formula2"):
    return excel.range(where).vba_get(how)


def enter_array(excel, where, formula):
    """As a file would bring it: of any length."""
    enter(excel, where, "=1", "FormulaArray")
    block = excel.range(where).first
    excel.sheet().sheet.cell(block.top, block.left).formula = formula


def test_each_kind_of_formula_stays_that_kind_and_no_other_cell_is_entered(excel, book):
    enter(excel, "C1", f"={CALC}PRODG(A1:A3)")
    enter(excel, "D1", f"={CALC}LWWEIGHT(A1,1,3)", "Formula")
    enter_array(excel, "E1:F2", f'=IF(A1>0,{CALC}PRODG(A1:A3),"")')
    enter(excel, "G1", "=SUM(A1:A3)")
    enter(excel, "G2", f'="{CALC}PRODG("')
    excel.fill("G3", [[f"see {CALC}PRODG(A1:A3)"]])
    excel.workbook.vba_set("Saved", True)

    assert sorted(book.repair()) == ["C1", "D1", "E1:F2"]
    assert (read(excel, "C1"), read(excel, "C1", "HasArray")) == ("=PROD_G(A1:A3)", False)
    assert read(excel, "D1") == "=@LW_WEIGHT(A1,1,3)"
    assert read(excel, "F2", "FormulaArray") == '=IF(A1>0,PROD_G(A1:A3),"")'
    assert address(read(excel, "F2", "CurrentArray")) == "E1:F2"
    assert excel.evaluate("ActiveWorkbook.Saved And Application.EnableEvents") is True
    assert excel.dialogs == []


def test_excel_2016_has_no_formula2(excel, book, monkeypatch):
    def missing(*_):
        raise error(438)

    enter(excel, "C1", f"={CALC}LWWEIGHT(A1,1,3)", "Formula")
    monkeypatch.setitem(Range._vba_members, "formula2", MemberSpec("Formula2", "property", missing, missing))
    book.repair()
    assert read(excel, "C1", "Formula") == "=LW_WEIGHT(A1,1,3)"


def test_an_array_formula_too_long_for_formula_array(excel, book):
    padding = "+A1" * 100
    enter_array(excel, "C1:C2", f"={CALC}PRODG(A1:A3){padding}+PROD_Z(A1:A3)")
    book.repair()
    assert read(excel, "C2", "FormulaArray") == f"=PROD_G(A1:A3){padding}+PROD_Z(A1:A3)"
    assert address(read(excel, "C2", "CurrentArray")) == "C1:C2"
    assert excel.dialogs == []


@pytest.mark.parametrize("replace_works", [True, False])
def test_a_long_array_formula_with_plain_names_is_entered_again_or_reported(excel, book, monkeypatch, replace_works):
    formula = f'=IFERROR(PROD_G( A1:A3)+PROD_G(A1:A3){"+A1" * 100},"PROD_G(")'
    enter_array(excel, "C1:C2", formula)
    if not replace_works:
        give(monkeypatch, Range, "Replace", lambda *_: True)
    book.repair()
    assert read(excel, "C2", "FormulaArray") == formula
    assert ["Sheet1!C1" in dialog[1] for dialog in excel.dialogs] == ([] if replace_works else [True])


def test_the_repair_leaves_match_case_off_in_the_find_dialog(excel, book):
    enter_array(excel, "C1:C2", f"={CALC}PRODG(A1:A3){'+A1' * 100}")
    excel.fill("E1", [["Tilapia"]])
    book.repair()
    assert excel.evaluate('Range("E1:E2").Find("TILAPIA") Is Nothing') is False


def test_a_long_array_formula_is_reported_if_replace_would_change_its_quoted_text(excel, book):
    formula = f'={CALC}PRODG(A1:A3){"+A1" * 100}&"{CALC}PRODG("'
    enter_array(excel, "C1:C2", formula)
    assert book.repair() == []
    assert read(excel, "C1", "FormulaArray") == formula
    assert "Sheet1!C1" in excel.dialogs[0][1]


@pytest.mark.parametrize(("linked", "entered"), [(False, ["C1", "C2"]), (True, ["C1"])])
def test_plain_names_are_entered_again_only_if_they_did_not_bind(excel, book, linked, entered):
    enter(excel, "C1", "=LW_WEIGHT(A1,1,3)")  # #NAME?
    enter(excel, "C2", "=IF(A1<0,LW_WEIGHT(A1,1,3),0)")
    book.links += [excel.addin.vba_get("FullName")] * linked
    assert book.repair() == entered
    assert book.changed == []


def test_only_a_colleagues_link_to_the_addin_is_changed(excel, book):
    book.links += [r"C:\data\ponds.xlsx", COLLEAGUE, r"C:\addins\notfishxl.xlam"]
    book.repair()
    assert book.changed == [(COLLEAGUE, excel.addin.vba_get("FullName"))]


def test_a_defined_name_is_repaired(excel, book):
    excel.workbook.names_.vba_get("Add", ["growth", f"={CALC}PRODG(Sheet1!$A$1:$A$3)"])
    book.repair()
    assert excel.evaluate('ActiveWorkbook.Names("growth").RefersTo') == "=PROD_G(Sheet1!$A$1:$A$3)"


def test_a_workbook_that_is_bound_is_not_written_to_so_undo_stays(excel, book, monkeypatch):
    excel.workbook.names_.vba_get("Add", ["growth", "=PROD_G(Sheet1!$A$1:$A$3)"])
    enter(excel, "C1", "=IF(A1<0,LW_WEIGHT(A1,1,3),0)")
    book.links.append(excel.addin.vba_get("FullName"))
    written = []
    name = type(excel.workbook.names_.vba_get("Item", [1]))
    spec = dataclasses.replace(name._vba_members["refersto"], setter=lambda _, text: written.append(text))
    monkeypatch.setitem(name._vba_members, "refersto", spec)
    assert (book.repair(), book.changed, written) == ([], [], [])
    book.links.clear()
    assert (book.repair(), len(written)) == (["C1"], 1)


SIGNS = {
    "none": lambda excel, book, facts: book.links.append(r"C:\data\ponds.xlsx"),
    "a link": lambda excel, book, facts: book.links.append(COLLEAGUE),
    "#NAME?": lambda excel, book, facts: enter(excel, "D1", "=LW_WEIGHT(A1,1,3)"),
    "last calculated elsewhere": lambda excel, book, facts: facts.update(CalculationVersion=0.0),
    "calculated on opening": lambda excel, book, facts: facts.update(Saved=False),
    "new from a template": lambda excel, book, facts: facts.update(Path=""),
    "made by fishxl": lambda excel, book, facts: facts.update(BuiltinDocumentProperties="fishxl"),
}


@pytest.mark.parametrize("sign", SIGNS)
def test_a_workbook_is_searched_only_if_it_shows_a_sign_of_fishxl(excel, book, monkeypatch, sign):
    facts = {"CalculationVersion": 191029.0, "Saved": True, "Path": "C:", "BuiltinDocumentProperties": "Zoë"}
    enter(excel, "C1", "=1/0")
    SIGNS[sign](excel, book, facts)
    for name, value in facts.items():
        give(monkeypatch, Workbook, name, lambda *_, value=value: value)
    assert excel.run("MayCallFishxl", excel.workbook) is (sign != "none")


def test_a_cell_formatted_as_text_keeps_its_formula_and_its_format(excel, book):
    enter(excel, "C1", f"={CALC}PRODG(A1:A3)")
    enter(excel, "C1", "@", "NumberFormat")
    book.repair()
    state = [read(excel, "C1", how) for how in ("Formula2", "HasFormula", "NumberFormat")]
    assert state == ["=PROD_G(A1:A3)", True, "@"]


def test_a_protected_sheet_stays_protected_and_is_reported_and_the_next_is_repaired(excel, book):
    formula = f"={CALC}PRODG(A1:A3)"
    enter(excel, "C1", formula)
    enter_array(excel, "D1:D2", formula)
    excel.evaluate('ActiveSheet.Protect("secret")')
    excel.evaluate("Worksheets.Add(, Worksheets(1))")
    excel.range("C1", sheet=2).vba_set("Formula2", formula)
    book.repair()
    assert [read(excel, "C1"), read(excel, "D1")] == [formula, formula]
    assert excel.evaluate("Worksheets(1).ProtectContents") is True
    assert excel.range("C1", sheet=2).vba_get("Formula2") == "=PROD_G(A1:A3)"
    ((_, message, *_),) = excel.dialogs
    assert "Sheet1!C1" in message
    assert "unprotect" in message


def repaired_by(excel, event, *arguments):
    """Run one of the add-in's event handlers. Whether C1 then has the plain name."""
    document = excel.addin.vba_document
    handler = document.module.procedure(event)
    excel.interpreter.call(handler, document.module, list(arguments), {}, me=document)
    return read(excel, "C1") == "=PROD_G(A1:A3)"


def test_a_workbook_that_opened_before_the_addin_is_repaired(excel, book, monkeypatch):
    give(monkeypatch, Workbook, "Path", lambda _: "")  # the model cannot count errors in a second workbook
    enter(excel, "C1", f"={CALC}PRODG(A1:A3)")
    assert repaired_by(excel, "Workbook_Open")


def test_a_workbook_made_from_a_template_is_repaired(excel, book):
    enter(excel, "C1", f"={CALC}PRODG(A1:A3)")
    assert repaired_by(excel, "Host_NewWorkbook", excel.workbook)


@pytest.mark.parametrize("windows", [0, 1])
def test_a_workbook_from_protected_view_is_repaired_once_it_is_activated(excel, book, monkeypatch, windows):
    class ProtectedViewWindows(VBAObject):
        @member
        def Count(self):
            return windows

    give(monkeypatch, Application, "ProtectedViewWindows", lambda _: ProtectedViewWindows())
    give(monkeypatch, Workbook, "IsAddin", lambda _: False)
    enter(excel, "C1", f"={CALC}PRODG(A1:A3)")
    assert not repaired_by(excel, "Host_WorkbookActivate", excel.workbook)
    assert repaired_by(excel, "Host_WorkbookOpen", excel.workbook) == (windows == 0)
    assert repaired_by(excel, "Host_WorkbookActivate", excel.workbook)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$B$6:$B$20", "$B$5:$B$20"),  # a row was inserted above the first
        ("$B$5:$B$6", "$B$5:$B$17"),  # rows were typed below the last
        ("#REF!", "$B$5:$B$17"),
        ("$C$5:$C$20", "$B$5:$B$20"),  # its cells were dragged aside
        ("$B$5:$B$7", "$B$5:$B$7"),
    ],
)
def test_a_data_columns_name_is_on_its_data_when_the_workbook_is_saved(excel, book, before, after):
    excel.fill("B4:B7", [["Fish"], [1.0], [2.0], [3.0]])
    excel.fill("E1:E2", [[5.0], [17.0]])
    names = {
        "_all_fish": "=INDEX(Sheet1!$B:$B,Sheet1!$E$1):INDEX(Sheet1!$B:$B,Sheet1!$E$2)",
        "fish": f"=Sheet1!{before}",
        "_all_deleted": "=INDEX(Sheet1!#REF!,Sheet1!$E$1):INDEX(Sheet1!#REF!,Sheet1!$E$2)",
        "deleted": "=Sheet1!#REF!",
        "own": "=Sheet1!$B$6:$B$7",
    }
    for pair in names.items():
        excel.workbook.names_.vba_get("Add", list(pair))
    repaired_by(excel, "Host_WorkbookBeforeSave", excel.workbook, False, False)
    found = {name: excel.evaluate(f'ActiveWorkbook.Names("{name}").RefersTo').replace("'", "") for name in names}
    assert found == names | {"fish": f"=Sheet1!{after}"}
