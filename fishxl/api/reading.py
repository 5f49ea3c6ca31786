"""Users' files as data frames."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import pandas as pd

from fishxl.core.errors import InputError, doubt
from fishxl.core.notices import Notice
from fishxl.words.rendering import WORDED

__all__ = ["DataTables", "read_data"]

_SUBJECTS = {
    "pond_production": "pond",
    "pond_comparison": "ponds",
    "pond_trial": "trial",
    "stock_assessment": "stock",
    "length_assessment": "lengths",
}


@dataclass(frozen=True, repr=False, eq=False)
class DataTables(Mapping[str, pd.DataFrame]):
    """Data frames by name, in cm, g, years, ha and kg of feed. ``notices`` say how they were read.

    The names are those of the arguments of the function that analyses them, as in ``assess_stock(**data)``.
    """

    tables: dict[str, pd.DataFrame]
    notices: tuple[Notice, ...]

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def __repr__(self) -> str:
        tables = (f"{name}: {len(table):,} rows of {', '.join(map(str, table))}" for name, table in self.items())
        return "\n".join([*tables, *(str(notice.facts[WORDED]) for notice in self.notices)])


def read_data(path: Any, template: str, **options: Any) -> DataTables:
    """Read a CSV file or a workbook into tidy tables, as Import data does. Each question is issued as a warning.

    Parameters
    ----------
    path
        The file, or a list of files.
    template
        What the data are for: "pond_production", "pond_comparison", "pond_trial", "stock_assessment" or
        "length_assessment".
    options
        Those of the command fishxl new, such as date_order="day", unit={"length": "mm"} or where={"Site": "North"}.
    """
    from fishxl import datafiles  # slow to import, and a formula must not wait for it

    if template not in _SUBJECTS:
        raise InputError("read_no_such_template", word=template, names=list(_SUBJECTS))
    known = [field.name for field in fields(datafiles.ReadOptions)]
    if unknown := [name for name in options if name not in known]:
        raise InputError("read_no_such_option", word=unknown[0], names=known)
    paths = [Path(each) for each in ([path] if isinstance(path, str | os.PathLike) else path)]
    context = datafiles.Context(_SUBJECTS[template], datafiles.ReadOptions().adding(_words(options)))  # type: ignore[arg-type]
    match context.subject:
        case "stock":
            tables = {
                "mesh_trial" if k == "selection" else k: x for k, x in datafiles.read_stock(paths, context).items()
            }
        case "lengths":
            tables = {"lengths": datafiles.read_lengths(paths, context)}
        case "trial":
            tables = dict(zip(("samples", "measures"), datafiles.read_trial(paths, context), strict=False))
        case _:
            tables = dict(zip(("samples", "fish"), datafiles.read_ponds(paths, context), strict=False))
    notices = [Notice("file_read", facts={WORDED: line}) for line in context.columns]
    for remark in context.guess.remarks:
        notices.append(Notice(remark.notice.code, facts={WORDED: remark.text + _as_keywords(remark.answers)}))
        if remark.question:
            doubt(notices[-1])
    filled = {name: table.dropna(axis=1, how="all") for name, table in tables.items() if len(table)}
    return DataTables(filled, tuple(notices))


def _words(options: Mapping[str, Any]) -> Iterator[str]:
    """As the command line has them."""
    for name, value in options.items():
        if value is True:
            yield name
        elif isinstance(value, Mapping):
            yield from (word for key, each in value.items() for one in _many(each) for word in (name, f"{key}={one}"))
        elif value:
            yield from (word for one in _many(value) for word in (name, str(one)))


def _many(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else [value]


def _as_keywords(answers: Sequence[tuple[str, Sequence[str]]]) -> str:
    from fishxl import datafiles

    def keywords(words: Sequence[str]) -> str:
        given = datafiles.ReadOptions().adding(words)
        return ", ".join(
            f"{name}={(x[0] if isinstance(x, tuple) and len(x) == 1 else x)!r}" for name, x in vars(given).items() if x
        )

    return f" To change this, give {' or '.join(keywords(words) for _, words in answers[:3])}." if answers else ""
