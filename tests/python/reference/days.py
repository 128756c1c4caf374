"""Tokyo's trading days."""

import csv
from bisect import bisect_left, bisect_right
from calendar import monthrange
from datetime import date, timedelta
from functools import cache
from pathlib import Path

DAY = timedelta(days=1)

with (Path(__file__).parents[3] / "seeds" / "market_holidays.csv").open(encoding="utf-8") as file:
    HOLIDAYS = {date.fromisoformat(row["holiday_date"]) for row in csv.DictReader(file)}

WEEKDAYS = [day for day in (date(1999, 1, 1) + n * DAY for n in range(13514)) if day.weekday() < 5]
TRADING_DAYS = [day for day in WEEKDAYS if day not in HOLIDAYS]


@cache
def shift(day, count):
    """The trading day `count` trading days from `day`. A closed day counts as the next trading day."""
    return TRADING_DAYS[bisect_left(TRADING_DAYS, day) + count]


def on_or_after(day):
    return shift(day, 0)


def on_or_before(day):
    return shift(day + DAY, -1)


def between(first, last):
    return TRADING_DAYS[bisect_left(TRADING_DAYS, first) : bisect_right(TRADING_DAYS, last)]


def add_months(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


@cache
def month_end(day, months=0):
    """The last calendar day of the month that is `months` after the day's."""
    return add_months(day.replace(day=1), months + 1) - DAY


def last_trading_day(day, months=0):
    return on_or_before(month_end(day, months))


def first_month_end_from(day):
    """The first month's last trading day that is not before `day`."""
    return last_trading_day(on_or_after(day))
