"""``fishxl eval`` and ``fishxl functions``."""

from fishxl.formulas import CATALOGUE
from tests.support import run


def test_eval_prints_a_number_or_a_table():
    assert run("eval", "=BH_YPR(0.5, 1.1, 0.37, 286, 1, 0.4, -0.2)") == (0, "5.78615433\n", "")
    assert run("eval", "PROD_P4({8000;4500;3500}, {1.5;2;2.5})") == (0, "3125\n2000\n", "")


def test_eval_exits_with_1_for_an_error_but_not_where_no_answer_exists():
    assert run("eval", "BH_FMAX(-1, 0.37, 286, 1, 0.4)") == (1, "#NUM!\n", "M is -1, but must be above 0.\n")
    code, printed, why = run("eval", "BH_FMAX(1.1, 0.37, 286, 3, 0.4)")
    assert (code, printed) == (0, "#N/A\n") and "There is no Fmax" in why


def test_functions_lists_every_formula_and_explains_one():
    for_users, for_templates = (
        {line.split()[0] for line in part.splitlines() if line.startswith("  ")}
        for part in run("functions")[1].split("For templates only")
    )
    assert "FISHXL_NOTICES" in for_templates
    assert (for_users, for_templates) == tuple(
        {name for name, formula in CATALOGUE.items() if formula.for_templates == apart} for apart in (False, True)
    )
    assert run("functions", "bh_ypr")[1].startswith("BH_YPR(F, M, K, Winf, tc, tr, [t0], [b], [tmax])")
    assert run("functions", "BH_YRP") == (2, "", 'fishxl: fishxl has no formula "BH_YRP". Did you mean BH_YPR?\n')
