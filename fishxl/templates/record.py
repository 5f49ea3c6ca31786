"""All that the command line, the menu and the importer know of a template."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fishxl.datafiles import Context, Refusal, Subject
from fishxl.templates.kit.source import Source

Build = Callable[[Source], bytes]


class Template(NamedTuple):
    """``example`` gives an uncalculated workbook. One that takes data has a ``subject``, and can ``read`` files."""

    name: str
    purpose: str
    example: Callable[[], bytes]
    subject: Subject | None = None
    read: Callable[[Sequence[Path], Context], Build] | None = None

    @property
    def title(self) -> str:
        return self.name.replace("_", " ").capitalize()


def limit(paths: Sequence[Path], context: Context, count: int, most: int, what: str) -> None:
    if count > most:
        problem = f"{', '.join(map(str, paths))} has {count:,} {what}, and this template takes up to {most:,}."
        choices = [choice for note in context.notes for choice in note.choices if choice.options[0] == "--where"]
        raise Refusal(problem, choices[:3], context.outline)


def without_one_species(frame: pd.DataFrame, samples: pd.DataFrame) -> pd.DataFrame:
    return frame if samples["species"].nunique() > 1 else frame.drop(columns="species")
