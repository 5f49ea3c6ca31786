"""Import data, and Read again. Any question about a file is asked on the new workbook's sheet Columns."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fishxl.datafiles import SUFFIXES, Guess, ReadOptions, Refusal
from fishxl.hosts.headless import recalculate
from fishxl.menu.steps import Host, Talk
from fishxl.menu.workbooks import open_unsaved
from fishxl.templates import RECORDS
from fishxl.templates.filling import FILLINGS, fill, unfilled
from fishxl.workbooks.carrying import carried, same_inputs, template_of
from fishxl.workbooks.columns import corrected
from fishxl.workbooks.saved import Saved

_TITLE = "Import data"
_LIKE = "As the open workbook's data were read, by its sheet Columns"


def import_data(host: Host) -> Talk[None]:
    paths = yield from _pick(host, "Choose your data")
    if len(paths) == 1 and (found := template_of(paths[0])):
        yield from open_unsaved(host, found[0].name, recalculate(*carried(*found, paths[0].name)).to_bytes())
        return
    records = [RECORDS[name] for name in FILLINGS.values()]
    labels = [f"{record.title}: {record.purpose[0].lower()}{record.purpose[1:]}" for record in records]
    chosen = yield from host.choose(_TITLE, "Which template are the data for?", [*labels, _LIKE])
    like = corrected(Saved((yield from host.workbook()))).guess if chosen == len(records) else None
    template = FILLINGS[like.subject] if like else records[chosen].name
    yield from open_unsaved(host, template, recalculate(_workbook(template, paths, None, like)).to_bytes())


def read_again(host: Host) -> Talk[None]:
    """The result is a new workbook, with the inputs that the user has typed in this one."""
    saved = Saved((yield from host.workbook()))
    guess, settings, more_files = corrected(saved)
    paths = [Path(path) for path in guess.paths]
    if lost := [path.name for path in paths if not path.exists()]:
        yield from host.say(_TITLE, f"fishxl cannot find {', '.join(lost)}. Choose the data again.")
        paths = yield from _pick(host, "Choose your data")
    if more_files:
        paths = list(dict.fromkeys([*paths, *(yield from _pick(host, "Choose the files to add"))]))
    # As an earlier guess, a choice that no longer fits the file is passed by. Only its lines belong to these files.
    lines = ReadOptions(keep_line=guess.options.keep_line, skip_line=guess.options.skip_line)
    template = FILLINGS[guess.subject]
    workbook = _workbook(template, paths, lines, replace(guess, found=()))
    changes = same_inputs(saved, Saved(workbook), as_set=settings)
    yield from open_unsaved(host, template, recalculate(workbook, changes).to_bytes())


def _pick(host: Host, title: str) -> Talk[list[Path]]:
    return host.pick_files(title, "Data files", SUFFIXES)


def _workbook(template: str, paths: Sequence[Path], options: ReadOptions | None, like: Guess | None) -> bytes:
    try:
        return fill(template, paths, options, like).workbook
    except Refusal as refusal:
        if not (refusal.guess.columns or refusal.remark.answers):  # nothing on the sheet could cure it
            raise
        return unfilled(refusal.guess)
