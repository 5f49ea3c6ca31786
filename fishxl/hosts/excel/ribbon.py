"""The fishxl tab on Excel's ribbon. Its buttons call ``vba/Ribbon.bas``."""

from lxml import etree
from lxml.builder import ElementMaker

from fishxl.hosts.menu import ACTIONS, Item, new_items

PART = "customUI/customUI14.xml"
RELATIONSHIP = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"
_ui = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})
# Excel's own pictures, by their names.
_PICTURES = {
    "import": "GetExternalDataFromText",
    "again": "Refresh",
    "example": "Clear",
    "explain": "FormulaEvaluate",
    "reconnect": "RefreshAll",
    "check": "ErrorChecking",
    "help": "Help",
}
_RECONNECT = Item(
    "reconnect",
    "Reconnect formulas",
    "Connect this workbook's fishxl formulas to the add-in, and calculate them again.",
)


def ribbon() -> etree._Element:
    actions = {item.id: _button(item, size="large", imageMso=_PICTURES[item.id]) for item in (*ACTIONS, _RECONNECT)}
    actions["reconnect"].set("onAction", "FishxlReconnectChosen")
    new = _ui.menu(*map(_button, new_items()), id="fishxl_new", label="New", size="large", imageMso="FileNew")
    groups = (
        _ui.group(
            new, actions["import"], actions["again"], actions["example"], id="fishxl_workbooks", label="Workbooks"
        ),
        _ui.group(actions["explain"], actions["reconnect"], id="fishxl_formulas", label="Formulas"),
        _ui.group(actions["check"], actions["help"], id="fishxl_support", label="Support"),
    )
    return _ui.customUI(_ui.ribbon(_ui.tabs(_ui.tab(*groups, id="fishxl_tab", label="fishxl"))))


def _button(item: Item, **looks: str) -> etree._Element:
    label = item.label.replace("&", "&&")  # a single one would mark a shortcut key
    name = f"fishxl_{item.id.replace(':', '_')}"
    return _ui.button({"tag": item.id}, id=name, label=label, supertip=item.tip, onAction="FishxlMenuChosen", **looks)
