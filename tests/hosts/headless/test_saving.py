"""What is written, and what is left alone."""

import re
from datetime import datetime
from io import BytesIO

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from fishxl.hosts.headless import WorkbookError, recalculate
from tests.hosts.headless.books import (
    SHEET,
    cached,
    down,
    packed,
    parts,
    replaced,
    with_rows,
    workbook,
    written,
)
from tests.support import column

MAIN = "xl/workbook.xml"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def decorate(book, sheet):
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=S!$A$1:$A$2"})
    sheet.insert_chart("H1", chart)
    sheet.data_validation("A1", {"validate": "decimal", "criteria": ">", "value": 0})
    sheet.conditional_format("B1:B2", {"type": "2_color_scale"})
    sheet.write("A1", 2, book.add_format({"bold": True}))
    sheet.set_column("F:F", 12, book.add_format({"num_format": "yyyy-mm-dd"}))
    sheet.set_row(8, None, book.add_format({"italic": True}))
    book.add_worksheet("Notes").write("A1", "Keep me")
    book.add_chartsheet().set_chart(other := book.add_chart({"type": "pie"}))
    other.add_series({"values": "=S!$A$1:$A$2"})


DECORATED = workbook({"A2": 3, "B1": ["=A1*A2", '=IF(A1>9,"big",A1>0)'], "C1": "label"}, extra=decorate)


def test_only_the_set_cells_and_the_results_change():
    before, after = parts(DECORATED), parts(recalculate(DECORATED, {"S!A1": 10}).to_bytes())
    expected = (
        before[SHEET]
        .replace(b"<v>2</v>", b"<v>10</v>")
        .replace(b"A1*A2</f><v>0", b"A1*A2</f><v>30")
        .replace(b'<c r="B2">', b'<c r="B2" t="str">')
        .replace(b"&gt;0)</f><v>0", b"&gt;0)</f><v>big")
    )
    chart = "xl/charts/chart1.xml"
    assert list(after.items()) == list((before | {SHEET: expected, chart: after[chart]}).items())
    assert re.findall(rb"<c:v>(.*?)</c:v>", after[chart]) == [b"10", b"3"]


def test_recalculating_again_gives_the_same_bytes():
    once = recalculate(DECORATED).to_bytes()
    assert recalculate(once).to_bytes() == once


def test_new_and_cleared_cells_keep_their_look():
    data = recalculate(DECORATED, {"S!A1": None, "S!F3": datetime(2024, 2, 29), "S!F9": 1}).to_bytes()
    sheet = cached(data)
    assert (sheet["A1"].value, sheet["A1"].font.b, sheet["F9"].font.i) == (None, True, True)
    assert sheet["F3"].value == datetime(2024, 2, 29)
    assert openpyxl.load_workbook(BytesIO(data), read_only=True)["S"].max_row == 9


@given(
    st.dictionaries(
        st.tuples(st.integers(1, 6), st.integers(1, 6)),
        st.none() | st.booleans() | st.floats(allow_nan=False, allow_infinity=False) | st.text("=a<& é"),
    )
)
def test_any_cells_can_be_set_among_others(settings):
    old = {(2, 2): 1, (2, 4): "x", (5, 3): True}
    changes = {f"S!{'ABCDEF'[column - 1]}{row}": value for (row, column), value in settings.items()}
    data = recalculate(workbook({"B2": 1, "D2": "x", "C5": True}), changes).to_bytes()
    found = {(cell.row, cell.column): cell.value for row in cached(data) for cell in row if cell.value is not None}
    assert found == {place: value for place, value in (old | settings).items() if value is not None}
    order = [(int(row), letter) for letter, row in re.findall(rb'<c r="(\w)(\d)"', parts(data)[SHEET])]
    assert order == sorted(set(order))


@pytest.mark.parametrize("text", ["=1+1", " a\tb\r\nc ", "_x0041_", "\x07<&>", "#N/A", "🐟"])
def test_text_stays_text(text):
    data = recalculate(workbook({"B1": "=A1"}), {"S!A1": text}).to_bytes()
    assert recalculate(data).value("S!A1:B1") == [[text, text]]
    assert CalamineWorkbook.from_filelike(BytesIO(data)).get_sheet_by_index(0).to_python()[0][0] == text
    assert written(data)["A1"].data_type == "s"


