"""A trial's design, as its columns show it: a second factor, and what else tells the ponds apart."""

import numpy as np

from fishxl.datafiles.guessing.matching import is_serial
from fishxl.datafiles.meaning.fields import TIMES
from fishxl.datafiles.meaning.stated import is_refused
from fishxl.datafiles.meaning.vocabulary import Certainty, is_bystander
from fishxl.datafiles.remarks import not_needed, read_as
from fishxl.datafiles.table import Column, Indices, is_fixed_by, keys_of
from fishxl.datafiles.tidying.values import Values

_MOST_LEVELS = 8
_FACTORS = {"treatment", "diet", "density", "factor", "ration", "feed", "type", "group"}


def find_factors(values: Values) -> None:
    """A column with one value for each pond, crossed with the treatment and repeated within it, is a second factor."""
    if not values.has("treatment") or values.has("second") or is_refused("second", values.context):
        return
    treatment, ponds = values.column("treatment"), _ponds(values)
    others = [column for column in values.table.columns if _may_be_factor(column, values, ponds)]
    if values.certainty("treatment") != Certainty.STATED and (pair := _two_in_one(treatment, others)):
        values.context.note(
            "trial_file_two_in_one",
            read_as("treatment", treatment.name),
            column=treatment,
            factors=[c.name for c in pair],
        )
        values.give("treatment", pair[0], Certainty.SURE)
        values.give("second", pair[1], Certainty.SURE)
        return
    crossed = [column for column in others if _is_crossed(column.index, treatment.index)]
    repeated = [column for column in crossed if keys_of(ponds).max() > keys_of(column.index, treatment.index).max()]
    if second := next(iter(sorted(repeated, key=lambda column: not column.ideas & _FACTORS)), None):
        answers = read_as("block", second.name), not_needed(second.name), read_as("second", second.name)
        values.context.remark(
            not second.ideas & _FACTORS, "trial_file_second", *answers, column=second, first=treatment
        )
        values.give("second", second, Certainty.SURE)
    rest = [c for c in others if c is not second and not is_fixed_by(c.index, _cells(values)) and not _is_outcome(c)]
    if rest and not values.has("block"):
        choices = (
            *(read_as(field, rest[0].name) for field in ("block", "second", "treatment")),
            not_needed(*(c.name for c in rest)),
        )
        values.context.ask("trial_file_other_groups", *choices, column=rest[0], headings=[c.name for c in rest])


def _cells(values: Values) -> Indices:
    return keys_of(*(values.column(name).index for name in ("treatment", "second") if values.has(name)))


def _ponds(values: Values) -> Indices:
    """With no column of ponds, each line of the file may be one."""
    names = [name for name in ("pond", "crop") if values.has(name)]
    if not values.has("pond"):
        return np.unique(np.array(values.table.lines, str), return_inverse=True)[1]
    return keys_of(*(values.column(name).index for name in (*names, "treatment")))


def _is_outcome(column: Column) -> bool:
    return column.is_numeric and not column.ideas & _FACTORS


def _may_be_factor(column: Column, values: Values, ponds: Indices) -> bool:
    """Numbers are levels only under a heading that says so, or where each level has as many ponds."""
    claimed = values.field_of(column, so_far=True) not in ("", "density", "sex", "length", "depth")
    if claimed or column.meaning.ignored or column.certainty == Certainty.STATED or column.holds(*TIMES, "tag"):
        return False
    if not column.filled.all() or not 1 < len(column.distinct) <= _MOST_LEVELS or is_serial(column):
        return False
    if not is_fixed_by(column.index, ponds) or (is_bystander(column.heading) and not column.ideas & _FACTORS):
        return False
    sizes = np.bincount(column.index[np.unique(ponds, return_index=True)[1]])
    return bool(sizes.min() > 1 and (not _is_outcome(column) or np.ptp(sizes) <= sizes.max() / 5))


def _is_crossed(one: Indices, other: Indices) -> bool:
    """Whether nearly every pair of levels is there."""
    return bool(
        keys_of(one, other).max() + 1
        >= max(0.75 * (one.max() + 1) * (other.max() + 1), max(one.max(), other.max()) + 2)
    )


def _two_in_one(treatment: Column, others: list[Column]) -> tuple[Column, Column] | None:
    """The two factors whose combinations the treatments name."""
    parts = [column for column in others if is_fixed_by(column.index, treatment.index)]
    for one, other in ((a, b) for at, a in enumerate(parts) for b in parts[at + 1 :]):
        if _is_crossed(one.index, other.index) and is_fixed_by(treatment.index, keys_of(one.index, other.index)):
            return one, other
    return None
