"""Files past a limit are refused, within 1 GB of memory."""

import io
import zipfile

import pytest

from tests.datafiles.books import xlsx
from tests.support import long, run_capped

CAPPED = """
import pathlib, sys
from fishxl.datafiles import Context, ReadOptions, read_stock
from fishxl.files import FileError
try:
    print(len(read_stock([pathlib.Path(sys.argv[1])], Context("stock", ReadOptions()))["fish"]), "rows read")
except FileError as error:
    print(error)
"""


def fish(rows):
    return b"age,length\n" + b"".join(b"%d,%d.5\n" % (row % 9, row) for row in range(rows))


def zipped(name, *chunks):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive, archive.open(name, "w") as part:
        part.writelines(chunks)
    return stream.getvalue()


REPEATED = b"""<table:table><table:table-row table:number-rows-repeated="100000">
<table:table-cell table:number-columns-repeated="16000" office:value="1"/></table:table-row></table:table>"""

CASES = {
    "200000 rows read": lambda: fish(200_000),
    "more than 200,000 rows": lambda: fish(200_001),
    "adds up to 1,000,000,001 fish": lambda: b"age,length,catch\n1,10,1000000000\n1,12,1\n",
    "more than 200,000 rows, which": lambda: b"2001,2002,2003\n" + b"11,12,13\n" * 70_000,
    "larger than 20 MB": lambda: b"1" * 20_000_001,
    "more than 5,000,000 cells": lambda: b"age,length\n" + (b"11," * 99 + b"\n") * 60_000,
    "Delete the columns": lambda: b"age,length" + b"," * 16_000 + b"\n" + b"1,2\n" * 50_000,
    "more than 100,000 characters": lambda: b"11," * 6_000_000,
    "100 MB when unpacked": lambda: zipped("xl/workbook.xml", *[b" " * 10**6] * 101),
    "a value in XFD1048576": lambda: xlsx(Fish={"A1": ["age", "length"], "XFD1048576": [1]}),
    "Sheet 2 has a value in CV30000": lambda: xlsx(A={"CV30000": [1]}, B={"CV30000": [1]}),
    "a value in WQJ100000": lambda: zipped("content.xml", REPEATED),
}


@long
@pytest.mark.parametrize("expected", CASES)
def test_limit(tmp_path, expected):
    path = tmp_path / "data"
    path.write_bytes(CASES[expected]())
    run = run_capped(CAPPED, path)
    assert expected in run.stdout, run.stderr
