"""Laws that hold for every formula in the catalogue, whatever is in its cells."""

import math
import os

import pytest

from fishxl.formulas import CATALOGUE, ERRORS, layouts
from tests.formulas.any_cells import spoiled
from tests.support import as_rows

RUNS = int(os.environ.get("FISHXL_FUZZ_RUNS", "150"))
FORMULAS = [formula for formula in CATALOGUE.values() if formula.name != "FISHXL_CHECK"]
every_formula = pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula.name)


def turned(value):
    return [list(row) for row in zip(*value, strict=True)] if isinstance(value, list) else value


@every_formula
def test_the_result_is_numbers_text_or_errors_and_the_check_explains_every_error(formula):
    for seed in range(RUNS):
        arguments = spoiled(formula, seed)
        result, sentence = formula(*arguments), CATALOGUE["FISHXL_CHECK"](formula.name, *arguments)
        rows = as_rows(result)
        cells, case = [cell for row in rows for cell in row], (arguments, result, sentence)
        assert len({len(row) for row in rows}) == 1, case
        assert all(type(c) is str or (type(c) is float and math.isfinite(c)) for c in cells), case
        assert any(c in ERRORS for c in cells) == (sentence != "OK" and not sentence.startswith("Warning:")), case
        assert "unexpected fault" not in sentence, case


@pytest.mark.parametrize("formula", [f for f in FORMULAS if not f.for_templates], ids=lambda formula: formula.name)
def test_rows_give_what_columns_give(formula):
    by_column, by_row = formula(*formula.example_arguments), formula(*map(turned, formula.example_arguments))
    assert by_row == (turned(by_column) if formula.layout in (layouts.intervals, layouts.samples) else by_column)


@pytest.mark.parametrize(
    "formula", [f for f in FORMULAS if f.layout is None and not f.for_templates], ids=lambda formula: formula.name
)
def test_every_parameter_broadcasts_to_what_single_calls_give(formula):
    example = [
        *formula.example_arguments,
        *(a.default or 0 for a in formula.arguments[len(formula.example_arguments) :]),
    ]
    for index, value in enumerate(example):
        if isinstance(value, int | float):
            options = [value, -5, 1.1 * value or 9, "x"]
            alone = [formula(*example[:index], option, *example[index + 1 :]) for option in options]
            together = formula(*example[:index], [options], *example[index + 1 :])
            assert together == [[x if x in ERRORS else pytest.approx(x, rel=1e-9) for x in alone]], formula.arguments[
                index
            ].name