SHARED = with_rows(
    '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="shared" si="0" ref="B1:C2">A1*2+$A$1&amp;"A1"</f></c>'
    '<c r="C1"><f t="shared" si="0"/></c></row>'
    '<row r="2"><c r="A2"><v>5</v></c><c r="B2"><f t="shared" si="0"/><v>0</v></c></row>'
)


def test_shared_formulas_move_with_their_cells():
    assert recalculate(SHARED).value("S!B1:C2") == [["3A1", "#VALUE!"], ["11A1", None]]


def test_setting_the_cell_that_holds_a_shared_formula_keeps_the_others():
    data = recalculate(SHARED, {"S!B1": 4}).to_bytes()
    assert [written(data)[cell].value for cell in ("B1", "C1", "B2")] == [
        4,
        '=B1*2+$A$1&"A1"',
        '=A2*2+$A$1&"A1"',
    ]
    assert cached(data)["C1"].value == "9A1"


def test_cells_without_addresses_and_rarer_kinds_of_value():
    source = with_rows(
        '<row><c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r><rPh sb="0" eb="1"><t>no</t></rPh></is></c>'
        '<c t="d"><v>2024-02-29T12:00:00</v></c><c t="e"><v>#N/A</v></c></row>\n'
        "<row><c><f>A1&amp;B1</f></c><c><f>ISNA(C1)</f></c></row>"
    )
    sheet = cached(recalculate(source, {"S!D2": 1}).to_bytes())
    assert [cell.value for cell in sheet[2]] == ["ab45351.5", True, None, 1]


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16"])
def test_a_sheet_with_a_namespace_prefix(encoding):
    contents = parts(workbook({"A1": 2, "B1": "=A1*A2"}))
    xml = re.sub(r"<(/?)(\w)", r"<\1x:\2", contents[SHEET].decode()).replace("xmlns=", "xmlns:x=")
    source = packed(contents | {SHEET: xml.replace("UTF-8", encoding).encode(encoding)})
    assert cached(recalculate(source, {"S!A2": 4}).to_bytes())["B1"].value == 8


def with_part(data, part, kind, content):
    """The workbook with one more part that it points to. The relationship's id is the part's stem."""
    link = f'<Relationship Id="{part.split("/")[-1][:-4]}" Type="{OFFICE}/{kind}" Target="{part}"/>'
    data = replaced(data, "xl/_rels/workbook.xml.rels", "</Rel", f"{link}</Rel")
    data = replaced(
        data, "[Content_Types].xml", "</Types", f'<Override PartName="/xl/{part}" ContentType="a/b"/></Types'
    )
    return packed(parts(data) | {f"xl/{part}": content})


def with_links(data, *targets):
    for number, target in enumerate(targets, 1):
        data = with_part(data, f"links/link{number}.xml", "externalLink", "<externalLink/>")
        link = f'<Relationship Id="a" Type="{OFFICE}/externalLinkPath" Target="{target}" TargetMode="External"/>'
        data = packed(parts(data) | {f"xl/links/_rels/link{number}.xml.rels": f"<Relationships>{link}</Relationships>"})
    links = "".join(f'<externalReference r:id="link{number + 1}"/>' for number in range(len(targets)))
    return replaced(data, MAIN, "</sheets>", f"</sheets><externalReferences>{links}</externalReferences>")


def test_excel_s_list_of_formula_cells_goes_only_when_a_formula_does():
    source = with_part(workbook({"A1": 1, "B1": "=A1"}), "calcChain.xml", "calcChain", "<calcChain/>")
    assert "xl/calcChain.xml" in parts(recalculate(source, {"S!A1": 2}).to_bytes())
    after = parts(recalculate(source, {"S!B1": 2}).to_bytes())
    assert not any("calcChain" in f"{name} {content}" for name, content in after.items())


