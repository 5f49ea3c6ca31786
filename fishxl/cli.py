"""The command line: its arguments, and one line for any failure."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fishxl import _interrupt
from fishxl._version import __version__
from fishxl.commands.streams import prepare_streams
from fishxl.hosts.findings import SetupError

_HOSTS = "excel", "calc"


class _TemplateNames:
    """Found only when the help is printed: the templates are slow to import, and ``doctor`` must run without them."""

    def __str__(self) -> str:
        from fishxl.templates import RECORDS

        return ", ".join(RECORDS)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fishxl", description="Fisheries formulas for spreadsheets.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"fishxl {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, target: str, help: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=help, description=help, allow_abbrev=False)
        sub.set_defaults(target=target)
        return sub

    sub = command("install", "setup.install", "Put the formulas into Excel and LibreOffice Calc.")
    sub.add_argument("host", nargs="?", choices=_HOSTS, help="default: each one that is on this computer")
    sub.add_argument("--output", type=Path, metavar="DIR", help="only build the add-in, in this folder")
    sub = command("uninstall", "setup.uninstall", "Remove what install put in.")
    sub.add_argument("host", nargs="?", choices=_HOSTS, help="default: each one that is on this computer")
    command("doctor", "setup.doctor", "Check the set-up, and say how to fix each fault.")

    sub = command("new", "new.new", "Write a template, with its example or with your data.")
    vars(sub.add_argument("template", help="one of %(names)s"))["names"] = _TemplateNames()
    sub.add_argument("out", type=Path, help="the .xlsx file to write")
    sub.add_argument(
        "--data",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="a CSV file, a workbook, or an older fishxl workbook",
    )
    sub.add_argument("--like", type=Path, metavar="WORKBOOK", help="read the data as its sheet Columns says")
    sub.add_argument("--force", action="store_true", help="replace OUT if it exists")
    sub.add_argument("--date-order", choices=("day", "month"), help="which comes first in dates such as 03/04/2025")
    sub.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark in the data")
    sub.add_argument("--encoding", help="a text file's encoding, such as cp1250")
    sub.add_argument("--sheet", help="the sheet to read, if the data are a workbook")
    for option, form, text in (
        ("--column", "FIELD=HEADING", "the column that holds a field, as in age=otoage; not_needed=HEADING reads none"),
        ("--unit", "FIELD=UNIT", "a field's unit, as in length=mm; weight covers every weight"),
        ("--where", "HEADING=VALUE", "keep only these rows"),
        ("--pool", "HEADING", "pool the groups under this heading, such as species"),
        ("--skip-line", "NUMBER", "leave out this line of the file"),
        ("--keep-line", "NUMBER", "read a line that was left out"),
    ):
        sub.add_argument(option, action="append", default=[], metavar=form, help=text)
    sub.add_argument("--all-weighed", action="store_true", help="every fish was weighed, so the rows give the numbers")

    sub = command("recalc", "recalc.recalc", "Recalculate a workbook with no spreadsheet program.")
    sub.add_argument("book", type=Path, help="an .xlsx file")
    sub.add_argument(
        "--set",
        dest="settings",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="first set a defined name, or Sheet!A1",
    )
    sub.add_argument("-o", "--output", type=Path, metavar="OUT", help="save the result in this file")
    sub.add_argument("--values", action="store_true", help="save values in place of fishxl's formulas")
    sub.add_argument("--json", dest="as_json", action="store_true", help="print the named cells as one JSON object")

    sub = command("eval", "formulas.evaluate", "Print one formula's result.")
    sub.add_argument("formula", help='such as "BH_YPR(0.5, 1.1, 0.37, 286, 1, 0.4, -0.2)"')
    sub = command("functions", "formulas.functions", "List the formulas, or explain one.")
    sub.add_argument("name", nargs="?")
    sub.add_argument("--markdown", action="store_true", help="print the whole reference page")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 0 if all is well, 1 if a result or a set-up has a fault, and 2 if the command could not run."""
    prepare_streams()
    options = vars(_parser().parse_args(arguments))
    module, function = options.pop("target").split(".")
    try:
        command = getattr(importlib.import_module(f"fishxl.commands.{module}"), function)
        _interrupt.loaded()
        code: int = command(**options)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except (ValueError, OSError, SetupError) as error:
        print(f"fishxl: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(_interrupt.MESSAGE, file=sys.stderr)
        return _interrupt.EXIT_CODE
    return code
