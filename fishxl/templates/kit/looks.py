"""Colours, cell styles, number formats and the rules for inputs."""

from typing import Any

TEAL, ORANGE, GREY, RED, BLUE, PALE = "#16616F", "#D9822B", "#6B7478", "#B3362C", "#4C9BD1", "#E4F0F2"

_WRAP = {"text_wrap": True, "valign": "top"}
_RULED = {"bottom": 1, "bottom_color": "#DDE3E5"}
_INPUT = {"bg_color": "#FFF8DC", "font_color": "#1F3FA8", "border": 1, "border_color": "#E3D9A8"}
LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 17, "font_color": TEAL},
    "note": {"font_color": GREY, "font_size": 10, **_WRAP},
    "prose": _WRAP,
    "small prose": {"font_size": 9, **_WRAP},
    "finding": {"text_wrap": True, "font_size": 10},
    "reading": {"bg_color": PALE, "text_wrap": True, "indent": 1},
    "status": {"text_wrap": True, "font_size": 10, "indent": 1, "bg_color": "#FBE3E0", "font_color": RED},
    "verdict": {"bold": True, "font_size": 20, "align": "center", "bg_color": "#FBE3E0", "font_color": RED},
    "heading": {"bold": True, "font_color": "white", "bg_color": TEAL, "indent": 1, "text_wrap": True},
    "header": {"bold": True, "font_color": "white", "bg_color": TEAL, "align": "right", "text_wrap": True},
    "label": {"indent": 1, **_RULED},
    "named": {"indent": 1, "shrink": True, **_RULED},
    "list": {"indent": 1, "shrink": True, "font_size": 10, **_RULED},
    "unit": {"font_color": GREY, "font_size": 10, "indent": 1, **_RULED},
    "input": {"align": "right", **_INPUT},
    "name": {"align": "left", "indent": 1, "shrink": True, **_INPUT},
    "entry": {"indent": 1, "text_wrap": True, "font_size": 10, **_RULED},
    "choice": {"align": "left", "indent": 1, "shrink": True, "font_size": 10, **_INPUT},
    "own heading": {"align": "right", "text_wrap": True, **_INPUT, "bold": True, "bg_color": "#F6E7A8"},
    "result": {"align": "right", **_RULED},
    "answer": {"align": "right", "bold": True, "bg_color": PALE, **_RULED},
    "plain": {"align": "right"},
    "fitted": {"align": "right", "shrink": True},
    "small words": {"indent": 1, "text_wrap": True, "font_size": 9},
    "fitted words": {"indent": 1, "shrink": True},
    "words": {"indent": 1},
    "quiet": {"align": "right", "font_color": GREY},
}
# A status is red unless it starts with one of these.
MOODS = {
    "OK": {"bg_color": "#E3F3E1", "font_color": "#256B2B"},
    "Warning:": {"bg_color": "#FFEBC7", "font_color": "#7A4A00"},
    "Waiting:": {"bg_color": "#F0F2F3", "font_color": GREY},
}

WHOLE, ONE, TWO, THREE, FOUR = "#,##0", "#,##0.0", "#,##0.00", "#,##0.000", "0.0000"
PERCENT, CHANGE, DATE = "0%", "+0.0%;-0.0%;0.0%", "yyyy-mm-dd"
DAY = f"[>=10000]{DATE};General"  # a date, or a day's number
# Negative numbers must fall in the first section: in any other, Calc drops their sign.
ANY_SIZE = "[<10]0.0000;#,##0.00"
AMOUNT = "[<100]#,##0.000;#,##0.0"
WORKING = "[<1000000]#,##0.0000;0.0000E+00"  # a variance in g² can have twenty digits
SMALL = "[<0.001]0.0000000;0.00000"
P_VALUE = '[<0.001]"<0.001";0.000'

Rule = dict[str, Any]


def _decimal(criteria: str, message: str, **limits: float) -> Rule:
    return {"validate": "decimal", "criteria": criteria, "error_message": message, **limits}


def between(low: float, high: float) -> Rule:
    return _decimal("between", f"Enter a number from {low:g} to {high:g}.", minimum=low, maximum=high)


def one_of(*words: str) -> Rule:
    return {"validate": "list", "source": list(words), "error_message": "Choose from the list."}


POSITIVE = _decimal(">", "Enter a number above 0.", value=0)
NOT_NEGATIVE = _decimal(">=", "Enter a number, 0 or more.", value=0)
NUMBER = _decimal(">", "Enter a number.", value=-1e30)
A_DATE = _decimal(">=", "Enter a date, or the number of the day.", value=0)
SHARE = _decimal("between", "Enter a percentage from 0% to 100%.", minimum=0, maximum=1)
# Text is allowed, for a pooled last class. The status refuses any other.
A_CLASS: Rule = {"validate": "length", "criteria": "<=", "value": 24, "error_message": "Enter a number, 8+ or >45."}
A_NAME: Rule = {"validate": "length", "criteria": "<=", "value": 60, "error_message": "Use 60 letters at most."}
