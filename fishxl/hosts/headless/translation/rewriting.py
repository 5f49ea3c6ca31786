"""Rewriting a workbook's formulas into ones that the engine calculates as a spreadsheet would.

Names, tables and spill references become plain ranges, and each fishxl call, however it is spelt, becomes
``FISHXL.CALL(name, marks, number, sheet, row, column, arguments…)``.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, pairwise

from fishxl.hosts.headless.book.addresses import (
    Area,
    Movable,
    Place,
    parse_area,
    quoted,
    references,
    shape_of,
    split_sheet,
)
from fishxl.hosts.headless.book.model import CellFormula, Name, Workbook, WorkbookError
from fishxl.hosts.headless.callbacks.calls import CALL, OMITTED, PLAIN, WHOLE_COLUMN
from fishxl.hosts.headless.callbacks.repairs import ADDRESS, COMPARISONS
from fishxl.hosts.headless.translation import functions, signatures
from fishxl.hosts.headless.translation.functions import Piece
from fishxl.hosts.headless.translation.syntax import Term, Terms, as_literal, parse
from fishxl.hosts.headless.translation.tables import table_area
from fishxl.hosts.names import catalogue_name

BLANK_SHEET = "a blank sheet, named as no workbook can"
WHOLE_COLUMN_ROWS = 1_000_000
MAX_ARGUMENT_CELLS = 3_000_000
MAX_NAME_USES = 2_000


@dataclass(slots=True)
class Translation:
    text: str = ""
    uses_fishxl: bool = False
    spill_anchors: tuple[Place, ...] = ()
    undefined: str = ""
    """A name in the formula that the workbook does not define."""
    unsupported: str = ""
    """Why the engine cannot calculate the formula."""
    movable: bool = True
    """Whether moving the references gives the translation of a copy of the formula."""
    uses_names: bool = False

    def copied(self, text: str) -> "Translation":
        """For a formula like this ``movable`` one."""
        return Translation(text, self.uses_fishxl, (), self.undefined, self.unsupported, True, self.uses_names)


@dataclass
class Translator:
    book: Workbook
    blocks: Mapping[Place, Area]
    """The cells that each array formula fills."""
    call_numbers: Iterator[int] = field(default_factory=count)

    def each(self, places: Iterable[Place]) -> Iterator[tuple[Place, Translation]]:
        """The formulas in these cells.

        One is not parsed again if it is a copy of the last in its column, or differs from another only in fixed cells.
        """
        models: dict[tuple[str, int], tuple[int, Movable, Movable, Translation]] = {}
        shapes: dict[tuple[str, str], tuple[str, list[int], Translation]] = {}
        for place in places:
            formula, (sheet, row, column) = self.book.formulas[place], place
            shape, cells = shape_of(formula.text)
            if not formula.block and (alike := shapes.get((sheet, shape))):
                text, order, translation = alike
                yield place, translation.copied(text.format(*map(cells.__getitem__, order)))
                continue
            if not formula.block and (model := models.get((sheet, column))):
                start, original, translated, translation = model
                if original.moved(row - start, 0) == formula.text:
                    yield place, translation.copied(translated.moved(row - start, 0))
                    continue
            try:
                translation = self.one(formula, place)
            except WorkbookError as error:
                if place not in self.book.saved:
                    raise WorkbookError(f"{Area.at(place)}: {error}") from None
                # A spreadsheet program could read it.
                cause = f"fishxl cannot read this formula. {functions.USE_A_SPREADSHEET}"
                translation = Translation(unsupported=cause, movable=False)
            if translation.movable and not formula.block:
                models[sheet, column] = row, Movable(formula.text), Movable(translation.text), translation
                text, used = shape_of(translation.text)
                if not translation.uses_names and set(used) <= set(cells):
                    shapes[sheet, shape] = text, list(map(cells.index, used)), translation
            yield place, translation

    def one(self, formula: CellFormula, place: Place) -> Translation:
        try:
            return _Rewriter(self, formula, place).run()
        except RecursionError:
            raise WorkbookError("The formula is nested too deeply. Split it into steps.") from None

    def trimmed(self, area: Area) -> Area:
        """A whole column down to the last row that its sheet uses. Any other range as it is."""
        if len(area.rows) < WHOLE_COLUMN_ROWS:
            return area
        return area._replace(bottom=min(area.bottom, max(area.top, self._last_rows[area.sheet])))

    @cached_property
    def _last_rows(self) -> dict[str, int]:
        last = {
            sheet.name: max((max(cells) for cells in sheet.constants.values() if cells), default=1)
            for sheet in self.book.sheets.values()
        }
        for place in self.book.formulas:
            last[place[0]] = max(last[place[0]], self.blocks[place].bottom if place in self.blocks else place[1])
        return last


class _Rewriter:
    """In ``single`` places a range stands for its cell in the formula's own row or column.

    That is so for operands outside array formulas, unless a function around them takes ``arrays``.
    """

    def __init__(self, translator: Translator, formula: CellFormula, place: Place) -> None:
        self._translator, self._book, self._formula, self._place = translator, translator.book, formula, place
        self._result = Translation()
        self._open_names: list[Name] = []
        self._name_uses = 0
        self._variables: set[str] = set()

    def run(self) -> Translation:
        arrays = bool(self._formula.block)
        self._result.text = self._terms(parse(self._formula.text), arrays, single=not arrays).text
        return self._result

    def _terms(self, terms: Terms, arrays: bool, single: bool = False) -> Piece:
        terms = _signs_as_calls(terms)
        operators = {index: term.text for index, term in enumerate(terms) if term.kind.startswith("Op")}
        if comparisons := [index for index, sign in operators.items() if sign in COMPARISONS]:
            left, right = (self._terms(side, arrays, not arrays) for side in _split(terms, comparisons[-1:]))
            return functions.compare(left, operators[comparisons[-1]], right)
        if joins := [index for index, sign in operators.items() if sign == "&"]:
            return functions.join([self._terms(part, arrays, not arrays) for part in _split(terms, joins)])
        if not {",", " "}.isdisjoint(operators.values()):
            return self._lacks("unions and intersections of ranges")
        spans = ":" in operators.values()
        single = not spans and (single or (bool(operators) and not arrays))
        pieces = [self._term(term, arrays, single) for term in terms]
        return Piece("".join(each.text for each in pieces), spans or any(each.many for each in pieces))

    def _term(self, term: Term, arrays: bool, single: bool) -> Piece:
        match term.kind:
            case "Range":
                return self._reference(term.text, single)
            case "Func":
                return self._function(term, arrays)
            case "Paren":
                inner = self._terms(term.arguments[0], arrays, single)
                return inner if self._area(inner.text) else Piece(f"({inner.text})", inner.many)
        return Piece(term.text, term.kind == "Array")

    def _function(self, term: Term, arrays: bool) -> Piece:
        if name := catalogue_name(term.text):
            return self._fishxl_call(name, term.arguments, arrays)
        name, first = functions.bare_name(term.text), term.arguments[0]
        if name == "ANCHORARRAY":
            return self._spill(self._terms(first, arrays=True).text)
        if name == "SINGLE":
            inner = self._terms(first, arrays=True, single=len(first) == 1)
            return Piece(f"(@({inner.text}))") if inner.many else inner
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            return self._position(name, self._terms(first, arrays=True).text, arrays)
        if name == "LET":
            self._variables.update(each[0].text.lower() for each in term.arguments[:-1:2] if each)
        return self._built_in(name, term.arguments, arrays)

    def _built_in(self, name: str, arguments: tuple[Terms, ...], arrays: bool) -> Piece:
        pieces = [
            self._terms(
                each,
                arrays or signatures.takes_array(name, position),
                single=not arrays and signatures.takes_value(name, position),
            )
            for position, each in enumerate(arguments)
        ]
        if not functions.is_known(name):
            self._result.unsupported = functions.unknown(name)
        elif form := functions.lacking_form(name, pieces):
            return self._lacks(form)
        elif name in ("AGGREGATE", "SUBTOTAL") and any(map(self._hides_rows, pieces)):
            return self._lacks(f"{name} on a sheet with hidden rows")
        elif name == "INDIRECT" and pieces[0].text:
            pieces[0] = Piece(f"{ADDRESS}({pieces[0].text},{as_literal(self._place[0])})")
        return functions.call(name, pieces)

    def _hides_rows(self, argument: Piece) -> bool:
        areas = map(self._area, references(argument.text))
        return any(self._book.sheet(area.sheet).hides_rows for area in areas if area)

    def _fishxl_call(self, name: str, arguments: tuple[Terms, ...], arrays: bool) -> Piece:
        self._result.uses_fishxl = True
        marked = [] if arguments == ([],) else [self._argument(each, arrays) for each in arguments]
        marks, texts = "".join(mark for mark, _ in marked), "".join(f",{text}" for _, text in marked)
        sheet = self._formula.block.sheet if self._formula.block else self._place[0]
        return Piece(
            f'{CALL}("{name}","{marks}",{next(self._translator.call_numbers)},{as_literal(sheet)},ROW(),COLUMN(){texts})',
            True,
        )

    def _argument(self, terms: Terms, arrays: bool) -> tuple[str, str]:
        if not terms:
            return OMITTED, "0"
        text = self._terms(terms, arrays).text
        if not (area := self._area(text)) or ":" not in text:
            return PLAIN, text
        trimmed = self._translator.trimmed(area)
        if trimmed.size > MAX_ARGUMENT_CELLS:
            self._lacks(f"a fishxl formula on a range of over {MAX_ARGUMENT_CELLS:,} cells")
        return WHOLE_COLUMN if len(area.rows) >= WHOLE_COLUMN_ROWS else PLAIN, self._fixed(trimmed).text

    def _position(self, name: str, reference: str, arrays: bool) -> Piece:
        """The engine takes ROW(A1) for a use of A1's value, and gives one number for a range."""
        if reference.endswith("#REF!"):
            return Piece("#REF!")
        if area := self._area(reference):
            reference = f"{quoted(BLANK_SHEET)}!{split_sheet(reference)[1]}"
        elif not reference and (area := self._formula.block) and not self._formula.spills:
            reference = area._replace(sheet=BLANK_SHEET).absolute
        first = f"{name}({reference})"
        if name.endswith("S") or not arrays or not reference or (area and ":" not in reference):
            return Piece(first)
        shape = f"ROWS({reference}),1" if name == "ROW" else f"1,COLUMNS({reference})"
        return Piece(f"IF({name}S({reference})=1,{first},SEQUENCE({shape},{first}))", True)

    def _reference(self, text: str, single: bool) -> Piece:
        sheet, cells = split_sheet(text)
        if area := self._area(text):
            return self._intersection(area) if single and ":" in cells else Piece(text, ":" in cells)
        if "[" in sheet and sheet != "[0]":
            return self._lacks("references to other workbooks")
        if text.lower() in self._variables:
            return Piece(text, True)
        if name := self._book.name(text, self._place[0]):
            return self._name(name, single)
        if "[" in cells or cells.lower() in self._book.tables:
            return self._table(cells, single)
        if ":" in sheet and "!" not in sheet:
            return self._lacks("ranges across sheets")
        if ":" not in sheet and parse_area("", cells):
            return Piece("#REF!")
        if ":" in text:  # between two references or names, such as first:last
            return Piece(":".join(self._reference(end, single=False).text for end in text.split(":")), True)
        self._result.undefined = text
        return Piece("#NAME?")

    def _name(self, name: Name, single: bool) -> Piece:
        self._result.uses_names = True
        if area := self._book.grown.get(name):
            return self._intersection(area) if single else Piece(area.absolute, area.size > 1)
        self._name_uses += 1
        if name in self._open_names or self._name_uses > MAX_NAME_USES:
            return self._lacks(f"the name {name.label}, which is circular or nested too deeply")
        # A relative reference in a name is stored as it would be in A1.
        terms = parse(Movable(name.text).moved(self._place[1] - 1, self._place[2] - 1))
        self._open_names.append(name)
        piece = self._terms(terms, arrays=True, single=single and len(terms) == 1)
        self._open_names.pop()
        return piece if len(terms) == 1 else Piece(f"({piece.text})", piece.many)

    def _table(self, reference: str, single: bool) -> Piece:
        self._result.movable = False
        if not (area := table_area(self._book, reference, self._place)):
            return Piece("#REF!")
        return self._intersection(area) if single else self._fixed(area)

    def _spill(self, reference: str) -> Piece:
        self._result.movable = False
        anchor = self._area(reference)
        if not anchor or anchor.corner not in self._translator.blocks:
            return Piece("#REF!")
        self._result.spill_anchors += (anchor.corner,)
        return self._fixed(self._translator.blocks[anchor.corner])

    def _intersection(self, area: Area) -> Piece:
        row = self._place[1] if len(area.rows) > 1 else area.top
        column = self._place[2] if len(area.columns) > 1 else area.left
        cell = self._fixed(Area.at((area.sheet, row, column)))
        return cell if row in area.rows and column in area.columns else Piece("#VALUE!")

    def _fixed(self, area: Area) -> Piece:
        self._result.movable = False
        return Piece(area.absolute, area.size > 1)

    def _area(self, text: str) -> Area | None:
        """The cells, if ``text`` is one plain reference."""
        return self._book.area(text, self._place[0])

    def _lacks(self, what: str) -> Piece:
        self._result.unsupported = f"fishxl cannot calculate {what}. {functions.USE_A_SPREADSHEET}"
        return Piece("#REF!")


def _split(terms: Terms, operators: list[int]) -> list[Terms]:
    return [terms[start + 1 : end] for start, end in pairwise([-1, *operators, len(terms)])]


def _signs_as_calls(terms: Terms) -> Terms:
    """``A1#`` and ``@A1:A9`` as files store them: ANCHORARRAY(A1) and SINGLE(A1:A9)."""
    result: Terms = []
    for term in terms:
        if term.text == "#" and result:
            term = Term("Func", "ANCHORARRAY", ([result.pop()],))
        if result and result[-1].text == "@":
            result[-1] = Term("Func", "SINGLE", ([term],))
        else:
            result.append(term)
    return result
