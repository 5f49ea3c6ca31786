"""Every word that users read about their data: the sentence of each notice, the readings, and the methods.

A sentence stands under its code in a file of ``sentences/``. It is a format string, or a table of them by audience:

    few_fish = "{subject} is {length}, and only {count} {count:fish is|fish are} longer."

    [no_longevity]
    text = "Give {@longevity}."       # for every audience that has none of its own
    python = "Pass longevity."        # also: cell, sheet, r (which falls back on python), terminal

| Field or format | Gives |
|---|---|
| ``{name}`` | The place's argument: ``var_weights``, or on a sheet its entry in ``[names]`` |
| ``{at}`` | The place's position: "sample 4", or "row 11 of Samples" |
| ``{subject}`` | Both: "weights: sample 4", or "the weight in row 11 of Samples". With no position, the name |
| ``{sheet}`` | The sheet that holds the place's argument. Off a sheet, the name |
| ``{@longevity}`` | That argument, named as ``{name}`` would name it |
| a Place | Its position. ``{x:name}`` and ``{x:subject}`` give the others, also of an argument's name |
| a Quantity | In the reader's unit, with the unit, if that is known. ``{x:.3gu}`` or ``{x:u}`` always shows a unit |
| a Notice, or several | Their sentences. ``{x:clause}`` starts with a small letter and drops the full stop |
| a number | Six digits, or any format of Python's, ``{x:figure}`` or ``{p:chance}`` |
| ``{n:row|rows}`` | The first for 1, or for a list of one, and else the second |
| ``{x:label}``, ``{x:labels}`` | A user's own text in quotes; as many of several as fit |
| ``{x:and}``, ``{x:or}`` | A list of plain words |

The table ``[names]`` in any file gives an argument's words on a sheet, such as ``numbers = "the number of fish"``.
"""

from fishxl.core.notices import Notice
from fishxl.words.audiences import CELL, PYTHON, SHEET, TERMINAL, Audience, R, Table
from fishxl.words.rendering import render

__all__ = ["CELL", "PYTHON", "SHEET", "TERMINAL", "Audience", "R", "Table", "render"]

Notice.in_words = render
