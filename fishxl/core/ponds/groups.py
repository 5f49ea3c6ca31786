"""Several ponds or age classes in one table of samples."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import LARGEST, SMALLEST, Floats
from fishxl.core.errors import DomainError, InputError
from fishxl.core.notices import Place
from fishxl.core.ponds.species import Culture
from fishxl.core.series import Rows, given, parted, series

MOST_GROUPS = 10_000


def split(rows: Rows, labels: list[Any], most: int = MOST_GROUPS) -> list[Culture]:
    """One pond for each label, with its samples in the order given, or by date if there are dates."""
    if len(labels) > most:
        raise DomainError("pond_too_many", count=len(labels), most=most)
    parts = parted(rows, "groups", then=("dates",) if "dates" in rows.columns else ())
    for label, part in zip(labels, parts, strict=True):
        if len(part) < 2:
            raise InputError("pond_one_sample", at=part.at("groups", 0), pond=label)
    return [Culture(part) for part in parts]


def spans(ponds: list[Culture]) -> Floats:
    """Each pond's days from first sample to last."""
    return np.array([np.ptp(pond.rows["dates"]) for pond in ponds])


def read_areas(areas: ArrayLike | None, ponds: list[Culture], labels: list[Any]) -> Floats:
    """Each pond's area, from one for all, one for each pond, or a series beside the samples."""
    x = series("areas", areas) if given("areas", areas) else np.ones(1)
    if ((x < SMALLEST) | (x > LARGEST)).any():
        raise DomainError("pond_areas_not_positive", at=Place("areas"))
    if x.size != ponds[0].rows.size:
        listed = x if x.size == 1 else x[: np.flatnonzero(~np.isnan(x))[-1] + 1]
        if x.size > 1 and (listed.size != len(ponds) or np.isnan(listed).any()):
            raise InputError("pond_areas_miscounted", count=len(ponds))
        return np.broadcast_to(listed, len(ponds))
    found = [np.unique((own := x[pond.rows.places])[~np.isnan(own)]) for pond in ponds]
    for label, values in zip(labels, found, strict=True):
        if values.size != 1:
            raise InputError("pond_areas_differ", pond=label, count=values.size)
    return np.concatenate(found)
