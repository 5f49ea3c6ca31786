"""The items of the fishxl menu, which are the same in Excel and Calc. ``fishxl.menu`` carries them out."""

from typing import NamedTuple

NEW = "new:"  # and then a template's name


class Item(NamedTuple):
    id: str
    label: str
    tip: str
    key: str = ""
    """The letter of its label that chooses it in Calc's menu."""


ACTIONS = (
    Item("import", "Import data…", "Fill a template from your own CSV files or workbooks", "I"),
    Item("again", "Read again", "Read the data again, as you have corrected the sheet Columns", "R"),
    Item("example", "Clear the example", "Empty every input that is still the example's, and keep your own data", "C"),
    Item("explain", "Explain this cell", "Say what is wrong or doubtful in the selected cell's fishxl formulas", "E"),
    Item("check", "Check my set-up", "Check that fishxl calculates, and say how to fix each fault", "k"),
    Item("help", "Help", "Open the manual", "H"),
)


def new_items() -> list[Item]:
    """One for each template, with the everyday ones first."""
    from fishxl.templates import RECORDS  # slow to import, and a formula must not wait for it

    return [Item(NEW + record.name, record.title, record.purpose) for record in RECORDS.values()]
