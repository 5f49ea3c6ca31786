"""Formulas typed in a real Calc."""

import math

import pytest
from xlsxwriter.utility import xl_range

from fishxl.formulas import CATALOGUE
from tests.support import as_rows, column

INFORMATION, ADD_IN = 4, 11  # com.sun.star.sheet.FunctionCategory
STOCK = "1.1,0.37,286,1,0.4,-0.2"
YIELD_AT_F_1 = 7.319336  # the threadfin bream, by quadrature


def area(rows, top=0, left=0):
    return xl_range(top, left, top + len(rows) - 1, left + len(rows[0]) - 1)


@pytest.fixture(scope="module")
def examples(running_calc):
    """Each example's result with its arguments typed as constants, and with them in cells."""
    book, results, top = running_calc.new(), {}, 0
    for formula in CATALOGUE.values():
        shape, places = as_rows(formula(*formula.example_arguments)), []
        for argument in formula.example_arguments:
            places.append(area(as_rows(argument), top))
            book.set(places[-1], argument)
            top += len(as_rows(argument))
        results[formula.name] = []
        for text in formula.example, f"={formula.name}({','.join(places)})":
            results[formula.name].append(as_rows(book.type(area(shape, top), text)))
            top += len(shape)
    running_calc.close_books()
    return results


@pytest.mark.parametrize("name", CATALOGUE)
def test_example_calculates_as_in_python(examples, name):
    expected = as_rows(CATALOGUE[name](*CATALOGUE[name].example_arguments))
    assert examples[name] == [expected, expected]


def test_wizard_explains_every_argument(calc):
    for formula in CATALOGUE.values():
        arguments = [(a.name, a.help, a.optional) for a in formula.arguments]
        category, lead = (INFORMATION, "For fishxl's templates. ") if formula.for_templates else (ADD_IN, "")
        assert calc.wizard(formula.name) == (category, lead + formula.summary, arguments)


def test_result_follows_an_edit(book):
    book.set("A1", 0.5)
    book.type("B1", f"=BH_YPR(A1,{STOCK})")
    book.set("A1", 1)
    assert book.value("B1") == pytest.approx(YIELD_AT_F_1)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (f'BH_YPR("many",{STOCK})', "#VALUE!"),
        (f"BH_YPR(-1,{STOCK})", "#NUM!"),
        ("BH_FMAX(1.1,0.37,286,4,0.4)", "#N/A"),
    ],
)
def test_errors_are_true_errors(book, call, error):
    assert book.type("A1", f"={call}") == error
    assert book.type("A2", "=SUM(A1)") == error
    assert book.type("A3", f'=IFERROR({call},"caught")') == "caught"


def test_errors_and_blanks_keep_their_places_in_an_array(book):
    book.set("A1", column([1, -1, "many", None]))
    results = book.type("B1:B4", f"=BH_YPR(A1:A4,{STOCK})")
    assert results == column([pytest.approx(YIELD_AT_F_1), "#NUM!", "#VALUE!", ""])
    assert book.type("C1:C4", "=ISERROR(B1:B4)") == column([0, 1, 1, 0])


def test_an_error_in_an_argument_is_never_a_blank_or_zero(book):
    book.set("A1", column([1.5, None, 2.5]))
    book.type("A2", "=1/0")
    assert book.type("B1", f"=BH_YPR(1,{STOCK},A2)") == "#DIV/0!"
    assert book.type("B2", "=PROD_G(A1:A3)") == "Err:504"
    assert book.type("B3:B4", "=ISERROR(PROD_G(A1:A3*1))") == column([1, 1])
    assert "#DIV/0!" in book.type("B5:B6", '=FISHXL_CHECK("PROD_G",A1:A3*1)')[0][0]


def test_check_can_be_compared_with_ok(book):
    assert book.type("A1", f'=IF(FISHXL_CHECK("BH_YPR",1,{STOCK})="OK","yes","no")') == "yes"


def test_status_can_be_compared_with_ok(book):
    assert book.type("A1", '=FISHXL_STATUS({"OK";"OK"})') == "OK"
    assert book.type("A2", '=IF(A1="OK","yes","no")') == "yes"


def test_text_arrives_and_returns_unchanged(book):
    label = 'Étang "3" \\ 池\n🐟'
    book.set("A1", [[label, 80, 1.5, 0.01], [label, 45, 2, 0.01]])
    assert book.type("F1:F2", "=PROD_BY(A1:A2,B1:B2,C1:C2,D1:D2)")[1] == [label]


def test_labels_are_found_once_joined_to_empty_text(book):
    """The way that the manual gives around Calc's fault in comparing an add-in's texts."""
    book.type("A1:B5", "=PROD_TOTAL({100;50},{1;3},{0.1;0.1})")
    assert book.type("D1", '=INDEX(B1:B5,MATCH("production",INDEX(A1:A5&"",0),0))') == 75 * 2


def test_whole_column_skips_its_heading(book):
    book.set("A1", column(["weight", 1.5, 2, 3]))
    results = [value for [value] in book.type("C1:C3", "=PROD_G(A:A)") if value != ""]
    assert results == pytest.approx([math.log(2 / 1.5), math.log(3 / 2)])


def test_skipped_optional_argument_takes_its_default(book):
    assert book.type("A1", f"=BH_YPR(1,{STOCK},,)") == pytest.approx(YIELD_AT_F_1)
