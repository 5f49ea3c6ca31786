"""Proving that a LibreOffice calculates fishxl's formulas, by having it do so."""

import csv
import tempfile
from pathlib import Path

from fishxl.hosts.calc.office import Office
from fishxl.hosts.findings import reinstall

_FORMULA = '=FISHXL_CHECK("VB_LENGTH",1,28.4,0.37)'
_UNCALCULATED = "#NAME?"


def calculation_fault(office: Office) -> str:
    """What goes wrong when Calc opens a workbook with a fishxl formula in it, or an empty string."""
    import xlsxwriter  # here, so that the worker's first formula does not wait for it

    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "trial.xlsx")
        with xlsxwriter.Workbook(book) as workbook:
            workbook.add_worksheet().write_formula("A1", _FORMULA, None, _UNCALCULATED)
        office.run("soffice", "--headless", "--convert-to", "csv", "--outdir", folder, str(book))
        try:
            with book.with_suffix(".csv").open(encoding="utf-8", errors="replace") as table:
                shown = next(csv.reader(table))[0]
        except (FileNotFoundError, StopIteration, IndexError):
            return "LibreOffice could not open a workbook"
    # The check's own advice is cut off, because whoever asked gives the cure.
    return "" if shown == "OK" else f"a formula gave {shown.removesuffix(reinstall('calc')).rstrip('. ')}"
