"""A saved workbook's data and inputs, in today's template."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fishxl.core.fishery.rules import Rule
from fishxl.files import FileError
from fishxl.hosts.headless.book.addresses import cell_name
from fishxl.templates import RECORDS
from fishxl.templates.kit.source import Source
from fishxl.templates.record import Template
from fishxl.templates.rules import RULES
from fishxl.workbooks.saved import Saved


def template_of(path: Path) -> tuple[Template, Saved] | None:
    """None for any file that no template made."""
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        return None
    try:
        saved = Saved(path)
    except (FileError, ValueError):
        return None
    marked = (record for record in RECORDS.values() if record.mark and saved.book.name(record.mark))
    record = next(marked, None)
    return (record, saved) if record and saved.book.name("status") else None


def carried(record: Template, saved: Saved, name: str) -> tuple[bytes, dict[str, Any]]:
    """An uncalculated workbook, and the changes that give it the saved inputs. ``name`` is the saved file's."""
    workbook = record.carry(saved.columns)(Source(f"Data from {name}.")) if record.carry else record.example()
    return workbook, same_inputs(saved, Saved(workbook), with_data=not record.carry)


def same_inputs(old: Saved, new: Saved, with_data: bool = False, as_set: Mapping[str, object] = {}) -> dict[str, Any]:
    """Changes for ``recalculate``. An input that is still ``as_set`` is left to the new workbook."""
    changes: dict[str, Any] = {}
    for name, area in new.inputs().items():
        if not old.area(name) or (new.is_data(name) and not with_data):
            continue
        columns = old.columns(name)
        if area.size == 1:
            value = next(iter(columns[0]), None)
            if name not in as_set or (value if value != "" else None) != (as_set[name] if as_set[name] != "" else None):
                changes[name] = value
        else:
            height = max(*map(len, columns), *map(len, new.columns(name)), 1)
            changes[name] = [
                [column[row] if row < len(column) else None for column in columns] for row in range(height)
            ]
    return changes | _other_rules(old, new)


def _other_rules(old: Saved, new: Saved) -> dict[str, Any]:
    """Only the first rule has names. The others stand beside it."""
    before, after = old.area(Rule._fields[0]), new.area(Rule._fields[0])
    if not (before and after):
        return {}
    cells = old.book.sheet(before.sheet)
    return {
        f"{after.sheet}!{cell_name(after.top + row, after.left + rule)}": cells.constant(
            before.top + row, before.left + rule
        )
        for row in range(len(Rule._fields))
        for rule in range(1, RULES)
    }
