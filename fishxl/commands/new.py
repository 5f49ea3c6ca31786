"""``fishxl new``."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fishxl.commands.reporting import print_results, report_problems
from fishxl.datafiles import ReadOptions
from fishxl.files import FileError, check_writable, same_file, write_atomically
from fishxl.hosts.headless import recalculate
from fishxl.templates import RECORDS, TEMPLATES
from fishxl.templates.filling import fill
from fishxl.workbooks.carrying import carried, template_of
from fishxl.workbooks.columns import corrected
from fishxl.workbooks.saved import Saved


def new(template: str, out: Path, data: list[Path], force: bool, like: Path | None, **reading: Any) -> int:
    name = template.lower().removesuffix(".xlsx").replace("-", "_")
    if name not in TEMPLATES:
        raise ValueError(f'There is no template "{template}". Choose from {", ".join(TEMPLATES)}.')
    if out.suffix.lower() != ".xlsx":
        raise FileError(f"{out} must end in .xlsx.")
    if any(same_file(out, path) for path in data):
        raise FileError(f"{out} is the data file. Choose another name for the workbook.")
    check_writable(out, overwrite=force)
    if name == "self_test":  # left uncalculated, so that only a working host can show PASS
        write_atomically(out, TEMPLATES[name](), overwrite=force)
        print(f"Wrote {out}. Open it in Excel or Calc: it should say PASS.")
        return 0
    with _without_collecting():
        book = recalculate(*_workbook(name, data, like, reading))
        write_atomically(out, book.to_bytes(), overwrite=force)
    print(f"Wrote {out}.")
    print_results(book)
    return report_problems(book)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A large import makes millions of objects that all stay in use, so the search for garbage only costs time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _workbook(name: str, data: list[Path], like: Path | None, reading: dict[str, Any]) -> tuple[bytes, dict[str, Any]]:
    """An uncalculated workbook, and the inputs to set in it."""
    if like and not data:
        raise ValueError("--like needs --data, with the file to read.")
    if not data:
        return TEMPLATES[name](), {}
    if len(data) == 1 and not reading["sheet"] and (found := template_of(data[0])):
        if found[0].name != name:
            raise FileError(f"{data[0]} is a {found[0].name} workbook. Use that template for it.")
        print(f"Took the data and the inputs of {data[0]}.")
        return carried(*found, data[0].name)
    if not RECORDS[name].subject:
        raise ValueError(f"{name} takes no --data. Type its inputs in the workbook.")
    earlier = corrected(Saved(like)) if like else None
    if earlier and earlier.guess.subject != RECORDS[name].subject:
        raise FileError(f"{like} is not a {name} workbook, so its sheet Columns does not fit.")
    options: dict[str, Any] = {key: tuple(x) if isinstance(x, list) else x for key, x in reading.items()}
    filled = fill(name, data, ReadOptions(**options), earlier and earlier.guess)
    print(*filled.columns, sep="\n", flush=True)
    for remark in filled.guess.remarks:
        print(f"{'Check' if remark.question else 'Note'}: {remark}", file=sys.stderr)
    return filled.workbook, {}