def test_values_replace_fishxl_s_formulas_and_no_others():
    cells = {
        "A1": [1, 2, None],
        "B1:B3": "{=ROUND([1]!LW_WEIGHT(2,1,2),9)*A1:A3}",
        "C1": "#=[1]!LW_WEIGHT(A1:A3,1,1)",
        "D1": [
            "=SUM(B1:B3)",
            "=through+1",
            "=[1]!LW_WEIGHT(-1,1,1)",
            "=SUM(_xlfn.ANCHORARRAY(C1))",
            "=COUNTA(C1:C3)",
        ],
    }
    names = {"direct": "=ROUND([1]!LW_WEIGHT(S!$A$1:$A$2,1,2),9)", "through": "=SUM(direct)"}
    outcome = recalculate(with_links(workbook(cells, names), "file:///C:/XLSTART/fishxl.xlam"))
    data = outcome.to_bytes(values=True)
    assert down(written(data), "B1:B3") == [4, 8, 0]
    assert down(written(data), "D1:D5") == ["=SUM(B1:B3)", 6, "#NUM!", 3, "=COUNTA(C1:C3)"]
    assert not re.search(r"LW_WEIGHT|fishxl|link\d|externalRef| cm=", str(parts(data)))
    again = recalculate(data)
    assert (again.calls, again.value("S!A1:D5")) == (0, outcome.value("S!A1:D5"))
    assert again.names == {"direct": column([1, 4]), "through": 5}


def test_values_keep_a_link_to_another_workbook_pointing_there():
    cells = {"A1": "=[1]!LW_WEIGHT(1,1,1)", "A2": "=[2]Prices!A1+'[2]Old prices'!A1&\"[2]a!\""}
    after = parts(recalculate(with_links(workbook(cells), "fishxl.xlam", "prices.xlsx")).to_bytes(values=True))
    assert b"<f>[1]Prices!A1+'[1]Old prices'!A1&amp;\"[2]a!\"</f>" in after[SHEET]
    assert re.findall(rb'r:id="(link\d)"', after[MAIN]) == [b"link2"]


def test_values_leave_no_fishxl_formula_in_a_table():
    table = {
        "columns": [{"header": "L"}, {"header": "W", "formula": "=LW_WEIGHT(Table1[@[L]],1,1)"}],
        "data": [[1]],
    }
    data = recalculate(workbook({}, extra=lambda _, sheet: sheet.add_table("A1:B2", table))).to_bytes(values=True)
    assert written(data)["B2"].value == 1
    assert "LW_WEIGHT" not in str(parts(data))


def test_values_are_refused_where_there_are_none_to_keep():
    outcome = recalculate(workbook({"A1": "=MyMacro()", "A2": "=IFERROR(LW_WEIGHT(A1,1,1),0)"}))
    with pytest.raises(WorkbookError, match="S!A2 needs a formula that fishxl cannot calculate"):
        outcome.to_bytes(values=True)


def test_values_cut_a_name_s_long_text_into_pieces_that_excel_takes():
    source = workbook({}, {"note": '=REPT("ab""",200)&LW_WEIGHT(1,1,1)'})
    data = recalculate(source).to_bytes(values=True)
    literals = re.findall(r'"((?:[^"]|"")*)"', openpyxl.load_workbook(BytesIO(data)).defined_names["note"].value)
    assert [len(text.replace('""', '"')) for text in literals] == [255, 255, 91]
    assert recalculate(data).names == {"note": 'ab"' * 200 + "1"}


@pytest.mark.parametrize(
    "formula", ["=LW_WEIGHT(_xlfn.SEQUENCE(600),1,0.7)", '=REPT("a",300)&LW_WEIGHT({1;2},1,1)', "=LW_WEIGHT(MyMacro())"]
)
def test_values_are_refused_for_a_name_that_excel_could_not_hold(formula):
    with pytest.raises(WorkbookError, match="name weights"):
        recalculate(workbook({}, {"weights": formula})).to_bytes(values=True)


def test_a_result_keeps_the_spaces_at_its_ends():
    data = recalculate(workbook({"A1": '=" a "'})).to_bytes()
    assert b'<v xml:space="preserve"> a </v>' in parts(data)[SHEET]
