"""Which cells and parts of the file a recalculation changes."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from fishxl.hosts.headless.book.addresses import Area, Place
from fishxl.hosts.headless.book.model import Name, Value, WorkbookError
from fishxl.hosts.headless.calculation.engine import Engine
from fishxl.hosts.headless.callbacks.values import UNSUPPORTED, shown
from fishxl.hosts.headless.translation.functions import USE_A_SPREADSHEET
from fishxl.hosts.headless.translation.syntax import as_literal
from fishxl.hosts.headless.xlsx.charts import refresh_charts
from fishxl.hosts.headless.xlsx.detaching import calls_fishxl, detach
from fishxl.hosts.headless.xlsx.package import Package
from fishxl.hosts.headless.xlsx.parts import Parts
from fishxl.hosts.headless.xlsx.writer import Edit, classic, edit_sheet

# Excel's limits, in characters, on a formula and on a text within one.
MAX_FORMULA, MAX_LITERAL = 8_192, 255


def save(
    package: Package,
    engine: Engine,
    changed: Mapping[Place, Value],
    unconfirmed: Collection[Place],
    renamed: Collection[Name],
    values: bool,
) -> bytes:
    frozen = _fishxl_cells(engine) if values else set()
    names = [name for name in engine.book.names.values() if values and calls_fishxl(name.text)]
    constants = {(name.scope, name.label): _constant(engine, name) for name in names}
    sheets: dict[str, dict[int, dict[int, Edit]]] = defaultdict(lambda: defaultdict(dict))
    for (sheet, row, column), edit in _edits(engine, changed, unconfirmed, frozen):
        sheets[engine.book.sheet(sheet).part][row][column] = edit
    with package.reading():
        parts = Parts(package)
        for part, edits in sheets.items():
            parts.changed[part] = edit_sheet(package.read(part), edits)
        _point_names(parts, renamed)
        book, cells = engine.book, engine.calculated_cells() | changed.keys()
        refresh_charts(parts, book, lambda place: engine.values.get(place, book.held(place)), cells)
        if frozen or engine.book.lost_formulas:
            # Excel reports damage if its list of formula cells has one that holds no formula.
            for chain in package.related(package.main, "calcChain"):
                parts.remove(chain)
        if values:
            detach(parts, engine.book, constants)
        return package.copy_with(parts.changed)


def _point_names(parts: Parts, renamed: Collection[Name]) -> None:
    texts = {name.label: name.text for name in renamed}
    with parts.editing(parts.package.main) as root:
        for name in root.iterfind("{*}definedNames/{*}definedName"):
            if name.get("name") in texts and name.get("localSheetId") is None:
                name.text = texts[name.get("name")]


def _edits(
    engine: Engine, changed: Mapping[Place, Value], unconfirmed: Collection[Place], frozen: set[Place]
) -> Iterator[tuple[Place, Edit]]:
    """Of two edits to one cell, the later holds."""
    formulas, lost = engine.book.formulas, frozen | changed.keys()
    for place in engine.scope.due:
        if formulas[place].spills:
            yield from ((cell, Edit(None)) for cell in engine.book.cells_of(place).places())
    yield from ((place, Edit(value)) for place, value in changed.items())
    orphans = {place for place, formula in formulas.items() if formula.shared_from in lost}
    for place in engine.calculated_cells().union(frozen, orphans, unconfirmed):
        value = engine.values[place]
        edit = Edit(shown(value), calculated=place not in frozen)
        if own := formulas.get(place):
            edit = edit._replace(
                spill=engine.blocks[place].a1 if own.spills else "",
                formula=own.text if place in orphans else "",
                again=place in unconfirmed or (value is UNSUPPORTED and place in engine.book.saved),
            )
        yield place, edit


def _fishxl_cells(engine: Engine) -> set[Place]:
    """The cells of formulas that call fishxl, and of those whose ``A1#`` would be left with no spill."""
    anchors = {place for place, translation in engine.translations.items() if translation.uses_fishxl}
    readers = {place: each.spill_anchors for place, each in engine.translations.items() if each.spill_anchors}
    while more := {place for place, read in readers.items() if not anchors.isdisjoint(read)} - anchors:
        anchors |= more
    if lost := [place for place in anchors if engine.values[place] is UNSUPPORTED]:
        raise WorkbookError(
            f"{Area.at(min(lost))} needs a formula that fishxl cannot calculate, so it has no value to keep. "
            "Recalculate without --values to see which."
        )
    return {cell for place in anchors for cell in engine.blocks.get(place, Area.at(place)).places()}


def _constant(engine: Engine, name: Name) -> str:
    """A name's value as the text of a formula, within Excel's limits."""
    rows = engine.evaluate(name.text, name.scope)[1]
    if any(cell is UNSUPPORTED for row in rows for cell in row):
        raise WorkbookError(f"The name {name.label} needs a formula that fishxl cannot calculate. {USE_A_SPREADSHEET}")
    literals = [[_literal(classic(shown(cell))) for cell in row] for row in rows]
    text = ";".join(",".join("&".join(pieces) for pieces in row) for row in literals)
    joined_in_array = False
    if len(rows) > 1 or len(rows[0]) > 1:
        text, joined_in_array = f"{{{text}}}", any(len(pieces) > 1 for row in literals for pieces in row)
    if joined_in_array or len(text) > MAX_FORMULA:
        raise WorkbookError(
            f"The value of the name {name.label} is too long for Excel to keep in a name. "
            "Put its formula in cells, and let the name refer to them."
        )
    return text


def _literal(value: Value) -> list[str]:
    """A value as a formula holds it: a long text is in pieces, to be joined."""
    if not isinstance(value, str) or len(value) <= MAX_LITERAL:
        return [as_literal(value)]
    return [as_literal(value[start : start + MAX_LITERAL]) for start in range(0, len(value), MAX_LITERAL)]
