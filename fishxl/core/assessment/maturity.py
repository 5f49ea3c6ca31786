"""The length at maturity: fitted, published, or from an age."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.assessment.fish import CURVE_POINTS, measured
from fishxl.core.assessment.fit import Fit, rows_of
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.values import PUBLISHED, Value, fitted
from fishxl.core.errors import DomainError, WaitingError, doubt
from fishxl.core.fits.maturity import fit_maturity
from fishxl.core.notices import Place, Quantity, stands
from fishxl.core.series import complete, given

_CLASSES = 15  # in the chart
_L50, _L95 = "published_length_at_maturity", "published_length_at_95_maturity"


class Maturity(NamedTuple):
    """With no L95, all fish mature at L50."""

    L50: Value = Value()
    L95: float = math.nan


def ogive(inputs: Inputs, lengths: ArrayLike, mature: ArrayLike) -> Fit:
    """The fit to single fish, beside the share that is mature in each of some length classes."""
    if not given("mature", mature):
        raise WaitingError("stock_wants_maturity")
    lengths = measured(inputs, "length", lengths)
    result = fit_maturity(lengths, mature)
    fish = complete(lengths=lengths, mature=mature)
    x = np.linspace(fish["lengths"].min(), fish["lengths"].max(), CURVE_POINTS)
    curve = special.expit(np.log(19) * (x - result["L50"]) / (result["L95"] - result["L50"]))
    counts, edges = np.histogram(fish["lengths"], _CLASSES)
    shares = np.histogram(fish["lengths"], edges, weights=fish["mature"])[0] / counts
    points = {
        "x": np.append(x, (edges[1:] + edges[:-1]) / 2) / inputs.factor("length"),
        "observed": np.append(np.full(x.size, np.nan), shares),
        "fitted": curve,
    }
    return Fit(rows_of(result, "L50", "L95") | {"n": [result["n"]]}, points=points)


def chosen(inputs: Inputs, fit: Fit, Linf: float, length_at: Callable[[float], float]) -> Maturity:
    """A published length comes first, then the fit, then the age at maturity. A fit that failed is a doubt."""
    half, most = inputs.number(_L50), inputs.number(_L95)
    if half is not None:
        found = Maturity(Value(half, inputs.number(f"{_L50}_se") or 0, PUBLISHED), most or math.nan)
    elif most is not None:
        raise DomainError("stock_l95_alone", at=Place(_L95))
    else:
        for notice in () if fit.waiting else fit.notices:
            doubt(notice)
        found = Maturity(fitted(fit, "L50", fit.labels.get("source", "maturity fit")), fit["L95"])
        if not (stands(fit.notices) and found.L50.known) and (age := inputs.number("age_at_maturity")):
            found = Maturity(Value(length_at(age), 0, "age at maturity"))
    L50 = found.L50.estimate
    if found.L95 <= L50 and half is not None:
        raise DomainError("stock_l95_below_l50", at=Place(_L95), L95=found.L95, L50=L50)
    if Linf <= L50:
        code = "stock_l50_above_linf" if half is None else "stock_l50_above_linf_typed"
        raise DomainError(code, at=Place(_L50), L50=Quantity(L50, "length") if half is None else L50, Linf=Linf)
    return found if L50 > 0 else Maturity()
