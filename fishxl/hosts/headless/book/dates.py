"""Dates as the serial numbers that cells hold."""

from datetime import date, datetime, time, timedelta

from fishxl.core.units import DAY_ZERO


def serial_number(moment: date, from_1904: bool) -> float:
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    days = (moment.replace(tzinfo=None) - DAY_ZERO) / timedelta(days=1)
    if from_1904:
        return days - 1462
    return days - 1 if 2 <= days < 61 else days  # Excel counts a 29 February 1900
