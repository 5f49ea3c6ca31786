"""Every notice has its words, for every reader, and the core has none."""

import ast
import pickle
import re
import tomllib
import warnings
from collections import Counter
from string import Formatter

import pytest

import fishxl
from fishxl.core.notices import Notice, Place, Quantity
from fishxl.words import CELL, PYTHON, SHEET, TERMINAL, Audience, R, Table, render
from fishxl.words.rendering import OF_THE_PLACE, words
from tests.support import ROOT

SENTENCES = words().sentences
ON_SAMPLES = Audience("sheet", {"": Table("Samples", 5), "fish_weights": Table("Fish", 2)}, {"length": "mm"})
AUDIENCES = CELL, SHEET, ON_SAMPLES, PYTHON, R, TERMINAL
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "fishxl").rglob("*.py")}
# The calls that make a notice, with the facts that each adds by itself.
MAKERS = {"doubt": (), "suspect": (), "refuse": ("value", "sample"), "finished": (), "at_least": ("least", "count")}
MAKERS |= {"note": (), "ask": (), "remark": (), "say": (), "Unreadable": (), "refusal": ("column", "value")}


def fields(code):
    """The facts that a code's sentences need, each with its formats."""
    found = {}
    for form in SENTENCES[code].values():
        for _, field, spec, _ in Formatter().parse(form):
            if field and not field.startswith("@"):
                found.setdefault(re.split(r"[.\[]", field)[0], set()).add("[" if "[" in field else spec)
    return found


def made_up(specs):
    if specs & {"and", "or", "labels", "["}:
        return [1.5, 2.5, 3.5, 4.5] if "[" in specs else ["A", "B"]
    if specs & set(OF_THE_PLACE):
        return Place("weights", 3)
    if "clause" in specs:
        return Notice("out_of_range")
    return Quantity(2.5, "length") if any(spec.endswith("u") and "|" not in spec for spec in specs) else 3


def test_every_code_is_rendered_for_every_audience():
    for code, forms in SENTENCES.items():
        assert "text" in forms and set(forms) <= {"text", *(a.kind for a in AUDIENCES)}, code
        facts = {key: made_up(specs) for key, specs in fields(code).items() if key not in OF_THE_PLACE}
        for audience in AUDIENCES:
            text = render(Notice(code, place=Place("weights", 3), facts=facts), audience)
            assert text and text != code and not re.search(r"[{}]|\b(mend|cure|slip)s?\b", text), (code, text)
            if audience.kind != "terminal" and not code.startswith("option_"):  # those are about what was typed there
                assert not re.search(r"(?<!\w)--[a-z]", text), (code, audience.kind, text)


def test_no_code_or_name_has_two_entries():
    files = [tomllib.loads(p.read_text(encoding="utf-8")) for p in (ROOT / "fishxl/words/sentences").iterdir()]
    keys = [key for file in files for key in (*(f"names.{name}" for name in file.pop("names", ())), *file)]
    assert [key for key, count in Counter(keys).items() if count > 1] == []


def test_each_call_names_a_code_and_gives_its_facts():
    faults = []
    for path, tree in TREES.items():
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            maker = getattr(call.func, "id", getattr(call.func, "attr", ""))
            if maker == "say" and isinstance(call.func, ast.Attribute):  # a dialog
                continue
            if maker not in MAKERS and not re.fullmatch("(Input|Domain|NoAnswer|Waiting|Fishxl)Error", maker):
                continue
            texts = [x.value for x in call.args if isinstance(x, ast.Constant) and isinstance(x.value, str)]
            # A method is also given a column's name, and its code may be a variable.
            coded = [text for text in texts if text in SENTENCES]
            if not texts or (not coded and isinstance(call.func, ast.Attribute) and texts[-1].isidentifier()):
                continue
            code, given = (coded or texts)[-1], {keyword.arg for keyword in call.keywords}
            added = MAKERS.get(maker, ()) if isinstance(call.func, ast.Attribute) else ()
            if code not in SENTENCES:
                faults.append(f"{path.name}:{call.lineno} has no sentence for {code[:30]!r}")
            elif None not in given and (lacking := set(fields(code)) - given - {*OF_THE_PLACE, *added}):
                faults.append(f"{path.name}:{call.lineno} lacks {lacking}")
    assert faults == []


def test_every_sentence_is_used():
    texts = {n.value for tree in TREES.values() for n in ast.walk(tree) if isinstance(n, ast.Constant)}
    stems = tuple(text for text in texts if isinstance(text, str) and len(text) > 3 and text.endswith("_"))
    assert [code for code in SENTENCES if code not in texts and not code.startswith(stems)] == []


def test_the_core_holds_no_sentence():
    found = []
    for path, tree in TREES.items():
        if ROOT / "fishxl" / "core" in path.parents:
            documents = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
            texts = (n for n in ast.walk(tree) if isinstance(n, ast.Constant) and isinstance(n.value, str))
            worded = (n for n in texts if len(n.value.split()) > 3 or re.search(r"Warning|Waiting|^OK$", n.value))
            found += [f"{path.name}:{n.lineno} {n.value[:40]!r}" for n in worded if id(n) not in documents]
    assert found == []


@pytest.mark.parametrize(
    ("place", "audience", "expected"),
    [
        (Place("lengths", 3), PYTHON, "lengths: sample 4 is -441, but must be above 0."),
        (Place("lengths", 3), ON_SAMPLES, "The length in row 8 of Samples is -4410 mm, but must be above 0."),
        (Place("fish_weights", 0), ON_SAMPLES, " in row 2 of Fish is -4410 mm, but must be above 0."),
        (Place("Linf"), CELL, "Linf is -441, but must be above 0."),
    ],
)
def test_each_reader_gets_their_own_places_and_units(place, audience, expected):
    notice = Notice("not_positive", place=place, facts={"value": Quantity(-441, "length")})
    assert render(notice, audience).endswith(expected)


def test_errors_and_warnings_carry_their_code_and_place():
    with pytest.raises(fishxl.DomainError) as error:
        fishxl.production([100, -1], [1, 2])
    copy = pickle.loads(pickle.dumps(error.value))
    assert (copy.code, copy.place, str(copy)) == ("negative", ("numbers", 1, None), str(error.value))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fishxl.production([100, 200], [1, 2])
    (warning,) = (each.message for each in caught)
    assert warning.code in SENTENCES and warning.place == ("numbers", 1, None)


def test_a_program_may_raise_an_error_in_its_own_words():
    assert str(fishxl.InputError("No {fish} here.")) == "No {fish} here."
