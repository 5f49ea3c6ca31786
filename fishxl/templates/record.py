"""All that the command line, the menu and the importer know of a template."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fishxl.datafiles import Context, Subject, only_rows
from fishxl.templates.kit.sheets import Column
from fishxl.templates.kit.source import Source

Build = Callable[[Source], bytes]
Named = Callable[[str], list[list[Any]]]
"""The columns of a saved workbook's defined name, down to their last entry. There are none if it lacks the name."""


class Template(NamedTuple):
    """``example`` gives an uncalculated workbook. ``mark`` is a defined name that it alone has, in every release.

    One that takes data has a ``subject``. It can ``read`` files, and ``carry`` the data of a saved workbook.
    """

    name: str
    purpose: str
    example: Callable[[], bytes]
    mark: str = ""
    subject: Subject | None = None
    read: Callable[[Sequence[Path], Context], Build] | None = None
    carry: Callable[[Named], Build] | None = None

    @property
    def title(self) -> str:
        return self.name.replace("_", " ").capitalize()


def frame(named: Named, columns: Iterable[Column], **more: list[Any]) -> pd.DataFrame:
    """A saved table, without its blank rows."""
    cells = {column.key: next(iter(named(column.name)), []) for column in columns} | more
    table = pd.DataFrame({key: pd.Series(values, dtype=object) for key, values in cells.items()})
    table = table.dropna(how="all").reset_index(drop=True).infer_objects()
    return table.astype({key: float for key, column in table.items() if column.isna().all()})


def limit(context: Context, count: int, most: int, what: str) -> None:
    if count > most:
        column = next((column for column in context.guess.columns if column.groups and not column.keep), None)
        answers = only_rows(column.heading, column.groups) if column else []
        raise context.refusal("template_too_small", *answers, count=count, most=most, what=what)


def without_one_species(frame: pd.DataFrame, samples: pd.DataFrame) -> pd.DataFrame:
    several = "species" in samples and samples["species"].nunique() > 1
    return frame if several else frame.drop(columns="species", errors="ignore")
