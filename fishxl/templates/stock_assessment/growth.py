"""The measured fish: their units, their growth curve, their length-weight relation, and their groups."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from fishxl.core.assessment.fish import CURVE_POINTS
from fishxl.core.assessment.groups import GROUPS_LISTED
from fishxl.templates.assessment.fits import Data, Fit, fitted, published, show
from fishxl.templates.kit import charts, units
from fishxl.templates.kit.looks import A_NAME, ANY_SIZE, BLUE, NOT_NEGATIVE, P_VALUE, POSITIVE, RED, WHOLE
from fishxl.templates.kit.sheets import Column, Sheet, overflow, room
from fishxl.templates.kit.spans import Span
from fishxl.templates.kit.workings import Workings

WIDTHS = [48, 90, 84, 84, 90, 16, 170, 84, 84, 84, 84]
_COLUMNS = (
    Column("age", "Age", "fish_ages", NOT_NEGATIVE),
    Column("length", "Length", "fish_lengths", POSITIVE),
    Column("weight", "Weight", "fish_weights", POSITIVE),
    Column("group", "Group\n(optional)", "fish_groups", A_NAME),
)
_LAST_ROW = 64


class Fish(NamedTuple):
    """The columns by STOCK_FIT's names, the units by their defined names, and the check for fish below the table."""

    columns: dict[str, Span]
    units: dict[str, Span]
    room: str

    def data(self, *names: str, **more: Span) -> Data:
        return Data({name: self.columns[name] for name in names} | more, self.columns["ages"], self.room)


def table(sheet: Sheet, work: Workings, data: pd.DataFrame) -> Fish:
    columns = sheet.table("A4", _COLUMNS, data, room(data, 2000))
    sheet.print_rows(_LAST_ROW)
    sheet.worksheet.fit_to_pages(1, 1)
    sheet.header("G4", "Units", "", "", "", "")
    chosen = {}
    for row, (kind, scope) in enumerate(
        (("age", "this sheet"), ("length", "every data sheet"), ("weight", "this sheet")), 5
    ):
        word = chosen[f"{kind}_unit"] = units.choice(sheet, work, kind, f"G{row}", f"H{row}").word
        sheet.text(f"I{row}:K{row}", f"on {scope}", "unit")
        sheet.formula(columns[kind].part(-1), f'"{kind.capitalize()} ("&{word}&")"', look="header")
    return Fish({f"{key}s": column for key, column in columns.items()}, chosen, overflow(columns))


def fit(sheet: Sheet, work: Workings, fish: Fish) -> tuple[Fit, Fit, Fit]:
    """The fits of growth, of weight and of the groups."""
    ages, lengths, weights, _ = fish.columns.values()
    curve = fitted(work, "growth", {**fish.units, **published("Linf", "K")}, fish.data("ages", "lengths"), CURVE_POINTS)
    rows = {"Linf (cm)": "Linf", "K (per year)": "K", "t0 (years)": "t0"}
    show(sheet, "G9", "Growth curve", curve, rows, ("Fish used", "n", WHOLE))
    line = curve.points(work, CURVE_POINTS, "x", "fitted")
    _draw(sheet, "G18:K31", "Length at age", ("Age", "Length"), (ages, lengths), line)

    weight = fitted(work, "weight", fish.units, fish.data("lengths", "weights"), CURVE_POINTS)
    more = ("Fish used", "n", WHOLE), ("p, that b = 3", "p_b_equals_3", P_VALUE)
    show(sheet, "G32", "Weight = a × length^b", weight, {"a (g, cm)": "a", "b": "b"}, *more)
    line = weight.points(work, CURVE_POINTS, "x", "fitted")
    _draw(sheet, "G40:K53", "Weight at length", ("Length", "Weight"), (lengths, weights), line)
    return curve, weight, _groups(sheet, work, fish)


def _draw(sheet: Sheet, cells: str, title: str, axes: tuple[str, str], fish: Sequence[Span], curve: list[Span]) -> None:
    """Calc draws the first series on top and Excel the last, so the curve is both, and no crowd of fish hides it."""
    line = charts.line("Fit", curve[0], curve[1], RED)
    charts.draw(sheet, cells, title, *axes, line, charts.points("Fish", fish[0], fish[1], BLUE, 2), line, legend=False)


def _groups(sheet: Sheet, work: Workings, fish: Fish) -> Fit:
    groups = fitted(work, "groups", fish.units, fish.data(*fish.columns), 0, named_rows=3 + 4 * GROUPS_LISTED)
    sheet.header("G54", "Can the groups be pooled?", "Linf (cm)", "K", "b", "")
    verdict = work.sheet.span(work.words("Pooling", groups.table.pick("verdict")), "pooling")
    sheet.formula("G55:K58", f'IF({verdict}="",{groups.status},{verdict})', look="reading")
    for n in range(1, GROUPS_LISTED + 1):
        sheet.formula(f"G{58 + n}", groups.table.pick(f"group_{n}"), look="list")
        for column, name in zip("HIJ", ("Linf", "K", "b"), strict=True):
            sheet.formula(f"{column}{58 + n}", groups.table.pick(f"{name}_{n}"), ANY_SIZE)
    return groups
