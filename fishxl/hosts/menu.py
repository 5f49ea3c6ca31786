"""The items of the fishxl menu, which are the same in Excel and Calc. ``fishxl.menu`` carries them out."""

from typing import NamedTuple

NEW = "new:"  # and then a template's name


class Item(NamedTuple):
    id: str
    label: str
    tip: str


ACTIONS = (
    Item("import", "Import data…", "Fill a template from your own CSV files or workbooks"),
    Item("explain", "Explain this cell", "Say what is wrong or doubtful in the selected cell's fishxl formulas"),
    Item("check", "Check my set-up", "Check that fishxl calculates, and say how to fix each fault"),
    Item("help", "Help", "Open the manual"),
)


def new_items() -> list[Item]:
    """One for each template, with the everyday ones first."""
    from fishxl.templates import RECORDS  # slow to import, and a formula must not wait for it

    return [Item(NEW + record.name, record.title, record.purpose) for record in RECORDS.values()]
