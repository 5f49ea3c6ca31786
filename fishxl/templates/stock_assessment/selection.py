"""The covered-codend trial."""

import pandas as pd

from fishxl.templates.assessment.fits import Data, Fit, fitted, show
from fishxl.templates.kit import charts
from fishxl.templates.kit.looks import ANY_SIZE, BLUE, NOT_NEGATIVE, POSITIVE, RED, WHOLE
from fishxl.templates.kit.sheets import Column, Sheet, overflow, room
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

_COLUMNS = (
    Column("length", "Midlength", "selection_lengths", POSITIVE),
    Column("retained", "In the\ncodend", "selection_retained", NOT_NEGATIVE),
    Column("escaped", "In the\ncover", "selection_escaped", NOT_NEGATIVE),
)


def write(sheet: Sheet, work: Workings, data: pd.DataFrame, unit: Span) -> Fit:
    table = sheet.table("A4", _COLUMNS, data, room(data, 40))
    sheet.print_rows(max(len(data) + 4, 32))
    lengths, kept, lost = table.values()
    mesh = sheet.field("F14", "Mesh size", "mesh_size", None, "cm", POSITIVE)
    trial = Data({"lengths": lengths, "catches": kept, "escaped": lost}, lengths, overflow(table))
    fit = fitted(work, "selection", {"mesh_size": mesh, "length_unit": unit}, trial, lengths.height)
    rows = {f"{name} (cm)": name for name in ("L25", "L50", "L75")}
    show(sheet, "F4", "Selection curve", fit, rows, ("Classes used", "n", WHOLE))
    sheet.answer("F15", "Selection factor", "", fit.table.pick("selection_factor"), "L50 / mesh", ANY_SIZE)
    x, share, curve = fit.points(work, lengths.height, "x", "observed", "fitted")
    series = charts.points("Observed", x, share, BLUE), charts.line("Fit", x, curve, RED)
    percent: dict[str, object] = {"num_format": "0%", "min": 0, "max": 1}
    charts.draw(sheet, "F17:J32", "Share retained", "Length", "", *series, y_axis=percent)
    return fit
