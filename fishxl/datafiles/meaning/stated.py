"""What --column and --unit state, and the meaning of a heading in the light of them."""

import re
from collections.abc import Sequence

from fishxl.datafiles.context import Context
from fishxl.datafiles.meaning.fields import MADE, fields
from fishxl.datafiles.meaning.headings import Meaning, read_heading, unit_of
from fishxl.datafiles.meaning.marks import FIRST, LAST, Mark, marks_in
from fishxl.datafiles.meaning.units import Scale
from fishxl.datafiles.meaning.vocabulary import Certainty, Sense, is_called, spelling
from fishxl.datafiles.options import NOT_NEEDED
from fishxl.datafiles.sheets import Cell, column_letters
from fishxl.datafiles.table import Column, Source

_BY_LETTER = re.compile(r"(?i)(?:^|\()column[ _]*([a-z]{1,3})\)?$")


def check_options(context: Context) -> None:
    kinds = fields(context.farm)
    for option, form in ("column", "FIELD=HEADING"), ("unit", "FIELD=UNIT"), ("where", "HEADING=VALUE"):
        for text in getattr(context.options, option):
            if "=" not in text:
                raise context.refusal("option_without_equals", option=option, form=form, text=text)
    for text in context.options.column:
        if not _split(text, context)[0]:
            raise context.refusal("option_names_no_field", text=text, fields=sorted(kinds.keys() - set(MADE)))
    for text in context.options.unit:
        name, _, unit = _split(text, context)
        if name and not isinstance(kinds.get(name), Scale) and name != "maturity":
            raise context.refusal("option_has_no_unit", text=text)
        if isinstance(kind := kinds.get(name), Scale) or name == "maturity":
            context.used.add(text)
        if isinstance(kind, Scale) and spelling(unit) not in kind.factors:
            raise context.refusal("option_names_no_unit", text=text, field=name, units=kind.choices)


def _split(option: str, context: Context) -> tuple[str, Mark | None, str]:
    """The field, the end of a trial if it is named as in first_weight, and what follows the equals sign."""
    name, _, value = option.partition("=")
    names = {spelling(field): field for field in (*fields(context.farm), NOT_NEEDED)}
    for mark in FIRST, LAST:
        if context.farm and spelling(name).startswith(mark.text):
            return names.get(spelling(name).removeprefix(mark.text), ""), mark, value.strip()
    return names.get(spelling(name), ""), None, value.strip()


def stated_unit(field: str, context: Context) -> str:
    """The last that --unit gives for the field, as it was written."""
    split = (_split(text, context) for text in reversed(context.options.unit))
    return next((unit for name, end, unit in split if name == field and not end), "")


def is_refused(field: str, context: Context) -> bool:
    """Whether --column FIELD= says that no column holds it."""
    return any(_split(text, context) == (field, None, "") for text in context.options.column)


def fits(name: str, heading: str, place: int | None) -> bool:
    """Whether an option's name for a column is this one's. It may go by the letter, as in "column C"."""
    if (letter := _BY_LETTER.search(name.strip())) and spelling(name) != spelling(heading):
        return place is not None and letter[1].upper() == column_letters(place)
    return is_called(heading, name)


def meaning_of(heading: str, context: Context, place: int | None = None, others: Sequence[str] = ()) -> Meaning:
    """A name that is one of the ``others`` in full does not stand for this heading without its brackets."""
    meaning, stated = read_heading(heading, context.farm), None
    for text in context.options.column:  # the last word holds
        field, end, name = _split(text, context)
        if fits(name, heading, place) and not _is_anothers(name, heading, others):
            context.used.add(text)
            stated = field, end
    if stated is None:
        senses = tuple(sense for sense in meaning.senses if not is_refused(sense.field, context))
        return Meaning(senses, meaning.mark) if senses or not meaning.senses else Meaning(ignored=True)
    field, end = stated
    if field == NOT_NEEDED:
        return Meaning(ignored=True)
    sense = Sense(Certainty.STATED, 0, field, _unit(heading, field, meaning, context))
    return Meaning((sense,), end or _mark(heading, field, others, context))


def _is_anothers(name: str, heading: str, others: Sequence[str]) -> bool:
    return spelling(name) != spelling(heading) and spelling(name) in map(spelling, others)


def _mark(heading: str, field: str, others: Sequence[str], context: Context) -> Mark | None:
    """A heading keeps its time where several are given for one field, or where a farm's others have times too."""
    own = read_heading(heading, context.farm).mark
    if field == "measure":
        return None
    if sum(_split(text, context)[:2] == (field, None) for text in context.options.column) > 1:
        return own or next((mark for mark, _ in marks_in(heading)), None)
    marks = (read_heading(other, True).mark for other in others)
    timed = context.farm and own and own.kind in ("date", "elapsed")
    return own if timed and own and any(m and m.kind == own.kind and m != own for m in marks) else None


def _unit(heading: str, field: str, meaning: Meaning, context: Context) -> str:
    if not isinstance(kind := fields(context.farm)[field], Scale):
        return ""
    known = [sense.unit for sense in meaning.senses if sense.unit in kind.factors]
    return known[0] if known else "" if meaning.fields - {field} and "(" not in heading else unit_of(heading, kind)


def new_column(
    heading: str,
    cells: list[Cell],
    context: Context,
    meaning: Meaning | None = None,
    place: int | None = None,
    name: str = "",
    below: Cell = "",
    made: bool = False,
) -> Column:
    """A unit that --unit gives for the heading takes the place of the file's own."""
    meaning = meaning_of(heading, context) if meaning is None else meaning
    name = name or heading or f"column {column_letters(place or 0)}"
    for text in context.options.unit:
        key, _, unit = text.partition("=")
        if fits(key, heading, place) and not isinstance(fields(context.farm).get(key.strip()), Scale):
            context.used.add(text)
            meaning, below = meaning._replace(senses=tuple(s._replace(unit="") for s in meaning.senses)), unit
    return Column(name, heading, cells, meaning, (Source.of(name, cells, place is None),), place, below, made)


def made_column(
    heading: str, cells: list[Cell], field: str, context: Context, certainty: Certainty = Certainty.SURE
) -> Column:
    """A column that the file has no heading for. It holds ``field``, unless --column says otherwise."""
    meaning = meaning_of(heading, context)
    if not meaning.ignored and not any(sense.certainty == Certainty.STATED for sense in meaning.senses):
        meaning = Meaning((Sense(certainty, 0, field),) if field and not is_refused(field, context) else ())
    return new_column(heading, cells, context, meaning, made=True)
