"""What a whole analysis has found, as Python gives it."""

from collections.abc import Iterable
from dataclasses import replace

from fishxl.core.notices import Level, Notice, one_of_each_kind
from fishxl.words import Audience, render
from fishxl.words.phrases import as_opening
from fishxl.words.rendering import WORDED


def worded(notices: Iterable[Notice], reader: Audience) -> tuple[Notice, ...]:
    """Each finding once, with its sentence settled while it is known which table it is about."""
    sentences = {render(notice, reader): notice for notice in one_of_each_kind(notices)}
    return tuple(replace(notice, facts={**notice.facts, WORDED: sentence}) for sentence, notice in sentences.items())


def status(notices: Iterable[Notice], reader: Audience) -> str:
    """Every finding, led by the level of the gravest."""
    found = sorted(worded(notices, reader), key=lambda notice: -notice.level)
    if not found:
        return "OK"
    level = found[0].level
    return " ".join(
        [f"{level.name.capitalize()}:"] * (level is not Level.ERROR) + [as_opening(render(notice)) for notice in found]
    )
