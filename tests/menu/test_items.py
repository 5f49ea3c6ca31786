"""New, Check my set-up and Help, and the conversation itself."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html

from fishxl import menu
from fishxl.hosts.calc import package
from fishxl.hosts.headless import recalculate
from fishxl.hosts.menu import NEW, new_items
from fishxl.menu.steps import Host
from fishxl.templates import TEMPLATES
from tests.menu.user import Saved, User
from tests.support import ROOT


def test_there_is_an_item_for_each_template():
    assert sorted(item.id for item in new_items()) == sorted(NEW + name for name in TEMPLATES)


def test_new_opens_the_example_and_leaves_no_file():
    user = User().run("new:alagaraja_1986")
    assert Saved(user.opened[0])["total_p4"] == pytest.approx(16.405)
    assert not Path(user.steps[0][1]).parent.exists()


def test_a_fault_is_a_sentence():
    assert 'no template "lobster"' in User().run("new:lobster").shown
    menu.start("new:self_test", "excel")
    assert menu.reply(["Out of memory"]) == ["say", "fishxl", "The workbook did not open: Out of memory", "error"]
    assert menu.reply([]) == menu.reply([]) == ["done"]


def test_starting_again_drops_an_unfinished_conversation():
    _, path = menu.start("new:self_test", "excel")
    assert menu.start("explain", "excel")[0] == "cell"
    assert not Path(path).exists()


def test_a_sound_set_up_offers_the_self_test():
    user = User("Test every formula").run("check", version=package.version())
    assert "set up correctly" in user.shown
    assert recalculate(user.opened[0]).results["self_test"] == "PASS"


def test_each_fault_of_a_set_up_has_its_cure():
    shown = User(sentences={"VB_LENGTH": "#NAME?"}).run("check", version="0.0.1").shown
    assert "0.0.1 was built by another fishxl" in shown
    assert "a trial gave: #NAME?" in shown
    assert shown.count("Solution: Close LibreOffice") == 2


def test_help_is_the_whole_manual_and_every_link_in_it_leads_somewhere():
    page = html.fromstring(User().run("help").opened[0])
    assert len(page.findall(".//section")) == 1 + len(list((ROOT / "docs").glob("*.md")))
    assert page.findall(".//table")
    links = {link for *_, link, _ in page.iterlinks() if not link.startswith(("http", "data:"))}
    assert "#menu" in links
    assert links - {f"#{name}" for name in page.xpath("//@id")} == set()


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.text("ab \n\x1f", max_size=2000), st.lists(st.text("ab \n", max_size=200), min_size=1, max_size=30), st.data()
)
def test_a_small_dialog_is_never_overfull_and_any_choice_can_be_reached(question, texts, data):
    labels = [f"<{index}> {text}" for index, text in enumerate(texts)]
    wanted = data.draw(st.integers(0, len(labels) - 1))
    user, talk, answer = User(f"<{wanted}>"), Host("excel", 400).choose("", question, labels), None
    with pytest.raises(StopIteration) as ended:
        while True:
            verb, title, text, *rest = talk.send(answer)
            assert len(text) + (sum(len(label) + 6 for label in rest) if verb == "choose" else 0) <= 400
            assert "\x1f" not in text
            answer = getattr(user, verb)(title, text, *rest) or []
    assert ended.value.value == wanted


@pytest.mark.parametrize("typed", ["0", "3", "two", "-1", "1.5"])
def test_a_wrong_answer_is_asked_for_again(typed):
    talk = Host("excel").choose("Title", "Which?", ["one", "two"])
    assert next(talk) == talk.send([typed])
