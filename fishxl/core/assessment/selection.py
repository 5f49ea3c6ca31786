"""The covered-codend trial."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fishxl.core.assessment.fit import Fit, rows_of
from fishxl.core.assessment.inputs import Inputs
from fishxl.core.assessment.tables import note_half_filled
from fishxl.core.errors import WaitingError
from fishxl.core.fits.selection import fit_selection
from fishxl.core.series import complete, given, series


def trial(inputs: Inputs, lengths: ArrayLike, retained: ArrayLike, escaped: ArrayLike) -> Fit:
    if not (given("lengths", lengths) or given("retained", retained) or given("escaped", escaped)):
        raise WaitingError("stock_no_trial")
    note_half_filled(lengths=lengths, retained=retained, escaped=escaped)
    factor = inputs.factor("length")
    lengths = factor * series("lengths", lengths)
    result = fit_selection(lengths, retained, escaped)
    figures = rows_of(result, "L25", "L50", "L75") | {"n": [result["n"]]}
    if mesh := inputs.number("mesh_size"):
        figures["selection_factor"] = [figures["L50"][0] / mesh]
    rows = complete(lengths=lengths, retained=retained, escaped=escaped)
    rows = rows.take(np.argsort(rows["lengths"], kind="stable"))
    x, share = rows["lengths"], rows["retained"] / (rows["retained"] + rows["escaped"])
    curve = special.expit(np.log(3) * (x - result["L50"]) / (result["L75"] - result["L50"]))
    return Fit(figures, points={"x": x / factor, "observed": share, "fitted": curve})
