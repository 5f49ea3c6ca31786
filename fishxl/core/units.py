"""The units that a template takes, as multiples of the first of each kind, which results are given in."""

import datetime as dt

_POUND = 453.59237  # grams

LENGTH = {"cm": 1.0, "mm": 0.1, "in": 2.54, "m": 100.0}
WEIGHT = {"g": 1.0, "kg": 1000.0, "mg": 0.001, "lb": _POUND, "oz": _POUND / 16}
AGE = {"years": 1.0, "months": 1 / 12, "weeks": 7 / 365.25, "days": 1 / 365.25}
FEED = {"kg": 1.0, "g": 0.001, "t": 1000.0, "lb": _POUND / 1000}
AREA = {"ha": 1.0, "m²": 1e-4, "acres": 0.40468564224, "ft²": 0.09290304e-4}
KINDS = {"length": LENGTH, "weight": WEIGHT, "age": AGE, "feed": FEED, "area": AREA}

# The date that a spreadsheet numbers 0.
DAY_ZERO = dt.datetime(1899, 12, 30)
