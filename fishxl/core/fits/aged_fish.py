"""Typing errors among ages and lengths that show without fitting a curve."""

import numpy as np

from fishxl.core.errors import Mask
from fishxl.core.fits.influence import told
from fishxl.core.notices import Notice, Quantity
from fishxl.core.series import Rows


def aged_row(fish: Rows, row: Mask | int) -> Notice:
    """Where a fish, or the first one marked, stands, with its age and length."""
    index = int(np.argmax(row) if np.ndim(row) else row)
    age, length = Quantity(fish["ages"][index], "age"), Quantity(fish["lengths"][index], "length")
    return told("row_of_aged_fish", fish.at("lengths", index), age=age, length=length)


def stand_in_age(fish: Rows) -> Notice | None:
    """A notice, if 0 or a number such as 99 seems to have been typed for the fish that were not aged."""
    ages, lengths = fish["ages"], fish["lengths"]
    if (zero := ages == 0).any() and (grown := ages >= 2).any():
        big = zero & (lengths > np.median(lengths[grown]))
        if big.sum() >= max(2, 0.01 * zero.sum()):
            return told("zero_for_not_aged", fish.at("ages", big), count=int(big.sum()))
    if (code := ages.max()) in (99, 999, 9999) and (ages[ages < code] < 0.7 * code).all():
        return told("code_for_not_aged", fish.at("ages", ages == code), age=Quantity(code, "age"))
    return None


def misfit(fish: Rows) -> Notice | None:
    """A fish that is far too old, too long or too short for the others. Ages must be whole years."""
    ages, lengths = fish["ages"], fish["lengths"]
    if len(fish) < 10:
        return None
    years, index, counts = np.unique(ages, return_inverse=True, return_counts=True)
    medians = lengths[np.lexsort([lengths, index])][np.cumsum(counts) - counts + counts // 2]
    usual = np.where((counts >= 3) & (years > 0), medians, np.nan)  # fish in their first year differ manyfold
    reached = np.fmax.accumulate(usual)[index]
    faults = (
        ("fish_far_oldest", ages > max(9, 2 * np.partition(ages, -2)[-2])),
        ("fish_far_longest", lengths > 2 * np.partition(lengths, -2)[-2]),
        ("fish_long_for_age", lengths > 4 * usual[index]),
        ("fish_short_for_age", lengths < np.where(np.isnan(usual[index]), 0.5, 0.4) * reached),
    )
    for fault, odd in faults:
        # Where there are many, they are a dwarf form or a second life history, and no slip.
        if 0 < odd.sum() <= max(2, 0.01 * len(fish)):
            row = aged_row(fish, odd)
            return told(fault, row.place, row=row)
    return None
