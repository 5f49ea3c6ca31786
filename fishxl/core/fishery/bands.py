"""Yield per recruit when F changes with length, as under a size limit."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishxl.core.checks import positive, quietly, single
from fishxl.core.errors import OUT_OF_RANGE, DomainError, InputError, NoAnswerError, doubt, gap
from fishxl.core.fishery.life import Band, Maturity, age_reaching, follow
from fishxl.core.fishery.spawning import read_maturity
from fishxl.core.fishery.stock import EARLIEST, Stock, fishing, read_stock
from fishxl.core.notices import Place, Quantity
from fishxl.core.series import filled, given, series

MOST_BANDS = 200


@dataclass(frozen=True)
class BandYield:
    """For each recruit: the weight landed, in the unit of Winf, and the number. ``spr`` is None with no ``tm``."""

    yield_per_recruit: float
    catch: float
    mean_weight: float
    spr: float | None


@quietly
def yield_by_bands(
    lengths: ArrayLike,
    F: ArrayLike,
    M: float,
    K: float,
    Linf: float,
    Winf: float,
    tr: float,
    t0: float = 0,
    b: float = 3,
    tmax: float | None = None,
    tm: float | None = None,
    F_released: ArrayLike | None = None,
) -> BandYield:
    """Yield, catch, mean weight and SPR per recruit, with an F from each length up to the next.

    Each band is Beverton and Holt's (1957) integral between two ages, with Z = M + F + ``F_released``. Only F is
    landed. No fish is caught below the first length, or before the age ``tr``.
    """
    checked = read_stock(M, K, Winf, EARLIEST, tr, t0, b, tmax)
    stock = Stock._make((np.float64(single(name, x)) for name, x in checked._asdict().items()))
    limit = single("Linf", positive("Linf", Linf))
    released = series("F_released", F_released) if given("F_released", F_released) else np.zeros(1)
    if released.size > 1 and released.size == series("lengths", lengths).size:  # a blank is no deaths
        released = np.where(np.isnan(released) & ~np.isnan(series("lengths", lengths)), 0, released)
    rows = filled({"lengths": lengths}, {"F": F, "F_released": released})
    if not 1 <= len(rows) <= MOST_BANDS:
        raise InputError("bands_miscounted", at=Place("lengths"), count=len(rows), most=MOST_BANDS)
    rows.non_negative("lengths", "F", "F_released")
    rows.refuse("lengths", np.diff(rows["lengths"], prepend=-1) <= 0, "bands_out_of_order")
    rows.refuse("lengths", rows["lengths"] >= limit, "band_above_linf", Linf=Quantity(limit, "length"))
    ages = age_reaching(rows["lengths"], limit, stock)
    if (late := ages >= stock.tmax).any():
        doubt("band_after_last_age", rows.at("lengths", late), age=ages[late][0], tmax=float(stock.tmax))

    maturity = None if tm is None else Maturity(single("tm", read_maturity(tm, stock)))
    weight, number, spawners = follow(stock, map(Band, ages, fishing(rows["F"]), rows["F_released"]), maturity)
    spr = None if maturity is None else float(spawners / follow(stock, (), maturity).spawners)
    if not np.isfinite(np.array([weight, number, spr or 0])).all():
        raise DomainError(OUT_OF_RANGE)
    if not number:
        gap(NoAnswerError("nothing_landed"))
    return BandYield(float(weight), float(number), float(weight / number), spr)
